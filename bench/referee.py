#!/usr/bin/env python3
"""referee.py PLAN SCHEDULE: lists the rules that a schedule breaks and recomputes its objective.

It shares no code with the solver, so the two can be held against each other.
"""

from __future__ import annotations

import json
import math
import sys
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cache
from itertools import accumulate, pairwise
from typing import Any, NamedTuple

from plan import Mode, Plan, Range, Setup, curve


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
        uses |= {r: 1 for g in mode.groups for r in plan.groups[g] if r in t["uses"] and r not in mode.uses}
        slots[t["id"]] = Slot(t["start"], t["end"], number, mode, uses)
    return slots


def worked(closed: list[Range], a: int, b: int) -> int:
    return b - a - sum(max(0, min(b, d) - max(a, c)) for c, d in closed)


def worked_at_both_ends(closed: list[Range], a: int, b: int) -> bool:
    return worked(closed, a, a + 1) == worked(closed, b - 1, b) == 1


def lag(slots: Slots, src: str, dst: str, kind: str) -> int:
    a, b = slots[src], slots[dst]
    return (b.start if kind[1] == "S" else b.end) - (a.start if kind[0] == "S" else a.end)


def span(plan: Plan, slots: Slots, subject: dict[str, Any]) -> Range | None:
    ids = [subject["task"]] if "task" in subject else plan.jobs[subject["job"]].tasks
    there = [slots[i] for i in ids if i in slots]
    return (min(s.start for s in there), max(s.end for s in there)) if there else None


def task_faults(plan: Plan, slots: Slots, until: int) -> Iterator[str]:
    calendars: dict[tuple[str, ...], list[Range]] = {}
    for job in plan.jobs.values():
        ways = [*plan.routes(job).values(), *([] if job.skip is None else [[]])]
        if [i for i in job.tasks if i in slots] not in ways:
            yield f"{job.id} does not have just the tasks of one route"
    for task in plan.tasks.values():
        if task.id not in slots:
            if task.job is None:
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
        if work < s.end - s.start and not (task.pause and worked_at_both_ends(closed, s.start, s.end)):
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
    yield from (f"pin {pin} is broken" for pin in plan.pins if not pin_holds(plan, slots, pin))


def pin_holds(plan: Plan, slots: Slots, pin: dict[str, Any]) -> bool:
    at = span(plan, slots, pin)
    if at is None or not pin.get("present", True):
        return at is None and not pin.get("present", True)
    return (
        all(pin[k][0] <= v <= pin[k][1] for k, v in zip(("start", "end"), at) if k in pin)
        and ("mode" not in pin or slots[pin["task"]].number == pin["mode"])
        and ("member" not in pin or pin["member"] in slots[pin["task"]].uses)
        and ("route" not in pin or all(i in slots for i in plan.routes(plan.jobs[pin["job"]])[pin["route"]]))
    )


class Stay(NamedTuple):
    start: int
    end: int
    family: str
    amount: int


def stays_on(plan: Plan, slots: Slots) -> dict[str, list[Stay]]:
    stays = defaultdict(list)
    for i, s in slots.items():
        for r, n in s.uses.items():
            if n and (s.start < s.end or plan.resources[r].kind == "budget"):
                stays[r].append(Stay(s.start, s.end, plan.tasks[i].family, n))
    return stays


def setups_between(plan: Plan, slots: Slots) -> list[tuple[str, Range, Setup]]:
    """Each pair of neighbouring runs on a resource: the time between them, and what it has to hold."""
    found = []
    for r, stays in stays_on(plan, slots).items():
        res = plan.resources[r]
        runs = sorted({stay._replace(amount=0) for stay in stays}) if res.kind == "batch" or res.setups else []
        if runs and res.initial is not None:
            runs.insert(0, Stay(0, 0, res.initial, 0))
        found += [(r, (a.end, b.start), res.setup(a.family, b.family)) for a, b in pairwise(runs)]
    return found


def resource_faults(plan: Plan, slots: Slots, stated: list[dict[str, Any]], until: int) -> Iterator[str]:
    stays, closed = stays_on(plan, slots), cache(lambda names: plan.closed(list(names), until))
    for r, (free, busy), setup in setups_between(plan, slots):
        if free > busy:
            yield f"{r} holds two different runs at {busy}"
        elif worked(closed((r,)), free, busy) < setup.time:
            yield f"{r} has no time for its setup before {busy}"
        elif setup.time and setup.crew:
            done = [
                (c["start"], c["end"]) for c in stated if c["resource"] == r and free <= c["start"] < c["end"] <= busy
            ]
            off = closed((r, *dict(setup.crew)))
            if len(done) != 1 or worked(off, *done[0]) != setup.time or not worked_at_both_ends(off, *done[0]):
                yield f"{r} lacks a whole changeover by its crew before {busy}"
                continue
            for member, n in setup.crew:
                stays[member].append(Stay(*done[0], "", n))
    for r, used in stays.items():
        res = plan.resources[r]
        if res.kind == "budget":
            if sum(u.amount for u in used) > res.capacity:
                yield f"{r} is overspent"
            continue
        held = [(u.start, u.end, u.amount) for u in used] + res.away
        for t, level in levels([change for a, b, n in held for change in ((a, n), (b, -n))]):
            if level > res.capacity:
                yield f"{r} is over capacity at {t}"


def levels(changes: list[tuple[int, int]]) -> list[tuple[int, int]]:
    """The running total after each instant's changes."""
    net: Counter[int] = Counter()
    for t, n in changes:
        net[t] += n
    return list(zip(sorted(net), accumulate(net[t] for t in sorted(net))))


def stock_faults(plan: Plan, slots: Slots) -> Iterator[str]:
    for stock in plan.stocks:
        name = stock["id"]
        moves = [(0, stock.get("level", 0)), *((max(0, plan.time(t)), n) for t, n in stock.get("receipts", []))]
        moves += [(s.start, -plan.tasks[i].takes[name]) for i, s in slots.items() if name in plan.tasks[i].takes]
        moves += [(s.end, plan.tasks[i].gives[name]) for i, s in slots.items() if name in plan.tasks[i].gives]
        for t, level in levels([(t, round(n * 1000)) for t, n in moves]):
            if not 0 <= level / 1000 <= stock.get("capacity", math.inf):
                yield f"{name} is at {level / 1000} at {t}"


def fills(plan: Plan, seats: list[str], members: set[str]) -> bool:
    """Whether the members can take the seats, each of which is named after its group."""
    if not seats:
        return not members
    return any(fills(plan, seats[1:], members - {m}) for m in plan.groups[seats[0]] if m in members)


def group_faults(plan: Plan, slots: Slots) -> Iterator[str]:
    for i, s in slots.items():
        if not fills(plan, list(Counter(s.mode.groups).elements()), s.uses.keys() - s.mode.uses.keys()):
            yield f"{i} has the wrong members for {s.mode.groups}"
    for rule in plan.same:
        teams = {frozenset(slots[i].uses).intersection(plan.groups[rule["group"]]) for i in rule["tasks"] if i in slots}
        if len(teams) > 1:
            yield f"{rule['tasks']} have different members of {rule['group']}"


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
    setups = math.fsum(s.cost + s.time * plan.setup_weight for _, _, s in setups_between(plan, slots))
    return plan.makespan * finish(slots) + (combine(terms) if terms else 0) + setups


def finish(slots: Slots) -> int:
    return max((s.end for s in slots.values()), default=0)


def measure(plan: Plan, slots: Slots, goal: dict[str, Any]) -> float:
    jobs = plan.jobs_of(goal)
    spans = {j.id: at for j in jobs if (at := span(plan, slots, {"job": j.id}))}
    overdue = {j.id: max(0, spans[j.id][1] - j.due) for j in jobs if j.id in spans and j.due is not None}
    measures: dict[str, Callable[[], float]] = {
        "late-jobs": lambda: sum(j.id not in spans or overdue.get(j.id, 0) > 0 for j in jobs),
        "lateness": lambda: sum(overdue.values()),
        "worst-lateness": lambda: max(overdue.values(), default=0),
        "lead-time": lambda: sum(end - start for start, end in spans.values()),
        "setup-time": lambda: sum(s.time for _, _, s in setups_between(plan, slots)),
        "makespan": lambda: finish(slots),
        "cost": lambda: objective(plan, slots),
    }
    return measures[goal["measure"]]()


def agree(a: list[float], b: list[float]) -> bool:
    return len(a) == len(b) and all(math.isclose(x, y, rel_tol=1e-9, abs_tol=1e-6) for x, y in zip(a, b))


def judge(plan: Plan, schedule: dict[str, Any]) -> tuple[list[str], float]:
    """The schedule's faults, a misreported objective among them, and its true objective."""
    try:
        slots = slots_of(plan, schedule)
    except (KeyError, IndexError, TypeError, ValueError) as error:
        return [f"malformed schedule: {error!r}"], math.nan
    until = finish(slots) + 1
    faults = [*task_faults(plan, slots, until), *order_faults(plan, slots), *group_faults(plan, slots)]
    faults += [*resource_faults(plan, slots, schedule.get("changeovers", []), until), *stock_faults(plan, slots)]
    goals = [measure(plan, slots, goal) for goal in plan.goals]
    if "objective" in schedule and not agree(schedule.get("goals", []), goals):
        faults.append(f"reports goals {schedule.get('goals')}, but they are {goals}")
    value = objective(plan, slots)
    if "objective" in schedule and not agree([schedule["objective"]], [value]):
        faults.append(f"reports objective {schedule['objective']}, but it is {value}")
    return faults, value


if __name__ == "__main__":
    with open(sys.argv[2], encoding="utf-8") as file:
        found, total = judge(Plan.read(sys.argv[1]), json.load(file))
    print(*found, f"{len(found)} faults, objective {total:.10g}", sep="\n")
    sys.exit(1 if found else 0)
