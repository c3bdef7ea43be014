"""`audit`, on images built here with one fault each."""
from harness import AN505, CC, ERRORS, HERE, INPUT, OK, Case, edited, main, needs

PRELUDE = """#include <stdbool.h>
#include <stdint.h>
#define ENTRY __attribute__((cmse_nonsecure_entry, used))
"""
GOOD = """struct pair { uint8_t a; float b; };
typedef uint32_t (*callback)(uint8_t);
ENTRY uint32_t first(const volatile int n, const char *text, float *out) { return n; }
ENTRY bool second(callback call, uint64_t wide) { return wide; }
ENTRY void third(struct pair pair) {}
static int helper(uint8_t narrow) { return narrow; }
int (*keep)(uint8_t) = helper;
"""
HARD = ["-mfloat-abi=hard", "-mfpu=fpv5-sp-d16"]


@needs("arm-none-eabi-gcc")
class Audit(Case):
    def setUp(self):
        super().setUp()
        self.motte("generate", self.write(AN505), "-o", ".")

    def secure(self, code, *flags):
        self.run_program(*CC, "-g", "-mcmse", f"-L{HERE}/firmware", "-Tsecure.ld",
                         self.write(PRELUDE + code, "s.c"), "-o", "s.elf",
                         "-Wl,--cmse-implib,--out-implib=entries.o", *flags)

    def nonsecure(self, code, *flags):
        self.run_program(*CC, *flags, f"-L{HERE}/firmware", "-Tnonsecure.ld",
                         self.write(code, "n.c"), "entries.o", "-o", "n.elf")

    def audit(self, *arguments, status=ERRORS):
        return self.json("audit", "s.elf", *arguments, "--partition", "p.yaml", status=status)

    def test_good_images_pass_in_silence(self):
        for flags in (["-O0"], ["-O2", *HARD], ["-O2", "-flto"], ["-gdwarf-4", "-Os"], ["-gz"]):
            with self.subTest(flags):
                self.secure(GOOD, *flags)
                self.nonsecure("int first(); int main(void) { return first(); }", *flags)
                self.assertEqual(self.audit("n.elf", status=OK)["problems"], [])

    def test_narrow_arguments_e1(self):
        code = ("typedef const int16_t index; enum mode { A, B };\n"
                "ENTRY int a(uint8_t small) { return small; }\n"
                "ENTRY int b(int x, index i) { return i; }\n"
                "ENTRY int c(bool flag) { return 0; }\nENTRY int d(enum mode m) { return a(m); }\n")
        for flags in ([], ["-O2", "-flto"]):
            self.secure(code, *flags)
            report = self.audit()
            self.assertEqual(report["errors"], 4)
            self.assert_problem(report, "error", "narrow-argument", "'small'", "8 bits", line=5)
            self.assert_problem(report, "error", "narrow-argument", "'i'", "'b'", "16 bits", line=6)
            self.assertTrue(report["problems"][0]["file"].endswith("s.c"))

    def test_floats_f2(self):
        self.secure("struct v { float x[2]; };\nENTRY void a(float f) {}\n"
                    "ENTRY void b(struct v v) {}\nENTRY float c(void) { return 1; }\n"
                    "ENTRY void d(float (*call)(void)) {}\n", *HARD)
        report = self.audit()
        self.assert_problem(report, "error", "float-argument", "'a'")
        self.assert_problem(report, "error", "float-argument", "'b'")
        self.assert_problem(report, "warning", "float-result", "'c'")
        self.assert_problem(report, "warning", "callback-result", "'d'")

    def test_missing_debug_information_is_said(self):
        for level in ("-g0", "-g1"):
            self.secure("ENTRY int a(uint8_t small) { return small; }", level)
            self.assert_problem(self.audit(status=OK), "warning", "no-debug-info", "'a'")

    def test_an_entry_in_assembly_is_not_missing_anything(self):
        labels = "".join(f".global {name}\n.type {name}, %function\n.size {name}, 2\n{name}:\n"
                         for name in ("raw", "__acle_se_raw"))
        self.write(f".syntax unified\n.thumb\n{labels}bxns lr\n", "raw.S")
        self.secure(GOOD, "raw.S")
        self.assertEqual(self.audit(status=OK)["problems"], [])

    def test_assembly_inside_a_c_file_is_excused_only_by_its_mark(self):
        labels = "".join(f".global {name}; .type {name}, %function; .size {name}, 2; {name}: "
                         for name in ("raw", "__acle_se_raw"))
        mark = ".global __motte_assembly_raw; __motte_assembly_raw: "
        self.secure(f'{GOOD}\n__asm__(".text; {labels} bxns lr");')
        self.assert_problem(self.audit(status=OK), "warning", "no-debug-info", "'raw'")
        self.secure(f'{GOOD}\n__asm__(".text; {mark}{labels} bxns lr");')
        self.assertEqual(self.audit(status=OK)["problems"], [])

    def test_float_abi_f3(self):
        self.secure(GOOD, *HARD)
        self.nonsecure("int main(void) { return 0; }")
        self.assert_problem(self.audit("n.elf"), "error", "float-abi")

    def test_sections_in_the_wrong_world(self):
        placed = '__attribute__((section(".key"))) const int key[2] = {1};'
        for address, complaint in (
                ("0x28200000", "in nonsecure memory"), ("0x38200000", "bus rule"),
                ("0x381FFFFC", "0x38200000"), ("0x60000000", "no memory")):
            self.secure(GOOD + placed, f"-Wl,--section-start=.key={address}")
            self.assert_problem(self.audit(), "error", "wrong-world", "'.key'", complaint)

        self.secure(GOOD)
        self.nonsecure(placed, "-Wl,--section-start=.key=0x28000000")
        self.assert_problem(self.audit("n.elf"), "error", "wrong-world", "in secure memory")
        swapped = self.json("audit", "n.elf", "s.elf", "-p", "p.yaml", status=ERRORS)
        self.assert_problem(swapped, "error", "wrong-world", "'.text' of the nonsecure image")

    def test_initial_values_in_the_wrong_world(self):
        self.secure(GOOD)
        self.run_program("arm-none-eabi-objcopy", "--change-section-lma",
                         ".data=0x00300000", "s.elf")
        self.assert_problem(self.audit(), "error", "wrong-world", "'.data'", "is loaded")

    def test_secure_data_may_lie_in_a_shared_region(self):
        self.write(edited(AN505, "memory:", "memory:\n  mail: {start: 0x20000000, size: 1K, "
                                            "world: nonsecure}"))
        self.secure(GOOD + '__attribute__((section(".mail"))) int mail = 1;',
                    "-Wl,--section-start=.mail=0x20000000")
        self.audit(status=OK)

    def test_stray_sg(self):
        table = '__attribute__((section("%s"))) const uint16_t t[] = {1, 0xE97F, 0xE97F, 1};'
        self.secure(GOOD + table % ".rodata")
        self.audit(status=OK)
        self.secure(GOOD + table % ".callable")
        self.assert_problem(self.audit(), "error", "stray-sg", "0x100FF022")
        self.secure(GOOD + '__attribute__((section(".callable"))) int variable = 1;')
        self.assert_problem(self.audit(), "error", "wrong-world", "callable")

    def test_veneers_outside_callable_memory(self):
        self.secure(GOOD)
        self.write(edited(AN505, "0x100FF000", "0x10100000"))
        self.assert_problem(self.audit(), "error", "wrong-world", "not callable")

    def test_moved_veneers_and_mismatched_pairs_b2(self):
        self.secure(GOOD)
        self.nonsecure("int first(); int main(void) { return first(); }")
        self.motte("veneers", "v.yaml", "--after-link", "s.elf")
        self.audit("n.elf", "--veneers", "v.yaml", status=OK)

        self.secure(GOOD + "".join(f"ENTRY void more{n}(void) {{}}" for n in range(9)))
        self.assert_problem(self.audit("n.elf"), "error", "mismatch", "'first'", "moved")
        self.assert_problem(self.audit("--veneers", "v.yaml"), "error", "veneer-moved", "first")
        before = self.read("v.yaml")
        self.motte("veneers", "v.yaml", "--after-link", "s.elf", status=ERRORS)
        self.assertEqual(self.read("v.yaml"), before)

    def test_a_removed_entry_matters_only_if_it_is_used_b2(self):
        main_calling = "int first(); int main(void) { return first() + 1; }"
        near = "-L" + str(self.dir / "near")  # a script that puts the code in reach of a plain BL
        (self.dir / "near").mkdir()
        self.write("SECTIONS { .text 0x10000000 : { *(.text*) } }", "near/motte_nonsecure.ld")
        for code, flags, used in [(main_calling, [], True), (main_calling, [near], True),
                                  (main_calling, ["-mlong-calls", "-mpure-code"], True),
                                  ("int main(void) { return 0; }", [], False)]:
            self.secure(GOOD)
            self.nonsecure(code, *flags)
            self.secure(edited(GOOD, "ENTRY uint32_t first", "static uint32_t gone"),
                        "-Wl,--in-implib=entries.o,--out-implib=new.o")
            problems = self.audit("n.elf", status=None)["problems"]
            self.assertEqual(any("no such entry" in p["message"] for p in problems), used, flags)

    def test_files_that_are_no_images(self):
        self.secure(GOOD)
        image = (self.dir / "s.elf").read_bytes()
        self.run_program("arm-none-eabi-strip", "s.elf")
        for content, complaint in [
                ((self.dir / "s.elf").read_bytes(), "stripped"), (b"", "not an ELF"),
                (image[:len(image) // 2], "ELF"), ((self.dir / "entries.o").read_bytes(), "object"),
                (image[:18] + b"\x3e" + image[19:], "32-bit Arm")]:
            self.write(content, "s.elf")
            self.assert_problem(self.audit(status=INPUT), "error", "elf", complaint)


if __name__ == "__main__":
    main()
