#!/usr/bin/env python3
"""peer.py PLAN [SECONDS [WORKERS]]: solves a plan with OR-Tools CP-SAT and prints its schedule.

Needs `pip install ortools==9.15.6755`.
"""

from __future__ import annotations

import json
import re
import sys
from typing import Any

from peer_model import proto
from peer_translation import Translation, cost_scale
from plan import Plan
from referee import judge


def text_format(message: dict[str, Any]) -> str:
    fields = []
    for key, value in message.items():
        name = re.sub("[A-Z]", lambda c: "_" + c[0].lower(), key)
        for item in value if isinstance(value, (list, tuple)) else [value]:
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
        "solutionInfo": solver.solution_info(),
    }


def solve(plan: Plan, seconds: float, workers: int = 2) -> dict[str, Any]:
    t = Translation(plan, cost_scale(plan))
    model = {"variables": t.m.variables, "constraints": t.m.constraints, "objective": proto(t.goal)}
    answer = run_cpsat(text_format(model), seconds, workers)
    if answer["status"] == "MODEL_INVALID":
        raise ValueError(answer["solutionInfo"])
    out: dict[str, Any] = {
        "status": answer["status"].lower(),
        "bound": plan.sign * answer["bound"] / t.scale,
        "trace": [[round(s, 3), plan.sign * v / t.scale] for s, v in answer["trace"]],
    }
    if answer["values"]:
        out["tasks"] = t.schedule(answer["values"])
        faults, out["objective"] = judge(plan, out)
        if faults:
            raise ValueError(f"the peer's schedule breaks the plan: {faults[0]}")
        out["trace"][-1][1] = out["objective"]  # the model's weights are rounded
    return out


if __name__ == "__main__":
    limits = [float(a) for a in sys.argv[2:]] + [10, 2][len(sys.argv) - 2 :]
    json.dump(solve(Plan.read(sys.argv[1]), limits[0], int(limits[1])), sys.stdout)
    print()
