"""Runs Halmos with two changes. It gives z3 a moment for each branch, and walks both sides if that is not enough.

So every repeated test would double the paths, and a path that nothing can take would count as one that succeeds.
"""

import sys
from collections.abc import Iterator

import halmos.__main__ as halmos
from halmos.sevm import Exec, Path
from halmos.solve import FunctionContext, PathContext, solve_low_level
from z3 import BoolRef, CheckSatResult, Not, sat, simplify, unsat

ask_solver = Path.check
walk_paths = halmos.run_message


def check(path: Path, condition: BoolRef) -> CheckSatResult:
    """A condition that is already on the path, or whose negation is, needs no solver."""
    if condition in path.conditions:
        return sat
    if simplify(Not(condition)) in path.conditions:
        return unsat
    return ask_solver(path, condition)


def can_be_taken(context: FunctionContext, number: int, path: Path) -> bool:
    # Halmos numbers the files of its own queries from 0 upwards.
    query = PathContext(
        args=context.args, path_id=-1 - number, query=path.to_smt2(context.args), solving_ctx=context.solving_ctx
    )
    try:
        return solve_low_level(query).result == sat
    except Exception as error:
        # A counterexample ends the run, and this query with it.
        if halmos.is_benign_solving_error(error):
            return False
        raise


def run_message(context: FunctionContext, *rest: object) -> Iterator[Exec]:
    """Leaves out the paths that succeed, until the solver finds an input for one of them."""
    has_witness = False
    for number, end in enumerate(walk_paths(context, *rest)):
        has_failed = end.context.output.error or end.context.is_stuck() or halmos.is_global_fail_set(end.context)
        if not has_failed and not has_witness:
            has_witness = can_be_taken(context, number, end.path)
        if has_failed or has_witness:
            yield end


Path.check = check
halmos.run_message = run_message
sys.exit(halmos.main())
