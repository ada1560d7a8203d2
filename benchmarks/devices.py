"""Links and buckling-restrained braces: `python -m benchmarks.devices JOB KIND [--seeds 1000:1050]`.

frames     designs ordinary frames
buildings  designs ordinary buildings
opensees   designs ordinary frames, and pushes each in both programs
"""

from __future__ import annotations

import argparse
import time
from collections.abc import Callable
from statistics import median
from typing import Any

from tests.devices.seeded import KINDS, ordinary_frame, ordinary_office
from tpmc_designer import DesignError, run

from .whole_process import verdict

_MOST_REFUSED, _WIDEST_GAP = 0.02, 0.02


def _designs(make: Callable[[str, int], Any], kind: str, seeds: range) -> None:
    verified, seconds = 0, []
    for seed in seeds:
        job, start = make(kind, seed), time.process_time()
        try:
            results = run(job)
        except DesignError as refusal:
            told = " ".join(str(refusal).split())
        else:
            verified += results.passed and results.is_global
            told = f"{results.status}, {results.mechanism}, {results.steelwork.steel_mass:.0f} kg"
        seconds.append(time.process_time() - start)
        print(f"{seed}: {len(job.storeys)} storeys, {seconds[-1]:.1f} s: {told}", flush=True)
    met = verdict(verified >= (1 - _MOST_REFUSED) * len(seeds))
    print(f"{verified} of {len(seeds)} pass with a global mechanism {met}; median {median(seconds):.1f} s")


def frames(kind: str, seeds: range) -> None:
    _designs(ordinary_frame, kind, seeds)


def buildings(kind: str, seeds: range) -> None:
    _designs(ordinary_office, kind, seeds)


def opensees(kind: str, seeds: range) -> None:
    from tests.opensees import gaps

    found = []
    for seed in seeds:
        found.append(each := gaps(run(ordinary_frame(kind, seed, storeys=(2, 6))).built_project))
        print(f"{seed}: periods {each.period:.2%}, curve {each.curve:.2%}, followed {each.followed:.0%}", flush=True)
    periods, curves = max(each.period for each in found), max(each.curve for each in found)
    print(f"At most: periods {periods:.2%}, curves {curves:.2%} of the peak {verdict(curves <= _WIDEST_GAP)}")


def main() -> None:
    jobs = {job.__name__: job for job in (frames, buildings, opensees)}
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("job", choices=jobs)
    parser.add_argument("kind", choices=KINDS)
    parser.add_argument("--seeds", default="1000:1050", type=lambda text: range(*map(int, text.split(":"))))
    arguments = parser.parse_args()
    jobs[arguments.job](arguments.kind, arguments.seeds)


if __name__ == "__main__":
    main()
