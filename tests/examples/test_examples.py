"""The two examples, as a user runs them."""
import os
import re
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

import firmware

BUILD = Path(os.environ["MOTTE_TEST_BUILD"])
EXAMPLES = firmware.ROOT / "examples"
TOGGLES = [(0.0, "green", "on"), (0.5, "blue", "on"), (1.0, "green", "off"), (1.5, "blue", "off"),
           (2.0, "green", "on"), (2.5, "blue", "on")]


def symbols(image):
    listing = subprocess.check_output(["arm-none-eabi-nm", "-S", image], text=True)
    return {name: range(int(start, 16), int(start, 16) + int(size, 16))
            for start, size, name in re.findall(r"^(\w+) (\w+) . (\S+)$", listing, re.M)}


class Demo(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        script = firmware.build(EXAMPLES / "freertos_tzm", BUILD / "demo")
        cls.status, cls.output = firmware.run(script, "-trace", "led_set_intensity", icount=7)

    def test_it_ends_well_with_both_counters_at_three(self):
        self.assertEqual(self.status, 0, self.output)
        self.assertIn("the core runs at 20000000 Hz", self.output)
        self.assertIn("the secure counter is 3 and the non-secure one 3", self.output)

    def test_the_leds_take_turns_and_each_toggles_once_a_second(self):
        lines = re.findall(r"^ *([\d.]+) s  (\w+) +LED (\w+)$", self.output, re.M)
        self.assertEqual([line[1:] for line in lines], [toggle[1:] for toggle in TOGGLES])
        for line, toggle in zip(lines, TOGGLES):
            self.assertAlmostEqual(float(line[0]) - float(lines[0][0]), toggle[0], delta=0.011)

    def test_each_line_tells_what_the_boards_led_does(self):
        lit, seen = {}, []
        for line in self.output.splitlines():
            led = re.search(r"USERLED(\d).*intensity: (\d+)%", line)
            if led:
                lit[int(led[1])] = led[2] != "0"
            elif re.search(r" LED (on|off)$", line):
                seen.append((lit[0], lit[1]))
        self.assertEqual(seen, [(1, 0), (1, 1), (0, 1), (0, 0), (1, 0), (1, 1)])


class FaultThroughMake(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        folder = Path(tempfile.mkdtemp(prefix="motte test "))
        cls.addClassCleanup(shutil.rmtree, folder)
        cls.app, cls.build = folder / "my app", folder / "my build"
        shutil.copytree(EXAMPLES / "secure_fault", cls.app)
        cls.done = cls.make_run()
        cls.secure = symbols(cls.build / "secure_fault_secure.elf")
        cls.nonsecure = symbols(cls.build / "secure_fault_nonsecure.elf")

    @classmethod
    def make_run(cls):
        # The tool is built already, and other tests are using it.
        command = ["make", "-C", firmware.ROOT, "--old-file=tool", "run", f"APP={cls.app}",
                   f"BUILD={cls.build}", f"TOOL={os.environ['MOTTE_TOOL']}", "ICOUNT=5"]
        return subprocess.run(command, stdin=subprocess.DEVNULL, capture_output=True, text=True,
                              timeout=800)

    def test_b4_the_read_is_stopped_and_explained(self):
        self.assertNotEqual(self.done.returncode, 0)
        self.assertIn("Error 70", self.done.stderr)
        report = re.search(r'^Reading the secret at (\w+) .*\n'
                           r'motte: FAULT in the non-secure world, task "snoop"\n'
                           r'  cause: +non-secure code tried to read or write secure memory.*\n'
                           r'  pc: +(\w+)\n +snoop at .*/my app/main\.c:\d+\n'
                           r'  address: \1\n +secret in secure_fault_secure\.elf\n'
                           r'  rule: +the address is secure', self.done.stdout, re.M)
        self.assertIsNotNone(report, self.done.stdout)
        self.assertIn(int(report[1], 16), self.secure["secret"])
        self.assertIn(int(report[2], 16), self.nonsecure["snoop"])
        self.assertNotIn("It is", self.done.stdout)

    def test_the_build_has_no_warning(self):
        self.assertNotIn("warning", self.done.stderr)

    def test_without_the_read_make_run_succeeds(self):
        main = self.app / "main.c"
        main.write_text(main.read_text().replace("(unsigned long)*secret", "0x600Dul"))
        done = self.make_run()
        self.assertEqual(done.returncode, 0, done.stderr)
        self.assertIn("It is 0x600d.", done.stdout)


if __name__ == "__main__":
    unittest.main()
