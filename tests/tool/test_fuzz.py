"""Builds the fuzz targets with Clang's sanitizers, and gives each a short run from a fixed seed.

FUZZ_SECONDS=600 runs each for that long instead. FUZZ_BUILD keeps the build between runs, and
holds any input that fails.
"""
import os
from pathlib import Path

from harness import AN505, CC, EVERYTHING, HERE, LPC, Case, main, needs
from nxp_files import Project
from test_audit import GOOD, PRELUDE


@needs("clang", "cmake", "ninja")
class Fuzz(Case):
    def fuzz(self, reader, runs, seeds):
        build = Path(os.environ.get("FUZZ_BUILD", self.dir / "build")).resolve()
        self.run_program("cmake", "-G", "Ninja", "-S", HERE / "fuzz", "-B", build,
                         "-DCMAKE_C_COMPILER=clang")
        self.run_program("cmake", "--build", build, "--target", f"fuzz_{reader}")

        (self.dir / "corpus").mkdir()
        for number, seed in enumerate(seeds):
            self.write(seed, f"corpus/{number}")
        seconds = int(os.environ.get("FUZZ_SECONDS", 0))
        length = [f"-max_total_time={seconds}"] if seconds else ["-seed=1", f"-runs={runs}"]
        result = self.run_program(build / f"fuzz_{reader}", "corpus", *length,
                                  f"-artifact_prefix={build}/", timeout=300 + seconds)
        self.assertRegex(result.stderr, r"Done \d+ runs")

    def test_partition(self):
        self.fuzz("partition", 3000, [AN505, LPC, EVERYTHING, LPC.encode("utf-16")])

    def test_import(self):
        project = Project()
        project.mpu["enabled"] = "true"
        self.fuzz("import", 800, [project.mex(), project.source(), project.source(True)])

    def test_veneers(self):
        self.fuzz("veneers", 5000, ["version: 1\nentries:\n  0x100FF000: a\n  0x100FF008: b\n"])

    @needs("arm-none-eabi-gcc")
    def test_image(self):
        self.motte("generate", self.write(AN505), "-o", ".")
        self.run_program(*CC, "-g", "-mcmse", f"-L{HERE}/firmware", "-Tsecure.ld", "-Wl,-n",
                         self.write(PRELUDE + GOOD, "s.c"), "-o", "s.elf")
        self.fuzz("image", 1500, [(self.dir / "s.elf").read_bytes()])


if __name__ == "__main__":
    main()
