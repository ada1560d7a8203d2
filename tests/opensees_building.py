"""A building in OpenSeesPy, in three dimensions, from its input and its section names alone.

The model is the exported script, which has its own load takedown, masses and fibre hinges. This module adds a response
spectrum analysis and the reactions. It imports none of the product's analysis.
"""

from types import ModuleType

import numpy as np

from tests.opensees_history import advance
from tpmc_designer.export.opensees.building import Push, building_script


def peer(building, pushes=None, **changes):
    """The building's script, as a module, with some of its data changed."""
    script = ModuleType("peer")
    exec(building_script(building, pushes or {}), vars(script))
    vars(script).update(changes)
    return script


def periods(building, count=3, **changes):
    return np.array(peer(building, **changes).periods(count))


def _storey_shears(script):
    """By (axis, the coordinate of a grid line along it): the shear in each storey's columns and diagonals."""
    found = {}
    for (foot, head), tag in script.elements.items():
        forces = script.ops.eleForce(tag)
        for axis in (axis for axis in (0, 1) if foot[2 - axis] == head[2 - axis]):
            found.setdefault((axis, foot[2 - axis]), np.zeros(len(script.HEIGHTS)))[foot[0]] -= forces[axis]
    return found


def _correlation(periods, damping):
    """Der Kiureghian (1981)."""
    r = periods[:, None] / periods
    return 8 * damping**2 * (1 + r) * r**1.5 / ((1 - r**2) ** 2 + 4 * damping**2 * r * (1 + r) ** 2)


def modal_analysis(building, spectra):
    """To first order: every period; and by line, `[action, storey]`, the shears by CQC.

    `spectra` give the acceleration in g from the period, along x and along y.
    """
    script = peer(building, SECOND_ORDER=False)
    ops, found = script.ops, np.array(script.periods(3 * len(building.storeys)))
    floors = list(script.centres.values())
    masses = np.array([ops.nodeMass(tag) for tag in floors])
    shapes = np.array([[ops.nodeEigenvector(tag, mode + 1) for tag in floors] for mode in range(len(found))])
    at_rest, modal = _storey_shears(script), []
    ops.timeSeries("Constant", 2)
    for shape in shapes:
        shape /= np.sqrt((masses * shape**2).sum())
        ops.pattern("Plain", 2, 2)
        for tag, forces in zip(floors, 1e3 * masses * shape, strict=True):
            ops.load(tag, *forces)
        assert script.advance(["LoadControl"], 0.0)
        modal.append({line: (shears - at_rest[line]) / 1e3 for line, shears in _storey_shears(script).items()})
        ops.remove("loadPattern", 2)
    accelerations = script.GRAVITY * np.array([[float(spectrum(period)) for period in found] for spectrum in spectra])
    amplitudes = accelerations * (masses * shapes).sum(axis=1)[:, :2].T
    correlation = _correlation(found, building.settings.damping / 100)

    def combined(line):
        each = amplitudes[:, :, None] * [shears[line] for shears in modal]
        return np.sqrt(np.abs(np.einsum("ais,ij,ajs->as", each, correlation, each)))

    return found, {line: combined(line) for line in at_rest}


def _add_eccentric_moments(script, eccentricity):
    """A pinned end bears `eccentricity` from the column's face or web. A beam on a V has 3/16 of its load there."""
    met = {at for diagonal in script.diagonals() for at in diagonal.ends}
    script.ops.timeSeries("Constant", 2)
    script.ops.pattern("Plain", 2, 2)
    for storey, *ends in script.BEAMS:
        beam, load = script.beam(storey, *ends), script.beam_load(storey, *ends)
        reaction = load * (3 / 16 if script.point(storey, *ends, 0.5) in met else 1 / 2)
        for crossing, joint, inwards in zip(ends, beam.joints, (1, -1), strict=True):
            column = script.column(storey, crossing, beam.axis)
            arm = eccentricity + (column.tw if column.weak and column.shape == "I" else column.depth) / 2
            moment = inwards * reaction * arm * (joint.type == "pinned")
            about = (-moment, 0.0) if beam.axis else (0.0, moment)
            script.ops.load(script.node(script.point(storey, crossing)), 0.0, 0.0, 0.0, *about, 0.0)
    assert script.advance(["LoadControl"], 0.0)


def gravity_reactions(building):
    """By (x, y): the vertical reaction under Gk + Qk, to first order, with no gravity in an X or a single diagonal."""
    script = peer(building, SECOND_ORDER=False, STANDS_BRACED=False)
    for floor in script.FLOORS.values():
        floor["psi2"] = 1.0
    script.build(plastic=False)
    _add_eccentric_moments(script, building.settings.reaction_eccentricity / 1e3)
    script.ops.reactions()
    return {at[1:]: script.ops.nodeReaction(tag, 3) for at, tag in script.nodes.items() if at[0] == 0}


def pushover(building, forces, axis, sense, eccentricity, sway):
    """Roof sways, and multipliers of the floor forces."""
    script = peer(building, {"push": Push("xy"[axis], sense, eccentricity, float(sway), list(forces))})
    return np.array(script.pushover("push"))


def history(building, ground, dt, step, position, free=1.0):
    """Under `ground` (`[point, x or y]`), with mass damping: the peak sways of the roof's centre, and its twist.

    Each floor's mass stands on a node of its own, moved by the accidental eccentricity towards `position`.
    """
    script = peer(building)
    ops = script.ops
    assemble = script.assemble

    def with_moved_masses(plastic):
        assemble(plastic)
        for storey, centre in script.centres.items():
            corners = np.array([corner for panel in script.panels(storey) for corner in panel])
            place = ops.nodeCoord(centre)[:2] + script.ECCENTRICITY * np.ptp(corners, axis=0) * position
            moved = script.new_node(storey, *place.tolist(), 0, 0, 1, 1, 1, 0)
            ops.mass(moved, *ops.nodeMass(centre))
            ops.mass(centre, *[0.0] * 6)
            ops.rigidDiaphragm(3, centre, moved)

    script.assemble = with_moved_masses
    period = script.periods(1)[0]
    script.build()
    ops.wipeAnalysis()
    script.solver("SparseGeneral")
    ops.integrator("Newmark", 0.5, 0.25)
    ops.analysis("Transient")
    ops.rayleigh(building.settings.damping / 100 * 4 * np.pi / period, 0.0, 0.0, 0.0)
    for axis, component in enumerate(ground.T, 1):
        ops.timeSeries("Path", 1 + axis, "-dt", dt, "-values", *component.tolist())
        ops.pattern("UniformExcitation", 1 + axis, axis, "-accel", 1 + axis)
    roof = script.centres[script.STOREYS[-1]]
    moved = [ops.nodeDisp(roof)]
    for _ in range(round(((len(ground) - 1) * dt + free) / step)):
        advance(script, step)
        moved.append(ops.nodeDisp(roof))
    return np.abs(np.array(moved) - moved[0]).max(axis=0)[[0, 1, 5]]
