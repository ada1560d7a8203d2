"""What one cell of the Beams, Columns or Braces grid names, or what is wrong with it."""

from __future__ import annotations

import re
from collections.abc import Hashable, Sequence
from dataclasses import replace

from ..errors import InputError, Problem
from ..model.bracing import BraceCell, brace_cell
from ..model.fields import Scope
from ..model.schedule import NO_MEMBER, is_no_member
from ..sections import Catalogue, canonical
from ..text import joined, msg, plural, sentences
from .requests import DOUBLY_SYMMETRIC, GRIDS, PATTERNS, request_in

_MOST_PLACES = 6


def member_name(catalogue: Catalogue, kind: str, text: str, scope: Scope = "frame") -> str:
    """A cell of the `beams`, `columns` or `braces` grid, as the catalogue spells it. Raises `InputError`."""
    if kind not in GRIDS:
        raise ValueError(f"unknown grid {kind!r}")
    if is_no_member(text, catalogue):
        return NO_MEMBER
    cell = brace_cell(text, catalogue)
    if kind != "braces":
        if text in catalogue:
            if problem := _only_for_braces(catalogue, kind, text):
                raise InputError(problem)
            return catalogue.find(text).name
        if cell.section != text and canonical(text) not in ("X", "/"):
            raise InputError(Problem(msg("'{text}' names a brace.", text=text), msg("Enter it on the Braces sheet.")))
        raise _unknown(catalogue, kind, text, scope)
    if cell.section is None:
        return str(cell)
    if cell.section not in catalogue:
        rest = cell.section
        two_patterns = brace_cell(rest, catalogue).section != rest and not request_in(kind, rest)
        raise _unknown(catalogue, kind, text if two_patterns else rest, scope)
    return str(BraceCell(cell.pattern, catalogue.find(cell.section).name))


def _only_for_braces(catalogue: Catalogue, kind: str, name: str) -> Problem | None:
    if kind != "braces" and catalogue.find(name).is_core:
        return Problem(msg("'{name}' is the area of a brace's core.", name=name), DOUBLY_SYMMETRIC)
    if kind == "braces" or not catalogue.find(name).open:
        return None
    found = msg("'{name}' is an angle, a channel, a rod or a flat, and only a brace can be one.", name=name)
    return Problem(found, DOUBLY_SYMMETRIC)


def member_problem(catalogue: Catalogue, kind: str, name: str, scope: Scope = "frame") -> Problem | None:
    """What is wrong with `name` in a cell of the `beams`, `columns` or `braces` grid, if anything."""
    try:
        member_name(catalogue, kind, name, scope)
    except InputError as error:
        return error.problems[0]
    return None


def section_problem(catalogue: Catalogue, kind: str, name: str, scope: Scope) -> Problem | None:
    """What is wrong with `name` under `Section` on the Members sheet, which takes a section and nothing more."""
    if name in catalogue:
        return _only_for_braces(catalogue, kind, name)
    if is_no_member(name):
        sheet = kind.capitalize()
        mend = msg("To leave a member out, enter none in its cell of the {sheet} sheet.", sheet=sheet)
        if scope == "building":
            mend = msg(
                "Columns and beams stand around each panel of a floor: leave panels out with Extent on the Storeys "
                "sheet. To take a brace out, enter none under Braces on the Frames sheet."
            )
        return Problem(msg("Section is none, which this sheet does not take."), mend)
    if brace_cell(name, catalogue).section != name:
        sheet = "Frames" if scope == "building" else "Braces"
        mend = msg("Enter the section alone. A brace's pattern belongs on the {sheet} sheet.", sheet=sheet)
        return Problem(msg("'{name}' gives a pattern of bracing.", name=name), mend)
    return _unknown(catalogue, kind, name, scope).problems[0]


def _unknown(catalogue: Catalogue, kind: str, text: str, scope: Scope) -> InputError:
    """A nearby name is offered only for a slip in a name, never for what describes another structure."""
    if request := request_in(kind, text):
        mend = request.in_a_building if scope == "building" and request.in_a_building else request.mend
        return InputError(Problem(request.found(text), sentences(mend, PATTERNS if request.lists_patterns else "")))
    if section := _section_among_words(catalogue, text[:100]):
        mend = sentences(
            msg("Enter {section} alone if that is all you mean.", section=section), PATTERNS if kind == "braces" else ""
        )
        return InputError(Problem(msg("'{text}' holds more than the name of a section.", text=text), mend))
    if kind == "braces" and not re.search(r"\d", text):
        return InputError(
            Problem(msg("'{text}' is neither a pattern of bracing nor a known section.", text=text), PATTERNS)
        )
    turned = re.sub(r"^([A-Z]+)([\d./]+)X([\d./]+)X", r"\1\3X\2X", canonical(text))
    if turned in catalogue:
        hints = {
            "beams": msg("If the beam lies flat, enter it on the Sections sheet."),
            "columns": msg("If the column is turned, enter weak under Axis on the Lines sheet."),
            "braces": "",
        }
        if scope == "building":
            hints["columns"] = msg("To turn the column, give Web along.")
        name = catalogue.find(turned).name
        mend = sentences(msg("Did you mean {name}? It bends about its strong axis.", name=name), hints[kind])
        return InputError(Problem(msg("'{text}' gives its shorter side first.", text=text), mend))
    return catalogue.unknown(text)


def _section_among_words(catalogue: Catalogue, text: str) -> str | None:
    words = re.split(r"[\s()\[\];]+", text)
    for count in range(len(words) - 1, 0, -1):
        for name, rest in ((words[:count], words[count:]), (words[-count:], words[:-count])):
            if " ".join(name) in catalogue and re.search(r"[^\W\dxX]", "".join(rest)):
                return catalogue.find(" ".join(name)).name
    return None


def cause(catalogue: Catalogue, kind: str, text: str) -> Hashable:
    """The same for the cells that are wrong in the same way."""
    name = (brace_cell(text, catalogue).section or text) if kind == "braces" else text
    request = request_in(kind, name)
    return canonical(name), request and request.found


def once_each(wrong: Sequence[tuple[Hashable, Problem]]) -> list[Problem]:
    """One problem for each `cause`, at its first cell, however many cells have it."""
    alike: dict[Hashable, dict[Problem, Problem]] = {}
    for reason, problem in wrong:  # a merged range gives one place many times
        alike.setdefault(reason, {}).setdefault(replace(problem, found="", mend=""), problem)
    merged = []
    for first, *others in (problems.values() for problems in alike.values()):
        places = [_place(other, first) for other in others[:_MOST_PLACES]]
        if (more := len(others) - _MOST_PLACES) > 0:
            places.append(plural("and {count} more cell", "and {count} more cells", more))
        also = msg("It is also at {places}.", places=joined("; ", places)) if others else ""
        merged.append(replace(first, mend=sentences(first.mend, also)))
    return merged


def _place(problem: Problem, first: Problem) -> str:
    if problem.cell:
        return problem.cell if problem.sheet == first.sheet else problem.place
    place = msg("storey {storey}, {column}", storey=problem.row, column=problem.column)
    return place if problem.sheet == first.sheet else f"{problem.sheet} {place}"
