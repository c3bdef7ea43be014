"""Runs tests/api and this folder's unit tests on the host, under ASan and UBSan."""

import argparse
import os
import sys

import host

# Added to the flags in tests/api/variants.txt. Optimised code takes the kernel's inline paths.
VARIANTS = {
    "traced": [],
    "unprivileged": ["-DTEST_LIBC_HEAP=1"],
    "lean": ["-O1", "-DCOVER_FAST_PATHS=1"],
    "cooperative": ["-O0"],
}


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("variant", choices=VARIANTS)
    parser.add_argument("--build", default=os.environ.get("MOTTE_TEST_BUILD"),
                        required="MOTTE_TEST_BUILD" not in os.environ)
    parser.add_argument("--only", default="", help="run the cases that match this expression")
    parser.add_argument("--coverage", action="store_true", help="for gcov, without sanitizers")
    args = parser.parse_args()

    suite = host.ROOT / "tests/api"
    rows = [line.split() for line in (suite / "variants.txt").read_text().splitlines()]
    flags = next(row[2:] for row in rows if row[0] == args.variant) + VARIANTS[args.variant]
    tests = [file for file in host.files("tests/api/*.c", "tests/host/*_test.c")
             if file.name != "qemu.c"]
    program = host.build(args.build, suite, tests + host.files("arch/armv8m/access.c"), flags,
                         args.coverage)
    sys.exit(0 if host.run_cases(program, args.only) else 1)


if __name__ == "__main__":
    main()
