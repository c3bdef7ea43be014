"""Hazards B3 and B8: on QEMU, the hardware does what `explain` says, for random partitions.

The first and last word of every range of the map are read, written and executed from both worlds,
privileged and not, and read by DMA. Set PROBE_SEEDS to try more than 50 partitions.
"""
import collections
import os
import random

from harness import CC, HERE, ROOT, Case, main, needs

K = 1024
SECURE = 0x10000000
BOARDS = ["mps2-an505", "mps2-an521", "mps3-an547"]
ACTORS = ["secure privileged", "secure user", "nonsecure privileged", "nonsecure user"]
TIERS = ["secure", "secure-user", "nonsecure", "nonsecure-privileged"]
LETTERS = {"allowed": "A", "SecureFault": "S", "BusFault": "B", "MemManage": "M", "gateway": "G",
           "ignored": "I"}
READ, WRITE, EXECUTE, ENTER, DMA_READ = range(5)
NO_PLANT = 1
CODE_SIZE = 192 * K


class RandomPartition:
    """A partition that the probe firmware fits in. Its names come from the tool's own map."""

    def __init__(self, rng, board, blank_map):
        self.rng = rng
        self.lines = ["version: 1", f"chip: {board}", "memory:"]
        self.regions = {}
        self.memories = {}
        for row in blank_map:
            if row["memory"] not in (None, "QSPI"):
                self.memories.setdefault(row["memory"], (row["first"], row["last"] + 1))

        self.add("secure_code", 0, CODE_SIZE + 32 * rng.randrange(999), True)
        low = [name for name, (first, _) in self.memories.items() if first < 0x40000000]
        self.place("veneers", low, 32, True)
        self.place("secure_ram", low, 32, True, least=4 * K)
        self.place("nonsecure_code", self.memories, K, False)
        self.place("nonsecure_ram", self.memories, K, False)
        for number in range(rng.randrange(4)):
            secure = number == 1
            self.place(f"extra{number}", low if secure else self.memories, 32 if secure else K,
                       secure)

        peripherals = sorted({row["peripheral"] for row in blank_map if row["peripheral"]})
        self.tiers = {name: rng.choice(TIERS)
                      for name in rng.sample(peripherals, rng.randrange(16))}
        self.masters = {name: rng.choice(["secure", "nonsecure"])
                        for name in peripherals if name.startswith("DMA")}
        self.interrupts = rng.sample(range(124), rng.randrange(20))
        self.add_lists("peripherals", self.tiers)
        self.add_lists("masters", self.masters)
        self.add_lists("interrupts", dict.fromkeys(self.interrupts, "nonsecure"))
        if rng.random() < 0.3:
            self.add_wide_sau()
        if rng.random() < 0.3:
            self.add_mpu()
        self.text = "\n".join(self.lines) + "\n"

    def add(self, name, start, size, secure):
        self.regions[name] = (start, size, secure)
        address = start | SECURE if secure and start < 0x40000000 else start
        self.lines.append(f"  {name}: {{start: {address:#x}, size: {size}, "
                          f"world: {'secure' if secure else 'nonsecure'}}}")

    def place(self, name, memories, granule, secure, least=0):
        """Often at the edge of a memory or of another region, where off-by-one mistakes show."""
        while True:
            first, end = self.memories[self.rng.choice(sorted(memories))]
            size = least + granule * self.rng.randint(1, self.rng.choice([2, 40, 300]))
            edges = [first, end - size] + [at + length for at, length, _ in self.regions.values()]
            start = self.rng.choice(edges + [self.rng.randrange(first, end)] * 4)
            start -= start % granule
            if first <= start <= end - size and all(
                    start + size <= at or at + length <= start
                    for at, length, _ in self.regions.values()):
                return self.add(name, start, size, secure)

    def add_lists(self, section, choices):
        self.lines.append(f"{section}:")
        for world in sorted(set(choices.values())):
            names = ", ".join(str(name) for name in choices if choices[name] == world)
            self.lines.append(f"  {world}: [{names}]")

    def add_wide_sau(self):
        """As in NXP's examples: only the bus rules guard the non-secure aliases."""
        start, size, _ = self.regions["veneers"]
        self.lines += ["sau:", "  regions:"] + [
            f"    - {{start: {at:#x}, size: {length}, world: {world}}}" for at, length, world in [
                (0, "256M", "nonsecure"), (start | SECURE, size, "callable"),
                (0x20000000, "256M", "nonsecure"), (0x40000000, "2G", "nonsecure")]]

    def add_mpu(self):
        self.lines += ["mpu:", "  nonsecure:", f"    default_map: {self.rng.random() < 0.5}",
                       "    regions:"]
        for name, (start, size, secure) in self.regions.items():
            write, execute, user = (self.rng.random() < 0.5 for _ in range(3))
            if not secure:
                self.lines.append(
                    f"      - {{start: {start:#x}, size: {size}, type: write-back, "
                    f"write: {write or name == 'nonsecure_ram'}, "
                    f"execute: {execute or name == 'nonsecure_code'}, "
                    f"unprivileged: {user or name.startswith('nonsecure')}}}")


def writable_alias(rows, row, address):
    """An address at which secure code can write the same word of memory."""
    offset = row["offset"] + address - row["first"]
    for other in rows:
        if (row["memory"] and other["memory"] == row["memory"]
                and "w" in other["access"]["secure privileged"]
                and 0 <= offset - other["offset"] <= other["last"] - other["first"]):
            return other["first"] + offset - other["offset"]
    return NO_PLANT


@needs("qemu-system-arm", "arm-none-eabi-gcc")
class Probes(Case):
    def probes_at(self, answer, plant, dmas):
        """Yields each probe of one word, with the letter that `explain` leads us to expect."""
        address, access = answer["first"], answer["access"]
        for actor in ACTORS:
            who = (int(actor.startswith("secure")), int(actor.endswith("privileged")))
            for operation, name in enumerate(("read", "write", "execute")):
                outcome = access[actor][name]["outcome"]
                if outcome == "unable":
                    continue  # QEMU drops writes to its flash without a sign
                if answer["peripheral"] and name == "write" and outcome == "allowed":
                    continue  # it would set the device going
                if name == "execute" and outcome == "allowed" and plant == NO_PLANT:
                    continue
                if outcome == "gateway":
                    yield (address, ENTER, *who, plant, 0), "G"
                    outcome = "SecureFault"  # as there is no SG there now
                yield (address, operation, *who, plant, 0), LETTERS[outcome]
        for name, base in dmas.items() if plant != NO_PLANT else ():
            yield (address, DMA_READ, 0, 0, plant, base), LETTERS[access[name]["read"]["outcome"]]

    def check_partition(self, board, text, interrupts):
        name = self.write(text)
        rows = [row for row in self.json("map", name)["ranges"] if row["result"]]
        plants = {address: writable_alias(rows, row, address)
                  for row in rows for address in (row["first"], row["last"] - 3)}
        dmas = {row["peripheral"]: row["first"] for row in rows
                if row["peripheral"] in ("DMA0", "DMA3") and row["result"] != "blocked"}
        answers = self.json("explain", name, *map(hex, plants))["answers"]
        probes = [pair for answer in answers
                  for pair in self.probes_at(answer, plants[answer["first"]], dmas)]

        self.motte("generate", name, "-o", ".")
        self.write("".join("{%#x, %d, %d, %d, %#x, %#x},\n" % probe for probe, _ in probes),
                   "probes.h")
        self.run_program(*CC, "-I.", f"-I{ROOT}", f"-L{HERE}/firmware", "-Tsecure.ld",
                         HERE / "firmware/probe.c", "motte_partition.c", "-o", "probe.elf")
        letters, targets = self.qemu(board, "probe.elf").split()

        self.assertEqual(len(letters), len(probes))
        wrong = [f"{probe[0]:#010x} operation {probe[1]} secure {probe[2]} privileged {probe[3]}: "
                 f"explain {expected}, QEMU {seen}"
                 for (probe, expected), seen in zip(probes, letters) if expected != seen]
        self.assertFalse(wrong[:12], text)
        self.assertEqual([line for line, target in enumerate(targets) if target == "N"],
                         sorted(interrupts))
        return collections.Counter(letters)

    def test_default_partitions(self):
        for board in BOARDS:
            with self.subTest(board):
                text = (ROOT / "boards" / board / "partition.yaml").read_text()
                self.check_partition(board, text, [3, 4, 30])

    def test_random_partitions(self):
        blank = {board: self.json("map", self.write(f"version: 1\nchip: {board}\n"))["ranges"]
                 for board in BOARDS}
        seen = collections.Counter()
        for seed in range(int(os.environ.get("PROBE_SEEDS", 50))):
            with self.subTest(seed=seed):
                rng, board = random.Random(seed), BOARDS[seed % len(BOARDS)]
                while True:
                    partition = RandomPartition(rng, board, blank[board])
                    report = self.json("check", self.write(partition.text), status=None)
                    errors = {p["code"] for p in report["problems"] if p["severity"] == "error"}
                    if errors != {"too-many-regions"}:
                        break
                seen += self.check_partition(board, partition.text, partition.interrupts)
        print(f"{sum(seen.values())} probes agree: {dict(seen)}")
        self.assertEqual(set(seen), set(LETTERS.values()), "every outcome must have been tried")


if __name__ == "__main__":
    main()
