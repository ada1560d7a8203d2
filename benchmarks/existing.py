"""Existing structures: `python -m benchmarks.existing JOB [--seeds 1000:1200]`.

index    runs seeded structures under 0.99 and 1.01 times their risk index
least    strengthens small frames, and assesses every lighter scheme; it stops after ten that can be enumerated
targets  strengthens frames of 2 to 5 storeys to rising targets
speed    strengthens the office of 1983 to 0.8, from its workbook to its JSON
"""

from __future__ import annotations

import argparse
import tempfile
from collections import Counter
from itertools import pairwise
from pathlib import Path

from tests.existing.schemes import asked, least_steel, ordinary, small, strengthened
from tests.existing.seeded import around_the_index, assessed, bears_the_earthquake, described
from tpmc_designer import write_project
from tpmc_designer.workbook.samples import BUILDING_SAMPLES

from .whole_process import in_yardsticks, verdict

ENUMERATED, MOST_SCHEMES, TARGETS = 10, 3000, (0.6, 0.7, 0.8, 0.9, 1.0)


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


def least(seeds: range) -> None:
    ratios = []
    for seed in seeds:
        job = small(seed)
        results = strengthened(job)
        mass = results.added_steel.mass
        lightest, count = least_steel(job, mass - 1e-3, MOST_SCHEMES) if results.passed else (None, None)
        told = f"{seed}: {len(job.storeys)} by {len(job.spans)}, {job.settings.strengthen_with}: {mass:.0f} kg"
        if count is None:
            print(f"{told}; {'too many schemes' if results.passed else 'out of reach'}", flush=True)
            continue
        ratios.append(mass / (lightest or mass))
        print(f"{told}; {count} schemes are lighter; over the least {ratios[-1]:.3f}", flush=True)
        if len(ratios) == ENUMERATED:
            break
    print(f"{len(ratios)} frames: at most {max(ratios):.3f} times the least; within 3% {verdict(max(ratios) <= 1.03)}")


def targets(seeds: range) -> None:
    dearer = reached = 0
    for seed in seeds:
        frame = ordinary(seed)
        each = [strengthened(asked(frame, target)) for target in TARGETS]
        masses = [results.added_steel.mass if results.passed else float("inf") for results in each]
        wrong = sum(lower > higher + 1e-6 for lower, higher in pairwise(masses))
        dearer, reached = dearer + wrong, reached + sum(results.passed for results in each)
        told = "; ".join(f"{mass:.0f} kg, {one.index.ratio:.2f}" for mass, one in zip(masses, each, strict=True))
        print(f"{seed}: {len(frame.storeys)} by {len(frame.spans)}: {told}{' WRONG' if wrong else ''}", flush=True)
    print(f"{reached} of {len(seeds) * len(TARGETS)} targets are reached.")
    print(f"A lower target costs more {dearer} times; never {verdict(not dearer)}")


def speed(_: range) -> None:
    with tempfile.TemporaryDirectory() as folder:
        write_project(asked(BUILDING_SAMPLES["office_1983"], 0.8), path := Path(folder, "office.xlsx"))
        in_yardsticks("The office of 1983, to a target of 0.8", ("run", path, "--formats", "json"), 3, 60)


def main() -> None:
    jobs = {"index": index, "least": least, "targets": targets, "speed": speed}
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("job", choices=jobs)
    parser.add_argument("--seeds", default="1000:1200", help="first:last, without the last")
    arguments = parser.parse_args()
    jobs[arguments.job](range(*map(int, arguments.seeds.split(":"))))


if __name__ == "__main__":
    main()
