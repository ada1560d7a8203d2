"""The exported OpenSeesPy script as the peer of the tests and benchmarks, so that one outside model is kept."""

import json
import runpy
from contextlib import redirect_stdout
from dataclasses import replace
from io import BytesIO, TextIOWrapper
from math import inf
from pathlib import Path
from tempfile import TemporaryDirectory
from types import ModuleType
from typing import NamedTuple

import numpy as np

from tests.frames import evaluation_of, random_mixed
from tests.irregular import random_irregular
from tpmc_designer.analysis.pushover import push
from tpmc_designer.export.opensees import opensees_script, write_opensees

SUDDEN_LOSS, SUDDEN_DRIFT = 0.01, 0.001  # of the peak, within this share of the height


def mixed_project(seed, make=random_mixed, **given):
    """A mixed frame, with the switches of the model set by its seed. A third harden; three in four have M-N."""
    switches = {
        "hardening": 0.03 * (seed % 3 == 2), "axial_interaction": seed % 4 != 3, "shear_deformation": seed % 5 != 4,
        "axial_deformation": seed % 7 != 6, "second_order": seed % 11 != 10, "self_weight": seed % 2 == 1,
        "base_dog_bones": seed % 6 == 4,
    }  # fmt: skip
    project = make(seed, **switches | given)
    mass = 90.0 if seed % 8 == 5 else None
    return replace(project, storeys=tuple(replace(storey, mass=mass) for storey in project.storeys))


def irregular_project(seed, **given):
    """A frame with setbacks, missing members or joints of its own, and the same switches."""
    return mixed_project(seed, random_irregular, **given)


def peer(frame, forces=None, sway=0.0, *, name="peer", lean=False):
    """The frame's script, as a module. `lean` leaves out the span hinges, so that they cost a benchmark no time."""
    script = ModuleType("peer")
    forces = np.ones(frame.layout.storeys) if forces is None else forces
    exec(opensees_script(name, frame, forces, float(sway)), vars(script))
    if lean:
        script.SPAN_OVERSHOOT = inf
    return script


def pushover(frame, forces, sway, steps=200):
    """Roof sways and multipliers in equal steps, with no span hinge."""
    return np.array(peer(frame, forces, sway, lean=True).push(1, lambda _: sway / steps))


class Gaps(NamedTuple):
    """The largest differences between the two programs. Those of the curve are shares of its peak."""

    period: float
    curve: float  # away from sudden drops
    drops: float  # within them
    followed: float  # the share of the sway that OpenSees reached
    span_hinges: int


def gaps(project):
    """Both programs push to the design sway.

    Where a diagonal buckles suddenly, the frame jumps, and no static path is the true one: the product holds the
    sway on which the forces work, and OpenSees the roof. Points within a step of such a jump are counted apart.
    """
    trial = evaluation_of(project)
    ours = push(trial.loaded, trial.action.forces, 1, sway=trial.layout.design_sway)
    sways, peak = ours.displacement, ours.alpha.max()
    script = peer(trial.frame, trial.action.forces, sways[-1])
    period = np.abs(trial.elastic.modes.periods / script.periods() - 1).max()
    roof, alpha = map(np.array, script.pushover())
    gap = np.abs(np.interp(roof, sways, ours.alpha) - alpha) / peak
    sudden = (-np.diff(ours.alpha) > SUDDEN_LOSS * peak) & (np.diff(sways) < SUDDEN_DRIFT * trial.layout.height)
    step = np.gradient(roof)[:, None]
    near = ((roof[:, None] + step >= sways[:-1][sudden]) & (roof[:, None] - step <= sways[1:][sudden])).any(axis=1)
    spans = sum(site.end.endswith(" span") for site in ours.sites)
    return Gaps(period, gap[~near].max(), gap[near].max(initial=0), roof[-1] / sways[-1], spans)


def run_script(results):
    """Export, and run the file as its user would. Returns the JSON that it writes and the text that it prints."""
    with TemporaryDirectory() as folder, redirect_stdout(TextIOWrapper(BytesIO(), "utf-8")) as printed:
        runpy.run_path(str(write_opensees(results, Path(folder, "frame.opensees.py"))), run_name="__main__")
        printed.seek(0)
        return json.loads(Path(folder, "frame.opensees.json").read_text(encoding="utf-8")), printed.read()


def script_gaps(results):
    """The first period and the peak, over those of the exported script, less one. The worse direction counts."""
    found, _ = run_script(results)
    curves = {1: found, -1: found.get("left", found)}
    peaks = [results.pushover[side].curve.alpha.max() / max(curve["alpha"]) - 1 for side, curve in curves.items()]
    return results.elastic.modes.periods[0] / found["periods_s"][0] - 1, max(peaks, key=abs)
