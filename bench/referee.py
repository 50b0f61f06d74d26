#!/usr/bin/env python3
"""referee.py PLAN SCHEDULE: lists the rules that a schedule breaks and recomputes its objective.

It shares no code with the solver, so the two can be held against each other.
"""

from __future__ import annotations

import json
import math
import sys
from collections import defaultdict
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Any

from plan import Mode, Plan, Range, curve


@dataclass
class Slot:
    start: int
    end: int
    number: int
    mode: Mode
    uses: dict[str, int]


Slots = dict[str, Slot]
COMBINE: dict[str, Callable[[list[float]], float]] = {"sum": math.fsum, "max": max, "min": min, "product": math.prod}


def slots_of(plan: Plan, schedule: dict[str, Any]) -> Slots:
    slots = {}
    for t in schedule["tasks"]:
        number = t.get("mode", 1)
        if t["id"] in slots or number < 1 or not all(type(t[k]) is int for k in ("start", "end")):
            raise ValueError(f"{t['id']}: listed twice, or its mode or times are malformed")
        mode = plan.tasks[t["id"]].modes[number - 1]
        uses = {r: t.get("uses", {})[r] if lo < hi else lo for r, (lo, hi) in mode.uses.items()}
        slots[t["id"]] = Slot(t["start"], t["end"], number, mode, uses)
    return slots


def worked(closed: list[Range], a: int, b: int) -> int:
    return b - a - sum(max(0, min(b, d) - max(a, c)) for c, d in closed)


def lag(slots: Slots, src: str, dst: str, kind: str) -> int:
    a, b = slots[src], slots[dst]
    return (b.start if kind[1] == "S" else b.end) - (a.start if kind[0] == "S" else a.end)


def span(plan: Plan, slots: Slots, subject: dict[str, Any]) -> Range | None:
    ids = [subject["task"]] if "task" in subject else plan.jobs[subject["job"]].tasks
    if not all(i in slots for i in ids):
        return None
    return min(slots[i].start for i in ids), max(slots[i].end for i in ids)


def task_faults(plan: Plan, slots: Slots, until: int) -> Iterator[str]:
    calendars: dict[tuple[str, ...], list[Range]] = {}
    for task in plan.tasks.values():
        if task.id not in slots:
            job = plan.jobs.get(task.job or "")
            if not job or job.skip is None or any(i in slots for i in job.tasks):
                yield f"{task.id} is missing"
            continue
        s = slots[task.id]
        if not task.release <= s.start <= s.end <= task.deadline:
            yield f"{task.id} lies outside its release and deadline"
        key = tuple(r for r, n in s.uses.items() if n)
        if key not in calendars:
            calendars[key] = plan.closed(list(key), until)
        closed = calendars[key]
        work = worked(closed, s.start, s.end)
        if not s.mode.duration[0] <= work <= s.mode.duration[1]:
            yield f"{task.id} works {work}, not {s.mode.duration}"
        if work < s.end - s.start and not (
            task.pause and worked(closed, s.start, s.start + 1) and worked(closed, s.end - 1, s.end)
        ):
            yield f"{task.id} touches a closed time"
        if any(not lo <= s.uses[r] <= hi for r, (lo, hi) in s.mode.uses.items()):
            yield f"{task.id} uses an amount outside its range"


def order_faults(plan: Plan, slots: Slots) -> Iterator[str]:
    for k in plan.links:
        if k.src in slots and k.dst in slots and not k.min <= lag(slots, k.src, k.dst, k.type) <= k.max:
            yield f"link {k.src} -> {k.dst} is broken"
    for job in plan.jobs.values():
        spans = sorted(
            (slots[i].start, slots[i].end) for i in job.tasks if i in slots and slots[i].start < slots[i].end
        )
        if job.order == "any" and any(a[1] > b[0] for a, b in zip(spans, spans[1:])):
            yield f"two tasks of {job.id} overlap"
    for pin in plan.pins:
        at = span(plan, slots, pin)
        if (
            (at is not None) != pin.get("present", True)
            or at
            and (
                any(k in pin and not pin[k][0] <= v <= pin[k][1] for k, v in zip(("start", "end"), at))
                or "mode" in pin
                and slots[pin["task"]].number != pin["mode"]
            )
        ):
            yield f"pin {pin} is broken"


def resource_faults(plan: Plan, slots: Slots, until: int) -> Iterator[str]:
    users = defaultdict(list)
    for i, s in slots.items():
        for r, n in s.uses.items():
            if n and (s.start < s.end or plan.resources[r].kind == "budget"):
                users[r].append((s.start, s.end, plan.tasks[i].family, n))
    for r, used in users.items():
        res = plan.resources[r]
        if res.kind == "budget":
            if sum(u[3] for u in used) > res.capacity:
                yield f"{r} is overspent"
            continue
        level = 0
        for t, change in sorted([(u[0], u[3]) for u in used] + [(u[1], -u[3]) for u in used]):
            level += change
            if level > res.capacity:
                yield f"{r} is over capacity at {t}"
        if res.kind == "batch" or res.setups:
            closed, runs = plan.closed([r], until), sorted({u[:3] for u in used})
            if res.initial is not None:
                runs.insert(0, (0, 0, res.initial))
            for a, b in zip(runs, runs[1:]):
                if a[1] > b[0]:
                    yield f"{r} holds two different runs at {b[0]}"
                elif worked(closed, a[1], b[0]) < res.setup(a[2], b[2]):
                    yield f"{r} has no time for its setup before {b[0]}"


def objective(plan: Plan, slots: Slots) -> float:
    terms = []
    for job in plan.jobs.values():
        at = span(plan, slots, {"job": job.id})
        if at is None:
            terms.append(job.skip or 0)
        elif job.has_term:
            off = 0 if job.due is None else at[1] - job.due
            terms.append(job.early * max(0, -off) + job.late * max(0, off) + job.flow * at[1])
    terms += [s.mode.cost or 0 for i, s in slots.items() if any(m.cost is not None for m in plan.tasks[i].modes)]
    for c in plan.costs:
        if c["on"] == "lag":
            if c["from"] in slots and c["to"] in slots:
                terms.append(curve(c, lag(slots, c["from"], c["to"], c.get("type", "FS"))))
        elif at := span(plan, slots, c):
            x = {"start": at[0], "end": at[1], "length": at[1] - at[0]}.get(c["on"])
            terms.append(curve(c, slots[c["task"]].uses.get(c["resource"], 0) if x is None else x))
    combine = COMBINE[plan.combine]
    return plan.makespan * max((s.end for s in slots.values()), default=0) + (combine(terms) if terms else 0)


def judge(plan: Plan, schedule: dict[str, Any]) -> tuple[list[str], float]:
    """The schedule's faults, a misreported objective among them, and its true objective."""
    try:
        slots = slots_of(plan, schedule)
    except (KeyError, IndexError, TypeError, ValueError) as error:
        return [f"malformed schedule: {error!r}"], math.nan
    until = max((s.end for s in slots.values()), default=0) + 1
    faults = [*task_faults(plan, slots, until), *order_faults(plan, slots), *resource_faults(plan, slots, until)]
    value = objective(plan, slots)
    if "objective" in schedule and not math.isclose(schedule["objective"], value, rel_tol=1e-9, abs_tol=1e-6):
        faults.append(f"reports objective {schedule['objective']}, but it is {value}")
    return faults, value


if __name__ == "__main__":
    with open(sys.argv[2], encoding="utf-8") as file:
        found, total = judge(Plan.read(sys.argv[1]), json.load(file))
    print(*found, f"{len(found)} faults, objective {total:.10g}", sep="\n")
    sys.exit(1 if found else 0)
