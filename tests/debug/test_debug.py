"""test_debug.py LAYOUT MPU [trace]: the debugger, the decoded run and the sizes, on one build."""
import json
import os
import re
import shutil
import struct
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

import firmware

HERE = Path(__file__).resolve().parent
TOOL = os.environ["MOTTE_TOOL"]
BUILD = Path(os.environ["MOTTE_TEST_BUILD"])
LAYOUT, MPU, TRACED = sys.argv[1], sys.argv[2], sys.argv[3:] == ["trace"]
SINGLE = LAYOUT == "single-image"
IMAGES = [BUILD / f"waiters_{world}.elf" for world in ("secure", "nonsecure")][SINGLE:]
EVENTS = 128
REGISTERS = "info registers " + " ".join(f"r{n}" for n in range(13)) + " sp lr pc xpsr"


def setUpModule():
    firmware.build(HERE, BUILD, layout=LAYOUT,
                   cflags=f"-DconfigENABLE_MPU={MPU} -DMOTTE_TRACE_EVENTS={EVENTS * TRACED}")


def run(*command, **options):
    return subprocess.run(command, text=True, stdout=subprocess.PIPE, stderr=subprocess.STDOUT,
                          env={**os.environ, "ICOUNT": "5"}, timeout=200,
                          **(options or {"stdin": subprocess.DEVNULL}))


def place(file, comment):
    lines = (HERE / file).read_text().splitlines()
    return f"{HERE / file}:{next(n for n, line in enumerate(lines, 1) if comment in line)}"


class Debugger(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        commands = ["break checkpoint", "continue", REGISTERS, "motte tasks", "motte backtrace",
                    "motte backtrace nobody", f"motte dump-trace '{BUILD}/trace.bin'",
                    REGISTERS, "info connections", "continue"]
        words = [word for command in commands for word in ("-ex", "echo @@\\n", "-ex", command)]
        cls.output = run(BUILD / "waiters.run-debug", "-nx", "-batch", *words).stdout
        (cls.before, cls.table, cls.traces, cls.refusal, cls.dump, cls.after, cls.connection,
         cls.end) = cls.output.split("@@\n")[3:]
        rows = [re.split(r"  +", line) for line in cls.table.splitlines() if " 0x" in line]
        cls.tasks = {row[0]: dict(zip(("world", "priority", "state", "stack", "secure", "wait"),
                                      row[2:])) for row in rows}

    def backtrace(self, task):
        return self.traces.split(f"Task {task}:\n")[1].split("Task ")[0].strip()

    def test_each_wait_is_named(self):
        for task, wait in dict(
                receiver=r"queue \S+ <inbox>", sender=r"room in queue \S+",
                holder=r"a delay, until tick 1000\d\d", locker=r"mutex \S+ held by holder",
                watcher=r"event group \S+", reader=r"data in stream buffer \S+",
                notified="notification 0", caller="a secure event or lock").items():
            self.assertEqual(self.tasks[task]["state"], "blocked")
            self.assertRegex(self.tasks[task]["wait"], f"^{wait}$")

    def test_states_and_worlds(self):
        self.assertEqual(self.tasks["stopper"]["state"], "running")
        self.assertEqual(self.tasks["spinner"]["state"], "ready")
        self.assertEqual(self.tasks["spinner"]["world"], "-" if SINGLE else "non-secure")
        if LAYOUT == "secure-kernel":
            self.assertEqual(self.tasks["guard"]["world"], "secure")

    def test_margins_lie_within_the_stacks(self):
        for task in ("receiver", "holder", "caller", "stopper"):
            now, least = map(int, self.tasks[task]["stack"].split("/"))
            self.assertTrue(1200 < least <= now <= 2048, (task, now, least))
        if not SINGLE:  # the running task has nothing on its secure stack
            self.assertLess(int(self.tasks["caller"]["secure"]),
                            int(self.tasks["stopper"]["secure"]))

    def test_backtrace_ends_at_the_line_that_waits(self):
        for task in ("receiver", "holder", "caller"):
            where = place("main.c", f"the {task}'s wait")
            self.assertTrue(self.backtrace(task).endswith(f"in {task} at {where}"), self.traces)

    def test_backtrace_crosses_the_worlds(self):
        self.assertRegex(self.backtrace("caller"),
                         r"motte_secure_event_wait at .*\n.*entry_wait at")
        self.assertRegex(self.backtrace("spinner"),
                         r"^#0 .* entry_spin at .*\n#1 .* spinner at .*$")

    def test_unknown_task_is_refused(self):
        self.assertIn("There is no task nobody", self.refusal)

    def test_looking_leaves_the_program_as_it_was(self):
        self.assertIn("<checkpoint", self.before)
        self.assertEqual(*(re.findall(r"^\w+ +0x\w+", text, re.M)
                           for text in (self.before, self.after)))
        self.assertIn("exited with code 052", self.end)

    def test_connection_is_on_loopback(self):
        self.assertIn("remote 127.0.0.1:", self.connection)

    def test_trace_is_absent_or_shows_what_ran(self):
        if not TRACED:
            self.assertIn("There is no trace buffer", self.dump)
            symbols = run("arm-none-eabi-nm", *IMAGES).stdout
            self.assertFalse(re.findall(r"motte_record(?:_switch|_ready|(?:ed)?_int)", symbols))
            return
        done = run(TOOL, "trace", BUILD / "trace.bin", "-o", BUILD / "trace.json")
        self.assertEqual(done.returncode, 0, done.stdout)
        events = json.loads((BUILD / "trace.json").read_text())["traceEvents"]
        names = {e["tid"]: e["args"]["name"] for e in events if e["name"] == "thread_name"}

        def slices(track, name):
            return [e for e in events if e["ph"] == "X" and names[e["tid"]] == track
                    and e["name"].startswith(name)]

        # vTaskDelay(10) ends at the tenth tick from the one in which it began.
        self.assertTrue(9000 < slices("stopper", "waiting")[0]["dur"] < 10100)
        (interrupt,), locker = slices("IRQ 30", "IRQ"), slices("locker", "running")
        self.assertTrue(any(0 < interrupt["ts"] - s["ts"] < s["dur"] for s in locker))
        self.assertGreater(interrupt["dur"], 400 * 0.032)  # its loop's instructions
        self.assertEqual(len(slices("locker", "waiting on")), 1)


class Run(unittest.TestCase):
    def ending(self, number):
        """Runs a copy of the image in which main.c's `ending` is changed."""
        with tempfile.TemporaryDirectory() as folder:
            mark, data = struct.pack("<II", 0xE7D1E7D1, 0), IMAGES[-1].read_bytes()
            self.assertIn(mark, data)
            copy = Path(folder) / IMAGES[-1].name
            copy.write_bytes(data.replace(mark, struct.pack("<II", 0xE7D1E7D1, number)))
            for name in ("waiters.run", "waiters.run-decoded"):
                script = Path(shutil.copy(BUILD / name, folder))
                script.write_text(script.read_text().replace(str(IMAGES[-1]), str(copy))
                                  .replace(str(BUILD / "waiters.run"), f"{folder}/waiters.run"))
            return run(script)

    def test_status_and_output_are_kept(self):
        done = self.ending(0)
        self.assertEqual(done.returncode, 42)
        self.assertIn("started\n", done.stdout)

    @unittest.skipIf(LAYOUT != "nonsecure-kernel", "elsewhere this does not end the run")
    def test_refused_read_shows_line_variable_and_rule(self):
        done = self.ending(1)
        self.assertEqual(done.returncode, 70)
        self.assertIn(f"finisher at {place('main.c', 'the non-secure fault')}\n", done.stdout)
        self.assertIn("secret in waiters_secure.elf\n", done.stdout)
        self.assertRegex(done.stdout, r"rule: .*SAU.*\n.*secure_ram \(.*partition.yaml:\d+\)")

    def test_secure_fault_shows_inlined_lines(self):
        address = re.search(r"^ *(\w+):.*udf\s+#1$", run(
            "arm-none-eabi-objdump", "-d", "--disassemble=" + "__acle_se_" * (not SINGLE)
            + "entry_crash", IMAGES[0]).stdout, re.M)[1]
        log = f"[1.5] motte: FAULT in the secure world, no task\r\n[1.6]   pc:      0x{address}\r\n"
        live = LAYOUT != "secure-kernel"  # which would restart the other world, for ever
        text = (self.ending(2) if live else run(TOOL, "decode", *IMAGES, input=log)).stdout
        self.assertIn(f"trap at {place('entries.c', 'the secure fault')}\n", text)
        self.assertRegex(text,
                         f"inlined in .*entry_crash at {place('entries.c', 'call of trap')}\n")

    def test_decoder_passes_on_half_a_line_at_once(self):
        with subprocess.Popen([TOOL, "decode", *IMAGES], stdin=subprocess.PIPE,
                              stdout=subprocess.PIPE, bufsize=0) as decoder:
            decoder.stdin.write(b"\0\xff> ")
            self.assertEqual(decoder.stdout.read(4), b"\0\xff> ")

    def test_sizes_agree_with_binutils(self):
        for image in IMAGES:
            said = run("cmake", f"-DMAP={image.with_suffix('.map')}", "-P",
                       firmware.ROOT / "cmake/PrintUsage.cmake").stdout
            flash, ram = map(int, re.findall(r"(\d+) of", said))
            text, data, bss = map(int, run("arm-none-eabi-size", image).stdout.split()[6:9])
            self.assertAlmostEqual(flash, text + data, delta=512)  # padding, and the veneers
            self.assertAlmostEqual(ram, data + bss, delta=128)


unittest.main(argv=sys.argv[:1])
