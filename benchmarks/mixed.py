"""Runs seeded frames that mix every input, and counts unexpected errors: python -m benchmarks.mixed [--seeds 0:2000]

Every tenth frame also has its report and its results workbook made. Every hundredth is designed.
"""

from __future__ import annotations

import sys
import traceback
from argparse import ArgumentParser
from collections import Counter
from concurrent.futures import ProcessPoolExecutor

from tests.verdicts.mixed import mixed_frame, outcome_of

UNEXPECTED = "unexpected error"


def outcome(seed: int) -> str:
    try:
        return str(outcome_of(mixed_frame(seed, designed=seed % 100 == 99), written=seed % 10 == 0))
    except Exception:
        print(f"Seed {seed}: {traceback.format_exc(limit=-3)}", flush=True)
        return UNEXPECTED


def main() -> int:
    parser = ArgumentParser(description=__doc__)
    parser.add_argument("--seeds", default="0:2000", help="first:past the last")
    parser.add_argument("--processes", type=int, default=1)
    arguments = parser.parse_args()
    with ProcessPoolExecutor(arguments.processes) as pool:
        counts = Counter(pool.map(outcome, range(*map(int, arguments.seeds.split(":"))), chunksize=10))
    for name, count in (dict(counts.most_common()) | {UNEXPECTED: counts[UNEXPECTED]}).items():
        print(f"{name}: {count}")
    return int(counts[UNEXPECTED] > 0)


if __name__ == "__main__":
    sys.exit(main())
