"""The lightest set of links for the forces of one analysis.

Every section is tried at every length, with each storey's shear held. The links must also yield together, so each band
of overstrength is tried, and the cheapest is taken.
"""

from __future__ import annotations

from collections.abc import Hashable, Iterator, Mapping, Sequence
from itertools import chain, compress
from typing import NamedTuple

import numpy as np

from ..assessment.actions.behaviour import delivered_factors, is_dissipative
from ..assessment.checks.beam_column import value_of
from ..assessment.checks.beams import beam_checks
from ..assessment.checks.links import link_overstrength, link_rotation, moment_from_link, own_link_checks
from ..assessment.checks.tables import Forces, Tables
from ..assessment.evaluation import Evaluation
from ..codes import en1998_1
from ..elements.link import LinkSet, links_of
from ..elements.members import Members
from ..model.check_ids import Rule
from ..model.formula import Array
from ..model.frame import Member
from ..sections import Section
from ..structure.graph import Link

_STEP, _SHORTEST, _LONGEST = 0.05, 0.3, 0.35  # m, m, and a share of the span or of the storey's height
_BAND = 1.19  # the greatest overstrength over the least. The code allows 1.25, and the forces will still move
_STRENGTH_PRICE = 1.5  # kg of braces and columns, for each kN of storey shear that a link delivers
_LONG_PRICE = 0.4  # on the cost of a long link: one that yields in shear is the more reliable
_FAULT_PRICE = 20.0  # times the cost of all the links, for each unit of utilisation above the margin
_ROTATION_PRICES = (1.5, 0.5)  # on a vertical or horizontal link that uses all its rotation: a pushover may ask more
_TILT = 1.13  # the ground storey's overstrength over the least. Else it takes all the sway of the uniform pattern
_FARTHEST = 0.6  # that a link moves in one step, as a log of its strength
_LENGTHS = 18  # that are tried
_MARGIN = 0.97
_IN_PUSHOVER = 1.25  # on a beam's thrust in the mechanism: it collects more while only some links have yielded


class Choice(NamedTuple):
    """What the input leaves open of a link. `like` is the same for those that are to be alike."""

    sections: Sequence[Section]
    length: float | None
    like: Hashable


class Reserve(NamedTuple):
    """The shares of the limits that a link may use."""

    strength: float = 0.95
    sway: float = 0.85  # of its rotation, and of its storey's drift


class _Options(NamedTuple):
    """Ways to change some links of one storey."""

    changes: list[dict[int, Link]]  # by the links' places among the view's
    cost: Array
    fault: Array  # the utilisation above the margin
    overstrength: Array  # [least or greatest, option]
    tilt: float  # the overstrength that this storey should have, over the least of all


def _tried(link: Link, choice: Choice, room: float, within_beam: float) -> list[Link]:
    """A vertical link is at least as long below its beam as it is deep."""
    steps = np.geomspace(_SHORTEST, max(_LONGEST * room, _SHORTEST), _LENGTHS) / _STEP
    every = np.unique((_STEP * steps.round()).round(2)).tolist()
    return [
        link._replace(section=section, length=length)
        for section in choice.sections
        for length in ([choice.length] if choice.length else every)
        if choice.length or length >= min(max(1.2 * section.h, section.h + within_beam), every[-1])
    ]


def _changes(
    now: LinkSet, choices: Mapping[int, Choice], inertia: float, within_beams: Array
) -> Iterator[list[dict[int, Link]]]:
    """For one storey. Its links take one section together, or else those that are alike change alone."""
    alike, akin = dict[Hashable, list[int]](), dict[Hashable, list[int]]()
    for number, choice in choices.items():
        alike.setdefault(choice.like, []).append(number)
        akin.setdefault((now.vertical[number], choice.length, len(choice.sections) > 1 or choice.like), []).append(
            number
        )
    together = [numbers for numbers in akin.values() if numbers not in alike.values()]
    for numbers in (*akin.values(), *(alike.values() if inertia and together else ())):
        longest = max(numbers, key=lambda number: now.lever[number])
        links = _tried(now.links[longest], choices[longest], float(now.lever[longest]), within_beams[numbers].max())
        if inertia:
            grown = LinkSet(now.layout, links, now.braces[[longest] * len(links)]).strength / now.strength[longest]
            links = list(compress(links, np.abs(np.log(grown)) < _FARTHEST)) or links
        shares = {number: float(now.lever[number] / now.lever[longest]) for number in numbers}
        for power in (0, 1) if min(shares.values()) < 1 and not choices[longest].length else (0,):
            yield [
                {
                    number: now.links[number]._replace(section=link.section, length=_rounded(link.length, share**power))
                    for number, share in shares.items()
                }
                for link in links
            ]


def _rounded(length: float, share: float) -> float:
    return length if share == 1 else max(round(_STEP * round(share * length / _STEP), 2), _SHORTEST)


def _stiffer(view: Evaluation, tried: LinkSet, at: Array) -> Array:
    """The stiffness of each link's bay, over that which it has now."""
    now, forces, rigidity = links_of(view.layout), view.demands.links, view.structure.beams.rigidity
    own = now.sway_flexibility(rigidity[now.beams])
    whole = np.maximum(forces["d_r"] / (forces["q"] * forces["V_Ed"] * now.lever / now.height), 1.1 * own)
    beams = np.where(tried.vertical, rigidity[tried.beams], view.layout.elastic_modulus * tried.inertia)
    return whole[at] / (whole[at] - own[at] + tried.sway_flexibility(beams))


def _held_forces(view: Evaluation, tried: LinkSet, at: Array, count: int) -> Forces:
    """`tried` holds the `count` links of a storey for each option in turn. They share its shear by their stiffness."""
    layout, now, held = view.layout, links_of(view.layout), view.demands.links
    forces, storey = {name: each[at] for name, each in held.items()}, layout.graph.storey["brace"][tried.braces[0]]
    shears, stiffer = (held["V_Ed"] * now.lever / now.height)[at[:count]], _stiffer(view, tried, at)
    framed = value_of(view.earthquake.index.inputs["V_tot"])[storey]  # the columns take a part
    sway = np.repeat(1 / (1 + (stiffer.reshape(-1, count) - 1) @ shears / max(shears.sum(), framed)), count)
    for suffix in [name[2:] for name in forces if name.startswith("V_")]:
        at_rest = np.maximum(forces[f"M_{suffix}"] - forces[f"V_{suffix}"] * now.arm[at], 0.0)
        forces[f"V_{suffix}"] = forces[f"V_{suffix}"] * stiffer * sway
        forces[f"M_{suffix}"] = at_rest + forces[f"V_{suffix}"] * tried.arm
    return forces | {"d_r": forces["d_r"] * sway}


def _as_beams(view: Evaluation, tried: LinkSet, at: Array, own: Forces) -> Array:
    """The utilisation of a horizontal link's beam. It bears half of its bay's shear, and what it collects besides."""
    layout, now, held = view.layout, links_of(view.layout), view.demands.links
    beams = Members(layout, [link.section for link in tried.links], [layout.members("beam")[k] for k in tried.beams])
    forces = {name: values[tried.beams] for name, values in view.demands.forces["beam"].items()}
    if is_dissipative(layout):
        hardened, half = delivered_factors(layout)[0, tried.braces], tried.lever / tried.height / 2
        grown = link_overstrength(tried, own).value / link_overstrength(now, held).value[at]
        for name in {"N_Ed", "N_mech"}.intersection(forces):
            each = half * (hardened if name == "N_Ed" else 1.0)
            forces[name] = each * tried.strength + np.maximum(forces[name] - each * now.strength[at], 0.0) * grown
        forces["N_mech"] *= _IN_PUSHOVER
        forces["M_link"] = moment_from_link(tried, held["M_G"][at], hardened)
    forces["M_span"] = np.maximum(
        own["M_Ed"], np.where(forces["M_span"] > 1.01 * held["M_Ed"][at], forces["M_span"], 0)
    )
    tables = beam_checks(beams, forces, beams.places)
    return np.max([table.utilisation / (_MARGIN if table.graded else 1.0) for table in tables], axis=0)


def _utilisation(view: Evaluation, tried: LinkSet, at: Array, forces: Forces, reserve: Reserve) -> Iterator[Array]:
    layout = view.layout
    unnamed = Tables(layout.settings.code, layout.members("beam")[:1] * len(at), True)
    for table in own_link_checks(unnamed, tried, forces):
        share = reserve.sway if table.id == Rule.LINK_ROTATION.id else _MARGIN * reserve.strength
        yield table.utilisation / (share if table.graded else 1.0)
    if not tried.vertical.all():
        yield _as_beams(view, tried, at, forces)
    storeys = layout.graph.storey["brace"][tried.braces]
    index, drift = (table.utilisation[storeys] for table in view.storey_tables[:2])
    yield np.maximum(index, drift) * forces["d_r"] / view.demands.links["d_r"][at] / (reserve.sway + 0.1)


def _options(
    view: Evaluation, numbers: list[int], changes: list[dict[int, Link]], reserve: Reserve, inertia: float
) -> _Options:
    """`numbers` are the places of a storey's links among the view's."""
    now, at = links_of(view.layout), np.tile(numbers, len(changes))
    links = [change.get(number) or now.links[number] for change in changes for number in numbers]
    tried = LinkSet(view.layout, links, now.braces[at])
    forces = _held_forces(view, tried, at, len(numbers))
    used = np.max(list(_utilisation(view, tried, at, forces, reserve)), axis=0)
    mass = np.array([link.section.mass for link in links]) * np.where(tried.vertical, tried.length, tried.span)
    moved = np.abs(np.log(_stiffer(view, tried, at))) + np.abs(np.log(tried.strength / now.strength[at]))
    cost = mass + _STRENGTH_PRICE * tried.strength * tried.lever / tried.height
    ratio, capacity = tried.clear_ratio(forces["h_b"]).value, tried.rotation_capacity(forces["h_b"]).value
    cost *= 1 + np.interp(ratio, (en1998_1.SHORT_LINK, en1998_1.LONG_LINK), (0.0, _LONG_PRICE))
    cost *= 1 + inertia * (moved + 0.1 * (moved > 1e-9))
    cost *= 1 + np.where(tried.vertical, *_ROTATION_PRICES) * link_rotation(tried, forces).value / capacity
    cost, used, each = (v.reshape(len(changes), -1) for v in (cost, used, link_overstrength(tried, forces).value))
    fault = np.clip(used.max(axis=1) - 1, 0.0, 20.0)
    level = view.layout.graph.storey["brace"][tried.braces[0]] / view.layout.storeys
    tilt = float(np.interp(level, (0.0, 0.4), (_TILT, 1.0))) if view.layout.storeys > 2 else 1.0
    return _Options(changes, cost.sum(axis=1), fault + 0.01 * (fault > 0), np.array([each.min(1), each.max(1)]), tilt)


def _cheapest(storeys: Sequence[_Options], together: bool) -> list[int]:
    """If the links must yield `together`, one outside the band is priced as one that fails."""
    floors, whole = np.geomspace(en1998_1.LINK_HARDENING, 40.0, 140)[:, None], sum(s.cost.min() for s in storeys)
    prices = []
    for storey in storeys:
        least, most = storey.overstrength
        outside = np.maximum(floors / least - 1, 0.0) + np.maximum(most / floors / _BAND - 1, 0.0)
        soft = np.maximum(storey.tilt * floors / least - 1, 0.0)
        prices.append(storey.cost + whole * (_FAULT_PRICE * (storey.fault + together * outside) + 2 * together * soft))
    band = int(np.sum([price.min(axis=1) for price in prices], axis=0).argmin())
    return [int(price[band].argmin()) for price in prices]


def sized_links(
    view: Evaluation, choices: Mapping[Member, Choice], reserve: Reserve, inertia: float
) -> dict[Member, Link]:
    """By brace, for every link of the view.

    `inertia` prices a change, since a large one is badly foreseen. Without any, every link is chosen afresh.
    """
    layout, now = view.layout, links_of(view.layout)
    braces, each = [layout.members("brace")[k] for k in now.braces.tolist()], []
    for storey in sorted({brace.storey for brace in braces}):
        own = {number: choices[brace] for number, brace in enumerate(braces) if brace.storey == storey}
        sets = list(_changes(now, own, inertia, now.vertical * view.demands.links["h_b"] / 2))
        apart = not inertia and len({frozenset(changes[0]) for changes in sets}) > 1
        for changes in sets if apart else [[*[{}] * bool(inertia), *chain(*sets)]]:
            each.append(_options(view, list(own), changes, reserve, inertia))
    taken = _cheapest(each, together=is_dissipative(layout) and layout.purpose != "existing")
    changed = {
        number: link for options, k in zip(each, taken, strict=True) for number, link in options.changes[k].items()
    }
    return {brace: changed.get(number, now.links[number]) for number, brace in enumerate(braces)}
