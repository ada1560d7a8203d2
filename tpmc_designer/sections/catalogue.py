"""The catalogue: finds a section by any ordinary spelling, and lists a family from light to heavy."""

from __future__ import annotations

import csv
import difflib
import re
import unicodedata
from collections.abc import Iterable
from functools import cache

from ..errors import InputError, Problem
from ..resources import data_folder
from .shapes import Section, circular_section, i_section, rectangular_section

_NUMBER = r"\d+(?:\.\d+)?"


class UnknownSection(InputError):
    def __init__(self, name: str, nearest: Iterable[str] = ()) -> None:
        self.name, self.nearest = name, tuple(nearest)
        hint = f"Did you mean {', '.join(self.nearest)}? " if self.nearest else ""
        mend = f"{hint}`tpmc sections` lists the names; your own shapes go on the Sections sheet."
        super().__init__(Problem(f"'{name}' is not a known section or family.", mend))

    def __reduce__(self) -> tuple[type, tuple[str, tuple[str, ...]]]:
        return type(self), (self.name, self.nearest)


def canonical(name: str) -> str:
    """One key for every spelling: `HE 300 B`, `he300b` and `HEB-300` all give `HEB300`."""
    key = unicodedata.normalize("NFKC", name).upper()
    key = re.sub(r"[\s_\-\u2010-\u2015\u200b\ufeff]+", "", key).replace(",", ".")
    key = re.sub(r"[×*]", "X", key)
    key = re.sub(r"^[Ø⌀∅Φ]", "CHS", key)
    key = re.sub(r"(\.\d*?)0+(?!\d)", r"\1", key)
    key = re.sub(r"\.(?!\d)", "", key)
    key = re.sub(r"^HE(\d+)([ABM])$", r"HE\2\1", key)
    key = re.sub(rf"^SHS({_NUMBER})X({_NUMBER})$", r"SHS\1X\1X\2", key)
    return re.sub(rf"^RHS({_NUMBER})X\1X", r"SHS\1X\1X", key)


def _rows(file: str) -> list[dict[str, str]]:
    with (data_folder("sections_db") / file).open(encoding="utf-8", newline="") as stream:
        return list(csv.DictReader(stream))


@cache
def _standard() -> dict[str, Section]:
    sections = []
    for row in _rows("i_dimensions.csv"):
        h, b, tw, tf, r = (float(row[f"{key}_mm"]) for key in ("h", "b", "tw", "tf", "r"))
        sections.append(i_section(row["designation"], h, b, tw, tf, r, row["family"]))
    for row in _rows("hollow_dimensions.csv"):
        name, h, b, t = row["designation"], float(row["h_mm"]), float(row["b_mm"]), float(row["t_mm"])
        if row["family"] == "CHS":
            sections.append(circular_section(name, h, t))
        else:
            sections.append(rectangular_section(name, h, b, t, float(row["r_outer_mm"]), float(row["r_inner_mm"])))
    return {canonical(section.name): section for section in sections}


def _leading_size(key: str) -> tuple[str, list[float]]:
    return re.split(r"\d", key)[0], [float(number) for number in re.findall(_NUMBER, key)]


class Catalogue:
    """The standard shapes, with a project's own added."""

    def __init__(self, own: Iterable[Section] = ()) -> None:
        self._sections = _standard() | {canonical(section.name): section for section in own}

    def __contains__(self, name: str) -> bool:
        return canonical(name) in self._sections

    def find(self, name: str) -> Section:
        try:
            return self._sections[canonical(name)]
        except KeyError:
            raise UnknownSection(name, self.nearest(name)) from None

    def nearest(self, name: str, count: int = 3) -> list[str]:
        """The closest sizes of the same family, or else the closest spellings."""
        key = canonical(name)
        letters, sizes = _leading_size(key)
        distances = {}
        for other in self._sections:
            other_letters, other_sizes = _leading_size(other)
            if sizes and other_letters == letters:
                distances[other] = [abs(a - b) for a, b in zip(sizes, other_sizes, strict=False)]
        keys = sorted(distances, key=distances.__getitem__)[:count]
        keys = keys or difflib.get_close_matches(key, self._sections, count, cutoff=0.5)
        return [self._sections[found].name for found in keys]

    @property
    def families(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(section.family for section in self._sections.values() if section.family))

    def family(self, *names: str) -> tuple[Section, ...]:
        """The shapes of the named families, lightest first."""
        known = {canonical(family): family for family in self.families}
        for name in names:
            if canonical(name) not in known:
                close = difflib.get_close_matches(canonical(name), known, 3, cutoff=0.4)
                raise UnknownSection(name, [known[key] for key in close] or self.families)
        keys = {canonical(name) for name in names}
        wanted = {family for family in self.families if canonical(family) in keys}
        members = (section for section in self._sections.values() if section.family in wanted)
        return tuple(sorted(members, key=lambda section: (round(section.area, 12), -section.wpl_y)))
