#!/usr/bin/env python3
"""peer.py PLAN [SECONDS [WORKERS]]: solves a plan with OR-Tools CP-SAT and prints its schedule.

Needs `pip install ortools==9.15.6755`.
"""

from __future__ import annotations

import json
import re
import sys
from typing import Any

from peer_model import BIG, proto, value
from peer_translation import Translation, cost_scale
from plan import Plan
from referee import judge, measure, slots_of


def text_format(message: dict[str, Any]) -> str:
    fields = []
    for key, content in message.items():
        name = re.sub("[A-Z]", lambda c: "_" + c[0].lower(), key)
        for item in content if isinstance(content, (list, tuple)) else [content]:
            fields.append(f"{name} {{ {text_format(item)} }}" if isinstance(item, dict) else f"{name}: {item}")
    return " ".join(fields)


def run_cpsat(text: str, seconds: float, workers: int) -> dict[str, Any]:
    from ortools.sat.python import cp_model

    model, solver, trace = cp_model.CpModel(), cp_model.CpSolver(), []
    if not model.proto.parse_text_format(text):
        raise ValueError("CP-SAT cannot read the model")
    solver.parameters.max_time_in_seconds = seconds
    solver.parameters.num_workers = workers

    class Recorder(cp_model.CpSolverSolutionCallback):  # type: ignore[misc]  # OR-Tools is not type-checked
        def on_solution_callback(self) -> None:
            trace.append((self.wall_time, self.objective_value))

    status = solver.solve(model, Recorder())
    return {
        "status": solver.status_name(status),
        "values": list(solver.response_proto.solution),
        "bound": solver.best_objective_bound,
        "trace": trace,
        "seconds": solver.wall_time,
        "solutionInfo": solver.solution_info(),
    }


def solve(plan: Plan, seconds: float, workers: int = 2) -> dict[str, Any]:
    """Minimises each goal in half of the time left and holds it there, and then the cost."""
    t = Translation(plan, cost_scale(plan))
    values: list[int] = []
    spent, proven = 0.0, True
    for rank, least in enumerate([*t.goals, t.cost]):
        model = {"variables": t.m.variables, "constraints": t.m.constraints, "objective": proto(least)}
        if values:
            model["solutionHint"] = {"vars": list(range(len(values))), "values": values}
        answer = run_cpsat(text_format(model), max(0, seconds - spent) / (2 if rank < len(t.goals) else 1), workers)
        if answer["status"] == "MODEL_INVALID":
            raise ValueError(answer["solutionInfo"])
        trace = [[round(spent + s, 3), plan.sign * v / t.scale] for s, v in answer["trace"]]
        spent, proven = spent + answer["seconds"], proven and answer["status"] == "OPTIMAL"
        if answer["values"] and (not values or value(least, answer["values"]) <= value(least, values)):
            values = answer["values"]
        if values:
            t.m.within(least, -BIG, value(least, values))
    bound = None if t.goals else plan.sign * answer["bound"] / t.scale
    if not values:
        return {"status": answer["status"].lower(), "bound": bound, "trace": []}
    out = {"status": "optimal" if proven else "feasible", "bound": bound, **t.schedule(values)}
    faults, objective = judge(plan, out)
    if faults:
        raise ValueError(f"the peer's schedule breaks the plan: {faults[0]}")
    trace = trace or [[round(spent, 3), objective]]
    trace[-1][1] = objective  # the model's weights are rounded
    goals = [measure(plan, slots_of(plan, out), goal) for goal in plan.goals]
    return out | {"objective": objective, "goals": goals, "trace": trace}


if __name__ == "__main__":
    limits = [float(a) for a in sys.argv[2:]] + [10, 2][len(sys.argv) - 2 :]
    json.dump(solve(Plan.read(sys.argv[1]), limits[0], int(limits[1])), sys.stdout)
    print()
