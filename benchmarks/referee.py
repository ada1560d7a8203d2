"""Tries to overturn the PASS of frames that only just pass: python -m benchmarks.referee [--seeds 0:200]

The seeds from 1000 on have setbacks, missing beams, and joints and steels of their own.
Those from 2000 on are braced with angles, channels, rods and flats. Those from 3000 on have plates and new braces.
One frame in detail, saved as a workbook: python -m benchmarks.referee --seed 17 --save frame.xlsx
"""

from __future__ import annotations

import sys
from argparse import ArgumentParser
from collections import Counter
from collections.abc import Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path
from statistics import median
from time import perf_counter
from typing import NamedTuple

from benchmarks.validate_pushover import markdown
from tests.irregular import JOINTS, OUTLINES
from tests.referee import added, devices, old_braces
from tests.referee.boundary import just_passing
from tests.referee.capacity import MOST_SHARE
from tests.referee.comparison import OVERTURNED, SOFTER, UNDECIDED, UPHELD, Peaks, Ruling, ruling
from tests.referee.irregular import FIRST_SEED, irregularity_of
from tests.referee.seeded import ACTIONS, PURPOSES, SYSTEMS, kind_of
from tpmc_designer import Results, write_project

OLD = (*old_braces.SHAPES, old_braces.TIES, old_braces.WEAK_ENDS)
GROUPS = (
    *SYSTEMS,
    *devices.PATTERNS,
    *PURPOSES,
    "DCL",
    "DCH",
    *(f"{action} scaled" for action in ACTIONS),
    *OUTLINES,
    *JOINTS,
    *OLD,
    "all",
)
HEADS = (
    "Frames",
    "Count",
    "Overturned",
    "Softer",
    "Not converged",
    "Least gravity share",
    "Median gravity share",
    "Least ratio of peaks",
    "Median ratio of peaks",
    "Greatest ratio of peaks",
)


class Trial(NamedTuple):
    seed: int
    groups: tuple[str, ...]
    governing: str  # the product's check that is nearest to failing
    ruling: Ruling


class Failure(NamedTuple):
    """A seed for which there is no ruling."""

    seed: int
    error: str


def _trial(seed: int, results: Results) -> Trial:
    project = results.project
    kind, ductility = kind_of(seed), project.settings.ductility_class
    groups = (kind.system, kind.purpose, *([ductility] if kind.purpose == "new" else []), f"{kind.scaled} scaled")
    if seed >= devices.FIRST_SEED:
        groups = (devices.pattern_of(seed), kind.purpose, groups[-1])
    elif seed >= added.FIRST_SEED:
        groups = (kind.system, groups[-1])
    elif seed >= old_braces.FIRST_SEED:
        shape, ties, weak = old_braces.bracing_of(seed)
        groups = (*groups[1:], shape, *[old_braces.TIES] * ties, *[old_braces.WEAK_ENDS] * weak)
    elif seed >= FIRST_SEED:
        shape, joints = irregularity_of(seed)
        groups += (shape, joints) if project.joint_rows else (shape,)
    return Trial(seed, groups, results.governing_checks[0].name, ruling(results))


def _attempt(seed: int) -> Trial | Failure:
    try:
        return _trial(seed, just_passing(seed))
    except Exception as error:  # one seed's error is listed, and does not lose the others
        return Failure(seed, repr(error))


def _attempts(seeds: range, processes: int) -> Iterator[Trial | Failure]:
    if processes == 1:
        yield from map(_attempt, seeds)
    else:
        with ProcessPoolExecutor(processes) as pool:
            yield from pool.map(_attempt, seeds)


def _share(share: float) -> str:
    return f"≥ {MOST_SHARE:.2f}" if share >= MOST_SHARE else f"{share:.3f}"


def _peaks(peaks: Peaks) -> str:
    side = "right" if peaks.direction > 0 else "left"
    text = f"{peaks.ours:.0f} / {peaks.referee:.0f} kN = {peaks.ratio:.3f}, up to {peaks.sway:.3f} m to the {side}"
    return f"{text}; its own peak is {peaks.own_peak:.0f} kN" if peaks.own_peak else text


def _line(trial: Trial | Failure) -> str:
    if isinstance(trial, Failure):
        return f"Seed {trial.seed} has no ruling: {trial.error}"
    least = trial.ruling.least_share
    return (
        f"Seed {trial.seed} ({', '.join(trial.groups)}) is {trial.ruling.outcome}. Share: {_share(least.share)}, "
        f"{least.combination}. Peaks: {_peaks(trial.ruling.worst_peaks)}. Governing check: {trial.governing}."
    )


def _row(group: str, rulings: Sequence[Ruling]) -> list[object]:
    """The figures leave out the frames that did not converge."""
    outcomes = Counter(each.outcome for each in rulings)
    counts = [group, len(rulings), outcomes[OVERTURNED], outcomes[SOFTER], outcomes[UNDECIDED]]
    decided = [each for each in rulings if each.outcome != UNDECIDED]
    if not decided:
        return [*counts, *[""] * (len(HEADS) - len(counts))]
    shares, ratios = [each.least_share.share for each in decided], [each.worst_peaks.ratio for each in decided]
    spread = (f"{pick(ratios):.3f}" for pick in (min, median, max))
    return [*counts, _share(min(shares)), _share(median(shares)), *spread]


def summary(found: Sequence[Trial | Failure]) -> str:
    trials = [each for each in found if isinstance(each, Trial)]
    grouped = {group: [each.ruling for each in trials if group in (*each.groups, "all")] for group in GROUPS}
    parts = [
        markdown(HEADS, (_row(group, rulings) for group, rulings in grouped.items() if rulings)),
        markdown(("Governing check", "Frames"), Counter(each.governing for each in trials).most_common()),
        *(f"- {_line(each)}" for each in found if not _upheld(each)),
    ]
    return "\n".join(parts)


def _upheld(trial: Trial | Failure) -> bool:
    return isinstance(trial, Trial) and trial.ruling.outcome == UPHELD


def details(seed: int, workbook: Path | None) -> Trial:
    results = just_passing(seed)
    project = results.project
    if workbook:
        write_project(project, workbook)
    print(f"Spans: {project.spans}. Joints: {project.bay_joints}. Bases: {project.line_bases}.")
    print(f"Axes: {project.line_axes}. Steel: {project.settings.steel_grade}. ag: {project.settings.ag:.3f} g.\n")
    for row in (*project.member_rows, *project.joint_rows):
        print(row)
    members = zip(project.storeys, project.beams, project.columns, project.grid("braces"), strict=True)
    rows = [(storey.height, *(", ".join(name or "-" for name in row) for row in grids)) for storey, *grids in members]
    print(markdown(("Height [m]", "Beams", "Columns", "Braces"), rows))
    checks = [(check.name, check.member, f"{check.utilisation:.3f}") for check in results.governing_checks[:6]]
    print(markdown(("The product's check", "Of", "Utilisation"), checks))

    trial = _trial(seed, results)
    shares = [(each.combination, f"{each.share:.3f}", each.stop) for each in trial.ruling.shares]
    print(markdown(("Combination", "Share carried", "The referee's run"), shares))
    print(markdown(("Ours / the referee's", "The referee's run"), [(_peaks(p), p.stop) for p in trial.ruling.peaks]))
    print(_line(trial))
    return trial


def _seeds(text: str) -> range:
    first, end = map(int, text.split(":"))
    return range(first, end)


def main() -> int:
    """The exit status is 1 unless every PASS is upheld."""
    parser = ArgumentParser(description="Tries to overturn the PASS of frames that only just pass.")
    parser.add_argument("--seeds", type=_seeds, default=range(200), metavar="FIRST:END", help="END is left out")
    parser.add_argument("--processes", type=int, default=1)
    parser.add_argument("--seed", type=int, help="print the details of this frame alone")
    parser.add_argument("--save", type=Path, metavar="WORKBOOK", help="with --seed: write the frame to this file")
    options = parser.parse_args()
    if options.seed is not None:
        return int(not _upheld(details(options.seed, options.save)))
    if options.save:
        parser.error("--save needs --seed.")

    found, start = [], perf_counter()
    for trial in _attempts(options.seeds, options.processes):
        found.append(trial)
        print(f"{perf_counter() - start:.0f} s: {_line(trial)}", file=sys.stderr, flush=True)
    print(summary(found))
    return int(not all(map(_upheld, found)))


if __name__ == "__main__":
    sys.exit(main())
