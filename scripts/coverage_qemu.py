"""Measures the coverage of arch/ and secure/ by the firmware suites, from QEMU's log of the code
that it translates. That is the code that ran, and the rest of a block that an exception cut short.

C is counted in lines and assembly in instructions. Either counts if any build links it, and is
covered if any build ran it."""
import argparse
import os
import re
import shutil
import subprocess
from collections import Counter, defaultdict
from pathlib import Path
from typing import Dict, Set, Tuple

ROOT = Path(__file__).resolve().parents[1]
FOLDERS = ("arch/", "secure/", "syscall/svc/", "syscall/gateway/")
SUITES = "^(secure|secure-mpu|switch-mpu|switch-secure-kernel|mpu.*|port|secure_kernel.*|vault.*)$"

Units = Dict[Tuple[str, str], bool]


def assembly_functions() -> Set[str]:
    """The debug information knows nothing of these."""
    return {name for folder in FOLDERS for file in (ROOT / folder).rglob("*.S")
            for name in re.findall(r"^(?:FUNCTION|ENTRY) (\w+)$", file.read_text(), re.MULTILINE)}


def gather(image: Path, ran: Set[int], assembly: Set[str], units: Units) -> None:
    listing = subprocess.run(["arm-none-eabi-objdump", "-dl", "--no-show-raw-insn", image],
                             check=True, text=True, capture_output=True).stdout
    function, file, line = "", "", ""
    repeats: Counter[str] = Counter()
    for text in listing.splitlines():
        if label := re.fullmatch(r"[0-9a-f]+ <(?:__acle_se_|__motte_assembly_)?(.+)>:", text):
            function, file, repeats = label[1], "", Counter()
        elif place := re.match(r"(/.+):(\d+)", text):
            file, line = os.path.relpath(place[1], ROOT), place[2]
        elif (step := re.match(r"\s*([0-9a-f]+):\t([a-z]\S*)\s*([^@#<\[]*)", text)) \
                and step[2] != "nop":
            if function in assembly:  # builds differ, so an instruction goes by its text
                words = step[2].split(".")[0] + re.sub(r"\b[0-9a-f]{6,}\b", "", step[3])
                repeats[words] += 1
                unit = (f"{function} (assembly)", f"{words} {repeats[words]}")
            elif file.startswith(FOLDERS):
                unit = (file, line)
            else:
                continue
            units[unit] |= int(step[1], 16) in ran


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("build", type=Path, help="a host build with tests")
    parser.add_argument("--suites", default=SUITES, help="an expression for ctest -R")
    args = parser.parse_args()

    for old in args.build.glob("test-firmware/*/blocks"):
        shutil.rmtree(old)
    subprocess.run(["ctest", "--test-dir", args.build, "-L", "suite", "-R", args.suites, "--quiet",
                    f"-j{os.cpu_count()}"], env={**os.environ, "MOTTE_TEST_BLOCKS": "1"},
                   check=True)

    units: Units = defaultdict(bool)
    for blocks in args.build.glob("test-firmware/*/blocks"):
        ran = {int(address, 16) for log in blocks.iterdir()
               for address in re.findall(r"^0x([0-9a-f]+):", log.read_text(), re.MULTILINE)}
        for image in blocks.parent.glob("*.elf"):
            gather(image, ran, assembly_functions(), units)

    names = sorted({name for name, _ in units})
    groups = {**{name: [name] for name in names},
              "all lines of C": [name for name in names if "/" in name],
              "all instructions of assembly": [name for name in names if "/" not in name]}
    for title, members in groups.items():
        marks = [covered for (name, _), covered in units.items() if name in members]
        print(f"{title:44} {sum(marks):5} of {len(marks):5} {100 * sum(marks) / len(marks):6.1f}%")


if __name__ == "__main__":
    main()
