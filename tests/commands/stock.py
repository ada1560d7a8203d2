"""Small frames as bare workbooks, which are quick to write and to run."""

import json
from pathlib import Path

import openpyxl

ODD_NAME = "=1+1 <b>Città</b> [red]"
TWO_STOREYS = [["Storey", "Height [m]", "Gk [kN/m]", "Qk [kN/m]"], [1, 3.2, 15, 5], [2, 3.2, 15, 5]]


def frame(path, beam="IPE 330", column="HEB 320", **settings):
    """Two storeys and one bay. As it stands it passes; with `column="HEB 140"` it fails."""
    settings = {"Design rule": "closed form", "ag": 0.15} | {k.replace("_", " "): v for k, v in settings.items()}
    sheets = {
        "Project": [["Setting", "Value"], *settings.items()],
        "Storeys": TWO_STOREYS,
        "Bays": [["Bay", "Span [m]"], [1, 6]],
        "Beams": [["Storey", "Bay 1"], [2, "IPE 330" if beam else None], [1, beam]],
        "Columns": [["Storey", "Line 1", "Line 2"], [1, column, column], [2, column, column]],
    }
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
        for cell in sheet["B"]:
            if cell.data_type == "f":
                cell.data_type = "s"
    path = Path(path)
    path.parent.mkdir(parents=True, exist_ok=True)
    book.save(path)
    return path


def load(path):
    return json.loads(Path(path).read_text(encoding="utf-8"))


def names(folder="."):
    return sorted(path.relative_to(folder).as_posix() for path in Path(folder).rglob("*") if path.is_file())


def table(sheet, first_header):
    """The rows under the header that starts with `first_header`, each as a dictionary of cells."""
    rows = sheet.iter_rows()
    headers = next([cell.value for cell in row] for row in rows if row[0].value == first_header)
    found = []
    for row in rows:
        if row[0].value is None:
            break
        found.append(dict(zip(headers, row, strict=True)))
    return found


def summary(path):
    rows = table(openpyxl.load_workbook(path)["Summary"], "Workbook")
    return {Path(row["Workbook"].value).as_posix(): {key: cell.value for key, cell in row.items()} for row in rows}
