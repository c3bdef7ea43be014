"""Flash and RAM sizes, from a linker map and the debug information."""
import re
import subprocess
from pathlib import Path
from typing import Dict

# As for the peers, start-up code and the C library are left out. So are fault reports, which the
# peers do not have: decoding, text and console.
NOT_COUNTED = re.compile(
    r"/(libc|boards|chips|runtime)/|/armv8m/(startup|fault|access)\.c|/freertos/faults\.c|"
    r"/secure/(boot|image|services|caller)\.c|/stacks/handover\.c|motte_partition\.c|"
    r"size_app\.c|\.a\(")

# The same, where it shares a file with code that counts: the jump to the non-secure reset handler
# with the zeroes that it loads, and a question that only a fault report asks.
SECTIONS_NOT_COUNTED = (".text.motte_enter_nonsecure", ".rodata.motte_zeroes",
                        ".text.motte_stacks_are_exhausted")


def flash(map_file: Path) -> Dict[str, int]:
    """The bytes of code, constants and initialised data that each of Motte's sources adds."""
    text = map_file.read_text()
    sizes: Dict[str, int] = {}
    for name, size, origin in re.findall(
            r"^ (\.(?:text|rodata|data|motte_flags|gnu\.sgstubs)\S*)\s+0x\w+\s+0x(\w+) (.+)$",
            text[text.index("Linker script and memory map"):], re.MULTILINE):
        if (".c.obj" in origin and not NOT_COUNTED.search(origin)
                and name not in SECTIONS_NOT_COUNTED):
            sizes[name] = sizes.get(name, 0) + int(size, 16)
    return sizes


def veneers(image: Path) -> int:
    """Eight bytes for each entry function that counts."""
    symbols = subprocess.run(["arm-none-eabi-nm", image], check=True, text=True,
                             capture_output=True).stdout
    return 8 * len(re.findall(r"__acle_se_motte_secure_(?:switch|request)$", symbols, re.MULTILINE))


def structures(image: Path) -> Dict[str, int]:
    """The size of each structure, by its tag."""
    info = subprocess.run(["arm-none-eabi-readelf", "--debug-dump=info", image], check=True,
                          text=True, capture_output=True).stdout
    return {name: int(size) for name, size in re.findall(
        r"DW_TAG_structure_type\)\n.*DW_AT_name.*: (\w+)\n.*DW_AT_byte_size\s*: (\d+)", info)}
