#!/usr/bin/env python3
"""Measures how a swale binary grows with the size of a plan, and with its workers.

For each generated plan: the seconds until a first schedule (reading included), the peak memory, what the search then
gains, and its moves a second. The referee checks every schedule. Needs Linux or macOS.
"""

from __future__ import annotations

import argparse
import json
import os
import re
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

from generate import generate
from plan import Plan
from referee import judge

# A family, the mean number of tasks for each unit of its size, and the numbers of tasks to try.
LADDERS = [
    ("shop-et", 10, [1_000, 10_000, 100_000]),
    ("factory", 4.2, [1_000, 10_000]),
    ("semiconductor", 5, [1_000, 10_000]),
    ("npv", 1, [1_000, 10_000]),
]


@dataclass
class Run:
    tasks: int
    first: float  # seconds from the start of the process
    took: float
    megabytes: float
    gain: float  # percent of the first schedule's objective
    rate: float  # moves a second, from the first schedule on


def write_plan(family: str, size: int, path: Path) -> None:
    path.write_text(json.dumps(generate(family, size, 1)))


def measure(swale: str, path: Path, seconds: float, workers: int) -> Run:
    """One run. A schedule that is missing or faulty ends the benchmark, since its figures would mean nothing."""
    command = [swale, "solve", str(path), "--time", f"{seconds}s", "--workers", str(workers), "--json", "--quiet"]
    # A child's peak memory starts from its parent's, which holds whole plans: a fresh, small process does the run.
    launch = subprocess.run(
        [sys.executable, __file__, "--launch", *command], capture_output=True, text=True, check=False
    )
    if launch.returncode:
        sys.exit(f"{path.stem}: exit {launch.returncode}: {launch.stderr.strip()}")
    took, megabytes = map(float, launch.stderr.split()[-2:])
    plan, result = Plan.read(path), json.loads(launch.stdout)
    if faults := judge(plan, result)[0]:
        sys.exit(f"{path.stem}: {faults[0]}")
    first, opening = result["trace"][0]
    gain = 100 * plan.sign * (opening - result["objective"]) / max(abs(opening), 1)
    return Run(len(plan.tasks), first, took, megabytes, gain, result["moves"] / (took - first))


def launch(command: list[str]) -> int:
    """Runs a command, and adds its seconds and peak megabytes to standard error."""
    began = time.monotonic()
    _, status, usage = os.wait4(os.posix_spawnp(command[0], command, os.environ), 0)
    megabytes = usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)
    print(time.monotonic() - began, megabytes, file=sys.stderr)
    return os.waitstatus_to_exitcode(status)


def sizes(args: argparse.Namespace, folder: Path) -> None:
    print("| plan | tasks | first schedule | whole run | peak memory | gain | moves a second | against the smallest |")
    print("| --- " + "| ---: " * 7 + "|")
    for family, density, ladder in LADDERS:
        rates = []
        for tasks in (n for n in ladder if re.search(args.only, f"{family}/{n}")):
            path = folder / f"{family}-{tasks}.json"
            write_plan(family, round(tasks / density), path)
            run = measure(args.swale, path, args.time, args.workers)
            rates.append(run.rate)
            print(
                f"| {family} | {run.tasks:,} | {run.first:.2f} s | {run.took:.1f} s | {run.megabytes:,.0f} MB",
                f"| {run.gain:.1f}% | {run.rate:,.0f} | {run.rate / max(rates[0], 1):.2f} |",
                flush=True,
            )


def workers(args: argparse.Namespace, folder: Path) -> None:
    print("\n| plan | tasks | moves a second, one worker | two workers | ratio |")
    print("| --- " + "| ---: " * 4 + "|")
    for family, density, ladder in LADDERS:
        if re.search(args.only, f"{family}/workers"):
            path = folder / f"{family}.json"
            write_plan(family, round(ladder[0] / density), path)
            one, two = (measure(args.swale, path, args.time, count) for count in (1, 2))
            ratio = two.rate / max(one.rate, 1)
            print(f"| {family} | {one.tasks:,} | {one.rate:,.0f} | {two.rate:,.0f} | {ratio:.2f} |", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("swale")
    parser.add_argument("--only", default="", help="a regular expression over FAMILY/TASKS and FAMILY/workers")
    parser.add_argument("--time", type=float, default=15, help="seconds a run")
    parser.add_argument("--workers", type=int, default=2)
    args = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        sizes(args, Path(folder))
        workers(args, Path(folder))


if __name__ == "__main__":
    if sys.argv[1:2] == ["--launch"]:
        sys.exit(launch(sys.argv[2:]))
    main()
