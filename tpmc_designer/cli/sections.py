"""`tpmc sections`: the families, one family's shapes, or one shape's properties."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING, Annotated

import typer

from ..tables.table import Column, Table

if TYPE_CHECKING:
    from ..sections import Catalogue, Section

# attribute, meaning, column, factor from metres
_PROPERTIES = (
    ("h", "Depth", Column("h", "mm", 1), 1e3),
    ("b", "Width", Column("b", "mm", 1), 1e3),
    ("tw", "Web thickness", Column("tw", "mm", 1), 1e3),
    ("tf", "Flange thickness", Column("tf", "mm", 1), 1e3),
    ("r", "Root radius", Column("r", "mm", 1), 1e3),
    ("mass", "Mass", Column("G", "kg/m", 1), 1),
    ("area", "Area", Column("A", "cm2", 1), 1e4),
    ("iy", "Second moment, major axis", Column("Iy", "cm4"), 1e8),
    ("wel_y", "Elastic modulus, major axis", Column("Wel,y", "cm3"), 1e6),
    ("wpl_y", "Plastic modulus, major axis", Column("Wpl,y", "cm3"), 1e6),
    ("iz", "Second moment, minor axis", Column("Iz", "cm4"), 1e8),
    ("wel_z", "Elastic modulus, minor axis", Column("Wel,z", "cm3"), 1e6),
    ("wpl_z", "Plastic modulus, minor axis", Column("Wpl,z", "cm3"), 1e6),
    ("it", "Torsion constant", Column("It", "cm4"), 1e8),
    ("iw", "Warping constant", Column("Iw", "cm6"), 1e12),
)
_LISTED = ("h", "b", "tw", "tf", "mass", "area", "iy", "wpl_y")
_WALL = ("Wall thickness", "t")
_RENAMED: dict[str, dict[str, tuple[str, str] | None]] = {  # None: the shape has no such property
    "I": {},
    "CHS": {"h": ("Diameter", "D"), "tw": _WALL} | dict.fromkeys(("b", "tf", "r", "iz", "wel_z", "wpl_z", "iw")),
    "RHS": {"tw": _WALL, "r": ("Outer corner radius", "r"), "tf": None, "iw": None},
}


def sections(
    words: Annotated[
        list[str] | None, typer.Argument(metavar="NAME", help="A family such as HEB, or a shape such as HEB 300.")
    ] = None,
) -> None:
    """List the steel sections, or show one."""
    from ..sections import Catalogue, canonical
    from .terminal import show_table

    catalogue, name = Catalogue(), " ".join(words or ())
    if not name:
        table = _families(catalogue)
    elif any(character.isdigit() for character in canonical(name)):
        table = _shape(catalogue.find(name))
    else:
        table = _family(catalogue.family(name))
    show_table(table)


def _properties(section: Section) -> dict[str, tuple[str, Column, float]]:
    found = {}
    for attribute, meaning, column, factor in _PROPERTIES:
        if names := _RENAMED[section.shape].get(attribute, (meaning, column.label)):
            value = factor * getattr(section, attribute)
            found[attribute] = names[0], Column(names[1], column.unit, column.digits), value
    return found


def _kind(section: Section) -> str:
    if section.shape == "I":
        return "rolled I"
    return f"{'cold-formed' if section.cold_formed else 'hot-finished'} hollow"


def _families(catalogue: Catalogue) -> Table:
    families = {name: catalogue.family(name) for name in catalogue.families}
    rows = ((name, _kind(shapes[0]), len(shapes), shapes[0], shapes[-1]) for name, shapes in families.items())
    note = "`tpmc sections HEB` lists a family, and `tpmc sections HEB 300` shows a shape."
    return Table.of("Section families", ["Family", "Kind", "Shapes", "Lightest", "Heaviest"], rows, note)


def _family(shapes: Sequence[Section]) -> Table:
    listed = [[entry for name, entry in _properties(shape).items() if name in _LISTED] for shape in shapes]
    rows = ((shape, *(value for _, _, value in entries)) for shape, entries in zip(shapes, listed, strict=True))
    return Table.of(f"{shapes[0].family}, lightest first", ["Section", *(entry[1] for entry in listed[0])], rows)


def _shape(section: Section) -> Table:
    rows = (
        (meaning, column.label, round(value, column.decimals(value)), column.unit)
        for meaning, column, value in _properties(section).values()
    )
    note = "Computed from the nominal dimensions."
    if section.shape != "CHS":
        note += " It bends about the major axis, unless it is a column on a line whose Axis is weak."
    return Table.of(f"{section.name}, {_kind(section)}", ["Property", "Symbol", "Value", "Unit"], rows, note)
