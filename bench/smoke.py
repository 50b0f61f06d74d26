#!/usr/bin/env python3
"""smoke.py SWALE: has the referee check a schedule for one small plan of every generated family."""

from __future__ import annotations

import sys

from generate import FAMILIES, generate
from race import solve


def main(swale: str) -> bool:
    sound = True
    for family in FAMILIES:
        result = solve(swale, generate(family, 20, 1), 1, "--workers", "2")
        fault = result.get("fault") or (None if "objective" in result else f"no schedule: {result['status']}")
        print(f"{family:14}", fault or f"{result['objective']:.9g}", flush=True)
        sound &= not fault
    return sound


if __name__ == "__main__":
    sys.exit(0 if main(sys.argv[1]) else 1)
