"""The kernel's tasks, read through the images' own debug information.

arch/armv8m/context.h has the three forms of a saved context, and `Task.context` reads each.
"""
from dataclasses import dataclass
from typing import Iterator, List, Optional, Tuple

import gdb

from motte_target import Memory, Registers, Value, find, image_of, symbol_at, variable

STATES = ("ready", "blocked", "suspended", "new", "deleted")
SEMAPHORE, MUTEX, QUEUE, SET, EVENTS, STREAM, TIMER_SERVICE = 1, 2, 3, 4, 6, 7, 9
KINDS = {SEMAPHORE: "semaphore", MUTEX: "mutex", QUEUE: "queue", SET: "queue set",
         TIMER_SERVICE: "timer queue"}
NOTIFICATION_AWAITED = 1
PAINT = b"\xa5" * 4

EXC_RETURN_PREFIX, EXC_SECURE, EXC_NO_FPU = 0xFFFFFF00, 0x40, 0x10
INTEGRITY_SIGNATURE = 0xFEFA125B
FPCCR, FPCCR_TS = 0xE000EF34, 1 << 26


def elements(array: Value) -> List[Value]:
    """A setting that is off leaves an array of length 0."""
    return [array[i] for i in range(array.type.sizeof // array.type.target().sizeof)]


def has(value: Value, member: str) -> bool:
    return any(field.name == member for field in value.type.strip_typedefs().fields())


@dataclass
class Stack:
    limit: int
    sp: Optional[int]  # None if the debugger cannot see it
    least: Optional[int] = None


@dataclass
class Context:
    """Where a task will resume, and its stack pointer in the other world: 0 if it has none."""
    registers: Registers
    other_sp: int


class Kernel:
    def __init__(self, memory: Memory) -> None:
        schedulers = find("motte_schedulers")
        if schedulers is None:
            raise gdb.GdbError("No kernel here: load both images, with `add-symbol-file`.")
        home = image_of(int(schedulers.address))
        self.memory = memory
        self.image = next(image for image in gdb.objfiles() if home in ("", image.filename))
        self.schedulers = elements(self.read("motte_schedulers"))
        self.two_worlds = len(self.schedulers) == 2
        self.running = self.schedulers[0]
        if self.two_worlds and int(self.read("motte_running_scheduler")) != 0:
            self.running = memory.follow(self.read("motte_running_scheduler"))

        stacks = find("stacks") if find("motte_peer_hints") is not None else None
        visible = stacks is not None and memory.can_read(int(stacks.address))
        self.secure_stacks = stacks if visible else None
        self.single = not self.two_worlds and len(gdb.objfiles()) == 1

    def read(self, name: str) -> Value:
        return self.memory.view(variable(self.image, name))

    def tasks(self) -> List["Task"]:
        """Oldest first."""
        tasks: List[Task] = []
        pointer = self.read("motte_all_tasks")
        while int(pointer) != 0:
            if any(task.address == int(pointer) for task in tasks):
                raise gdb.GdbError("The kernel's list of tasks is damaged.")
            tasks.append(Task(self, pointer))
            pointer = tasks[-1].block["older"]
        return [task for task in reversed(tasks) if task.state != "deleted"]

    def around(self, address: int, name: str, *path: str) -> Optional[Tuple[int, Value]]:
        """The `struct name` whose member would be at the address."""
        symbol = self.image.lookup_static_symbol(name, gdb.SYMBOL_STRUCT_DOMAIN)
        if symbol is None:
            return None
        kind = symbol.type
        for member in path:
            address -= kind[member].bitpos // 8
            kind = kind[member].type
        return (address, self.memory.at(address, symbol.type)) if self.memory.can_read(
            address) else None

    def owners(self, queue: int) -> Iterator[Tuple[str, int, Value]]:
        """A task points at a wait queue inside its object. Each place where there can be one is
        tried, those with the most to check first."""
        for side, verb in (("reader", "data in"), ("writer", "room in")):
            for at, it in filter(None, [self.around(queue, "motte_stream", side)]):
                if (it["object"]["kind"] == STREAM and it["trigger"] <= it["capacity"] < 1 << 28
                        and max(int(it["head"]), int(it["tail"])) < 2 * int(it["capacity"])):
                    yield f"{verb} {'message' if it['header'] else 'stream'} buffer", at, it
        for at, it in filter(None, [self.around(queue, "motte_semaphore", "counter", "givers")]):
            if int(it["object"]["kind"]) in KINDS and 0 < it["counter"]["count"] == \
                    it["counter"]["limit"]:
                yield f"room in {KINDS[int(it['object']['kind'])]}", at, it
        for at, it in filter(None, [self.around(queue, "motte_events", "waiters")]):
            if it["object"]["kind"] == EVENTS:
                yield "event group", at, it
        for at, it in filter(None, [self.around(queue, "motte_semaphore", "counter", "takers")]):
            if int(it["object"]["kind"]) in KINDS:
                yield KINDS[int(it["object"]["kind"])], at, it

    def describe_queue(self, queue: int) -> str:
        if symbol_at(queue) == "waiters":
            return "a secure event or lock"
        for what, address, value in self.owners(queue):
            handle = next((int(alias) for alias in elements(value["object"]["alias"]) if alias),
                          address)
            name = self.label(address) or symbol_at(handle)
            text = f"{what} {handle:#010x}" + (f" <{name}>" if name and "+" not in name else "")
            mutex = self.around(address, "motte_mutex") if what == "mutex" else None
            if mutex and mutex[1]["holder"]:
                text += f" held by {Task(self, mutex[1]['holder']).name}"
            return text
        return f"the object at {queue:#010x}"

    def label(self, address: int) -> str:
        """What vQueueAddToRegistry has called it."""
        labels = variable(self.image, "labels")
        for label in elements(self.memory.view(labels)) if labels is not None else []:
            if int(label["object"]) == address and self.memory.can_read(int(label["text"])):
                return printable(self.memory.bytes_at(int(label["text"]), 32))
        return ""


def printable(raw: bytes) -> str:
    return "".join(chr(c) if 32 <= c < 127 else "?" for c in raw.split(b"\0")[0])


class Task:
    def __init__(self, kernel: Kernel, pointer: Value) -> None:
        self.kernel, self.memory, self.address = kernel, kernel.memory, int(pointer)
        self.block = self.memory.follow(pointer)
        self.arch = self.block["arch"]
        name = self.block["name"]
        self.name = printable(self.memory.bytes_at(int(name.address), name.type.sizeof))
        aliases = [int(alias) for alias in elements(self.block["object"]["alias"])]
        self.secure = aliases == [0]
        self.handle = self.address if not any(aliases) else aliases[0]
        self.running = int(kernel.running["current"]) == self.address
        # Its registers are wherever the protected scheduler came upon them.
        self.parked = not self.running and int(kernel.schedulers[0]["current"]) == self.address

    @property
    def world(self) -> str:
        return "-" if self.kernel.single else "secure" if self.secure else "non-secure"

    @property
    def state(self) -> str:
        state = STATES[int(self.block["state"])]
        return "running" if self.running and state == "ready" else state

    def waits_on(self) -> str:
        if self.state != "blocked":
            return ""
        queue = int(self.block["queue"])
        slots = [int(state) for state in elements(self.block["notify_state"])]
        what = "a delay"
        if queue:
            what = self.kernel.describe_queue(queue)
        elif NOTIFICATION_AWAITED in slots:
            what = f"notification {slots.index(NOTIFICATION_AWAITED)}"
        timed = int(self.block["timeout"]["prev"]) != 0
        return what + (f", until tick {int(self.block['deadline'])}" if timed else "")

    def borrowed_stack(self) -> Optional[Value]:
        """The secure stack that it holds under a non-secure kernel."""
        stacks, handle = self.kernel.secure_stacks, int(self.arch["secure_stack"])
        if stacks is None:
            return None
        if self.running:
            return self.memory.follow(stacks["loaded"])
        return next((it for it in elements(stacks["all"]) if handle and it["handle"] == handle),
                    None)

    def context(self) -> Context:
        word, arch = self.memory.word, self.arch
        sp = int(arch["sp"])
        if has(arch, "r4_r11"):
            saved, exc_return = [int(r) for r in elements(arch["r4_r11"])], int(arch["exc_return"])
        else:
            saved, exc_return = [word(sp - 36 + 4 * i) for i in range(8)], word(sp - 4)
            if exc_return < EXC_RETURN_PREFIX:
                exc_return = word(sp)
                sp += 4 if exc_return & EXC_NO_FPU else 68

        secure = exc_return & EXC_SECURE != 0 and not self.kernel.single
        if self.kernel.two_worlds:
            secure_sp, nonsecure_sp = sp, int(arch["nonsecure_sp"])
        else:
            stack = self.borrowed_stack()
            secure_sp, nonsecure_sp = 0 if stack is None else int(stack["sp"]), sp
        if secure and not secure_sp:
            raise gdb.GdbError(f"{self.name} is in secure code, which this debugger cannot see.")
        sp, other_sp = (secure_sp, nonsecure_sp) if secure else (nonsecure_sp, secure_sp)
        if secure and word(sp) | 1 == INTEGRITY_SIGNATURE:
            saved = [word(sp + 8 + 4 * i) for i in range(8)]
            sp += 40

        names = ("r0", "r1", "r2", "r3", "r12", "lr", "pc", "xpsr")
        registers = {name: word(sp + 4 * i) for i, name in enumerate(names)}
        registers.update({f"r{4 + i}": value for i, value in enumerate(saved)})
        sp += 32 + (4 if registers["xpsr"] & 1 << 9 else 0)
        if not exc_return & EXC_NO_FPU:
            sp += 72 + (64 if secure and word(FPCCR) & FPCCR_TS else 0)
        registers["sp"] = sp
        return Context(registers, other_sp)

    def stack(self, limit: int, saved_sp: int, painted: bool) -> Stack:
        sp: Optional[int] = None if self.parked else saved_sp
        if self.running:  # whichever of the processor's lies in the same memory
            sp = next((sp for sp in self.memory.task_pointers if 0 <= sp - limit < 1 << 20), None)
        stack = Stack(limit, sp)
        for span in elements(self.block["stack"]) if painted else []:
            contents = self.memory.bytes_at(limit, int(span["end"]) - limit)
            stack.least = next((at for at in range(0, len(contents), 4)
                                if contents[at:at + 4] != PAINT), len(contents))
        return stack

    def stacks(self) -> Tuple[Optional[Stack], Optional[Stack]]:
        """Its non-secure stack, or the only one in a single image, and its secure stack."""
        arch = self.arch
        if self.kernel.two_worlds:
            secure = self.stack(int(arch["limit"]), int(arch["sp"]), self.secure)
            limit = int(arch["first_limit"])
            return self.stack(limit, int(arch["nonsecure_sp"]), True) if limit else None, secure

        own = self.stack(int(arch["user_limit" if has(arch, "user_limit") else "limit"]),
                         int(arch["sp"]), True)
        borrowed = self.borrowed_stack()
        if borrowed is None:
            return own, None
        return own, self.stack(int(borrowed["limit"]), int(borrowed["sp"]), False)

    def in_system_call(self) -> bool:
        """Whether it was switched out on its call stack, and not on its own."""
        return (has(self.arch, "call_limit") and not self.running
                and bool(self.arch["call_limit"] <= self.arch["sp"] <= self.arch["call_top"]))
