#!/usr/bin/env python3
"""Runs a swale binary over a suite, has the referee check every schedule, and compares the results.

race.py SWALE                  against the best known values in suite.json
race.py SWALE --peer           also against CP-SAT, on the same cores for the same time
race.py SWALE --ablate         landscapes on against off: the paper's speed-up
race.py SWALE --cases FILE...  small plans whose optimum, or infeasibility, is proven; with --peer, CP-SAT answers them
"""

from __future__ import annotations

import argparse
import json
import math
import re
import subprocess
import sys
import tempfile
import time
from collections import defaultdict
from pathlib import Path
from statistics import geometric_mean, mean
from typing import Any

import peer
from generate import Raw, generate
from plan import Plan
from planted import plant
from public import LAYOUTS
from referee import agree, judge

HERE = Path(__file__).resolve().parent
Result = dict[str, Any]


def load(entry: Raw, data: Path) -> Raw:
    if "plant" in entry:
        return plant(*entry["plant"])[0]
    if "generate" in entry:
        return generate(*entry["generate"])
    return LAYOUTS[entry["layout"]]((data / entry["file"]).read_text(), *entry.get("args", []))


def chosen(instances: list[Raw], only: str, data: Path | None) -> list[Raw]:
    """The instances to run. Says so when public files are left out, and stops at once if one is missing."""
    entries = [e for e in instances if re.search(only, f"{e['group']}/{e['name']}")]
    public = [e for e in entries if "file" in e]
    if data is None:
        if public:
            print(f"{len(public)} public instances are left out: name their folder with --data", file=sys.stderr)
        return [e for e in entries if "file" not in e]
    if missing := sorted({e["file"] for e in public if not (data / e["file"]).is_file()}):
        sys.exit(f"{data} lacks {', '.join(missing)}: bench/README.md says where to get them")
    return entries


def solve(swale: str, raw: Raw, seconds: float, *flags: str) -> Result:
    """The product's answer, with a "fault" where it cannot be trusted."""
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "plan.json")
        path.write_text(json.dumps(raw))
        began = time.monotonic()
        try:
            run = subprocess.run(
                [swale, "solve", path, "--time", f"{seconds}s", "--json", *flags],
                capture_output=True,
                text=True,
                timeout=seconds + 30,
                check=False,
            )
            result: Result = json.loads(run.stdout)
        except subprocess.TimeoutExpired:
            return {"fault": "did not stop"}
        except ValueError:
            return {"fault": f"exit {run.returncode}: {run.stderr.strip()[-120:]}"}
        took = time.monotonic() - began
    faults = [f"took {took:.1f} s"] if took > 1.05 * seconds + 1 else []
    if run.returncode != {"optimal": 0, "feasible": 0, "infeasible": 1, "unknown": 3}.get(result["status"]):
        faults.append(f"exit {run.returncode} with status {result.get('status')}")
    if run.returncode == 0:
        faults += judge(Plan(raw), {"tasks": [], **result})[0]
        if not result.get("trace") or not math.isclose(result["trace"][-1][1], result["objective"], abs_tol=1e-6):
            faults.append("its trace does not end at its objective")
    else:
        result.pop("objective", None)
    return result | ({"fault": faults[0]} if faults else {})


def gap(result: Result, reference: float, sign: int, scale: float = 1) -> float:
    """Percent worse than the reference (of the scale, if that is larger), within ±100. No usable schedule is 100."""
    if "fault" in result or "objective" not in result:
        return 100
    return max(-100, min(100, 100 * sign * (float(result["objective"]) - reference) / max(abs(reference), scale)))


def unproven(result: Result) -> float:
    """What share of the objective, or of the bound if that is larger, lies between the two. With no bound it is 100."""
    objective, bound = result.get("objective"), result.get("bound")
    if objective is None or bound is None:
        return 100
    size = max(1.0, abs(float(objective)), abs(float(bound)))
    return min(100.0, abs(float(objective) - float(bound)) / size * 100)


def reached(result: Result, value: float, sign: int) -> float:
    """Seconds until the result was as good as the value, counted from 10 ms."""
    times = (float(t) for t, v in result.get("trace", []) if sign * (v - value) <= 1e-6 * max(abs(value), 1))
    return max(0.01, next(times, math.inf))


def speedup(a: Result, b: Result, sign: int) -> float:
    """How many times sooner a than b reaches the worse of their two final values."""
    usable = ["objective" in r and "fault" not in r for r in (a, b)]
    if not all(usable):
        return 100 if usable[0] else 0.01
    value = sign * max(sign * a["objective"], sign * b["objective"])
    return min(1000, max(0.001, reached(b, value, sign) / reached(a, value, sign)))


def false_proof(result: Result, known: float, sign: int) -> str | None:
    """A claim that a schedule known to exist refutes."""
    slack = 1e-3 + 1e-9 * abs(known)
    bound = result.get("objective") if result.get("status") == "optimal" else result.get("bound")
    if result.get("status") == "infeasible" or bound is not None and sign * (bound - known) > slack:
        return f"claims {result['status']} with bound {bound}, but {known} exists"
    return None


def average(figure: str, values: list[float]) -> float:
    return geometric_mean(values) if figure[0] == "x" else mean(values)


def race(args: argparse.Namespace) -> bool:
    suite = json.loads(args.suite.read_text())
    rows: dict[str, dict[str, list[float]]] = defaultdict(lambda: defaultdict(list))
    sound = True
    for entry in chosen(suite["instances"], args.only, args.data):
        raw, row = load(entry, args.data), rows[entry["group"]]
        sign = Plan(raw).sign
        rival = None
        if args.peer and entry.get("peer", True):
            # CP-SAT's portfolio can be better with more workers than cores: it gets the better of both.
            tries = [peer.solve(Plan(raw), args.time, w) for w in (args.workers, 8)]
            rival = min(tries, key=lambda r: sign * r.get("objective", sign * math.inf))
        for seed in range(1, args.seeds + 1):
            flags = ("--workers", str(args.workers), "--seed", str(seed), *args.flags.split())
            ours = solve(args.swale, raw, args.time, *flags)
            figures = {}
            if "best" in entry:
                if lie := false_proof(ours, entry["best"], sign):
                    ours["fault"] = lie
                figures["% over best"] = gap(ours, entry["best"], sign, entry.get("scale", 1))
            figures["% unproven"] = unproven(ours)
            if rival:
                beaten = "objective" in ours and "objective" not in rival
                figures["% over CP-SAT"] = -100 if beaten else gap(ours, rival.get("objective", 0), sign)
                figures["x sooner than CP-SAT"] = speedup(ours, rival, sign)
            if args.ablate:
                off = solve(args.swale, raw, args.time, *flags, "--landscapes", "off")
                sound &= "fault" not in off and "objective" in off
                figures["x sooner than off"] = speedup(ours, off, sign)
            sound &= "fault" not in ours and "objective" in ours
            for key, value in figures.items():
                row[key].append(value)
            print(
                f"{entry['group']:14}{entry['name']:26}{ours.get('objective', math.nan):<14.9g}",
                *(f"{v:8.2f} {k}" for k, v in figures.items()),
                ours.get("fault", ""),
                flush=True,
            )
    for pool, targets in suite["targets"].items():  # "a+b" is a target for the mean of groups a and b
        if "+" in pool and all(key in rows.get(g, {}) for g in pool.split("+") for key in targets):
            rows[pool] = {key: [average(key, rows[g][key]) for g in pool.split("+")] for key in targets}
    short = []
    print()
    for group, row in rows.items():
        means = {k: average(k, v) for k, v in row.items()}
        targets = suite["targets"][group]
        missed = [
            k for k, v in means.items() if k in targets and (v < targets[k] if k[0] == "x" else v > targets[k] + 1e-6)
        ]
        short += [f"{group} {means[k]:.2f} {k} (target {targets[k]})" for k in missed]
        print(f"{group:14}", *(f"{v:8.2f} {k} (target {targets.get(k, 'none')})" for k, v in means.items()))
    print(
        "; ".join(short if sound else ["a run failed or gave a faulty schedule", *short])
        or f"{len(rows)} groups on target"
    )
    return sound and bool(rows) and not short


def wrong_answer(case: Raw, result: Result) -> str | None:
    optimum = case["optimum"]
    if "fault" in result:
        return str(result["fault"])
    if optimum is None:
        return None if result["status"] == "infeasible" else f"{result['status']}: wanted infeasible"
    if not agree(result.get("goals", []), case.get("goals", [])):
        return f"goals {result.get('goals')}: the best are {case['goals']}"
    close = math.isclose(result.get("objective", math.nan), optimum, rel_tol=1e-9, abs_tol=1e-3)
    return false_proof(result, optimum, Plan(case["plan"]).sign) or (
        None if close else f"{result.get('objective')}: the optimum is {optimum}"
    )


def cases(args: argparse.Namespace) -> bool:
    outcomes = []
    for case in (json.loads(line) for path in args.cases for line in path.read_text().splitlines()):
        if not re.search(args.only, case["name"]):
            continue
        if args.peer:
            result = peer.solve(Plan(case["plan"]), args.time, args.workers)
        else:
            result = solve(args.swale, case["plan"], args.time, "--workers", str(args.workers), *args.flags.split())
            if result.get("status") == "infeasible" and not result.get("conflict"):
                result["fault"] = "infeasible, with no conflict"
        why = wrong_answer(case, result)
        if why:
            print(case["name"], *case.get("features", []), "--", why, flush=True)
        outcomes.append(not why)
    print(f"{sum(outcomes)} passed, {outcomes.count(False)} failed")
    return bool(outcomes) and all(outcomes)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("swale")
    parser.add_argument("--suite", type=Path, default=HERE / "suite.json")
    parser.add_argument("--data", type=Path, help="the folder of public instances; without it only generated plans run")
    parser.add_argument("--only", default="", help="a regular expression over GROUP/NAME")
    parser.add_argument("--time", type=float, help="seconds a run: 10, or 1 for cases")
    parser.add_argument("--workers", type=int, default=2)
    parser.add_argument("--seeds", type=int, default=1)
    parser.add_argument("--flags", default="", help="more flags for swale, as in --flags='--config lns.toml'")
    parser.add_argument("--peer", action="store_true")
    parser.add_argument("--ablate", action="store_true")
    parser.add_argument("--cases", type=Path, nargs="+")
    options = parser.parse_args()
    options.time = options.time or (1 if options.cases else 10)
    sys.exit(0 if (cases if options.cases else race)(options) else 1)
