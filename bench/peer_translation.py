"""Any plan as a CP-SAT model."""

from __future__ import annotations

import math
from collections import defaultdict
from dataclasses import dataclass
from itertools import combinations
from typing import Any

from peer_model import BIG, Expr, Model, add, mul, proto, sub
from plan import Plan, Range, Task, curve


@dataclass
class Use:
    task: Task
    active: int
    interval: int
    size: Expr
    amount: Expr


class Translation:
    """The plan as a CP-SAT model. Costs are scaled to whole numbers."""

    def __init__(self, plan: Plan, scale: int):
        if not in_format_1(plan):
            raise NotImplementedError("the rules of format 2")
        self.plan, self.scale, self.m = plan, scale, Model()
        self.top = horizon(plan)
        self.present = {j.id: self.m.true if j.skip is None else self.m.flag() for j in plan.jobs.values()}
        self.start: dict[str, Expr] = {}
        self.end: dict[str, Expr] = {}
        self.modes: dict[str, list[int]] = {}
        self.amounts: dict[tuple[str, int, str], Expr] = {}
        self.uses: dict[str, list[Use]] = defaultdict(list)
        self.in_job: dict[str | None, list[int]] = defaultdict(list)
        self.clocks: dict[Any, Expr] = {}
        for task in plan.tasks.values():
            self.add_task(task)
        self.add_order()
        for r in plan.resources:
            self.add_resource(r)
        self.goal = self.objective()

    def has(self, task: str) -> int:
        return self.present.get(self.plan.tasks[task].job or "", self.m.true)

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

    def add_task(self, task: Task) -> None:
        m, present = self.m, self.has(task.id)
        start = self.start[task.id] = m.var(0, self.top)
        rigid = len(task.modes) == 1 and not task.pause and len(set(task.modes[0].duration)) == 1
        end = self.end[task.id] = add(start, task.modes[0].duration[0]) if rigid else m.var(0, self.top)
        m.within(start, task.release, BIG, present)
        m.within(end, 0, min(task.deadline, self.top), present)
        self.modes[task.id] = m.one_of(len(task.modes), present)
        for k, (mode, chosen) in enumerate(zip(task.modes, self.modes[task.id])):
            lo, hi = mode.duration
            if lo == 0 < hi or any(a == 0 for a, _ in mode.uses.values()):
                raise NotImplementedError("ranges that start at 0")
            closed = self.plan.closed(list(mode.uses), self.top) if hi else []
            size = m.var(lo, self.top if task.pause and closed else hi)
            m.equal(add(start, size), end, chosen)
            if closed:
                work = add(sub(self.clock(add(end, -1), closed, chosen), self.clock(start, closed, chosen)), 1)
                m.within(work, lo, hi, chosen)
                if not task.pause:
                    m.equal(work, size, chosen)
            interval = m.interval(start, size, end, chosen) if hi else -1
            self.in_job[task.job] += [interval] if hi else []
            for r, amount in mode.uses.items():
                height = self.amounts[task.id, k, r] = m.var(*amount)
                if hi or self.plan.resources[r].kind == "budget":
                    self.uses[r].append(Use(task, chosen, interval, size, height))

    def lag(self, src: str, dst: str, kind: str) -> Expr:
        return sub((self.start if kind[1] == "S" else self.end)[dst], (self.start if kind[0] == "S" else self.end)[src])

    def point(self, subject: dict[str, Any], on: str) -> tuple[Expr, int]:
        job = self.plan.jobs.get(subject.get("job", ""))
        ids = job.tasks if job else [subject["task"]]
        chain = not job or job.order == "listed"
        if on == "start":
            value = self.m.least([self.start[i] for i in (ids[:1] if chain else ids)])
        elif on == "end":
            value = self.m.most([self.end[i] for i in (ids[-1:] if chain else ids)])
        else:
            value = sub(self.point(subject, "end")[0], self.point(subject, "start")[0])
        return value, self.has(ids[0])

    def add_order(self) -> None:
        m = self.m
        for k in self.plan.links:
            m.within(self.lag(k.src, k.dst, k.type), k.min, k.max, self.has(k.src), self.has(k.dst))
        for job in self.plan.jobs.values():
            if job.order == "any":
                m.post([], noOverlap={"intervals": self.in_job[job.id]})
        for pin in self.plan.pins:
            present = self.point(pin, "end")[1]
            m.post([], boolOr={"literals": [present if pin.get("present", True) else ~present]})
            for on in {"start", "end"} & set(pin):
                m.within(self.point(pin, on)[0], *pin[on])
            if "mode" in pin:
                m.post([], boolOr={"literals": [self.modes[pin["task"]][pin["mode"] - 1]]})

    def add_resource(self, r: str) -> None:
        m, res, uses = self.m, self.plan.resources[r], self.uses[r]
        if not uses:
            return
        if res.kind == "budget":
            m.within(add(*(m.choose([u.active], u.amount, 0) for u in uses)), 0, res.capacity)
            return
        if res.capacity == 1 and all(m.bounds(u.amount) == (1, 1) for u in uses):
            m.post([], noOverlap={"intervals": [u.interval for u in uses]})
        else:
            m.post(
                [],
                cumulative={
                    "capacity": proto(res.capacity),
                    "intervals": [u.interval for u in uses],
                    "demands": [proto(u.amount) for u in uses],
                },
            )
        runs = self.batch_leaders(uses) if res.kind == "batch" else uses
        if res.setups:
            self.add_setups(r, runs)

    def batch_leaders(self, uses: list[Use]) -> list[Use]:
        """Each task leads a batch or joins an earlier-listed task of its family."""
        m = self.m
        leaders: list[Use] = []
        for u in uses:
            mates = [v for v in leaders if v.task.family == u.task.family and v.task is not u.task]
            leads, *joins = m.one_of(1 + len(mates), u.active)
            for v, flag in zip(mates, joins):
                m.post([flag], boolAnd={"literals": [v.active]})
                m.equal(self.start[u.task.id], self.start[v.task.id], flag)
                m.equal(self.end[u.task.id], self.end[v.task.id], flag)
            interval = m.interval(self.start[u.task.id], u.size, self.end[u.task.id], leads)
            leaders.append(Use(u.task, leads, interval, u.size, u.amount))
        m.post([], noOverlap={"intervals": [u.interval for u in leaders]})
        return leaders

    def add_setups(self, r: str, runs: list[Use]) -> None:
        m, res, closed = self.m, self.plan.resources[r], self.plan.closed([r], self.top)
        starts = [self.clock(self.start[u.task.id], closed, u.active) for u in runs]
        ends = [add(self.clock(add(self.end[u.task.id], -1), closed, u.active), 1) for u in runs]
        arcs = [(0, 0, m.flag())]
        for i, u in enumerate(runs):
            first = m.flag()
            arcs += [(0, i + 1, first), (i + 1, 0, m.flag()), (i + 1, i + 1, ~u.active)]
            m.post([u.active], boolAnd={"literals": [~arcs[0][2]]})
            if res.initial is not None:
                m.within(starts[i], res.setup(res.initial, u.task.family).time, BIG, first)
        for pair in combinations(range(len(runs)), 2):
            for i, j in (pair, pair[::-1]):
                arcs.append((i + 1, j + 1, m.flag()))
                m.within(
                    sub(starts[j], ends[i]), res.setup(runs[i].task.family, runs[j].task.family).time, BIG, arcs[-1][2]
                )
        tails, heads, literals = zip(*arcs)
        m.post([], circuit={"tails": tails, "heads": heads, "literals": literals})

    def cost(self, c: dict[str, Any], x: Expr) -> Expr:
        m = self.m
        if q := c.get("quadratic"):
            over = m.most([add(x, -q.get("from", 0)), add(0)])
            if "cap" in q:
                over = m.least([over, add(math.ceil(math.sqrt(q["cap"] / q["weight"])))])
            value = mul(self.whole(q["weight"]), m.times(over, over))
            return m.least([value, add(self.whole(q["cap"]))]) if "cap" in q else value
        if len(c.get("points", [])) == 1 and c.get("slopes", [0, 0])[0] <= c.get("slopes", [0, 0])[1]:
            ((x0, y0),) = c["points"]
            return m.most([add(mul(self.whole(s), add(x, -x0)), self.whole(y0)) for s in set(c.get("slopes", [0]))])
        lo, hi = m.bounds(x)
        table = [self.whole(curve(c, v)) for v in range(lo, hi + 1)]
        value = m.var(min(table), max(table))
        m.post(
            [],
            element={
                "linearIndex": proto(m.plain(add(x, -lo))),
                "linearTarget": proto(value),
                "exprs": [proto(v) for v in table],
            },
        )
        return value

    def whole(self, cost: float) -> int:
        return round(cost * self.scale)

    def terms(self) -> list[tuple[Expr, list[int]]]:
        m, plan = self.m, self.plan
        terms: list[tuple[Expr, list[int]]] = []
        for job in (j for j in plan.jobs.values() if j.has_term):
            end, present = self.point({"job": job.id}, "end")
            value = mul(self.whole(job.flow), end)
            if job.due is not None:
                late = m.most([add(end, -job.due), add(0)])
                early = m.most([sub(job.due, end), add(0)]) if job.early else {}
                value = add(value, mul(self.whole(job.late), late), mul(self.whole(job.early), early))
            terms.append((m.choose([present], value, self.whole(job.skip or 0)), []))
        for t in plan.tasks.values():
            if any(mode.cost is not None for mode in t.modes):
                paid: Expr = {flag: self.whole(mode.cost or 0) for mode, flag in zip(t.modes, self.modes[t.id])}
                terms.append((add(paid), [self.has(t.id)]))
        for c in plan.costs:
            if c["on"] == "lag":
                x, when = self.lag(c["from"], c["to"], c.get("type", "FS")), [self.has(c["from"]), self.has(c["to"])]
            elif c["on"] == "height":
                x = add(
                    *(
                        m.choose([flag], self.amounts.get((c["task"], k, c["resource"]), {}), 0)
                        for k, flag in enumerate(self.modes[c["task"]])
                    )
                )
                when = [self.has(c["task"])]
            else:
                x, present = self.point(c, c["on"])
                when = [present]
            terms.append((self.cost(c, x), when))
        return terms

    def objective(self) -> Expr:
        m, plan, terms = self.m, self.plan, self.terms()
        if terms and plan.combine != "sum" and all(set(when) - {m.true} for _, when in terms):
            raise NotImplementedError("max, min or product of terms that may all be absent")
        neutral = {"sum": 0, "max": -(10**12), "min": 10**12, "product": 1}[plan.combine]
        values = [m.choose(when, value, neutral) for value, when in terms]
        if not values or plan.combine == "sum":
            total = add(*values)
        elif plan.combine == "product":
            total = values[0]
            for value in values[1:]:
                total = m.times(total, value)
        else:
            total = m.most(values) if plan.combine == "max" else m.least(values)
        if plan.makespan:
            followed = {k.src for k in plan.links if k.type == "FS" and k.min >= 0 and self.has(k.dst) == m.true}
            ends = [m.choose([self.has(i)], self.end[i], 0) for i in plan.tasks if i not in followed]
            total = add(total, mul(self.whole(plan.makespan), m.most(ends or [add(0)])))
        return mul(plan.sign, total)

    def schedule(self, values: list[int]) -> list[dict[str, Any]]:
        def value(e: Expr) -> int:
            return sum(c * (1 if k is None else values[k]) for k, c in e.items())

        return [
            {
                "id": t.id,
                "start": value(self.start[t.id]),
                "end": value(self.end[t.id]),
                "mode": k + 1,
                "uses": {r: value(self.amounts[t.id, k, r]) for r in t.modes[k].uses},
            }
            for t in self.plan.tasks.values()
            for k, flag in enumerate(self.modes[t.id])
            if values[flag]
        ]


def in_format_1(plan: Plan) -> bool:
    return not (
        plan.groups
        or plan.stocks
        or plan.goals
        or plan.prices_setups()
        or any(t.route for t in plan.tasks.values())
        or any(r.away or any(s.crew for s in r.setups.values()) for r in plan.resources.values())
        or any("member" in pin for pin in plan.pins)
    )


def horizon(plan: Plan) -> int:
    if plan.horizon < math.inf:
        return int(plan.horizon)
    if any(r.closed or r.shifts for r in plan.resources.values()) or plan.costs or plan.pins:
        raise NotImplementedError("calendars, [[cost]] or pins without a horizon")
    setup = max((s.time for r in plan.resources.values() for s in r.setups.values()), default=0)
    return (
        max([0, *(t.release for t in plan.tasks.values()), *(j.due or 0 for j in plan.jobs.values())])
        + sum(setup + max(m.duration[1] for m in t.modes) for t in plan.tasks.values())
        + sum(int(max(0, k.min, -k.max)) for k in plan.links)
    )


def cost_scale(plan: Plan) -> int:
    weights = [
        plan.makespan,
        *(w for j in plan.jobs.values() for w in (j.early, j.late, j.flow, j.skip or 0)),
        *(m.cost or 0 for t in plan.tasks.values() for m in t.modes),
        *(curve(c, x) for c in plan.costs for x in range(-200, 200)),
    ]
    return next((s for s in (1, 10, 100, 1000) if all(abs(w * s - round(w * s)) < 1e-9 for w in weights)), 10**5)
