"""`generate` and `registers`: the values, the files, and how they are written."""
import re
import resource

from harness import (AN505, CC, ERRORS, EVERYTHING, HERE, LPC, OUTPUT, ROOT, Case, edited, main,
                     needs)


class Registers(Case):
    def assert_values(self, text, expected):
        values = self.registers(text)
        self.assertEqual({name: hex(values[name]) for name in expected},
                         {name: hex(value) for name, value in expected.items()})

    def test_every_key_reaches_its_register(self):
        self.assert_values(EVERYTHING, {
            "SAU.RBAR[7]": 0x1000FC00, "SAU.RLAR[7]": 0x1000FFE3, "SAU.CTRL": 1,
            "SEC_CTRL_FLASH_MEM_RULE0": 0x23, "SEC_CTRL_FLASH_MEM_RULE1": 0x33333300,
            "SEC_CTRL_RAMX_MEM_RULE0": 0x33333003, "SEC_CTRL_RAM1_MEM_RULE0": 0x33333211,
            "SEC_CTRL_APB_BRIDGE0_MEM_CTRL1": 0xFFFEFFDC,
            "SEC_GPIO_MASK0": 0x9FFFFFFF, "SEC_GPIO_MASK1": 0xFFFFFFEF,
            "SEC_CPU_INT_MASK0": 0x80000000, "SEC_CPU_INT_MASK1": 2,
            "MPU_NS.MAIR0": 0x4FAA, "MPU_NS.RBAR[0]": 0x00010006, "MPU_NS.RLAR[0]": 0x0004FFE1,
            "MPU_NS.RBAR[3]": 0x20008019, "MPU_NS.RLAR[3]": 0x2000FFE3, "MPU_NS.CTRL": 5,
            "NVIC.ITNS0": 0x40000C02, "SCB.AIRCR": 0x05FA0008, "SCB.SCR": 0, "SCB.SHCSR": 0x80000,
            "SCB.CPACR": 0xF0000F, "SCB.NSACR": 0xC03, "SCnSCB.CPPWR": 0x200000,
            "SEC_MASK_LOCK": 0x5A9, "MASTER_SEC_LEVEL": 0x43FD03F0,
            "MASTER_SEC_ANTI_POL_REG": 0x7C02FC0F, "CPU0_LOCK_REG": 0x4000019A,
            "CPU1_LOCK_REG": 0x80000009, "MISC_CTRL_REG": 0xA656, "MISC_CTRL_DP_REG": 0xA655})

    def test_whatever_is_unnamed_is_secure_b7(self):
        values = self.registers("version: 1\nchip: lpc55s69\n")
        for name, value in values.items():
            if "MEM_CTRL" in name or "SLAVE" in name:
                self.assertEqual(value, 0xFFFFFFFF, name)  # the ROM patch unit's slot among them
            elif "MEM_RULE" in name:
                self.assertIn(value, (0x3333, 0x33333333), name)
        self.assert_values(LPC, {
            "SEC_GPIO_MASK0": 0, "SEC_CPU_INT_MASK0": 0, "SEC_CTRL_FLASH_MEM_RULE2": 0x3000,
            "SCB.AIRCR": 0x05FA4008, "SCB.SCR": 8, "SCB.NSACR": 0xC00, "CPU0_LOCK_REG": 0x4000019A,
            "MISC_CTRL_REG": 0xAAA6, "MISC_CTRL_DP_REG": 0xAAA5})

    def test_a_middle_tier_turns_its_check_on(self):
        text = edited(LPC, "\n\ninterrupts", "\n  nonsecure-privileged: RTC\ninterrupts")
        self.assert_values(text, {"MISC_CTRL_REG": 0xAA66})

    def test_columns(self):
        lines = self.motte("registers", self.write(AN505)).stdout.splitlines()
        self.assertEqual(lines[0], "register\taddress\tvalue")
        self.assertIn("SECCTL.NSCCFG\t0x50080014\t0x00000001", lines)


class Generate(Case):
    def generate(self, text, **options):
        return self.motte("generate", self.write(text), "-o", "a/b", **options)

    def snapshot(self):
        return {path.name: (path.stat().st_ino, path.is_file() and path.read_bytes())
                for path in (self.dir / "a/b").iterdir()}

    def test_scripts_and_header(self):
        self.generate(EVERYTHING)
        for script, numbers in [
                ("secure", [0x10000000, 0xFC00, 0x1000FC00, 0x400, 0x30000000, 0x8000]),
                ("nonsecure", [0x10000, 0x40000, 0x20008000, 0x8000]),
                ("single", [0x10000000, 0x9D800, 0x30000000, 0x44000])]:
            text = self.read(f"a/b/{script}.ld")
            self.assertEqual([int(n, 16) for n in re.findall(r"= (0x\w+)", text)], numbers)
            self.assertTrue(text.endswith(f"INCLUDE motte_{script}.ld\n"))
        for macro in ('CHIP_NAME "lpc55s69"', "IRQ_COUNT 60", "PRIORITY_BITS 3", "MPU_REGIONS 8",
                      "VENEERS_BASE 0x1000FC00", "KERNEL_DATA_SIZE 0x00002000"):
            self.assertIn(f"#define MOTTE_{macro}\n", self.read("a/b/motte_partition.h"))

    def test_checking_comes_last_and_is_read_back_b7(self):
        self.generate(LPC)
        writes = re.findall(r"\{(\w+)u, (\w+)u, (\w+)u\}", self.read("a/b/motte_partition.c"))
        self.assertEqual(writes[-2:], [("0x500ACFFC", "0x0000AAA6", "0x0000FFFF"),
                                       ("0x500ACFF8", "0x0000AAA5", "0x0000FFFF")])

    @needs("arm-none-eabi-gcc")
    def test_output_compiles(self):
        self.generate(EVERYTHING)
        self.write('#include "a/b/motte_partition.h"\n.word MOTTE_VAULT_BASE + MOTTE_VAULT_SIZE\n',
                   "use.S")
        self.run_program(*CC, "-std=c99", "-pedantic", "-Wall", "-Wextra", "-Wconversion",
                         "-Werror", f"-I{ROOT}", "-c", "a/b/motte_partition.c",
                         "a/b/tzm_config.c", "use.S")

    @needs("arm-none-eabi-gcc")
    def test_a_missing_region_fails_the_link_by_name(self):
        self.generate(re.sub(r"  secure_ram.*\n", "", LPC))
        result = self.run_program(*CC, "-Ta/b/secure.ld", self.write("int a;", "a.c"), status=1)
        self.assertIn("has no secure_ram", result.stderr)

    @needs("arm-none-eabi-gcc", "qemu-system-arm")
    def test_nxp_entry_point_applies_it_and_keeps_other_bits(self):
        self.generate(AN505)
        self.write("""#include "bare.h"
            #include "tzm_config.h"
            static void reset(void) {
                REGISTER(0xE000ED0C) = 0x05FA0300;
                REGISTER(0xE000ED24) = 0x10000;
                BOARD_InitTrustZone();
                leave((REGISTER(0xE000ED0C) == 0xFA054308) + 2 * (REGISTER(0xE000ED24) == 0x90000)
                      + 4 * (REGISTER(0x50080070) == 3));
            }
            __attribute__((section(".vectors"))) void *vectors[] = {(void *)0x38001000, reset};
            """, "main.c")
        self.run_program(*CC, f"-I{ROOT}", f"-I{HERE}/firmware", "-Ia/b", f"-L{HERE}/firmware",
                         "-Ta/b/secure.ld", "main.c", "a/b/tzm_config.c", "-o", "a.elf")
        self.qemu("mps2-an505", "a.elf", status=7)

    def test_only_changed_files_are_replaced(self):
        self.generate(LPC)
        before = self.snapshot()
        self.generate(edited(LPC, " 30]", " 23]"))
        after = self.snapshot()
        self.assertEqual({name for name in after if after[name] != before.get(name)},
                         {"motte_partition.c", "tzm_config.c"})

    def test_a_failure_keeps_the_old_files(self):
        self.generate(LPC)
        before = self.snapshot()
        self.generate(edited(LPC, "252K", "256K"), status=ERRORS)
        self.assertEqual(self.snapshot(), before)

        # Room for the first files of the set, but not for the last.
        limit = len(before["motte_partition.c"][1]) + 100
        result = self.generate(edited(LPC, "176K", "64K"), status=OUTPUT, preexec_fn=lambda:
                               resource.setrlimit(resource.RLIMIT_FSIZE, (limit, limit)))
        self.assertIn("tzm_config.c: error: cannot write", result.stderr)
        self.assertEqual(self.snapshot(), before)

    def test_the_input_is_never_replaced(self):
        self.motte("map", self.write(LPC), "--html", "./p.yaml", status=OUTPUT)
        self.assertEqual(self.read("p.yaml"), LPC)

    def test_holes_are_shown_and_do_not_stop_it(self):
        self.assertIn("hole: bus checking is off",
                      self.generate(LPC + "bus: {checking: no}").stderr)


if __name__ == "__main__":
    main()
