"""Time histories of the model of `tests.opensees`, for validation and benchmarks only."""

import os
import time
from dataclasses import replace
from math import ceil
from typing import NamedTuple

import numpy as np
import openseespy.opensees as ops

from tests import opensees
from tests.frames import frame_of, random_existing
from tpmc_designer.analysis.members import members_of

COMPARABLE = {"axial_interaction": False, "shear_deformation": False, "damping_model": "mass"}


class Peaks(NamedTuple):
    roof: float
    drift: float
    steps: int
    cpu_s: float  # of the stepping alone


def comparable_frame(seed, most_storeys=6, most_bays=4):
    """A frame of random sections, with its beam loads cut to where no span hinge opens and its masses kept."""
    project = random_existing(seed, most_storeys, most_bays, **COMPARABLE)
    frame = frame_of(project)
    beams, layout = members_of(frame, "beam"), frame.layout
    share = min(1.0, (3.8 * beams.plastic_moment / beams.length**2 / layout.seismic_load.ravel()).min())
    storeys = tuple(
        replace(storey, gk=share * storey.gk, qk=share * storey.qk, mass=float(mass))
        for storey, mass in zip(project.storeys, layout.masses, strict=True)
    )
    return frame_of(replace(project, storeys=storeys, beam_loads=()))


def _advance(step, depth=0):
    if ops.analyze(1, step) == 0:
        return
    ops.algorithm("KrylovNewton")
    failed = ops.analyze(1, step)
    ops.algorithm("Newton")
    if failed and depth == 5:
        raise RuntimeError(f"OpenSees did not converge at {ops.getTime():.3f} s")
    for _ in range(4 if failed else 0):
        _advance(step / 4, depth + 1)


def history(frame, acceleration, dt, step, free_periods=2):
    """Average acceleration at `step`, with mass damping at OpenSees's own first period, and some free vibration."""
    layout = frame.layout
    ops.logFile(os.devnull, "-noEcho")
    opensees.build(frame, tolerance=1e-3)
    ops.wipeAnalysis()
    ops.constraints("Transformation")
    ops.numberer("RCM")
    ops.system("BandGeneral")
    ops.test("NormUnbalance", 1e-3, 25)
    ops.algorithm("Newton")
    ops.integrator("Newmark", 0.5, 0.25)
    ops.analysis("Transient")
    omega = np.sqrt(ops.eigen("-fullGenLapack", 1)[0])
    ops.rayleigh(2 * layout.settings.damping / 100 * omega, 0.0, 0.0, 0.0)
    ops.timeSeries("Path", 2, "-dt", dt, "-values", *acceleration.tolist())
    ops.pattern("UniformExcitation", 2, 1, "-accel", 2)
    floors = opensees.floor_nodes(layout)
    steps = ceil(((len(acceleration) - 1) * dt + free_periods * 2 * np.pi / omega) / step)
    sways = [[ops.nodeDisp(floor, 1) for floor in floors]]
    start = time.process_time()
    for _ in range(steps):
        _advance(step)
        sways.append([ops.nodeDisp(floor, 1) for floor in floors])
    spent = time.process_time() - start
    moved = np.array(sways) - sways[0]
    drifts = np.diff(moved, axis=1, prepend=0.0) / layout.heights
    return Peaks(float(np.abs(moved[:, -1]).max()), float(np.abs(drifts).max()), steps, spent)
