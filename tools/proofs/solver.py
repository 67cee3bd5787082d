"""Answers one query of Halmos's. Yices is quick on most, and Bitwuzla decides the rest."""

import subprocess
import sys
from multiprocessing import Process

QUICK_SECONDS = 1
PATIENT_SECONDS = 15


def yices_rules_out(query: str, seconds: int) -> bool:
    # Only its `unsat` counts: this version reports false models of some queries with arrays.
    try:
        answer = subprocess.run(["yices-smt2", query], capture_output=True, text=True, timeout=seconds)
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


def answer(query: str) -> None:
    if yices_rules_out(query, QUICK_SECONDS):
        return print("unsat")
    bitwuzla = Process(target=ask_bitwuzla, args=(query,))
    bitwuzla.start()
    bitwuzla.join(PATIENT_SECONDS)
    # Some queries only Yices can answer, and on a busy machine it is not quick.
    if bitwuzla.is_alive() and yices_rules_out(query, PATIENT_SECONDS):
        bitwuzla.kill()
        print("unsat")
    bitwuzla.join()


if __name__ == "__main__":
    answer(sys.argv[1])
