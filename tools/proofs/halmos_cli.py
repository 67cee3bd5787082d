"""Runs Halmos with one shortcut: a branch whose condition, or its negation, is already on the path needs no solver.

Halmos gives z3 a moment for each branch, and walks both sides if that is not enough. Without the shortcut, every
repeated test doubles the paths.
"""

import sys

from halmos.__main__ import main
from halmos.sevm import Path
from z3 import BoolRef, CheckSatResult, Not, sat, simplify, unsat

ask_solver = Path.check


def check(path: Path, condition: BoolRef) -> CheckSatResult:
    if condition in path.conditions:
        return sat
    if simplify(Not(condition)) in path.conditions:
        return unsat
    return ask_solver(path, condition)


Path.check = check
sys.exit(main())
