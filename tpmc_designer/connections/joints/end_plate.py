"""The bolted extended end plate, with or without a haunch, by the component method of EN 1993-1-8 6.2.7 and 6.3."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import Any, NamedTuple

from ...codes import en1993_1_8
from ...codes.en1993_1_8 import Lengths
from ...model.formula import Calculation
from ...text import Term, msg
from ..basis import Flat, Profile
from ..stock import BoltSize, leg
from ..verification import Limit, Verification
from .haunch import Haunch
from .panel import MomentForces, Panel, Stiffness


class Component(Term):
    """What limits the force in a row of bolts."""

    COLUMN_FLANGE = msg("column flange")
    COLUMN_WEB = msg("column web in tension")
    END_PLATE = msg("end plate")
    BEAM_WEB = msg("beam web in tension")
    COMPRESSION = msg("compression zone")
    PROPORTION = msg("in proportion to the row above")


class BoltRow(NamedTuple):
    arm: float  # from the centre of compression
    force: Calculation
    limited_by: Component


class Edge(NamedTuple):
    """The plate at one flange. `rows` run inwards from its outer face, so one outside it is negative."""

    rows: tuple[float, ...]
    overhang: float  # of the plate, beyond that face
    throat: float = 0.0  # of the flange's fillet welds; 0 is a full-penetration weld

    @property
    def first_inside(self) -> int:
        return int(self.rows[0] < 0)


class _Flange(NamedTuple):
    """One of the two that bear on the plate."""

    edge: Edge
    thickness: float  # along the plate
    web: Flat
    overstrength: float
    compression: Calculation


@dataclass(frozen=True)
class EndPlate:
    """The beam's own flange and web are the steel that yields, so they count with its `overstrength`."""

    beam: Profile
    panel: Panel
    plate: Flat
    width: float
    bolt: BoltSize
    gauge: float
    top: Edge
    bottom: Edge
    web_throat: float
    haunch: Haunch | None = None
    overstrength: float = 1.0
    cut: float = 0.0  # the share of the flange that a reduced section beside it removes

    @property
    def depth(self) -> float:
        return self.beam.section.h + (self.haunch.depth if self.haunch else 0.0)

    @property
    def height(self) -> float:
        return self.top.overhang + self.depth + self.bottom.overhang

    @cached_property
    def _flanges(self) -> tuple[_Flange, _Flange]:
        """The top one, and the bottom one or the haunch's."""
        s, haunch, factors = self.beam.section, self.haunch, self.panel.basis.symbols
        given = factors | {"k_ov": self.overstrength, "f_y": self.beam.material.fy, "b_fb": s.b, "t_fb": s.tf}
        options = (
            [en1993_1_8.deep_beam_flange(**given, c_st=1.0)] if self.depth > en1993_1_8.DEEP_BEAM or haunch else []
        )
        if not haunch:
            options.append(en1993_1_8.beam_flange(**given, W_pl=s.wpl_y, h_b=s.h))
        top = _Flange(self.top, s.tf, self.beam.web, self.overstrength, min(options, key=float))
        if not haunch:
            return top, top._replace(edge=self.bottom)
        return top, _Flange(self.bottom, haunch.upright, haunch.web, 1.0, haunch.compression(self.panel.basis))

    @property
    def flange_distance(self) -> float:
        return self.depth - sum(flange.thickness for flange in self._flanges) / 2

    @cached_property
    def _bolt_tension(self) -> Calculation:
        return self.panel.basis.tension(self.bolt, self.plate, self.panel.column.flange)

    @property
    def _column_m(self) -> float:
        section = self.panel.column.section
        return (self.gauge - section.tw) / 2 - 0.8 * section.r

    @property
    def _edges(self) -> tuple[float, float]:
        """From the bolts to the side of the column's flange, and to that of the plate."""
        return (self.panel.column.section.b - self.gauge) / 2, (self.width - self.gauge) / 2

    def _t_stub(self, ply: Flat, lengths: Lengths, m: float, edge: float, rows: int) -> Calculation:
        given = {"n_b": 2 * rows, "F_t_Rd": self._bolt_tension, "e_w": self.bolt.washer / 4}
        return en1993_1_8.t_stub(lengths, m, edge, **self.panel.basis.symbols, **ply.symbols, **given)

    def _column_lengths(self, flange: _Flange, first: int, last: int) -> Lengths:
        rows, panel, m_2 = flange.edge.rows, self.panel, None
        if panel.stiffener and first <= flange.edge.first_inside:
            face = abs(rows[first] - flange.thickness / 2) - panel.stiffener.t / 2
            m_2 = face - 0.8 * leg(panel.stiffener_throat)
        return en1993_1_8.row_lengths(self._column_m, self._edges[0], rows[last] - rows[first], m_2)

    def _plate_lengths(self, flange: _Flange, first: int, last: int) -> tuple[Lengths, float, float]:
        """With m, and the distance to the edge on which the plate pries."""
        rows, weld, edge = flange.edge.rows, 0.8 * leg(flange.edge.throat), self._edges[1]
        if first < flange.edge.first_inside:
            m, end = -rows[0] - weld, flange.edge.overhang + rows[0]
            return en1993_1_8.extension_lengths(m, end, edge, self.gauge, self.width), m, end
        m = (self.gauge - flange.web.t) / 2 - 0.8 * leg(self.web_throat)
        m_2 = rows[first] - flange.thickness - weld if first == flange.edge.first_inside else None
        return en1993_1_8.row_lengths(m, edge, rows[last] - rows[first], m_2), m, min(self._edges)

    def _groups(self, flange: _Flange, last: int) -> Iterator[tuple[int, Calculation, Component]]:
        """The resistances of the groups that end at this row, each with its first row. No group crosses a flange."""
        panel, inside = self.panel, flange.edge.first_inside
        for first in range(last, -1, -1):
            count, crosses = last - first + 1, first < inside <= last
            if not (crosses and panel.stiffener):
                lengths = self._column_lengths(flange, first, last)
                stub = self._t_stub(panel.column.flange, lengths, self._column_m, min(self._edges), count)
                yield first, stub, Component.COLUMN_FLANGE
                yield first, panel.tension(min(lengths), 0.5 * (first <= inside)), Component.COLUMN_WEB
            if not crosses:
                lengths, m, edge = self._plate_lengths(flange, first, last)
                yield first, self._t_stub(self.plate, lengths, m, edge, count), Component.END_PLATE
                if first >= inside:
                    given = panel.basis.symbols | flange.web.symbols | {"k_ov": flange.overstrength}
                    yield first, en1993_1_8.beam_web(**given, l_eff=min(lengths), t_w=flange.web.t), Component.BEAM_WEB

    def _bearing_width(self, flange: _Flange) -> Calculation:
        beyond = min(max(flange.edge.overhang - leg(flange.edge.throat), 0.0), self.plate.t)
        return self.panel.bearing_width(flange.thickness, flange.edge.throat, self.plate.t + beyond)

    def _arms(self, pulled: _Flange, pushed: _Flange) -> list[float]:
        return [self.depth - pushed.thickness / 2 - row for row in pulled.edge.rows]

    def _rows(self, pulled: _Flange, pushed: _Flange) -> tuple[BoltRow, ...]:
        compression = min(self.panel.compression(self._bearing_width(pushed)), pushed.compression, key=float)
        rows: list[BoltRow] = []
        for number, arm in enumerate(self._arms(pulled, pushed)):
            options = []
            for first, resistance, component in (
                *self._groups(pulled, number),
                (0, compression, Component.COMPRESSION),
            ):
                taken = min(sum(row.force.value for row in rows[first:]), resistance.value)
                options.append((en1993_1_8.ROW_FORCES[number](F_Rd=resistance, F_above=taken), component))
            for row in rows:
                if row.force.value > en1993_1_8.BRITTLE_ROW * self._bolt_tension.value:
                    given: dict[str, Any] = {"F_x": row.force, "h_x": row.arm, "h_r": arm}
                    options.append((en1993_1_8.ROWS_IN_PROPORTION[number](**given), Component.PROPORTION))
            rows.append(BoltRow(arm, *min(options, key=lambda option: option[0].value)))
        return tuple(rows)

    @cached_property
    def hogging_rows(self) -> tuple[BoltRow, ...]:
        return self._rows(*self._flanges)

    @cached_property
    def sagging_rows(self) -> tuple[BoltRow, ...]:
        return self._rows(*self._flanges[::-1])

    def resistance(self, hogging: bool = True) -> Calculation:
        """Of the connection. The web panel in shear has its own check."""
        arms, forces, _ = zip(*(self.hogging_rows if hogging else self.sagging_rows), strict=True)
        return en1993_1_8.moment_resistance(forces, arms)

    def _stiffness(self, pulled: _Flange, pushed: _Flange) -> Stiffness:
        panel, bolt, column, rows = self.panel, self.bolt, self.panel.column.section, pulled.edge.rows
        stretched = self.plate.t + column.tf + 2 * bolt.washer_thickness + (bolt.head + bolt.nut) / 2
        half_pitches = [(below - above) / 2 for above, below in pairwise(rows)]

        def least(alone: Lengths, plain: Lengths, number: int, first: int) -> float:
            """A row's length alone, or as one of the group of the rows from `first` on."""
            beside = half_pitches[max(number - 1, first) : number + 1] if number >= first else []
            if len(beside) != 1:
                return min(*alone, sum(beside) or math.inf)
            return min(*alone, alone.circular / 2 + 2 * beside[0], alone.other - plain.other / 2 + beside[0])

        coefficients, inside = [], pulled.edge.first_inside
        for number in range(len(rows)):
            plain = en1993_1_8.row_lengths(self._column_m, self._edges[0])
            in_column = least(
                self._column_lengths(pulled, number, number), plain, number, inside * bool(panel.stiffener)
            )
            alone, m, _ = self._plate_lengths(pulled, number, number)
            in_plate = least(alone, en1993_1_8.row_lengths(m, self._edges[1]), number, inside)
            springs = (
                panel.web_coefficient(in_column),
                en1993_1_8.flange_coefficient(in_column, column.tf, self._column_m),
                en1993_1_8.flange_coefficient(in_plate, self.plate.t, m),
                en1993_1_8.bolt_coefficient(bolt.area, stretched),
            )
            coefficients.append(en1993_1_8.in_series(springs))
        tension, lever_arm = en1993_1_8.equivalent_row(coefficients, self._arms(pulled, pushed))
        compression = panel.web_coefficient(self._bearing_width(pushed).value)
        return panel.stiffness(self.beam, en1993_1_8.in_series((tension, compression)), lever_arm)

    def stiffness(self, hogging: bool = True) -> Stiffness:
        return self._stiffness(*self._flanges[:: 1 if hogging else -1])

    @cached_property
    def least_stiffness(self) -> Stiffness:
        return min(self.stiffness(True), self.stiffness(False), key=lambda each: each.beyond_model)

    def shear_resistance(self) -> Calculation:
        """Of the bolts beside the compressed flange alone."""
        basis, edge = self.panel.basis, min(self.top, self.bottom, key=lambda edge: len(edge.rows))
        pitch = min((below - above for above, below in pairwise(edge.rows)), default=0.0)
        end = edge.overhang + edge.rows[0]
        one = min(
            basis.shear(self.bolt),
            basis.bearing(self.bolt, self.plate, (end, pitch), (self._edges[1], self.gauge)),
            basis.bearing(self.bolt, self.panel.column.flange, (0.0, pitch), (self._edges[0], self.gauge)),
            key=float,
        )
        return en1993_1_8.bolt_group(n_b=2 * len(edge.rows), F_Rd=one)

    def verifications(self, forces: MomentForces) -> Iterator[Verification]:
        basis = self.panel.basis
        moment = en1993_1_8.moment_with_axial_force(M_Ed=forces.moment, N_Ed=forces.axial, z_f=self.flange_distance)
        yield Verification(Limit.HOGGING, moment, self.resistance(True), "kNm")
        yield Verification(Limit.SAGGING, moment, self.resistance(False), "kNm")
        yield Verification(Limit.BOLT_SHEAR, forces.shear, self.shear_resistance(), "kN")
        if self.web_throat:
            needed = basis.full_throat(self.beam.web, self.plate.material, self.overstrength)
            yield Verification(Limit.WEB_WELD, needed, self.web_throat, "m", graded=False)
        for edge in (edge for edge in (self.top, self.bottom) if edge.throat):
            needed = basis.full_throat(self.beam.flange, self.plate.material, self.overstrength)
            yield Verification(Limit.FLANGE_WELD, needed, edge.throat, "m", graded=False)
        if self.haunch:
            yield from self.haunch.verifications(basis, moment, self.overstrength, self.plate.material)
        yield from self.panel.verifications(moment.value / self.flange_distance)
