"""Time histories against published, closed-form and OpenSees figures: python -m benchmarks.validate_history

Prints Markdown. Rows that need the real records are left out when those are not beside the checkout; the comparison
with OpenSeesPy then uses artificial ones.
"""

from __future__ import annotations

import csv
from collections.abc import Iterator
from dataclasses import replace
from importlib.util import find_spec
from itertools import cycle, pairwise

import numpy as np

from tests.dynamic.cases import CASE_A, ESM_RECORD, ESM_SPECTRUM, NORTHRIDGE, TOLMEZZO, portal, step_response
from tests.frames import case_a_opensees, frame_of
from tests.shared import SHARED
from tpmc_designer.analysis.history.convergence import peak_change
from tpmc_designer.analysis.history.solver import DynamicModel
from tpmc_designer.codes.site import site_spectra
from tpmc_designer.dynamic.models import models_of
from tpmc_designer.model.layout import Layout
from tpmc_designer.model.project import GRAVITY
from tpmc_designer.records.artificial import artificial_records
from tpmc_designer.records.pairs import paired
from tpmc_designer.records.reader import read_record
from tpmc_designer.records.record import Record
from tpmc_designer.records.spectra import response_spectrum, spectral_acceleration

from . import validate_braces

RECORDS = SHARED / "records"
FRAMES, IRREGULAR_FRAMES = 10, 6
OPENSEES_STEP = 0.00125  # s
_BUILDING_PGA = 0.7  # g
_DURATION = 15.0  # s of each record, which holds its strong motion
_ELASTIC_DRIFT = 0.02  # each record is scaled to ask about this of the frame, were it elastic


def _row(source: str, quantity: str, expected: float, obtained: float) -> str:
    return f"| {source} | {quantity} | {expected:.5g} | {obtained:.5g} | {obtained / expected - 1:+.2%} |"


def _reference_rows() -> Iterator[str]:
    yield "| Source | Quantity | Expected | Obtained | Difference |\n|---|---|---|---|---|"
    single = DynamicModel(frame_of(portal()))
    response = single.shake(np.full(401, 0.1), 0.01)
    exact = step_response(np.linspace(0, 4, 40001), 0.1, single.first_period, 0.05)
    yield _row("Closed form", "One degree of freedom, sudden acceleration: peak [m]", -exact.min(), response.peak_roof)
    model, source = DynamicModel(frame_of(case_a_opensees())), "OpenSees 3.7, five storeys"
    yield _row(source, "First period [s]", 1.042, model.first_period)
    if not RECORDS.is_dir():
        return
    for name, file, scale, roof, drift, _ in CASE_A:
        record = read_record(RECORDS / file).scaled(scale)
        response = model.shake(record.acceleration, record.dt)
        yield _row(source, f"{name} x {scale}: peak roof sway [m]", roof, response.peak_roof)
        yield _row(source, f"{name} x {scale}: peak drift", drift, response.peak_drift)
    for entry in csv.DictReader((RECORDS / "index.csv").read_text(encoding="utf-8").splitlines()):
        record = read_record(RECORDS / entry["file"], entry["units"].replace("^", ""))
        yield _row(entry["file"], "Points", int(entry["npts"]), record.points)
        yield _row(entry["file"], "PGA [g]", float(entry["pga_g"]), record.pga)
    record, (periods, theirs) = read_record(RECORDS / ESM_RECORD), np.loadtxt(RECORDS / ESM_SPECTRUM, skiprows=64).T
    ours = 100 * GRAVITY * response_spectrum(record.acceleration, record.dt, periods, absolute=True)
    worst = np.abs(ours / theirs - 1).argmax()
    quantity = f"Worst of {len(periods)} periods, {periods[worst]:g} s [cm/s2]"
    yield _row("ESM's spectrum of TK.4612", quantity, theirs[worst], ours[worst])


def _three_records() -> dict[str, Record]:
    if RECORDS.is_dir():
        files = {"Tolmezzo": TOLMEZZO, "Northridge": NORTHRIDGE, "Kobe": "NIS090.AT2"}
        records = {name: read_record(RECORDS / file) for name, file in files.items()}
    else:
        records = {r.name: r for r in artificial_records(site_spectra(case_a_opensees())["LS"], 1.0)[:3]}
    return {name: replace(r, unscaled=r.unscaled[: round(_DURATION / r.dt)]) for name, r in records.items()}


def _features(layout: Layout) -> dict[str, object]:
    graph = layout.graph
    ends = graph.ends["beam"], graph.ends["column"]
    return {
        "M-N": layout.settings.axial_interaction,
        "hardening": layout.settings.hardening,
        "RBS": graph.ends["beam"].cut.any(),
        "pins": not all(each.fixed.all() for each in ends),
        "weak axes": graph.weak.any(),
        "setback": len(graph.columns) < layout.storeys * graph.bases.stop,
        "missing beam": len(graph.beams) < len(graph.columns) - layout.storeys,
        "semi-rigid": any(each.flexibility.any() for each in ends),
        "partial strength": any(np.isfinite(each.moment).any() for each in ends),
    }


def _opensees_rows() -> Iterator[str]:
    from tests.opensees import irregular_project
    from tests.opensees_history import history, mixed_frame

    yield (
        f"The frames have no braces. The first {FRAMES} are mixed frames, and the others have setbacks or joints of "
        f"their own. Each is under the first {_DURATION:g} s of a record. The record is scaled to an "
        f"elastic drift of about {_ELASTIC_DRIFT:.0%}. Damping is proportional to mass. Expected is OpenSeesPy at a "
        f"step of {1000 * OPENSEES_STEP:g} ms. 3% is allowed.\n"
    )
    yield (
        "| Storeys x bays | With | Record | Hinges | Roof expected [m] | Obtained | Difference | Drift expected "
        "| Obtained | Difference |\n" + "|---" * 10 + "|"
    )
    records, worst = _three_records(), np.zeros(4)
    frames = [*map(mixed_frame, range(FRAMES)), *(mixed_frame(k, irregular_project) for k in range(IRREGULAR_FRAMES))]
    for frame, (name, record) in zip(frames, cycle(records.items()), strict=False):
        model, layout = DynamicModel(frame), frame.layout
        wanted = _ELASTIC_DRIFT * layout.height / 1.5 * (2 * np.pi / model.first_period) ** 2 / GRAVITY
        scale = wanted / spectral_acceleration(record.acceleration, record.dt, model.first_period)
        ground = scale * record.acceleration
        ours = model.shake(ground, record.dt)
        finer = model.shake(ground, record.dt, 2 * round(record.dt / ours.step))
        coarser, theirs = (history(frame, ground, record.dt, step) for step in (2 * OPENSEES_STEP, OPENSEES_STEP))
        roof, drift = ours.peak_roof / theirs.roof - 1, ours.peak_drift / theirs.drift - 1
        settled = max(abs(coarser.roof / theirs.roof - 1), abs(coarser.drift / theirs.drift - 1))
        worst = np.maximum(worst, [max(abs(roof), abs(drift)), settled, peak_change(ours, finer), ours.energy.error])
        features = _features(layout) | {"span hinges": ours.has_span_hinges}
        bays = layout.graph.bases.stop - 1
        yield (
            f"| {layout.storeys} x {bays} | {', '.join(word for word, has in features.items() if has)} "
            f"| {name} | {len(ours.yielded)} | {theirs.roof:.4f} | {ours.peak_roof:.4f} | {roof:+.2%} "
            f"| {theirs.drift:.5f} | {ours.peak_drift:.5f} | {drift:+.2%} |"
        )
    yield (
        "\nThe largest difference is {:.2%}. Doubling OpenSeesPy's step moves its peaks by {:.2%} at the most. "
        "Halving this program's step moves its peaks by {:.2%} at the most, and its energy balances within {:.2%}."
    ).format(*worst)


def _building_rows() -> Iterator[str]:
    from tests.buildings import evaluation_of
    from tests.dynamic.braced import space_frame
    from tests.opensees_building import history

    yield (
        "A space frame of one panel, whose columns hinge about both axes, is shaken along x and y at once with its "
        "mass moved to one corner. Expected is the exported OpenSeesPy model, whose hinges are of fibres. The figures "
        "are the roof's peaks.\n"
    )
    yield "| Storeys | Records | Column hinges | Sway along x | Sway along y | Twist |\n" + "|---" * 6 + "|"
    records = _three_records()
    for storeys, names in enumerate(pairwise([*records, next(iter(records))]), 1):
        (pair,) = paired([records[name].scaled(_BUILDING_PGA / records[name].pga) for name in names])
        building, ground = space_frame(storeys=storeys), pair.acceleration[: round(10 / pair.dt)]
        ours = models_of(evaluation_of(building).steelwork)[1, -1].shake(ground, pair.dt)
        found = np.array([*(motion.peak_roof for motion in ours.motions), ours.peak_twists[-1]])
        gaps = " | ".join(f"{gap:+.1%}" for gap in found / history(building, ground, pair.dt, 0.005, (1, -1)) - 1)
        yield f"| {storeys} | {' and '.join(names)} | {len(ours.column_hinges)} | {gaps} |"


def section() -> str:
    """The time-history part of the validation page."""
    lines = ["## Time history and records\n", *_reference_rows(), "\n### Time history against OpenSees\n"]
    lines += _opensees_rows() if find_spec("openseespy") else ["OpenSeesPy is not installed, so this was not run."]
    if find_spec("openseespy"):
        lines += ["\n### A building under two components\n", *_building_rows()]
    return "\n".join([*lines, "", validate_braces.section()])


if __name__ == "__main__":
    print(section())
