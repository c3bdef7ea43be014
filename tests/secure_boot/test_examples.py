"""The examples of secure boot, operation protection and firmware protection."""
import os
import shutil
import unittest
from pathlib import Path

import firmware

BUILD = Path(os.environ["MOTTE_TEST_BUILD"])
EXAMPLES = firmware.ROOT / "examples"


class Examples(unittest.TestCase):
    def check(self, script, status, pattern):
        ended, output = firmware.run(script)
        self.assertRegex(output, "(?s)" + pattern)
        self.assertEqual(ended, status, output)

    def test_secure_boot(self):
        self.check(
            firmware.build(EXAMPLES / "secure_boot", BUILD / "boot"), 0,
            r"running, as signed.*refused: .* changed after.*still running.*\(3\)")

    def test_guarded_output(self):
        self.check(
            firmware.build(EXAMPLES / "guarded_output", BUILD / "guarded"), 0,
            r"obeyed, +valve open.*obeyed, +valve shut(.*refused, valve shut){3}.*out after 5"
        )

    def test_an_application_builds_from_the_shipment_alone_and_cannot_read_it(self):
        example = EXAMPLES / "firmware_protection"
        for folder in ("vendor", "shipment"):
            shutil.rmtree(BUILD / folder, ignore_errors=True)
        shutil.copytree(example / "vendor", BUILD / "vendor")
        (BUILD / "vendor/out").mkdir()
        (BUILD / "vendor/out/run-script.txt").touch()  # a secure image alone has nothing to run
        firmware.build(BUILD / "vendor", BUILD / "vendor/out")
        shutil.move(BUILD / "vendor/out/shipment", BUILD / "shipment")
        shutil.rmtree(BUILD / "vendor")

        self.assertEqual(sorted(os.listdir(BUILD / "shipment")),
                         ["sensor.h", "sensor_secure.elf", "sensor_secure_implib.o"])
        self.assertNotIn(b"calibration", (BUILD / "shipment/sensor_secure.elf").read_bytes())
        script = firmware.build(example / "application", BUILD / "customer",
                                options=[f"-DSHIPMENT={BUILD}/shipment"])
        self.assertNotIn("warning", (BUILD / "customer/build.log").read_text())
        self.check(script, 70,
                   r"2000 22757 millidegrees.*read or write secure memory.*address: 0x10000000")


if __name__ == "__main__":
    unittest.main()
