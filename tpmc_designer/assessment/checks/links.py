"""The checks of the links of eccentric braces, and how they are to be stiffened. A link is named by its beam."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from ...analysis.structure import Structure
from ...codes import en1998_1
from ...elements.link import LinkSet, link_moments, link_shears, links_of
from ...elements.members import members_of
from ...model.check_ids import Rule
from ...model.checks import CheckTable
from ...model.formula import Array, Calculation, choose
from ...model.frame import Frame, Layout, Member
from ...sections import Section
from ..actions.behaviour import is_dissipative, material_overstrength, yielding_class
from ..actions.earthquake import DesignEarthquake
from ..actions.effects import Effects
from .beam_column import shear_resistance
from .tables import EARTHQUAKE, Forces, Tables, situations

_LEAST_EFFECT = 1e-9
_THINNEST_STIFFENER = 0.01  # m
_PANEL_SHARE = 0.9  # of the shear resistance (EN 1993-1-8 6.2.6.1)


def link_envelope(structure: Structure, stresses: Array) -> Forces:
    """The largest shear and moment over some states, `[case, stress]`."""
    t = structure.topology
    return {"V": np.abs(link_shears(t, stresses)).max(axis=0), "M": link_moments(t, stresses).max(axis=0)}


def seismic_link_forces(
    structure: Structure, at_rest: Effects, seismic: Effects, swayed: Array, earthquake: DesignEarthquake
) -> Forces:
    """`at_rest` and `seismic` are magnitudes, and `swayed` the stresses of both together in each sense.

    The drift is that of the storey, or else what the link's own shear gives its bay, which can be more under twist.
    A horizontal link carries the thrust of its beam's more loaded half, less what the diagonal there takes away.
    """
    t, links, braces = structure.topology, links_of(structure.layout), structure.braces
    own, q = link_envelope(structure, swayed), earthquake.behaviour_factor
    halves = seismic.beam_halves.reshape(-1, 2)[links.beams]
    delivered = (seismic.stresses[t.rising] + seismic.stresses[t.falling])[links.braces] * t.brace_cosine[links.braces]
    collected = halves.max(axis=1) - np.minimum(halves.sum(axis=1), delivered) / 2
    propping = at_rest.stresses[t.rising[links.braces]] * t.brace_cosine[links.braces]
    diagonals = 2 * (links.diagonal_share * links.height / links.lever) ** 2 / braces.axial_stiffness[links.braces]
    bay = (
        own["V"]
        * links.lever
        / links.height
        * (links.sway_flexibility(structure.beams.rigidity[links.beams]) + diagonals)
    )
    storey = earthquake.index.inputs["d_r"].value[structure.graph.storey["brace"][links.braces]]
    framed = structure.graph.moment_beams[links.beams]
    return {
        "V_Ed": np.maximum(own["V"], _LEAST_EFFECT),
        "M_Ed": np.maximum(own["M"], _LEAST_EFFECT),
        "M_G": link_moments(t, at_rest.stresses[None])[0] * ~links.vertical,
        "N_Ed": (collected + propping) * ~links.vertical,
        "d_r": np.where(framed, storey, np.maximum(storey, q * bay)),
        "q": np.full(len(links), q),
        "h_b": structure.beams.h[links.beams],
    }


def link_overstrength(links: LinkSet, forces: Forces) -> Calculation:
    given = links.symbols | forces
    return choose(links.is_short, en1998_1.short_link_overstrength(**given), en1998_1.long_link_overstrength(**given))


def moment_from_link(links: LinkSet, at_rest: Array, hardened: Array | float) -> Array:
    """In the beam beside a yielding link. A vertical one has `hardened`; a horizontal one shares the beam's section."""
    half = links.strength * links.length / 2
    return np.where(links.vertical, at_rest + hardened * half, np.minimum(at_rest + half, links.moment))


def link_rotation(links: LinkSet, forces: Forces) -> Calculation:
    turns = links.lever / links.clear_length(forces["h_b"])
    return en1998_1.link_rotation(k_l=turns, h_s=links.height, d_r=forces["d_r"], q=forces["q"])


def own_link_checks(table: Tables, links: LinkSet, forces: Forces) -> Iterator[CheckTable]:
    """Those that need only a link's own section, length and forces."""
    given, clause = links.symbols, "EN 1998-1 6.8.2(4)"
    for situation in (*situations(forces, "V"), EARTHQUAKE):
        suffix, case, group = situation.suffix or "Ed", situation.case, situation.group
        yield table(Rule.LINK_SHEAR.under(case), clause, forces[f"V_{suffix}"], given["V_l"], "kN", group=group)
        yield table(Rule.LINK_BENDING.under(case), clause, forces[f"M_{suffix}"], given["M_l"], "kNm", group=group)
    if not links.vertical.all():
        limit = en1998_1.link_axial_limit(**given)
        yield table(Rule.LINK_AXIAL_FORCE.id, clause, forces["N_Ed"], limit, "kN", ~links.vertical)
    allowed = min(yielding_class(links.layout), 2)
    yield table(Rule.LINK_CLASS.id, "EN 1998-1 Table 6.3", 1.0 * links.section_class, allowed, graded=False)
    if is_dissipative(links.layout):
        rotation, capacity = link_rotation(links, forces), links.rotation_capacity(forces["h_b"])
        yield table(Rule.LINK_ROTATION.id, rotation.formula.clause, rotation, capacity, "rad")


def _beams_of(layout: Layout) -> list[Member]:
    return [layout.members("beam")[beam] for beam in layout.graph.link_beams.tolist()]


def link_checks(layout: Layout, forces: Forces) -> Iterator[CheckTable]:
    links, table = links_of(layout), Tables(layout.settings.code, _beams_of(layout))
    yield from own_link_checks(table, links, forces)
    if is_dissipative(layout):
        each = link_overstrength(links, forces)
        limit = en1998_1.overstrength_limit(Omega_min=each.value.min())
        yield table(Rule.LINK_OVERSTRENGTH_UNIFORMITY.id, "EN 1998-1 6.8.2(7)", each, limit, graded=False)


class LinkDetail(NamedTuple):
    """Lengths are in m, and forces in kN."""

    beam: Member
    vertical: bool
    section: Section
    length: float
    ratio: float  # `link_length_ratio`
    shear: float  # Vl
    moment: float  # Ml
    rotation: float  # at the design drift
    rotation_capacity: float
    overstrength: float
    end_thickness: float  # of the pair of stiffeners at each end
    thickness: float  # of those between
    spacing: float | None  # of those between; None in a long link
    from_ends: float | None  # of one more at each end that hinges; None in a short link
    sides: int  # of the web that those between stand on
    restraint: float  # sideways, on each flange at each end
    joint_moment: float | None  # that a vertical link delivers at its beam's flange; None for a horizontal one
    joint_shear: float | None
    panel_shear: float | None  # in the beam's web between the link's flanges
    panel_resistance: float | None  # of that web with no doubler plate


def _at_the_beam(frame: Frame) -> Array:
    """The last four of `LinkDetail`. The web panel gets no relief from the beam's own shear."""
    layout, links, beams = frame.layout, links_of(frame.layout), members_of(frame, "beam")
    depth, gamma = beams.h[links.beams], material_overstrength(layout, "brace")
    hardened = en1998_1.LINK_HARDENING * links.confidence * links.built_strength(depth)
    shear = en1998_1.connection_action(gamma_ov=gamma, R_fy=hardened).value
    moment, web = shear * links.clear_length(depth), _PANEL_SHARE * shear_resistance(beams).value[links.beams]
    return np.where(links.vertical, [moment, shear, moment / (links.h - links.tf), web], np.array(None))


def link_details(frame: Frame, forces: Forces) -> tuple[LinkDetail, ...]:
    """EN 1998-1 6.8.2(11) to (14). The spacing is for the whole rotation capacity, which the verdict counts on."""
    if not (links := links_of(layout := frame.layout)):
        return ()
    capacity, least = links.rotation_capacity(forces["h_b"]).value, _THINNEST_STIFFENER
    ratio = links.clear_ratio(forces["h_b"]).value
    webs = np.interp(capacity, (en1998_1.LONG_LINK_ROTATION, en1998_1.SHORT_LINK_ROTATION), (52.0, 30.0))
    spacing = np.where(ratio < en1998_1.LONG_LINK, webs * links.tw - links.h / 5, np.array(None))
    figures = (
        links.length, ratio, links.shear, links.moment, link_rotation(links, forces).value, capacity,
        link_overstrength(links, forces).value, np.maximum(0.75 * links.tw, least), np.maximum(links.tw, least),
        spacing, np.where(ratio <= en1998_1.SHORT_LINK, np.array(None), 1.5 * links.b),
        1 + (links.h >= en1998_1.DEEPEST_WITH_ONE_STIFFENER),
        en1998_1.LINK_RESTRAINT_SHARE * links.fy * links.b * links.tf, *_at_the_beam(frame),
    )  # fmt: skip
    rows = zip(_beams_of(layout), links.links, *(each.tolist() for each in figures), strict=True)
    return tuple(LinkDetail(beam, link.vertical, link.section, *rest) for beam, link, *rest in rows)
