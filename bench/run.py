"""Prints Motte's figures beside the peers'. docs/performance.md has the method."""
import argparse
import csv
import os
import statistics
import subprocess
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Dict, List, Optional, Tuple

import chart
import sizes
import steps

HERE = Path(__file__).resolve().parent
PEERS = ("freertos", "threadx", "rtx5")
NO_KERNEL = ("empty_loop", "tick_count", "secure_call", "secure_callback")
MPU = "-DconfigENABLE_MPU=1"
STATIC = "-Os -DconfigSUPPORT_STATIC_ALLOCATION=1 -DconfigSUPPORT_DYNAMIC_ALLOCATION=0"

Figures = Dict[str, float]
Rates = Dict[str, Tuple[float, float]]


def read_baselines() -> Dict[str, List[Optional[float]]]:
    """A row's no_fp_clear twin, where it has one, is the peers' better figure and replaces it."""
    with (HERE / "baselines.tsv").open() as file:
        rows = {row["scenario"]: [float(row[peer]) if row[peer] else None for peer in PEERS]
                for row in csv.DictReader(file, delimiter="\t")}
    return {name: rows.get(f"no_fp_clear:{name}", figures) for name, figures in rows.items()}


BASELINES = read_baselines()


def best_peer(name: str) -> float:
    return min(figure for figure in BASELINES[name] if figure is not None)


def build(folder: Path, app: str, cflags: str = "", layout: str = "") -> Path:
    done = subprocess.run([HERE.parent / "scripts/build-firmware", HERE / app, folder,
                           f"-DCMAKE_C_FLAGS={cflags}"], capture_output=True, text=True,
                          env={**os.environ, "BOARD": "", "LAYOUT": layout})
    if done.returncode != 0:
        raise SystemExit(done.stdout + done.stderr)
    return Path((folder / "run-script.txt").read_text().strip())


def run(script: Path, shift: int) -> Figures:
    done = subprocess.run([script], env={**os.environ, "ICOUNT": str(shift)}, text=True,
                          stdin=subprocess.DEVNULL, stdout=subprocess.PIPE)
    if done.returncode != 0:
        raise SystemExit(f"{script} failed:\n{done.stdout}")
    rows = [line.split() for line in done.stdout.splitlines()]
    return {row[0]: float(row[1]) for row in rows if len(row) == 2 and row[1][0].isdigit()}


def measure(folder: Path, cflags: str, layout: str, shift: int,
            traced: bool) -> Tuple[Figures, Rates]:
    script = build(folder, ".", cflags, layout)
    figures = run(script, shift)
    rates: Rates = {}
    if traced:  # but not the last rows, whose 1,000 sleepers would take minutes to set up
        names = [name for name in figures if not name.endswith("_1000")]
        rates = {name: steps.rates(window) for name, window
                 in zip(names, steps.windows(steps.trace(script, 10)))}
    return figures, rates


def cell(figure: Optional[float], digits: int = 0) -> str:
    return "" if figure is None else f"{figure:,.{digits}f}"


def print_table(title: str, heads: List[str], rows: List[List[str]]) -> None:
    widths = [max(map(len, column)) for column in zip(heads, *rows)]
    print(f"\n{title}\n")
    for row in (heads, ["-" * (width - 1) + ":" for width in widths], *rows):
        cells = [text.rjust(width) for text, width in zip(row, widths)]
        cells[0] = row[0].replace("-:", "--").ljust(widths[0])
        print(f"| {' | '.join(cells)} |")


def print_rows(title: str, figures: Figures, rates: Rates) -> Figures:
    """Returns each row's ratio to its best peer."""
    ratios = {name: figure / best_peer(name) for name, figure in figures.items()
              if name.replace("priv_", "") not in NO_KERNEL}
    rows = []
    for name, figure in figures.items():
        cycles, exceptions = [cell(rate * figure) for rate in rates.get(name, ())] or ["", ""]
        theirs = BASELINES.get(f"exceptions:{name}", [None])[0]
        rows.append([name, cell(figure), *map(cell, BASELINES[name]), cell(ratios.get(name), 2),
                     exceptions, cell(theirs), cycles])
    print_table(title, ["instructions", "Motte", "FreeRTOS", "ThreadX", "RTX5", "to best",
                        "exceptions", "FreeRTOS's", "est. cycles"], rows)
    print(f"\nGeometric mean {statistics.geometric_mean(ratios.values()):.3f}, "
          f"arithmetic mean {statistics.mean(ratios.values()):.3f}, "
          f"worst {max(ratios.values()):.2f}.")
    return ratios


def only(prefix: str, figures: Figures) -> Figures:
    return {name: figure for name, figure in figures.items() if name.startswith(prefix)}


def print_secure_kernel(plain: Figures, checked: Figures) -> None:
    rows = []
    for name, figure in plain.items():
        ours = checked.get(f"mpu_{name}")
        theirs = ours and best_peer(f"mpu_{name}")
        rows.append([name, cell(figure), cell(ours), cell(theirs),
                     cell(ours / theirs if ours and theirs else None, 2)])
    print_table("The secure-kernel layout", ["instructions", "privileged", "unprivileged",
                                             "FreeRTOS unprivileged", "ratio"], rows)


def worst_cases(folder: Path) -> List[List[str]]:
    masked, ticks = steps.longest(steps.trace(build(folder, "worst_case"), 0))
    rows = [[f"interrupts masked: {phase}", cell(len(stretch))] for phase, stretch in masked.items()
            if phase not in ("", "set_up")]
    return [*rows, ["tick handler: none_due", cell(ticks["none_due"])]]


def footprint(folder: Path) -> List[List[str]]:
    run(build(folder, "size", STATIC), 5)
    secure = sum(sizes.flash(folder / "size_secure.map").values())
    types = sizes.structures(folder / "size_nonsecure.elf")
    ours = {"kernel_flash_static": sum(sizes.flash(folder / "size_nonsecure.map").values()),
            "secure_support": secure + sizes.veneers(folder / "size_secure.elf"),
            "task": types["task_record"], "queue": types["motte_queue"],
            "semaphore": types["motte_semaphore"]}
    return [[name, cell(size), *map(cell, BASELINES[f"bytes:{name}"])]
            for name, size in ours.items()]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path, help="where to build")
    parser.add_argument("--shift", type=int, default=5, help="icount shift; 0 is exact and slow")
    parser.add_argument("--chart", type=Path, help="also draw the main table into this SVG file")
    args = parser.parse_args()
    folder = args.folder.resolve()

    with ThreadPoolExecutor(os.cpu_count()) as pool:
        default = pool.submit(measure, folder / "default", "", "", args.shift, True)
        mpu = pool.submit(measure, folder / "mpu", MPU, "", args.shift + 1, True)
        worst = pool.submit(worst_cases, folder / "worst_case")
        secure = pool.submit(measure, folder / "secure", "", "secure-kernel", args.shift, False)
        secure_mpu = pool.submit(measure, folder / "secure_mpu", f"{MPU} -DBENCH_ONLY='\"mpu_\"'",
                                 "secure-kernel", args.shift + 1, False)
        latency = pool.submit(lambda: run(build(folder / "latency", "latency"), 0))
        size = pool.submit(footprint, folder / "size")

        ratios = print_rows("The default layout", *default.result())
        mpu_figures, mpu_rates = mpu.result()
        print_rows("Unprivileged tasks", only("mpu_", mpu_figures), mpu_rates)
        print_rows("Privileged tasks, with the MPU on", only("priv_", mpu_figures), mpu_rates)
        print_secure_kernel(secure.result()[0], secure_mpu.result()[0])
        print_table("From the tick to a protected task, at worst, by non-secure behaviour",
                    ["behaviour", "instructions"],
                    [[name, cell(figure)] for name, figure in latency.result().items()])
        print_table("The longest stretches", ["phase", "instructions"], worst.result())
        print_table("Size", ["bytes", "Motte", "FreeRTOS", "ThreadX", "RTX5"], size.result())
    if args.chart:
        args.chart.write_text(chart.draw(ratios))


if __name__ == "__main__":
    main()
