"""The keys of buckling-restrained braces and of links."""

from __future__ import annotations

from ..results import AnyResults
from .json_added import place_keys

_OF_A_BRACE = (
    "length_m", "yielding_length_m", "stiffness_kN_per_m", "yield_force_kN", "most_tension_kN", "most_compression_kN",
    "stroke_m", "tested_stroke_m",
)  # fmt: skip
_OF_A_LINK = (
    "length_m", "length_ratio", "shear_resistance_kN", "moment_resistance_kNm", "rotation_rad", "rotation_capacity_rad",
    "overstrength", "end_stiffener_m", "stiffener_m", "stiffener_spacing_m", "stiffener_from_ends_m", "stiffened_sides",
    "restraint_kN", "joint_moment_kNm", "joint_shear_kN", "panel_shear_kN", "panel_resistance_kN",
)  # fmt: skip


def device_keys(results: AnyResults) -> dict:
    braces = [
        {"storey": member.storey + 1, **place_keys(member), "core_mm2": round(1e6 * view.section(member).area)}
        | dict(zip(_OF_A_BRACE, figures, strict=True))
        for view, own in zip(results.views, results.details, strict=True)
        for member, *figures in own.restrained_braces
    ]
    links = [
        {"storey": beam.storey + 1, **place_keys(beam), "vertical": vertical, "section": section.name}
        | dict(zip(_OF_A_LINK, figures, strict=True))
        for own in results.details
        for beam, vertical, section, *figures in own.links
    ]
    return {"restrained_braces": braces, "links": links}
