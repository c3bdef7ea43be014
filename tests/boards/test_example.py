"""test_example.py EXAMPLE BOARD LAYOUT: builds an example, runs it in QEMU and reads its output."""
import os
import re
import sys

import firmware

EXPECTED = {
    "freertos_tzm": r"0\.000 s  green LED on\n.*0\.5[01]0 s  blue  LED on\n"
                    r".*1\.0[01]0 s  green LED off\n.*Done: the secure counter is 3 and .* one 3",
    "selftest": r"^(?!.*FAIL)(.*?pass  ){19}.*selftest: PASS",
}

example, board, layout = sys.argv[1:]
script = firmware.build(firmware.ROOT / "examples" / example, os.environ["MOTTE_TEST_BUILD"], board,
                        layout)
status, output = firmware.run(script, icount=7)
print(output)
if status != 0 or not re.search(EXPECTED[example], output, re.DOTALL):
    sys.exit(f"status {status}; wanted 0 and /{EXPECTED[example]}/")
