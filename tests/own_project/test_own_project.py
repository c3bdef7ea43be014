"""freertos_kernel, in a project with its own start-up code and linker script."""
import os
import subprocess
import tempfile
import unittest
from pathlib import Path

import firmware

HERE = Path(__file__).resolve().parent
BUILD = Path(os.environ["MOTTE_TEST_BUILD"])
NTZ = "GCC_ARM_CM33_NTZ_NONSECURE"


def cmake(*arguments):
    return subprocess.run(["cmake", *arguments], stdout=subprocess.PIPE, stderr=subprocess.STDOUT,
                          text=True)


def configure(folder, port, heap="4", cflags="", *options):
    return cmake("-S", HERE, "-B", folder, "-G", "Ninja", f"-DFREERTOS_PORT={port}",
                 f"-DCMAKE_TOOLCHAIN_FILE={firmware.ROOT}/cmake/arm-none-eabi.cmake",
                 f"-DFREERTOS_HEAP={heap}", f"-DCMAKE_C_FLAGS={cflags}", *options)


def build(name, *settings):
    folder = BUILD / name
    done = configure(folder, *settings)
    if done.returncode == 0:
        done = cmake("--build", folder)
    assert done.returncode == 0, done.stdout
    return folder


def run(*images, case="plain"):
    return firmware.run(firmware.ROOT / "scripts/run-qemu", "mps2-an505", *images, "--",
                        "-semihosting-config", f"arg={case}", timeout=60)


def build_plain(heap="4"):
    """Without optimisation or --gc-sections, so whatever a linked file names has to exist."""
    return build("plain", NTZ, heap, "-DWRAP_SYSTICK")


def build_secure():
    return build("secure", "GCC_ARM_CM33_SECURE")


class Runs(unittest.TestCase):
    def check_passes(self, *images, **options):
        self.assertEqual(run(*images, **options), (0, "PASS\n"))

    def test_each_heap_with_a_wrapped_tick_handler(self):
        for heap in (HERE / "own_heap.c", "3", "1", "2", "4"):
            with self.subTest(heap=heap):
                self.check_passes(build_plain(heap) / "alone")

    def test_under_secure_firmware_that_is_not_ours(self):
        self.check_passes(build_secure() / "secure", build_plain() / "nonsecure",
                          case="without_secure_stacks")

    def test_misuse_is_reported_through_the_projects_console(self):
        status, output = run(build_plain() / "alone", case="misuse")
        self.assertEqual(status, 70)
        self.assertRegex(output, r'(?s)task "collector".*critical section')

    def test_mpu_and_heap_regions(self):
        folder = build("mpu", NTZ, "5", "-DconfigENABLE_MPU=1",
                       "-DCMAKE_EXE_LINKER_FLAGS=-Wl,--gc-sections")
        self.check_passes(folder / "alone")

    def test_secure_and_nonsecure_pair(self):
        secure = build_secure()
        cflags = "-O2 -DconfigENABLE_TRUSTZONE=1 " + os.environ.get("MOTTE_TEST_CFLAGS", "")
        folder = build("pair", "GCC_ARM_CM33_NONSECURE", "4", cflags,
                       f"-DENTRIES={secure}/entries.o")
        self.check_passes(secure / "secure", folder / "nonsecure")


class Mistakes(unittest.TestCase):
    def check_refused(self, words, *settings):
        with tempfile.TemporaryDirectory() as folder:
            done = configure(folder, *settings)
            if done.returncode == 0:
                done = cmake("--build", folder, "--parallel", "1")
        self.assertNotEqual(done.returncode, 0)
        self.assertIn(words, " ".join(done.stdout.split()))

    def test_other_port(self):
        self.check_refused("FREERTOS_PORT is 'GCC_ARM_CM4F'", "GCC_ARM_CM4F")

    def test_unknown_heap(self):
        self.check_refused("FREERTOS_HEAP is '6'", NTZ, "6")

    def test_no_freertos_config(self):
        self.check_refused("needs the target freertos_config", NTZ, "4", "", "-DWITHOUT_CONFIG=1")

    def test_trustzone_in_a_port_without_it(self):
        self.check_refused("has no secure stacks", NTZ, "4", "-DconfigENABLE_TRUSTZONE=1")


if __name__ == "__main__":
    unittest.main()
