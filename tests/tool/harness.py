"""What the tool's tests share. MOTTE names the program under test."""
import json
import os
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

HERE = Path(__file__).resolve().parent
ROOT = HERE.parent.parent
SHARED = ROOT.parent / "shared" / "lpc55s69"
MOTTE = os.path.abspath(os.environ.get("MOTTE", ROOT / "build" / "bin" / "motte"))

OK, ERRORS, USAGE, INPUT, OUTPUT, HOLES = range(6)
SKIPPED = 77  # as ctest is told

AN505 = (ROOT / "boards/mps2-an505/partition.yaml").read_text()
LPC = (ROOT / "boards/lpcxpresso55s69/partition.yaml").read_text()
EVERYTHING = (HERE / "data/everything.yaml").read_text()
CC = ["arm-none-eabi-gcc", "-mcpu=cortex-m33", "-O1", "-ffreestanding", "-nostdlib"]


def needs(*programs):
    missing = [program for program in programs if not shutil.which(program)]
    return unittest.skipIf(missing, f"needs {', '.join(missing)}")


def edited(text, old, new):
    assert old in text, old
    return text.replace(old, new, 1)


def line_of(text, fragment):
    return text[:text.index(fragment)].count("\n") + 1


class Case(unittest.TestCase):
    """A test with a scratch folder, in which its commands run."""
    maxDiff = None

    def setUp(self):
        self.dir = Path(tempfile.mkdtemp(prefix="motte test "))
        self.addCleanup(shutil.rmtree, self.dir)

    def write(self, content, name="p.yaml"):
        (self.dir / name).write_bytes(content.encode() if isinstance(content, str) else content)
        return name

    def read(self, name):
        return (self.dir / name).read_text()

    def run_program(self, *command, status=OK, timeout=300, **options):
        """Runs it, and checks its exit code unless `status` is None."""
        result = subprocess.run([str(word) for word in command], cwd=self.dir, text=True,
                                errors="replace", capture_output=True, timeout=timeout,
                                stdin=subprocess.DEVNULL, **options)
        if status is not None:
            self.assertEqual(result.returncode, status, result.stdout + result.stderr)
        return result

    def motte(self, *arguments, **options):
        return self.run_program(MOTTE, *arguments, **options)

    def json(self, *arguments, status=OK):
        return json.loads(self.motte(*arguments, "--json", status=status).stdout)

    def registers(self, content):
        rows = self.json("registers", self.write(content))["registers"]
        return {row["register"].replace("AHB_SECURE_CTRL.", ""): row["value"] for row in rows}

    def qemu(self, board, *images, status=OK):
        """Returns what the firmware printed."""
        loaders = [word for image in images[1:] for word in ("-device", f"loader,file={image}")]
        return self.run_program(
            "qemu-system-arm", "-M", board, "-display", "none", "-serial", "null", "-monitor",
            "none", "-chardev", "stdio,id=out", "-semihosting-config",
            "enable=on,target=native,userspace=on,chardev=out", "-kernel", images[0], *loaders,
            status=status).stdout

    def assert_problem(self, document, severity, code, *fragments, line=None):
        for problem in document["problems"]:
            text = f"{problem['message']}. Fix: {problem['fix']}"
            if ((problem["severity"], problem["code"]) == (severity, code)
                    and all(fragment in text for fragment in fragments)
                    and line in (None, problem["line"])):
                return
        self.fail(f"no {severity} {code} {fragments} at line {line} in {document['problems']}")


def main():
    result = unittest.main(exit=False).result
    if not result.wasSuccessful():
        raise SystemExit(1)
    for test, reason in result.skipped:
        print(f"skipped {test}: {reason}")
    raise SystemExit(SKIPPED if len(result.skipped) == result.testsRun else 0)
