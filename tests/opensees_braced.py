"""Seeded braced frames, and their time histories in the referee's model: bowed fibre members, with real geometry."""

import time
from math import ceil

import numpy as np
import openseespy.opensees as ops

from tests.opensees_history import Peaks
from tests.referee import loads, path
from tests.referee.model import Imperfection, Model

TRACE_MASS = 0.02  # t: about that of a length of member between two nodes


class CyclicModel(Model):
    """Menegotto and Pinto's steel, as is usual for cyclic braces. With bilinear steel a brace that has yielded in
    tension is perfectly straight, and then reaches its squash load in compression.
    """

    def _material(self, strength):
        modulus = self.project.settings.elastic_modulus * 1e6
        ops.uniaxialMaterial("Steel02", tag := next(self._tags), strength, modulus, 0.003, 20.0, 0.925, 0.15)
        return tag


def _advance(step, depth=0):
    ops.algorithm("Newton")
    if ops.analyze(1, step) == 0:
        return
    ops.algorithm("KrylovNewton")
    if ops.analyze(1, step) == 0:
        return
    if depth == 4:
        raise RuntimeError(f"OpenSees did not converge at {ops.getTime():.3f} s")
    for _ in range(4):
        _advance(step / 4, depth + 1)


def fibre_history(project, acceleration, dt, step, free=1.0):
    """Average acceleration at `step`, with mass damping at OpenSees's own first period, and `free` seconds more.

    Each floor's mass is shared by its joints. A trace of mass on every other node carries a brace through its snap,
    and its weight keeps the brace from staying straight.
    """
    model = CyclicModel(project, Imperfection(0, 1))
    model.apply(loads.seismic_gravity(project))
    for node in model.moving:
        ops.load(node, 0.0, -loads.G * TRACE_MASS, 0.0)
    if path.raise_load(model, 1.0, lambda: 0.0)[0] < 1 - 1e-9:
        raise RuntimeError("OpenSees could not apply the gravity load")
    ops.loadConst("-time", 0.0)
    for node in model.moving:
        ops.mass(node, TRACE_MASS, TRACE_MASS, 0.0)
    for row, mass in zip(model.joints[1:], loads.masses(project), strict=True):
        for node in row.values():
            ops.mass(node, mass / len(row), TRACE_MASS, 0.0)
    ops.wipeAnalysis()
    ops.constraints("Plain")
    ops.numberer("RCM")
    ops.system("BandGeneral")
    ops.test("NormDispIncr", 1e-7, 20)
    ops.algorithm("Newton")
    ops.integrator("Newmark", 0.5, 0.25)
    ops.analysis("Transient")
    ops.rayleigh(project.settings.damping / 100 * 2 * np.sqrt(ops.eigen(1)[0]), 0.0, 0.0, 0.0)
    ops.timeSeries("Path", 10**6, "-dt", dt, "-values", *acceleration.tolist())
    ops.pattern("UniformExcitation", 10**6, 1, "-accel", 10**6)

    def sways():
        return [sum(ops.nodeDisp(node, 1) for node in row.values()) / len(row) for row in model.joints]

    steps, moved = ceil(((len(acceleration) - 1) * dt + free) / step), [sways()]
    start = time.process_time()
    for _ in range(steps):
        _advance(step)
        moved.append(sways())
    spent, moved = time.process_time() - start, np.array(moved) - moved[0]
    drifts = np.diff(moved, axis=1) / np.diff(model.levels)
    return Peaks(float(np.abs(moved[:, -1]).max()), float(np.abs(drifts).max()), steps, spent)
