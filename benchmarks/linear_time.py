"""Checks that extraction takes time in proportion to the text, on texts made to slow it down.

python benchmarks/linear_time.py
"""

import sys
import time
from collections.abc import Callable
from functools import partial

from bayescheck.extraction import find_results
from bayescheck.model.document import Document, Grid
from bayescheck.readers import read_documents

FACTOR = 8
MAX_GROWTH = 3 * FACTOR  # quadratic time would give 64
OPENINGS = ("F(", "t(20) = 2.5, p =", "χ2(")
RUNS = (
    *"1([ \n.*_$\\{<&~,−₁，",
    *("1,", "F(", "t(", "F(1,", "F_{", "F a ", "*t", "\\textit{", "~~a ", "<del>", "{--", "\\(", "χ2(", "1 a b\n"),
    *("p =", "p < .05, ", "t(20) = 2.5, ", "F = 1, ", "d = 1, ", "df = 1, ", "t(9) \x01 2.1 ", "one-sided "),
    *("r = .3, p = .1, ", "Spearman r(9) = .3, p = .1, ", "z = 2, ", "F(1.2) = 3, p = .1, ", "n = 9, "),
)


def running_text(opening: str, run: str, length: int) -> Document:
    return read_documents((opening + run * (length // len(run)) + "end").encode(), "paper.txt")[0]


def table_without_error_row(length: int) -> Document:
    rows = (("Source", "df", "F"), *(("A", "2", f"{index}.5") for index in range(length // 10)))
    text = "\n\n".join(map("\t".join, rows))
    return Document(text, grids=(Grid(rows, 0, len(text)),))


def growth(build: Callable[[int], Document], length: int = 3000) -> float:
    def seconds(length: int) -> float:
        began = time.process_time()
        find_results(build(length), tables=True)
        return time.process_time() - began

    seconds(length)  # compiles the patterns
    return seconds(FACTOR * length) / max(seconds(length), 0.005)  # a floor above the tick of a coarse clock


def main() -> int:
    growths = {repr(opening + run): growth(partial(running_text, opening, run)) for opening in OPENINGS for run in RUNS}
    growths["a table without an error row"] = growth(table_without_error_row)
    worst = max(growths, key=growths.__getitem__)
    print(f"{FACTOR} times the text took at most {growths[worst]:.1f} times as long ({worst}; {len(growths)} texts).")
    return int(growths[worst] > MAX_GROWTH)


if __name__ == "__main__":
    sys.exit(main())
