"""cmake/MottePartition.cmake in a real build, and hazard B2: old images on new secure ones."""
import re
import shutil

from harness import AN505, ERRORS, HERE, INPUT, MOTTE, OK, ROOT, Case, edited, main, needs

RESULTS = dict(alpha=1, beta=2, gamma=4, delta=8, omega=16)
FAULT = 250


@needs("cmake", "ninja", "arm-none-eabi-gcc", "qemu-system-arm")
class Build(Case):
    def setUp(self):
        super().setUp()
        shutil.copytree(HERE / "firmware", self.dir, dirs_exist_ok=True)
        self.write(AN505, "partition.yaml")
        self.sources(["alpha", "beta", "gamma"], calls=["alpha", "beta", "gamma"])

    def sources(self, entries, calls, plain=()):
        self.write("".join(f"{'' if name in plain else '__attribute__((cmse_nonsecure_entry))'}\n"
                           f"int {name}(void) {{ return {RESULTS[name]}; }}\n"
                           for name in [*entries, *plain]), "entries.c")
        self.write("".join(f"int {name}(void);\n" for name in calls)
                   + f"int main(void) {{ return {' + '.join(f'{name}()' for name in calls)}; }}\n",
                   "main.c")

    def configure(self, generator="Ninja", status=OK):
        return self.run_program("cmake", "-G", generator, "-B", "out", f"-DMOTTE_ROOT={ROOT}",
                                f"-DMOTTE_TOOL={MOTTE}", status=status)

    def build(self, fails=False):
        result = self.run_program("cmake", "--build", "out", status=None)
        self.assertEqual(result.returncode != 0, fails, result.stdout + result.stderr)
        return result.stdout + result.stderr

    def boot(self, nonsecure, status):
        self.qemu("mps2-an505", "out/secure.elf", nonsecure, status=status)

    def pinned(self):
        return re.findall(r"(0x\w+): (\w+)", self.read("veneers.yaml"))

    def test_an_old_image_runs_on_new_secure_ones_b2(self):
        self.configure()
        self.build()
        self.assertIn("no work to do", self.build())
        shutil.copy(self.dir / "out/nonsecure.elf", self.dir / "old.elf")
        first = self.pinned()
        low, middle, high = (name for _, name in first)

        self.sources(["delta", "gamma", "beta", "alpha"], calls=["delta"])
        self.build()
        self.boot("old.elf", 7)
        self.boot("out/nonsecure.elf", 8)

        # The lowest and highest go, and one of them stays on as an ordinary function.
        self.sources(["omega", middle, high], calls=["omega", high], plain=[low])
        self.build()
        self.assertEqual(self.pinned(), first + [("0x100FF018", "delta"), ("0x100FF020", "omega")])
        self.boot("out/nonsecure.elf", 16 + RESULTS[high])
        self.boot("old.elf", FAULT)
        self.motte("audit", "out/secure.elf", "old.elf", "-p", "partition.yaml", status=ERRORS)

        self.sources(list(RESULTS), calls=["omega"])
        self.build()
        self.boot("old.elf", 7)
        self.motte("audit", "out/secure.elf", "old.elf", "-p", "partition.yaml")

    def test_the_file_alone_carries_the_addresses(self):
        self.write("version: 1\nentries:\n  0x100FF000: gamma\n  0x100FF008: retired\n"
                   "  0x100FF010: alpha\n", "veneers.yaml")
        self.configure("Unix Makefiles" if shutil.which("make") else "Ninja")
        self.build()
        symbols = self.run_program("arm-none-eabi-nm", "-n", "out/entries.o").stdout
        self.assertEqual(symbols, "100ff000 A gamma\n100ff010 A alpha\n100ff018 A beta\n")
        self.boot("out/nonsecure.elf", 7)

    def test_partition_edits_reach_the_build(self):
        self.configure()
        self.build()
        self.write(edited(AN505, "0x00200000, size: 2M", "0x00300000, size: 1M"), "partition.yaml")
        self.build()
        self.boot("out/nonsecure.elf", 7)

        moved = edited(AN505, "0x100FF000", "0x10100000")
        self.write(moved, "partition.yaml")
        self.assertIn("the veneers moved", self.build(fails=True))
        (self.dir / "veneers.yaml").unlink()
        self.build()
        self.boot("out/nonsecure.elf", 7)

        self.write(edited(AN505, "1020K", "1M"), "partition.yaml")
        self.assertRegex(self.build(fails=True), r"partition\.yaml:\d+: error: veneers .* overlaps")

    def test_the_audit_fails_the_build_until_it_is_mended(self):
        self.configure()
        self.write(self.read("entries.c").replace("beta(void)", "beta(char c)"), "entries.c")
        for _ in range(2):
            self.assertIn("is narrow", self.build(fails=True))


class VeneerFile(Case):
    def test_a_damaged_file_is_refused_and_kept(self):
        head = "version: 1\nentries:\n  0x100FF000: a\n"
        for text, complaint in [("", "version 1"), (edited(head, "1", "2"), "version 1"),
                                (head + "  0x100FF010: b\n", "should be at 0x100FF008"),
                                (head + "  0x100FF008: a\n", "twice"),
                                (head + "  b: 0x100FF008\n", "not an address"),
                                (head + "<<<<<<< HEAD\n", "YAML")]:
            result = self.motte("veneers", self.write(text), "--before-link", "x", status=INPUT)
            self.assertIn(complaint, result.stderr)
            self.assertEqual(self.read("p.yaml"), text)


if __name__ == "__main__":
    main()
