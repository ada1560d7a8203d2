"""One workbook reads the same as .xlsx, .xls and .ods, whatever its number formats and the locale that saved it.

`formats.xlsx` holds a line load in each of `FORMATS`. LibreOffice saved it as the other `formats` files, in the locales
that they are named after.
"""

import random
import re
from dataclasses import replace

import pytest

from tpmc_designer.model.project import Project, Storey
from tpmc_designer.model.settings import Settings
from tpmc_designer.workbook.reader import read_workbook
from tpmc_designer.workbook.reading.formats.number_format import number_cell

from .books import BARE, DATA, problems, rewrite, with_cell
from .saved import LOCALES, Shown, save_ods, save_xls, save_xlsx

SHEET = "xl/worksheets/sheet1.xml"
FORMATS = (  # the stored number, its format, and the load in kN/m
    (1200, '#,##0 "daN/m"', 12), (1250.5, '#,##0.00" daN/m"', 12.505), (1200, '0\\ "daN/m"', 12),
    (1234.5, '0" daN/m"', 12.345), (24000, '0.0E+00" N/m"', 24), (24000, '0.0," kN/m"', 24),
    (1200, '"daN/m "0', 12), (1200, '"Gk = "#,##0" daN/m"', 12), (1200, '#,##0" daN/m"_);[Red]\\(#,##0\\)', 12),
    (1200, '0" daN/m";-0;"none";@', 12), (1200, '[Blue]#,##0" daN/m"', 12), (1200, '[$-410]#,##0.0" daN/m"', 12),
    (1200, 'General" daN/m"', 12), (1200.5, '# ?/?" daN/m"', 12.005), (2000, '#,##0" kg/m"', 19.62),
    (24000, '[>=10000]0.0," kN/m";0" N/m"', 24), (9000, '[>=10000]0.0," kN/m";0" N/m"', 9),
    (12, '_-* #,##0.00_-;\\-* #,##0.00_-;_-* "-"??_-;_-@_-', 12), (12, "#,##0.000", 12), (12, "@", 12),
    (12, '0.0" kN/m"', 12), (12, ";;;", 12), (1200, "#,##0\\ [$daN/m-410]", 12), (1200, '#,##0"\u00a0daN/m"', 12),
)  # fmt: skip


@pytest.mark.parametrize(
    "name", ["formats.xlsx", "formats_it.xls", "formats_en.ods", "formats_it.ods", "formats_fr.ods"]
)
def test_as_libreoffice_saves_them(name):
    project = read_workbook(DATA / name)
    assert [storey.gk for storey in project.storeys] == pytest.approx([load for _, _, load in FORMATS])
    assert project.source.notes == read_workbook(DATA / "formats.xlsx").source.notes


def shown(pick, value, sizes):
    """`value` in one of the units of `sizes`, which gives each one's size, under a random format."""
    unit, size = pick.choice(list(sizes.items()))
    thousands = bool(unit) and pick.random() < 0.2
    space = pick.choice(["", " ", "\u00a0"])
    before, after = (unit + space, "") if pick.random() < 0.2 else (pick.choice(["", "x = "]), space + unit)
    looks = pick.randrange(4), pick.random() < 0.6, thousands, False, pick.random() < 0.3
    return Shown(value / size * (1000 if thousands else 1), before, after, *looks)


@pytest.mark.parametrize("seed", range(25))
def test_every_file_format_and_locale_gives_the_frame(tmp_path, seed):
    pick = random.Random(seed)
    lengths, forces = {"": 1, "m": 1, "cm": 0.01, "mm": 0.001}, {"": 1, "kN": 1, "daN": 0.01, "N": 0.001}
    units = {
        "Height [m]": lengths, "Gk [kN/m]": {"": 1, "daN/m": 0.01, "N/mm": 1, "N/m": 0.001},
        "Qk [kN/m2]": {"": 1, "kPa": 1, "daN/m²": 0.01, "N/m2": 0.001}, "Force [kN]": forces,
        "Mass [t]": {"": 1, "t": 1, "kg": 0.001},
    }  # fmt: skip
    floors = [
        [pick.randrange(*limits) / 100 for limits in ((280, 450), (500, 4000), (100, 500), (100, 90000), (500, 20000))]
        for _ in range(pick.randint(1, 3))
    ]
    span, psi2 = pick.randrange(400, 900) / 100, pick.choice([0.3, 0.6, 0.8])
    sheets = {
        "Project": [["Setting", "Value"], ["Tributary width", shown(pick, 3.25, lengths)],
                    ["Psi2", Shown(psi2, percent=True)], ["Damping", Shown(0.025, decimals=1, percent=True)]],
        "Storeys": [["Storey", *units], *(
            [n, *(shown(pick, value, sizes) for value, sizes in zip(floor, units.values(), strict=True))]
            for n, floor in enumerate(floors, 1)
        )],
        "Bays": [["Bay", "Span [m]"], [1, shown(pick, span, lengths)]],
    }  # fmt: skip
    paths = [save_xlsx(tmp_path / "a.xlsx", sheets), save_xls(tmp_path / "a.xls", sheets)]
    paths += [save_ods(tmp_path / f"{locale}.ods", sheets, locale, pick.random() < 0.5) for locale in LOCALES]
    first, *others = map(read_workbook, paths)
    assert all((other, other.source.notes) == (first, first.source.notes) for other in others)
    read = [value for s in first.storeys for value in (s.height, s.gk, s.qk_area, s.force, s.mass)]
    assert [*read, *first.spans] == pytest.approx([*(value for floor in floors for value in floor), span], rel=1e-12)
    assert replace(first, storeys=(), spans=()) == Project(
        (), (), Settings(tributary_width=3.25, psi2=psi2, damping=2.5)
    )


@pytest.mark.parametrize(
    ("name", "storeys"),
    [
        ("format_force", (Storey(3.5, 20, 5, 12), Storey(3.2, 18, 4, 24))),
        ("format_unit", (Storey(3.5, 20, 5, 40, 9), Storey(3.2, 18, 4, 80, 8.5))),
    ],
)
def test_a_thousands_separator_does_not_hide_the_unit_of_an_ods(name, storeys):
    assert read_workbook(DATA / f"{name}.ods").storeys == storeys


def test_an_ods_cell_with_no_style_has_its_columns(tmp_path):
    sheets = {
        "Storeys": [["Storey", "Height", "Gk", "Qk"], [1, 3, Shown(900, after=" daN/m"), 0]],
        "Bays": [["Bay", "Span"], [1, 6]],
    }
    columns = b'<table:table-column table:number-columns-repeated="2"/>'
    columns += b'<table:table-column table:default-cell-style-name="ce0x1x2"/><table:table-column/>'

    def move_style(xml):
        return xml.replace(b'table:style-name="ce0x1x2" ', b"").replace(b'"Storeys">', b'"Storeys">' + columns)

    path = rewrite(save_ods(tmp_path / "frame.ods", sheets, "it", False), "content.xml", move_style)
    assert read_workbook(path).storeys == (Storey(3, 9, 0),)


@pytest.mark.parametrize(
    ("code", "fault", "unit"),
    [
        *((code, "", "") for code in ("General", "Standard", "Generale", "G/通用格式", "0.00E+00", '0.0"%"', "[Red]0")),
        *((code, "date", "") for code in ("d-mmm", "[h]:mm", "mm:ss.0", '[$-410]d\\ mmmm" "yyyy', "m/d/yy", "mm")),
        ("0.0 daN", "", "daN"), ("0 mm", "", "mm"), ("0\\ \\m\\m", "", "mm"), ('0" m; clear"', "", "m; clear"),
        ("0.0 %", "", "%"),
    ],
)  # fmt: skip
def test_what_a_format_means(code, fault, unit):
    assert number_cell(1, 1, 3.0, code)[3:5] == (fault, unit)


def test_an_unknown_unit_in_a_format_is_noted(book):
    project = read_workbook(book(with_cell("C2", 20, '0 "pud/m"')))
    assert project == BARE
    assert "'pud/m', an unknown unit; it was read as kN/m" in project.source.notes[0]


@pytest.mark.parametrize(
    "cell",
    [
        '<c r="D2" t="inlineStr"><v>10</v><is><t>10</t></is></c>',
        '<c r="D2" t="inlineStr"><is><t>10</t></is><v>7</v></c>',
        '<c r="D2" t="inlineStr"><v></v><is><r><t>1</t></r><r><t>0</t></r></is></c>',
        '<c r="D2" t="inlineStr"><v>10</v></c>',
        '<c r="D2" t="n"><v>10</v><is><t>10</t></is></c>',
        '<c r="D2" t="str"><f>2*5</f><v>10</v><is><t>10</t></is></c>',
        '<c r="D2"><is><t>10</t></is></c>',
        '<c r="D2" s="" t="n"><v>10</v></c>',
        '<c r="" s="9999" t=""><v> 10 </v></c>',
        '<c r="D2"><v>10,0</v></c>',
        '<c r="D2"><v>10</v></c><c r="E2" t="s"><v> </v></c>',
    ],
)
def test_cells_as_other_programs_write_them(book, cell):
    path = rewrite(book(), SHEET, lambda xml: re.sub(rb'<c r="D2".*?</c>', cell.encode(), xml))
    assert read_workbook(path) == BARE


def test_other_empty_attributes(book):
    def empty(xml):
        xml = xml.replace(b'<row r="3"', b'<row r=""').replace(
            b"<sheetData>", b'<cols><col min="" max="" hidden="1"/></cols><sheetData>'
        )
        return xml.replace(b"</sheetData>", b'</sheetData><mergeCells><mergeCell ref=""/></mergeCells>')

    path = rewrite(book(), "xl/styles.xml", lambda xml: xml.replace(b'numFmtId="0"', b'numFmtId=""'))
    assert read_workbook(rewrite(path, SHEET, empty)) == BARE


def test_words_stored_as_a_number_are_refused_at_their_cell(book):
    path = rewrite(book(), SHEET, lambda xml: re.sub(rb'<c r="D2".*?</c>', b'<c r="D2"><v>ten</v></c>', xml))
    assert "not a number" in problems(path)["Storeys!D2"]
