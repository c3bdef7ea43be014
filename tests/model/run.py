"""Drives the kernel with random calls, ticks and interrupts, and compares it with model.c."""

import argparse
import os
import sys
from pathlib import Path

HERE = Path(__file__).resolve().parent
sys.path.insert(0, str(HERE.parent / "host"))

import host  # noqa: E402

SCHEDULING = {
    "sliced": [],
    "unsliced": ["-DconfigUSE_TIME_SLICING=0"],
    "cooperative": ["-DconfigUSE_PREEMPTION=0"],
}


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--build", default=os.environ.get("MOTTE_TEST_BUILD"),
                        required="MOTTE_TEST_BUILD" not in os.environ)
    parser.add_argument("--scheduling", choices=SCHEDULING, default="sliced")
    parser.add_argument("--seed", default="1")
    parser.add_argument("--steps", default="200000", help="100000 or more")
    parser.add_argument("--coverage", action="store_true", help="for gcov, without sanitizers")
    args = parser.parse_args()

    program = host.build(args.build, HERE, sorted(HERE.glob("*.c")),
                         ["-O1", *SCHEDULING[args.scheduling]], args.coverage, steps=False)
    status, output = host.run(program, "kernel_agrees_with_the_model", timeout=None,
                              MODEL_SEED=args.seed, MODEL_STEPS=args.steps)
    print(f"seed {args.seed}: {output}", end="")
    sys.exit(0 if status == 0 and "PASS\n" in output else 1)


if __name__ == "__main__":
    main()
