"""The same frames in OpenSeesPy, for validation and benchmarks only.

Members are `forceBeamColumn` with `HingeRadau` and Steel01 end sections; diagonals are trusses with the product's
piecewise-linear law. There is no M-N interaction, shear deformation or span hinge, so compare with the first two
switched off, on beams too lightly loaded for the third.
"""

import numpy as np
import openseespy.opensees as ops

from tpmc_designer.analysis.brace_law import brace_law
from tpmc_designer.analysis.members import members_of
from tpmc_designer.codes.en1993 import E

HINGE_LENGTH = 0.01  # of the member; the rotation does not depend on it without hardening
HARDENING = 1e-5


def node(level, line):
    return 100 * level + line + 1


def floor_nodes(layout):
    """The node that carries each floor's sway, mass and force."""
    return [node(level, 0) for level in range(1, layout.storeys + 1)]


def _member(tag, first, second, section, moment, length, transformation):
    ops.uniaxialMaterial("Steel01", 2 * tag, moment, E * section.iy, HARDENING)
    ops.uniaxialMaterial("Elastic", 2 * tag + 1, E * section.area)
    ops.section("Aggregator", 2 * tag, 2 * tag + 1, "P", 2 * tag, "Mz")
    ops.section("Elastic", 2 * tag + 1, E, section.area, section.iy)
    ops.beamIntegration("HingeRadau", tag, 2 * tag, HINGE_LENGTH * length, 2 * tag, HINGE_LENGTH * length, 2 * tag + 1)
    ops.element("forceBeamColumn", tag, first, second, transformation, tag, "-iter", 50, 1e-12)


def _leaning_column(layout):
    """In a braced frame it gives all the P-Delta, since a linear truss would leave out the diagonals' share."""
    loads = layout.floor_weights if layout.braced else layout.floor_weights - layout.seismic.on_floors(layout.spans)
    ops.node(node(0, 99), -1.0, 0.0)
    ops.fix(node(0, 99), 1, 1, 1)
    for level, (height, load) in enumerate(zip(layout.levels, loads, strict=True), 1):
        ops.node(node(level, 99), -1.0, float(height))
        ops.equalDOF(node(level, 0), node(level, 99), 1)
        ops.element("elasticBeamColumn", 90000 + level, node(level - 1, 99), node(level, 99), 10.0, E, 1e-12, 2)
        ops.load(node(level, 99), 0.0, -float(load), 0.0)


def _diagonals(frame):
    """Added once gravity is on, so that they take none of it.

    Each is a sum of elastic-plastic springs, one for each corner of the law, so that it also unloads elastically.
    """
    layout, law = frame.layout, brace_law(members_of(frame, "brace"))
    for index, (brace, length) in enumerate(zip(layout.members("brace"), layout.lengths("brace"), strict=True)):
        tag, strains = 50000 + 20 * index, law.shortenings[index] / length
        slopes = np.diff(law.forces[index], prepend=0) / np.diff(strains, prepend=0)
        for spring, strain in enumerate(strains, tag + 1):
            ops.uniaxialMaterial("ElasticPP", spring, 1.0, law.yield_force[index] / slopes[0], -strain)
        springs = range(tag + 1, tag + 1 + len(strains))
        ops.uniaxialMaterial("Parallel", tag, *springs, "-factors", *-np.diff(slopes, append=0))
        for number, (bottom, top) in enumerate(((0, 1), (1, 0))):
            ends = node(brace.storey, brace.place + bottom), node(brace.storey + 1, brace.place + top)
            ops.element("Truss", tag + number, *ends, 1.0, tag)


def build(frame, tolerance=1e-6):
    """The frame under its gravity load, with the solver set up for whatever follows."""
    layout = frame.layout
    ops.wipe()
    ops.model("basic", "-ndm", 2, "-ndf", 3)
    ops.geomTransf("Linear", 1)
    ops.geomTransf("PDelta" if layout.settings.second_order else "Linear", 2)
    for level, y in enumerate((0.0, *layout.levels)):
        for line, x in enumerate((0.0, *np.cumsum(layout.spans))):
            ops.node(node(level, line), float(x), float(y))
            if level == 0:
                ops.fix(node(0, line), 1, 1, int(not layout.braced))
            elif line:
                ops.equalDOF(node(level, 0), node(level, line), 1)
    for master, mass in zip(floor_nodes(layout), layout.masses, strict=True):
        ops.mass(master, float(mass), 0.0, 0.0)
    ops.timeSeries("Linear", 1)
    ops.pattern("Plain", 1, 1)
    tag = 0
    for kind in ("column", "beam"):
        members = members_of(frame, kind)
        for (_, storey, place), *rest in zip(
            layout.members(kind), members.sections, members.plastic_moment, members.length, strict=True
        ):
            tag += 1
            if kind == "column":
                _member(tag, node(storey, place), node(storey + 1, place), *rest, 1 if layout.braced else 2)
                continue
            ends, load = (node(storey + 1, place), node(storey + 1, place + 1)), layout.seismic_load[storey, place]
            if layout.braced:
                for end in ends:
                    ops.load(end, 0.0, -load * layout.spans[place] / 2, 0.0)
            else:
                _member(tag, *ends, *rest, 1)
                ops.eleLoad("-ele", tag, "-type", "-beamUniform", -load)
    if (layout.floor_weights > layout.seismic.on_floors(layout.spans)).any() or layout.braced:
        _leaning_column(layout)
    if layout.braced:  # props hold the pinned frame upright until its diagonals are in
        ops.uniaxialMaterial("Elastic", 49999, 1e9)
        for level, master in enumerate(floor_nodes(layout), 1):
            ops.node(node(level, 98), -1.0, float(layout.levels[level - 1]))
            ops.fix(node(level, 98), 1, 1, 1)
            ops.element("Truss", 80000 + level, node(level, 98), master, 1.0, 49999)
    ops.constraints("Transformation")
    ops.numberer("RCM")
    ops.system("BandGeneral")
    ops.test("NormUnbalance", tolerance, 50)
    ops.algorithm("Newton")
    ops.integrator("LoadControl", 0.25)
    ops.analysis("Static")
    if ops.analyze(4):
        raise RuntimeError("OpenSees did not converge under gravity")
    ops.loadConst("-time", 0.0)
    if layout.braced:
        for level in range(1, layout.storeys + 1):
            ops.remove("ele", 80000 + level)
        _diagonals(frame)


def _step(roof, size, depth=0):
    ops.integrator("DisplacementControl", roof, 1, size)
    for algorithm in ("Newton", "KrylovNewton", "NewtonLineSearch"):
        ops.algorithm(algorithm)
        if ops.analyze(1) == 0:
            return True
    if depth < 2:
        return all(_step(roof, size / 4, depth + 1) for _ in range(4))
    ops.algorithm("ModifiedNewton", "-initial")  # slow, but it passes the corners of a softening law
    ops.test("NormUnbalance", 1e-3, 20000)
    converged = ops.analyze(1) == 0
    ops.test("NormUnbalance", 1e-6, 50)
    return converged


def pushover(frame, forces, sway, steps=200):
    """Roof displacements from the gravity state, and multipliers. It stops early if OpenSees does not converge."""
    build(frame)
    floors = floor_nodes(frame.layout)
    ops.timeSeries("Linear", 2)
    ops.pattern("Plain", 2, 2)
    for master, force in zip(floors, forces, strict=True):
        ops.load(master, float(force), 0.0, 0.0)
    origin, points = ops.nodeDisp(floors[-1], 1), [(0.0, 0.0)]
    for _ in range(steps):
        if not _step(floors[-1], sway / steps):
            break
        points.append((ops.nodeDisp(floors[-1], 1) - origin, ops.getLoadFactor(2)))
    return np.array(points).T
