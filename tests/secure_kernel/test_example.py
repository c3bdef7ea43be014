"""examples/control_loop goes through all its acts, keeps its deadlines and ends with status 0."""
import os
import re

import firmware

script = firmware.build(firmware.ROOT / "examples/control_loop", os.environ["MOTTE_TEST_BUILD"])
status, output = firmware.run(script)
print(output)
assert status == 0, status

acts = re.findall(r"^(.+?) +(\d+) rounds, (\d+) missed, at worst (\d+) us late, (\d+) C(.*)$",
                  output, re.MULTILINE)
for (title, rounds, missed, late, degrees, ending), set_point in zip(
        acts, [40, 45, 50, 55, 60, 65, 65, 70, 75, 60]):
    assert int(rounds) >= 49 and int(missed) == 0, title
    assert 0 < int(late) <= 20, title
    assert abs(int(degrees) - set_point) <= 1, title
assert len(acts) == 10
assert [act[0] for act in acts if act[5] == "; restarted"] == [
    "writes to secure memory", "never leaves a handler"]
assert "missed its heartbeat" in output and "The loop missed 0 deadlines" in output
