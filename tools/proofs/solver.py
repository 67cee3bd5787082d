"""Answers one query of Halmos's. Yices is quick on most, and Bitwuzla decides the rest."""

import subprocess
import sys

YICES_SECONDS = 1


def yices_rules_out(query: str) -> bool:
    # Only its `unsat` counts: this version reports false models of some queries with arrays.
    try:
        answer = subprocess.run(["yices-smt2", query], capture_output=True, text=True, timeout=YICES_SECONDS)
    except subprocess.TimeoutExpired:
        return False
    return answer.stdout.startswith("unsat")


def ask_bitwuzla(query: str) -> None:
    from bitwuzla import BitwuzlaException, Option, Options, Parser, TermManager

    options = Options()
    options.set(Option.PRODUCE_MODELS, True)
    try:
        Parser(TermManager(), options).parse(query)
    except BitwuzlaException as error:
        # Halmos asks for a model after `unsat` too, and goes by the first line.
        print(f'(error "{error}")')


if yices_rules_out(sys.argv[1]):
    print("unsat")
else:
    ask_bitwuzla(sys.argv[1])
