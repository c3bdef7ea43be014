"""Partition files as people save and mistype them, and the command line."""
from harness import AN505, INPUT, LPC, OK, OUTPUT, MOTTE, USAGE, Case, edited, line_of, main

COMMANDS = ["check", "generate", "registers", "map", "explain", "import", "audit", "veneers"]


class Input(Case):
    def refused(self, content, code, *fragments, line=None):
        self.assert_problem(self.json("check", self.write(content), status=INPUT), "error", code,
                            *fragments, line=line)

    def test_same_result_however_it_is_saved(self):
        expected = self.registers(LPC)
        commented = "# Gr\xf6\xdfe \u2026 \u20ac\n" + LPC
        forms = [commented.encode(encoding) for encoding in (
            "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252", "mac-roman")]
        forms += [("# \u8868\u793a\n" + LPC).encode("shift_jis"), LPC.replace("\n", "\r\n"),
                  LPC.replace("\n", "\r"), LPC + "\x1a", LPC.upper(), LPC.lower(), "---\n" + LPC,
                  LPC.replace("nonsecure", "Non-Secure"), LPC.replace(": ", ":\xa0"),
                  "# a\u2028locks: {bus: false}\x85locks: {sau: false}\n" + LPC,
                  edited(LPC, "lpc55s69", "LPC55S69JBD100"),
                  edited(LPC, "CTIMER1, 30", "CTIMER1_IRQn, irq30")]
        forms += [edited(LPC, "176K", size) for size in (
            "176 KiB", "176kb", "0x2C000", "0X2_c000", "180224", "'176 K'")]
        for number, form in enumerate(forms):
            self.assertEqual(self.registers(form), expected, number)
        fraction = edited(AN505, "0x28200000, size: 2M", "0x28200000, size: 1.5M")
        self.assertEqual(self.registers(fraction)["SAU.RLAR[2]"], 0x2837FFE1)

    def test_numbers_that_could_be_misread(self):
        for size in ("0176K", "176 KX", "1.024", "1.5", "-4K", "0x", "5G", "9" * 30, "", "0", "4G"):
            self.refused(edited(LPC, "176K", f"'{size}'"), "number", line=line_of(LPC, "176K"))

    def test_did_you_mean(self):
        for old, new, code in [("peripherals:", "periferals:", "unknown-key"),
                               ("size:", "szie:", "unknown-key"),
                               ("nonsecure_ram", "nonsecure_rma", "unknown-key"),
                               ("CTIMER1", "CTIMR1", "unknown-name")]:
            self.refused(edited(LPC, old, new), code, f"did you mean '{old.strip(':')}'?",
                         line=line_of(LPC, old))

    def test_unknown_chip_lists_the_known_ones(self):
        self.refused(edited(LPC, "lpc55s69", "lpc55s28"), "unknown-chip",
                     "lpc55s16, lpc55s69, mps2-an505, mps2-an521, mps3-an547")

    def test_version(self):
        self.refused(edited(LPC, "version: 1", "version: 2\nnew_key: 1"), "version")
        self.refused(edited(LPC, "version: 1", ""), "missing", "version: 1")

    def test_nothing_is_dropped_silently(self):
        self.refused(LPC + "peripherals: {nonsecure: [RTC]}\n", "duplicate", "peripherals")
        self.refused(LPC + "  secure: [10]\n", "duplicate", "'10'")
        self.refused(LPC + "---\nlocks: {sau: no}\n", "syntax", "second YAML document")
        self.refused(edited(LPC, " 30]", " 60]"), "number", "0 to 59")
        self.refused(edited(LPC, "96K", "96K, world: nonsecure"), "world")
        self.refused(LPC + "core: {nsacr: 0x300}", "number", "reserved")
        self.refused(LPC + "core: [pris]", "type")
        self.refused(LPC + "rules: [{memory: SRAM4, offset: 16K, world: secure}]", "number")
        for extra in ("bus: {checking: no}", "locks: {sau: yes}", "cpu1_interrupts: {visible: [3]}",
                      "rules: [{memory: PSRAM, world: secure}]"):
            self.refused(AN505 + extra, "unsupported")

    def test_not_a_partition_file(self):
        self.refused("", "syntax")
        self.refused(b"\x7fELF\x01\x01\x01\0\0\0", "encoding")
        self.refused(LPC.encode("utf-16")[:-1], "encoding", "UTF-16")
        self.refused("<configuration/>", "syntax", "motte import")
        self.refused(edited(LPC, "  veneers", "\tveneers"), "syntax", "tabs",
                     line=line_of(LPC, "veneers"))
        for path in ("absent.yaml", "."):
            self.assertIn("cannot read", self.motte("registers", path, status=INPUT).stderr)

    def test_limits(self):
        self.refused("a: &a [x]\nb: [*a, *a]\n", "syntax", "aliases", line=2)
        self.refused("a: " + "[" * 100000, "limit", "64 levels")
        self.refused(LPC + "#" * 262144, "limit", "256K")
        regions = "".join(f"  r{n}: {{}}\n" for n in range(65))
        self.refused(f"version: 1\nchip: lpc55s69\nmemory:\n{regions}", "limit", "64")
        self.assertIn("limit", self.motte("check", "/dev/zero", status=INPUT).stderr)

    def test_names_stay_text(self):
        self.refused(edited(LPC, "veneers:", '"a*/ #include \\e[31m":'), "name", "?[31m")

    def test_help_and_usage(self):
        overview = self.motte("--help").stdout
        for command in COMMANDS:
            self.assertIn(f"  {command} ", overview)
            self.assertIn(f"Usage: motte {command} ", self.motte(command, "--help").stdout)
            self.motte(command, status=USAGE)
        self.assertIn("did you mean 'check'?", self.motte("chekc", status=USAGE).stderr)
        self.assertIn("--jsn", self.motte("check", "a", "--jsn", status=USAGE).stderr)
        for arguments in ((), ("-o",), ("-o", ""), ("-o", "a", "b")):
            self.motte("generate", self.write(LPC), *arguments, status=USAGE)
        self.motte("generate", "--output=a", "p.yaml", status=OK)

    def test_a_full_standard_output_is_an_error(self):
        self.run_program("sh", "-c", '"$0" registers "$1" > /dev/full', MOTTE, self.write(LPC),
                         status=OUTPUT)


if __name__ == "__main__":
    main()
