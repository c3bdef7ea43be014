"""Builds a firmware on harness.h, and runs each of its cases in a QEMU of its own."""
import argparse
import os
import re
import sys
from pathlib import Path

import firmware
from batch import Batch


def run_case(script, name, **limits):
    return firmware.run(script, "-semihosting-config", f"arg={name}", **limits)


def problem(status, output, expected_status, pattern):
    if status is None:
        return "it did not end"
    if status != expected_status:
        return f"status {status}, not {expected_status}"
    if status == 0 and "PASS\n" not in output:
        return "it ended without passing"
    if not re.search(pattern, output, re.DOTALL):
        return f"the output lacks /{pattern}/"
    return None


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("app")
    parser.add_argument("build")
    parser.add_argument("--board", default="")
    parser.add_argument("--layout", default="")
    parser.add_argument("--cflags", default="")
    parser.add_argument("--cmake", action="append", default=[], help="an option for CMake")
    parser.add_argument("--icount", type=int, default=5)
    parser.add_argument("--timeout", type=int, default=300, help="seconds for one case")
    parser.add_argument("--only", default="", help="run the cases that match this expression")
    parser.add_argument("--batch", action="store_true", help="share a QEMU; see batch.py")
    parser.add_argument("--verbose", action="store_true")
    args = parser.parse_args()

    args.build += os.environ.get("MOTTE_TEST_VARIANT", "")  # see scripts/test-matrix
    if args.batch:
        args.cflags += " -DTEST_BATCH"
    script = firmware.build(args.app, args.build, args.board, args.layout, args.cflags, args.cmake)
    limits = {"icount": args.icount, "timeout": args.timeout}
    _, listing = run_case(script, "list", **limits)
    cases = [case for case in re.findall(r"^CASE\t(\w+)\t(\d+)\t(.*)$", listing, re.MULTILINE)
             if re.search(args.only, case[0])]
    if not cases:
        sys.exit(f"no cases:\n{listing}")

    failed = 0
    batch = Batch(script, Path(args.build).resolve() / "case.txt", **limits)
    for name, expected_status, pattern in cases:
        passed = args.batch and expected_status == "0" and batch.output_if_passed(name)
        status, output = (0, passed) if passed else run_case(script, name, **limits)
        wrong = problem(status, output, int(expected_status), pattern)
        failed += wrong is not None
        if wrong or args.verbose:
            print(f"--- {name}: {wrong or 'passed'}\n{output[-3000:]}", flush=True)
    batch.close()
    print(f"{len(cases) - failed} of {len(cases)} cases pass")
    sys.exit(1 if failed else 0)


if __name__ == "__main__":
    main()
