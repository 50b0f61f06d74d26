"""Linear expressions and a CP-SAT model, built as plain data."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable
from typing import Any

from plan import Range

Expr = dict[int | None, int]  # variable index -> coefficient; None -> constant
BIG = 2**52


def add(*parts: Expr | int) -> Expr:
    total: Expr = defaultdict(int)
    for part in parts:
        for key, n in ({None: part} if isinstance(part, int) else part).items():
            total[key] += n
    return {k: n for k, n in total.items() if n}


def mul(n: int, e: Expr) -> Expr:
    return {k: n * c for k, c in e.items()}


def sub(a: Expr | int, b: Expr | int) -> Expr:
    return add(a, mul(-1, add(b)))


def count(flags: Iterable[int]) -> Expr:
    return weighted((flag, 1) for flag in flags)


def weighted(flags: Iterable[tuple[int, int]]) -> Expr:
    """The sum of the weights of the flags that hold."""
    terms: list[Expr] = [{flag: weight} for flag, weight in flags]
    return add(*terms)


def value(e: Expr, values: list[int]) -> int:
    return sum(c * (1 if k is None else values[k]) for k, c in e.items())


def proto(e: Expr | int) -> dict[str, Any]:
    e = add(e)
    keys = [k for k in e if k is not None]
    return {"vars": keys, "coeffs": [e[k] for k in keys], "offset": e.get(None, 0)}


class Model:
    """A CpModelProto under construction. A literal is a variable's index, and ~index is its negation."""

    def __init__(self) -> None:
        self.variables: list[dict[str, Any]] = []
        self.constraints: list[dict[str, Any]] = []
        self.true = self.flag(1)

    def flag(self, least: int = 0) -> int:
        self.variables.append({"domain": [least, 1]})
        return len(self.variables) - 1

    def var(self, lo: int, hi: int) -> Expr:
        if lo == hi:
            return add(lo)
        self.variables.append({"domain": [lo, hi]})
        return {len(self.variables) - 1: 1}

    def bounds(self, e: Expr) -> Range:
        ends = [(c, c) if k is None else sorted(c * v for v in self.variables[k]["domain"]) for k, c in e.items()]
        return sum(x[0] for x in ends), sum(x[1] for x in ends)

    def post(self, when: list[int], **body: Any) -> int:
        self.constraints.append({"enforcementLiteral": [x for x in when if x != self.true], **body})
        return len(self.constraints) - 1

    def within(self, e: Expr, lo: float, hi: float, *when: int) -> None:
        p = proto(e)
        domain = [int(max(lo, -BIG)) - p["offset"], int(min(hi, BIG)) - p["offset"]]
        if domain[0] > domain[1]:
            self.post(list(when), boolOr={"literals": []})
        else:
            self.post(list(when), linear={"vars": p["vars"], "coeffs": p["coeffs"], "domain": domain})

    def equal(self, a: Expr | int, b: Expr | int, *when: int) -> None:
        self.within(sub(a, b), 0, 0, *when)

    def one_of(self, count: int, present: int) -> list[int]:
        flags = [self.flag() for _ in range(count)] if count != 1 else [present]
        if count != 1:
            self.post([], exactlyOne={"literals": [*flags, ~present]})
        return flags

    def clause(self, *literals: int) -> None:
        self.post([], boolOr={"literals": literals})

    def either(self, flags: list[int]) -> int:
        """A flag for any of some, which also keeps two of them from holding."""
        if len(flags) == 1:
            return flags[0]
        flag = self.flag()
        self.post([], exactlyOne={"literals": [*flags, ~flag]})
        return flag

    def any_of(self, flags: list[int]) -> int:
        flag = self.flag()
        self.clause(*flags, ~flag)
        self.post([~flag], boolAnd={"literals": [~x for x in flags]})
        return flag

    def all_of(self, literals: list[int]) -> int:
        flag = self.flag()
        self.clause(*(~x for x in literals), flag)
        self.post([flag], boolAnd={"literals": literals})
        return flag

    def plain(self, e: Expr) -> Expr:
        if sum(k is not None for k in e) < 2:
            return e
        v = self.var(*self.bounds(e))
        self.equal(v, e)
        return v

    def interval(self, start: Expr, size: Expr, end: Expr, present: int) -> int:
        return self.post([present], interval={"start": proto(start), "size": proto(size), "end": proto(end)})

    def most(self, exprs: list[Expr]) -> Expr:
        if len(exprs) == 1:
            return exprs[0]
        ends = [self.bounds(e) for e in exprs]
        v = self.var(max(b[0] for b in ends), max(b[1] for b in ends))
        self.post([], linMax={"target": proto(v), "exprs": [proto(e) for e in exprs]})
        return v

    def least(self, exprs: list[Expr]) -> Expr:
        return mul(-1, self.most([mul(-1, e) for e in exprs]))

    def times(self, a: Expr, b: Expr) -> Expr:
        a, b = self.plain(a), self.plain(b)
        corners = [x * y for x in self.bounds(a) for y in self.bounds(b)]
        v = self.var(min(corners), max(corners))
        self.post([], intProd={"target": proto(v), "exprs": [proto(a), proto(b)]})
        return v

    def choose(self, when: list[int], yes: Expr, no: int) -> Expr:
        """`yes` where every literal holds, else `no`."""
        when = [x for x in when if x != self.true]
        if not when:
            return yes
        lo, hi = self.bounds(yes)
        v = self.var(min(lo, no), max(hi, no))
        self.equal(v, yes, *when)
        for x in when:
            self.equal(v, no, ~x)
        return v
