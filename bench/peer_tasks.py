"""A plan's tasks in a CP-SAT model: their presence, times, modes and members, and the order between them."""

from __future__ import annotations

from collections import defaultdict
from dataclasses import dataclass
from itertools import combinations
from typing import Any

from peer_model import BIG, Expr, Model, add, count, sub, value
from plan import Mode, Plan, Range, Task, merged


@dataclass
class Use:
    task: Task
    active: int
    interval: int
    size: Expr
    amount: Expr


class Tasks:
    def __init__(self, plan: Plan, top: int):
        self.plan, self.top, self.m = plan, top, Model()
        self.present = {j.id: self.m.true if j.skip is None else self.m.flag() for j in plan.jobs.values()}
        self.routes: dict[tuple[str | None, str], int] = {}
        for job in plan.jobs.values():
            names = [(job.id, name) for name in plan.routes(job)]
            self.routes.update(zip(names, self.m.one_of(len(names), self.present[job.id])))
        self.start: dict[str, Expr] = {}
        self.end: dict[str, Expr] = {}
        self.modes: dict[str, list[int]] = {}
        self.amounts: dict[tuple[str, int, str], Expr] = {}
        self.members: dict[tuple[str, int], dict[str, int]] = {}  # by task and mode: whether each is picked
        self.uses: dict[str, list[Use]] = defaultdict(list)
        self.in_job: dict[str | None, list[int]] = defaultdict(list)
        self.clocks: dict[Any, Expr] = {}
        for task in plan.tasks.values():
            self.add_task(task)
        self.add_order()
        self.add_teams()
        for pin in plan.pins:
            self.add_pin(pin)

    def has(self, name: str) -> int:
        task = self.plan.tasks[name]
        return self.routes[task.job, task.route] if task.route else self.present.get(task.job or "", self.m.true)

    def clock(self, t: Expr, closed: list[Range], active: int) -> Expr:
        """The open time before the unit t, which must be an open one."""
        if not closed:
            return t
        key = (str(t), tuple(closed), active)
        if key not in self.clocks:
            edges = [0, *(x for c in closed for x in c), self.top + 1]
            windows = [(a, b) for a, b in zip(edges[::2], edges[1::2]) if a < b]
            value, before = self.m.var(0, self.top), 0
            for (a, b), flag in zip(windows, self.m.one_of(len(windows), active)):
                self.m.within(t, a, b - 1, flag)
                self.m.equal(value, add(t, before - a), flag)
                before += b - a
            self.clocks[key] = value
        return self.clocks[key]

    def work(self, start: Expr, end: Expr, closed: list[Range], active: int) -> Expr:
        """The open time in a span whose first and last unit must be open."""
        return add(sub(self.clock(add(end, -1), closed, active), self.clock(start, closed, active)), 1)

    def add_task(self, task: Task) -> None:
        m, present = self.m, self.has(task.id)
        start = self.start[task.id] = m.var(0, self.top)
        rigid = len(task.modes) == 1 and not task.pause and len(set(task.modes[0].duration)) == 1
        end = self.end[task.id] = add(start, task.modes[0].duration[0]) if rigid else m.var(0, self.top)
        m.within(start, task.release, BIG, present)
        m.within(end, 0, min(task.deadline, self.top), present)
        self.modes[task.id] = m.one_of(len(task.modes), present)
        for k, chosen in enumerate(self.modes[task.id]):
            self.add_mode(task, k, chosen)

    def add_mode(self, task: Task, k: int, chosen: int) -> None:
        m, mode, start, end = self.m, task.modes[k], self.start[task.id], self.end[task.id]
        lo, hi = mode.duration
        if lo == 0 < hi or any(a == 0 for a, _ in mode.uses.values()):
            raise NotImplementedError("ranges that start at 0")
        members = self.members[task.id, k] = self.pick(mode, chosen)
        calendars = self.calendars(task, mode, chosen, members) if hi else []
        size = m.var(lo, self.top if task.pause and any(closed for closed, _ in calendars) else hi)
        m.equal(add(start, size), end, chosen)
        for closed, active in calendars:
            work = self.work(start, end, closed, active)
            if task.pause:
                m.within(work, lo, hi, active)
            elif closed:
                m.equal(work, size, active)
        interval = m.interval(start, size, end, chosen) if hi else -1
        self.in_job[task.job] += [interval] if hi else []
        uses = {}
        for r, amount in mode.uses.items():
            self.amounts[task.id, k, r] = m.var(*amount)
            uses[r] = Use(task, chosen, interval, size, self.amounts[task.id, k, r])
        for r, picked in members.items():
            uses[r] = Use(task, picked, m.interval(start, size, end, picked) if hi else -1, size, add(1))
        for r, use in uses.items():
            if hi or self.plan.resources[r].kind == "budget":
                self.uses[r].append(use)

    def pick(self, mode: Mode, chosen: int) -> dict[str, int]:
        """Fills a mode's seats in its groups. Nobody has two, nor one beside a use by name."""
        seats: dict[str, list[int]] = defaultdict(list)
        for group, needed in mode.groups.items():
            flags = {r: self.m.flag() for r in self.plan.groups[group] if r not in mode.uses}
            self.m.equal(count(flags.values()), {chosen: needed})
            for r, flag in flags.items():
                seats[r].append(flag)
        return {r: self.m.either(flags) for r, flags in seats.items()}

    def calendars(self, task: Task, mode: Mode, chosen: int, members: dict[str, int]) -> list[tuple[list[Range], int]]:
        """Closed times, each with the literal under which a mode keeps to them.

        A task that pauses works while all its resources are open, so it needs each mix of its members' calendars.
        """
        own, alike = self.plan.closed(list(mode.uses), self.top), defaultdict(list)
        for r, picked in members.items():
            if (closed := self.plan.closed([r, *mode.uses], self.top)) != own:
                alike[tuple(closed)].append(picked)
        others = {closed: self.m.any_of(flags) for closed, flags in alike.items()}
        if not task.pause or not others:
            return [(own, chosen), *((list(closed), flag) for closed, flag in others.items())]
        return [
            (
                merged([*own, *(span for closed in mix for span in closed)]),
                self.m.all_of([chosen, *(flag if closed in mix else ~flag for closed, flag in others.items())]),
            )
            for size in range(1 + sum(mode.groups.values()))
            for mix in combinations(others, size)
        ]

    def takes(self, task: str, r: str) -> Expr:
        """1 if the task has a resource, by name or as a member, and else 0."""
        modes = list(enumerate(self.plan.tasks[task].modes))
        named = [self.modes[task][k] for k, mode in modes if r in mode.uses]
        return count([*named, *(self.members[task, k][r] for k, _ in modes if r in self.members[task, k])])

    def lag(self, src: str, dst: str, kind: str) -> Expr:
        return sub((self.start if kind[1] == "S" else self.end)[dst], (self.start if kind[0] == "S" else self.end)[src])

    def point(self, subject: dict[str, Any], on: str) -> tuple[Expr, int]:
        """The start, end or length of a task or a job, and its presence."""
        if on == "length":
            end, present = self.point(subject, "end")
            return sub(end, self.point(subject, "start")[0]), present
        times = self.start if on == "start" else self.end
        if "task" in subject:
            return times[subject["task"]], self.has(subject["task"])
        job = self.plan.jobs[subject["job"]]
        present, ids = self.present[job.id], job.tasks
        if job.order == "listed":
            ids = list(dict.fromkeys(way[0 if on == "start" else -1] for way in self.plan.routes(job).values()))
        neutral = self.top if on == "start" else 0
        values = [times[i] if self.has(i) == present else self.m.choose([self.has(i)], times[i], neutral) for i in ids]
        return self.m.least(values) if on == "start" else self.m.most(values), present

    def add_order(self) -> None:
        m = self.m
        for k in self.plan.links:
            m.within(self.lag(k.src, k.dst, k.type), k.min, k.max, self.has(k.src), self.has(k.dst))
        for job in self.plan.jobs.values():
            if job.order == "any":
                m.post([], noOverlap={"intervals": self.in_job[job.id]})

    def add_teams(self) -> None:
        for rule in self.plan.same:
            for r in self.plan.groups[rule["group"]]:
                in_team = self.m.var(0, 1)
                for task in rule["tasks"]:
                    self.m.equal(self.takes(task, r), in_team, self.has(task))

    def add_pin(self, pin: dict[str, Any]) -> None:
        m, present = self.m, self.point(pin, "end")[1]
        m.clause(present if pin.get("present", True) else ~present)
        for on in ("start", "end"):
            if on in pin:
                m.within(self.point(pin, on)[0], *pin[on])
        if "mode" in pin:
            m.clause(self.modes[pin["task"]][pin["mode"] - 1])
        if "route" in pin:
            m.clause(self.routes[pin["job"], pin["route"]])
        if "member" in pin:
            m.equal(self.takes(pin["task"], pin["member"]), 1)

    def slots(self, values: list[int]) -> list[dict[str, Any]]:
        return [
            {
                "id": t.id,
                "start": value(self.start[t.id], values),
                "end": value(self.end[t.id], values),
                "mode": k + 1,
                "uses": {r: value(self.amounts[t.id, k, r], values) for r in t.modes[k].uses}
                | {r: 1 for r, picked in self.members[t.id, k].items() if values[picked]},
            }
            for t in self.plan.tasks.values()
            for k, flag in enumerate(self.modes[t.id])
            if values[flag]
        ]
