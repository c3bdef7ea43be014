"""Secure boot and closed debug on the LPC55S69's register model, where erased flash faults."""
import os
import struct
import subprocess
import sys
import unittest
from pathlib import Path

import firmware
from firmware import ROOT

sys.path.insert(0, str(ROOT / "tests/boards/lpc55s69"))
import core  # noqa: E402
from model import HALTED, HANDED_OVER, Chip  # noqa: E402

BUILD = Path(os.environ["MOTTE_TEST_BUILD"])
SLOT, CFPA, PAGE = 0x40000, 0x9E000, 512


class Boot(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        BUILD.mkdir(parents=True, exist_ok=True)
        cls.partition = BUILD / "partition.yaml"
        cls.partition.write_text((ROOT / "boards/lpcxpresso55s69/partition.yaml").read_text() +
                                 "debug: closed\n")
        firmware.build(
            Path(__file__).with_name("app"), BUILD, "lpcxpresso55s69",
            options=[f"-DPARTITION={cls.partition}"])
        cls.image = (BUILD / "signed_nonsecure_signed.bin").read_bytes()

    def chip(self, *pieces, file="signed_secure.hex"):
        chip = Chip(BUILD / file, symbols=BUILD / "signed_secure.elf")
        for address, data in pieces:
            chip.program(address, data)
        return chip

    def assert_refused(self, chip, cause):
        self.assertEqual(chip.boot(), HALTED)
        self.assertIn(f"the non-secure image {cause}", chip.console)

    def test_the_file_to_flash_boots_with_secure_debug_shut(self):
        chip = self.chip(file="signed.hex")
        self.assertEqual(chip.boot(), HANDED_OVER, chip.console)
        self.assertEqual(chip.pc | 1, chip.word(SLOT + 1024 + 4))
        self.assertEqual(chip.core.read(core.DAUTHCTRL), 0b0101)  # both chosen here, both off

    def test_b5_erased_flash_is_never_read(self):
        last_page = (len(self.image) - 1) // PAGE * PAGE
        self.assert_refused(self.chip(), "is absent")
        self.assert_refused(self.chip((SLOT, self.image[:PAGE])), "is truncated")
        self.assert_refused(self.chip((SLOT, self.image[:last_page])), "is truncated")
        self.assert_refused(
            self.chip((SLOT, self.image[:4 * PAGE]), (SLOT + 5 * PAGE, self.image[5 * PAGE:])),
            "is truncated")

    def test_the_cfpa_raises_the_floor(self):
        def with_floor(floor):
            return self.chip((SLOT, self.image), (CFPA, struct.pack("<4I", 0, 1, 0, floor)))

        self.assertEqual(with_floor(7).boot(), HANDED_OVER)
        self.assert_refused(with_floor(8), "is rolled back")

    def test_the_preset_block_holds_what_the_boot_code_writes(self):
        subprocess.run([
            os.environ["MOTTE_TOOL"], "generate", self.partition, "-o", BUILD / "preset",
            "--rom-preset"
        ], check=True)
        block = struct.unpack("<116I", (BUILD / "preset/rom_preset.bin").read_bytes())
        chip = self.chip()
        chip.boot("motte_prepare_nonsecure")
        self.assertEqual(list(block[0xB0 // 4:0xF0 // 4]),
                         [word for region in chip.core.sau for word in region])
        for offset, name in ((0xF4, "SEC_CTRL_FLASH_MEM_RULE0"), (0xFC, "SEC_CTRL_FLASH_MEM_RULE2"),
                             (0x128, "SEC_CTRL_RAM1_MEM_RULE0"), (0x158,
                                                                  "SEC_CTRL_APB_BRIDGE0_MEM_CTRL1"),
                             (0x18C, "SEC_CTRL_AHB_SEC_CTRL_MEM_RULE"), (0x1C8, "MISC_CTRL_REG")):
            self.assertEqual(block[offset // 4], chip.io[f"AHB_SECURE_CTRL.{name}"], name)


if __name__ == "__main__":
    unittest.main()
