"""test_images.py BUILD...: what a case cannot see from inside, in builds made with -DCALL_GRAPH=ON.

GCC's call graph gives the deepest use of the stack, which must fit what the kernel sets aside. QEMU
does not model deep sleep, so only its trace shows that the secure side withholds it."""
import re
import subprocess
import sys
from pathlib import Path

import firmware

LARGEST_SECURE_FRAME = 216
GATEWAY_PUSH = 8
FAULT_ENTRY_PUSH = 48

# The graph lacks the C library and assembly. These leaves push five registers at most.
LEAF = 24

# After these nothing of the caller's runs again.
DEAD_ENDS = {"motte_fatal", "halt"}


class Graph:
    def __init__(self, build):
        self.frames, self.calls = {}, {}
        for file in Path(build).glob("CMakeFiles/*_secure.dir/**/*.ci"):
            text = file.read_text()
            for name, size, kind in re.findall(r'title: "(.*?)" label: ".*\\n(\d+) bytes \((.*?)\)',
                                               text):
                self.frames[name] = int(size) if kind != "dynamic" else None
            for caller, callee in re.findall(r'sourcename: "(.*?)" targetname: "(.*?)"', text):
                self.calls.setdefault(caller, set()).add(callee)

    def named(self, pattern):
        names = [name for name in self.frames if re.fullmatch(pattern, name.split(":")[-1])]
        assert names, f"no function matches {pattern}"
        return names

    def deepest(self, name, path=()):
        """Returns the bytes, and the chain of calls that takes them."""
        if name.split(":")[-1].split(".")[0] in DEAD_ENDS:
            return 0, ()
        assert name not in path, f"recursion: {path}"

        # Only the table of mutex calls is called through a pointer.
        if name == "__indirect_call":
            callees = self.named("motte_mutex_(take|give_and_unlock|abandon)")
            return max(self.deepest(callee, path) for callee in callees if callee not in path)
        below, chain = max((self.deepest(callee, (*path, name))
                            for callee in self.calls.get(name, ())), default=(0, ()))
        return self.frames.get(name, LEAF) + below, (name.split(":")[-1], *chain)

    def check(self, pattern, besides, limit):
        size, chain = max(self.deepest(name) for name in self.named(pattern))
        print(f"{size + besides} of {limit} bytes: {' > '.join(chain)}")
        return size + besides <= limit


def constants(build):
    """The assembly's constants are absolute symbols."""
    table = subprocess.run(["arm-none-eabi-nm", Path(build) / "secure_kernel_secure.elf"],
                           check=True, capture_output=True, text=True).stdout
    return {name: int(value, 16) for value, name in re.findall(r"(\w+) a (\w+)", table)}


def withholds_deep_sleep(build):
    script = (Path(build) / "run-script.txt").read_text().strip()
    _, trace = firmware.run(script, "-trace", "nvic_sysreg_write")
    first = re.search(r"addr 0xd10 data (\w+)", trace)
    return first is not None and int(first[1], 16) & 8 != 0


def main():
    for build in sys.argv[1:]:
        graph, limits = Graph(build), constants(build)
        assert all([
            graph.check("motte_checked_.*", GATEWAY_PUSH + LARGEST_SECURE_FRAME,
                        limits["HEADROOM"]),
            graph.check("arch_fault", FAULT_ENTRY_PUSH + 32, limits["HANDLER_STACK"]),
            graph.check("recover", 32, limits["IDLE_STACK"] - 8),
            graph.check("motte_secure_tick", LARGEST_SECURE_FRAME, limits["MAIN_STACK_RESERVE"])])
        assert withholds_deep_sleep(build)


if __name__ == "__main__":
    main()
