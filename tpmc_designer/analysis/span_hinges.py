"""Span hinges in the limit analysis.

A loaded segment's yield locus in its two end moments is curved, because the span hinge moves. The programme uses a
polygon inscribed in it, so the moment field is safe everywhere: between two corners a and b,

    M((a + b) / 2) + q (b - a)^2 / 8  <=  Mpl.

The dual is costed on the true locus, so the mechanism is a true one. Corners are added where the two differ.
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from scipy import sparse

from ..elements.beam import BeamModel
from ..model.formula import Array
from .hinges import YieldPlanes

_FIRST_CORNERS = np.array([0, 0.02, 0.25, 0.5, 0.75, 0.98, 1])


def two_term_rows(a: Array, b: Array, weight_a: Array, weight_b: Array, width: int) -> sparse.csr_array:
    row = np.tile(np.arange(len(a)), 2)
    return sparse.csr_array((np.concatenate([weight_a, weight_b]), (row, np.concatenate([a, b]))), (len(a), width))


class SegmentHinges(NamedTuple):
    """For each segment: the span hinge's abscissa, the three rotations, and their work less that of the load."""

    x: Array
    left: Array
    span: Array
    right: Array
    work: Array


class SpanHinges:
    def __init__(self, model: BeamModel) -> None:
        self.model, (self.first, self.last) = model, model.span_range
        self.possible = self.first <= self.last
        self.corners = {
            segment: low + (_FIRST_CORNERS if high > low else np.zeros(2)) * (high - low)
            for segment, (low, high) in enumerate(zip(self.first, self.last, strict=True))
            if low <= high
        }
        self._segment, self._at = np.zeros(0, dtype=int), np.zeros(0)  # of the chords last handed out

    def chords(self) -> tuple[sparse.csr_array, Array]:
        """The polygons' sides, as rows of the programme and their limits."""
        m, corners = self.model, self.corners.values()
        t, s = m.topology, m.segments
        segment = self._segment = np.repeat(np.array(list(self.corners), dtype=int), [len(c) - 1 for c in corners])
        low, high = (np.concatenate([[], *(c[part] for c in corners)]) for part in (slice(-1), slice(1, None)))
        x, length = (low + high) / 2, m.length[segment]
        limit = m.moment[segment] - m.load[segment] * (x * (length - x) / 2 + (high - low) ** 2 / 8)
        left, right, self._at = s.left[segment], s.right[segment], x / length
        return two_term_rows(left, right, (1 - self._at) * t.live[left], self._at * t.live[right], t.size + 1), limit

    def end_moments(self, stresses: Array) -> Array:
        return stresses[[self.model.segments.left, self.model.segments.right]]

    def deformations(self, planes: YieldPlanes, on_planes: Array, on_chords: Array) -> Array:
        """`[left or right, segment]`: the end rotations that the programme's multipliers stand for."""
        count, own = len(self.first), planes.segment >= 0
        return np.array(
            [
                np.bincount(planes.segment[own], (weight * on_planes)[own], count)
                + np.bincount(self._segment, share * on_chords, count)
                for weight, share in ((planes.weight_a, 1 - self._at), (planes.weight_b, self._at))
            ],
            dtype=float,
        )

    def _with_span_hinge(self, deformations: Array, x: Array, span: Array) -> SegmentHinges:
        """The end hinges that, with this one, make up the end rotations."""
        m = self.model
        (near, far), total = m.hinge_at, deformations.sum(axis=0) - span
        right = (deformations[1] * m.length - span * x - total * near) / (far - near)
        ends = np.array([total - right, right])
        at_ends = m.hinge_moment * np.abs(ends) - m.free_moment(m.hinge_at) * ends
        return SegmentHinges(x, ends[0], span, ends[1], at_ends.sum(axis=0) + span * (m.moment - m.free_moment(x)))

    def cheapest(self, deformations: Array) -> SegmentHinges:
        """The hinges that give these end rotations for the least work.

        They are the two end hinges; or a span hinge alone; or one at a limit of its range, with one end hinge.
        """
        m, total = self.model, deformations.sum(axis=0)
        first_moment = deformations[1] * m.length
        alone = np.clip(first_moment / np.where(total > 0, total, 1.0), self.first, self.last)
        options = [self._with_span_hinge(deformations, self.first, 0 * total)]
        for x in (alone, self.first, self.last):
            for end in m.hinge_at:
                apart = self.possible & (np.abs(x - m.hinge_at) > 1e-9 * m.length).all(axis=0)
                span = np.divide(first_moment - total * end, x - end, out=0 * total, where=apart)
                options.append(self._with_span_hinge(deformations, x, np.maximum(span, 0)))
        table: Array = np.array(options)  # [option, field, segment]
        best = (table[:, -1] <= table[:, -1].min(axis=0) + 1e-12 * m.moment * np.abs(deformations).max()).argmax(axis=0)
        return SegmentHinges(*table[best, :, np.arange(len(best))].T)

    def refine(self, hinges: SegmentHinges, gaps: Array) -> None:
        """Add a corner at the span hinge of each segment whose two bounds differ much."""
        for segment in np.flatnonzero((gaps > 0.01 * gaps.max(initial=0)) & (self.first < self.last)).tolist():
            self.corners[segment] = np.union1d(self.corners[segment], hinges.x[segment : segment + 1])

    def by_site(self, hinges: SegmentHinges) -> Iterator[tuple[int, float, float, float]]:
        """Each hinge's site, position along its beam, rotation and moment, beam by beam. A pin is no hinge."""
        m, each = self.model, np.arange(len(self.first))
        ends, (middle, at) = m.end_sites, m.span_sites(each, hinges.x)
        near, far = (m.span_sites(each, x)[1] for x in m.hinge_at)
        found: dict[int, list[float]] = {}
        for k in np.argsort(m.segments.beam, kind="stable"):
            for site, position, rotation, moment in (
                (ends[0, k], near[k], hinges.left[k], m.hinge_moment[0, k]),
                (middle[k], at[k], hinges.span[k], m.moment[k]),
                (ends[1, k], far[k], hinges.right[k], m.hinge_moment[1, k]),
            ):
                if moment and rotation:
                    found.setdefault(int(site), [float(position), 0.0, float(moment)])[1] += float(rotation)
        for number, (position, rotation, moment) in found.items():
            yield number, position, rotation, float(np.sign(rotation)) * moment
