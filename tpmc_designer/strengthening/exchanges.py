"""The ways to make a scheme lighter. The search grows each of them again, if it no longer reaches the target."""

from __future__ import annotations

from collections.abc import Collection, Hashable, Iterator, Sequence
from itertools import product
from typing import NamedTuple

from ..model.added import Addition
from .schemes import Schemes, Wishes
from .stock import Measure, Scheme

_SHRUNK = 0.7, 0.85  # shares of their area that all the braces keep


class Exchange(NamedTuple):
    name: Hashable  # the same from one scheme to the next
    scheme: Scheme
    held: Collection[Measure] = ()  # they may not grow again


def _held(name: Hashable, schemes: Schemes, scheme: Scheme, wishes: Wishes) -> Exchange:
    held = [each for measure in wishes for each in schemes.alike(measure)]
    return Exchange(name, schemes.lowered(scheme, wishes), held)


def of_the_whole(schemes: Schemes, scheme: Scheme) -> Iterator[Exchange]:
    """Early faults ask for plates that later braces make idle; and braces that grow together overshoot together."""
    stock, welded = schemes.stock, [measure for measure in scheme if measure.what is not Addition.MEMBER]
    if not (braces := [measure for measure in scheme if measure.pattern]):
        return
    plates = [measure for measure in welded if measure.what is Addition.PLATES]
    for name, some in (("welded", welded), ("plates", plates)):
        if some:
            yield Exchange(name, schemes.lowered(scheme, dict.fromkeys(some, 0)))
    for share in _SHRUNK:
        smaller = {m: stock.with_area(m, share * stock.area(m, scheme[m])) for m in braces}
        yield Exchange(share, schemes.lowered(scheme, smaller))
    if plates:
        yield _held("plates_held", schemes, scheme, dict.fromkeys(plates, 0))


def of_one(schemes: Schemes, scheme: Scheme, needed: Collection[Measure]) -> list[Exchange]:
    """A measure is taken away or made smaller, the greatest saving first. Those that are `needed` stay."""
    found: list[Exchange] = []
    for measure in schemes.groups(scheme):
        number = scheme[measure]
        smaller = {number - 1, *((0, number // 2) if number > 2 else (0,))} - ({0} if measure in needed else set())
        found += (_held((measure, number - each), schemes, scheme, {measure: each}) for each in sorted(smaller))
    return sorted(found, key=lambda exchange: schemes.stock.mass(exchange.scheme))


def of_two(schemes: Schemes, lighter: Sequence[Exchange], growable: Sequence[Measure]) -> Iterator[Exchange]:
    """Each lighter scheme, with another measure a size larger."""
    for other, (name, scheme, held) in product(growable, lighter):
        if other not in held and (number := scheme.get(other, 0)) < len(schemes.stock.sizes(other)):
            yield Exchange((name, other), schemes.raised(scheme, {other: number + 1}), held)
