"""Whether each of the user's own sections is a shape that can exist."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from math import pi, sqrt

from ..errors import Problem
from ..model.job import Job
from ..model.project import DESIGN_BRACE, OwnSection
from ..model.schedule import NO_MEMBER
from ..sections import canonical
from ..sections.catalogue import is_reserved
from ..sections.own import CM2, CM3, CM4, missing_dimensions, outer_corner
from ..text import listed, msg, sentences

Fault = tuple[str, str, str]  # the column, what was found, and the correction

_FAR = 4.0  # a given property this many times the computed one, or as many times less, is a slip of unit
_NEAR = 0.1  # beyond this share, the engineer is told of the difference
_ROUNDING = 1.01
_LACKS = {"dimensions": msg("full dimensions"), "iz": "Iz", "wpl": "Wpl"}


def section_problems(project: Job) -> Iterator[Problem]:
    seen = {DESIGN_BRACE}
    for row, own in enumerate(project.sections, 1):
        faults = list(_lacking(own)) or list(_dimensions(own)) or list(_properties(own)) or list(_stand_in(own))
        if is_reserved(own.name) or canonical(own.name) in seen:
            faults.append(
                (
                    "Name",
                    msg("The name '{name}' is already taken.", name=own.name),
                    msg("Give your shape a name of its own."),
                )
            )
        seen.add(canonical(own.name))
        yield from (Problem(found, mend, "Sections", row=row, column=column) for column, found, mend in faults)


def _missing(own: OwnSection) -> list[str]:
    return missing_dimensions(own.shape, own.h, own.b, own.tw, own.tf)


def _lacking(own: OwnSection) -> Iterator[Fault]:
    missing = _missing(own)
    if missing and not (own.area and own.iy):
        begun = own.area or own.iy
        column = ("Iy" if own.area else "A") if begun else missing[0]
        found = msg("'{name}' has neither all its dimensions nor both A and Iy.", name=own.name)
        hollow = msg("If it is hollow, give its Shape.") if own.shape == "I" and not begun else ""
        yield column, found, sentences(msg("Enter {missing}; or else A and Iy.", missing=", ".join(missing)), hollow)


def _dimensions(own: OwnSection) -> Iterator[Fault]:
    check, wall = msg("Check the dimensions."), own.tw or own.tf or 0.0
    if own.shape == "I":
        least = [
            ("h", own.h, 2 * ((own.tf or 0) + own.r), "2 (tf + r)"),
            ("b", own.b, (own.tw or 0) + 2 * own.r, "tw + 2 r"),
        ]
        if own.cold_formed:
            yield (
                "Cold-formed",
                msg("Cold-formed open sections are not supported."),
                msg("It applies only to a CHS or an RHS."),
            )
    else:
        corner = max(wall, outer_corner(wall, own.r, own.cold_formed)) if own.shape == "RHS" else wall
        words = msg("its two corners") if own.shape == "RHS" else "2 tw"
        least = [("h", own.h, 2 * corner, words), ("b", own.b, 2 * corner, words)]
        if own.tw and own.tf and own.tw != own.tf:
            mend = msg("Give its one wall under tw. Welded boxes with unequal plates are not supported.")
            yield "tf", msg("A hollow section has tw {tw:g} mm, but tf {tf:g} mm.", tw=own.tw, tf=own.tf), mend
        if own.shape == "CHS" and own.h and own.b and own.h != own.b:
            yield (
                "b",
                msg("A CHS has h {h:g} mm, but b {b:g} mm.", h=own.h, b=own.b),
                msg("Give its diameter under h, and leave b empty."),
            )
    for column, size, needed, limit in least:
        if size and size <= needed:
            yield (
                column,
                msg(
                    "{column} is {size:g} mm, no more than {limit} = {needed:g} mm.",
                    column=column,
                    size=size,
                    limit=limit,
                    needed=needed,
                ),
                check,
            )


def _given_and_computed(own: OwnSection) -> list[tuple[str, str, float, float]]:
    """Column, unit, and both values of each property that the dimensions also give."""
    if _missing(own):
        return []
    bare = replace(own, area=None, iy=None, iz=None, wpl=None).section()
    pairs = (
        ("A", "cm2", own.area, bare.area / CM2), ("Iy", "cm4", own.iy, bare.iy / CM4),
        ("Iz", "cm4", own.iz, bare.iz / CM4), ("Wpl", "cm3", own.wpl, bare.wpl_y / CM3),
    )  # fmt: skip
    return [(column, unit, given, computed) for column, unit, given, computed in pairs if given]


def _properties(own: OwnSection) -> Iterator[Fault]:
    units = msg("Check the values and their units: cm2, cm3 and cm4, unless the header names another.")
    for column, unit, given, computed in _given_and_computed(own):
        if not 1 / _FAR < given / computed < _FAR:
            yield (
                column,
                msg(
                    "{column} is {given:.10g} {unit}, but the dimensions give {computed:.1f} {unit}.",
                    column=column,
                    given=given,
                    unit=unit,
                    computed=computed,
                ),
                units,
            )
    if not (_missing(own) and own.area and own.iy):
        return
    area, iy = own.area, own.iy
    if not area**2 / (4 * pi) < iy < area * 150**2:  # a solid round bar, and a depth of 3 m
        yield (
            "Iy",
            msg("No structural section has A = {area:.10g} cm2 with Iy = {iy:.10g} cm4.", area=area, iy=iy),
            units,
        )
    elif own.h and iy > _ROUNDING * area * (own.h / 20) ** 2:
        yield (
            "Iy",
            msg(
                "Iy is {iy:.10g} cm4, more than {area:.10g} cm2 can give in a depth of {h:g} mm.",
                iy=iy,
                area=area,
                h=own.h,
            ),
            units,
        )
    elif own.wpl and not 1 / _FAR < own.wpl / sqrt(area * iy) <= _ROUNDING:
        yield (
            "Wpl",
            msg(
                "Wpl is {wpl:.10g} cm3, but this A and Iy give about {usual:.0f} cm3.",
                wpl=own.wpl,
                usual=0.95 * sqrt(area * iy),
            ),
            units,
        )
    if own.shape == "I" and own.iz and own.iz > iy:
        mend = msg("Iy is about the strong axis. For a column on its weak axis, use the Lines sheet.")
        yield "Iz", msg("Iz is {iz:.10g} cm4, more than Iy.", iz=own.iz), mend


def _stand_in(own: OwnSection) -> Iterator[Fault]:
    """What is given of the dimensions must fit those that the properties imply."""
    s = own.section()
    if min(s.h - 2 * (s.tf + s.r * (s.shape == "I")), s.b - 2 * s.tw, s.iz, s.wpl_z, s.it) <= 0 and _missing(own):
        yield (
            "A",
            msg("No {shape} shape has all the values given for '{name}'.", shape=own.shape, name=own.name),
            msg("Check them and their units."),
        )


def doubts(project: Job) -> Iterator[str]:
    lacking: dict[frozenset[str], list[str]] = {}
    for own in project.sections:
        if canonical(own.name) == canonical(NO_MEMBER):
            yield msg(
                "Your own section is named '{name}', so a cell that holds none is a member with that section. To "
                "leave members out, give the section another name.",
                name=own.name,
            )
        if unknown := own.section().unknown:
            lacking.setdefault(unknown, []).append(own.name)
        for column, unit, given, computed in _given_and_computed(own):
            if abs(given / computed - 1) > _NEAR:
                yield msg(
                    "{name}: {column} of {given:.10g} {unit} is used; its dimensions give {computed:.1f}.",
                    name=own.name,
                    column=column,
                    given=given,
                    unit=unit,
                    computed=computed,
                )
    for unknown, names in lacking.items():
        stand_in = msg(
            "Given with no {absent}: {names}. A stand-in shape of ordinary proportions, with the same A and Iy, "
            "supplies the rest to the analysis.",
            absent=listed((words for key, words in _LACKS.items() if key in unknown), either=True),
            names=", ".join(names),
        )
        strength = msg("Strengths and capacity curves are then only estimates.") if "wpl" in unknown else ""
        yield sentences(stand_in, strength)
    if unsaid := [own.name for own in project.sections if own.shape != "I" and own.cold_formed is None]:
        yield msg(
            "Taken as hot-finished: {names}. Cold-formed tubes buckle sooner: fill in Cold-formed.",
            names=", ".join(unsaid),
        )
