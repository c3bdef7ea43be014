"""test_boot.py LAYOUT: good and bad images on QEMU. Its log shows whether non-secure code ran."""
import os
import re
import struct
import subprocess
import sys
import unittest
from pathlib import Path

import firmware
from images import Image, counter, flipped, new_key, patched

LAYOUT = sys.argv.pop(1)
BUILD = Path(os.environ["MOTTE_TEST_BUILD"])
KEY = BUILD / "development-key.pem"
SLOT, SLOT_SIZE = 0x200000, 0x200000
RUNS = "the application runs\n"
REFUSED = 3 if LAYOUT == "secure-kernel" else 70


class Boot(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.script = firmware.build(Path(__file__).with_name("app"), BUILD, layout=LAYOUT)
        cls.body = (BUILD / "signed_nonsecure.bin").read_bytes()
        cls.good = (BUILD / "signed_nonsecure_signed.bin").read_bytes()

    def boot(self, image):
        """Returns the status, the output, and whether any non-secure instruction ran."""
        (BUILD / "slot").write_bytes(image)
        loader = ["-device", f"loader,file={BUILD}/slot,addr={SLOT},force-raw=on"] if image else []
        status, output = firmware.run(firmware.ROOT / "scripts/run-qemu", "mps2-an505",
                                      BUILD / "signed_secure.elf", "--", *loader, "-d", "in_asm",
                                      "-dfilter", "0..0xFFFFFFF,0x20000000..0x2FFFFFFF", "-D",
                                      BUILD / "log", timeout=120)
        return status, output, (BUILD / "log").stat().st_size > 0

    def assert_runs(self, image):
        self.assertEqual(self.boot(bytes(image)), (0, RUNS, True))

    def assert_refused(self, image, cause):
        status, output, ran = self.boot(bytes(image))
        self.assertRegex(output,
                         f"^motte: refused: the non-secure image (.*{cause}.*)\nhook: \\1\n")
        self.assertEqual((status, ran), (REFUSED, False), output)
        if LAYOUT == "secure-kernel":
            self.assertRegex(output, "2[01] after, 0 missed")
        return output

    def planning(self, plan):
        return Image(self.body.replace(b"plan:-", b"plan:" + plan), KEY)

    def test_the_build_runs_its_signed_image(self):
        self.assertEqual(firmware.run(self.script), (0, RUNS))

    def test_an_image_signed_elsewhere_runs(self):
        self.assert_runs(Image(self.body, KEY))

    def test_an_absent_image_is_refused(self):
        self.assert_refused(b"", "absent")

    def test_an_unsigned_image_is_refused(self):
        self.assert_refused(self.body, "never signed")
        self.assert_refused(bytes(1024) + self.body, "never signed")

    def test_a_changed_image_is_refused(self):
        for offset in (20, 500, 1024 + 4, 1024 + len(self.body) - 1, 1024 + len(self.body) + 9):
            self.assert_refused(flipped(self.good, offset), "changed after it was signed")

    def test_a_truncated_image_is_refused(self):
        self.assert_refused(self.good[:len(self.good) // 2], "truncated")
        self.assert_refused(self.good[:-8], "wrong signature")

    def test_another_keys_image_is_refused(self):
        self.assert_refused(Image(self.body, new_key(BUILD / "other.pem")),
                            "not signed by the trusted key")

    def test_another_key_under_the_trusted_keys_name_is_refused(self):
        forged = Image(self.body, new_key(BUILD / "other.pem"))
        forged.key_hash = Image(self.body, KEY).key_hash
        output = self.assert_refused(forged, "wrong signature")
        if LAYOUT == "secure-kernel":
            before, spare = map(int,
                                re.search(r"beats: (\d+) before.*stack: (\d+)", output).groups())
            print(f"{before} protected beats during the check; {spare} bytes of stack to spare")
            self.assertGreater(before, 100)
            self.assertGreater(spare, 512)

    def test_the_counter_may_equal_its_floor_and_not_be_less(self):
        self.assert_runs(Image(self.body, KEY, [counter(5)]))
        self.assert_refused(Image(self.body, KEY, [counter(4)]), "rolled back")
        self.assert_refused(Image(self.body, KEY, []), "rolled back")

    def test_b9_no_size_leads_out_of_the_slot(self):
        for size in (SLOT_SIZE - 1024, SLOT_SIZE, 0x10000000 - SLOT, 2**32 - 1024):
            self.assert_refused(patched(self.good, 12, struct.pack("<I", size)),
                                "larger than its slot")

    def test_b9_a_signed_image_may_start_only_in_its_own_bytes(self):
        past_the_end = struct.pack("<I", SLOT + 1024 + len(self.body) | 1)
        for image in (Image(patched(self.body, 4, past_the_end),
                            KEY), Image(patched(self.body, 0, struct.pack("<I", 0x38001000)),
                                        KEY), Image(self.body, KEY, header_size=512),
                      Image(self.body[:4] + struct.pack("<I", SLOT + 1024 + 1), KEY)):
            self.assert_refused(image, "linked for another address")

    if LAYOUT == "secure-kernel":

        def test_a_restart_runs_an_unchanged_image(self):
            status, output, _ = self.boot(bytes(self.planning(b"r")))
            self.assertEqual((status, output.count(RUNS)), (4, 2), output)

        def test_b9_a_restart_refuses_an_image_that_changed_after_its_check(self):
            status, output, _ = self.boot(bytes(self.planning(b"c")))
            self.assertEqual((status, output.count(RUNS)), (REFUSED, 1), output)
            self.assertRegex(output, "(?s)changed after it was signed.* 0 missed")
    else:

        def test_an_image_that_would_be_refused_fails_its_build(self):
            def build(counter):
                keywords = f"SIGNING_KEY;{KEY};SECURITY_COUNTER;{counter};MIN_SECURITY_COUNTER;5"
                return subprocess.run([
                    firmware.ROOT / "scripts/build-firmware",
                    Path(__file__).with_name("app"), BUILD,
                    f"-DKEYWORDS={keywords}"
                ], env={**os.environ, "LAYOUT": LAYOUT}, capture_output=True, text=True)

            self.addCleanup(subprocess.run, ["cmake", "-UKEYWORDS", BUILD],
                            stdout=subprocess.DEVNULL)
            for _ in range(2):  # the first failure must not leave a build that looks done
                failed = build(4)
                self.assertNotEqual(failed.returncode, 0)
                self.assertIn("too low (4, not 5)", failed.stderr)
            self.assertIn("security counter 6", build(6).stderr)


if __name__ == "__main__":
    unittest.main()
