"""Runs case after case in one QEMU, with a reset in between. Starting QEMU costs several times as
much as a short case does. RAM keeps its contents over the reset, so not every suite can use this.

The image is built with TEST_BATCH. Given @FILE, it then takes the case's name from that file, and
after a pass it waits instead of ending QEMU."""

import json
import os
import select
import socket
import subprocess
import time


class Batch:
    def __init__(self, script, name_file, icount, timeout):
        self.script, self.name_file, self.icount, self.timeout = script, name_file, icount, timeout
        self.qemu = None

    def start(self):
        ours, theirs = socket.socketpair()
        with ours, theirs:
            self.qemu = subprocess.Popen(
                [self.script, "-S", "-semihosting-config", f"arg=@{self.name_file.name}",
                 "-chardev", f"socket,id=control,fd={theirs.fileno()}",
                 "-mon", "chardev=control,mode=control"],
                env={**os.environ, "ICOUNT": str(self.icount)}, pass_fds=[theirs.fileno()],
                cwd=self.name_file.parent, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE,
                stderr=subprocess.STDOUT)
            self.control = ours.makefile("rwb", buffering=0)
        self.command("qmp_capabilities")

    def command(self, name):
        self.control.write(json.dumps({"execute": name}).encode())
        if not any("return" in json.loads(line) for line in self.control):
            raise ConnectionError(f"QEMU ended before it answered {name}")

    def read(self, seconds):
        ready = select.select([self.qemu.stdout], [], [], max(seconds, 0))[0]
        return os.read(self.qemu.stdout.fileno(), 65536) if ready else b""

    def output_if_passed(self, name):
        """Returns None if the case did anything but pass."""
        output, deadline = b"", time.monotonic() + self.timeout
        self.name_file.write_text(name)
        try:
            if self.qemu is None:
                self.start()
            self.command("cont")
            while b"PASS\n" not in output:
                more = self.read(deadline - time.monotonic())
                if not more:
                    raise ConnectionError("the case ended QEMU, or did not end")
                output += more
            self.command("stop")
            self.command("system_reset")
            while self.read(0):
                pass
        except ConnectionError:
            self.close()
            return None
        return output.decode(errors="replace")

    def close(self):
        if self.qemu is not None:
            self.qemu.kill()
            self.qemu.communicate()
            self.control.close()
            self.qemu = None
