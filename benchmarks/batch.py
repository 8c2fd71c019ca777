"""Time and memory of whole `rollgear check` processes, and how they grow.

python benchmarks/batch.py [rows] [sweep] [--rows 10000] [--mesh normal] [--jobs N]

Fails if 10,000 plain rollers cost more than ten single checks, ten times the rows more than ten
times as much, or 20 loads more than three solves.
"""

import argparse
import os
import random
import subprocess
import sys
import tempfile
import threading
import time
from contextlib import suppress
from pathlib import Path
from statistics import median
from typing import NamedTuple

import psutil

ROLLER = Path(__file__).parents[1] / "tests" / "cases" / "roller.toml"
ROLLGEAR = Path(sys.executable).with_name("rollgear")
LOADS = 20


class Cost(NamedTuple):
    wall: float
    cpu: float
    memory: float
    """Peak resident megabytes of the process and its children together."""


def measure(words: list[object], cases: int, folder: Path) -> Cost:
    command = [str(word) for word in (ROLLGEAR, "check", *words, "--json")]
    environment = os.environ | {"ROLLGEAR_CACHE": str(folder / "cache")}
    output, peak = folder / "output.jsonl", 0
    before, start = os.times(), time.perf_counter()
    with output.open("wb") as file, tempfile.TemporaryFile() as errors:
        process = subprocess.Popen(command, stdout=file, stderr=errors, env=environment)
        # `wait` with a timeout polls, and so would add up to 50 ms to a single check.
        watched, ended = psutil.Process(process.pid), threading.Thread(target=process.wait)
        ended.start()
        while ended.is_alive():
            with suppress(psutil.Error):
                family = [watched, *watched.children()]
                peak = max(peak, sum(member.memory_info().rss for member in family))
            ended.join(0.2)
        wall, after = time.perf_counter() - start, os.times()
        with output.open("rb") as lines:
            done = sum(b'"fe":' in line or "--fe" not in words for line in lines)
        if process.returncode > 1 or done != cases:
            errors.seek(0)
            sys.exit(f"{words}: {done} of {cases} cases solved\n{errors.read().decode()[-1000:]}")
    return Cost(wall, sum(after[2:4]) - sum(before[2:4]), peak / 1e6)


def shown(label: str, costs: list[Cost]) -> Cost:
    """The median."""
    cost = Cost(*map(median, zip(*costs, strict=True)))
    print(f"{label:<28}{cost.wall:8.2f} s{cost.cpu:8.2f} s CPU{cost.memory:7.0f} MB", flush=True)
    return cost


def write_table(path: Path, count: int) -> Path:
    """Rollers that all differ, so that no cache can flatter the figure."""
    draw = random.Random(count).uniform
    with path.open("w") as file:
        print("name,element.diameter [mm],ring.force [kN],ring.width,track.width", file=file)
        for row in range(count):
            sizes = (draw(6, 12), draw(2, 3), draw(12, 18), draw(6, 10))
            print(f"roller {row}", *(f"{size:.4f}" for size in sizes), sep=",", file=file)
    return path


def compare(label: str, large: Cost, small: Cost) -> Cost:
    ratio = Cost(*(a / b for a, b in zip(large, small, strict=True)))
    print(f"{label:<28}{ratio.wall:8.2f} ×{ratio.cpu:8.2f} × CPU{ratio.memory:7.2f} ×\n")
    return ratio


def rows(count: int, shared: list[object], folder: Path) -> bool:
    def in_checks(label: str, base: Path, *more: object) -> tuple[Cost, float]:
        """Single checks and batches take turns, so that both meet the same machine."""
        words = [write_table(folder / "rows.csv", count), "--base", base, *shared, *more]
        pairs = [(measure([ROLLER], 1, folder), measure(words, count, folder)) for _ in range(5)]
        one = shown("one check", [one for one, _ in pairs])
        many = shown(label, [many for _, many in pairs])
        return many, compare("over one check", many, one).wall * 10_000 / count

    small, checks = in_checks(f"{count:,} rollers", ROLLER)
    words = [write_table(folder / "rows.csv", 10 * count), "--base", ROLLER, *shared]
    large = shown(f"{10 * count:,} rollers", [measure(words, 10 * count, folder)])
    growth = compare("ten times the rows", large, small)
    in_checks("of a library steel", ROLLER, "--set", "material=52100", "--set", "limits=")
    in_checks("relieved", ROLLER.with_name("roller-relieved.toml"))
    in_checks("tilted", ROLLER, "--set", "track.tilt=0.05")
    in_checks("as balls", ROLLER.with_name("ball.toml"))
    in_checks("with --out", ROLLER, "--out", folder / "out")
    return checks <= 10 and growth.wall <= 10 and growth.memory <= 10


def sweep(mesh: str, shared: list[object], folder: Path) -> bool:
    words = [ROLLER, "--fe", "--mesh", mesh, *shared]
    # The first run may have to compile and read the libraries.
    one = shown(f"one {mesh} solve", [min(measure(words, 1, folder) for _ in range(2))])
    # The factor scales all three forces, as a change of torque would.
    loads = ["--vary", f"factors.k1=0.5:1.5:{LOADS}"]
    many = shown(f"{LOADS} loads", [measure(words + loads, LOADS, folder)])
    return compare("sweep over one solve", many, one).wall <= 3


def main() -> int:
    parser = argparse.ArgumentParser(usage=__doc__)
    parser.add_argument("parts", nargs="*", default=["rows", "sweep"])
    parser.add_argument("--rows", type=int, default=10_000)
    parser.add_argument("--mesh", default="normal")
    parser.add_argument("--jobs")
    args = parser.parse_args()
    if not set(args.parts) <= {"rows", "sweep"}:
        parser.error("the parts are rows and sweep")
    shared: list[object] = ["--jobs", args.jobs] if args.jobs else []
    held = []
    with tempfile.TemporaryDirectory() as folder:
        if "rows" in args.parts:
            held.append(rows(args.rows, shared, Path(folder)))
        if "sweep" in args.parts:
            held.append(sweep(args.mesh, shared, Path(folder)))
    return int(not all(held))


if __name__ == "__main__":
    sys.exit(main())
