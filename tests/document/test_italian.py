"""Italian changes the words of every output, and none of its numbers or verdicts."""

import io
import json
import re
from dataclasses import replace
from pathlib import Path

import ezdxf
import openpyxl
import pytest

from tests.commands.stock import frame
from tests.dynamic.cases import portal
from tests.text import nonsense
from tests.text.test_catalogue import facts
from tpmc_designer import Project, Storey, read_workbook, write_project
from tpmc_designer.cli import main
from tpmc_designer.compare.options import chosen_options
from tpmc_designer.text import language, named
from tpmc_designer.workbook.results.tabs import tab_names

SAMPLES = Path(__file__).parents[2] / "samples"
NAME = "=1+1 Città"


def both(project, folder, command, *options):
    """The folders of the outputs in English and in Italian, which have the same exit status."""
    statuses = set()
    for own in ("en", "it"):
        (folder / own).mkdir()
        write_project(project.with_setting("name", NAME).with_setting("language", own), folder / own / "a.xlsx")
        statuses.add(main([command, str(folder / own / "a.xlsx"), *options]))
    assert statuses in ({0}, {1})
    return folder / "en", folder / "it"


def result_sheets(path):
    book = openpyxl.load_workbook(path)
    assert not [cell for sheet in book for row in sheet.iter_rows() for cell in row if cell.data_type == "f"]
    return [s for s in book if ".results." not in path.name or s.title == "Summary" or s.title.startswith("R ")]


def figures(sheet):
    """Each row's numbers and fills. Long text can span more cells in one language than in another."""
    return [
        [(c.value if c.data_type == "n" else None, c.fill.fgColor.rgb) for c in row if c.value is not None]
        for row in sheet.iter_rows()
    ]


def assert_same_figures(english, italian):
    first, second = result_sheets(english), result_sheets(italian)
    assert list(map(figures, first)) == list(map(figures, second))
    names = {sheet.title for sheet in second}
    assert names & {sheet.title for sheet in first} <= {"R ADRS", "R TPMC", "R Pushover", "R IDA"}
    links = [cell.hyperlink.location for sheet in second for cell in sheet["A"] if cell.hyperlink]
    curves = [series.yVal.numRef.f for sheet in second for chart in sheet._charts for series in chart.series]
    assert {target.split("!")[0].strip("'") for target in (*links, *curves)} <= names
    return second


def drawn(path):
    space = ezdxf.read(io.StringIO(path.read_text(encoding="utf-8"))).modelspace()
    members = [each.get_points() for each in space.query("LWPOLYLINE") if each.dxf.layer in ("BEAMS", "COLUMNS")]
    return members, " ".join(each.dxf.text for each in space.query("TEXT"))


@pytest.mark.parametrize("name", ["semi_rigid_existing", "buildings/office_1983"])
def test_the_results_workbook_and_the_drawing(name, tmp_path):
    english, italian = both(read_workbook(SAMPLES / f"{name}.xlsx"), tmp_path, "run", "--formats", "xlsx,dxf")
    sheets = assert_same_figures(english / "a.results.xlsx", italian / "a.results.xlsx")
    assert (sheets[0].title, sheets[0]["A1"].value) == ("R Riepilogo", NAME)
    again = read_workbook(italian / "a.results.xlsx")
    assert (again.unread, again.source.notes) == ((), read_workbook(italian / "a.xlsx").source.notes)

    (members, words), (membrature, parole) = drawn(english / "a.dxf"), drawn(italian / "a.dxf")
    assert len(members) == len(membrature)
    assert members[0] == membrature[0]
    decimals = re.compile(r"\d+[.,]\d+")
    assert sorted(decimals.findall(words)) == sorted(n.replace(",", ".") for n in decimals.findall(parole))
    assert "+0,000" in parole
    assert "semi-rigid" not in parole


@pytest.mark.parametrize("command", ["history", "ida"])
def test_time_histories(command, records, tmp_path):
    project = replace(portal(), records=tuple(records[:2]))
    english, italian = both(project, tmp_path, command, "--formats", "xlsx,json", "--jobs", "1")
    assert_same_figures(english / f"a.{command}.xlsx", italian / f"a.{command}.xlsx")

    def read(folder):
        text = (folder / f"a.{command}.json").read_text(encoding="utf-8")
        varying = ("solve_s", "where")  # a time, and words
        document = json.loads(text, object_hook=lambda found: {k: v for k, v in found.items() if k not in varying})
        return facts(document), re.findall(r'"cause": *"[^"]*"', text)

    assert read(english) == read(italian)


def test_a_comparison(tmp_path):
    project = read_workbook(frame(tmp_path / "a.xlsx"))
    english, italian = both(project, tmp_path, "compare", "--vary", "ag=0.25;0.9", "--jobs", "1")
    sheets = assert_same_figures(english / "a.options.xlsx", italian / "a.options.xlsx")
    assert "ag: 0,25 g" in [row[1] for row in sheets[0].values]


def test_options_are_entered_and_labelled_with_the_italian_names():
    project = Project((Storey(3.5, 20, 8),), (6,), braces=(("X",),))
    english = chosen_options(project, ["Braces=inverted V", "Base=fixed", "Second order=no"])
    with language("it"):
        labels = [option.label for option in chosen_options(project, ["Braces=inverted V", "Base=fixed"])[1:]]
        typed = [*(label.replace(": ", "=") for label in labels), f"{named('Second order')}=no"]
        italian = chosen_options(project, typed)
    assert labels[0] == "Controventi: V rovescia"
    assert "fixed" not in labels[1]
    assert [option.project for option in italian] == [option.project for option in english]


def test_a_batch_summary_is_in_one_language_and_each_workbook_in_its_own(tmp_path):
    for folder, languages in {"en": ("en", "en"), "it": ("it", "it"), "mixed": ("it", "en")}.items():
        frame(tmp_path / folder / "a.xlsx", column="HEB 140", Name=NAME, Language=languages[0])
        frame(tmp_path / folder / "b.xlsx", Language=languages[1])
        jobs = "2" if folder == "mixed" else "1"
        assert main(["run", str(tmp_path / folder), "--formats", "xlsx", "--jobs", jobs]) == 1
    english, italian, mixed = (tmp_path / folder / "summary.xlsx" for folder in ("en", "it", "mixed"))
    rows, righe, mixed_rows = (list(result_sheets(path)[0].values)[4:] for path in (english, italian, mixed))
    assert mixed_rows == rows
    assert_same_figures(english, italian)
    words = [{value for row in each for value in row if isinstance(value, str)} for each in (rows, righe)]
    assert words[0] & words[1] <= {"a.xlsx", "b.xlsx", "b", NAME, "TPMC"}
    firsts = [result_sheets(tmp_path / "mixed" / f"{name}.results.xlsx")[0].title for name in "ab"]
    assert firsts == ["R Riepilogo", "Summary"]


def test_tabs_stay_english_where_excel_would_refuse_their_translations(tmp_path):

    names = ["Summary", "R Checks", "R History 2"]
    with language("it"):
        assert list(tab_names(names, "R ").values()) == ["R Riepilogo", "R Tutte le verifiche", "R Storia temporale 2"]
    with language(nonsense.write(tmp_path / "same.po", lambda text: text if "{" in text else "x")):
        assert list(tab_names(names, "R ").values()) == names
