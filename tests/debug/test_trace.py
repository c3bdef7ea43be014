"""`motte trace` on dumps made here: the ring, the clock and damaged input."""
import json
import os
import struct
import subprocess
import tempfile
import unittest
from pathlib import Path

RUN, WAIT, READY = 1, 2, 3


def dump(events, oldest=0, version=1, capacity=None):
    """A tick is 1000 counts of a microsecond each."""
    ring = events[len(events) - oldest:] + events[:len(events) - oldest]
    header = (version, capacity or len(ring), len(ring), oldest, 1000, 1000)
    return (struct.pack("<4s6I", b"MTRC", *header)
            + b"".join(struct.pack("<3I16s", tick, kind << 24 | counts, task, name)
                       for tick, counts, kind, task, name in ring))


class Trace(unittest.TestCase):
    def convert(self, data):
        with tempfile.TemporaryDirectory() as folder:
            source, result = Path(folder, "dump"), Path(folder, "json")
            source.write_bytes(data)
            done = subprocess.run([os.environ["MOTTE_TOOL"], "trace", source, "-o", result],
                                  capture_output=True, text=True)
            if done.returncode:
                self.assertEqual((done.returncode, result.exists()), (3, False))
                return done.stderr
            return [(e["name"], e["ts"], e["dur"])
                    for e in json.loads(result.read_text())["traceEvents"] if e["ph"] == "X"]

    def test_ring_and_tick_count_may_wrap(self):
        events = [(2**32 - 1, 100, RUN, 8, b"a"), (0, 0, WAIT, 8, b""), (2, 5, READY, 8, b"a")]
        self.assertEqual(self.convert(dump(events, oldest=1)),
                         [("running", 100, 900), ("waiting", 1000, 2005), ("ready", 3005, 0)])

    def test_event_before_its_tick_is_counted_stays_in_order(self):
        events = [(5, 990, RUN, 8, b"a"), (5, 3, RUN, 16, b"\xff" * 16), (6, 20, WAIT, 16, b"")]
        self.assertEqual(self.convert(dump(events))[:2],
                         [("running", 990, 13), ("running", 1003, 17)])

    def test_bad_dumps_are_explained(self):
        good = [(0, 0, RUN, 8, b"a")]
        for data, complaint in ((b"", "no trace buffer"), (bytes(99), "no trace buffer"),
                                (dump(good, version=2), "version 2"),
                                (dump(good, capacity=2**32 - 1), "cut short"),
                                (dump(good, oldest=1), "damaged header"),
                                (dump([(0, 0, 9, 8, b"")]), "damaged event")):
            self.assertIn(complaint, self.convert(data))


unittest.main()
