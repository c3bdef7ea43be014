"""NXP's SVD file for the LPC55S69, as a table of registers. It is not part of the repository."""
import functools
import lzma
import sys
from dataclasses import dataclass
from pathlib import Path
from xml.etree import ElementTree

FILE = Path(__file__).resolve().parents[4] / "shared/lpc55s69/LPC55S69_cm33_core0.svd.xz"
SKIPPED = 77


@dataclass
class Field:
    low: int
    width: int
    meanings: dict  # value: description

    @property
    def mask(self):
        return ((1 << self.width) - 1) << self.low


@dataclass
class Register:
    name: str  # in capitals, with an array's index appended: SYSCON.PRESETCTRLSET1
    address: int
    access: str
    reset: int
    fields: dict

    @property
    def defined_bits(self):
        return functools.reduce(lambda bits, field: bits | field.mask, self.fields.values(), 0)


def require():
    """Ends a test as skipped if the file is not there."""
    if not FILE.exists():
        print(f"skipped: it needs {FILE.name}, from NXP's mcux-soc-svd")
        sys.exit(SKIPPED)


@functools.lru_cache(maxsize=None)
def _peripherals():
    with lzma.open(FILE) as file:
        root = ElementTree.parse(file).getroot()
    return {element.findtext("name"): element for element in root.iter("peripheral")}


def _number(element, tag, default="0"):
    return int(element.findtext(tag, default), 0)


def _copies(element):
    """The name and offset of each member of an array, or of a lone register or cluster."""
    name, offset = element.findtext("name").upper(), _number(element, "addressOffset")
    if element.find("dim") is None:
        return [(name, offset)]
    return [(name.replace("[%S]", str(index)), offset + index * _number(element, "dimIncrement"))
            for index in range(_number(element, "dim"))]


def _walk(parent, prefix, address):
    for cluster in parent.findall("cluster"):
        for name, offset in _copies(cluster):
            yield from _walk(cluster, f"{prefix}{name}_", address + offset)
    for element in parent.findall("register"):
        fields = {field.findtext("name").upper(): Field(
            _number(field, "bitOffset"), _number(field, "bitWidth"),
            {_number(value, "value"): value.findtext("description")
             for value in field.iter("enumeratedValue") if "#" not in value.findtext("value")})
            for field in element.iter("field")}
        for name, offset in _copies(element):
            yield Register(prefix + name, address + offset, element.findtext("access"),
                           _number(element, "resetValue"), fields)


def base(peripheral):
    return _number(_peripherals()[peripheral], "baseAddress")


@functools.lru_cache(maxsize=None)
def registers(peripheral):
    element = _peripherals()[peripheral]
    source = _peripherals()[element.get("derivedFrom", peripheral)]
    return {register.name: register
            for register in _walk(source.find("registers"), peripheral + ".", base(peripheral))}


def register(name):
    return registers(name.split(".")[0])[name]


def interrupts():
    return {_number(line, "value"): line.findtext("name")
            for element in _peripherals().values() for line in element.findall("interrupt")}
