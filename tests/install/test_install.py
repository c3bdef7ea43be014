"""The three ways to get Motte, each from a copy of the checkout that is deleted before its use."""
import os
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

from firmware import ROOT

SCRATCH = tempfile.TemporaryDirectory()
TOP = Path(SCRATCH.name)
PREFIX, UNPACKED, REMOTE = TOP / "my tools", TOP / "unpacked", TOP / "motte.git"
MOTTE = PREFIX / "bin/motte"
ENVIRONMENT = {name: value for name, value in os.environ.items()
               if not name.startswith(("MOTTE_", "MAKE", "GIT_"))}


def run(*command, cwd=TOP, status=0):
    done = subprocess.run(command, cwd=cwd, env=ENVIRONMENT, text=True, stdin=subprocess.DEVNULL,
                          stdout=subprocess.PIPE, stderr=subprocess.STDOUT, timeout=600)
    assert done.returncode == status, f"{command} gave {done.returncode}:\n{done.stdout}"
    return done.stdout


def setUpModule():
    checkout = TOP / "checkout"
    shutil.copytree(ROOT, checkout, ignore=shutil.ignore_patterns("build", ".git", "tests"))
    run("git", "init", "-qb", "main", cwd=checkout)
    run("git", "add", ".", cwd=checkout)
    run("git", "-c", "user.name=Test", "-c", "user.email=test@example.org", "commit", "-qm", "All",
        cwd=checkout)
    run("git", "clone", "-q", "--bare", checkout, REMOTE)

    # Unoptimised, the tool builds in a third of the time.
    run("cmake", "-B", "build", "-G", "Ninja", "-DCMAKE_BUILD_TYPE=None", cwd=checkout)
    run("make", "install", "package", f"PREFIX={PREFIX}", cwd=checkout)
    (package,) = (checkout / "build").glob("motte_*.deb")
    shutil.move(package, TOP / "motte.deb")
    shutil.rmtree(checkout)
    run("dpkg-deb", "-x", TOP / "motte.deb", UNPACKED)


def tearDownModule():
    SCRATCH.cleanup()


class Install(unittest.TestCase):
    def test_new_project_runs_from_a_path_with_spaces(self):
        run(MOTTE, "new", "my work/hello world", "--board", "mps2-an521",
            "--layout", "secure-kernel")
        project = TOP / "my work/hello world"
        run("cmake", "--preset", "default", cwd=project)
        output = run("cmake", "--build", "--preset", "default", "--target", "run", cwd=project)
        self.assertIn("Hello from Motte: 3", output)
        self.assertRegex(output, r"hello_world_secure: flash \d+ of \d+ bytes .* RAM \d+ of")
        self.assertRegex(output, r"hello_world_nonsecure: flash \d+ of \d+ bytes .* RAM \d+ of")
        self.assertIn("mps2-an521", (project / "build/hello_world.run").read_text())
        self.assertRegex(run(project / "build/hello_world.run-debug", "-nx", "-batch", "-ex",
                             "break counter_next", "-ex", "continue", "-ex", "motte tasks"),
                         r"greet .* non-secure .* running")

    def test_package_is_found_by_its_prefix(self):
        usr = UNPACKED / "usr"
        run(usr / "bin/motte", "new", "packaged", "--layout", "single-image")
        run("cmake", "-S", "packaged", "-B", "packaged/build", f"-DCMAKE_PREFIX_PATH={usr}",
            "--toolchain", usr / "share/motte/cmake/arm-none-eabi.cmake")  # by Make, not Ninja
        self.assertIn("Hello from Motte: 3", run("cmake", "--build", "packaged/build", "-t", "run"))

    def test_package_names_what_it_needs(self):
        needs = run("dpkg-deb", "-f", TOP / "motte.deb", "Depends")
        for package in ("gcc-arm-none-eabi", "libnewlib-arm-none-eabi", "libyaml", "libdw1"):
            self.assertIn(package, needs)

    def test_fetch_content_builds_its_own_tool(self):
        run(MOTTE, "new", "fetched")
        lists = TOP / "fetched/CMakeLists.txt"
        lists.write_text(lists.read_text().replace("find_package(Motte REQUIRED)", (
            f"include(FetchContent)\nFetchContent_Declare(Motte GIT_REPOSITORY {REMOTE.as_uri()}"
            " GIT_TAG main)\nFetchContent_MakeAvailable(Motte)")))
        toolchain = shutil.copy(ROOT / "cmake/arm-none-eabi.cmake", lists.parent)
        run("cmake", "-S", "fetched", "-B", "fetched/build", "-G", "Ninja",
            "--toolchain", toolchain)
        self.assertIn("Hello from Motte: 3", run("cmake", "--build", "fetched/build", "-t", "run"))
        self.assertNotIn(str(PREFIX), (TOP / "fetched/build/build.ninja").read_text())

    def test_new_replaces_nothing(self):
        (TOP / "mine").mkdir()
        (TOP / "mine/main.c").write_text("mine")
        self.assertIn("mine/main.c", run(MOTTE, "new", "mine", status=4))
        self.assertEqual([path.read_text() for path in (TOP / "mine").iterdir()], ["mine"])

    def test_new_refuses_unknown_board_and_layout(self):
        self.assertIn("mps2-an505", run(MOTTE, "new", "no", "--board", "mps2-an50", status=2))
        self.assertIn("single-image", run(MOTTE, "new", "no", "--layout", "x", status=2))
        self.assertFalse((TOP / "no").exists())


unittest.main()
