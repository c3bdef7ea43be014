"""Every name of FreeRTOS's API, from the list in the folder `shared` beside the repository."""

import csv
import os
import re
import sys
import unittest
from pathlib import Path

import firmware
from compiler import EVERYTHING, HERE, ROOT, compile_text

INVENTORY = ROOT.parent / "shared/freertos-api.tsv"
HEADERS = ["FreeRTOS.h", "atomic.h", "event_groups.h", "message_buffer.h", "semphr.h"]
SECURE_HEADERS = ["secure_heap.h", "secure_port_macros.h"]

# These exist only with a switch that is refused.
REFUSED = {"portRAISE_PRIVILEGE", "vApplicationGenerateTaskRandomPacKey"}


def rows(*kinds):
    with INVENTORY.open() as file:
        return [row for row in csv.DictReader(file, delimiter="\t")
                if row["kind"] in kinds and row["name"] not in REFUSED]


def read(*patterns):
    return "\n".join(file.read_text() for pattern in patterns for file in ROOT.glob(pattern))


def words(text):
    return set(re.findall(r"\w+", re.sub(r"/\*.*?\*/", "", text, flags=re.DOTALL)))


def mention_all(headers, secure):
    """C that needs each name, and the address of each that is not a macro."""
    text, addresses = "".join(f'#include "{header}"\n' for header in headers), ""
    for number, row in enumerate(rows("type", "constant", "function-like")):
        name = row["name"]
        if row["header"].startswith("secure") != secure:
            continue
        if row["kind"] == "type":
            text += f"typedef {name} type{number};\n"
        elif row["kind"] == "constant":
            text += f"#ifndef {name}\nenum {{ constant{number} = {name} }};\n#endif\n"
        else:
            addresses += f"#ifndef {name}\n(void (*)(void)){name},\n#endif\n"
    return text + f"void (*const volatile addresses[])(void) = {{\n{addresses}}};\n"


class Inventory(unittest.TestCase):
    def test_every_name_compiles_and_links(self):
        app = Path(os.environ["MOTTE_TEST_BUILD"]) / "app"
        app.mkdir(parents=True, exist_ok=True)
        switches = "".join("#define {} {}\n".format(*f"{flag[2:]}=1".split("=")[:2])
                           for flag in EVERYTHING)
        (app / "FreeRTOSConfig.h").write_text(switches + (HERE / "FreeRTOSConfig.h").read_text())
        (app / "main.c").write_text(mention_all(HEADERS, secure=False) +
                                    "int main(void) { return addresses[0] == 0; }\n")
        (app / "CMakeLists.txt").write_text(
            "cmake_minimum_required(VERSION 3.21)\nproject(names C ASM)\n"
            "find_package(Motte REQUIRED)\nmotte_add_firmware(names NONSECURE_SOURCES main.c)\n")
        script = firmware.build(app, app.parent / "build", layout="single-image", cflags="-O0")
        self.assertEqual(firmware.run(script)[0], 0)

    def test_every_secure_name_compiles(self):
        self.assertIsNone(compile_text(mention_all(SECURE_HEADERS, secure=True), "-mcmse"))

    def test_every_call_is_made_by_the_api_suite(self):
        called = words(read("tests/api/*.c"))
        self.assertEqual([row["name"] for row in rows("function-like")
                          if row["name"] not in called and "secure" not in row["header"]], [])

    def test_every_trace_macro_is_seen_to_fire_or_documented(self):
        seen = {f"trace{name}" for name in re.findall(r"FIRED\w*\((\w+)", read("tests/api/*.c"))}
        self.assertEqual({row["name"] for row in rows("hook") if row["name"].startswith("trace")}
                         - seen - words(read("docs/migrating.md")), set())

    def test_every_switch_and_hook_is_read_or_documented_to_have_no_effect(self):
        code = read(*(f"{folder}/**/*.[chS]" for folder in (
            "include", "freertos", "kernel", "syscall", "arch", "secure", "libc", "runtime")))
        code = re.sub(r"#ifndef (\w+)\n#define \1\b|#undef \w+", "", code)  # defaults are no use
        idle = read("docs/configuration.md").partition("### Without effect")[2].split("\n#")[0]
        names = {row["name"] for row in rows("config", "hook")
                 if not row["name"].startswith("trace")}
        overridable = {row["name"] for row in rows("function-like")}
        self.assertEqual(names - overridable - words(code) - words(idle), set())


if __name__ == "__main__":
    if not INVENTORY.exists():
        print(f"skipped: there is no {INVENTORY}")
        sys.exit(77)
    unittest.main()
