"""The catalogue: finds a section by any ordinary spelling, and lists a family from light to heavy."""

from __future__ import annotations

import csv
import difflib
import re
import unicodedata
from collections.abc import Iterable
from dataclasses import replace
from fractions import Fraction
from functools import cache, lru_cache
from itertools import chain

from ..errors import InputError, Problem
from ..resources import data_folder
from ..text import msg, sentences
from .cores import core_named
from .open_shapes import listed_names, open_section
from .shapes import Section, circular_section, i_section, rectangular_section

_NUMBER = r"\d+(?:\.\d+)?"
# Older workbooks define such shapes themselves, and theirs win.
_YIELDING_FAMILIES = ("UB", "UC", "HSS", "HSS round")  # verbatim
_SHALLOWEST_METRIC_W = 100  # mm; the deepest in inches is W44
_LB_PER_FT = 1.48816  # kg/m


class UnknownSection(InputError):
    def __init__(self, name: str, nearest: Iterable[str] = ()) -> None:
        self.name, self.nearest = name, tuple(nearest)
        hint = msg("Did you mean {name}?", name=", ".join(self.nearest)) if self.nearest else ""
        mend = sentences(hint, msg("`tpmc sections` lists the names; your own shapes go on the Sections sheet."))
        super().__init__(Problem(msg("'{name}' is not a known section or family.", name=name), mend))

    def __reduce__(self) -> tuple[type, tuple[str, tuple[str, ...]]]:
        return type(self), (self.name, self.nearest)


@lru_cache(maxsize=4096)
def canonical(name: str) -> str:
    """One key for every spelling: `HE 300 B`, `he300b` and `HEB-300` all give `HEB300`."""
    key = unicodedata.normalize("NFKC", name).upper()
    key = re.sub(r"[\s_\-\u2010-\u2015\u200b\ufeff]+", "", key).replace(",", ".")
    key = re.sub(r"[×*]", "X", key).replace("\u2044", "/")
    key = re.sub(r"^[Ø⌀∅Φ]", "CHS", key)
    key = re.sub(r"(\.\d*?)0+(?!\d)", r"\1", key)
    key = re.sub(r"\.(?!\d)", "", key)
    key = re.sub(r"^HE(\d+)([ABM])$", r"HE\2\1", key)
    key = re.sub(rf"^SHS({_NUMBER})X({_NUMBER})$", r"SHS\1X\1X\2", key)
    return re.sub(rf"^RHS({_NUMBER})X\1X", r"SHS\1X\1X", key)


def _catalogue_key(key: str) -> str:
    """The key of a UB, UC or HSS that is written another way: `457x191 UB 74`, `UKC 305x305x97`, `HSS6x6x.375`."""
    key = re.sub(
        r"^([\dX.]*?)X?UK?([BC])X?([\dX.]*)$", lambda m: f"U{m[2]}" + "X".join(filter(None, m.group(1, 3))), key
    )
    if not re.fullmatch(r"HSS[\dX./]{3,30}", key):
        return key
    sizes = re.sub(r"(?<!\d)\.", "0.", key[3:]).split("X")
    if len(sizes) == 3:
        sizes = [_in_sixteenths(size) if re.fullmatch(r"\d+\.\d+", size) else size for size in sizes]
    return "HSS" + "X".join(sizes)


def _in_sixteenths(size: str) -> str:
    """`5.5` as `51/2`, which is the key of 5-1/2."""
    whole, part = divmod(Fraction(round(16 * float(size)), 16), 1)
    return f"{whole or ''}{part or ''}" if abs(whole + part - float(size)) < 0.001 else size


def _rows(*files: str) -> Iterable[dict[str, str]]:
    for file in files:
        with (data_folder("sections_db") / file).open(encoding="utf-8", newline="") as stream:
            yield from csv.DictReader(stream)


@cache
def _standard() -> dict[str, Section]:
    sections = []
    for row in _rows("i_dimensions.csv", "uk_dimensions.csv"):
        h, b, tw, tf, r = (float(row[f"{key}_mm"]) for key in ("h", "b", "tw", "tf", "r"))
        sections.append(i_section(row["designation"], h, b, tw, tf, r, row["family"]))
    for row in _rows("hollow_dimensions.csv", "hss_dimensions.csv"):
        name, h, b, t = row["designation"], float(row["h_mm"]), float(row["b_mm"]), float(row["t_mm"])
        if row["r_outer_mm"]:
            section = rectangular_section(name, h, b, t, float(row["r_outer_mm"]), float(row["r_inner_mm"]))
        else:
            section = circular_section(name, h, t)
        sections.append(replace(section, family=row["family"], cold_formed=True) if "HSS" in name else section)
    return {canonical(section.name): section for section in sections}


def is_reserved(name: str) -> bool:
    """Whether an own section may not take this name."""
    section = _standard().get(canonical(name))
    return section is not None and section.family not in _YIELDING_FAMILIES


def _leading_size(key: str) -> tuple[str, list[float]]:
    return re.split(r"\d", key)[0], [float(number) for number in re.findall(_NUMBER, key)]


@lru_cache(maxsize=16)
def _with_own(own: tuple[Section, ...]) -> tuple[dict[str, Section], dict[str, tuple[Section, ...]]]:
    """Every section by its key, and the shapes of each family. A batch asks for the same ones many times."""
    taken = {canonical(section.family) for section in own}
    replaced = [family for family in _YIELDING_FAMILIES if canonical(family) in taken]
    sections = {key: replace(s, family="") if s.family in replaced else s for key, s in _standard().items()}
    sections |= {canonical(section.name): section for section in own}
    families: dict[str, list[Section]] = {}
    for section in sections.values():
        if section.family:
            families.setdefault(section.family, []).append(section)
    return sections, {family: _lightest_first(shapes) for family, shapes in families.items()}


def _lightest_first(shapes: Iterable[Section]) -> tuple[Section, ...]:
    return tuple(sorted(shapes, key=lambda section: (round(section.area, 12), -section.wpl_y)))


class Catalogue:
    """The standard shapes, with a project's own added."""

    def __init__(self, own: Iterable[Section] = ()) -> None:
        self.own = tuple(own)
        self._sections, self._families = _with_own(self.own)

    def _get(self, name: str) -> Section | None:
        key = canonical(name)
        listed = self._sections.get(key) or self._sections.get(_catalogue_key(key))
        return listed or open_section(name) or core_named(name)

    def __contains__(self, name: str) -> bool:
        return self._get(name) is not None

    def find(self, name: str) -> Section:
        if (section := self._get(name)) is None:
            raise self.unknown(name)
        return section

    def unknown(self, name: str) -> UnknownSection:
        return UnknownSection(name, self.nearest(name))

    def nearest(self, name: str, count: int = 3) -> list[str]:
        """The closest sizes of the same family, or else the same size with a slip in its letters."""
        key = _catalogue_key(canonical(name))
        letters, sizes = _leading_size(key)
        if not sizes:
            return [self._sections[found].name for found in difflib.get_close_matches(key, self._sections, count, 0.75)]
        if channel := re.fullmatch(r"(2?)X?(?:UPN|UNP|U)(\d+)", key):
            names = listed_names(channel[1] + "UPN")
            return sorted(names, key=lambda name: abs(int(name.split()[1]) - int(channel[2])))[:count]
        if letters == "W" and sizes[0] >= _SHALLOWEST_METRIC_W:
            sizes = self._w_in_inches(sizes)
        elif letters in ("RHS", "HSS") and len(sizes) > 2 and "/" not in "".join(key.split("X")[:2]):
            sizes[:2] = sorted(sizes[:2], reverse=True)  # the catalogue gives the longer side first
        distances, slips = {}, []
        for other in self._sections:
            other_letters, other_sizes = _leading_size(other)
            if other_letters == letters:
                distances[other] = [abs(a - b) for a, b in zip(sizes, other_sizes, strict=False)]
            elif other_sizes == sizes:
                slips.append(other)
        keys = sorted(distances, key=distances.__getitem__)[:count] or difflib.get_close_matches(key, slips, count, 0.7)
        return [self._sections[found].name for found in keys]

    def _w_in_inches(self, sizes: list[float]) -> list[float]:
        """`W310x97`, in mm and kg/m, is `W12X65` in inches and lb/ft."""
        depths = {numbers[0] for letters, numbers in map(_leading_size, _standard()) if letters == "W"}
        depth = min(depths, key=lambda inches: abs(25.4 * inches - sizes[0]))
        return [depth, *(mass / _LB_PER_FT for mass in sizes[1:])]

    @property
    def families(self) -> tuple[str, ...]:
        return tuple(self._families)

    def family(self, *names: str) -> tuple[Section, ...]:
        """The shapes of the named families, lightest first."""
        known = {canonical(family): family for family in self.families}
        for name in names:
            if canonical(name) not in known:
                close = difflib.get_close_matches(canonical(name), known, 3, cutoff=0.4)
                raise UnknownSection(name, [known[key] for key in close] or self.families)
        keys = {canonical(name) for name in names}
        wanted = [shapes for family, shapes in self._families.items() if canonical(family) in keys]
        return wanted[0] if len(wanted) == 1 else _lightest_first(chain(*wanted))
