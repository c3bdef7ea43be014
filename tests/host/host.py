"""Building the kernel for the simulated processor of this folder, and running cases on it."""

import os
import re
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[1]
sys.path.insert(0, str(ROOT / "tests/harness"))

from run_cases import problem  # noqa: E402

SANITIZERS = ["-fsanitize=address,undefined", "-fno-sanitize-recover=all"]
STEPS = "-fsanitize-coverage=trace-pc"
COVERAGE = ["--coverage", "-O0", "-w", "-includecoverage.h"]
PROCESSOR = [HERE / name for name in ("cpu.c", "context.c", "board.c", "trap.c")]


def files(*patterns):
    return [file for pattern in patterns for file in sorted(ROOT.glob(pattern))]


def product(flags):
    unwanted = "heap.c" if "-DTEST_LIBC_HEAP=1" in flags else "heap_libc.c"
    sources = files("kernel/*.c", "freertos/*.c", "runtime/report.c", "runtime/error_text.c")
    if "-DconfigENABLE_MPU=1" in flags:
        sources += files("syscall/*.c", "syscall/svc/calls.c")
    return [file for file in sources if file != ROOT / "freertos" / unwanted]


def is_current(output, command):
    """Whether the same command made `output`, and none of the files it read has changed since."""
    try:
        inputs = output.with_suffix(".d").read_text().replace("\\\n", " ").split(": ", 1)[1]
        return output.with_suffix(".command").read_text() == str(command) and all(
            (HERE / name).stat().st_mtime < output.stat().st_mtime for name in inputs.split())
    except OSError:
        return False


def build(folder, config, tests, flags, coverage=False, steps=True):
    """Links `tests` and the harness with the product. `config` has FreeRTOSConfig.h.

    Without `steps`, time passes and interrupts come only where code masks or unmasks. For
    coverage that holds for the product in any case: gcov works most counts out from others, and a
    task left in the middle of a function would spoil them."""
    folder = Path(folder)
    folder.mkdir(parents=True, exist_ok=True)
    common = [f"-I{config}", *(HERE / "compile_flags.txt").read_text().split(), "-g1", *flags]
    checks = [] if coverage else SANITIZERS
    stepping = [STEPS] if steps else []
    jobs = [(file, [*checks, "-O1"]) for file in PROCESSOR]
    jobs += [(file, [STEPS, "-O0"] if steps else [])
             for file in tests + files("tests/harness/main.c", "tests/harness/checks.c")]
    jobs += [(file, COVERAGE if coverage else checks + stepping)
             for file in product(flags)]

    def compile_one(job):
        source, options = job
        output = folder / "-".join(source.relative_to(ROOT).with_suffix(".o").parts)
        if source.name == "access.c":
            options = [*options, *checks]
        command = ["gcc", *common, *options, "-MMD", "-c", str(source), "-o", str(output)]
        if not is_current(output, command):
            output.unlink(missing_ok=True)
            if subprocess.run(command, cwd=HERE).returncode != 0:
                return None
            output.with_suffix(".command").write_text(str(command))
        return output

    with ThreadPoolExecutor(2) as pool:
        objects = list(pool.map(compile_one, jobs))
    if None in objects:
        sys.exit("the build failed")
    program = folder / "program"
    runtime = ["--coverage"] if coverage else [*checks, "-static-libasan", "-static-libubsan"]
    subprocess.run(["gcc", *runtime, *objects, "-o", program], check=True)
    return program


def run(program, name, timeout=120, **environment):
    """Returns the exit status, or None if the case did not end, and all output."""
    try:
        done = subprocess.run([program], env={**os.environ, "TEST_CASE": name, **environment},
                              stdout=subprocess.PIPE, stderr=subprocess.STDOUT, timeout=timeout)
        return done.returncode, done.stdout.decode(errors="replace")
    except subprocess.TimeoutExpired as late:
        return None, (late.stdout or b"").decode(errors="replace")


def run_cases(program, only=""):
    """Returns whether all passed."""
    listing = run(program, "list")[1]
    cases = [case for case in re.findall(r"^CASE\t(\w+)\t(\d+)\t(.*)$", listing, re.MULTILINE)
             if re.search(only, case[0])]
    failed = 0
    for name, expected_status, pattern in cases:
        status, output = run(program, name)
        wrong = problem(status, output, int(expected_status), pattern)
        if wrong:
            failed += 1
            print(f"--- {name}: {wrong}\n{output[:3000]}", flush=True)
    print(f"{len(cases) - failed} of {len(cases)} cases pass" if cases else listing)
    return bool(cases) and failed == 0
