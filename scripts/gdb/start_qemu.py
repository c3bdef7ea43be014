"""For scripts/debug: loads both images, and connects to a new QEMU that is held at reset.

The port is opened here, on loopback, and handed to QEMU. So it is always free, there is nothing
to wait for, and GDB cannot end up in somebody else's session.
"""
import os
import re
import socket
import subprocess

import gdb


def quoted(path: str) -> str:
    return '"' + re.sub(r'(["\\])', r"\\\1", path) + '"'


def start_qemu(run: str, first: str, last: str) -> "subprocess.Popen[bytes]":
    gdb.execute("set confirm off")
    gdb.execute(f"file {quoted(last)}")
    if first != last:
        gdb.execute(f"add-symbol-file {quoted(first)}", to_string=True)
    gdb.execute("set trust-readonly-sections on")  # QEMU hides the other world's code

    with socket.create_server(("127.0.0.1", 0)) as server:
        # In a session of its own QEMU does not see Ctrl-C, and setpriv ends it when GDB ends.
        qemu = subprocess.Popen(
            ["setpriv", "--pdeathsig", "KILL", run, "-S", "-gdb", "chardev:gdb", "-chardev",
             f"socket,id=gdb,fd={server.fileno()},server=on,wait=off,nodelay=on"],
            stdin=subprocess.DEVNULL, pass_fds=[server.fileno()], start_new_session=True)
        port = server.getsockname()[1]
    gdb.execute("set tcp auto-retry off")
    gdb.execute("set remotetimeout 60")
    gdb.execute(f"target remote 127.0.0.1:{port}")
    return qemu


QEMU = start_qemu(*(os.environ[f"MOTTE_DEBUG_{name}"] for name in ("RUN", "FIRST", "LAST")))
