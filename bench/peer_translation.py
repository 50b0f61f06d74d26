"""Any plan as a CP-SAT model, with its cost and its goals."""

from __future__ import annotations

import math
from collections.abc import Callable
from typing import Any

from peer_model import BIG, Expr, add, count, mul, proto, sub, weighted
from peer_resources import Resources
from peer_tasks import Tasks
from plan import Job, Mode, Plan, curve


class Translation:
    """The plan as a CP-SAT model. Costs are scaled to whole numbers."""

    def __init__(self, plan: Plan, scale: int):
        self.plan, self.scale = plan, scale
        self.tasks = Tasks(plan, horizon(plan))
        self.m, self.resources = self.tasks.m, Resources(self.tasks)
        self.cost = self.objective()
        self.goals = [self.measure(goal) for goal in plan.goals]

    def price(self, c: dict[str, Any], x: Expr) -> Expr:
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
        m, plan, tasks = self.m, self.plan, self.tasks
        terms: list[tuple[Expr, list[int]]] = []
        for job in (j for j in plan.jobs.values() if j.has_term):
            end, present = tasks.point({"job": job.id}, "end")
            value = mul(self.whole(job.flow), end)
            if job.due is not None:
                late = m.most([add(end, -job.due), add(0)])
                early = m.most([sub(job.due, end), add(0)]) if job.early else {}
                value = add(value, mul(self.whole(job.late), late), mul(self.whole(job.early), early))
            terms.append((m.choose([present], value, self.whole(job.skip or 0)), []))
        for t in plan.tasks.values():
            if any(mode.cost is not None for mode in t.modes):
                paid: Expr = {flag: self.whole(mode.cost or 0) for mode, flag in zip(t.modes, tasks.modes[t.id])}
                terms.append((add(paid), [tasks.has(t.id)]))
        for c in plan.costs:
            if c["on"] == "lag":
                x, when = tasks.lag(c["from"], c["to"], c.get("type", "FS")), [tasks.has(c["from"]), tasks.has(c["to"])]
            elif c["on"] == "height":
                x = add(
                    *(
                        m.choose([flag], tasks.amounts.get((c["task"], k, c["resource"]), {}), 0)
                        for k, flag in enumerate(tasks.modes[c["task"]])
                    )
                )
                when = [tasks.has(c["task"])]
            else:
                x, present = tasks.point(c, c["on"])
                when = [present]
            terms.append((self.price(c, x), when))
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
            total = add(total, mul(self.whole(plan.makespan), self.finish()))
        setups = ((s.flag, self.whole(s.setup.cost + s.setup.time * plan.setup_weight)) for s in self.resources.steps)
        return mul(plan.sign, add(total, weighted(setups)))

    def finish(self) -> Expr:
        m, plan, tasks = self.m, self.plan, self.tasks
        followed = {k.src for k in plan.links if k.type == "FS" and k.min >= 0 and tasks.has(k.dst) == m.true}
        return m.most([m.choose([tasks.has(i)], tasks.end[i], 0) for i in plan.tasks if i not in followed] or [add(0)])

    def measure(self, goal: dict[str, Any]) -> Expr:
        m, jobs = self.m, self.plan.jobs_of(goal)
        measures: dict[str, Callable[[], Expr]] = {
            "late-jobs": lambda: count(self.is_late(job) for job in jobs),
            "lateness": lambda: add(*(self.lateness(job) for job in jobs)),
            "worst-lateness": lambda: m.most([add(0), *(self.lateness(job) for job in jobs)]),
            "lead-time": lambda: add(*(self.lead_time(job) for job in jobs)),
            "setup-time": lambda: weighted((s.flag, s.setup.time) for s in self.resources.steps),
            "makespan": self.finish,
            "cost": lambda: self.cost,
        }
        return measures[goal["measure"]]()

    def is_late(self, job: Job) -> int:
        (end, present), late = self.tasks.point({"job": job.id}, "end"), self.m.flag()
        self.m.clause(late, present)
        if job.due is not None:
            self.m.within(end, -BIG, job.due, ~late)
        return late

    def lateness(self, job: Job) -> Expr:
        if job.due is None:
            return add(0)
        end, present = self.tasks.point({"job": job.id}, "end")
        return self.m.choose([present], self.m.most([add(end, -job.due), add(0)]), 0)

    def lead_time(self, job: Job) -> Expr:
        length, present = self.tasks.point({"job": job.id}, "length")
        if job.order != "links":  # implied, but no propagation of the start and the end sees it
            least = {i: min(mode.duration[0] for mode in self.plan.tasks[i].modes) for i in job.tasks}
            self.m.within(sub(length, weighted((self.tasks.has(i), n) for i, n in least.items())), 0, BIG, present)
        return self.m.choose([present], length, 0)

    def schedule(self, values: list[int]) -> dict[str, Any]:
        return {"tasks": self.tasks.slots(values), "changeovers": self.resources.changeovers_in(values)}


def horizon(plan: Plan) -> int:
    if plan.horizon < math.inf:
        return int(plan.horizon)
    if any(r.closed or r.shifts for r in plan.resources.values()) or plan.costs or plan.pins:
        raise NotImplementedError("calendars, [[cost]] or pins without a horizon")
    setup = max((s.time for r in plan.resources.values() for s in r.setups.values()), default=0)
    crews = any(s.crew for r in plan.resources.values() for s in r.setups.values())

    def changeovers(mode: Mode) -> int:
        """With one setter, a task's machines are set up one after another."""
        return len(mode.uses) + sum(mode.groups.values()) if crews else 1

    dates = [
        *(t.release for t in plan.tasks.values()),
        *(j.due or 0 for j in plan.jobs.values()),
        *(until for r in plan.resources.values() for _, until, _ in r.away),
        *(plan.time(t) for stock in plan.stocks for t, _ in stock.get("receipts", [])),
    ]
    return (
        max([0, *dates])
        + sum(max(m.duration[1] + setup * changeovers(m) for m in t.modes) for t in plan.tasks.values())
        + sum(int(max(0, k.min, -k.max)) for k in plan.links)
    )


def cost_scale(plan: Plan) -> int:
    weights = [
        plan.makespan,
        *(s.cost + s.time * plan.setup_weight for r in plan.resources.values() for s in r.setups.values()),
        *(w for j in plan.jobs.values() for w in (j.early, j.late, j.flow, j.skip or 0)),
        *(m.cost or 0 for t in plan.tasks.values() for m in t.modes),
        *(curve(c, x) for c in plan.costs for x in range(-200, 200)),
    ]
    return next((s for s in (1, 10, 100, 1000) if all(abs(w * s - round(w * s)) < 1e-9 for w in weights)), 10**5)
