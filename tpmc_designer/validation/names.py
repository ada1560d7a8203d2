"""What one cell of the Beams, Columns or Braces grid names; or what it asks for that must be entered another way."""

from __future__ import annotations

import re
from collections.abc import Sequence
from dataclasses import replace

from ..errors import InputError, Problem
from ..model.bracing import BraceCell, brace_cell
from ..model.schedule import NO_MEMBER, is_no_member
from ..sections import Catalogue, canonical

_PATTERNS = "The patterns are X, V, inverted V, / and \\."
_OWN = "Enter it on the Sections sheet, by its dimensions or properties."
_SYMMETRIC = "Use an I shape, a CHS or an RHS."
_MOST_PLACES = 6

# In order: what the cell holds, the grids in which it means that, what it asks for, and the way to enter it.
_REQUESTS = (
    (r"^(no|nil|n/?a|absent|missing|omit\w*|void|assente|nessun[ao]|0|x|/)$|set-?back", "beams columns",
     "is not a section",
     "Enter none if there is no such member, as at a setback. Leave the cell empty to have the member designed."),
    (r"^(no|nil|n/?a|0)$", "braces", "is not a brace", "Leave the cell empty for a bay with no brace."),
    (r"^k\b(?!\s*\d)|\bk$", "braces", "is a K brace, which is not supported",
     f"The codes give it no ductility, because its diagonals meet on a column. {_PATTERNS}"),
    (r"\bebf\b|\becc|\blink\b|\bknee|^y\b", "beams braces", "asks for eccentric bracing, which is not supported",
     f"Only concentric bracing can be entered. {_PATTERNS}"),
    (r"\bbrbf?\b|buckling.restrained|damper", "braces",
     "is a buckling-restrained brace or a damper, which is not supported",
     "Only ordinary steel diagonals can be entered."),
    (r"^(single |one )?diag|^[nz]\b(?!\s*\d)", "braces", "does not say which way the diagonal runs",
     "Enter / for one that rises to the right, or \\ for one that falls."),
    (r"weak|minor|debole|rotat|ruotat|\bz-?z\b|\b90\s*(°|deg)|strong|major|\by-?y\b", "columns",
     "gives the axis in the cell",
     "Enter the section alone. On the Lines sheet, give this line's Axis: strong or weak."),
    (r"weak|minor|debole|rotat|ruotat", "beams", "asks for a beam on its weak axis, which is not supported",
     "Only columns can be turned, on the Lines sheet."),
    (r"\brbs\b|dog.?bone|\bpin|hinge|rigid|\bfixed|cernier", "beams", "gives the joints in the cell",
     "Enter the section alone. On the Bays sheet, give this bay's Joints: rigid, pinned or RBS. "
     "For single joints, use the Joints sheet."),
    (r"\bpin|hinge|\bfixed|cernier", "columns", "gives the support in the cell",
     "Enter the section alone. On the Lines sheet, give this line's Base: fixed or pinned."),
    (r"\b(s ?[2-4]\d[05]|fe ?\d{3}|a ?(36|572|992|500))(?!\s*[x×*\d])|mpa|ksi", "beams columns braces",
     "gives the steel in the cell",
     "Enter the section alone. On the Project sheet, give Beam steel, Column steel or Brace steel. "
     "For single members, give Steel on the Members sheet."),
    (r"^(2 ?x? ?)?(l|ea|ua|rsa|uka|lu|∟)[ -]?\d+([.,/-]\d+)* ?[x×*]|angle|angolar|\d ?(ea|ua|rsa)$",
     "beams columns braces", "is an angle. Angles are not supported", _SYMMETRIC),
    (r"^(2 ?x? ?)?(up[ne]|unp|uap|pfc|ukpfc|mc|c|u|t|wt|z)[ -]?\d|channel|\d ?pfc$", "beams columns braces",
     "is a channel, a tee or a Z. Shapes that are not doubly symmetric are not supported", _SYMMETRIC),
    (r"^(rod|bar|flat|cable|tie|tondo|piatto|fl|pl)(?![a-z])", "braces",
     "is a rod, a flat or a cable. Braces that work only in tension are not supported", _SYMMETRIC),
    (r"^(2|two|double|twin) ?[x×*]? ?[a-z]{2}|\+|composite|encased|filled|haunch|castellat|cellular",
     "beams columns braces", "is a built-up, haunched or composite member, which is not supported",
     "A prismatic steel shape with the same properties can be entered on the Sections sheet."),
    (r"cold|^cf[crs]?hs|\bcf\b", "beams columns braces",
     "is cold-formed, and the catalogue's CHS, SHS and RHS are hot-finished",
     "Enter it on the Sections sheet, with its Shape, and yes under Cold-formed."),
    (r"^(ipn|inp|hp|hl|ubp|he ?aa|ipe ?[aov])[ -]?\d|^(he|ipe)[ -]?\d+ ?(aa|c|o|v)$|^ipe[ -]?\d+ ?a$",
     "beams columns braces", "is of a family that the catalogue lacks", _OWN),
)  # fmt: skip


def member_name(catalogue: Catalogue, kind: str, text: str) -> str:
    """A cell of the `beams`, `columns` or `braces` grid, as the catalogue spells it. Raises `InputError`."""
    if is_no_member(text, catalogue):
        return NO_MEMBER
    cell = brace_cell(text, catalogue)
    if kind != "braces":
        if text in catalogue:
            return catalogue.find(text).name
        if cell.section != text and canonical(text) not in ("X", "/"):
            raise InputError(Problem(f"'{text}' names a brace.", "Enter it on the Braces sheet."))
        raise _unknown(catalogue, kind, text)
    if cell.section is None:
        return str(cell)
    if cell.section not in catalogue:
        raise _unknown(catalogue, kind, cell.section)
    return str(BraceCell(cell.pattern, catalogue.find(cell.section).name))


def member_problem(catalogue: Catalogue, kind: str, name: str) -> Problem | None:
    """What is wrong with `name` in a cell of the `beams`, `columns` or `braces` grid, if anything."""
    try:
        member_name(catalogue, kind, name)
    except InputError as error:
        return error.problems[0]
    return None


def section_problem(catalogue: Catalogue, kind: str, name: str) -> Problem | None:
    """What is wrong with `name` under `Section` on the Members sheet, which takes a section and nothing more."""
    if name in catalogue:
        return None
    if is_no_member(name):
        mend = f"To leave a member out, enter none in its cell of the {kind.capitalize()} sheet."
        return Problem("Section is none, which this sheet does not take.", mend)
    if brace_cell(name, catalogue).section != name:
        mend = "Enter the section alone. A brace's pattern belongs on the Braces sheet."
        return Problem(f"'{name}' gives a pattern of bracing.", mend)
    return _unknown(catalogue, kind, name).problems[0]


def _unknown(catalogue: Catalogue, kind: str, text: str) -> InputError:
    """A nearby name is offered only for a slip in a name, never for what describes another structure."""
    plain = " ".join(text.casefold().split())[:100]
    for pattern, grids, asks, way in _REQUESTS:
        if kind in grids and re.search(pattern, plain):
            return InputError(Problem(f"'{text}' {asks}.", way))
    if section := _section_among_words(catalogue, text[:100]):
        mend = f"Enter {section} alone if that is all you mean. {_PATTERNS * (kind == 'braces')}"
        return InputError(Problem(f"'{text}' holds more than the name of a section.", mend.strip()))
    if kind == "braces" and not re.search(r"\d", text):
        return InputError(Problem(f"'{text}' is neither a pattern of bracing nor a known section.", _PATTERNS))
    turned = re.sub(r"^([A-Z]+)([\d./]+)X([\d./]+)X", r"\1\3X\2X", canonical(text))
    if turned in catalogue:
        mend = f"Did you mean {catalogue.find(turned).name}? It bends about its strong axis."
        if kind == "columns":
            mend += " If the column is turned, enter weak under Axis on the Lines sheet."
        elif kind == "beams":
            mend += " If the beam lies flat, enter it on the Sections sheet."
        return InputError(Problem(f"'{text}' gives its shorter side first.", mend))
    return catalogue.unknown(text)


def _section_among_words(catalogue: Catalogue, text: str) -> str | None:
    words = re.split(r"[\s()\[\];]+", text)
    for count in range(len(words) - 1, 0, -1):
        for name, rest in ((words[:count], words[count:]), (words[-count:], words[:-count])):
            if " ".join(name) in catalogue and re.search(r"[^\W\dxX]", "".join(rest)):
                return catalogue.find(" ".join(name)).name
    return None


def once_each(problems: Sequence[Problem]) -> list[Problem]:
    """One problem for each wrong name, at its first cell, however many cells hold it."""
    alike: dict[str, list[Problem]] = {}
    for problem in dict.fromkeys(problems):  # a merged range gives its problem many times
        alike.setdefault(canonical(problem.found), []).append(problem)
    merged = []
    for first, *others in alike.values():
        places = "; ".join(_place(other, first) for other in others[:_MOST_PLACES])
        more = f"; and {len(others) - _MOST_PLACES} more cells" * (len(others) > _MOST_PLACES)
        merged.append(replace(first, mend=f"{first.mend} It is also at {places}{more}.") if others else first)
    return merged


def _place(problem: Problem, first: Problem) -> str:
    if problem.cell:
        return problem.cell if problem.sheet == first.sheet else problem.place
    return f"{problem.sheet} " * (problem.sheet != first.sheet) + f"storey {problem.row}, {problem.column.lower()}"
