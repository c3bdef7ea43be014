"""An LPC55S69 in Unicorn, for running a real secure image from reset to the hand-over.

    chip = Chip("app.hex", symbols="app_secure.elf")
    assert chip.boot() == HANDED_OVER and "hello" in chip.console
    chip.io["SYSCON.FMCCR.FLASHTIM"], chip.core.read(core.VTOR), chip.call("motte_uptime_ms")

A broken rule raises Violation. Unicorn takes no exceptions and runs no non-secure code, so a run
ends at the first non-secure fetch, at a WFI, or on reaching the function named by `until`.
Importing this skips the test if the SVD is missing, and restarts it under Debian's Python if this
one has no Unicorn."""
import ctypes
import os
import re
import struct
import subprocess
import sys
from pathlib import Path

import svd
from core import Core, Violation
from peripherals import PAGE, Peripherals

svd.require()
try:
    import unicorn
    from unicorn import arm_const as arm
except ImportError:
    if sys.executable == "/usr/bin/python3":
        raise
    os.execv("/usr/bin/python3", ["/usr/bin/python3", "-B", *sys.argv])

SECURE = 0x10000000
FLASH_SIZE = 640 * 1024
RAM, RAM_SIZE = 0x20000000, 272 * 1024
ROM = 0x13000000  # stands for the caller of a function
HANDED_OVER, HALTED, REACHED = "handed over", "halted", "reached"

PREFETCH_ABORT = 3
READ_ONLY = unicorn.UC_PROT_READ | unicorn.UC_PROT_EXEC
REGISTERS = [getattr(arm, f"UC_ARM_REG_R{number}") for number in range(15)]
TT_INSTRUCTION = re.compile(rb"(?=[\x40-\x4e]\xe8[\x00\x40\x80\xc0][\xf0-\xfe])")


def read_hex(path):
    """The address and bytes of each data record."""
    base, records = 0, []
    for line in Path(path).read_text().split():
        record = bytes.fromhex(line[1:])
        assert sum(record) % 256 == 0 and record[0] == len(record) - 5, line
        number = int.from_bytes(record[4:-1], "big")
        if record[3] == 0:
            records.append((base + int.from_bytes(record[1:3], "big"), record[4:-1]))
        base = {2: number << 4, 4: number << 16}.get(record[3], base)
    return records


class Chip:
    def __init__(self, *hex_files, symbols=None, rom_state="96MHz"):
        """Flash is erased but for these files. program() adds to it, before the first run."""
        self.flash = ctypes.create_string_buffer(b"\xff" * FLASH_SIZE, FLASH_SIZE)
        self.ram = ctypes.create_string_buffer(b"\xa5" * RAM_SIZE, RAM_SIZE)
        self.pages = set()
        self.io = Peripherals(rom_state, self.pages)
        self.core = Core(self.io.cpu0_is_locked)
        self.cpu = self.ending = self.problem = None
        self.symbols = {}
        if symbols:
            listing = subprocess.check_output(["arm-none-eabi-nm", symbols], text=True)
            self.symbols = {name: int(address, 16)
                            for address, name in re.findall(r"^(\w+) \w (\S+)$", listing, re.M)}
        for file in hex_files:
            for address, data in read_hex(file):
                self.program(address, data)

    def program(self, address, data):
        start = address & ~SECURE
        self.flash[start:start + len(data)] = data
        self.pages.update(range(start & -PAGE, start + len(data), PAGE))

    @property
    def console(self):
        return self.io.console.decode().replace("\r\n", "\n")

    @property
    def pc(self):
        return self.cpu.reg_read(arm.UC_ARM_REG_PC)

    def word(self, address):
        return struct.unpack("<I", self.cpu.mem_read(address, 4))[0]

    def boot(self, until=None):
        """Does the boot ROM's last step, and runs."""
        self._make_cpu()
        stack, reset = struct.unpack_from("<II", self.flash)
        self.cpu.reg_write(arm.UC_ARM_REG_SP, stack)
        self.reset_state = self.cpu.context_save()
        return self._run(reset, self.symbols[until] & ~1 if until else ROM)

    def call(self, function, *arguments):
        """After boot(), runs a secure function on an empty main stack. Returns its result, or how
        the run ended if it did not return."""
        self.cpu.context_restore(self.reset_state)
        self.cpu.reg_write(arm.UC_ARM_REG_LR, ROM | 1)
        for register, value in zip(REGISTERS, arguments):
            self.cpu.reg_write(register, value)
        ending = self._run(function if isinstance(function, int) else self.symbols[function], ROM)
        return self.cpu.reg_read(REGISTERS[0]) if ending == REACHED else ending

    def _run(self, start, until):
        self.ending = self.problem = None
        try:
            self.cpu.emu_start(start | 1, until, count=200_000_000)
        except unicorn.UcError as error:
            self.problem = self.problem or f"{error}, near pc {self.pc:#x}"
        if not self.problem and not self.ending:
            if self.pc == until:
                self.ending = REACHED
            elif self.cpu.mem_read(self.pc - 2, 2) == b"\x30\xbf":
                self.ending = HALTED
            else:
                self.problem = f"the run does not end, near pc {self.pc:#x}"
        if self.problem:
            raise Violation(f"{self.problem}\nThe console has: {self.console}")
        return self.ending

    def _strictly(self, hook):
        """An exception cannot pass through Unicorn, so the first one is kept for _run."""
        def guarded(cpu, *arguments):
            try:
                return hook(*arguments[:-1])
            except Violation as violation:
                self.problem = self.problem or f"{violation}, near pc {self.pc:#x}"
                cpu.emu_stop()
                return 0
        return guarded

    def _make_cpu(self):
        self.cpu = cpu = unicorn.Uc(unicorn.UC_ARCH_ARM, unicorn.UC_MODE_THUMB)
        cpu.ctl_set_cpu_model(arm.UC_CPU_ARM_CORTEX_M33)
        cpu.mem_map(ROM, 4096, unicorn.UC_PROT_EXEC)
        for alias in (0, SECURE):
            cpu.mem_map_ptr(alias, FLASH_SIZE, READ_ONLY, self.flash)
            cpu.mem_map_ptr(RAM + alias, RAM_SIZE, unicorn.UC_PROT_ALL, self.ram)
            self._map_registers(0x40000000 + alias, self._read_peripheral, self._write_peripheral)
            self._guard_erased_flash(alias)
            for bank in range(1, 5):
                self._guard_ram(bank, RAM + alias + 0x10000 * bank)
        self._map_registers(0xE0000000, self.core.read, self.core.write)
        cpu.hook_add(unicorn.UC_HOOK_INTR, self._strictly(self._exception))
        for match in TT_INSTRUCTION.finditer(self.flash.raw):
            address = SECURE + match.start()
            self._watch(unicorn.UC_HOOK_CODE, self._test_target, address, address)

    def _watch(self, kind, hook, first, last):
        self.cpu.hook_add(kind, self._strictly(hook), None, first, last)

    def _map_registers(self, base, read, write):
        self.cpu.mmio_map(
            base, 0x100000, self._strictly(lambda offset, size: read(base + offset, size)), None,
            self._strictly(lambda offset, size, value: write(base + offset, size, value)), None)

    def _read_peripheral(self, address, size):
        return self.io.read(self._whole(address, size), self.core.is_secure(address))

    def _write_peripheral(self, address, size, value):
        self.io.write(self._whole(address, size), self.core.is_secure(address), value)
        if address & ~SECURE == svd.register("DMA0.CHANNEL0_XFERCFG").address:
            self._dma()

    def _dma(self):
        """One word on channel 0, started by software. The ports' numbers are made up."""
        wanted = {"CTRL.ENABLE": 1, "ENABLESET0": 1, "CHANNEL0_XFERCFG.CFGVALID": 1,
                  "CHANNEL0_XFERCFG.SWTRIG": 1, "CHANNEL0_XFERCFG.WIDTH": 2}
        if any(self.io[f"DMA0.{name}"] != value for name, value in wanted.items()):
            raise Violation("a DMA transfer that is not modelled")
        table = self.io["DMA0.SRAMBASE"]
        source, destination = self.word(table + 4), self.word(table + 8)
        for address, write in ((table, False), (source, False), (destination, True)):
            if not self.io.master_may_reach("SDMA0", address):
                level = self.io["AHB_SECURE_CTRL.MASTER_SEC_LEVEL.SDMA0"]
                return self.io.record_violation(address >> 29 & 1, address, 5, level, write)
        self.cpu.mem_write(destination, bytes(self.cpu.mem_read(source, 4)))

    @staticmethod
    def _whole(address, size):
        if size != 4:
            raise Violation(f"a narrow access to {address:#x}")
        return address

    def _guard_erased_flash(self, alias):
        def refuse(_, address, size, *__):
            if (address + size - 1 & ~SECURE) & -PAGE not in self.pages:
                raise Violation(f"a read of erased flash at {address:#x}")

        edges = [-PAGE, *sorted(self.pages), FLASH_SIZE]
        for before, after in zip(edges, edges[1:]):
            if after > before + PAGE:  # from 3 bytes early, for a read that straddles the edge
                first, last = alias + max(before + PAGE - 3, 0), alias + after - 1
                self._watch(unicorn.UC_HOOK_MEM_READ, refuse, first, last)
                self._watch(unicorn.UC_HOOK_BLOCK, lambda pc, _: refuse(0, pc, 2), first, last)

    def _guard_ram(self, bank, start):
        def check(*_):
            if not self.io[f"SYSCON.AHBCLKCTRL0.SRAM_CTRL{bank}"]:
                raise Violation(f"SRAM{bank} is used while unclocked")

        for kind in (unicorn.UC_HOOK_MEM_READ, unicorn.UC_HOOK_MEM_WRITE):
            self._watch(kind, check, start, start + 0xFFFF)

    def _exception(self, number):
        if number != PREFETCH_ABORT or self.core.is_secure(self.pc):
            raise Violation(f"Unicorn's exception {number}")
        self.ending = HANDED_OVER
        self.cpu.emu_stop()

    def _test_target(self, address, _):
        """Unicorn has no SAU for the TT instructions to ask, so the model answers."""
        first, second = struct.unpack("<HH", self.cpu.mem_read(address, 4))
        answer = self.core.test_target(self.cpu.reg_read(REGISTERS[first & 15]))
        self.cpu.reg_write(REGISTERS[second >> 8 & 15], answer)
        self.cpu.reg_write(arm.UC_ARM_REG_PC, address + 4 | 1)
