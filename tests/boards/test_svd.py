"""Every register, field and interrupt of the LPC55S69's code, against NXP's SVD file."""
import re
import sys
import unittest
from pathlib import Path

from firmware import ROOT

sys.path.insert(0, str(Path(__file__).with_name("lpc55s69")))
import svd  # noqa: E402

CHIP = ROOT / "chips/lpc55s69"
SOURCES = [*CHIP.glob("*.c"), CHIP / "chip.h", ROOT / "boards/lpcxpresso55s69/board.c"]
RULE_NAMES = {"FLASH": "FLASH_CTRL", "GPIO": "GPIO0", "USART0": "FLEXCOMM0"}


def definitions():
    """The table in registers.h: name, form and arguments. No line may escape being understood."""
    table = re.search(r"clang-format off \*/\n(.*)/\* clang-format on",
                      (CHIP / "registers.h").read_text(), re.DOTALL)[1]
    return [re.fullmatch(r"#define (\w+)(?:\(n\))? +(\w+)\((.*)\)", line).groups()
            for line in table.splitlines() if line]


def code(path):
    return re.sub(r"/\*.*?\*/", "", path.read_text(), flags=re.DOTALL)


class Svd(unittest.TestCase):
    def test_peripherals_and_their_bus_rules(self):
        rules = {register.address & 0xFFF: register
                 for register in svd.registers("AHB_SECURE_CTRL").values()}
        for name, form, arguments in definitions():
            self.assertIn(form, ("BLOCK", "SECURE_BLOCK", "SYSTEM_BLOCK", "AT", "BITS"))
            if form.endswith("BLOCK"):
                base, *rule = (int(word, 0) for word in arguments.split(", "))
                self.assertEqual(base, svd.base(name), name)
                if rule:
                    field = rules[rule[0]].fields[RULE_NAMES.get(name, name) + "_RULE"]
                    self.assertEqual(field.low, rule[1], name)

    def test_registers(self):
        for name, form, arguments in definitions():
            if form == "AT":
                block, offset, stride = re.fullmatch(r"(\w+), (\w+)( \+ 4 \* \(n\))?",
                                                     arguments).groups()
                for index in (0, 1) if stride else ("",):
                    register = svd.register(f"{block}.{name.removeprefix(block + '_')}{index}")
                    self.assertEqual(register.address,
                                     svd.base(block) + int(offset, 0) + 4 * (index or 0), name)

    def test_fields(self):
        fields = {}
        for block, form, _ in definitions():
            for register in svd.registers(block).values() if form.endswith("BLOCK") else ():
                stem = register.name.replace(".", "_").replace("MISC_INFO0", "MISC_INFO")
                fields.update({f"{stem}_{name}": f"{field.low}, {field.width}"
                               for name, field in register.fields.items()})
        for name, form, arguments in definitions():
            if form == "BITS":
                self.assertEqual(arguments, fields[name], name)

    def test_no_other_source_has_a_peripheral_address(self):
        for path in SOURCES:
            self.assertNotRegex(code(path), r"0x[45E][0-9A-Fa-f]{7}\b|REGISTER\(", path)

    def test_the_self_tests_registers(self):
        text = code(ROOT / "examples/selftest/lpc55s69.c")
        found = re.findall(r"#define (SYSCON|DMA0)_(\w+) +REGISTER\((\w+)u\)", text)
        self.assertEqual(len(found), len(re.findall(r"REGISTER\(0x", text)))
        for block, name, address in found:
            name = name.replace("XFERCFG0", "CHANNEL0_XFERCFG")
            self.assertEqual(int(address, 0) & ~0x10000000, svd.register(f"{block}.{name}").address)

    def test_the_ram_gates(self):
        values = dict(re.findall(r"#define MOTTE_CHIP_(RAM\w+) +(\w+)", code(CHIP / "startup.h")))
        gates = svd.register("SYSCON.AHBCLKCTRL0").fields
        self.assertEqual(int(values["RAM_GATE"], 0),
                         svd.register("SYSCON.AHBCLKCTRLSET0").address + 0x10000000)
        self.assertEqual(int(values["RAM_GATE_BITS"], 0),
                         sum(gates[f"SRAM_CTRL{bank}"].mask for bank in range(1, 5)))

    def test_interrupts(self):
        names = re.findall(r"X\((\d+), (\w+)\)", code(CHIP / "startup.h"))
        self.assertEqual({int(number): name for number, name in names}, svd.interrupts())
        number = re.search(r"SEC_VIO_IRQ +(\d+)", code(CHIP / "violations.c"))[1]
        self.assertEqual(svd.interrupts()[int(number)], "SEC_VIO")


if __name__ == "__main__":
    svd.require()
    unittest.main()
