"""A plan's resources in a CP-SAT model: capacities, batches, changeovers and stock."""

from __future__ import annotations

import math
from collections import defaultdict
from itertools import permutations
from typing import Any, NamedTuple

from peer_model import BIG, Expr, add, proto, sub, value
from peer_tasks import Tasks, Use
from plan import Resource, Setup


class Step(NamedTuple):
    """A run that may come straight after another, or first."""

    flag: int
    setup: Setup
    free: Expr  # when the resource is done with the other


class Changeover(NamedTuple):
    resource: str
    active: int
    start: Expr
    end: Expr


class Resources:
    def __init__(self, tasks: Tasks):
        self.tasks, self.plan, self.m = tasks, tasks.plan, tasks.m
        self.steps: list[Step] = []
        self.changeovers: list[Changeover] = []
        self.held: dict[str, list[tuple[int, Expr]]] = defaultdict(list)  # intervals, with their amounts
        for res in self.plan.resources.values():
            self.add_resource(res, tasks.uses[res.id])
        for r, held in self.held.items():
            self.add_capacity(self.plan.resources[r].capacity, held)
        for stock in self.plan.stocks:
            self.add_stock(stock)

    def add_resource(self, res: Resource, uses: list[Use]) -> None:
        m = self.m
        if res.kind == "budget":
            m.within(add(*(m.choose([u.active], u.amount, 0) for u in uses)), 0, res.capacity)
            return
        self.held[res.id] += [(u.interval, u.amount) for u in uses]
        self.held[res.id] += [(m.interval(add(a), add(b - a), add(b), m.true), add(n)) for a, b, n in res.away if a < b]
        runs = self.batch_leaders(uses) if res.kind == "batch" else uses
        if res.setups and runs:
            self.add_setups(res, runs)

    def add_capacity(self, capacity: int, held: list[tuple[int, Expr]]) -> None:
        intervals, demands = [interval for interval, _ in held], [proto(amount) for _, amount in held]
        if capacity == 1 and all(self.m.bounds(amount) == (1, 1) for _, amount in held):
            self.m.post([], noOverlap={"intervals": intervals})
        else:
            self.m.post([], cumulative={"capacity": proto(capacity), "intervals": intervals, "demands": demands})

    def batch_leaders(self, uses: list[Use]) -> list[Use]:
        """Each task leads a batch or joins an earlier-listed task of its family."""
        m, start, end = self.m, self.tasks.start, self.tasks.end
        leaders: list[Use] = []
        for u in uses:
            mates = [v for v in leaders if v.task.family == u.task.family and v.task is not u.task]
            leads, *joins = m.one_of(1 + len(mates), u.active)
            for v, flag in zip(mates, joins):
                m.post([flag], boolAnd={"literals": [v.active]})
                m.equal(start[u.task.id], start[v.task.id], flag)
                m.equal(end[u.task.id], end[v.task.id], flag)
            interval = m.interval(start[u.task.id], u.size, end[u.task.id], leads)
            leaders.append(Use(u.task, leads, interval, u.size, u.amount))
        m.post([], noOverlap={"intervals": [u.interval for u in leaders]})
        return leaders

    def add_setups(self, res: Resource, runs: list[Use]) -> None:
        """A circuit through the runs gives each its neighbour."""
        m, tasks, closed = self.m, self.tasks, self.plan.closed([res.id], self.tasks.top)
        starts = [tasks.clock(tasks.start[u.task.id], closed, u.active) for u in runs]
        ends = [add(tasks.clock(add(tasks.end[u.task.id], -1), closed, u.active), 1) for u in runs]
        idle = m.flag()
        arcs = [(0, 0, idle)]
        into: list[list[Step]] = [[] for _ in runs]
        for i, u in enumerate(runs):
            first = m.flag()
            arcs += [(0, i + 1, first), (i + 1, 0, m.flag()), (i + 1, i + 1, ~u.active)]
            m.clause(~u.active, ~idle)
            if res.initial is not None:
                into[i].append(Step(first, res.setup(res.initial, u.task.family), add(0)))
                m.within(starts[i], into[i][-1].setup.time, BIG, first)
        for i, j in permutations(range(len(runs)), 2):
            step = Step(m.flag(), res.setup(runs[i].task.family, runs[j].task.family), tasks.end[runs[i].task.id])
            arcs.append((i + 1, j + 1, step.flag))
            into[j].append(step)
            m.within(sub(starts[j], ends[i]), step.setup.time, BIG, step.flag)
        tails, heads, literals = zip(*arcs)
        m.post([], circuit={"tails": tails, "heads": heads, "literals": literals})
        for run, steps in zip(runs, into):
            self.steps += steps
            for setup in dict.fromkeys(s.setup for s in steps if s.setup.time and s.setup.crew):
                self.add_changeover(res.id, run, setup, [s for s in steps if s.setup == setup])

    def add_changeover(self, r: str, run: Use, setup: Setup, steps: list[Step]) -> None:
        """The crew's work before a run, if it comes by one of the steps."""
        m, top, active = self.m, self.tasks.top, self.m.either([s.flag for s in steps])
        start, end = m.var(0, top), m.var(0, top)
        closed = self.plan.closed([r, *dict(setup.crew)], top)
        m.equal(self.tasks.work(start, end, closed, active), setup.time, active)
        m.within(sub(self.tasks.start[run.task.id], end), 0, BIG, active)
        for step in steps:
            m.within(sub(start, step.free), 0, BIG, step.flag)
        interval = m.interval(start, m.var(setup.time, max(setup.time, top if closed else 0)), end, active)
        for member, amount in setup.crew:
            self.held[member].append((interval, add(amount)))
        self.changeovers.append(Changeover(r, active, start, end))

    def add_stock(self, stock: dict[str, Any]) -> None:
        name, tasks, true = stock["id"], self.tasks, self.m.true
        events = [(add(0), stock.get("level", 0), true)]
        events += [(add(max(0, self.plan.time(t))), n, true) for t, n in stock.get("receipts", [])]
        for t in self.plan.tasks.values():
            events += [(tasks.start[t.id], -t.takes.get(name, 0), tasks.has(t.id))]
            events += [(tasks.end[t.id], t.gives.get(name, 0), tasks.has(t.id))]
        moves = [(time, round(1000 * n), active) for time, n, active in events if n]
        most = round(1000 * stock["capacity"]) if "capacity" in stock else sum(max(0, n) for _, n, _ in moves)
        unit = math.gcd(*(n for _, n, _ in moves)) or 1
        self.m.post(
            [],
            reservoir={
                "minLevel": 0,
                "maxLevel": most // unit,
                "timeExprs": [proto(time) for time, _, _ in moves],
                "levelChanges": [proto(n // unit) for _, n, _ in moves],
                "activeLiterals": [active for _, _, active in moves],
            },
        )

    def changeovers_in(self, values: list[int]) -> list[dict[str, Any]]:
        return [
            {"resource": c.resource, "start": value(c.start, values), "end": value(c.end, values)}
            for c in self.changeovers
            if values[c.active]
        ]
