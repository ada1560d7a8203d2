"""The keys of an existing structure's added steel, and of the structure without it."""

from __future__ import annotations

from ..assessment.checks.added import BracedJoint
from ..results import AnyResults
from ..sections import Section
from ..structure.graph import Beam, Brace, Column
from ..structure.names import Member, Named
from ..tables.added import foundation_changes, why_no_index_before
from .json_verdict import verdict_keys

_BEFORE = ("risk_index", "index", "mechanism_ratios", "limit_states", "passed", "status", "stands_under_gravity")
_ACTIONS = ("compression_kN", "uplift_kN", "shear_kN", "moment_kNm")


def steel_keys(part: Beam | Column | Brace, section: Section) -> dict:
    """Of a member that is new or has plates. Any other has none."""
    found: dict = {"status": "new"} if part.steel.new else {}
    if plates := section.plates:
        size = {"width_mm": round(1e3 * plates.width, 6), "thickness_mm": round(1e3 * plates.thickness, 6)}
        found["plates"] = size | {"on": plates.on.name, "steel": plates.steel.name, "new": plates.steel.new}
    if isinstance(part, Column) and (plate := part.doubler):
        thickness = round(1e3 * plate.thickness, 6)
        found["doubler"] = {"thickness_mm": thickness, "steel": plate.steel.name, "new": plate.steel.new}
    return found


def place_keys(member: Member) -> dict:
    if isinstance(member.place, Named):
        return {"where": member.place.label}
    return {"line" if member.kind == "column" else "bay": member.place + 1}


def _axis(member: Member) -> dict:
    return {"along": "xy"[member.place.axis]} if isinstance(member.place, Named) else {}


def _braced_joint(joint: BracedJoint) -> dict:
    names = "horizontal_kN", "vertical_kN"
    met, delivered = (dict(zip(names, forces, strict=True)) for forces in (joint.met, joint.delivered))
    return {"floor": joint.level, **place_keys(joint.at), **_axis(joint.at), **met, "delivered": delivered}


def _before(results: AnyResults) -> dict:
    keys = verdict_keys(results.before) if results.before else {}
    return {key: keys.get(key) for key in _BEFORE} | {"why_no_index": why_no_index_before(results) or None}


def added_keys(results: AnyResults) -> dict:
    added = results.added_steel
    if not added:
        return {"before": None, "added_steel_kg": 0.0, "added_steel": None}
    items = [
        {"kind": item.member.kind, "storey": item.member.storey + 1, **place_keys(item.member)}
        | {"what": item.what.name.lower(), "size": item.size, "steel": item.steel.name, "pieces": item.pieces}
        | {"length_m": item.length, "mass_kg": item.mass}
        for item in added.items
    ]
    foundations = [
        {
            "support": name,
            "before": dict(zip(_ACTIONS, old, strict=True)),
            "after": dict(zip(_ACTIONS, new, strict=True)),
        }
        for name, old, new in foundation_changes(results)
    ]
    plated = [
        {"kind": site.member.kind, "storey": site.member.storey + 1, **place_keys(site.member), **_axis(site.member)}
        | {"end": site.end, "moment_kNm": moment, "bare_kNm": bare}
        for own in results.details
        for site, moment, bare in own.plated_joints
    ]
    braced = [_braced_joint(joint) for own in results.details for joint in own.braced_joints]
    found = {"items": items, "foundations": foundations, "braced_joints": braced, "plated_joints": plated}
    return {"before": _before(results), "added_steel_kg": added.mass, "added_steel": found}
