"""The validation page's figures on seeded frames: python -m benchmarks.validate_pushover

No frame here comes from the design search, so a change to the search changes no figure.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterable, Sequence

import numpy as np

from tests import opensees, properties
from tests.as_built import old_frame, plated_frame
from tests.frames import evaluation_of, random_braced, random_project, with_settings
from tests.opensees import irregular_project, mixed_project
from tests.references import Row
from tpmc_designer import run
from tpmc_designer.analysis.pushover import push
from tpmc_designer.model.project import Project
from tpmc_designer.workbook.samples import SAMPLES

MIXED_FRAMES, OPENSEES_FRAMES, IRREGULAR_FRAMES, OLD_FRAMES, SCRIPTS = 200, 60, 30, 40, 30
DESIGNS = {"Moment": (random_project, 100), "X-braced": (random_braced, 50)}


def markdown(heads: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    return "\n".join("| " + " | ".join(map(str, row)) + " |" for row in (heads, ["---"] * len(heads), *rows)) + "\n"


def _cells(row: Row) -> tuple[str, ...]:
    if isinstance(row.expected, str):
        return row.quantity, row.expected, str(row.obtained), "none" if row.holds else "differs", "exact"
    if row.absolute:
        difference, allowed = f"{round(row.difference, 12) + 0:+.2g}", f"{row.tolerance:g}"
    else:
        difference, allowed = f"{round(row.difference, 5) + 0:+.3%}", f"{100 * row.tolerance:g}%"
    return row.quantity, f"{row.expected:g}", f"{row.obtained:.5g}", difference, allowed if row.tolerance else "exact"


def reference_tables(sources: dict) -> str:
    heads = ("Quantity", "Expected", "Obtained", "Difference", "Allowed")
    return "\n".join(f"### {title}\n\n{markdown(heads, map(_cells, rows()))}" for title, rows in sources.items())


def mixed_frames() -> str:
    stops: Counter[str] = Counter()
    plateaus, margins, braced = [], [], 0
    for project in map(mixed_project, range(MIXED_FRAMES)):
        trial = evaluation_of(project)
        patterns = [(name, side) for name in ("forces", "uniform", "modal") for side in (1, -1)]
        stops.update(push(trial.loaded, trial.pattern(name), side, name).stop for name, side in patterns)
        plateaus.append(properties.plateau_gap(with_settings(project, hardening=0.0)))
        margins.append(properties.family_margin(project))
        braced += project.braced
    rows = [
        ("Frames", f"{MIXED_FRAMES}, of which {braced} have braces", ""),
        *((f"Pushovers that ended because {stop}", f"{n} of {stops.total()}", "") for stop, n in stops.most_common()),
        ("Largest gap of the plateau from the limit analysis", f"{max(plateaus):.4%}", "0.1%"),
        ("Frames with a TPMC family below the exact multiplier", sum(margin < -1e-6 for margin in margins), 0),
    ]
    return markdown(("Quantity", "Result", "Allowed"), rows)


def against_opensees(make: Callable[[int], Project] = mixed_project, count: int = OPENSEES_FRAMES) -> str:
    found = [(project, opensees.gaps(project)) for project in map(make, range(count))]

    def column(braced: bool) -> list[object]:
        projects, gaps = zip(*(pair for pair in found if pair[0].braced == braced), strict=True)
        periods, curves, drops, followed, spans = np.array(gaps).T
        return [
            len(projects), sum(p.settings.axial_interaction for p in projects),
            sum(p.settings.hardening > 0 for p in projects), np.count_nonzero(spans), (followed > 0.999).sum(),
            f"{periods.max():.2%}", f"{np.median(curves):.2%}", f"{curves.max():.2%}", "3%" if braced else "1%",
            np.count_nonzero(drops), (drops > 0.03).sum(), f"{drops.max():.1%}" if drops.any() else "",
        ]  # fmt: skip

    names = (
        "Frames", "With M-N interaction", "With 3% hardening", "With a span hinge", "OpenSees reached the end",
        "Largest difference in any period", "Median gap", "Largest gap", "Allowed gap", "Frames with a sudden drop",
        "Frames with a gap over 3% within a sudden drop", "Largest gap within a sudden drop",
    )  # fmt: skip
    return markdown(("Quantity", "No braces", "Braces"), zip(names, column(False), column(True), strict=True))


def irregular_against_opensees() -> str:
    return against_opensees(irregular_project, IRREGULAR_FRAMES)


def old_against_opensees() -> str:
    return against_opensees(lambda seed: (old_frame, plated_frame)[seed % 2](seed // 2), OLD_FRAMES)


def exported_scripts() -> str:
    by_mass = {name: p.with_setting("objective", "mass") for name, p in SAMPLES.items()}  # the closed form has no cost
    built = {name: properties.closed_form_project(p) if p.designs_anything else p for name, p in by_mass.items()}
    rows = [(f"`{name}`", *opensees.script_gaps(run(project))) for name, project in built.items()]
    periods, peaks = zip(*(opensees.script_gaps(run(mixed_project(seed))) for seed in range(SCRIPTS)), strict=True)
    rows.append((f"The worst of {SCRIPTS} mixed frames", max(periods, key=abs), max(peaks, key=abs)))
    cells = ((name, *(f"{round(gap, 4) + 0:+.2%}" for gap in gaps)) for name, *gaps in rows)
    return markdown(("Frame", "First period", "Peak"), cells)


def approximate_curves() -> str:
    rows = []
    for system, (make, count) in DESIGNS.items():
        curves = [run(properties.closed_form_project(make(seed))).comparison for seed in range(count)]
        for index, curve in ((1, "Trilinear"), (2, "Bilinear")):
            for name, quantity in (("peak_difference", "peak"), ("ultimate_difference", "displacement at NC")):
                values = np.array([value for found in curves if (value := getattr(found[index], name)) is not None])
                spread = (f"{round(value, 2) + 0:+.0%}" for value in np.percentile(values, (50, 5, 95)))
                rows.append((system, f"{curve}, {quantity}", len(values), *spread, f"{(values > 0).mean():.0%}"))
    heads = ("System", "Against the pushover", "Frames", "Median", "5th percentile", "95th percentile", "Unsafe side")
    return markdown(heads, rows)


if __name__ == "__main__":
    for part in (mixed_frames, against_opensees, irregular_against_opensees, exported_scripts, approximate_curves):
        print(part(), flush=True)
