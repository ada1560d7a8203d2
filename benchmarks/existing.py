"""Existing structures: `python -m benchmarks.existing JOB [--seeds 1000:1200]`.

index  runs seeded structures under 0.99 and 1.01 times their risk index
"""

from __future__ import annotations

import argparse
from collections import Counter

from tests.existing.seeded import around_the_index, assessed, bears_the_earthquake, described

from .whole_process import verdict


def index(seeds: range) -> None:
    right, largest, kinds, mechanisms = 0, 0.0, Counter[str](), Counter[str]()
    for seed in seeds:
        results = assessed(seed)
        below, above = around_the_index(results)
        holds = bears_the_earthquake(below) and not bears_the_earthquake(above)
        right, row = right + holds, results.index.governing
        largest = max(largest, abs(0.99 * below.risk_index - 1), abs(1.01 * above.risk_index - 1))
        kinds.update(described(results).split(", "))
        mechanisms[str(row.mechanism)] += 1
        wrong = "" if holds else f"; WRONG: {below.risk_index:.4f} and {above.risk_index:.4f}"
        print(f"{seed}: {described(results)}: {row.ratio:.3f}, {row.mechanism}{wrong}", flush=True)
    for counts in (kinds, mechanisms):
        print("; ".join(f"{name} {count}" for name, count in counts.most_common()))
    print(f"The index of a scaled run differs from the scaled index by at most {largest:.4%}.")
    print(f"{right} of {len(seeds)} pass at 0.99 times the index and fail at 1.01 times {verdict(right == len(seeds))}")


def main() -> None:
    jobs = {
        "index": index,
    }
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("job", choices=jobs)
    parser.add_argument("--seeds", default="1000:1200", help="first:last, without the last")
    arguments = parser.parse_args()
    jobs[arguments.job](range(*map(int, arguments.seeds.split(":"))))


if __name__ == "__main__":
    main()
