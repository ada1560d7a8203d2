"""`tpmc sections`: the families, one family's shapes, or one shape's properties."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING, Annotated

import typer

from ..errors import InputError, Problem
from ..tables.table import Column, Table
from ..text import msg, sentences

if TYPE_CHECKING:
    from ..sections import Catalogue, Section

# attribute, meaning, column, factor from metres
_PROPERTIES = (
    ("h", msg("Depth"), Column("h", "mm", 1), 1e3),
    ("b", msg("Width"), Column("b", "mm", 1), 1e3),
    ("tw", msg("Web thickness"), Column("tw", "mm", 1), 1e3),
    ("tf", msg("Flange thickness"), Column("tf", "mm", 1), 1e3),
    ("r", msg("Root radius"), Column("r", "mm", 1), 1e3),
    ("mass", msg("Mass"), Column("G", "kg/m", 1), 1),
    ("area", msg("Area"), Column("A", "cm2", 1), 1e4),
    ("iy", msg("Second moment, major axis"), Column("Iy", "cm4"), 1e8),
    ("wel_y", msg("Elastic modulus, major axis"), Column("Wel,y", "cm3"), 1e6),
    ("wpl_y", msg("Plastic modulus, major axis"), Column("Wpl,y", "cm3"), 1e6),
    ("iz", msg("Second moment, minor axis"), Column("Iz", "cm4"), 1e8),
    ("wel_z", msg("Elastic modulus, minor axis"), Column("Wel,z", "cm3"), 1e6),
    ("wpl_z", msg("Plastic modulus, minor axis"), Column("Wpl,z", "cm3"), 1e6),
    ("it", msg("Torsion constant"), Column("It", "cm4"), 1e8),
    ("iw", msg("Warping constant"), Column("Iw", "cm6"), 1e12),
)
_LISTED = ("h", "b", "tw", "tf", "mass", "area", "iy", "wpl_y")
_WALL = (msg("Wall thickness"), "t")
_THICKNESS = (msg("Thickness"), "t")
_Names = dict[str, tuple[str, str] | None]
_ANGLE: _Names = {"h": (msg("Longer leg"), "h"), "b": (msg("Other leg"), "b"), "tw": _THICKNESS, "tf": None, "iw": None}
_PAIR: _Names = {
    "iy": (msg("Second moment, about the axis through both parts"), "Iy"),
    "wel_y": (msg("Elastic modulus, about that axis"), "Wel,y"),
    "wpl_y": (msg("Plastic modulus, about that axis"), "Wpl,y"),
    "iz": (msg("Second moment, about the axis between the parts"), "Iz"),
    "wel_z": (msg("Elastic modulus, about that axis"), "Wel,z"),
    "wpl_z": (msg("Plastic modulus, about that axis"), "Wpl,z"),
}
_RENAMED: dict[str, _Names] = {  # None: the shape has no such property
    "I": {},
    "CHS": {"h": (msg("Diameter"), "D"), "tw": _WALL} | dict.fromkeys(("b", "tf", "r", "iz", "wel_z", "wpl_z", "iw")),
    "RHS": {"tw": _WALL, "r": (msg("Outer corner radius"), "r"), "tf": None, "iw": None},
    "L": _ANGLE,
    "2L": _ANGLE | _PAIR,
    "U": {},
    "2U": _PAIR,
    "rod": {"h": (msg("Diameter"), "d")} | dict.fromkeys(("b", "tw", "tf", "r", "iz", "wel_z", "wpl_z", "iw")),
    "flat": {"h": (msg("Width"), "b"), "tw": _THICKNESS} | dict.fromkeys(("b", "tf", "r", "iw")),
}
_OPEN_KINDS = {
    "L": msg("angle, for braces"),
    "2L": msg("two angles, for braces"),
    "U": msg("channel, for braces"),
    "2U": msg("two channels, for braces"),
    "rod": msg("rod, for tension-only braces"),
    "flat": msg("flat, for tension-only braces"),
}


def sections(
    words: Annotated[
        list[str] | None, typer.Argument(metavar="NAME", help=msg("A family such as HEB, or a shape such as HEB 300."))
    ] = None,
) -> None:
    from ..sections import Catalogue, canonical
    from ..sections.open_shapes import OPEN_FAMILIES, open_family
    from .terminal import show_table

    catalogue, name = Catalogue(), " ".join(words or ())
    if not name:
        table = _families(catalogue)
    elif (family := canonical(name).replace("UNP", "UPN")) in OPEN_FAMILIES:
        table = _family(open_family(family))
    elif family in ("ROD", "FLAT"):
        found = msg("Rods and flats have no list of sizes.")
        raise InputError(Problem(found, msg("Name one by its sizes in mm, such as rod 24 or flat 100x10.")))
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
    if section.open:
        return _OPEN_KINDS[section.shape]
    if section.shape == "I":
        return msg("rolled I")
    return msg("cold-formed hollow") if section.cold_formed else msg("hot-finished hollow")


def _families(catalogue: Catalogue) -> Table:
    from ..sections.open_shapes import OPEN_FAMILIES, open_family

    families = {name: catalogue.family(name) for name in catalogue.families}
    families |= {name: open_family(name) for name in OPEN_FAMILIES}
    rows = ((name, _kind(shapes[0]), len(shapes), shapes[0], shapes[-1]) for name, shapes in families.items())
    note: str = msg("`tpmc sections HEB` lists a family, and `tpmc sections HEB 300` shows a shape.")
    note = sentences(note, msg("A brace may also be any rod or flat, such as rod 24 or flat 100x10."))
    return Table.of(
        msg("Section families"),
        [msg("Family"), msg("Kind"), msg("Shapes"), msg("Lightest"), msg("Heaviest")],
        rows,
        note,
    )


def _family(shapes: Sequence[Section]) -> Table:
    listed = [[entry for name, entry in _properties(shape).items() if name in _LISTED] for shape in shapes]
    rows = ((shape, *(value for _, _, value in entries)) for shape, entries in zip(shapes, listed, strict=True))
    return Table.of(
        msg("{family}, lightest first", family=shapes[0].family),
        [msg("Section"), *(entry[1] for entry in listed[0])],
        rows,
    )


def _shape(section: Section) -> Table:
    rows = (
        (meaning, column.label, round(value, column.decimals(value)), column.unit)
        for meaning, column, value in _properties(section).values()
    )
    note: str = msg("Computed from the nominal dimensions.")
    if section.shape == "L":
        note = sentences(note, msg("The major and minor axes are the principal axes u-u and v-v."))
    elif section.parts > 1:
        note = sentences(note, msg("The dimensions are of one part. The parts stand back to back, 10 mm apart."))
    elif section.shape != "CHS" and not section.open:
        note = sentences(
            note, msg("It bends about the major axis, unless it is a column on a line whose Axis is weak.")
        )
    return Table.of(
        f"{section.name}, {_kind(section)}", [msg("Property"), msg("Symbol"), msg("Value"), msg("Unit")], rows, note
    )
