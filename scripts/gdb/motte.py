"""GDB commands for Motte: `motte tasks`, `motte backtrace` and `motte dump-trace`.

GDB unwinds one stack at a time, from the processor's registers. So a task's registers are lent to
the processor, once for each stack that its calls have crossed, and all is put back afterwards.
"""
import os
import sys
from typing import Any, Iterator, List, Optional, Tuple

import gdb

sys.dont_write_bytecode = True
sys.path.insert(0, os.path.dirname(os.path.abspath(__file__)))

from motte_kernel import Kernel, Stack, Task  # noqa: E402
from motte_target import (THUMB, Memory, Registers, address_of, find, full_sight,  # noqa: E402
                          image_of, register, registers_kept, set_registers, symbol_at)

FRAME_LIMIT = 200
CALLEE_SAVED = [f"r{n}" for n in range(4, 12)]
FNC_RETURN = 0xFEFFFFFF
POP, VPOP = 0xE8BD, 0xECBD  # the first halves of these instructions

Crossing = Tuple[Registers, int]  # to go on with, and the stack pointer of the other world


def returning_to(pc: int, sp: int, frame: Any) -> Registers:
    """Inside the call instruction, so that the frame is given the line of the call."""
    return {**{name: register(name, frame) for name in CALLEE_SAVED}, "sp": sp, "pc": (pc & ~1) - 2}


def out_of_assembly(task: Task, frame: Any, name: str, other_sp: int) -> Optional[Crossing]:
    """The caller of one of Motte's assembly routines, which have no unwinding tables."""
    word, sp = task.memory.word, register("sp", frame)
    if name.endswith("motte_gateway"):  # syscall/gateway/gateway.S
        return returning_to(word(sp + 4), other_sp, frame), sp + 8
    if name == "SVC_Handler" and task.in_system_call():  # syscall/svc/trap.S
        sp = register("r6", frame)
        saved = {f"r{4 + i}": word(sp + 4 * i) for i in range(3)}
        return {**returning_to(word(sp + 12), sp + 16, frame), **saved}, other_sp
    return None


def out_of_callback(task: Task, frame: Any, secure_sp: int) -> Optional[Crossing]:
    """The secure caller, past the frame of __gnu_cmse_nonsecure_call in secure/boundary.S. The
    instruction after its BLXNS tells how much FPU state it has saved."""
    word = task.memory.word
    resume = word(secure_sp) & ~1 if secure_sp else 0
    if resume - 2 != address_of("motte_callback_instruction"):
        return None
    sp = secure_sp + 8 + {POP: 0, VPOP: 64}.get(word(resume) & 0xFFFF, 136)
    saved = {f"r{5 + i}": word(sp + 4 * i) for i in range(7)}
    return {**returning_to(word(sp + 28), sp + 32, frame), **saved}, register("sp", frame)


def lend(memory: Memory, registers: Registers) -> None:
    """At -O0, r7 points into the stack too."""
    values = {name: value & memory.mask if name in ("sp", "r7") else value
              for name, value in registers.items()}
    set_registers({**values, "xpsr": THUMB})


def frames(task: Task) -> Iterator[Tuple[Any, int]]:
    """Each frame, and the stack pointer at which its stack was entered."""
    context = task.context()
    crossing: Optional[Crossing] = context.registers, context.other_sp
    count = 0
    while crossing is not None:
        (registers, other_sp), crossing = crossing, None
        lend(task.memory, registers)
        frame = gdb.newest_frame()
        while frame is not None and crossing is None and count < FRAME_LIMIT:
            symbol = symbol_at(frame.pc())
            if frame.pc() | 1 == FNC_RETURN:
                crossing = out_of_callback(task, frame, other_sp)
                break
            if not symbol or (count > 0 and symbol.endswith("task_returned")):
                return
            if image_of(frame.pc()) != image_of(registers["pc"]):  # out of an entry function
                crossing = returning_to(frame.pc(), other_sp, frame), register("sp", frame)
                break
            yield frame, registers["sp"]
            count += 1
            crossing = out_of_assembly(task, frame, symbol.split()[0], other_sp)
            frame = frame.older() if crossing is None else None


def margin(stack: Optional[Stack]) -> str:
    if stack is None:
        return "-"
    now = "?" if stack.sp is None else str(stack.sp - stack.limit)
    return now if stack.least is None else f"{now}/{stack.least}"


def row(task: Task) -> List[str]:
    own, secure = task.stacks()
    if own is not None and task.in_system_call():
        with registers_kept():
            sp = [sp for _, sp in frames(task)][-1]
        sp |= own.limit & ~task.memory.mask
        own.sp = sp if own.limit <= sp <= int(task.arch["user_top"]) else None
    return [task.name, f"{task.handle:#010x}", task.world, str(int(task.block["priority"])),
            task.state, margin(own), margin(secure), task.waits_on()]


def list_tasks(_: List[str]) -> None:
    """List the tasks: motte tasks
A stack shows the bytes that are free now and, if stacks are painted, the fewest there have been."""
    with full_sight() as memory:
        kernel = Kernel(memory)
        rows = [["TASK", "HANDLE", "WORLD", "PRIO", "STATE", "STACK", "SECURE-STACK", "WAITS ON"]]
        rows += [row(task) for task in kernel.tasks()]
        print(f"Tick {int(kernel.running['now'])}")
    widths = [max(map(len, column)) for column in zip(*rows)]
    for cells in rows:
        print("  ".join(map(str.ljust, cells, widths)).rstrip())


def print_frames(task: Task) -> None:
    with registers_kept():
        for number, (frame, _) in enumerate(frames(task)):
            place = frame.find_sal()
            source = f" at {place.symtab.filename}:{place.line}" if place.symtab else ""
            name = frame.name() or symbol_at(frame.pc())
            print(f"#{number:<2} {frame.pc():#010x} in {name.replace('__acle_se_', '')}{source}")


def backtrace(names: List[str]) -> None:
    """Show where tasks have stopped, through both worlds: motte backtrace [NAME | HANDLE]...
With no argument it shows all of them."""
    with full_sight() as memory:
        tasks = Kernel(memory).tasks()
        for name in names:
            if not any(name in (task.name, f"{task.handle:#010x}") for task in tasks):
                raise gdb.GdbError(f"There is no task {name}. `motte tasks` lists them.")
        for task in tasks:
            if names and task.name not in names and f"{task.handle:#010x}" not in names:
                continue
            print(f"Task {task.name}:")
            if task.running:
                print("It has the processor: use `backtrace`.")
            elif task.parked:
                print("A protected task has interrupted it, so its registers are not saved.")
            else:
                print_frames(task)


def dump_trace(arguments: List[str]) -> None:
    """Save the trace buffer for the `motte trace` tool: motte dump-trace FILE"""
    buffer = find("motte_trace")
    if len(arguments) != 1:
        raise gdb.GdbError("Name one file: motte dump-trace FILE")
    if buffer is None:
        raise gdb.GdbError("There is no trace buffer: set MOTTE_TRACE_EVENTS in FreeRTOSConfig.h.")
    with full_sight() as memory:
        contents = memory.bytes_at(int(buffer.address), buffer.type.sizeof)
    try:
        with open(os.path.expanduser(arguments[0]), "wb") as file:
            file.write(contents)
    except OSError as error:
        raise gdb.GdbError(f"Cannot write {arguments[0]}: {error.strerror}.") from None


class Command(gdb.Command):  # type: ignore[misc]
    """Look into Motte's kernel."""

    def __init__(self, name: str, action: Any = None) -> None:
        self.action = action
        self.__doc__ = action.__doc__ if action else self.__doc__
        super().__init__(name, gdb.COMMAND_STATUS, gdb.COMPLETE_NONE, action is None)

    def invoke(self, argument: str, from_tty: bool) -> None:
        if self.action is None:
            raise gdb.GdbError("The commands are: motte tasks, motte backtrace, motte dump-trace.")
        self.action(gdb.string_to_argv(argument))


Command("motte")
Command("motte tasks", list_tasks)
Command("motte backtrace", backtrace)
Command("motte dump-trace", dump_trace)
