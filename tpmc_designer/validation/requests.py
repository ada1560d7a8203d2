"""What a cell of a grid may ask for that must be entered another way, or that is not supported."""

from __future__ import annotations

import re
from collections.abc import Callable
from typing import NamedTuple

from ..text import msg

PATTERNS = msg("The patterns are {patterns} and \\.", patterns="X, V, inverted V, eccentric, inverted Y, /")  # verbatim
DOUBLY_SYMMETRIC = msg("Use an I shape, a CHS or an RHS.")
_BEAMS, _COLUMNS, _BRACES = ("beams",), ("columns",), ("braces",)
GRIDS = _BEAMS + _COLUMNS + _BRACES


class Request(NamedTuple):
    pattern: str  # of what the cell holds
    grids: tuple[str, ...]  # in which it means that
    found: Callable[[str], str]
    mend: str
    lists_patterns: bool = False
    in_a_building: str = ""  # the correction there, where it differs


_REQUESTS = (
    Request(r"^(no|nil|n/?a|absent|missing|omit\w*|void|assente|nessun[ao]|0|x|/)$|set-?back", _BEAMS + _COLUMNS,
            lambda text: msg("'{text}' is not a section.", text=text),
            msg("Enter none if there is no such member, as at a setback. Leave the cell empty to have the member "
                "designed."),
            in_a_building=msg("Leave the cell empty to have the member designed. For a setback, give Extent on the "
                              "Storeys sheet.")),
    Request(r"^(no|nil|n/?a|0)$", _BRACES, lambda text: msg("'{text}' is not a brace.", text=text),
            msg("Leave the cell empty for a bay with no brace.")),
    Request(r"^k\b(?!\s*\d)|\bk$", _BRACES,
            lambda text: msg("'{text}' is a K brace, which is not supported.", text=text),
            msg("The codes give it no ductility, because its diagonals meet on a column."), True),
    Request(r"\bebf\b|\becc|\blink\b|\bknee|^y\b", _BEAMS + _BRACES,
            lambda text: msg("'{text}' is not a form of eccentric bracing that can be entered here.", text=text),
            msg("As the brace, enter eccentric for a link in the middle of the beam, or inverted Y for a vertical "
                "link. Give its Link length on the Members sheet, or leave that to the design.")),
    Request(r"\bbrbf?\b|buckling.restrained", _BRACES,
            lambda text: msg("'{text}' does not give a pattern that buckling-restrained braces can have.", text=text),
            msg("Enter BRB /, BRB \\, BRB V or BRB inverted V. To keep a core, add its area, as in BRB / 2720 mm2.")),
    Request(r"damper", _BRACES, lambda text: msg("'{text}' is a damper, which is not supported.", text=text),
            msg("Only steel diagonals and buckling-restrained braces can be entered.")),
    Request(r"^(single |one )?diag|^[nz]\b(?!\s*\d)", _BRACES,
            lambda text: msg("'{text}' does not say which way the diagonal runs.", text=text),
            msg("Enter / for one that rises to the right, or \\ for one that falls."),
            in_a_building=msg("Enter / for one that rises towards greater x or y, or \\ for one that falls.")),
    Request(r"weak|minor|debole|rotat|ruotat|\bz-?z\b|\b90\s*(°|deg)|strong|major|\by-?y\b", _COLUMNS,
            lambda text: msg("'{text}' gives the axis in the cell.", text=text),
            msg("Enter the section alone. On the Lines sheet, give this line's Axis: strong or weak."),
            in_a_building=msg("Enter the section alone, and x or y under Web along.")),
    Request(r"weak|minor|debole|rotat|ruotat", _BEAMS,
            lambda text: msg("'{text}' asks for a beam on its weak axis, which is not supported.", text=text),
            msg("Only columns can be turned, on the Lines sheet."),
            in_a_building=msg("Only columns can be turned, with Web along.")),
    Request(r"\brbs\b|dog.?bone|\bpin|hinge|rigid|\bfixed|cernier", _BEAMS,
            lambda text: msg("'{text}' gives the joints in the cell.", text=text),
            msg("Enter the section alone. On the Bays sheet, give this bay's Joints: rigid, pinned or RBS. For single "
                "joints, use the Joints sheet."),
            in_a_building=msg("Enter the section alone. Give the joints on the Frames or the Joints sheet.")),
    Request(r"\bpin|hinge|\bfixed|cernier", _COLUMNS,
            lambda text: msg("'{text}' gives the support in the cell.", text=text),
            msg("Enter the section alone. On the Lines sheet, give this line's Base: fixed or pinned."),
            in_a_building=msg("Enter the section alone. Give the base on the Joints sheet.")),
    Request(r"\b(s ?[2-4]\d[05]|fe ?\d{3}|a ?(36|572|992|500))(?!\s*[x×*\d])|mpa|ksi", GRIDS,
            lambda text: msg("'{text}' gives the steel in the cell.", text=text),
            msg("Enter the section alone. On the Project sheet, give Beam steel, Column steel or Brace steel. For "
                "single members, give Steel on the Members sheet.")),
    Request(r"^(2 ?x? ?)?(l|ea|ua|rsa|uka|lu|∟)[ -]?\d+([.,/-]\d+)* ?[x×*]|angle|angolar|\d ?(ea|ua|rsa)$",
            _BEAMS + _COLUMNS,
            lambda text: msg("'{text}' is an angle, and only a brace can be one.", text=text), DOUBLY_SYMMETRIC),
    Request(r"tension|\btes[aeio]\b|\bbolt|\bweld|\d ?m\d\d$", _BRACES,
            lambda text: msg("'{text}' describes the brace's ends in the cell.", text=text),
            msg("Enter the pattern and the section alone. On the Joints sheet, give a row of Kind brace its Type, "
                "Force or Bolts.")),
    Request(r"^(\d ?x? ?)?(l|ea|ua|rsa|uka|lu|∟)[ -]?\d|angle|angolar|\d ?(ea|ua|rsa)$", _BRACES,
            lambda text: msg("'{text}' is not an angle that can be read.", text=text),
            msg("Enter one angle or two, with the legs and the thickness in mm: L 70x7, 2L 70x7 or L 120x80x8.")),
    Request(r"^(2 ?x? ?)?(upe|uap|pfc|ukpfc|mc|c|t|wt|z)[ -]?\d|channel|\d ?pfc$", _BRACES,
            lambda text: msg("'{text}' is a tee, a Z, or a channel that the catalogue lacks.", text=text),
            msg("A brace may be a channel such as UPN 120 or 2UPN 100, or an angle such as L 70x7.")),
    Request(r"^(2 ?x? ?)?(up[ne]|unp|uap|pfc|ukpfc|mc|c|u|t|wt|z)[ -]?\d|channel|\d ?pfc$", _BEAMS + _COLUMNS,
            lambda text: msg("'{text}' is a channel, a tee or a Z. Shapes that are not doubly symmetric are not "
                             "supported.", text=text),
            DOUBLY_SYMMETRIC),
    Request(r"^(2 ?x? ?)?(rod|bar|flat|cable|tie|tondo|piatto|fl|pl)(?![a-z])", _BRACES,
            lambda text: msg("'{text}' is not a rod or a flat that can be read.", text=text),
            msg("Enter one rod or one flat, with its sizes in mm: rod 24, or flat 100x10. Cables are not supported.")),
    Request(r"^(2|two|double|twin) ?[x×*]? ?(?!upn|unp)[a-z]{2}|\+|"
            r"composite|encased|filled|haunch|castellat|cellular",
            GRIDS,
            lambda text: msg("'{text}' is a built-up, haunched or composite member, which is "
                             "not supported.", text=text),
            msg("A prismatic steel shape with the same properties can be entered on the Sections sheet.")),
    Request(r"cold|^cf[crs]?hs|\bcf\b", GRIDS,
            lambda text: msg("'{text}' is cold-formed, and the catalogue's CHS, SHS and RHS "
                             "are hot-finished.", text=text),
            msg("Enter it on the Sections sheet, with its Shape, and yes under Cold-formed.")),
    Request(r"^(ipn|inp|hp|hl|ubp|he ?aa|ipe ?[aov])[ -]?\d|^(he|ipe)[ -]?\d+ ?(aa|c|o|v)$|^ipe[ -]?\d+ ?a$", GRIDS,
            lambda text: msg("'{text}' is of a family that the catalogue lacks.", text=text),
            msg("Enter it on the Sections sheet, by its dimensions or properties.")),
)  # fmt: skip


def request_in(grid: str, text: str) -> Request | None:
    """The first that a cell of the `beams`, `columns` or `braces` grid makes."""
    plain = " ".join(text.casefold().split())[:100]
    return next((x for x in _REQUESTS if grid in x.grids and re.search(x.pattern, plain)), None)
