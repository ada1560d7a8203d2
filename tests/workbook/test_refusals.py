"""A wrong or ambiguous workbook is refused once, at the cell that is wrong."""

import datetime
import re

import pytest

from tpmc_designer.workbook.reading.findings import MAX_PROBLEMS

from .books import BAYS, HEADERS, STOREYS, problems, rewrite, settings, with_cell, with_column

GRID = ["Storey", "Bay 1", "Bay 2"]
FULL = [[storey, "IPE 300", "IPE 300"] for storey in (1, 2, 3)]
LOADS = ["Storey", "Bay", "Gk", "Qk"]


def headed(*headers):
    return {"Storeys": [list(headers), *STOREYS[1:]]}


def cell(*arguments):
    return {"edit": with_cell(*arguments)}


CASES = {
    "unsaved formula": (cell("B2", "=2*2"), "Storeys!B2", "no saved value"),
    "unsaved optional": ({"Storeys": with_column("Mass [t]", None, "=1+1", None)}, "Storeys!E3", "no saved value"),
    "unsaved setting": ({"Project": settings(["ag", "=0.2"])}, "Project!B2", "no saved value"),
    "unsaved section": ({"Beams": [GRID, [1, "=A1"], [2], [3]]}, "Beams!B2", "no saved value"),
    "error": (cell("C3", "#REF!"), "Storeys!C3", "#REF!"),
    "date": (cell("B3", datetime.date(2024, 2, 3), "d-mmm"), "Storeys!B3", "date"),
    "ambiguous": (cell("C2", "1,250"), "Storeys!C2", "1.25 or 1250"),
    "millimetres": (cell("B2", 3200), "Storeys!B2", "3.2 m"),
    "negative": (cell("D4", -1), "Storeys!D4", "-1"),
    "empty": (cell("D4", None), "Storeys!D4", "missing"),
    "repeated storey": (cell("A4", 2), "Storeys!A4", "twice"),
    "missing storey": (cell("A4", 4), "Storeys!A4", "no row for Storey 3"),
    "storey 0": (cell("A2", 0), "Storeys!A2", "from 1"),
    "no storey number": (cell("A4", None), "Storeys!A4", "no Storey number"),
    "merged across": ({"edit": lambda b: b["Storeys"].merge_cells("C2:D2")}, "Storeys!C2", "merged across"),
    "levels as heights": ({"Storeys": [HEADERS, *([n, 3 * n, 9, 9] for n in (1, 2, 3))]}, "Storeys!B3", "levels"),
    "levels for heights": (headed("Storey", "Level [m]", "Gk", "Qk"), "Storeys!B1", "floor to floor"),
    "area load": (headed("Storey", "Height", "Gk [kN/m²]", "Qk"), "Storeys!C2", "Tributary width"),
    "misspelt header": (headed("Storey", "Hieght", "Gk", "Qk"), "Storeys!B1", "Did you mean Height"),
    "absent column": ({"Storeys": [row[:3] for row in STOREYS]}, "Storeys!D1", "no column Qk"),
    "misspelt optional": ({"Storeys": with_column("Forse [kN]", 1, 2, 3)}, "Storeys!E1", "Did you mean Force"),
    "reworded optional": ({"Storeys": with_column("Leaning [kN]", 1, 2, 3)}, "Storeys!E1", "Leaning load"),
    "symbol": ({"Storeys": with_column("Fi [kN]", 1, 2, 3)}, "Storeys!E1", "Did you mean Force"),
    "repeated column": ({"Storeys": with_column("Gk", 1, 2, 3)}, "Storeys!E1", "repeats"),
    "mass as weight": ({"Storeys": with_column("Mass [kN]", 1, 2, 3)}, "Storeys!E1", "weight"),
    "some forces": ({"Storeys": with_column("Force", 1, None, 3)}, "Storeys!E3", "no force"),
    "two units": ({"Bays": [BAYS[0], [None, "cm"], [1, 600]]}, "Bays!B2", "one unit"),
    "no bays": ({"Bays": BAYS[:1]}, "Bays!A2", "no rows"),
    "no headers": ({"Bays": BAYS[1:]}, "Bays!A1", "headers"),
    "no sheet": ({"Bays": None}, "Bays", "no sheet named Bays"),
    "misspelt sheet": ({"Storeys": None, "Storys": STOREYS}, "Storys", "Did you mean Storeys"),
    "misspelt optional sheet": ({"Colums": [["Storey"]]}, "Colums", "Did you mean Columns"),
    "sheet twice": ({"Stories": STOREYS}, "Stories", "both"),
    "61 storeys": ({"Storeys": [HEADERS, *([n, 3, 9, 9] for n in range(1, 62))]}, "Storeys!A62", "limit is 60"),
    "31 bays": ({"Bays": [BAYS[0], *([n, 6] for n in range(1, 32))]}, "Bays!A32", "limit is 30"),
    "narrow grid": ({"Beams": [row[:2] for row in (GRID, *FULL)]}, "Beams!C1", "no column for Bay 2"),
    "wide grid": ({"Beams": [[*GRID, "Bay 3"], *FULL]}, "Beams!D1", "no Bay 3"),
    "short grid": ({"Beams": [GRID, *FULL[:2]]}, "Beams!A3", "no row for Storey 3"),
    "tall grid": ({"Beams": [GRID, *FULL, [4, "IPE 300"]]}, "Beams!A5", "no storey 4"),
    "stray member": ({"Beams": [[*GRID, "Third"], [1, None, None, "IPE 300"], [2], [3]]}, "Beams!D1", "IPE 300"),
    "unknown section": ({"Beams": [GRID, [3, "IPE 310"], *FULL[:2]]}, "Beams!B2", "Did you mean IPE 300"),
    "unbraced storey": ({"Braces": [GRID, [3], [2, "X"], [1, "X"]]}, "Braces!B2", "Storey 3 has no brace"),
    "no such beam": ({"Beam loads": [LOADS, [], [1, 3, 9, 9]]}, "'Beam loads'!B3", "no bay 3"),
    "ag": ({"Project": settings(["ag", 2.5])}, "Project!B2", "m/s2"),
    "damping": ({"Project": settings(["Damping", 0.05])}, "Project!B2", "5%"),
    "misspelt setting": ({"Project": settings(["Steel grde", "S355"])}, "Project!A2", "Did you mean Steel grade"),
    "other word": ({"Project": settings(["q", 4])}, "Project!A2", "Did you mean Behaviour factor"),
    "setting twice": ({"Project": settings(["ag", 0.2], ["ag", 0.3])}, "Project!B3", "differs from B2"),
    "one cell": ({"Project": settings(["ag = 0.3"])}, "Project!A2", "one cell"),
    "no label": ({"Project": settings([None, 0.3])}, "Project!B2", "no setting"),
    "typed over the default": (
        {"Project": [["Setting", "Value", "Unit", "Default"], ["ag", None, "g", 0.3]]}, "Project!B2", "D2",
    ),
    "family": ({"Project": settings(["Beam family", "IPN"])}, "Project!B2", "IPE"),
    "no hazard": ({"Project": settings(["Code", "NTC2018"])}, "Project!B2", "Hazard sheet"),
    "later version": ({"Project": settings(["New", 1], ["Format version", 4]), "Bays": None}, "Project!B3", "newer"),
}  # fmt: skip


@pytest.mark.parametrize("case", CASES)
def test_one_problem_at_its_cell(book, case):
    changes, place, words = CASES[case]
    found = problems(book(**changes))
    assert list(found) == [place]
    assert words in found[place]


def test_every_problem_is_listed_at_once(book):
    path = book(
        Storeys=[[*HEADERS, "Force"], [3, "x", 9, 9, 1], [2, 3, -9, 9, 1], [1, 3, 9, 9, 1]],
        Project=settings(["Overstrenght", 1.1], ["Column family", "UPN"]),
        Beams=[GRID, [1, "IPE 1"], *FULL[1:]],
        Hazard=[["Limit state", "ag"], ["NC", 0.1], ["LS", 0.2]],
    )
    assert set(problems(path)) == {"Storeys!B2", "Storeys!C3", "Project!A2", "Project!B3", "Beams!B2", "Hazard!B2"}


def test_a_placeholder_zero_is_not_a_saved_value(book):
    path = book(with_cell("D2", "=5*2"))
    rewrite(path, "xl/worksheets/sheet1.xml", lambda xml: re.sub(rb"</f><v ?/>|</f><v></v>", b"</f><v>0</v>", xml))
    assert "no saved value" in problems(path)["Storeys!D2"]


def test_the_list_of_problems_is_bounded(book):
    found = problems(book(**{"Beam loads": [LOADS, *([1, 1, "x", "x"] for _ in range(MAX_PROBLEMS))]}))
    assert len(found) == MAX_PROBLEMS + 1
    assert "stopped" in found[""]
