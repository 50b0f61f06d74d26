"""Reads a plan (docs/plan-format.md) into whole units, with every default and shorthand spelled out."""

from __future__ import annotations

import json
import math
import re
import tomllib
from dataclasses import dataclass, field
from datetime import date, datetime
from itertools import pairwise
from pathlib import Path
from typing import Any

Range = tuple[int, int]
SECONDS = {"second": 1, "minute": 60, "hour": 3600, "day": 86400}
DAYS = ["mon", "tue", "wed", "thu", "fri", "sat", "sun"]


@dataclass
class Mode:
    duration: Range
    uses: dict[str, Range]
    cost: float | None
    groups: dict[str, int]  # how many members of each


@dataclass
class Task:
    id: str
    job: str | None
    family: str
    modes: list[Mode]
    release: int
    deadline: float
    pause: bool
    route: str
    takes: dict[str, float]
    gives: dict[str, float]


@dataclass
class Job:
    id: str
    due: int | None
    early: float
    late: float
    flow: float
    skip: float | None
    order: str
    has_term: bool
    labels: dict[str, Any]
    tasks: list[str] = field(default_factory=list)


@dataclass(frozen=True)
class Setup:
    time: int = 0
    cost: float = 0
    crew: tuple[tuple[str, int], ...] = ()


@dataclass
class Resource:
    id: str
    capacity: int
    kind: str
    closed: list[Range]
    shifts: list[Range]  # open times in units from a Monday 00:00
    setups: dict[tuple[str, str], Setup]
    initial: str | None
    away: list[tuple[int, int, int]]

    def setup(self, a: str, b: str) -> Setup:
        keys = [(a, b)] if a == b else [(a, b), (a, "*"), ("*", b), ("*", "*")]
        return next((self.setups[k] for k in keys if k in self.setups), Setup())


@dataclass
class Link:
    src: str
    dst: str
    type: str
    min: int
    max: float


def merged(spans: list[Range]) -> list[Range]:
    out: list[Range] = []
    for a, b in sorted(s for s in spans if s[0] < s[1]):
        if out and a <= out[-1][1]:
            out[-1] = (out[-1][0], max(out[-1][1], b))
        else:
            out.append((a, b))
    return out


def curve(cost: dict[str, Any], x: int) -> float:
    """The value of a [[cost]] at x."""
    if q := cost.get("quadratic"):
        return float(min(q.get("cap", math.inf), q["weight"] * max(0, x - q.get("from", 0)) ** 2))
    if e := cost.get("exponential"):
        return float(e["scale"] * math.exp(e["rate"] * x))
    points, (before, after) = cost["points"], cost.get("slopes", (0, 0))
    if x < points[0][0]:
        return float(points[0][1] + before * (x - points[0][0]))
    for (x0, y0), (x1, y1) in zip(points, points[1:]):
        if x0 <= x < x1:
            return float(y0 + (y1 - y0) * (x - x0) / (x1 - x0))
    return float(points[-1][1] + after * (x - points[-1][0]))


class Plan:
    def __init__(self, raw: dict[str, Any]):
        self.unit = SECONDS[raw.get("unit", "minute")]
        self._origin = datetime.fromisoformat(str(raw["origin"])) if "origin" in raw else None
        self.horizon = self.time(raw.get("horizon", math.inf))
        self.resources = {r["id"]: self._resource(r) for r in raw.get("resource", [])}
        self.groups: dict[str, list[str]] = {g["id"]: g["members"] for g in raw.get("group", [])}
        self.same: list[dict[str, Any]] = raw.get("same", [])
        self.stocks: list[dict[str, Any]] = raw.get("stock", [])
        self.goals: list[dict[str, Any]] = raw.get("goal", [])
        jobs = {j["id"]: j for j in raw.get("job", [])}
        self.jobs = {i: self._job(j) for i, j in jobs.items()}
        self.tasks = {t["id"]: self._task(t, jobs.get(t.get("job"), {})) for t in raw.get("task", [])}
        self.links = [
            Link(k["from"], k["to"], k.get("type", "FS"), self.time(k.get("min", 0)), self.time(k.get("max", math.inf)))
            for k in raw.get("link", [])
        ]
        for t in raw.get("task", []):
            self.links += [Link(a, t["id"], "FS", 0, math.inf) for a in t.get("after", [])]
            if "job" in t:
                self.jobs[t["job"]].tasks.append(t["id"])
        for j in self.jobs.values():
            if j.order == "listed":
                steps = dict.fromkeys(step for way in self.routes(j).values() for step in pairwise(way))
                self.links += [Link(a, b, "FS", 0, math.inf) for a, b in steps]
        self.costs = [
            {**c, "points": [[self.time(x), y] for x, y in c["points"]]} if "points" in c else c
            for c in raw.get("cost", [])
        ]
        self.pins: list[dict[str, Any]] = [
            {k: self.range(v) if k in ("start", "end") else v for k, v in p.items()} for p in raw.get("pin", [])
        ]
        placed = {p.get("task") for p in self.pins if "start" in p or "end" in p}
        for task in (t for t in self.tasks.values() if t.id not in placed):
            task.release = max(task.release, self.time(raw.get("now", 0)))
        goal = raw.get("objective", {})
        self.setup_weight: float = goal.get("setup", 0)
        has_terms = (
            bool(self.costs)
            or self.prices_setups()
            or any(j.has_term for j in self.jobs.values())
            or any(m.cost is not None for t in self.tasks.values() for m in t.modes)
        )
        self.sign: int = -1 if goal.get("sense") == "max" else 1
        self.combine = goal.get("combine", "sum")
        self.makespan: float = goal.get("makespan", 0 if has_terms else 1)

    def prices_setups(self) -> bool:
        return self.setup_weight > 0 or any(s.cost for r in self.resources.values() for s in r.setups.values())

    def routes(self, job: Job) -> dict[str, list[str]]:
        """The job's tasks on each of its routes. Without routes it has one, with no name."""
        names = dict.fromkeys(self.tasks[i].route for i in job.tasks if self.tasks[i].route) or [""]
        return {name: [i for i in job.tasks if self.tasks[i].route in ("", name)] for name in names}

    def jobs_of(self, goal: dict[str, Any]) -> list[Job]:
        return [j for j in self.jobs.values() if all(j.labels.get(k) == v for k, v in goal.get("where", {}).items())]

    @property
    def origin(self) -> datetime:
        if self._origin is None:
            raise ValueError("dates and shifts need an origin")
        return self._origin

    @staticmethod
    def read(path: str | Path) -> Plan:
        text = Path(path).read_text(encoding="utf-8-sig")
        return Plan(json.loads(text) if text.lstrip().startswith("{") else tomllib.loads(text))

    def time(self, v: Any) -> Any:
        if isinstance(v, (int, float)):
            return v
        if isinstance(v, date) or re.match(r"\d{4}-", v):
            seconds = (datetime.fromisoformat(str(v)) - self.origin).total_seconds()
        else:
            seconds = sum(
                float(n) * {"d": 86400, "h": 3600, "m": 60, "s": 1}[u] for n, u in re.findall(r"([\d.]+)\s*([dhms])", v)
            ) * (-1 if v[0] == "-" else 1)
        if seconds % self.unit:
            raise ValueError(f"{v} is no whole number of units")
        return int(seconds // self.unit)

    def range(self, v: Any) -> Range:
        return (self.time(v[0]), self.time(v[1])) if isinstance(v, list) else (self.time(v), self.time(v))

    def closed(self, resources: list[str], until: int) -> list[Range]:
        """The times before `until` when at least one of the resources is closed."""
        spans: list[Range] = []
        for r in (self.resources[i] for i in resources):
            spans += r.closed
            if r.shifts:
                week, o = 7 * 86400 // self.unit, self.origin
                monday = -((o.weekday() * 86400 + o.hour * 3600 + o.minute * 60 + o.second) // self.unit)
                weeks = range(monday - week, until + 2 * week, week)
                works = merged([(w + a, w + b) for w in weeks for a, b in r.shifts])
                spans += [(a[1], b[0]) for a, b in zip(works, works[1:])]
        return merged([(max(a, 0), min(b, until)) for a, b in spans])

    def _resource(self, r: dict[str, Any]) -> Resource:
        shifts = []
        for text in r.get("shifts", []):
            if not (shift := re.fullmatch(r"(\w+)(?:-(\w+))? (\d+):(\d+)-(\d+):(\d+)", text)):
                raise ValueError(f"{text} is no shift")
            first, last, h0, m0, h1, m1 = shift.groups()
            a, b = int(h0) * 3600 + int(m0) * 60, int(h1) * 3600 + int(m1) * 60
            b += 86400 if b <= a else 0
            d0, d1 = DAYS.index(first), DAYS.index(last or first)
            for d in range(d0, d0 + (d1 - d0) % 7 + 1):
                shifts.append(((d % 7 * 86400 + a) // self.unit, (d % 7 * 86400 + b) // self.unit))
        return Resource(
            r["id"],
            r.get("capacity", 1),
            r.get("kind", "renewable"),
            [self.range(c) for c in r.get("closed", [])],
            shifts,
            {(s["from"], s["to"]): self._setup(s) for s in r.get("setup", [])},
            r.get("initial"),
            [(*self.range(a[:2]), a[2]) for a in r.get("away", [])],
        )

    def _setup(self, s: dict[str, Any]) -> Setup:
        return Setup(self.time(s.get("time", 0)), s.get("cost", 0), tuple(u for u in s.get("uses", {}).items() if u[1]))

    def _job(self, j: dict[str, Any]) -> Job:
        return Job(
            j["id"],
            self.time(j["due"]) if "due" in j else None,
            j.get("early", 0),
            j.get("late", 1),
            j.get("flow", 0),
            j.get("skip"),
            j.get("order", "listed"),
            bool({"due", "flow", "skip"} & set(j)),
            j.get("labels", {}),
        )

    def _task(self, t: dict[str, Any], job: dict[str, Any]) -> Task:
        def uses(x: dict[str, Any]) -> dict[str, Range]:
            amounts = {**({x["resource"]: 1} if "resource" in x else {}), **x.get("uses", {})}
            return {r: self.range(n) for r, n in amounts.items() if n != 0}

        def mode(m: dict[str, Any]) -> Mode:
            named = {**uses(t), **uses(m)}
            groups = {g: named.pop(g)[0] for g in list(named) if g in self.groups}
            return Mode(self.range(m.get("duration", t.get("duration"))), named, m.get("cost"), groups)

        return Task(
            t["id"],
            t.get("job"),
            t.get("family", ""),
            [mode(m) for m in t.get("mode", [{}])],
            max(0, *(self.time(x.get("release", 0)) for x in (t, job))),
            min(self.horizon, *(self.time(x.get("deadline", math.inf)) for x in (t, job))),
            t.get("pause", False),
            t.get("route", ""),
            t.get("takes", {}),
            t.get("gives", {}),
        )
