"""Real LPC55S69 images, run on the strict model from reset to the hand-over."""
import functools
import os
import re
import struct
import subprocess
import sys
import unittest
from pathlib import Path

import firmware
from firmware import ROOT

sys.path.insert(0, str(Path(__file__).with_name("lpc55s69")))
import core  # noqa: E402
from model import HALTED, HANDED_OVER, REACHED, SECURE, Chip, read_hex  # noqa: E402
from peripherals import MHZ, ROM_STATES  # noqa: E402

BUILD = Path(os.environ["MOTTE_TEST_BUILD"])
DEMO, SELFTEST, UNUSUAL = "examples/freertos_tzm", "examples/selftest", "tests/boards/app"
DEFAULT_PARTITION = ROOT / "boards/lpcxpresso55s69/partition.yaml"
NONSECURE_CODE = 0x40000
CFPA = (0x9E000, 0x9E200)

# Unicorn takes no exception, so where a kernel in the secure world starts, its run must end.
ENDS = {"nonsecure-kernel": None, "secure-kernel": "motte_secure_idle_loop",
        "single-image": "vTaskStartScheduler"}


@functools.lru_cache(maxsize=None)
def built(app, layout="nonsecure-kernel"):
    """The path of the build's files, up to their endings."""
    folder = BUILD / f"{Path(app).name}-{layout}"
    return firmware.build(ROOT / app, folder, "lpcxpresso55s69", layout).removesuffix(".run")


def chip_with(app, layout="nonsecure-kernel", part="", **options):
    stem = built(app, layout)
    image = "nonsecure" if layout == "single-image" else "secure"
    return Chip(f"{stem}{part}.hex", symbols=f"{stem}_{image}.elf", **options)


def booted(app, layout="nonsecure-kernel", **options):
    chip = chip_with(app, layout, **options)
    ending = chip.boot(ENDS[layout])
    assert ending == (REACHED if ENDS[layout] else HANDED_OVER), f"{ending}: {chip.console}"
    return chip


def interrupt(chip, number):
    """Runs the handler, and returns what it printed."""
    chip.io.console.clear()
    chip.call(chip.word(chip.core.read(core.VTOR) + 4 * (16 + number)))
    return chip.console


class Boot(unittest.TestCase):
    def assert_partition(self, chip, partition):
        table = subprocess.check_output([os.environ["MOTTE_TOOL"], "registers", partition],
                                        stderr=subprocess.DEVNULL, text=True)
        rows = [line.split("\t") for line in table.splitlines()[1:]]
        self.assertGreater(len(rows), 50)
        for name, address, value in rows:
            address, value = int(address, 0), int(value, 0)
            if name.startswith("SAU.R"):
                actual = chip.core.sau[int(name[-2])][address == core.SAU_RLAR]
            elif address >= 0xE0000000:
                actual = chip.core.read(address)
                value = {core.AIRCR: value ^ 0xFFFF0000,  # its key reads inverted
                         core.SHCSR: value | 0x70000}.get(address, value)  # the other faults are on
            else:
                actual = chip.io[chip.io.by_address[address & ~SECURE].name]
            self.assertEqual(hex(actual), hex(value), name)
        enabled = sum(limit & 1 for _, limit in chip.core.sau)
        self.assertEqual(enabled, sum(name.startswith("SAU.RLAR") for name, _, _ in rows))

    def test_b7_each_layout_boots_from_each_state_of_the_rom(self):
        for layout in ENDS:
            for state in ROM_STATES:
                with self.subTest(layout=layout, rom_state=state):
                    chip = booted(DEMO, layout, rom_state=state)
                    self.assertEqual(chip.io.core_hz, 96 * MHZ)
                    self.assertEqual(chip.word(chip.symbols["SystemCoreClock"]), 96 * MHZ)
                    self.assertEqual(chip.io["SYSCON.FMCCR.FLASHTIM"], 8)
                    self.assertEqual(chip.io["SYSCON.FMCCR.PREFEN"], 1)
                    if layout != "single-image":
                        self.assert_partition(chip, DEFAULT_PARTITION)

    def test_f3_a_lazy_fpu_save_that_the_rom_left_is_dropped(self):
        chip = chip_with(DEMO)
        chip.core.values[core.FPCCR] |= core.LSPACT
        self.assertEqual(chip.boot(None), HANDED_OVER)
        self.assertEqual(chip.core.read(core.FPCCR) & core.LSPACT, 0)

    def test_b6_the_nonsecure_image_has_no_code_for_clocks_or_flash(self):
        def sources(image):
            return set(re.findall(r"chips/lpc55s69/(clock|flash)\.c",
                                  Path(f"{built(DEMO)}_{image}.map").read_text()))

        self.assertEqual(sources("secure"), {"clock", "flash"})
        self.assertEqual(sources("nonsecure"), set())

    def test_the_hand_over_goes_to_the_nonsecure_reset_handler(self):
        chip = booted(DEMO)
        self.assertEqual(chip.pc | 1, chip.word(NONSECURE_CODE + 4))
        self.assertEqual(chip.core.read(core.VTOR + core.NONSECURE), NONSECURE_CODE)

    def test_a_secure_kernel_ticks_at_1_khz_and_finds_the_other_image(self):
        chip = booted(DEMO, "secure-kernel")
        self.assertEqual(chip.core.read(core.SYST_RVR), 96_000 - 1)
        self.assertEqual(chip.core.read(core.SYST_CSR), 7)
        self.assertEqual(chip.call("motte_prepare_nonsecure"), chip.word(NONSECURE_CODE + 4))

    def test_the_header_is_that_of_a_plain_trustzone_image(self):
        for layout in ENDS:
            header = struct.unpack_from("<14I", chip_with(DEMO, layout).flash)
            self.assertEqual([header[offset // 4] for offset in (0x20, 0x24, 0x28, 0x34)], [0] * 4)

    def test_the_merged_hex_is_both_images_and_nothing_else(self):
        def content(*files):
            return {address + index: byte for file in files
                    for address, data in read_hex(file) for index, byte in enumerate(data)}

        for layout in ENDS:
            stem = built(DEMO, layout)
            parts = ["nonsecure"] if layout == "single-image" else ["secure", "nonsecure"]
            images = content(*(f"{stem}_{part}.hex" for part in parts))
            self.assertEqual(content(f"{stem}.hex"),
                             {address & ~SECURE: byte for address, byte in images.items()})

    def test_the_default_partition_has_no_hole(self):
        subprocess.run([os.environ["MOTTE_TOOL"], "check", DEFAULT_PARTITION], check=True)

    def test_a_register_that_does_not_read_back_stops_the_boot(self):
        chip = chip_with(DEMO)
        read = chip.io.read
        chip.io.read = lambda address, secure: read(address, secure) * (address != 0x500AC060)
        self.assertEqual(chip.boot(), HALTED)
        self.assertRegex(chip.console, r"(?s)security register does not hold.*0x500ac060")

    def test_a_running_cpu1_is_put_back_in_reset(self):
        chip = chip_with(DEMO)
        chip.io.values.update({"SYSCON.CPUCTRL": 0x0C, "SYSCON.CPUCFG": 0x6})
        chip.boot()
        self.assertEqual(chip.io["SYSCON.CPUCTRL.CPU1RSTEN"], 1)
        self.assertEqual(chip.io["SYSCON.CPUCFG.CPU1ENABLE"], 0)

    def test_gated_ram_and_peripherals_that_are_given_away(self):
        chip = booted(UNUSUAL)
        self.assert_partition(chip, ROOT / UNUSUAL / "partition.yaml")
        self.assertEqual(chip.console, "150000000 Hz after 1 ms, and more than the FIFO holds\n")
        self.assertEqual(chip.io.lit_leds, {"blue"})


class Clocks(unittest.TestCase):
    def test_150_mhz_from_each_state_of_the_rom(self):
        for state in ROM_STATES:
            io = booted(UNUSUAL, rom_state=state).io
            self.assertEqual((io.core_hz, io.millivolts, io["SYSCON.FMCCR.FLASHTIM"]),
                             (150 * MHZ, 1200, 11))
            # As NXP's own set-up leaves them.
            pll = [io[f"SYSCON.PLL0{name}"] for name in ("CTRL", "NDEC", "PDEC", "SSCG1")]
            self.assertEqual(pll, [0x207F50, 0x108, 0x21, 0x14025802])

    def test_valid_factory_trims_are_loaded(self):
        for app, address, vout in ((DEMO, 0x9FCE0, 6), (UNUSUAL, 0x9FCD8, 10)):
            for valid in (0, 1):
                chip = chip_with(app)
                chip.program(address, struct.pack("<II", 0x01080123 << 1 | valid, 0x456))
                chip.boot()
                self.assertEqual(chip.io["PMC.DCDC0"],
                                 (0x01000123 if valid else 0x01004E68) | vout << 17)
                self.assertEqual(chip.io["PMC.DCDC1"], 0x456 if valid else 0x1803A98)

    def test_a_dead_crystal_is_reported(self):
        chip = chip_with(UNUSUAL)
        chip.io.crystal_works = False
        self.assertEqual(chip.boot(), HALTED)
        self.assertIn("PLL0 does not lock", chip.console)

    def test_revision_0a_runs_at_96_mhz_only(self):
        for app, ending in ((DEMO, HANDED_OVER), (UNUSUAL, HALTED)):
            chip = chip_with(app)
            chip.io.values["SYSCON.DIEID"] &= ~15
            self.assertEqual(chip.boot(), ending)
            self.assertEqual("revision 0A" in chip.console, ending == HALTED)

    def test_the_uptime_counts_milliseconds(self):
        for app in (DEMO, UNUSUAL):
            io = booted(app).io
            self.assertEqual(io.selected_hz("CTIMERCLKSEL4") / (io["CTIMER4.PR"] + 1), 1000)

    def test_another_speed_is_refused(self):
        done = subprocess.run([ROOT / "scripts/build-firmware", ROOT / DEMO, BUILD / "120",
                               "-DMOTTE_CLOCK_MHZ=120"], capture_output=True, text=True,
                              env={**os.environ, "BOARD": "lpcxpresso55s69"})
        self.assertNotEqual(done.returncode, 0)
        self.assertIn("runs at 96 or 150", done.stderr)


class Board(unittest.TestCase):
    def test_the_console_sends_lines_at_115200_baud(self):
        chip = booted(DEMO, "single-image")
        self.assertEqual(chip.io.console, b"freertos_tzm: the secure world says that the core runs "
                                          b"at 96000000 Hz.\r\n")
        self.assertEqual(chip.io.bauds, {115385})
        self.assertEqual(booted(UNUSUAL).io.bauds, {115385})
        self.assertEqual(chip.io["IOCON.PIO0_29"], 0x101)

    def test_the_leds_start_dark_and_follow_their_calls(self):
        chip = booted(DEMO)
        self.assertFalse(any(chip.io.led_history))
        for led, lit, expected in ((0, 1, {"green"}), (1, 1, {"green", "blue"}), (0, 0, {"blue"})):
            chip.call("motte_led_set", led, lit)
            self.assertEqual(chip.io.lit_leds, expected)
            self.assertEqual(chip.call("motte_led_is_lit", led), lit)

    def test_an_interrupt_goes_to_its_most_general_handler(self):
        chip = booted(UNUSUAL)
        for number, handler in ((36, "CTIMER2_IRQHandler"), (17, "FLEXCOMM3_DriverIRQHandler"),
                                (30, "IRQ30_Handler"), (9, "IRQ9_Handler"), (56, "PUF_IRQHandler")):
            self.assertEqual(interrupt(chip, number), handler + "\n")
        self.assertIn("an interrupt has no handler", interrupt(chip, 13))


class Flash(unittest.TestCase):
    def test_b5_a_missing_nonsecure_image_is_reported_and_not_read(self):
        chip = chip_with(DEMO, part="_secure")
        self.assertEqual(chip.boot(), HALTED)
        self.assertIn("there is no non-secure image", chip.console)

    def test_b5_a_range_is_programmed_only_if_every_page_is(self):
        chip = chip_with(UNUSUAL)
        for page in (0x90000, 0x90200, 0x90600, 0x9FE00):
            chip.program(page, b"x")
        chip.io.refused_pages.add(0x20400)
        chip.boot("motte_secure_main")
        for address, size, expected in (
                (0x90000, 0x400, 1), (SECURE + 0x90000, 0x400, 1), (0x901FF, 2, 1), (0x90400, 0, 1),
                (0x90000, 0x401, 0), (0x8FFFF, 2, 0), (0x90000, 0x800, 0), (0x903FF, 2, 0),
                (0x9FE00, 0x200, 1), (0x9FE00, 0x201, 0), (0xA0000, 4, 0), (0x90000, 0xFFFFFFFF, 0),
                (0x20400, 4, 0), (0x20000000, 0x1000, 1), (0x20000000, 0xF0000000, 0)):
            self.assertEqual(chip.call("motte_board_is_programmed", address, size), expected,
                             f"{size:#x} bytes at {address:#x}")
        self.assertEqual((chip.io.core_hz, chip.io["SYSCON.FMCCR.PREFEN"]), (150 * MHZ, 1))

    def test_b5_the_counter_is_that_of_the_newer_cfpa(self):
        for copies, expected in (((None, None), 0), (((1, 7), None), 7), ((None, (1, 8)), 8),
                                 (((3, 7), (2, 8)), 7), (((3, 7), (4, 8)), 8)):
            chip = chip_with(UNUSUAL)
            for address, copy in zip(CFPA, copies):
                if copy:
                    chip.program(address, struct.pack("<4I", 0, copy[0], 99, copy[1]))
            chip.boot()
            self.assertEqual(chip.call("motte_board_security_counter"), expected)
        chip.io.refused_pages.add(CFPA[1])
        self.assertEqual(chip.call("motte_board_security_counter"), 0xFFFFFFFF)


class Violations(unittest.TestCase):
    SEC_VIO = 53

    def is_enabled(self, chip):
        return bool(chip.core.read(core.ISER + 4) >> self.SEC_VIO - 32 & 1)

    def test_b4_each_port_is_reported_once(self):
        chip = booted(DEMO)
        self.assertTrue(self.is_enabled(chip))
        chip.io.record_violation(0, 0x10000100, master=2, level=3, write=False, data=False)
        chip.io.record_violation(3, 0x20000040, master=5, level=0, write=True)
        chip.io.record_violation(7, 0x400A4000, master=15, level=2, write=False)
        chip.io.record_violation(11, 0x40100000, master=12, level=1, write=False)
        self.assertEqual(interrupt(chip, self.SEC_VIO).splitlines(), [
            "motte: bus violation: master CPU1C, level secure privileged, fetch at 0x10000100",
            "motte: bus violation: master SDMA0, level non-secure user, write at 0x20000040",
            "motte: bus violation: master 0xf, level secure user, read at 0x400a4000",
            "motte: bus violation: master SDMA1, level non-secure privileged, read at 0x40100000"])
        self.assertEqual(interrupt(chip, self.SEC_VIO), "")

    def test_b4_a_fatal_fault_ends_with_the_violation(self):
        chip = booted(DEMO)
        chip.io.record_violation(5, 0x40001000, master=1, level=1, write=True)
        chip.core.values[core.CFSR] = 0x8200  # a precise BusFault
        chip.core.values[core.BFAR] = 0x40001000
        self.assertEqual(chip.call("BusFault_Handler"), HALTED)
        self.assertRegex(chip.console, r"(?s)^motte: FAULT.*BusFault.*\nmotte: bus violation: "
                                       r"master CPU0 \(system bus\), level non-secure privileged, "
                                       r"write at 0x40001000\n$")

    def test_what_the_rom_left_is_not_reported(self):
        chip = chip_with(DEMO)
        chip.io.record_violation(1, 0, master=0, level=3, write=False)
        chip.boot()
        self.assertEqual(interrupt(chip, self.SEC_VIO), "")

    def test_a_stuck_interrupt_is_turned_off(self):
        chip = booted(DEMO)
        for _ in range(16):
            self.assertTrue(self.is_enabled(chip))
            interrupt(chip, self.SEC_VIO)
        self.assertFalse(self.is_enabled(chip))

    def test_reports_rank_below_a_secure_kernels_tick(self):
        chip = booted(DEMO, "secure-kernel")
        tick = chip.core.read(core.SHPR + 11, 1)
        self.assertLess(tick, chip.core.read(core.IPR + self.SEC_VIO, 1))


class SelfTest(unittest.TestCase):
    def test_b7_its_secure_half_passes(self):
        chip = booted(SELFTEST)
        self.assertEqual(chip.console.count("pass  "), 12, chip.console)
        self.assertNotIn("FAIL", chip.console)
        self.assertIn("master SDMA0, level non-secure user, write", interrupt(chip, 53))

    def test_it_fails_on_a_bus_that_checks_nothing(self):
        chip = chip_with(SELFTEST)
        chip.io.checks_bus = lambda: False
        chip.boot()
        self.assertEqual(chip.console.count("FAIL  "), 4, chip.console)


if __name__ == "__main__":
    unittest.main()
