#!/usr/bin/env python3
"""generate.py FAMILY SIZE SEED: prints a made-up plan as JSON. The same arguments give the same plan."""

from __future__ import annotations

import json
import sys
from collections.abc import Callable
from random import Random
from typing import Any

Raw = dict[str, Any]


def machines(count: int, name: str = "M") -> list[Raw]:
    return [{"id": f"{name}{k + 1}"} for k in range(count)]


def route(job: str, steps: list[tuple[int, int]]) -> list[Raw]:
    return [
        {"id": f"{job}.{k + 1}", "job": job, "resource": f"M{m + 1}", "duration": p} for k, (m, p) in enumerate(steps)
    ]


def shop(rng: Random, jobs: int, width: int, flow: bool) -> Raw:
    """A shop with V-shaped earliness and tardiness costs, its due dates spread over the busy period."""
    plan: Raw = {"resource": machines(width), "job": [], "task": []}
    for j in range(jobs):
        order = list(range(width)) if flow else rng.sample(range(width), width)
        steps = [(m, rng.randint(1, 99)) for m in order]
        due = int(1.2 * sum(p for _, p in steps)) + rng.randint(0, 48 * jobs)
        plan["job"].append({"id": f"J{j + 1}", "due": due, "early": rng.randint(1, 10), "late": rng.randint(5, 20)})
        plan["task"] += route(f"J{j + 1}", steps)
    return plan


def project(rng: Random, size: int) -> Raw:
    tasks = [
        {
            "id": f"T{i + 1}",
            "duration": rng.randint(1, 10),
            "uses": {f"R{r + 1}": rng.randint(1, 10) for r in rng.sample(range(4), rng.randint(1, 3))},
            "after": [f"T{p + 1}" for p in rng.sample(range(max(0, i - 25), i), min(i, rng.randint(0, 2)))],
        }
        for i in range(size)
    ]
    return {"resource": [{"id": f"R{r + 1}", "capacity": rng.randint(14, 22)} for r in range(4)], "task": tasks}


def npv(rng: Random, size: int) -> Raw:
    """A project whose cash flows, a third of them negative, are discounted at their end (the paper's Fig. 8)."""
    plan = project(rng, size)
    plan |= {"horizon": 2 * size + 30, "objective": {"sense": "max"}}
    plan["cost"] = [
        {"on": "end", "task": t["id"], "exponential": {"scale": rng.randint(-250, 500), "rate": -0.01}}
        for t in plan["task"]
    ]
    return plan


def semiconductor(rng: Random, lots: int) -> Raw:
    """Lots through batching tools with setups; weighted completion plus capped quadratic waits (Fig. 7)."""
    families = [f"f{k + 1}" for k in range(8)]
    tools: list[Raw] = [
        {
            "id": f"E{k + 1}",
            "kind": "batch",
            "capacity": rng.choice([1, 1, 2, 4]),
            "setup": [{"from": "*", "to": f, "time": rng.randint(2, 12)} for f in families],
        }
        for k in range(10)
    ]
    able = {
        f: [{"resource": t["id"], "duration": rng.randint(12, 25) * t["capacity"]} for t in rng.sample(tools, 3)]
        for f in families
    }
    recipes = [rng.sample(families, rng.randint(4, 6)) for _ in range(4)]
    plan: Raw = {"horizon": 60 * lots + 1000, "resource": tools, "job": [], "task": [], "cost": []}
    for j in range(lots):
        lot, recipe = f"L{j + 1}", rng.choice(recipes)
        plan["job"].append({"id": lot, "release": rng.randint(0, 4 * lots), "flow": rng.randint(1, 5)})
        plan["task"] += [
            {"id": f"{lot}.{k + 1}", "job": lot, "family": f, "mode": able[f]} for k, f in enumerate(recipe)
        ]
        plan["cost"] += [
            {
                "on": "lag",
                "from": f"{lot}.{k}",
                "to": f"{lot}.{k + 1}",
                "quadratic": {"from": rng.randint(5, 30), "weight": 2, "cap": 5000},
            }
            for k in rng.sample(range(1, len(recipe)), 2)
        ]
    return plan


def factory(rng: Random, orders: int) -> Raw:
    """Weeks of a job shop in minutes: shifts, changeovers, alternative machines, a shared crew, pausing tasks."""
    colours, days = ["white", "red", "blue", "black"], orders // 13 + 3
    shifts = ["mon-fri 06:00-14:00", "mon-fri 14:30-22:00"]
    groups = {"saw": 2, "mill": 3, "weld": 2, "paint": 2, "pack": 1}
    resources: list[Raw] = [m | {"shifts": shifts} for g, n in groups.items() for m in machines(n, g)]
    for r in resources:
        if r["id"].startswith("paint"):
            r["setup"] = [{"from": "*", "to": "white", "time": 45}, {"from": "*", "to": "*", "time": 20}]
    plan: Raw = {
        "origin": "2027-01-11T00:00:00",
        "unit": "minute",
        "horizon": (days * 7 // 5 + 9) * 1440,
        "resource": [*resources, {"id": "crew", "capacity": 5}],
        "job": [],
        "task": [],
    }
    for j in range(orders):
        job, colour, day = f"SO{1001 + j}", rng.choice(colours), rng.randint(1, max(1, days - 3))
        plan["job"].append(
            {
                "id": job,
                "due": (day + day // 5 * 2) * 1440 + 60 * rng.choice([10, 16]),
                "early": rng.choice([0, 0.1, 0.2]),
                "late": rng.choice([1, 2, 5]),
            }
        )
        for g in [g for g in groups if g == "pack" or rng.random() < 0.8]:
            base = rng.randint(6, 30) * 5 * groups[g] // 2 + 10
            plan["task"].append(
                {
                    "id": f"{job}/{g}",
                    "job": job,
                    "family": colour,
                    "pause": g != "paint",
                    "uses": {"crew": 1} if g != "mill" else {},
                    "mode": [
                        {"resource": m["id"], "duration": base + 10 * k} for k, m in enumerate(machines(groups[g], g))
                    ],
                }
            )
    return plan


def lengths(rng: Random, jobs: int) -> Raw:
    """Sum of lengths: a job shop with deadlines, where a task can be rushed at a price."""
    plan: Raw = {"horizon": 50 * jobs + 200, "resource": machines(6), "job": [], "task": [], "cost": []}
    for j in range(jobs):
        plan["job"].append({"id": f"J{j + 1}", "release": 42 * j, "deadline": min(42 * j + 520, plan["horizon"])})
        for t in route(f"J{j + 1}", [(m, rng.randint(20, 99)) for m in rng.sample(range(6), 6)]):
            full = t["duration"]
            plan["task"].append(t | {"duration": [full // 3, full]})
            plan["cost"].append(
                {"on": "length", "task": t["id"], "points": [[full, 0]], "slopes": [-rng.randint(1, 20), 0]}
            )
    return plan


def heights(rng: Random, size: int) -> Raw:
    """Sum of heights: transfers in time windows that share two links, each paid for the bandwidth it gets."""
    plan: Raw = {
        "horizon": 6 * size + 200,
        "objective": {"sense": "max"},
        "task": [],
        "cost": [],
        "resource": [{"id": "A", "capacity": 60}, {"id": "B", "capacity": 60}],
    }
    for i in range(size):
        link, length, release = rng.choice("AB"), rng.randint(20, 80), rng.randint(0, 6 * size)
        plan["task"].append(
            {
                "id": f"T{i + 1}",
                "duration": length,
                "release": release,
                "deadline": release + length + rng.randint(20, 120),
                "uses": {link: [2, rng.randint(15, 45)]},
            }
        )
        weight = rng.randint(1, 12)
        plan["cost"].append(
            {"on": "height", "task": f"T{i + 1}", "resource": link, "points": [[0, 0]], "slopes": [weight, weight]}
        )
    return plan


def presence(rng: Random, jobs: int) -> Raw:
    """Sum of presences: more orders than an overloaded shop can take, each with a price for turning it down."""
    plan: Raw = {"horizon": 30 * jobs + 400, "resource": machines(5), "job": [], "task": []}
    for j in range(jobs):
        steps, release = [(m, rng.randint(10, 99)) for m in rng.sample(range(5), 4)], rng.randint(0, 28 * jobs)
        plan["job"].append(
            {
                "id": f"J{j + 1}",
                "release": release,
                "skip": rng.randint(10, 100),
                "deadline": release + 2 * sum(p for _, p in steps),
            }
        )
        plan["task"] += route(f"J{j + 1}", steps)
    return plan


def works(rng: Random, jobs: int) -> Raw:
    """The rules of format 2 together: work centres, skills, a setter, material, a buffer and bought parts."""
    day, shifts = 1440, ["mon-fri 06:00-22:00"]
    days = 2 + jobs // 5 * 7 // 5
    change = [{"from": "*", "to": "*", "time": 30, "cost": 20, "uses": {"setter": 1}}]
    centres = {name: machines(size, name) for name, size in (("press", 2), ("booth", 3), ("paint", 2))}
    people = [{"id": f"P{k}", "shifts": [f"mon-fri {('06:00-14:00', '14:00-22:00')[k % 2]}"]} for k in range(6)]
    plan: Raw = {
        "origin": "2027-01-11T00:00:00",
        "objective": {"setup": 0.1},
        "resource": [
            *(m | {"shifts": shifts, "setup": change} for m in centres["press"] + centres["paint"]),
            *(m | {"shifts": shifts} for m in centres["booth"]),
            *people,
            {"id": "setter", "shifts": shifts, "away": [[d * day + 720, d * day + 780, 1] for d in range(days)]},
        ],
        "group": [{"id": name, "members": [m["id"] for m in members]} for name, members in centres.items()]
        + [{"id": "welders", "members": [p["id"] for p in people]}],
        "stock": [
            {"id": "sheet", "level": 40, "receipts": [[d * day + 360, 25] for d in range(1, days + jobs // 10)]},
            {"id": "racks", "capacity": 6},
        ],
        "job": [],
        "task": [],
        "same": [],
    }
    for j in range(jobs):
        job, family = f"J{j + 1}", rng.choice("abcd")
        due = day + 1440 * days * j // jobs + rng.randint(0, day)
        plan["job"].append({"id": job, "due": due, "labels": {"class": rng.choice("ABB")}})
        steps: list[Raw] = [
            {"resource": "press", "route": "own", "takes": {"sheet": rng.randint(2, 6)}},
            {"route": "bought", "mode": [{"duration": 2 * day, "cost": rng.randint(100, 600)}]},
            {"uses": {"booth": 1, "welders": 1}},
            {"uses": {"booth": 1, "welders": 1}, "gives": {"racks": 1}},
            {"resource": "paint", "takes": {"racks": 1}},
        ]
        plan["task"] += [
            {"id": f"{job}.{k + 1}", "job": job, "family": family, "duration": rng.randint(60, 260), "pause": True}
            | step
            for k, step in enumerate(steps)
        ]
        plan["same"].append({"tasks": [f"{job}.3", f"{job}.4"], "group": "welders"})
    return plan


def ranked(rng: Random, jobs: int) -> Raw:
    """The same works, with the orders of class A first, then lateness, and then changeovers."""
    goals = [{"measure": "late-jobs", "where": {"class": "A"}}, {"measure": "lateness"}, {"measure": "setup-time"}]
    return works(rng, jobs) | {"goal": goals}


FAMILIES: dict[str, Callable[[Random, int], Raw]] = {
    "flow-et": lambda rng, n: shop(rng, n, 8, flow=True),
    "shop-et": lambda rng, n: shop(rng, n, 10, flow=False),
    "npv": npv,
    "semiconductor": semiconductor,
    "factory": factory,
    "lengths": lengths,
    "heights": heights,
    "presence": presence,
    "works": works,
    "ranked": ranked,
}


def generate(family: str, size: int, seed: int) -> Raw:
    return {"name": f"{family}-{size}-{seed}", **FAMILIES[family](Random(f"{family}/{size}/{seed}"), size)}


if __name__ == "__main__":
    print(json.dumps(generate(sys.argv[1], int(sys.argv[2]), int(sys.argv[3]))))
