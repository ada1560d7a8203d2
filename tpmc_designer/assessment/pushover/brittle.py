"""Failures that the hinge model does not feel: shear, web panels, beams as struts, and the ends of braces.

Each ends a pushover's capacity.

Stresses are `[point, stress]`, and utilisations `[point, subject]`.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from functools import reduce
from typing import NamedTuple

import numpy as np

from ...analysis.structure import Structure
from ...analysis.thresholds import crossings, largest_beam_moments
from ...codes import en1993_1_1, en1998_1
from ...elements.brace import brace_law
from ...elements.brace_ends import connection_forces, net_sections
from ...model.formula import Array, Calculation, choose
from ...model.frame import Member
from ...text import Term, msg
from ..actions.behaviour import unseen_strength
from ..actions.internal_forces import beam_shear, beam_thrust, column_shear
from ..checks.beam_column import BeamColumn, bending_class, shear_resistance
from ..checks.beams import struts
from ..checks.brace_ends import hardened_strength
from ..checks.panels import at_joints, panel_joints, panel_resistance, panel_shears
from .stability import NEGLIGIBLE_COMPRESSION

SMALL_THRUST = 0.05  # of the squash load: it takes nothing from a beam's plastic moment (EN 1993-1-1 6.2.9.1(4))
_BETWEEN = np.linspace(0, 1, 17)
_SHEAR_PLACES = np.array([[0, 1, 0.5, 0.5], [0, 1, 0, 1]])  # along a beam, and whether in its right half
_MOST_VALUES = 100_000  # of the stresses within steps, taken at once


class Failure(Term):
    """Each is also a `Mechanism` of the risk index, by the same name."""

    SHEAR = msg("fails in shear")
    PANEL = msg("fails in the web panel at its head")
    STRUT = msg("fails under axial force and bending")
    DIAGONAL = msg("buckles under its link")
    NET_SECTION = msg("ruptures at its net section")
    CONNECTION = msg("fails at its connection")


class Failing(NamedTuple):
    displacement: float
    member: Member
    failure: Failure


def as_built(roof: Array, stresses: Array, confidence: float) -> Iterator[tuple[Array, Array]]:
    """A pushover's path, and that of a frame whose strength the confidence factor CF has not lowered.

    That frame yields CF times later, and its forces are CF times higher. Brittle parts must bear them.
    """
    yield roof, stresses
    if confidence > 1:
        yield confidence * roof, stresses[0] + confidence * (stresses - stresses[0])


def beam_shears(structure: Structure, stresses: Array) -> Array:
    """The largest magnitude along each beam: at an end, or beside the midspan where diagonals meet."""
    places = _SHEAR_PLACES if len(structure.topology.apex_beams) else _SHEAR_PLACES[:, :2]
    position, right_half = places.reshape(2, -1, *[1] * stresses.ndim)
    return np.abs(beam_shear(structure, stresses, structure.layout.loads.seismic.beams, position, right_half)).max(
        axis=0
    )


def _thrusts(structure: Structure, stresses: Array) -> tuple[Array, Array]:
    halves = beam_thrust(structure.layout, stresses)
    left, right = halves[..., 0], halves[..., 1]
    return np.maximum(np.abs(left), np.abs(right)), np.maximum(np.maximum(left, right), 0.0)


def _strut_moment(structure: Structure, stresses: Array) -> Array:
    return np.minimum(largest_beam_moments(structure, stresses), structure.beams.plastic_moment)


def strut_forces(structure: Structure, stresses: Array) -> tuple[Array, Array, Array]:
    """Each beam's largest axial force, its largest compression, and its largest moment."""
    return *_thrusts(structure, stresses), _strut_moment(structure, stresses)


def diagonal_forces(structure: Structure, stresses: Array) -> tuple[Array, Array]:
    """In each brace: the larger tension of its diagonals, and the larger force of either sign."""
    both = stresses[:, np.array([structure.topology.rising, structure.topology.falling])]
    return both.max(axis=1, initial=0.0), np.abs(both).max(axis=1)


def carries_thrust(structure: Structure, axial: Array) -> Array:
    """Where a beam's axial force counts. The model's hinges already hold any other beam to its plastic moment."""
    return struts(structure.layout) | (axial > SMALL_THRUST * structure.beams.squash_load)


def strut_utilisation(structure: Structure, axial: Array, compression: Array, moment: Array) -> Calculation:
    """The model's beams hinge whatever their axial force, so here it is seen that they can bear both.

    An RBS counts with the area at its cut.
    A beam that can hinge is checked for buckling with its moment only where the compression is large. One of class 3
    in bending has its own limit at first yield, so a small force does not end its capacity a second time.
    """
    beams = structure.beams
    can_hinge = beams.moment_joints | structure.layout.graph.apex_beams
    loaded = BeamColumn(beams, compression, moment)
    small = axial <= SMALL_THRUST * beams.squash_load
    plastic = loaded.plastic | (can_hinge & small & (bending_class(beams) > 2))
    modulus = np.where(plastic, beams.plastic_modulus, beams.elastic_modulus)
    given = loaded.given | {"N_Ed": axial, "a": plastic * beams.web_share, "W_y": modulus}
    if beams.cut.any():
        lost = 2 * beams.cut * structure.layout.settings.flange_cut * beams.b * beams.tf * beams.fd
        given["N_pl_Rd"] = loaded.given["N_pl_Rd"].value - lost
    section = en1993_1_1.axial_force_with_bending(**given)
    large = np.maximum(
        NEGLIGIBLE_COMPRESSION * beams.euler_load,
        beams.moment_joints * en1998_1.HINGE_AXIAL_RATIO * beams.buckling("y")[1].value,
    )
    buckling = BeamColumn(beams, compression, moment * (~can_hinge | (compression > large))).as_strut()
    return choose(section.value > buckling.value, section, buckling)


def first_beyond(roof: Array, stresses: Array, used: Callable[[Array], Array]) -> Array:
    """For each subject, the roof sway at which its utilisation passes 1. It need not be straight within a step."""
    beyond = used(stresses) > 1
    at = np.full(beyond.shape[1], np.inf)
    if not beyond.any():
        return at
    after = np.where(beyond.any(axis=0), beyond.argmax(axis=0), -1)
    points = np.unique(after[after >= 0])
    at_once = max(_MOST_VALUES // (len(_BETWEEN) * stresses.shape[1]), 1)
    for some in (points[k : k + at_once] for k in range(0, len(points), at_once)):
        start = stresses[np.maximum(some - 1, 0)]
        steps = start + _BETWEEN[:, None, None] * (stresses[some] - start)
        within = used(steps.reshape(-1, stresses.shape[1])).reshape(len(_BETWEEN), len(some), -1)
        step, subject = np.nonzero(some[:, None] == after)
        last, first = roof[some[step]], roof[np.maximum(some[step] - 1, 0)]
        found = crossings(first + _BETWEEN[:, None] * (last - first), within[:, step, subject] - 1)
        at[subject] = np.minimum(found, last)
    return at


def criteria(structure: Structure) -> Iterator[tuple[Failure, Sequence[Member], Callable[[Array], Array]]]:
    """A section that lacks the data for a check sets no limit by it."""
    layout, frame, beams, columns = structure.layout, structure.frame, structure.beams, structure.columns
    known_beams, known_columns = (
        np.array([not section.unknown & {"dimensions", "wpl"} for section in members.sections])
        for members in (beams, columns)
    )

    def in_beams(stresses: Array) -> Array:
        return known_beams * beam_shears(structure, stresses) / shear_resistance(beams).value

    def in_columns(stresses: Array) -> Array:
        return known_columns * np.abs(column_shear(layout, stresses)) / shear_resistance(columns).value

    def as_struts(stresses: Array) -> Array:
        axial, compression = _thrusts(structure, stresses)
        counts = known_beams & carries_thrust(structure, axial)
        if not counts.any():
            return np.zeros(counts.shape)
        return counts * strut_utilisation(structure, axial, compression, _strut_moment(structure, stresses)).value

    def in_panels(stresses: Array) -> Array:
        known = at_joints(layout, known_columns) & known_beams.all()
        return known * panel_shears(frame, stresses) / panel_resistance(frame).value

    yield Failure.SHEAR, beams.places, in_beams
    yield Failure.SHEAR, columns.places, in_columns
    yield Failure.STRUT, beams.places, as_struts
    if layout.graph.has_moment_joints:
        yield Failure.PANEL, [Member("column", *joint) for joint in panel_joints(layout)], in_panels
    braces = structure.braces
    if layout.graph.links:
        under_links = layout.graph.linked / brace_law(braces).buckling_force
        yield Failure.DIAGONAL, braces.places, lambda stresses: under_links * diagonal_forces(structure, stresses)[1]
    if net := net_sections(braces):
        share = net.has / net.resistance.value
        yield Failure.NET_SECTION, braces.places, lambda stresses: share * diagonal_forces(structure, stresses)[0]
    if np.isfinite(entered := connection_forces(braces)).any():
        yield Failure.CONNECTION, braces.places, lambda stresses: diagonal_forces(structure, stresses)[1] / entered


def possible_failures(structure: Structure) -> set[Failure]:
    return {failure for failure, members, _ in criteria(structure) if len(members)}


def brittle_failures(structure: Structure, roof: Array, stresses: Array) -> Iterator[Failing]:
    """All that are met along a pushover. A brace's connection must also bear the brace's overstrength."""
    paths = list(as_built(roof, stresses, unseen_strength(structure.frame)))
    for failure, members, used in criteria(structure):
        own = paths
        if failure is Failure.CONNECTION:
            own = [*paths[1:], *as_built(roof, stresses, hardened_strength(structure.layout))]
        at = reduce(np.minimum, (first_beyond(*path, used) for path in own)).tolist()
        yield from (Failing(sway, member, failure) for sway, member in zip(at, members, strict=True) if sway < np.inf)
