"""What needs a look at the images, or a run of another kind. One build serves all: it has the
softfp ABI, where a callback saves the FPU lazily, and a BLXNS that is written by hand."""
import os
import re
import subprocess
import unittest
from pathlib import Path

import firmware
import run_cases

BUILD = Path(os.environ["MOTTE_TEST_BUILD"])
SECURE = BUILD / "secure_secure.elf"
NO_IMAGE = "there is no non-secure image"


def output_of(*command):
    return subprocess.run(command, check=True, capture_output=True, text=True).stdout


def run_secure_image(*options):
    return firmware.run(firmware.ROOT / "scripts/run-qemu", "mps2-an505", SECURE, "--", *options)


class Images(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.script = firmware.build(Path(__file__).parent, BUILD, cflags="-DHAND_WRITTEN_BLXNS",
                                    options=["-DMOTTE_FLOAT_ABI=softfp"])

    def check_case(self, name):
        status, output = run_cases.run_case(self.script, name)
        self.assertIsNone(run_cases.problem(status, output, 0, ""), output)

    def test_c1_hand_written_callbacks_are_safe(self):
        self.check_case("c1_hand_written_callbacks_have_a_stack_each")

    def test_e2_softfp_leaves_nothing_behind(self):
        for way in ("first_jump_leaves", "a_return_leaves", "a_callback_finds",
                    "an_interrupt_finds"):
            with self.subTest(way):
                self.check_case(f"e2_{way}_nothing")

    def test_f2_every_vlldm_has_the_erratum_fix(self):
        listing = output_of("arm-none-eabi-objdump", "-d", "--no-show-raw-insn", SECURE)
        code = " ".join(";\n".join(re.findall(r"^\w+:\t(.*)", listing, re.M)).split())
        fixed = re.findall(r"mrs (\w+), CONTROL; tst\.w \1, #8; it ne; vmovne\.f32 s0, s0; vlldm",
                           code)
        self.assertGreater(len(fixed), 0)
        self.assertEqual(len(fixed), code.count("vlldm"))

    def test_a_missing_nonsecure_image_gets_its_message(self):
        status, output = run_secure_image()
        self.assertEqual(status, 70)
        self.assertIn(NO_IMAGE, output)

    def test_a_vector_table_that_points_elsewhere_is_no_image(self):
        for name, stack, reset in [("erased flash", 0xFFFFFFFF, 0xFFFFFFFF),
                                   ("secure reset handler", 0x28201000, 0x10000401),
                                   ("even reset handler", 0x28201000, 0x00200400),
                                   ("secure stack", 0x38001000, 0x00200401)]:
            with self.subTest(name):
                vectors = BUILD / "vectors.bin"
                vectors.write_bytes(stack.to_bytes(4, "little") + reset.to_bytes(4, "little"))
                status, output = run_secure_image("-device", f"loader,file={vectors},addr=0x200000")
                self.assertEqual(status, 70)
                self.assertIn(NO_IMAGE, output)


class Marking(unittest.TestCase):
    OURS = "motte_callback_instruction: blxns r4\n"

    def is_marked(self, code):
        BUILD.mkdir(parents=True, exist_ok=True)
        image = BUILD / "marking.elf"
        source = f'.syntax unified\n.thumb\n{code}\n.section .motte_flags, "a"\n.word 0\n'
        subprocess.run(["arm-none-eabi-gcc", "-mcpu=cortex-m33", "-nostdlib", "-Wl,-e,0", "-o",
                        image, "-x", "assembler", "-"], check=True, text=True, input=source)
        output_of("cmake", f"-DIMAGE={image}", "-DOBJDUMP=arm-none-eabi-objdump",
                  "-DOBJCOPY=arm-none-eabi-objcopy", "-P",
                  firmware.ROOT / "cmake/MarkCallbacks.cmake")
        return " 00000000 " not in output_of("arm-none-eabi-objdump", "-sj.motte_flags", image)

    def test_an_image_with_only_our_callback_is_marked(self):
        self.assertTrue(self.is_marked(self.OURS))
        self.assertTrue(self.is_marked("bx lr"))

    def test_any_other_blxns_leaves_it_unmarked(self):
        for other in ("blxns r0", "it eq\nblxnseq r1", ".inst.n 0x4784",
                      '.section .ramfunc, "ax"\nblxns r2'):
            with self.subTest(other):
                self.assertFalse(self.is_marked(self.OURS + other))


if __name__ == "__main__":
    unittest.main()
