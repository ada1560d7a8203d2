"""Time histories of the exported OpenSeesPy model, for validation and benchmarks only."""

import time
from math import ceil
from typing import NamedTuple

import numpy as np

from tests.frames import frame_of
from tests.opensees import mixed_project, peer


class Peaks(NamedTuple):
    roof: float
    drift: float
    steps: int
    cpu_s: float  # of the stepping alone


def mixed_frame(seed, make=mixed_project, **given):
    """With no brace, and with mass damping, which is the same in both programs."""
    return frame_of(make(seed, braces=False, damping_model="mass", base_dog_bones=False, **given))


def advance(script, step, depth=0):
    if script.attempt(["Newton"], 10, step):
        return
    if depth < 4:
        for _ in range(4):
            advance(script, step / 4, depth + 1)
    elif not script.attempt(["KrylovNewton"], 50, step):
        raise RuntimeError(f"OpenSees did not converge at {script.ops.getTime():.3f} s")


def history(frame, acceleration, dt, step, free_periods=2, *, lean=False):
    """Average acceleration at `step`, with mass damping at OpenSees's own first period, and some free vibration."""
    layout, script = frame.layout, peer(frame, lean=lean)
    ops, period = script.ops, script.periods()[0]
    script.build()
    ops.wipeAnalysis()
    script.solver()
    ops.integrator("Newmark", 0.5, 0.25)
    ops.analysis("Transient")
    ops.rayleigh(layout.settings.damping / 100 * 4 * np.pi / period, 0.0, 0.0, 0.0)
    ops.timeSeries("Path", 2, "-dt", dt, "-values", *acceleration.tolist())
    ops.pattern("UniformExcitation", 2, 1, "-accel", 2)
    floors = [script.floor_node(storey) for storey in script.STOREYS]
    steps = ceil(((len(acceleration) - 1) * dt + free_periods * period) / step)
    sways = [[ops.nodeDisp(floor, 1) for floor in floors]]
    start = time.process_time()
    for _ in range(steps):
        advance(script, step)
        sways.append([ops.nodeDisp(floor, 1) for floor in floors])
    spent = time.process_time() - start
    moved = np.array(sways) - sways[0]
    drifts = np.diff(moved, axis=1, prepend=0.0) / layout.heights
    return Peaks(float(np.abs(moved[:, -1]).max()), float(np.abs(drifts).max()), steps, spent)
