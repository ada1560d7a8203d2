"""An Italian workbook reads as an English one."""

import re
import warnings
from dataclasses import replace
from functools import partial
from pathlib import Path

import openpyxl
import pytest

from tests.as_built import old_building, old_frame, plated_frame
from tests.assessment.checks.test_properties import varied
from tests.buildings import seeded_building
from tpmc_designer import InputError, JointRow, MemberRow, read_workbook, write_project, write_template
from tpmc_designer.cli import main
from tpmc_designer.model.building import Building, FrameRow, GridLine
from tpmc_designer.model.project import Storey
from tpmc_designer.text import italian, language
from tpmc_designer.text.cell_words import cell_in_english, cell_in_italian
from tpmc_designer.workbook import schema
from tpmc_designer.workbook.reading.labels import key
from tpmc_designer.workbook.samples import BUILDING_SAMPLES, SAMPLES
from tpmc_designer.workbook.values import parse_value

from .books import ADDED, BARE, STOREYS, THIRD, WHOLE, problems, settings, with_column

TABLES = (*schema.TABLES, *schema.BUILDING_TABLES)
FIELDS = (*schema.SETTINGS.values(), *(entry for table in TABLES for entry in table.columns))
SAME_IN_ITALIAN = re.compile(r"Gamma \w+|Base|File|Logo|Psi2|Wpl|Tc\*|\w{1,2}|base|auto|rayleigh|Letter|c?m/s2|[^a-z]+")
PIANI = [["Piano", "Altezza [m]", "Gk [kN/m]", "Qk [kN/m]"], *STOREYS[1:]]
CAMPATE = [["Campata", "Luce [m]"], [1, 6], [2, 4.5]]
TRAVI = [["Piano", "Campata 1", "Campata 2"], *([n, "IPE 300", "IPE 270"] for n in (1, 2, 3))]
ITALIAN = {"Storeys": None, "Bays": None, "Piani": PIANI, "Campate": CAMPATE}
PROJECTS = {
    **SAMPLES,
    **BUILDING_SAMPLES,
    "version 1": WHOLE,
    "version 2": ADDED,
    "version 3": THIRD,
    **{
        f"{make.__name__} {seed}": partial(make, seed)
        for make in (varied, old_frame, plated_frame, seeded_building, old_building)
        for seed in range(6)
    },
}


def progetto(*rows):
    return [["Impostazione", "Valore"], *rows]


def test_every_sheet_field_and_choice_has_an_italian_name():
    names = {table.name for table in TABLES} | {entry.label for entry in FIELDS}
    choices = {str(x) for entry in FIELDS if entry.kind == "choice" for x in entry.shown or entry.choices}
    lacking = (names - italian.NAMES.keys()) | (choices - italian.CHOICES.keys())
    assert [name for name in lacking if not SAME_IN_ITALIAN.fullmatch(name)] == []


def test_no_two_names_collide():
    for columns in (*(table.with_foreign_columns.columns for table in TABLES), tuple(schema.SETTINGS.values())):
        english = schema.english_spellings(columns)
        for entry in columns:
            name = schema.italian_key(entry.label)
            assert schema.italian_spellings(columns)[name] == english.get(name, entry.label) == entry.label
    for table in TABLES:
        sheets = schema.SHEETS_OF_A_BUILDING if table.scope == "building" else schema.ITALIAN_SHEETS | schema.SHEETS
        assert sheets[schema.italian_key(table.name)].name == table.name
    for words in italian.CELL_WORDS.values():
        spellings = [word for each in words.values() for word in each]
        assert len(set(spellings)) == len(spellings)
    assert len({key(name) for name in italian.SHEETS.values()}) == len(italian.SHEETS)


def test_each_italian_choice_is_read_as_its_own():
    for entry in (entry for entry in FIELDS if entry.kind == "choice" or entry.words):
        shown = (*(entry.shown or entry.choices), *entry.words)
        read = [parse_value(entry, italian.CHOICES.get(word, word)) for word in shown]
        assert read == [*entry.choices, *entry.words]


@pytest.mark.parametrize("name", PROJECTS)
def test_a_project_written_in_italian_reads_back(name, tmp_path):
    project = PROJECTS[name]() if callable(PROJECTS[name]) else PROJECTS[name]
    write_project(project, tmp_path / "en.xlsx")
    write_project(project.with_setting("language", "it"), tmp_path / "it.xlsx")
    english, found = read_workbook(tmp_path / "en.xlsx"), read_workbook(tmp_path / "it.xlsx")
    assert found == english.with_setting("language", "it")
    assert found.settings.stated == english.settings.stated | {"language"}
    assert len(found.source.notes) == len(english.source.notes)
    assert set(openpyxl.load_workbook(tmp_path / "it.xlsx", read_only=True).sheetnames) <= {*italian.SHEETS.values()}


@pytest.mark.parametrize("asked", [{}, {"building": True}, {"existing": True, "braced": True, "code": "NTC2018"}])
def test_a_template_has_no_english_name_and_lacks_the_same_cells(asked, tmp_path):
    write_template(tmp_path / "en.xlsx", **asked)
    with language("it"), warnings.catch_warnings(action="error"):  # XlsxWriter warns of a drop-down that it leaves out
        write_template(tmp_path / "it.xlsx", **asked)
    book = openpyxl.load_workbook(tmp_path / "it.xlsx")
    texts = [str(cell) for sheet in book for row in sheet.values for cell in row]
    texts += [
        f"{x.formula1} {x.error} {x.errorTitle or ''}" for sheet in book for x in sheet.data_validations.dataValidation
    ]
    names = "|".join(re.escape(name) for name in (*italian.NAMES, *italian.CHOICES) if "(SL" not in name)
    english = re.compile(rf"\b(?:{names})(?![\w'])")
    assert [text for text in texts if english.search(text)] == []
    in_english, in_italian = problems(tmp_path / "en.xlsx"), problems(tmp_path / "it.xlsx")
    assert [place.partition("!")[2] for place in in_italian] == [place.partition("!")[2] for place in in_english]
    assert in_italian["Piani!B5"].startswith("Piani!B5: Manca Altezza.")


@pytest.mark.parametrize(
    ("field", "typed", "english"),
    [
        ("where", "Campata 1 a 3", "Bay 1 to 3"),
        ("where", "Filo A a C", "Line A to C"),
        ("where", "A e E", "A and E"),
        ("where", "a a e", "a to e"),
        ("where", "2 A - 3 A, E", "2 A - 3 A, E"),
        ("where", "line a and e", "line a and e"),
        ("storeys", "tutti", "all"),
        ("storeys", "1 e 4", "1 and 4"),
        ("storeys", "da 2 a copertura", "from 2 to roof"),
        ("storeys", "3 e oltre", "3 and above"),
        ("end", "Sinistra", "Left"),
        ("braces", "BRB V rovescia 2720 mm2", "BRB inverted V 2720 mm2"),
        ("bolts", "6 M20 in 2 file passo 70", "6 M20 in 2 rows at 70"),
        ("end_plate", "600x240x15, 85 sopra, saldature 8/5", "600x240x15, 85 above, welds 8/5"),
        ("strengthen_with", "controventi, BRB e rinforzi", "braces, BRB and doublers"),
    ],
)
def test_the_words_in_a_cell(field, typed, english):
    assert cell_in_english(field, typed) == english
    assert cell_in_english(field, cell_in_italian(field, english)) == english


def test_a_workbook_typed_in_both_languages(book):
    project = read_workbook(
        book(
            Storeys=None,
            Piani=[["Piano", "Height [m]", *PIANI[0][2:]], *PIANI[1:3], ["Copertura", 3.2, 15, 2]],
            Progetto=progetto(["Classe d’uso", "Classe III"], ["Purpose", "esistente"], ["peso proprio", "Sì"]),
            Fili=[["Linea", "Base"], ["1 a 2", "cerniera"]],
            Travi=[*TRAVI[:3], [3, "IPE 300", "nessuna"]],
            Columns=[["Piano", "Linea 1", "Filo 2", "Line 3"], [1], [2], [3, None, None, "Nessuno"]],
            Elementi=[["Elemento", "Dove", "Piani", "Sezione"], ["pilastri", "Linea 2", "1 e 3", "HEB 300"]],
            Collegamenti=[["Elemento", "Dove", "Estremità", "Tipo"], ["trave", "Campata 1", "destra", "cerniera"]],
        )
    )
    assert (project.storeys, project.unread, project.source.notes) == (BARE.storeys, (), ())
    assert project.settings.stated == {"importance_class", "purpose", "self_weight"}
    assert (project.settings.importance_class, project.settings.purpose) == ("III", "existing")
    assert (project.line_bases, project.beams[2]) == (("pinned", "pinned", "fixed"), ("IPE 300", "none"))
    assert project.member_rows == (MemberRow("column", "Line 2", "1 and 3", "HEB 300"),)
    assert project.joint_rows == (JointRow("beam", "Bay 1", end="right", type="pinned"),)


def test_a_grid_line_keeps_an_italian_name(tmp_path):
    grid = [GridLine("Filo 1", x=0), GridLine("Filo 2", x=6), GridLine("a", y=0), GridLine("e", y=6)]
    frames = [FrameRow("Filo 1 to Filo 2", "all", "rigid"), FrameRow("a and e", braces="inverted V")]
    building = Building(grid, [Storey(3, gk_area=4, qk_area=2)], frames).with_setting("language", "it")
    write_project(building, tmp_path / "a.xlsx")
    assert read_workbook(tmp_path / "a.xlsx") == building
    assert openpyxl.load_workbook(tmp_path / "a.xlsx")["Telai"]["A5"].value == "Filo 1 a Filo 2"


@pytest.mark.parametrize("version", [None, 1, 2])
def test_an_old_workbook_keeps_its_own_italian_sheets_and_columns(book, version):
    own = {
        "Piani": [["Piano", "Altezza [m]", "Uso"], [1, 9, "uffici"]],
        "Travi": [["Marca", "Fornitore"], ["T1", "Rossi"]],
        "Progetto": [["Committente", "Comune di Roma"]],
        "Fili fissi": [["vedi tavola 3"]],
    }
    stated = {"Project": settings(["Format version", version])} if version else {}
    project = read_workbook(book(Storeys=with_column("Stato", "fatto", "fatto", "da fare"), **own, **stated))
    assert (project, project.unread) == (BARE, ())


@pytest.mark.parametrize("version", [None, 2])
def test_italian_input_in_an_old_workbook_withholds_a_pass(book, version):
    stated = {"Project": settings(["Format version", version])} if version else {}
    hazard = [["Stato limite", "ag [g]"], ["SLV", 0.4]]
    project = read_workbook(book(Pericolosità=hazard, **stated))
    assert replace(project, unread=()) == BARE
    assert [text.partition(":")[0] for text in project.unread] == ["Pericolosità!A1"]
    again = read_workbook(book(Pericolosità=hazard, Project=settings(["Format version", 3])))
    assert (again.hazard[0].ag, again.unread) == (0.4, ())


def test_a_sheet_or_a_column_in_both_languages_is_refused(book):
    latest = settings(["Format version", 3])
    assert list(problems(book(Piani=PIANI, Project=latest))) == ["Piani"]
    assert list(problems(book(Storeys=with_column("Altezza [m]", 9, 9, 9), Project=latest))) == ["Storeys!E1"]


@pytest.mark.parametrize(
    ("sheets", "place", "words"),
    [
        ({"Collegamenti": [["Elemento", "Rigidezza"], ["trave", "25.000"]]}, "Collegamenti!B2", "25 o 25000"),
        ({"Elementi": [["Elemento", "Dove"], ["trave", "Campata 1 a 9"]]}, "Elementi!B2", "Dove è 'Campata 1 a 9'"),
        ({"Trvi": TRAVI}, "Trvi", "Travi?"),
        ({"Piani": [[*row, x] for row, x in zip(PIANI, ("Masa [t]", 9, 9, 9), strict=True)]}, "Piani!E1", "Massa [t]?"),
        ({"Campate": [["Campata", "Luce", "Collegamenti"], [1, 6, "cernera"]]}, "Campate!C2", "rigido, cerniera, RBS"),
        ({"Progetto": progetto(["Lingua", "it"], ["Vita nominle", 50])}, "Progetto!A3", "Vita nominale?"),
        ({"Progetto": progetto(["Lingua", "it"], ["Fattore di torsione", 2.5])}, "Progetto!B3", "torsione è 2,5."),
    ],
)
def test_a_refusal_is_in_the_workbooks_language_and_names(book, sheets, place, words):
    found = problems(book(**(ITALIAN | {"Progetto": progetto(["Lingua", "it"])} | sheets)))
    assert words in found[place]


def test_a_message_names_an_english_sheet_as_it_is_typed(book):
    project = read_workbook(book(Storeys=with_column("Mass [t]", 50, None, None), Project=settings(["Language", "it"])))
    assert project.source.notes[0].startswith("Storeys: Massa è vuota")


def test_the_command_refuses_in_the_workbooks_language(book, capsys):
    path = book(**(ITALIAN | {"Campate": [CAMPATE[0], [1, 600], [2]], "Progetto": progetto(["Lingua", "it"])}))
    assert main(["run", str(path)]) == 2
    assert capsys.readouterr().err.startswith("Errore: ")
    with pytest.raises(InputError, match="Campate!A3: La riga di Campata 2 contiene solo il suo numero"):
        read_workbook(path)


def test_the_glossary_lists_every_name():
    page = (Path(__file__).parents[2] / "docs" / "glossary.md").read_text(encoding="utf-8")
    names = italian.SHEETS | italian.HEADERS | italian.SETTINGS | italian.CHOICES
    lacking = {name for name, word in names.items() if f"`{name}` | `{word}`" not in page}
    assert lacking == {*schema.AREA_LOADS.values(), schema.UNREAD_HEADER}  # no user types these
