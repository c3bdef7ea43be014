"""scripts/flash and its merge, with stand-ins for the four tools. No real tool is run."""
import os
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

from firmware import ROOT

END = ":00000001FF\n"


def record(kind, offset, data):
    body = bytes([len(data), offset >> 8, offset & 0xFF, kind]) + data
    return f":{body.hex().upper()}{-sum(body) & 0xFF:02X}\n"


def data_at(address, data=b"\x01\x02\x03\x04"):
    return record(4, 0, (address >> 16).to_bytes(2, "big")) + record(0, address & 0xFFFF, data)


class Flash(unittest.TestCase):
    def setUp(self):
        self.folder = Path(tempfile.mkdtemp(prefix="flash test "))
        self.addCleanup(shutil.rmtree, self.folder)
        for name in ("cmake", "mktemp", "rm", "basename", "dirname", "cat"):
            tool = shutil.which(name, path=os.defpath) or shutil.which(name)
            (self.folder / name).symlink_to(tool)

    def install(self, *names, status=0):
        """Each stand-in prints its command line and the files that it is given."""
        for name in names:
            (self.folder / name).write_text(
                f'#!/bin/sh\necho {name} "$@"\n'
                f'for word; do [ ! -f "$word" ] || cat "$word"; done\nexit {status}\n')
            (self.folder / name).chmod(0o755)

    def flash(self, *texts, flasher=""):
        files = [self.folder / f"part {index}.hex" for index in range(len(texts))]
        for file, text in zip(files, texts):
            file.write_text(text)
        return subprocess.run([ROOT / "scripts/flash", *files], capture_output=True, text=True,
                              env={"PATH": str(self.folder), "FLASHER": flasher})

    def assert_refused(self, done, reason):
        self.assertEqual((done.returncode, done.stdout), (2, ""))
        self.assertIn(reason, done.stderr)

    def test_the_first_tool_that_is_installed_is_used(self):
        for name, command in (
                ("JLinkExe", r"(?s)-device LPC55S69_M33_0 .*\nloadfile \".*hex\"\n"),
                ("LinkServer", r"flash LPC55S69:LPCXpresso55S69 load .*hex\n"),
                ("probe-rs", r"(?s)download --chip LPC55S69JBD100 .*\nprobe-rs reset"),
                ("pyocd", r"flash --target lpc55s69 --erase sector .*hex\n")):
            self.install(name)
            done = self.flash(data_at(0) + END)
            self.assertEqual(done.returncode, 0, done.stderr)
            self.assertTrue(done.stdout.startswith(name))
            self.assertRegex(done.stdout, command)
        self.assertRegex(self.flash(data_at(0) + END, flasher="LinkServer").stdout, "^LinkServer")

    def test_a_missing_or_unknown_tool_is_named(self):
        self.assert_refused(self.flash(data_at(0) + END), "none of these is on PATH")
        self.assert_refused(self.flash(data_at(0) + END, flasher="pyocd"), "is not installed")
        self.assert_refused(self.flash(data_at(0) + END, flasher="cat"), "is none of these")

    def test_the_tools_failure_is_passed_on(self):
        self.install("probe-rs", status=3)
        done = self.flash(data_at(0) + END)
        self.assertEqual(done.returncode, 3)
        self.assertNotIn("reset", done.stdout)

    def test_images_are_joined_at_the_alias_at_0(self):
        self.install("pyocd")
        start = record(5, 0, b"\x10\x00\x01\x01")
        in_segment = record(2, 0, b"\x90\x00") + record(0, 0xD7FC, b"last")
        done = self.flash(data_at(0x10000000) + data_at(0x1003F000) + start + END,
                          (in_segment + END).replace("\n", "\r\n"))
        self.assertEqual(done.stdout.split("\n", 1)[1],
                         data_at(0) + data_at(0x3F000) + data_at(0x9D7FC, b"last") + END)

    def test_nothing_reaches_the_protected_pages(self):
        self.install("pyocd")
        for address in (0x9D7FD, 0x9D800, 0x1009E400, 0x20000000, 0x30000000):
            self.assert_refused(self.flash(data_at(0) + END, data_at(address) + END), "0x9D800")

    def test_a_broken_file_is_refused(self):
        self.install("pyocd")
        longer_than_it_says = ":04D7FC00" + "00" * 8 + "29\n"
        for text, reason in (("\x7fELF", "no Intel HEX"), (data_at(0), "cut short"),
                             ("", "cut short"), (END, "no data"), (":00\n" + END, "cannot read"),
                             (data_at(0x90000) + longer_than_it_says + END, "cannot read"),
                             (record(4, 0, b"") + END, "cannot read")):
            self.assert_refused(self.flash(text), reason)
        self.assert_refused(self.flash(data_at(0x10000002) + END, data_at(0) + END), "overlaps")
        self.assert_refused(self.flash(), "give the .hex file")


if __name__ == "__main__":
    unittest.main()
