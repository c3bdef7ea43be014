"""`check`: each kind of problem is found on its line with a fix, and its repair is accepted."""
import re

from harness import AN505, ERRORS, EVERYTHING, HOLES, LPC, OK, ROOT, Case, edited, line_of, main

WIDE_SAU = """sau:
  regions:
    - {start: 0, size: 256M, world: nonsecure}
    - {start: 0x20000000, size: 3G, world: nonsecure}
    - {start: 0x1003F000, size: 4K, world: callable}
"""


def with_region(text, *regions):
    return edited(text, "\n\nperipherals", "".join(f"\n  {r}" for r in regions) + "\n\nperipherals")


class Check(Case):
    def expect(self, text, severity, code, at, *fragments):
        status = {"error": ERRORS, "hole": HOLES, "warning": OK}[severity]
        report = self.json("check", self.write(text), status=status)
        self.assert_problem(report, severity, code, *fragments, line=line_of(text, at))

    def expect_clean(self, text):
        self.assertEqual(self.json("check", self.write(text))["problems"], [])

    def test_defaults_are_clean(self):
        boards = list(ROOT.glob("boards/*/partition.yaml"))
        self.assertGreaterEqual(len(boards), 4)
        for text in [EVERYTHING, LPC + WIDE_SAU] + [path.read_text() for path in boards]:
            self.expect_clean(text)
        for chip in ROOT.glob("chips/*/chip.yaml"):
            self.expect_clean(f"version: 1\nchip: {chip.parent.name}\n")

    def test_the_manual_s_examples_are_clean(self):
        manual = (ROOT / "docs/partition-file.md").read_text()
        whole, *sections = re.findall(r"```yaml\n(.*?)```", manual, re.S)
        for section in ["", *sections]:
            self.assertEqual(self.json("check", self.write(whole + section))["holes"], 0)
        self.expect_clean(whole)

    def test_message_format(self):
        text = edited(AN505, "1020K", "1M")
        output = self.motte("check", self.write(text), status=ERRORS).stdout
        self.assertRegex(output, rf"\Ap\.yaml:{line_of(text, 'veneers')}: error: .+\. Fix: .+\n\Z")

    def test_overlap(self):
        self.expect(edited(AN505, "1020K", "1044512"), "error", "overlap", "veneers", "secure_code")
        self.expect(edited(AN505, "0x28200000", "0x281FFC00"), "error", "overlap", "nonsecure_ram",
                    "same storage", "0x28200000")

    def test_alignment(self):
        self.expect(edited(LPC, "size: 4K", "size: 4090"), "error", "alignment", "veneers", "32")
        self.expect(edited(LPC, "352K", "350K"), "error", "alignment", "nonsecure_code", "32K",
                    "size: 320K")
        self.expect(edited(LPC, "0x20018000, size: 176K", "0x20018400, size: 175K"), "error",
                    "alignment", "nonsecure_ram", "start: 0x20019000")
        self.expect(edited(AN505, "0x00200000, size: 2M", "0x80000100, size: 1M"), "error",
                    "alignment", "nonsecure_code", "vector table")
        self.expect(LPC + "rules: [{memory: SRAMX, size: 1K, world: nonsecure}]", "error",
                    "alignment", "rules")

    def test_placement(self):
        self.expect(edited(LPC, "352K", "384K"), "error", "outside-memory",
                    "nonsecure_code", "0x0009D800")
        self.expect(edited(LPC, "0x30000000", "0x20000000"), "error", "alias", "  secure_ram",
                    "start: 0x30000000")
        self.expect(edited(LPC, "0x30000000, size: 96K", "0x13000000, size: 4K"), "error",
                    "read-only", "  secure_ram")
        self.expect(edited(LPC, "0x00040000, size: 352K", "0x40100000, size: 16K"), "error",
                    "execute-never", "nonsecure_code")
        self.expect(edited(LPC, "0x10000000, size: 252K", "0x10008000, size: 32K"), "warning",
                    "boot", "  secure_code")
        self.expect(with_region(AN505, "a: {start: 0x20000000, size: 1K, world: "
                                       "nonsecure-privileged}"), "error", "unsupported", "  a:")

    def test_too_many_sau_regions(self):
        apart = [f"r{n}: {{start: {0x80000000 + n * 64}, size: 32, world: nonsecure}}"
                 for n in range(5)]
        self.expect_clean(with_region(AN505, *apart[:4]))
        self.expect(with_region(AN505, *apart), "error", "too-many-regions", "r4", "needs 9")
        self.expect_clean(with_region(AN505, *[r.replace("size: 32", "size: 64") for r in apart]))
        self.expect(edited(EVERYTHING, "index: 7", "index: 8"), "error", "too-many-regions",
                    "index: 8")

    def test_scattered_peripherals_share_sau_regions(self):
        names = "GINT0, WWDT, CTIMER2, RTC, RNG, PLU, SCT0, FLEXCOMM2, GPIO, ADC0, CTIMER0"
        text = edited(LPC, "[CTIMER0, CTIMER1]", f"[{names}]")
        self.assertEqual(self.json("check", self.write(text))["errors"], 0)
        for name in names.split(", "):
            answer = self.json("explain", "p.yaml", name)["answers"][0]
            self.assertEqual(answer["result"], "nonsecure", name)

    def test_explicit_regions_that_overlap(self):
        self.expect(edited(EVERYTHING, "size: 256M", "size: 512M"), "error", "overlap", "index: 7")
        self.expect(edited(EVERYTHING, "index: 3", "index: 0"), "error", "duplicate", "0x4F")
        self.expect(edited(EVERYTHING, "AHB_SECURE_CTRL, world: reset", "SRAMX, world: secure"),
                    "error", "overlap", "SRAMX, world")

    def test_nsc_where_it_cannot_work(self):
        self.expect(edited(edited(LPC, "0x1003F000", "0x30017000"), "96K", "92K"), "error",
                    "callable", "veneers", "IDAU")
        on_an505 = edited(AN505, "0x100FF000", "0x30000000")
        self.expect_clean(on_an505)
        self.assertEqual(self.registers(on_an505)["SECCTL.NSCCFG"], 2)

    def test_sau_and_rules_that_disagree(self):
        self.expect(LPC + "rules: [{memory: SRAM2, world: secure}]", "error", "disagree",
                    "nonsecure_ram", "0x20020000")
        self.expect(LPC + edited(WIDE_SAU, "4K", "2K"), "error", "disagree", "veneers",
                    "0x1003F800")
        self.expect(LPC + edited(WIDE_SAU, "3G", "1M"), "warning", "disagree",
                    "[CTIMER0", "CTIMER1")

    def test_interrupt_apart_from_its_peripheral(self):
        self.expect(edited(AN505, "TIMER1, 30", "30"), "warning", "interrupt", "[TIMER0", "TIMER1")
        self.expect(edited(AN505, " 30]", " UART0_RX]"), "warning", "interrupt",
                    "UART0_RX", "UART0")
        self.expect_clean(edited(AN505, "TIMER1, 30", "30") + "  secure: [TIMER1]\n")

    def test_hole_through_the_other_alias(self):
        self.expect(LPC + WIDE_SAU + "rules: [{memory: SRAM0, size: 4K, world: nonsecure}]", "hole",
                    "alias", "  secure_ram", "other alias, 0x20000000")
        tcm = (ROOT / "boards/mps3-an547/partition.yaml").read_text()
        self.expect(tcm + edited(edited(WIDE_SAU, "0x1003F000", "0x1007F000"), "3G", "256M"),
                    "hole", "alias", "  secure_code", "ITCM has no bus rule")

    def test_hole_through_a_master(self):
        dma = edited(edited(LPC, "CTIMER1]", "CTIMER1, DMA0]"), " 30]", " DMA0]")
        self.expect(dma, "hole", "master", "[CTIMER0", "SDMA0")
        self.expect_clean(dma + "masters: {nonsecure: [SDMA0]}")
        self.expect(with_region(AN505, "k: {start: 0x80000000, size: 1K, world: secure}")
                    + "masters: {nonsecure: [DMA1]}", "hole", "master", "  k:", "DMA1")

    def test_hole_through_a_peripheral_b7(self):
        for name in ("FLASH", "AHB_SECURE_CTRL", "ROM_PATCH", "SYSCON"):
            self.expect(edited(LPC, "CTIMER1]", f"CTIMER1, {name}]"), "hole", "peripheral",
                        "[CTIMER0", name)

    def test_checking_left_off_b7(self):
        for setting, code in (("checking", "checking"), ("idau", "checking"),
                              ("secure_reserved_rules", "reserved")):
            self.expect(LPC + f"bus:\n  {setting}: false\n", "hole", code, setting,
                        f"{setting}: true")
        self.expect("version: 1\nchip: lpc55s16\nsau: {enabled: no, all_nonsecure: yes}", "hole",
                    "checking", "sau")

    def test_doubtful_settings(self):
        self.expect(LPC + "bus: {secure_privilege_check: true}", "warning", "privilege", "veneers")
        self.expect(LPC + "locks: {secure_mpu: true}", "warning", "lock", "locks:")
        self.expect(LPC + "core: {bfhfnmins: true}", "warning", "faults", "core:")
        self.expect(LPC + "bus: {fault_on_violation: false}", "warning", "faults", "bus:")
        self.expect(edited(EVERYTHING, "nonsecure_privilege_check: true",
                           "nonsecure_privilege_check: false"), "warning", "privilege",
                    "nonsecure_privilege_check")


if __name__ == "__main__":
    main()
