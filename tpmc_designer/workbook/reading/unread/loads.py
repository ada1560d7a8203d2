"""Loads that were passed over, as against the working from which the loads that were read came."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from itertools import combinations
from math import isclose

from ....model.building import Building
from ....model.categories import category_psi
from ....model.floor_loads import loaded_storeys, psi2_in
from ....model.project import GRAVITY, Project, Storey
from ....text import msg
from ...schema import AREA_LOADS
from .. import units
from ..cells import Cell
from ..numbers import unit_in
from .columns import Column, Omission, Part, amount

_PERMANENT = (
    r"g ?k? ?\d?\b|dead|s?dl\b|perman|finish|partition|facade|cladding|wall|slab|screed|ceiling|services|roofing"
    r"|superimposed|self|tampon|tramezz|sola[ir]|solett|massett|sottofond|paviment|intonac|controsoff|manto|murat"
    r"|mur[oi]\b|paret|parapett|divisori|partizion|facciat|rivestim|peso proprio|portat[oi]\b"
)
_SNOW = r"snow|neve|q ?[sn]k?\b"
_VARIABLE = rf"q ?k? ?\d?\b|live|ll\b|imposed|variab|accidental|storage|sovraccaric|affollam|{_SNOW}"
_SPECIAL = (
    r"point|concentra|nodal|extra|additional|plant|equipment|machine|crane|tank|stair|puntual|aggiuntiv|impiant"
    r"|attrezzat|macchin|gru\b|carr[io] ?pont|serbato|fotovolt|ascensor|scal[ae]\b"
)
_ANY_LOAD = r"loads?\b|udl|(?:sovrac)?caric"
_WITHOUT_UNIT = (  # a load even where no unit says so
    r"g ?[k12]\b|q ?k\b|dead|live|imposed|snow|neve|permanent[ei]\b|accidentali|variabili\b|tramezzi|partitions"
    rf"|tamponament|{_ANY_LOAD}"
)
_WIND = "wind\\b|vento"
_MASS = r"mass(?:es|a|e)?\b"  # a massetto is a screed
_DERIVED = (
    r"tot|sum(?!mer)|[su]ls|sl[ue]\b|factored|design|combin|seismic|sismic|(?<!self )weight|shear|reaction|cumul|\+"
    rf"|{_MASS}|axial|bearing|capacity|resist|allow|stress|check|reazion|taglio|tagliant"
)
_NO_AMOUNT = r"factor|coeff|width|categ|case|direction|ratio|height|span|type|zone|speed|class|ref|drawing|psi|gamma"
_RESULTS_SHEET = r"reaction|result|take ?down|run ?down|check|design|foundation|footing|output|combin"
_CATEGORY_HEADER = r"(?:(?:load|use|imposed load) )?categor(?:y|ia)(?: of use| d.? ?uso)?|destinazione(?: d.? ?uso)?"
_CATEGORY = re.compile(r"(?i)\s*(?:cat\w*\.?\s*)?([c-f])\d?\b")  # those with a psi2 above the default
_BY_AREA = (*AREA_LOADS.values(), "G1", "G2", "Category", "Snow")
_DIMENSIONS = ("kN/m2", "kN/m", "kN")
_ROUNDING = 0.03
_WIDTHS = (1.5, 15.0)  # m; of the floor that a beam may carry
_OF_GROUND_SNOW = 0.8  # the share that lies on a flat roof
_SAME_WIDTH = 1.1  # a beam's own weight may have been added to the floor's
_HEAVIER = 1.2  # a floor's weight may include its columns and walls
_MOST_TERMS = 10

_MENDS = {
    "Storeys": msg("Add it to Gk, G2, Qk or Snow; a load on one column goes on the Column loads sheet."),
    "Beam loads": msg("Add it to Gk or Qk, in kN/m; a load on one column goes on the Column loads sheet."),
    "Column loads": msg("Add it to Gk or Qk. Horizontal loads go under Wind on the Storeys sheet."),
}
_ELSEWHERE = msg("Enter it on the Storeys, Beam loads or Column loads sheet.")
_IN_A_BUILDING = msg("Add it to Gk, G2, Qk, Snow or Facade on the Storeys sheet.")
_WIND_MENDS = {
    "frame": msg("Enter the force at each floor under Wind [kN] on the Storeys sheet."),
    "building": msg("Enter the force at each floor under Wind x [kN] and Wind y [kN] on the Storeys sheet."),
}

Values = dict[int, float]  # by the sheet's row


def omissions(project: Project | Building, part: Part, storey_rows: Sequence[int]) -> Iterator[Omission]:
    if part.is_named(_RESULTS_SHEET):
        return
    storeys = dict(zip(storey_rows, project.storeys, strict=True)) if part.table_name == "Storeys" else {}
    filled = [column for column in part.columns if any(map(amount, column.cells))]
    terms = [column for column in filled if _is_load(part, column)]
    for column in filled:
        if _is_wind(part, column):
            if not (project.has_wind_speed or any(s.wind or s.wind_x or s.wind_y for s in project.storeys)):
                yield _omitted(column, msg("wind"), _WIND_MENDS[project.scope])
        elif column in terms:
            if not _is_working(project, part, storeys, column, terms):
                mend = _IN_A_BUILDING if isinstance(project, Building) else _MENDS.get(part.table_name, _ELSEWHERE)
                yield _omitted(column, msg("a load"), mend)
        elif storeys:
            yield from _of_the_mass(project, storeys, column, terms)
    if storeys:
        yield from _categories(project, part, storeys)
        yield from _load_with_no_unit(part, project)
    yield from _rows_above_the_headers(part, project)


def _omitted(column: Column, what: str, mend: str) -> Omission:
    cell = column.header or next(filter(amount, column.cells))
    if column.header:
        found = msg("The column '{text}' gives {what}, but was not read.", text=cell.text, what=what)
    else:
        found = msg("'{text}' gives {what}, but was not read.", text=cell.text, what=what)
    return Omission(cell, found, mend, column)


def _dimension(column: Column) -> str | None:
    return next((home for home in _DIMENSIONS if column.unit and units.factor(column.unit, home)), None)


def _may_be_a_load(column: Column) -> bool:
    return bool(_dimension(column)) if column.unit else not column.says(_NO_AMOUNT)


def _is_wind(part: Part, column: Column) -> bool:
    if not part.has("Storey", "Level") or not _may_be_a_load(column):
        return False
    return column.says(_WIND) or (part.is_named(_WIND) and _dimension(column) == "kN")


def _is_load(part: Part, column: Column) -> bool:
    if column.says(_WIND) and part.has("Storey", "Level"):
        return False
    if part.is_named(rf"(?:{_SPECIAL})\w* loads?|carichi (?:{_SPECIAL})"):
        return column.header is None or _may_be_a_load(column)
    if column.says(_DERIVED) or not _may_be_a_load(column):
        return False
    named = column.says(f"{_PERMANENT}|{_VARIABLE}|{_SPECIAL}")
    if not column.unit and not column.says(_WITHOUT_UNIT):
        return False
    if part.table_name in _MENDS:
        in_words = column.says(r"[^\W\d]{4}")  # a symbol alone may stand for any figure that was worked out
        return named or column.says(_ANY_LOAD) or (in_words and _dimension(column) != "kN")
    if part.layout or part.is_named("column loads"):  # verbatim
        return named
    on_a_member = part.has("Storey", "Level") and part.has("Line", "Bay", "Node", "Grid")
    return (on_a_member or part.is_named(_SPECIAL)) and (named or column.says(_ANY_LOAD))


def _values(column: Column, home: str | None) -> Values:
    size = (home and units.factor(column.unit, home)) or 1.0
    return {cell.row: size * (amount(cell) or 0.0) for cell in column.cells}


def _sums(column: Column, terms: Sequence[Column]) -> Iterator[Values]:
    """The column alone, and with each choice of the others in its unit."""
    home = _dimension(column)
    others = [_values(term, home) for term in terms if term is not column and _dimension(term) == home][:_MOST_TERMS]
    own = _values(column, home)
    for count in range(len(others) + 1):
        for chosen in combinations(others, count):
            rows = set(own).union(*chosen)
            yield {row: sum(values.get(row, 0.0) for values in (own, *chosen)) for row in rows}


def _kinds(column: Column) -> tuple[str, ...]:
    permanent, variable = column.says(_PERMANENT), column.says(_VARIABLE)
    return ("gk", "qk") if permanent == variable else ("gk",) if permanent else ("qk",)


def _is_working(
    project: Project | Building, part: Part, storeys: dict[int, Storey], column: Column, terms: Sequence[Column]
) -> bool:
    """Whether the column is a load that was read, in another unit; or one of the terms that add up to it."""
    rows = [cell.row for cell in column.cells if amount(cell)]
    if storeys and (_gives_the_snow(storeys, column) or _gives_g1_or_g2(storeys, column, terms)):
        return True
    for kind in _kinds(column):
        if storeys:
            read = {row: _forms(project, storeys[row], kind, _dimension(column)) for row in rows}
        elif part.layout and part.table_name in _MENDS:
            read = {row: [_amount_at(part, row, kind.capitalize())] for row in rows}
        else:
            return False
        for total in _sums(column, terms):
            if all(any(isclose(total[row], value, rel_tol=_ROUNDING) for value in read[row]) for row in rows):
                return True
    return _width_used(storeys, column, terms) is not None


def _gives_the_snow(storeys: dict[int, Storey], column: Column) -> bool:
    """Whether it is the Snow that was read, on the roof or on the ground."""
    share = _OF_GROUND_SNOW if column.says(r"q ?sk\b|ground|suolo") else 1.0
    loads = _values(column, "kN/m2").items()
    return column.says(_SNOW) and all(
        isclose(share * load, storeys[row].snow or 0.0, rel_tol=_ROUNDING) for row, load in loads if load
    )


def _gives_g1_or_g2(storeys: dict[int, Storey], column: Column, terms: Sequence[Column]) -> bool:
    """Whether it is a term of either, at every storey: at one alone, another load could agree by chance."""
    if "gk" not in _kinds(column) or _dimension(column) not in ("kN/m2", None):
        return False
    return any(
        all(isclose(total.get(row, 0.0), getattr(s, name) or 0.0, rel_tol=_ROUNDING) for row, s in storeys.items())
        for total in _sums(column, terms)
        for name in ("g1_area", "g2_area")
    )


def _amount_at(part: Part, row: int, label: str) -> float:
    if part.layout is None or (cell := part.layout.cell(row, label)) is None:
        return 0.0
    home = "kN" if part.table_name == "Column loads" else "kN/m"
    return (amount(cell) or 0.0) * (units.factor(unit_in(cell) or part.layout.units[label], home) or 1.0)


def _forms(project: Project | Building, storey: Storey, kind: str, dimension: str | None) -> list[float]:
    """A storey's Gk or Qk, in each way that it can be stated in that unit."""
    line, area = getattr(storey, kind), (storey.permanent_area if kind == "gk" else storey.qk_area) or 0.0
    if isinstance(project, Building):
        floor = project.plan.area(project.storeys.index(storey))
        edge = [storey.facade or 0.0] if kind == "gk" else []
        return {"kN/m": edge, "kN": [area * floor]}.get(dimension or "", [area])
    strip = area * (project.settings.tributary_width or 0.0)
    forms = {
        "kN/m2": [area],
        "kN/m": [line, strip, line + strip],
        "kN": [(line + strip) * sum(project.spans), area * (storey.floor_area or 0.0)],
    }
    return forms[dimension] if dimension else [area, line]


def _width_used(storeys: dict[int, Storey], column: Column, terms: Sequence[Column]) -> float | None:
    """The one width of floor with which these floor loads give the line loads of every storey, if there is one."""
    by_area = any(storey.has_area_load for storey in storeys.values())
    if by_area or _dimension(column) != "kN/m2" or not any(storey.qk for storey in storeys.values()):
        return None
    for kind in _kinds(column):
        for total in _sums(column, terms):
            pairs = [(getattr(storey, kind), total.get(row, 0.0)) for row, storey in storeys.items()]
            widths = [line / area if area else 0.0 for line, area in pairs if line or area]
            if widths and _WIDTHS[0] <= min(widths) and max(widths) <= min(_WIDTHS[1], _SAME_WIDTH * min(widths)):
                return float(min(widths))
    return None


def _of_the_mass(
    project: Project | Building, storeys: dict[int, Storey], column: Column, terms: Sequence[Column]
) -> Iterator[Omission]:
    """Columns of Storeys that are no loads, but that would raise the loads or the mass."""
    settings = project.settings
    if column.says(r"psi ?2"):
        for row, psi2 in _values(column, "").items():
            if psi2 > psi2_in(project, storeys[row]) + 1e-9 and storeys[row].mass is None:
                yield _omitted(column, msg("a higher Psi2"), msg("Enter it under Psi2 on the Storeys sheet."))
                return
    elif column.says(rf"(?<!self )weight|pes[oi]|{_MASS}") and column.unit and units.factor(column.unit, "kN"):
        if not column.says("cumul|above") and _outweighs_the_loads(project, storeys, column):
            mend = msg("Enter this frame's share under Mass [t].")
            if isinstance(project, Building):
                mend = msg("Enter the floor's mass under Mass [t].")
            yield _omitted(column, msg("more weight than the loads have"), mend)
    elif isinstance(project, Building):
        return
    elif column.says("tributary width|interasse|larghezza di? influenza") and settings.tributary_width is not None:
        if max(_values(column, "m").values()) > (1 + _ROUNDING) * settings.tributary_width:
            mend = msg("Tributary width is one setting for every storey. Give the load of the extra width in kN/m.")
            yield _omitted(column, msg("a wider strip of floor"), mend)
    elif column.says(r"area\b|superficie") and not column.says(f"tribut|facade|wall|influen|{_WIND}"):
        used_widths = (_width_used(storeys, term, terms) for term in terms)
        width = settings.tributary_width or next(filter(None, used_widths), None)
        if width is None or any(s.floor_area or s.leaning_load or s.mass for s in storeys.values()):
            return
        if max(_values(column, "m2").values()) / settings.frames > _SAME_WIDTH * width * sum(project.spans):
            mend = msg("Head it Floor area [m2], with loads in kN/m2 and a Tributary width; or give the Leaning load.")
            yield _omitted(column, msg("more floor than the beams carry, and so more mass"), mend)


def _categories(project: Project | Building, part: Part, storeys: dict[int, Storey]) -> Iterator[Omission]:
    """A category of use that was passed over, and that would raise a floor's mass."""
    for column in (column for column in part.columns if re.fullmatch(_CATEGORY_HEADER, column.words)):
        named = ((storeys.get(cell.row), _CATEGORY.match(cell.text)) for cell in column.cells)
        if any(
            storey.mass is None and category_psi(match[1].upper()).psi2 > psi2_in(project, storey)
            for storey, match in named
            if storey and match and storey.psi2 is None
        ):
            mend = msg("Enter it under Category, as C1; or enter Psi2 on the Storeys sheet.")
            yield _omitted(column, msg("a higher Psi2"), mend)


def _floor_weight(building: Building, floor: int) -> float:
    """kN: that of its entered mass, or else all its loads."""
    plan, storey = building.plan, loaded_storeys(building)[floor]
    by_area = sum(load or 0.0 for load in (storey.gk_area, storey.qk_area, storey.snow))
    loads = by_area * plan.area(floor) + (storey.facade or 0.0) * sum(map(plan.length, plan.outline(floor)))
    return GRAVITY * storey.mass if storey.mass else loads


def _outweighs_the_loads(project: Project | Building, storeys: dict[int, Storey], column: Column) -> bool:
    """Whether a floor that takes its mass from its beams' loads alone is said to weigh more than all of those."""
    if isinstance(project, Building):
        weights = _values(column, "kN")
        return any(weights.get(row, 0.0) > _HEAVIER * _floor_weight(project, k) for k, row in enumerate(storeys))
    if project.column_loads or any(s.mass or s.floor_area or s.leaning_load for s in storeys.values()):
        return False
    return any(
        weight / project.settings.frames
        > _HEAVIER * sum(_forms(project, storeys[row], kind, "kN")[0] for kind in ("gk", "qk"))
        for row, weight in _values(column, "kN").items()
    )


def _load_with_no_unit(part: Part, project: Project | Building) -> Iterator[Omission]:
    """A bare `Qk` is in kN/m. Beside any load in kN/m2, a category's included, it may well be meant in kN/m2."""
    layout = part.layout
    if layout is None or project.settings.tributary_width is None:
        return
    for label, own in (("Gk", ("Area Gk", "G1", "G2")), ("Qk", ("Area Qk",))):
        if label not in layout.columns or any(name in layout.columns for name in own):
            continue
        if units.unit_key(layout.units[label]) or not any(layout.below(layout.columns.get(x, 0)) for x in _BY_AREA):
            continue
        header = layout.cell(layout.header_row, label)
        if header and any(amount(cell) and not unit_in(cell) for cell in layout.below(header.column)):
            found = msg(
                "'{text}' has no unit and was taken in kN/m, although the other load is in kN/m2.", text=header.text
            )
            yield Omission(
                header,
                found,
                msg("Head it {label} [kN/m2] for a floor load, or {label} [kN/m] for a line load.", label=label),
            )


def _rows_above_the_headers(part: Part, project: Project | Building) -> Iterator[Omission]:
    """A row that sorting has moved there; not one that numbers the columns, nor a copy of a storey or bay."""
    layout = part.layout
    if layout is None or part.table_name not in ("Bays", *_MENDS):
        return
    bays = len(project.spans) if isinstance(project, Project) else 0
    count = {"Storeys": len(project.storeys), "Bays": bays}.get(part.table_name, 0)
    for row in layout.rows_of_numbers_above():
        cells: list[Cell] = sorted(layout.filled(row).values())
        numbers_the_columns = [cell.value for cell in cells] == list(range(1, len(cells) + 1))
        first = layout.cell(row, layout.table.columns[0].label)
        if first and not numbers_the_columns and (not count or first.value == count + 1):
            mend = msg("Move it under the headers, or delete it.")
            yield Omission(
                first, msg("Row {row} holds an entry, but it is above the headers and was not read.", row=row), mend
            )
