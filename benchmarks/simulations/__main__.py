"""Rerun the papers' simulations from generated raw data, and print our figures with theirs in brackets.

    python benchmarks/simulations [--data-sets 10000] [--seed 1] [--only between]

docs/validation.md sums up the output of the defaults, and explains the cells in bold.
"""

import argparse
import sys

import approximations
import between
import factorial
import numpy as np
import repeated

STUDIES = {"between": between, "repeated": repeated, "factorial": factorial, "approximations": approximations}


def main():
    parser = argparse.ArgumentParser(
        prog="python benchmarks/simulations", description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("--data-sets", type=int, default=10_000, help="in each cell; the papers used 1,000")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--only", choices=STUDIES, help="run one study; its figures are those of the whole run")
    options = parser.parse_args()
    if options.data_sets < 1 or options.seed < 0:
        parser.error("--data-sets must be 1 or more, and --seed 0 or more")
    sys.stdout.reconfigure(encoding="utf-8", line_buffering=True)
    print(f"{options.data_sets:,} data sets a cell, seed {options.seed}. Each cell reads: ours (the paper's).")
    for number, (name, study) in enumerate(STUDIES.items()):
        if options.only in (None, name):
            study.run(np.random.default_rng([options.seed, number]), options.data_sets)


if __name__ == "__main__":
    main()
