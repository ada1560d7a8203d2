"""Joints and bases that have a resistance of their own, in words. Each is known by the site at its member's end."""

from __future__ import annotations

from collections.abc import Collection, Iterator

from ...elements.sites import Site
from ...structure.names import Named
from ...text import listed, msg, plural
from .wording import members_named


def joints_named(sites: Collection[Site]) -> Iterator[str]:
    """`the bases of lines 1 and 5`, then `the left joint of the beam of storey 1, bay 2`, and so on."""
    places = sorted(site.member.place for site in sites if site.is_base)
    if labels := [place.label for place in places if isinstance(place, Named)]:
        yield plural("the base of {columns}", "the bases of {columns}", len(labels), columns=listed(labels))
    elif lines := [place + 1 for place in places]:
        yield plural("the base of line {lines}", "the bases of lines {lines}", len(lines), lines=listed(lines))
    left, right = ({site.member for site in sites if site.end == end} for end in ("left", "right"))
    if beams := left & right:
        yield msg("both joints of {beams}", beams=members_named(beams))
    if beams := left - right:
        yield plural("the left joint of {beams}", "the left joints of {beams}", len(beams), beams=members_named(beams))
    if beams := right - left:
        named = members_named(beams)
        yield plural("the right joint of {beams}", "the right joints of {beams}", len(beams), beams=named)


def joint_named(site: Site) -> str:
    return next(joints_named([site]))
