"""The search of the `code` rule, measured: `python -m benchmarks.design JOB [--cases 0:20] [--log FILE]`.

speed      the three timed frames, in yardsticks
offices    twenty offices against the frames that simulated annealing found; one that no longer passes is `stale`
marks      anneals each stale frame again, for a minute or two, and stores it in tests/design/offices.json
small      twenty small frames against every lighter frame
properties 100 frames of 2 to 5 storeys, each beside its mirror image, a wider choice and a heavier load
ordinary   200 seeded buildings
annealed   the same; any that is refused is annealed from several starts, which takes many minutes

With `--log`, each case is added to the file as it ends and is not run again, so a run can be stopped, resumed or
shared among processes. The summary covers all that the file holds. `--draw FOLDER` writes each design's elevation.
"""

from __future__ import annotations

import argparse
import json
import time
from collections import Counter
from collections.abc import Callable
from itertools import count
from pathlib import Path
from statistics import median
from typing import Any

from benchmarks.whole_process import yardstick
from tests.design.buildings import OFFICES, OFFICES_FILE, annealed_office, building, office, ordinary, small
from tests.design.judges import anneal, excess, passing_frames, serves
from tests.design.properties import breaches, properties
from tpmc_designer import DesignError, Project
from tpmc_designer.design.code_rule import best_outcome
from tpmc_designer.design.history import WITHIN
from tpmc_designer.design.problem import DesignProblem
from tpmc_designer.design.record import Design
from tpmc_designer.design.rules import design
from tpmc_designer.document.drawings import frame as drawings
from tpmc_designer.model.frame import KINDS
from tpmc_designer.model.progress import silent
from tpmc_designer.report.figures.svg import svg

Row = dict[str, Any]

ANNEALING_TRIALS, ANNEALING_STARTS = 4000, 3
MOST_ENUMERATED = 5000
FIRST_PROPERTY_SEED = 7000  # the search was tuned on other seeds
TIMED = (
    ("8 storeys, 4 bays", building([4.0] + [3.5] * 7, [6.0] * 4, 25, 12, steel_grade="S355"), 5),
    ("12 storeys, 6 unequal bays", building([3.5] * 12, (7.0, 5.0, 6.0, 6.5, 4.5, 5.5), 20, 8, steel_grade="S355"), 15),
    ("20 storeys, 8 bays", building([3.5] * 20, [6.0] * 8, 20, 8, steel_grade="S355"), 60),
)


def designed(project: Project, picture: Path | None = None) -> tuple[Design | None, Row]:
    """The design or the nearest frame. A design is assessed afresh."""
    problem, start = DesignProblem.of(project), time.process_time()
    try:
        chosen = design(problem, remedies=False, costs=False)
    except DesignError as refusal:
        chosen = refusal.design
    row: Row = {
        "system": project.system,
        "storeys": len(project.storeys),
        "seconds": round(time.process_time() - start, 1),
    }
    if chosen is None or chosen.obstacle:
        return chosen, row | {"passes": False, "obstacle": chosen and chosen.obstacle}
    if picture:
        picture.write_text(svg(drawings.sections(chosen.frame, 420)), encoding="utf-8")
    return chosen, row | {
        "passes": not excess(problem, dict(chosen.frame.items())), "kg": round(chosen.frame.steel_mass),
        "trials": chosen.trials, "widened": list(chosen.widened), "relaxed": chosen.relaxed,
    }  # fmt: skip


def speed(case: int, picture: Path | None) -> Row:
    """Wall time, as the yardstick is. The median of three runs, each with a yardstick beside it."""
    name, project, target = TIMED[case]
    ratios = []
    for _ in range(3):
        start = time.perf_counter()
        chosen = design(DesignProblem.of(project), costs=False)
        ratios.append(((seconds := time.perf_counter() - start) / yardstick(), seconds))
    ratio, seconds = sorted(ratios)[1]
    return {
        "frame": name,
        "seconds": round(seconds, 1),
        "yardsticks": round(ratio, 1),
        "target": target,
        "trials": chosen.trials,
    }


def offices(case: int, picture: Path | None) -> Row:
    row, mark = designed(office(case + 1), picture)[1], OFFICES[case].get("annealed_kg")
    if not mark:
        return row
    ratio = round(row["kg"] / mark, 3) if row["passes"] else None
    return row | {"mark": mark, "stale": not serves(*annealed_office(case + 1)), "ratio": ratio}


def marks(case: int, picture: Path | None) -> Row:
    if "annealed_kg" not in OFFICES[case]:
        return {}
    problem, sections = annealed_office(case + 1)
    if serves(problem, sections):
        return {"stale": False}
    if frame := anneal(problem, sections, ANNEALING_TRIALS, case):
        grids = {f"{kind}s": getattr(frame, f"{kind}s") for kind in KINDS if frame.sections(kind)}
        OFFICES[case] |= {key: [[s and s.name for s in row] for row in grid] for key, grid in grids.items()}
        OFFICES[case]["annealed_kg"] = round(frame.steel_mass)
        OFFICES_FILE.write_text("[\n" + ",\n".join(map(json.dumps, OFFICES)) + "\n]\n", encoding="utf-8")
    return {"stale": not frame, "annealed kg": frame and round(frame.steel_mass)}


def enumerated(case: int, picture: Path | None) -> Row:
    """A frame with too many lighter ones, or with no design in the default families, gives way to the next seed."""
    for seed in count(case, 20):
        problem = DesignProblem.of(small(seed))
        outcome = best_outcome(problem, silent)
        best, chosen = outcome.search.history.best, outcome.trial
        if not (best and chosen) or chosen.broken or outcome.search.space.charge(outcome.search.space.mask(best.point)):
            continue
        if found := passing_frames(problem, WITHIN * best.frame.steel_mass, MOST_ENUMERATED):
            break
    frames, passing = found
    lightest = passing[0][0]
    fewest = min(shapes for mass, shapes in passing if mass <= WITHIN * lightest)
    return {
        "seed": seed, "system": problem.project.system, "frames": frames,
        "ratio": round(best.frame.steel_mass / lightest, 6), "chosen": round(chosen.frame.steel_mass / lightest, 6),
        "spare shapes": len({shape for _, shape in chosen.frame.items()}) - fewest,
    }  # fmt: skip


def held_properties(case: int, picture: Path | None) -> Row:
    start = time.process_time()
    found = properties(FIRST_PROPERTY_SEED + case, storeys=(2, 5), bays=(2, 4))
    return found | {"breaches": breaches(found), "seconds": round(time.process_time() - start, 1)}


def ordinary_building(case: int, picture: Path | None) -> Row:
    return designed(ordinary(case), picture)[1]


def annealed(case: int, picture: Path | None) -> Row:
    project = ordinary(case)
    chosen, row = designed(project, picture)
    if row["passes"]:
        return row
    problem = DesignProblem.of(project).widened(KINDS)
    starts = [dict(chosen.frame.items())] if chosen else []
    for share in (0.7, 0.9, 0.5)[: ANNEALING_STARTS - len(starts)]:
        shapes = {kind: pool[int(share * len(pool))] for kind, pool in problem.shapes.items()}
        starts.append({member: shapes[kind] for kind in KINDS for member in problem.layout.members(kind)})
    frames = (anneal(problem, start, ANNEALING_TRIALS, seed) for seed, start in enumerate(starts))
    return row | {"annealed kg": next((round(frame.steel_mass) for frame in frames if frame), None)}


def summary(rows: list[Row]) -> str:
    facts = {"cases": len(rows)} | {
        name: sum(bool(row.get(name)) for row in rows)
        for name in ("passes", "widened", "relaxed", "stale", "annealed kg", "spare shapes", "asymmetric")
        if any(name in row for row in rows)
    }
    lines = [", ".join(f"{name}: {value}" for name, value in facts.items())]
    for name in ("ratio", "chosen", "wider", "heavier", "seconds"):
        if values := [row[name] for row in rows if row.get(name)]:
            ones = f", exactly 1: {values.count(1.0)}" * (name == "ratio")
            lines.append(f"{name}: least {min(values)}, median {median(values):.3f}, greatest {max(values)}{ones}")
    if any("breaches" in row for row in rows):
        lines.append(f"breaches: {dict(Counter(name for row in rows for name in row['breaches']))}")
    if systems := Counter(row["system"] for row in rows if row.get("passes") is False):
        lines.append(f"refused: {dict(systems)}")
    return "\n".join(lines)


JOBS: dict[str, tuple[Callable[[int, Path | None], Row], int]] = {
    "speed": (speed, len(TIMED)),
    "offices": (offices, len(OFFICES)),
    "marks": (marks, len(OFFICES)),
    "small": (enumerated, 20),
    "properties": (held_properties, 100),
    "ordinary": (ordinary_building, 200),
    "annealed": (annealed, 200),
}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("job", choices=JOBS)
    parser.add_argument("--cases", default=":", help="first:end or first:end:step, counted from 0")
    parser.add_argument("--log", type=Path)
    parser.add_argument("--draw", type=Path)
    options = parser.parse_args()
    (work, total), rows = JOBS[options.job], {}

    def read_log() -> None:
        lines = options.log.read_text(encoding="utf-8").splitlines() if options.log and options.log.exists() else []
        rows.update({row["case"]: row for row in map(json.loads, lines) if row["job"] == options.job})

    for case in range(total)[slice(*(int(part) if part else None for part in options.cases.split(":")))]:
        read_log()
        if case not in rows:
            picture = options.draw and options.draw / f"{options.job}_{case:03}.svg"
            rows[case] = {"job": options.job, "case": case} | work(case, picture)
            print(line := json.dumps(rows[case]), flush=True)
            if options.log:
                with options.log.open("a", encoding="utf-8") as log:
                    print(line, file=log)
    read_log()
    print(summary(list(rows.values())))


if __name__ == "__main__":
    main()
