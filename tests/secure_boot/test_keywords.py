"""Keywords of motte_add_firmware that would leave a firmware less protected than it looks."""
import os
import subprocess
import unittest
from pathlib import Path

from firmware import ROOT
from images import new_key, openssl

BUILD = Path(os.environ["MOTTE_TEST_BUILD"])
KEY = BUILD / "key.pem"


def configure(keywords):
    (BUILD / "app").mkdir(parents=True, exist_ok=True)
    (BUILD / "app/main.c").write_text("int main(void) { return 0; }\n")
    (BUILD / "app/CMakeLists.txt").write_text(
        "cmake_minimum_required(VERSION 3.21)\nproject(app C ASM)\nfind_package(Motte REQUIRED)\n"
        f"motte_add_firmware(app {keywords} NONSECURE_SOURCES main.c)\n")
    done = subprocess.run([
        "cmake", "-S", BUILD / "app", "-B", BUILD / "out", "-G", "Ninja",
        f"-DCMAKE_TOOLCHAIN_FILE={ROOT}/cmake/arm-none-eabi.cmake", f"-DMotte_DIR={ROOT}/cmake",
        f"-DMOTTE_TOOL={os.environ['MOTTE_TOOL']}"
    ], capture_output=True, text=True)
    return done.returncode, " ".join(done.stderr.split())


class Keywords(unittest.TestCase):
    def setUp(self):
        BUILD.mkdir(parents=True, exist_ok=True)
        new_key(KEY)

    def test_mistakes_stop_the_build(self):
        key = f'SIGNING_KEY "{KEY}"'
        for keywords, complaint in (('SIGNING_KEY ""',
                                     "cannot use 'SIGNING_KEY'"), ("SIGNING_KEY ${unset}",
                                                                   "cannot use 'SIGNING_KEY'"),
                                    (f'{key} MIN_SECURITY_COUNTER ""',
                                     "cannot use 'MIN_SECURITY_COUNTER'"),
                                    ("SIGNING_KEY missing.pem", "missing.pem: error: cannot read"),
                                    ("SIGNING_KEY main.c",
                                     "not a key"), (f"{key} LAYOUT single-image",
                                                    "SIGNING_KEY needs a secure world"),
                                    ("VAULT LAYOUT single-image", "VAULT needs a secure world"),
                                    ("MIN_SECURITY_COUNTER 3",
                                     "needs a SIGNING_KEY"), (f"{key} MIN_SECURITY_COUNTER 010",
                                                              "must be a number"),
                                    (f"{key} MIN_SECURITY_COUNTER 0x100000000", "must be a number"),
                                    (f"{key} SECURITY_COUNTER 4294967296",
                                     "must be a number"), ("SECURE_IMAGE s.elf",
                                                           "needs an IMPORT_LIBRARY"),
                                    ("SECURE_IMAGE s.elf IMPORT_LIBRARY s.o VAULT",
                                     "VAULT cannot change a SECURE_IMAGE"),
                                    ("SHIP_TO .", "a folder of its own")):
            with self.subTest(keywords):
                status, said = configure(keywords)
                self.assertNotEqual(status, 0)
                self.assertIn(complaint, said)

    def test_a_public_key_is_trusted_and_signing_is_left_to_its_owner(self):
        header = BUILD / "out/app_partition/motte_boot_key.h"
        self.assertEqual(configure(f'SIGNING_KEY "{KEY}"'), (0, ""))
        trusted = header.read_text()
        header.unlink()

        (BUILD / "public.pem").write_bytes(openssl("pkey", "-in", KEY, "-pubout"))
        status, said = configure(f'SIGNING_KEY "{BUILD}/public.pem"')
        self.assertEqual((status, header.read_text()), (0, trusted))
        self.assertIn("Sign app_nonsecure.bin elsewhere, and flash the result at 0x00200000", said)


if __name__ == "__main__":
    unittest.main()
