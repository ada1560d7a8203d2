"""The keys of buckling-restrained braces."""

from __future__ import annotations

from ..results import AnyResults
from .json_added import place_keys

_OF_A_BRACE = (
    "length_m", "yielding_length_m", "stiffness_kN_per_m", "yield_force_kN", "most_tension_kN", "most_compression_kN",
    "stroke_m", "tested_stroke_m",
)  # fmt: skip


def device_keys(results: AnyResults) -> dict:
    braces = [
        {"storey": member.storey + 1, **place_keys(member), "core_mm2": round(1e6 * view.section(member).area)}
        | dict(zip(_OF_A_BRACE, figures, strict=True))
        for view, own in zip(results.views, results.details, strict=True)
        for member, *figures in own.restrained_braces
    ]
    return {"restrained_braces": braces}
