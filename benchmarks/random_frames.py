"""The validation page's statistics on seeded random frames."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass
from itertools import count

import numpy as np

from tests import properties
from tests.frames import random_braced, random_project
from tpmc_designer import Results, run
from tpmc_designer.assessment.comparison import CurveSummary
from tpmc_designer.design.refusal import Refusal
from tpmc_designer.errors import DesignError

MOMENT_FRAMES, BRACED_FRAMES, OPENSEES_FRAMES = 200, 50, 20


def markdown(heads: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    return "\n".join("| " + " | ".join(map(str, row)) + " |" for row in (heads, ["---"] * len(heads), *rows)) + "\n"


@dataclass(frozen=True)
class Outcome:
    stops: tuple[str, ...]  # of the closed form's six pushovers
    closed_global: bool
    closed_passes: bool
    plateau: float | None
    curves: dict[str, tuple[CurveSummary, ...]]  # by design rule
    mass_ratio: float | None = None
    refused: str = ""  # the check that could not be met
    sound: bool = True  # the design is certified and passes, or the refusal is true


def _stops(results: Results) -> tuple[str, ...]:
    return tuple(case.curve.stop for case in (*results.pushover.values(), *results.verdict.cases))


def study(job: tuple[int, bool]) -> Outcome:
    seed, braced = job
    project = random_braced(seed) if braced else random_project(seed)
    built = properties.closed_form_project(project)
    closed = run(built)
    known = (_stops(closed), closed.is_global, closed.passed, None if braced else properties.plateau_gap(built))
    curves = {"closed form": closed.comparison}
    try:
        results = run(project)
    except Refusal as refusal:
        return Outcome(*known, curves, None, refusal.check.name, properties.refusal_is_true(project, refusal))
    except DesignError:
        return Outcome(*known, curves, None, "no shape for the closed form")
    ratio = results.frame.steel_mass / closed.frame.steel_mass
    again = run(results.built_project)
    return Outcome(*known, curves | {"code": results.comparison}, ratio, "", again.passed and again.certificate.passed)


def _distances(outcomes: list[Outcome]) -> Iterator[Sequence[object]]:
    for rule in ("closed form", "code"):
        for index, curve in ((1, "Trilinear"), (2, "Bilinear")):
            for name, quantity in (("peak_difference", "peak"), ("ultimate_difference", "displacement at NC")):
                found = (getattr(outcome.curves[rule][index], name) for outcome in outcomes if rule in outcome.curves)
                values = np.array([value for value in found if value is not None])
                spread = (f"{value:+.0%}" for value in np.percentile(values, (50, 5, 95)))
                yield (f"`{rule}`", f"{curve}, {quantity}", len(values), *spread, f"{(values > 0).mean():.0%}")


def _summary(outcomes: list[Outcome]) -> str:
    stops = Counter(stop for outcome in outcomes for stop in outcome.stops)
    designed = [outcome for outcome in outcomes if not outcome.refused]
    refused = [outcome for outcome in outcomes if outcome.refused]
    ratios = np.percentile([outcome.mass_ratio for outcome in designed], (50, 0, 100))
    rows: list[Sequence[object]] = [("Frames", len(outcomes))]
    rows += [
        (f"Pushovers of the closed forms that ended because {stop}", number) for stop, number in stops.most_common()
    ]
    if plateaus := [outcome.plateau for outcome in outcomes if outcome.plateau is not None]:
        rows.append(("Largest gap of the first-order plateau from the limit analysis", f"{max(plateaus):.4%}"))
    rows += [
        ("Closed forms whose exact mechanism is global", sum(outcome.closed_global for outcome in outcomes)),
        ("Closed forms that pass every check", sum(outcome.closed_passes for outcome in outcomes)),
        ("`code` designs found", len(designed)),
        ("Of those, certified and passing when assessed afresh", sum(outcome.sound for outcome in designed)),
        ("Their steel over the closed form's: median (least, most)", "{:.2f} ({:.2f}, {:.2f})".format(*ratios)),
        ("Refused", len(refused)),
        ("Of those, the last frame tried fails the named check when assessed afresh", sum(o.sound for o in refused)),
    ]
    rows += [(f"Refused for: {name}", number) for name, number in Counter(o.refused for o in refused).most_common()]
    heads = (
        "Design rule",
        "Against the pushover",
        "Frames",
        "Median",
        "5th percentile",
        "95th percentile",
        "Unsafe side",
    )
    return markdown(("Quantity", "Result"), rows) + "\n" + markdown(heads, _distances(outcomes))


def statistics(braced: bool) -> str:
    with ProcessPoolExecutor() as pool:
        jobs = [(seed, braced) for seed in range(BRACED_FRAMES if braced else MOMENT_FRAMES)]
        return _summary(list(pool.map(study, jobs)))


def against_opensees() -> str:
    rows = []
    for name, braced, allowed in (("Moment frames", False, "1%"), ("Braced frames", True, "3%")):
        projects = filter(None, (properties.opensees_project(seed, braced) for seed in count()))
        gaps: list[float] = []
        finished = 0
        while finished < OPENSEES_FRAMES:
            gap, followed = properties.opensees_gap(next(projects))
            gaps.append(gap)
            finished += followed > 0.999
        rows.append((name, len(gaps), finished, f"{np.median(gaps):.2%}", f"{max(gaps):.2%}", allowed))
    return markdown(("System", "Frames", "OpenSees converged to the end", "Median gap", "Largest gap", "Allowed"), rows)
