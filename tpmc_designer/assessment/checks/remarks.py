"""What the elastic checks show without failing, as warnings."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from ...codes.spectrum import Spectrum
from ...model.bracing import X
from ...model.check_ids import Case, Rule
from ...model.checks import CheckTable
from ...model.frame import Frame, Layout, Member, from_top
from ...text import msg
from ..actions.behaviour import code_of, is_dissipative
from ..actions.earthquake import DesignEarthquake
from ..notes.wording import numbered

_FIXED_ENDS_FACTOR = 0.7  # the shortest buckling length that gussets give a diagonal that crosses no other
_BRACED_Q = 4.0
_LEAST_FRAME_SHARE = 0.25  # customary for a dual frame; neither code sets one
_WIND_YIELDS = (Rule.BRACE_STRENGTH, Rule.BEAM_BENDING, Rule.REDUCED_BEAM_SECTION, Rule.BEAM_SECTION)
_WIND_BUCKLES = (Rule.BRACE_BUCKLING, Rule.BEAM_BUCKLING)


def _listed(storeys: Any) -> str:
    """Those for which the array is true."""
    return numbered("storey", np.flatnonzero(storeys))


def _wind_warnings(layout: Layout, earthquake: DesignEarthquake, tables: Sequence[CheckTable]) -> Iterator[str]:
    wind, seismic = layout.settings.gamma_q * np.abs(from_top(layout.wind)), earthquake.effects.storey_shear
    if (wind > seismic).any() and layout.purpose != "existing":
        worst = int((wind / seismic).argmax())
        yield msg(
            "Wind, not the earthquake, gives the larger design shear at {storeys}: {wind:.0f} kN against {seismic:.0f} "
            "kN at storey {worst}. The seismic rules still apply.",
            storeys=_listed(wind > seismic),
            wind=wind[worst],
            seismic=seismic[worst],
            worst=worst + 1,
        )
    failed = (table.governing for table in tables if table.id.case is Case.WIND and not table.passed)
    damaged = [row for row in failed if row.id.rule in (*_WIND_YIELDS, *_WIND_BUCKLES)]
    for kind in ("brace", "beam"):
        if rows := [row for row in damaged if isinstance(row.subject, Member) and row.subject.kind == kind]:
            row = max(rows, key=lambda row: row.utilisation)
            harm, member = msg("yield") if row.id.rule in _WIND_YIELDS else msg("buckle"), row.subject
            yield msg(
                "The factored wind would {harm} the {member} (utilisation {utilisation:.2f}). A member may yield in "
                "the earthquake, but not under wind.",
                harm=harm,
                member=member,
                utilisation=row.utilisation,
            )


def _ductility_warnings(layout: Layout, earthquake: DesignEarthquake, site: Spectrum) -> Iterator[str]:
    q, design = earthquake.behaviour_factor, layout.behaviour_factor
    if q > (highest := earthquake.highest_behaviour_factor):
        frame = msg("this structure")
        if is_dissipative(layout) and not earthquake.regular:
            frame = msg(
                "this structure, which is irregular in elevation: {irregularity}", irregularity=earthquake.irregularity
            )
        yield msg(
            "The Behaviour factor of {q:g} is above the {highest:.3g} that the code allows in {ductility_class} for "
            "{frame}. Lower it, or leave it empty.",
            q=q,
            highest=highest,
            ductility_class=earthquake.ductility_class,
            frame=frame,
        )
    if q < design and is_dissipative(layout) and not earthquake.regular:
        yield msg(
            "The checks use a behaviour factor of {q:.3g}, not {design:g}, because the structure is irregular in "
            "elevation: {irregularity}.",
            q=q,
            design=design,
            irregularity=earthquake.irregularity,
        )
    if (share := earthquake.frame_share) is not None and q > _BRACED_Q and share[0] < _LEAST_FRAME_SHARE:
        yield msg(
            "The moment frame takes only {share:.0%} of the base shear, yet the behaviour factor of {q:.3g} is a "
            "dual frame's. With the bracing alone the limit is {braced_q:g}.",
            share=share[0],
            q=q,
            braced_q=_BRACED_Q,
        )
    code = code_of(layout)
    if not is_dissipative(layout) and code.low_ductility_q and code.low_ductility_q < q <= highest:
        yield msg(
            "The behaviour factor of {q:g} is above the {low_ductility_q:g} that EN 1998-1 Table 6.1 recommends for "
            "DCL. See whether your National Annex allows it.",
            q=q,
            low_ductility_q=code.low_ductility_q,
        )
    if not is_dissipative(layout) and code.low_seismicity and site.ag * site.soil > code.low_seismicity:
        yield msg(
            "EN 1998-1 6.1.2 recommends DCL only for low seismicity, and ag S is {ag:.2f} g against "
            "{low_seismicity:.2f} g. See whether your National Annex allows it.",
            ag=site.ag * site.soil,
            low_seismicity=code.low_seismicity,
        )


def warnings(
    frame: Frame, earthquake: DesignEarthquake, tables: Sequence[CheckTable], site: Spectrum
) -> tuple[str, ...]:
    """`tables` are the members' checks, and `site` is the spectrum at LS."""
    layout, factor = frame.layout, frame.layout.settings.brace_buckling_factor
    found = list(_wind_warnings(layout, earthquake, tables)) if layout.wind.any() else []
    if layout.purpose != "existing":  # no behaviour factor decides for an existing frame
        found += _ductility_warnings(layout, earthquake, site)
    if factor < _FIXED_ENDS_FACTOR and any(pattern != X for pattern in layout.graph.patterns):
        found.append(
            msg(
                "A Brace buckling factor of {factor:g} suits diagonals joined at their crossing. It is applied to "
                "the V braces and single diagonals too, and overstates their buckling resistance.",
                factor=factor,
            )
        )
    return tuple(found)
