"""The bays in which new braces are tried. A *layout* is some bays along one axis, with one pattern."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import combinations, islice, permutations
from typing import NamedTuple

import numpy as np

from ..building.evaluation import BuildingEvaluation
from ..model.added import Addition
from ..model.strengthening import Key, Means, allowed_bays, free_places
from ..structure.names import KINDS
from ..structure.patterns import INVERTED_V, RESTRAINED, RISING, Pattern, X
from .stock import Measure, Stock
from .trials import AnyEvaluation, key_in

PATTERNS = {Means.BRACES: (X, INVERTED_V), Means.RESTRAINED: (RESTRAINED[RISING], RESTRAINED[INVERTED_V])}
_ECCENTRIC = 0.05  # of the plan's width, between the centres of stiffness and of mass
_MOST_OF_A_COUNT = 6  # layouts of a frame with the same number of bays
Image = dict[Key, Key]


class Layout(NamedTuple):
    bays: tuple[Key, ...] = ()  # each as its brace of the ground storey
    pattern: Pattern | None = None


def mirror_images(evaluation: AnyEvaluation) -> list[Image]:
    """For each symmetry of a structure: the image of every member, and of every place for a brace."""
    key_of = key_in(evaluation)
    if isinstance(evaluation, BuildingEvaluation):
        members, each = evaluation.layout.framing.members, [symmetry.images for symmetry in evaluation.symmetries]
    else:
        graph = evaluation.layout.graph
        members, each = graph.members, [graph.mirror] if graph.mirror and evaluation.frame.symmetric else []
    found = []
    for images in each:
        pairs = ((kind, number, image) for kind in KINDS for number, image in enumerate(images[kind].tolist()))
        image = {key_of(members[kind][number]): key_of(members[kind][other]) for kind, number, other in pairs}
        beams = (pair for pair in image.items() if pair[0].kind == "beam")
        found.append(image | {key._replace(kind="brace"): other._replace(kind="brace") for key, other in beams})
    return found


def _spare_compression(evaluation: AnyEvaluation) -> dict[Key, float]:
    """kN that each column could take beyond gravity, before it buckles."""
    whole = isinstance(evaluation, BuildingEvaluation)
    columns = evaluation.steelwork.columns[0] if whole else evaluation.structure.columns  # type: ignore[union-attr]
    spare = columns.buckling_load - evaluation.loaded.stresses[evaluation.structure.topology.axial]
    return dict(zip(map(key_in(evaluation), columns.places), spare.tolist(), strict=True))


class Layouts:
    """From the structure as it stands."""

    def __init__(self, stock: Stock, evaluation: AnyEvaluation) -> None:
        self.stock, self.geometry, self.images = stock, stock.geometry, mirror_images(evaluation)
        self.spare, self.flexible_side = _spare_compression(evaluation), [0, 0]
        self.patterns = [pattern for means, each in PATTERNS.items() if means in stock.means for pattern in each]
        bays = allowed_bays(stock.job) if self.patterns else []
        self.bays = sorted(bays, key=self._rank)
        if isinstance(evaluation, BuildingEvaluation):
            widths = np.ptp(evaluation.layout.bounds[0], axis=-1)
            offsets = evaluation.earthquake.regularity.eccentricity.mean(axis=0) / widths
            self.flexible_side = [-int(np.sign(each)) * (abs(each) > _ECCENTRIC) for each in offsets[::-1].tolist()]

    def measures(self, layout: Layout) -> list[Measure]:
        """Its braces, in each bay as far up as a shape serves."""
        found = []
        for bay in layout.bays:
            for key in free_places(self.stock.job, bay):
                if not self.stock.sizes(measure := Measure(key, Addition.MEMBER, layout.pattern)):
                    break
                found.append(measure)
        return found

    def opposite_braces(self, layout: Layout) -> Iterator[tuple[Key, Key]]:
        """Each brace with its like in the same span of another line, where the building has no flexible side.

        The two share the storey's shear, so a difference between them would save little and only add a size.
        """
        geometry, alike = self.geometry, dict[tuple[object, ...], list[Key]]()
        for measure in self.measures(layout) if len(geometry.axes) > 1 else ():
            key, axis = measure.key, geometry.axis(measure.key)
            if not self.flexible_side[axis]:
                span = geometry.point(key)[axis], geometry.width(key)
                alike.setdefault((key.storey, span, self.stock.sizes(measure)), []).append(key)
        for pair in (keys for keys in alike.values() if len(keys) == 2):
            yield from permutations(pair, 2)

    def _rank(self, bay: Key) -> tuple[float, ...]:
        """The best first: it can be braced to the roof, its columns bear most overturning, and it is in the middle."""
        geometry, axis = self.geometry, self.geometry.axis(bay)
        beside = [key for key in geometry.entries if key.kind == "brace" and not key.storey]
        shares = sum(column in geometry.columns(key) for key in beside for column in geometry.columns(bay))
        moment = geometry.width(bay) * min(self.spare[column] for column in geometry.columns(bay))
        along = [geometry.point(key)[axis] for key in self.spare]
        aside = abs(geometry.point(bay)[axis] + (geometry.width(bay) - min(along) - max(along)) / 2)
        return -len(free_places(self.stock.job, bay)), shares, -round(moment, 1), round(aside, 6)

    def _of_a_frame(self) -> Iterator[list[tuple[Key, ...]]]:
        for count in range(1, len(self.bays) + 1):
            seen: set[frozenset[Key]] = set()
            distinct = []
            for bays in islice(combinations(self.bays, count), 4 * _MOST_OF_A_COUNT):
                if frozenset(bays) not in seen:
                    distinct.append(bays)
                    seen.update(frozenset(image[bay] for bay in bays) for image in self.images)
            yield distinct[:_MOST_OF_A_COUNT]

    def _next_bay(self, bays: Sequence[Key], taken: Sequence[Key], side: int) -> Key:
        """On the outermost line of that side. A mirror image of one that is taken comes first, and a neighbour last."""
        geometry, axis = self.geometry, self.geometry.axis(bays[0])
        used = {column for bay in taken for column in geometry.columns(bay)}
        mirrored = {image[bay] for bay in taken for image in self.images}

        def rank(bay: Key) -> tuple[float, bool, bool]:
            return -side * geometry.offset(bay, axis), bay not in mirrored, not used.isdisjoint(geometry.columns(bay))

        return min((bay for bay in bays if bay not in taken), key=rank)

    def _of_a_building(self, axis: int) -> Iterator[list[tuple[Key, ...]]]:
        """Pairs on the two outermost lines, where they hold the twist best; or more on the flexible side."""
        bays, side = [bay for bay in self.bays if self.geometry.axis(bay) == axis], self.flexible_side[axis]
        taken: list[Key] = []
        while len(taken) < len(bays):
            each = []
            for towards in (side or 1, -(side or 1)):
                if len(taken) < len(bays):
                    taken.append(self._next_bay(bays, taken, towards))
                    each.append(tuple(taken))
            yield each if side else each[-1:]

    def rounds(self, axis: int) -> Iterator[list[Layout]]:
        """With more bays in each round."""
        for each in self._of_a_building(axis) if len(self.geometry.axes) > 1 else self._of_a_frame():
            layouts = (Layout(bays, pattern) for bays in each for pattern in self.patterns)
            yield [layout for layout in layouts if self.measures(layout)]
