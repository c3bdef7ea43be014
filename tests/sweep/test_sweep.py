"""Runs the interrupt sweep of sweep.c, and checks that it really came at every instruction.

QEMU traces one quiet round. The interrupt of round k must then have found the processor at
instruction k of that trace, or further on where it was masked. Each masked stretch has an exact hit
at both ends, with as many rounds between them as instructions, so none of those was skipped."""
import itertools
import os
import re
import subprocess
import sys
from pathlib import Path

import firmware

BUILDS = {  # layout, flags, and functions that the path must go through
    "plain": ("", "", {"motte_secure_switch"}),
    "mpu": ("", "-DconfigENABLE_MPU=1", {"motte_secure_switch", "SVC_Handler"}),
    "secure-kernel": ("secure-kernel", "", {"motte_gateway"}),
}
SWEEPS = ["i8_interrupt_wakes_an_urgent_task", "i8_interrupt_wakes_the_same_tasks",
          "i1_secure_interrupt_wakes_an_urgent_task"]
VENEERS = range(0x100FF000, 0x10100000)


def run(script, case, *options):
    status, output = firmware.run(script, "-semihosting-config", f"arg={case}", *options)
    if status != 0 or not output.endswith("PASS\n"):
        sys.exit(f"{case}: status {status} after {output.count(chr(10))} lines\n{output[-600:]}")
    return output


def function_names(build):
    """By address. QEMU's own are wrong for the first instruction of each."""
    listing = subprocess.check_output(["arm-none-eabi-nm", "-S", *build.glob("*.elf")], text=True)
    return {int(start, 16) + offset: name.removeprefix("__acle_se_")
            for start, size, name in re.findall(r"^(\w+) (\w+) [TtW] (\S+)$", listing, re.M)
            for offset in range(0, int(size, 16), 2)}


def trace_path(script, build):
    """The address and function of each instruction in the last round's path."""
    log, names = build / "trace.log", function_names(build)
    run(script, "quiet_rounds", "-singlestep", "-d", "exec,nochain", "-D", log)
    steps = []
    for line in log.read_text().splitlines():
        step = re.match(r"Trace .*\[\w+/(\w+)/", line)
        if step:
            steps.append((int(step[1], 16), names.get(int(step[1], 16))))
        elif line.startswith(("Stopped execution", "cpu_io_recompile")):
            steps.pop()  # it is logged again when it does run
    log.unlink()
    start = next(step for step in steps if step[1] == "path")
    steps = steps[len(steps) - 1 - steps[::-1].index(start):]
    return list(itertools.takewhile(lambda step: step[1] != "path_end", steps))


def check_hits(case, trace, hits):
    path = [address for address, _ in trace]
    # SG is not in the trace, and takes no time.
    hits = [pc + 4 if pc in VENEERS and pc % 8 == 0 else pc for pc in hits]
    if path[0] not in hits or len(hits) - hits.index(path[0]) < len(path):
        sys.exit(f"{case}: {len(hits)} rounds do not span the {len(path)} instructions of the path")
    hits = hits[hits.index(path[0]):][:len(path)]

    # One that goes ahead of a pending switch finds a task just past its last instruction.
    last_run = {address: k for k, address in enumerate(path)}
    for k, pc in enumerate(hits):
        later = max(last_run.get(pc - size, -2) for size in (0, 2, 4)) >= k - 1
        if not later or (k == len(path) - 1 and pc != path[k]):
            sys.exit(f"{case}: round {k} was due at {path[k]:#x} in {trace[k][1]}, not {pc:#x}")
    exact = [pc == due for pc, due in zip(hits, path)]
    longest = max(len(list(same)) * (not hit) for hit, same in itertools.groupby(exact))
    print(f"{case}: {len(path)} offsets, {sum(exact)} taken at once, "
          f"the rest after at most {longest} masked instructions")
    if longest > len(path) / 5:
        sys.exit(f"{case}: the rounds are out of step with the trace")


def main():
    layout, flags, functions = BUILDS[sys.argv[1]]
    build = Path(os.environ["MOTTE_TEST_BUILD"])
    script = firmware.build(Path(__file__).parent, build, layout=layout, cflags=flags)
    trace = trace_path(script, build)
    missing = (functions | {"PendSV_Handler", "SysTick_Handler"}) - {name for _, name in trace}
    if missing:
        sys.exit(f"the path does not go through {missing}")
    for case in SWEEPS:
        check_hits(case, trace, [int(pc) for pc in run(script, case).split()[:-1]])


if __name__ == "__main__":
    main()
