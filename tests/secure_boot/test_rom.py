"""`debug` in the partition file, the ROM's preset block, and motte rom."""
import os
import struct
import sys
from pathlib import Path

os.environ["MOTTE"] = os.environ["MOTTE_TOOL"]
sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "tool"))
from harness import AN505, ERRORS, INPUT, LPC, OK, Case, main  # noqa: E402

BOOT_CFG, PIN, DFLT, SECURE_BOOT_CFG, ROTKH, SEAL = 0x00, 0x10, 0x14, 0x1C, 0x50, 0x1E0
NS_FW_VERSION, ROTKH_REVOKE, VENDOR_USAGE = 0x0C, 0x18, 0x1C
NS_PIN, NS_DFLT, FA_MODE, IN_PROGRESS = 0x20, 0x24, 0x28, 0x2C
DBGEN, SPIDEN, ISP_CMD_EN = 1 << 1, 1 << 3, 1 << 6


def paired(bits):
    return ~bits << 16 & 0xFFFF0000 | bits


SHIPPING = {
    SECURE_BOOT_CFG: 1 << 30 | 2 << 8, ROTKH: 0x04030201, PIN: paired(DBGEN | ISP_CMD_EN), DFLT:
    paired(DBGEN)
}
FIELD = {ROTKH_REVOKE: 0b0111, NS_FW_VERSION: 12}


class Debug(Case):
    def test_closed_debug_is_the_first_write(self):
        for partition in (LPC, AN505):
            self.assertEqual(next(iter(self.registers(partition + "debug: closed\n").items())),
                             ("DCB.DAUTHCTRL", 5))
            self.assertEqual(self.registers(partition + "debug: open\n"), self.registers(partition))
            self.assertNotIn("DCB.DAUTHCTRL", self.registers(partition))

    def test_the_chip_must_confirm_it(self):
        self.motte("generate", self.write(LPC + "debug: closed\n"), "-o", ".")
        self.assertIn("{0xE000EE04u, 0x00000005u, 0x0000000Fu}", self.read("motte_partition.c"))

    def test_another_word_is_not_taken_for_open(self):
        for word in ("close", "false", "", "[closed]"):
            self.motte("check", self.write(f"{LPC}debug: {word}\n"), status=INPUT)


class Preset(Case):
    def block(self, partition):
        self.motte("generate", self.write(partition), "-o", ".", "--rom-preset")
        return {
            4 * index: word
            for index, word in enumerate(
                struct.unpack("<116I", (self.dir / "rom_preset.bin").read_bytes()))
        }

    def test_it_holds_the_partition_with_every_lock_open(self):
        region = "{index: 7, start: 0x40000, size: 32K, type: uncached}"
        partition = LPC + "mpu: {nonsecure: {regions: [" + region + "]}}\n"
        block, registers = self.block(partition), self.registers(partition)
        for offset, name in {
                0x08: "NVIC.ITNS0", 0x60: "MPU_NS.CTRL", 0x64: "MPU_NS.MAIR0", 0xA8:
                "MPU_NS.RLAR[7]", 0xAC: "SAU.CTRL", 0xB8: "SAU.RBAR[1]", 0x10C:
                "SEC_CTRL_ROM_MEM_RULE3", 0x170: "SEC_CTRL_APB_BRIDGE1_MEM_CTRL3", 0x188:
                "SEC_CTRL_AHB_PORT10_SLAVE1_RULE", 0x194: "SEC_CTRL_USB_HS_MEM_RULE"
        }.items():
            self.assertEqual(block[offset], registers[name], name)
            self.assertNotEqual(block[offset], 0, name)
        self.assertEqual(
            [block[offset] for offset in (0x00, 0x04, 0x1B0, 0x1BC, 0x1C0, 0x1C4, 0x1C8)],
            [0x10000000, 0, 0xAAA, 0x800002AA, 0x8000000A, 0xAAA6, 0xAAA6])
        self.assertEqual((block[0x1B4] >> 30, block[0x1B8] >> 30), (2, 2))

    def test_another_chip_has_none(self):
        document = self.json("generate", self.write(AN505), "-o", "out", "--rom-preset",
                             status=ERRORS)
        self.assert_problem(document, "error", "unsupported", "mps2-an505")
        self.assertFalse((self.dir / "out").exists())


class Rom(Case):
    def rom(self, *pages, status=OK):
        return self.json(
            "rom",
            *(self.write(
                b"".join(struct.pack("<I", page.get(offset, 0))
                         for offset in range(0, 512, 4)), name)
              for name, page in zip(("cmpa", "cfpa"), pages)), status=status)

    def test_a_blank_part_is_open_and_safe(self):
        document = self.rom({}, {})
        self.assertEqual(document["problems"], [])
        self.assertEqual(
            [document["settings"][name] for name in ("secure boot", "secure debug", "sealed")],
            ["off", "open", "no"])

    def test_a_shipping_part_is_explained(self):
        document = self.rom(SHIPPING, FIELD)
        expected = {
            "secure boot": "on", "TrustZone": "on", "non-secure debug": "open", "ISP command":
            "shut", "secure debug": "after authentication", "root key 0": "revoked", "root key 1":
            "enabled", "root key 2": "not enabled", "non-secure firmware counter": "12",
            "root key table hash": "01020304" + "0" * 56
        }
        self.assertEqual({name: document["settings"][name] for name in expected}, expected)
        self.assertEqual(document["problems"], [])
        self.assertRegex(
            self.motte("rom", "cmpa", "cfpa").stdout, "secure debug +after authentication\n")

    def test_the_cfpa_tightens_debug(self):
        document = self.rom(SHIPPING, {**FIELD, NS_PIN: paired(DBGEN), NS_DFLT: paired(0)})
        self.assertEqual(document["settings"]["non-secure debug"], "shut")

    def test_what_bricks_a_part_is_an_error(self):
        for cmpa, cfpa, code, file in (({ROTKH: 1}, {
                NS_PIN: paired(0), NS_DFLT: paired(0)
        }, "debug-order", "cfpa"), (SHIPPING, {**FIELD, NS_PIN: paired(SPIDEN), NS_DFLT: paired(0)},
                                    "debug-order", "cfpa"), ({PIN: 0x3FF, DFLT:
                                                              paired(0)}, {}, "complement", "cmpa"),
                                       (SHIPPING, {**FIELD, NS_PIN: paired(DBGEN), NS_DFLT: DBGEN},
                                        "complement", "cfpa"), ({}, {VENDOR_USAGE:
                                                                     1}, "complement", "cfpa"),
                                       ({PIN: paired(0x3FF)}, {}, "debug-pair", "cmpa"),
                                       ({PIN: paired(0), DFLT:
                                         paired(SPIDEN)}, {}, "debug-combination",
                                        "cmpa"), ({**SHIPPING, ROTKH: 0}, FIELD, "no-root-key",
                                                  "cmpa"), (SHIPPING, {}, "no-root-key", "cfpa"),
                                       ({}, {ROTKH_REVOKE: 0b10111011}, "no-root-key",
                                        "cfpa"), ({}, {FA_MODE: 1}, "fault-analysis",
                                                  "cfpa"), ({}, {IN_PROGRESS:
                                                                 1}, "in-progress", "cfpa")):
            with self.subTest(code=code, cmpa=cmpa, cfpa=cfpa):
                problems = self.rom(cmpa, cfpa, status=ERRORS)["problems"]
                self.assertEqual([(problem["code"], problem["file"]) for problem in problems],
                                 [(code, file)])

    def test_what_is_final_or_useless_is_pointed_out(self):
        for changes, severity, code in (({SEAL + 28:
                                          1}, "warning", "sealed"), ({SECURE_BOOT_CFG: 1 << 8},
                                                                     "warning", "trustzone-off"),
                                        ({SECURE_BOOT_CFG: 0, ROTKH: 0}, "warning",
                                         "no-root-key"), ({PIN: 0, DFLT: 0}, "hole", "debug-open"),
                                        ({BOOT_CFG: 7 << 4, PIN: paired(0x3FF), DFLT:
                                          paired(0)}, "warning", "no-way-back")):
            self.assert_problem(self.rom({**SHIPPING, **changes}, FIELD), severity, code)
        self.assert_problem(self.rom(SHIPPING), "warning", "no-cfpa")

    def test_a_file_that_is_no_page_is_refused(self):
        for size in (0, 511, 1536):
            self.assertIn(f"has {size} bytes",
                          self.motte("rom", self.write(bytes(size)), status=INPUT).stderr)


if __name__ == "__main__":
    main()
