"""The keys `connections` and `bill` of the JSON."""

from __future__ import annotations

import math
from collections.abc import Iterable

from ..connections.bill import Bill
from ..connections.geometry.parts import Assembly
from ..connections.joints.end_plate import EndPlate
from ..connections.marks import Mark
from ..connections.places import Kind
from ..connections.schedule import Connections
from ..connections.verification import Limit, Verification, governing
from ..sections.shapes import MM
from ..tables.connections import description, result

_HEADLINES = {  # the checks of which the most used gives a mark's demand and resistance
    Kind.MOMENT: (Limit.HOGGING, Limit.SAGGING),
    Kind.BASE: (Limit.BENDING, Limit.COMPRESSION, Limit.UPLIFT),
}


def _mm(lengths: Iterable[float]) -> list[float]:
    return [round(length / MM, 3) for length in lengths]


def _check(check: Verification) -> dict:
    return {
        "id": check.limit.name.lower(),
        "name": str(check.limit),
        "clause": check.clause,
        "demand": float(check.demand),
        "resistance": float(check.resistance),
        "unit": check.unit,
        "utilisation": check.utilisation,
        "passed": check.passed,
    }


def _headline(mark: Mark) -> dict:
    """Where no one check states the joint's resistance, it is its main force over its highest utilisation."""
    if own := [check for check in mark.verifications if check.limit in _HEADLINES.get(mark.kind, ())]:
        check = governing(own)
        return {"demand": float(check.demand), "resistance": float(check.resistance), "unit": check.unit}
    actions, used = mark.actions, mark.governing and mark.governing.utilisation
    main = {Kind.MOMENT: actions.moment, Kind.SHEAR: actions.shear, Kind.BRACE: actions.tension}
    demand = main.get(mark.kind, actions.compression)
    return {
        "demand": demand,
        "resistance": demand / used if used else None,
        "unit": "kNm" if mark.kind is Kind.MOMENT else "kN",
    }


def _parts(assembly: Assembly) -> dict:
    plates = [
        {
            "part": plate.role.name.lower(),
            "steel": plate.steel,
            "size_mm": plate.size,
            "share": plate.share,
            "axis": "xyz"[plate.axis],
            "span_mm": _mm(plate.span),
            "outline_mm": [_mm(point) for point in plate.outline],
            "holes_mm": [_mm((*hole.at, hole.diameter)) for hole in plate.holes],
        }
        for plate in assembly.plates
    ]
    welds = [
        {
            "part": weld.joins.name.lower(),
            "throat_mm": round(weld.throat / MM) or None,
            "length_m": weld.length,
            "on_site": weld.on_site,
        }
        for weld in assembly.welds
    ]
    return {"plates": plates, "welds": welds}


def _end_plate(joint: EndPlate) -> dict:
    stiffness = joint.least_stiffness.initial
    return {
        "beam": joint.beam.section.name,
        "column": joint.panel.column.section.name,
        "bolts": {
            "diameter_mm": round(joint.bolt.diameter / MM),
            "grade": joint.panel.basis.bolt_grade,
            "per_row": 2,
            "gauge_mm": round(joint.gauge / MM),
            "lever_arms_mm": _mm(row.arm for row in joint.hogging_rows),
        },
        "plate_mm": _mm((joint.height, joint.width, joint.plate.t)),
        "haunch_mm": joint.haunch and _mm((joint.haunch.length, joint.haunch.depth)),
        "initial_stiffness_kNm_per_rad": stiffness,
    }


def _mark(mark: Mark, bill: Bill) -> dict:
    forces = ("moment_kNm", "shear_kN", "tension_kN", "compression_kN", "weak_moment_kNm")
    rigidity = mark.rigidity if mark.rigidity and math.isfinite(mark.rigidity.provided) else None
    return {
        "mark": mark.name,
        "kind": mark.kind.name.lower(),
        "description": mark.joint and str(description(mark.joint)),
        "section": mark.section,
        "members": [str(place.member) for place in mark.places],
        "places": list(map(str, mark.places)),
        "result": result(mark).name.lower(),
        "condition": mark.reason and mark.reason.name.lower(),
        **_headline(mark),
        "utilisation": mark.governing and mark.governing.utilisation,
        "mass_kg": mark.mass,
        "cost": bill.cost_of(mark),
        "number": len(mark.places),
        "forces": dict(zip(forces, mark.actions, strict=True)),
        "stiffness_kNm_per_rad": rigidity and rigidity._asdict(),
        "checks": list(map(_check, mark.verifications)),
        **(_parts(mark.assembly) if mark.assembly else {}),
        **(_end_plate(mark.joint) if isinstance(mark.joint, EndPlate) else {}),
    }


def _bill(bill: Bill) -> dict:
    return {
        "members_kg": bill.members_mass,
        "connections_kg": bill.connections_mass,
        "total_kg": bill.total_mass,
        "paint_m2": bill.paint,
        "cost": bill.cost,
        "currency": bill.rates.currency,
        "items": [
            {"item": name, "amount": own, "rate": getattr(bill.rates, name)} for name, own in bill.amounts.items()
        ],
        "pieces": [
            {
                "mark": bill.piece_marks[piece],
                "kind": piece.kind,
                "section": piece.section.name,
                "steel": piece.steel,
                "length_m": piece.length,
                "number": number,
            }
            for piece, number in bill.pieces.items()
        ],
        "bolts": [
            {
                "anchor": item.anchor,
                "diameter_mm": item.diameter,
                "length_mm": item.length,
                "grade": item.grade,
                "number": round(own.number),
            }
            for item, own in bill.bolts.items()
        ],
        "welds": [
            {"on_site": item.on_site, "throat_mm": item.throat or None, "length_m": length}
            for item, length in bill.welds.items()
        ],
    }


def connection_keys(connections: Connections) -> dict:
    return {
        "connections": [_mark(mark, connections.bill) for mark in connections.marks],
        "bill": _bill(connections.bill),
    }
