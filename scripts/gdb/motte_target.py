"""The stopped processor: its registers, the two images' symbols, and sight of all its memory.

A debug probe sees all memory. QEMU shows only what the stopped code could read, so `full_sight`
works round that for the length of a command, and leaves the processor as it found it.
"""
from contextlib import contextmanager
from typing import Any, Dict, Iterator, Optional

import gdb

SECURE_ALIAS = 0x10000000
SG = bytes.fromhex("7fe97fe9")
BXNS_LR = bytes.fromhex("7447")
THUMB = 1 << 24
EXCEPTION_NUMBER = 0x1FF

Registers = Dict[str, int]
Value = Any  # gdb.Value


def register(name: str, frame: Any = None) -> int:
    return int((frame or gdb.newest_frame()).read_register(name)) & 0xFFFFFFFF


def set_registers(values: Registers) -> None:
    for name, value in values.items():
        gdb.newest_frame().select()
        gdb.execute(f"set var ${name} = {value:#x}")


@contextmanager
def registers_kept() -> Iterator[None]:
    names = [f"r{n}" for n in range(13)] + ["sp", "lr", "pc", "xpsr"]
    saved = {name: register(name) for name in names}
    try:
        yield
    finally:
        set_registers(saved)


def variable(image: Any, name: str) -> Optional[Value]:
    """None also for one that the linker has dropped."""
    symbol = image.lookup_global_symbol(name) or image.lookup_static_symbol(name)
    try:
        return symbol.value() if symbol is not None and int(symbol.value().address) != 0 else None
    except (gdb.error, TypeError):  # only declared, or optimised out
        return None


def find(name: str) -> Optional[Value]:
    found = (variable(image, name) for image in gdb.objfiles())
    return next((value for value in found if value is not None), None)


def symbol_at(address: int) -> str:
    """As "name" or "name + 8", or empty."""
    text: str = gdb.execute(f"info symbol {address:#x}", to_string=True)
    return text.split(" in section")[0] if " in section" in text else ""


def image_of(address: int) -> str:
    """The file's name, or empty if GDB has only one."""
    text: str = gdb.execute(f"info symbol {address:#x}", to_string=True)
    return text.partition("\n")[0].partition(" of ")[2]


def address_of(function: str) -> Optional[int]:
    try:
        return int(gdb.parse_and_eval(f"(unsigned) &{function}")) & ~1
    except gdb.error:
        return None


def packet(text: str) -> bytes:
    reply: bytes = gdb.selected_inferior().connection.send_packet(text)
    return reply


class Memory:
    """Reads go through here, since in QEMU's physical view secure RAM has another address."""

    def __init__(self) -> None:
        self.mask = 0xFFFFFFFF
        in_task = register("xpsr") & EXCEPTION_NUMBER == 0
        self.task_pointers = [register("sp")] if in_task else []  # one for each world, at best

    def bytes_at(self, address: int, size: int) -> bytes:
        return bytes(gdb.selected_inferior().read_memory(address & self.mask, size))

    def word(self, address: int) -> int:
        return int.from_bytes(self.bytes_at(address, 4), "little")

    def at(self, address: int, kind: Any) -> Value:
        return gdb.Value(address & self.mask).cast(kind.pointer()).dereference()

    def follow(self, pointer: Value) -> Value:
        return self.at(int(pointer), pointer.type.strip_typedefs().target())

    def view(self, value: Value) -> Value:
        return self.at(int(value.address), value.type)

    def can_read(self, address: int) -> bool:
        try:
            self.word(address)
        except gdb.MemoryError:
            return False
        return True


def step_at(address: int) -> None:
    """By packet, so that GDB sees no stop. QEMU takes no interrupt during a step."""
    set_registers({"pc": address, "xpsr": register("xpsr") & EXCEPTION_NUMBER | THUMB})
    packet("s")
    gdb.execute("maintenance flush register-cache", to_string=True)


@contextmanager
def in_secure_state(memory: Memory, gate: int) -> Iterator[None]:
    """Steps over one SG instruction, and afterwards over one BXNS."""
    body = address_of("__acle_se_motte_secure_request") or 0
    code = memory.bytes_at(body, 128)
    way_back = next(body + at for at in range(0, len(code), 2) if code[at:at + 2] == BXNS_LR)
    with registers_kept():
        step_at(gate)
        try:
            memory.task_pointers += [register("sp")] if memory.task_pointers else []
            yield
        finally:
            set_registers({"lr": 0})
            step_at(way_back)


@contextmanager
def physical_view(memory: Memory) -> Iterator[None]:
    packet("Qqemu.PhyMemMode:1")
    memory.mask &= ~SECURE_ALIAS
    try:
        yield
    finally:
        packet("Qqemu.PhyMemMode:0")
        gdb.execute("maintenance flush dcache", to_string=True)


@contextmanager
def full_sight() -> Iterator[Memory]:
    if gdb.selected_thread() is None:
        raise gdb.GdbError("Connect to a target first.")
    memory = Memory()
    needed = (find(name) for name in ("motte_schedulers", "motte_peer"))
    if all(memory.can_read(int(value.address)) for value in needed if value is not None):
        yield memory
        return
    if b"PhyMemMode" not in packet("qqemu.Supported"):
        if not memory.can_read(int(gdb.parse_and_eval("&motte_schedulers"))):
            raise gdb.GdbError("The kernel's memory is closed to this debugger.")
        yield memory
        return

    gate = next((at for at in veneers() if memory.bytes_at(at, 4) == SG), None)
    with physical_view(memory) if gate is None else in_secure_state(memory, gate):
        yield memory


def veneers() -> Iterator[int]:
    for line in gdb.execute("info files", to_string=True).splitlines():
        if " is .gnu.sgstubs" in line:
            start, _, end = line.split()[:3]
            yield from range(int(start, 16), int(end, 16), 8)
