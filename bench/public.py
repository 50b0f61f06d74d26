#!/usr/bin/env python3
"""public.py LAYOUT FILE [INDEX [H]]: prints a public benchmark file as a JSON plan. Layouts: docs/files.md."""

from __future__ import annotations

import json
import re
import sys
from collections.abc import Callable, Iterator
from fractions import Fraction
from itertools import islice
from pathlib import Path
from typing import Any

from generate import Raw, machines, route

Numbers = Iterator[Any]


def numbers(text: str) -> Numbers:
    for word in re.findall(r"-?\d+(?:\.\d+)?", re.sub(r"(?m)^#.*", "", text)):
        yield float(word) if "." in word else int(word)


def take(stream: Numbers, count: int) -> list[Any]:
    return list(islice(stream, count))


def shop(width: int, rows: list[tuple[Raw, list[tuple[int, int]]]]) -> Raw:
    return {
        "resource": machines(width),
        "job": [{"id": f"J{j + 1}", **job} for j, (job, _) in enumerate(rows)],
        "task": [t for j, (_, steps) in enumerate(rows) for t in route(f"J{j + 1}", steps)],
    }


def pairs(stream: Numbers, count: int) -> list[tuple[int, int]]:
    return [(next(stream), next(stream)) for _ in range(count)]


def jobshop(text: str) -> Raw:
    s = numbers(text)
    n, m = take(s, 2)
    return shop(m, [({}, pairs(s, m)) for _ in range(n)])


def ragged(text: str) -> Raw:
    (_, m), *rows = (row for line in text.splitlines() if (row := list(numbers(line))))
    return shop(m, [({}, [step for step in zip(row[::2], row[1::2]) if step[0] >= 0]) for row in rows])


def blocking(text: str) -> Raw:
    """A job shop without buffers: a part stays on its machine until the next one takes it."""
    plan: Raw = {**jobshop(text), "link": []}
    longest = sum(t["duration"] for t in plan["task"])
    for a, b in zip(plan["task"], plan["task"][1:]):
        if a["job"] == b["job"]:
            a["duration"] = [a["duration"], longest]
            plan["link"].append({"from": a["id"], "to": b["id"], "max": 0})
    return plan


def flowshop(text: str) -> Raw:
    s = numbers(text)
    n, m, *_ = take(s, 5)
    times = [take(s, n) for _ in range(m)]
    return shop(m, [({}, [(k, times[k][j]) for k in range(m)]) for j in range(n)])


def flowshop_et(text: str) -> Raw:
    s, rows = numbers(text), []
    n, m = take(s, 2)
    for _ in range(n):
        steps, (due, release, weight) = [p for p in pairs(s, m) if p[0] >= 0], take(s, 3)
        rows.append(({"due": due, "release": release, "early": weight, "late": weight}, steps))
    return shop(m, rows)


def jet(text: str) -> Raw:
    s, rows = numbers(text), []
    n, m = take(s, 2)
    for _ in range(n):
        steps = pairs(s, m)
        rows.append((dict(zip(("due", "early", "late"), take(s, 3))), steps))
    return shop(m, rows)


def jit(text: str) -> Raw:
    s = numbers(text)
    n, m = take(s, 2)
    ops = [[take(s, 5) for _ in range(m)] for _ in range(n)]
    plan = shop(m, [({}, [(o[0], o[1]) for o in row]) for row in ops])
    flat = [o for row in ops for o in row]
    plan["horizon"] = max(o[2] for o in flat) + sum(o[1] for o in flat)
    plan["cost"] = [
        {"on": "end", "task": t["id"], "points": [[o[2], 0]], "slopes": [-o[3], o[4]]}
        for t, o in zip(plan["task"], flat)
    ]
    return plan


def common_due(text: str, index: str, h: str) -> Raw:
    s = numbers(text)
    instances = [[take(s, 3) for _ in range(next(s))] for _ in range(next(s))]
    jobs = instances[int(index) - 1]
    due = int(Fraction(h) * sum(p for p, _, _ in jobs))
    return shop(1, [({"due": due, "early": a, "late": b}, [(0, p)]) for p, a, b in jobs])


def wt(text: str, index: str) -> Raw:
    values = list(numbers(text))
    n = len(values) // 375
    s = iter(values[3 * n * (int(index) - 1) :])
    return shop(1, [({"due": d, "late": w}, [(0, p)]) for p, w, d in zip(take(s, n), take(s, n), take(s, n))])


def wt_sds(text: str) -> Raw:
    n, s = next(numbers(text.split("Problem Size:")[1])), numbers(text.split("Process Times:")[1])
    plan = shop(1, [({"due": d, "late": w}, [(0, p)]) for p, w, d in zip(take(s, n), take(s, n), take(s, n))])
    for j, task in enumerate(plan["task"]):
        task["family"] = f"f{j}"
    plan["resource"][0] |= {
        "initial": "f-1",
        "setup": [{"from": f"f{a}", "to": f"f{b}", "time": t} for a, b, t in zip(s, s, s)],
    }
    return plan


def cjs(text: str) -> Raw:
    s, tardiness = numbers(text), "TWT" in text
    n, m, f = take(s, 3)
    lots = [(take(s, 3), take(s, next(s))) for _ in range(n)]
    capacities, able = take(s, m), [pairs(s, next(s)) for _ in range(f)]
    setup = [take(s, f) for _ in range(f)]
    plan: Raw = {"resource": [], "job": [], "task": []}
    for k in range(m):
        own = [a for a in range(f) if k in dict(able[a])]
        plan["resource"].append(
            {
                "id": f"M{k + 1}",
                "kind": "batch",
                "capacity": capacities[k],
                "setup": [
                    {"from": f"f{a}", "to": f"f{b}", "time": setup[a][b]} for a in own for b in own if setup[a][b]
                ],
            }
        )
    for j, ((release, due, weight), steps) in enumerate(lots):
        plan["job"].append(
            {"id": f"J{j + 1}", "release": release, **({"due": due, "late": weight} if tardiness else {"flow": weight})}
        )
        plan["task"] += [
            {
                "id": f"J{j + 1}.{i + 1}",
                "job": f"J{j + 1}",
                "family": f"f{a}",
                "mode": [{"resource": f"M{k + 1}", "duration": p} for k, p in able[a]],
            }
            for i, a in enumerate(steps)
        ]
    return plan


def fjs(text: str) -> Raw:
    head, body = text.strip().split("\n", 1)
    (n, m), s = take(numbers(head), 2), numbers(body)
    tasks = [
        {
            "id": f"J{j + 1}.{i + 1}",
            "job": f"J{j + 1}",
            "mode": [{"resource": f"M{k}", "duration": p} for k, p in pairs(s, next(s))],
        }
        for j in range(n)
        for i in range(next(s))
    ]
    return {"resource": machines(m), "job": [{"id": f"J{j + 1}"} for j in range(n)], "task": tasks}


def project_mode(row: list[int]) -> Raw:
    return {"duration": row[0], "uses": {f"R{r + 1}": n for r, n in enumerate(row[1:]) if n}}


def psplib(text: str) -> Raw:
    def section(title: str, skip: int) -> Numbers:
        return numbers(text.split(title)[1].split("***")[0].split("\n", skip)[skip])

    n, renewable, budgets = (
        next(numbers(text.split(key)[1])) for key in ("supersource/sink", "- renewable", "- nonrenewable")
    )
    links, requests = section("PRECEDENCE RELATIONS", 2), section("REQUESTS/DURATIONS", 3)
    plan: Raw = {
        "task": [],
        "link": [],
        "resource": [
            {"id": f"R{r + 1}", "capacity": c, "kind": "renewable" if r < renewable else "budget"}
            for r, c in enumerate(section("RESOURCEAVAILABILITIES", 2))
        ],
    }
    for _ in range(n):
        i, modes, count = take(links, 3)
        plan["link"] += [{"from": f"T{i}", "to": f"T{k}"} for k in take(links, count)]
        plan["task"].append(
            {
                "id": f"T{next(requests)}",
                "mode": [project_mode(take(requests, 2 + renewable + budgets)[1:]) for _ in range(modes)],
            }
        )
    return plan


def rcpsp_max(text: str) -> Raw:
    s, links = numbers(text), []
    n, r, *_ = take(s, 4)
    for _ in range(n + 2):
        i, _, count = take(s, 3)
        links += [
            {"from": f"T{i}", "to": f"T{k}", "type": "SS", "min": lag} for k, lag in zip(take(s, count), take(s, count))
        ]
    tasks = [{"id": f"T{i}", **project_mode(take(s, 3 + r)[2:])} for i in range(n + 2)]
    return {
        "resource": [{"id": f"R{k + 1}", "capacity": c} for k, c in enumerate(take(s, r))],
        "task": tasks,
        "link": links,
    }


LAYOUTS: dict[str, Callable[..., Raw]] = {
    "jobshop": jobshop,
    "ragged": ragged,
    "blocking": blocking,
    "flowshop": flowshop,
    "flowshop-et": flowshop_et,
    "jet": jet,
    "jit": jit,
    "common-due": common_due,
    "wt": wt,
    "wt-sds": wt_sds,
    "cjs": cjs,
    "fjs": fjs,
    "psplib": psplib,
    "rcpsp-max": rcpsp_max,
}

if __name__ == "__main__":
    print(json.dumps(LAYOUTS[sys.argv[1]](Path(sys.argv[2]).read_text(), *sys.argv[3:])))
