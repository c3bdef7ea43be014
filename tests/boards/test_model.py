"""The LPC55S69 model refuses what it is meant to, so a boot that passes on it means something."""
import struct
import sys
import unittest
from pathlib import Path

sys.path.insert(0, str(Path(__file__).with_name("lpc55s69")))
import svd  # noqa: E402
from model import HALTED, SECURE, Chip, Violation  # noqa: E402

LOAD, STORE, JUMP = 0x6801, 0x6001, 0x4700  # ldr r1, [r0]; str r1, [r0]; bx r0
WFI = 0xBF30


def run(*steps):
    """Runs a program of steps: (instruction, address or register's name, value)."""
    program = b""
    for instruction, address, value in steps:
        if isinstance(address, str):
            address = svd.register(address).address | SECURE
        # ldr r0, =address; ldr r1, =value; the instruction; a branch over the two words
        program += struct.pack("<4H2I", 0x4801, 0x4902, instruction, 0xE003, address, value)
    chip = Chip(rom_state="12MHz")
    chip.program(0, struct.pack("<II", 0x30001000, SECURE + 9) + program + struct.pack("<H", WFI))
    return chip.boot()


def write(register, value):
    return STORE, register, value


def read(address):
    return LOAD, address, 0


FAST_FRO = [write("SYSCON.AHBCLKCTRLSET2", 1 << 27), write("ANACTRL.FRO192M_CTRL", 0x4080D01A)]
SLOW_FMC = [write("SYSCON.FMCCR", 0x8000)]
SLOW_FLASH = [write("FLASH.DATAW0", 8), write("FLASH.CMD", 2), *[read("FLASH.INT_STATUS")] * 2]
RAISE = [write("SYSCON.MAINCLKSELA", 3)]
CONTROLLER = "AHB_SECURE_CTRL."

REFUSED = {
    "is no register": [read(0x50000008)],
    "is no system register": [read(0xE000E800)],
    "unclocked or in reset": [write("IOCON.PIO0_30", 1)],
    "SRAM2 is used while unclocked": [read(0x30020000)],
    "96 MHz with 2 wait states": [*FAST_FRO, *SLOW_FMC, *RAISE],
    r"96 MHz with 2 wait": [*FAST_FRO, *SLOW_FLASH, *RAISE],
    "96 MHz at 1000 mV": [*FAST_FRO, *SLOW_FMC, *SLOW_FLASH, write("PMC.DCDC0", 2 << 17), *RAISE],
    "clock is stopped": [write("SYSCON.MAINCLKSELB", 1)],
    "reserved bits": [write("SYSCON.FMCCR", 0x2080)],
    "write-only": [read("FLASH.CMD")],
    "may change the flash": [write("FLASH.CMD", 4)],
    "prefetching on": [write("SYSCON.FMCCR", 0x2020), write("FLASH.CMD", 5)],
    "another command left": [write("FLASH.DATAW0", 0x9FC8), write("FLASH.CMD", 2)],
    "erased flash at 0x40000": [read(0x40000)],
    "erased flash at 0x100001fe": [read(SECURE + 0x1FE)],
    "erased flash at 0x10000400": [(JUMP, SECURE + 0x401, 0)],
    "WRITE_PROT": [write(SECURE + 0x9E000, 0)],
    "MEM_RULE0 after its lock": [write(CONTROLLER + "MISC_CTRL_DP_REG", 0xAAA9),
                                 write(CONTROLLER + "SEC_CTRL_RAM0_MEM_RULE0", 0)],
    "0xe000edd0 after its lock": [write(CONTROLLER + "CPU0_LOCK_REG", 0x800001AA),
                                  write(0xE000EDD0, 0)],
    "other world's alias": [write(CONTROLLER + "MISC_CTRL_REG", 0xAAA6), read("SYSCON.FMCCR")],
}


class Model(unittest.TestCase):
    def test_the_right_order_is_allowed(self):
        self.assertEqual(run(*FAST_FRO, *SLOW_FMC, *SLOW_FLASH, *RAISE, read(0x1FC)), HALTED)

    def test_each_wrong_step_is_refused(self):
        for reason, steps in REFUSED.items():
            with self.subTest(reason), self.assertRaisesRegex(Violation, reason):
                run(*steps)


if __name__ == "__main__":
    unittest.main()
