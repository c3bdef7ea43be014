"""Building and running firmware, for the tests."""
import os
import subprocess
import uuid
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]


def build(app, folder, board="", layout="", cflags="", options=()):
    """Builds an application and returns the script that runs it. MOTTE_TEST_CFLAGS and
    MOTTE_TEST_OPTIONS add to every build, so that all suites can be run another way."""
    flags = f"{cflags} {os.environ.get('MOTTE_TEST_CFLAGS', '')}".strip()
    subprocess.run([ROOT / "scripts/build-firmware", app, folder, f"-DCMAKE_C_FLAGS={flags}",
                    *options, *os.environ.get("MOTTE_TEST_OPTIONS", "").split()],
                   env={**os.environ, "BOARD": board, "LAYOUT": layout}, check=True)
    return (Path(folder) / "run-script.txt").read_text().strip()


def run(script, *qemu_options, icount=5, timeout=300):
    """Returns the exit status and all output. The status is None if the run did not end."""
    if "MOTTE_TEST_BLOCKS" in os.environ:  # for scripts/coverage_qemu.py
        logs = Path(script).parent / "blocks"
        logs.mkdir(exist_ok=True)
        qemu_options += ("-d", "in_asm", "-D", str(logs / f"{uuid.uuid4()}.log"))
    try:
        done = subprocess.run([script, *qemu_options], env={**os.environ, "ICOUNT": str(icount)},
                              stdin=subprocess.DEVNULL, stdout=subprocess.PIPE,
                              stderr=subprocess.STDOUT, timeout=timeout)
        return done.returncode, done.stdout.decode(errors="replace")
    except subprocess.TimeoutExpired as late:
        return None, (late.stdout or b"").decode(errors="replace")
