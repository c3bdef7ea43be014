"""Runs clang-tidy on C files, with -Wall -Wextra -Wconversion -Werror on the product's.

A firmware source means something only with a layout and a configuration. So this configures a few
builds that between them use every source, and takes each file's commands from those. Tests that no
such build has are checked as part of the application in their folder, or for the host."""
import json
import os
import shlex
import subprocess
import sys
from concurrent.futures import Executor, ThreadPoolExecutor
from pathlib import Path
from typing import Dict, List, Sequence, Tuple

ROOT = Path(__file__).resolve().parents[1]
WORK = ROOT / "build/lint"
STRICT = ["-Wall", "-Wextra", "-Wconversion", "-Werror"]
GCC_ONLY = ("-mgeneral-regs-only", "-fno-lto")
NEWLIB, PICOLIBC = "/usr/include/newlib", "/usr/lib/picolibc/arm-none-eabi/include"
AN505 = "mps2-an505"

Command = Tuple[str, ...]


def configure(source: Path, name: str, options: Sequence[str]) -> Dict[Path, List[Command]]:
    """Returns the compiler arguments of each file in a build; nothing if it cannot stand alone."""
    build = WORK / name
    done = subprocess.run(["cmake", "-S", source, "-B", build, "-G", "Ninja", *options,
                           "-DCMAKE_EXPORT_COMPILE_COMMANDS=ON"], capture_output=True)
    commands: Dict[Path, List[Command]] = {}
    if done.returncode == 0:
        for entry in json.loads((build / "compile_commands.json").read_text()):
            words = shlex.split(entry["command"])
            arguments = [word for word in words[1:words.index("-o")] if word not in GCC_ONLY]
            if "arm-none-eabi" in words[0]:
                arguments += ["--target=arm-none-eabi", "-isystem", NEWLIB,
                              "-fshort-enums", "-U__INT32_TYPE__", "-D__INT32_TYPE__=long",
                              "-U__UINT32_TYPE__", "-D__UINT32_TYPE__=unsigned long",
                              # The analyser of Clang 14 crashes on cmse_nsfptr_create.
                              "-D__builtin_bit_cast(type, value)=((type)(value))"]
            commands.setdefault(Path(entry["file"]), []).append(tuple(arguments))
    return commands


def firmware(app: Path, board: str = AN505, layout: str = "") -> Dict[Path, List[Command]]:
    name = "-".join([*app.relative_to(ROOT).parts, board, layout])
    return configure(app, name, [
        f"-DCMAKE_TOOLCHAIN_FILE={ROOT}/cmake/arm-none-eabi.cmake", f"-DMotte_DIR={ROOT}/cmake",
        f"-DMOTTE_TOOL={os.environ.get('MOTTE_TOOL', ROOT / 'build/bin/motte')}",
        f"-DMOTTE_BOARD={board}", f"-DMOTTE_LAYOUT={layout}"])


def find_commands(files: Sequence[Path], pool: Executor) -> Dict[Path, List[Command]]:
    demo = ROOT / "examples/freertos_tzm"
    commands: Dict[Path, List[Command]] = {}
    for build in pool.map(firmware, (ROOT / "bench", demo), (AN505, AN505), ("", "secure-kernel")):
        for file, ways in build.items():
            commands.setdefault(file, []).extend(ways[:1])

    others = [file for file in files if file not in commands]
    apps = sorted({folder for file in others for folder in file.parents
                   if ROOT in folder.parents and is_firmware(folder)}, reverse=True)
    builds = [pool.submit(firmware, demo, AN505, "single-image"),
              pool.submit(configure, ROOT, "host", ["-DMOTTE_TESTS=ON"]),
              *(pool.submit(firmware, app) for app in apps),
              *(pool.submit(firmware, app, "lpcxpresso55s69")
                for app in (ROOT / "bench", ROOT / "examples/selftest", ROOT / "tests/boards/app"))]
    for done in builds if others else []:
        for file, ways in done.result().items():
            commands.setdefault(file, ways[:1])

    fallback = commands[ROOT / "kernel/task.c"][:1]
    commands[ROOT / "libc/picolibc.c"] = [
        tuple(PICOLIBC if word == NEWLIB else word for word in fallback[0])]
    return {file: commands.get(file) or folder_flags(file) or fallback for file in files}


def is_firmware(folder: Path) -> bool:
    build_file = folder / "CMakeLists.txt"
    return build_file.exists() and "_firmware(" in build_file.read_text()


def folder_flags(file: Path) -> List[Command]:
    """A file that a script compiles has its flags in the nearest compile_flags.txt, one a line."""
    for folder in file.parents:
        if (folder / "compile_flags.txt").exists():
            lines = (folder / "compile_flags.txt").read_text().splitlines()
            return [("-working-directory", str(folder), *lines)]
    return []


def tidy(job: Tuple[Path, Command]) -> str:
    file, arguments = job
    strict = [] if file.relative_to(ROOT).parts[0] == "tests" else STRICT
    done = subprocess.run(["clang-tidy", "--quiet", "--checks=clang-diagnostic-*", file, "--",
                           *arguments, *strict], capture_output=True, text=True)
    return (done.stdout or done.stderr) if done.returncode != 0 else ""


def main() -> None:
    files = [(ROOT / name).resolve() for name in sys.argv[1:]]
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        jobs = [(file, way) for file, ways in find_commands(files, pool).items() for way in ways]
        problems = set(pool.map(tidy, jobs)) - {""}
    sys.exit("".join(sorted(problems)) or 0)


if __name__ == "__main__":
    main()
