"""Single-step traces from QEMU, and what can be read from them."""
import contextlib
import os
import re
import subprocess
import tempfile
from dataclasses import dataclass
from pathlib import Path
from typing import Dict, Iterable, Iterator, List, Optional, Tuple, Union

ENTER, RETURN = "enter", "return"
SYSTICK = 15

# The cost model. Arm publishes no cycle table for the Cortex-M33, so these are round figures for a
# three-stage pipeline on memory without wait states. docs/performance.md lists them too.
LOAD, SPECIAL_REGISTER, BARRIER, DIVIDE, TAKEN_BRANCH = 2, 2, 3, 6, 2
CROSSING, EXCEPTION_ENTRY, EXCEPTION_RETURN = 3, 12, 10


@dataclass(frozen=True)
class Instruction:
    address: int
    size: int
    function: str
    text: str
    cycles: int
    masks: int  # +1 if it masks interrupts, -1 if it restores the mask


Event = Union[Instruction, Tuple[str, int]]


def registers_in(text: str) -> int:
    count = 0
    for item in text[text.index("{") + 1:text.index("}")].split(","):
        span = re.fullmatch(r"\s*([a-z])(\d+)-[a-z](\d+)", item)
        words = int(span[3]) - int(span[2]) + 1 if span else 1
        count += words * (2 if item.strip().startswith("d") else 1)
    return count


def cycles_of(text: str) -> int:
    if "{" in text:
        return 1 + registers_in(text)
    for pattern, cycles in ((r"(ldrd|strd)", 3), (r"v?ldr|tb[bh]", LOAD), (r"[di]sb|dmb", BARRIER),
                            (r"msr|mrs|cps", SPECIAL_REGISTER), (r"[su]div", DIVIDE),
                            (r"bl?xns", 2 * CROSSING)):  # and the SG or return that pairs with it
        if re.match(pattern, text):
            return cycles
    return 1


def masks_of(text: str) -> int:
    if re.match(r"msr\s+basepri_max|cpsid", text, re.IGNORECASE):
        return 1
    return -1 if re.match(r"msr\s+(basepri|primask),|cpsie", text, re.IGNORECASE) else 0


def disassemble(images: Iterable[Path]) -> Dict[int, Instruction]:
    code = {}
    for image in images:
        listing = subprocess.run(["arm-none-eabi-objdump", "-d", image], check=True, text=True,
                                 capture_output=True).stdout
        function = ""
        for line in listing.splitlines():
            if label := re.fullmatch(r"[0-9a-f]+ <(.+)>:", line):
                function = label[1]
            elif step := re.match(r"\s*([0-9a-f]+):\t([0-9a-f ]+)\t(.*)", line):
                address, text = int(step[1], 16), step[3].replace("\t", " ")
                size = len(step[2].replace(" ", "")) // 2
                code[address] = Instruction(address, size, function, text, cycles_of(text),
                                            masks_of(text))
    return code


def trace(script: Path, shift: int) -> Iterator[Event]:
    """Runs firmware, and yields each instruction that completes and each exception."""
    code = disassemble(script.parent.glob("*.elf"))
    with tempfile.TemporaryDirectory() as folder:
        os.mkfifo(log := Path(folder) / "log")
        qemu = subprocess.Popen([script, "-singlestep", "-d", "exec,nochain,int", "-D", log],
                                env={**os.environ, "ICOUNT": str(shift)},
                                stdin=subprocess.DEVNULL, stdout=subprocess.DEVNULL)
        last: Optional[Instruction] = None
        with contextlib.ExitStack() as stack, log.open() as lines:
            stack.callback(qemu.kill)  # the reader may stop early
            for line in lines:
                if line.startswith(("Stopped execution", "cpu_io_recompile")):
                    last = None  # it will be logged again
                    continue
                if last:
                    yield last
                last = None
                if line.startswith("Trace"):
                    at = line.index("/") + 1
                    last = code.get(int(line[at:line.index("/", at)], 16))
                elif line.startswith("...taking pending"):
                    yield ENTER, int(line.split()[-1])
                elif line.startswith("Exception return"):
                    yield RETURN, int(line.split()[-1])
            if qemu.wait() != 0:
                raise SystemExit(f"{script} failed under the trace")


def windows(events: Iterable[Event]) -> Iterator[List[Event]]:
    """For each row that bench.c prints, its measured window with the ticks taken out: the longest
    stretch in which the controller does not run."""
    best: List[Event] = []
    stretch: List[Event] = []
    in_tick = False
    for event in events:
        if isinstance(event, tuple) and event[1] == SYSTICK:
            in_tick = event[0] == ENTER
        elif isinstance(event, Instruction) and event.function.startswith(("count_ops", "calibr")):
            best, stretch = max(best, stretch, key=len), []
        elif isinstance(event, Instruction) and event.function == "__wrap_printf":
            if len(best) > 100:
                yield best
            best, stretch = [], []
        elif not in_tick:
            stretch.append(event)


def rates(window: List[Event]) -> Tuple[float, float]:
    """Estimated cycles, and exceptions, for each instruction."""
    instructions = cycles = exceptions = following = 0
    for event in window:
        if isinstance(event, tuple):
            exceptions += event[0] == ENTER
            cycles += EXCEPTION_ENTRY if event[0] == ENTER else EXCEPTION_RETURN
            following = 0
        else:
            instructions += 1
            cycles += event.cycles + (TAKEN_BRANCH if following not in (0, event.address) else 0)
            following = event.address + event.size
    return cycles / instructions, exceptions / instructions


def longest(events: Iterable[Event]) -> Tuple[Dict[str, List[Instruction]], Dict[str, int]]:
    """For each phase of worst_case.c: its longest masked stretch, and its longest tick handler."""
    masked: Dict[str, List[Instruction]] = {}
    ticks: Dict[str, int] = {}
    phase, depth, tick = "", 0, -1
    stretch: List[Instruction] = []
    for event in events:
        if isinstance(event, tuple):
            if event[1] == SYSTICK:
                ticks[phase] = max(ticks.get(phase, 0), tick)
                tick = 0 if event[0] == ENTER else -1
            continue
        if event.function.startswith("phase_"):
            phase, depth, stretch = event.function[len("phase_"):], 0, []
        tick += tick >= 0
        if depth > 0:
            stretch.append(event)
        depth = max(0, depth + event.masks)
        if depth == 0 and stretch:
            masked[phase] = max(masked.get(phase, []), stretch, key=len)
            stretch = []
    return masked, ticks
