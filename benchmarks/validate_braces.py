"""Cyclic braces against a measured loop and OpenSeesPy's fibre braces: python -m benchmarks.validate_braces

Prints Markdown. It needs the loop and the real records beside the checkout.
"""

from __future__ import annotations

import argparse
from collections.abc import Iterable, Iterator
from importlib.util import find_spec

import numpy as np

from tests.dynamic.braced import LOOP, SYSTEMS, loop_ratios, seeded_braced, strong_motion
from tests.dynamic.cases import ESM_RECORD, NORTHRIDGE, TOLMEZZO
from tests.frames import frame_of
from tests.shared import SHARED
from tpmc_designer.analysis.history.solver import DynamicModel
from tpmc_designer.records.reader import read_record

SEEDS = range(200, 220)  # the law's stretch was chosen on seeds 1 to 5 and 100 to 119
RECORDS = {
    "Tolmezzo": TOLMEZZO,
    "Northridge": NORTHRIDGE,
    "Kobe": "NIS090.AT2",
    "Loma Prieta": "RSN767_LOMAP_G03000.AT2",
    "Manjil": "RSN1633_MANJIL_ABBAR--L.AT2",
    "Türkiye 2023": ESM_RECORD,
}


def loop_rows() -> Iterator[str]:
    yield (
        "A W8x28 brace with gusset plates, from the example files of NHERI SimCenter's Braced Frame Modeling, is "
        "driven through its measured elongations. Its buckling length is taken as 0.7 of the length between work "
        "points. The targets are 10% for the forces and 20% for the energy. The specimen went beyond the yield force "
        "of its stated steel, 445 kip, and the law has no hardening.\n"
    )
    yield "| Quantity | Measured | Obtained | Difference |\n|---|---|---|---|"
    names = "Peak tension [kip]", "Peak compression [kip]", "Dissipated energy [kip in]"
    for name, (measured, ours) in zip(names, loop_ratios(SHARED.joinpath(*LOOP)), strict=True):
        yield f"| {name} | {measured:.0f} | {ours:.0f} | {ours / measured - 1:+.1%} |"


def fibre_rows(seeds: Iterable[int]) -> Iterator[str]:
    from tests.opensees_braced import fibre_history

    yield (
        "Expected is the referee's model with Menegotto-Pinto steel: every member is of bowed fibre elements. Each "
        "frame is under the strongest 8 s of a record, scaled to an elastic drift of about 0.5%. Both programs take "
        "the same step, and damping is proportional to mass. The target is 15% at the median.\n"
    )
    yield (
        "| Seed | System | Storeys | Record | Diagonals that buckle | Drift expected | Obtained | Difference "
        "| Energy imbalance | Times as fast |\n" + "|---" * 10 + "|"
    )
    names, found = list(RECORDS), []
    for seed in seeds:
        project, name = seeded_braced(seed), names[seed % len(names)]
        model, record = DynamicModel(frame_of(project)), read_record(SHARED / "records" / RECORDS[name])
        ground = strong_motion(model, record.acceleration, record.dt)
        ours = model.shake(ground, record.dt)
        start = f"| {seed} | {SYSTEMS[seed % len(SYSTEMS)]} | {len(project.storeys)} | {name} | {ours.buckled.sum()}"
        try:
            theirs = fibre_history(project, ground, record.dt, ours.step)
        except RuntimeError as failure:
            yield f"{start} | {failure} | {ours.peak_drift:.2%} | | {ours.energy.error:.2%} | |"
            continue
        gap, speed = ours.peak_drift / theirs.drift - 1, theirs.cpu_s / theirs.steps * ours.steps / ours.solve_s
        found.append((gap, ours.energy.error, speed))
        drifts = f"{theirs.drift:.2%} | {ours.peak_drift:.2%} | {gap:+.1%}"
        yield f"{start} | {drifts} | {ours.energy.error:.3%} | {speed:.0f} |"
    gaps, errors, speeds = np.array(found).T
    yield (
        f"\nOver {len(gaps)} frames the median difference is {np.median(np.abs(gaps)):.1%}. The differences run from "
        f"{gaps.min():+.1%} to {gaps.max():+.1%}, with a mean of {gaps.mean():+.1%}. Energy balances within "
        f"{errors.max():.3%}. At equal steps this program is at least {speeds.min():.0f} times as fast, and "
        f"{np.median(speeds):.0f} times at the median."
    )


def section(seeds: Iterable[int] = SEEDS) -> str:
    """The part of the validation page on cyclic braces."""
    if not SHARED.is_dir():
        return "### Cyclic braces\n\nThe measured loop and the real records are absent, so this was not run.\n"
    lines = ["### A measured brace loop\n", *loop_rows(), "\n### Braced frames against fibre braces\n"]
    lines += fibre_rows(seeds) if find_spec("openseespy") else ["OpenSeesPy is not installed, so this was not run."]
    return "\n".join(lines) + "\n"


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seeds", type=int, nargs=2, default=(SEEDS.start, SEEDS.stop), metavar=("FIRST", "STOP"))
    print(*loop_rows(), sep="\n", end="\n\n")
    for row in fibre_rows(range(*parser.parse_args().seeds)):
        print(row, flush=True)
