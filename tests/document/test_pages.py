"""The pages, in English and in a language of nonsense."""

import io
from dataclasses import replace

import openpyxl
import pytest

from tests.dynamic.cases import portal
from tests.report.cases import PROJECTS, results_of
from tests.text import nonsense
from tpmc_designer import read_workbook, run, run_history, run_ida, write_xlsx
from tpmc_designer.cli.summary import show_blocks
from tpmc_designer.document.blocks import Callout, Verdict, Working
from tpmc_designer.document.pages import dynamic, terminal, walkthrough, workbook
from tpmc_designer.document.pages.page import Listing, Reading, Warnings
from tpmc_designer.text import language
from tpmc_designer.tui.steps.views import lines_of
from tpmc_designer.workbook.results.dynamic import dynamic_xlsx_content
from tpmc_designer.workbook.results.writer import xlsx_content

from .test_italian import figures

FRAMES = ["portal", "two_storey_assessment", "braced_existing"]


@pytest.fixture(scope="module")
def garbled(tmp_path_factory):
    return nonsense.write(tmp_path_factory.mktemp("language") / "nonsense.po")


def figures_and_colours(content):
    book = openpyxl.load_workbook(io.BytesIO(content))
    return [figures(sheet) for sheet in book if sheet.title == "Summary" or sheet.title.startswith("R ")]


@pytest.mark.parametrize("name", FRAMES)
def test_a_workbook_has_the_same_figures_in_every_language_and_runs_as_an_input(name, garbled, tmp_path):
    english, path = results_of(name), tmp_path / "a.results.xlsx"
    with language(garbled):
        write_xlsx(run(PROJECTS[name]), path)
        in_its_own = run(read_workbook(path))
    assert figures_and_colours(path.read_bytes()) == figures_and_colours(xlsx_content(english, path))
    for again in (in_its_own, run(read_workbook(path))):
        assert again.status == english.status
        assert [check.utilisation for check in again.checks] == [check.utilisation for check in english.checks]


@pytest.mark.parametrize(("kind", "analyse"), [("history", run_history), ("ida", run_ida)])
def test_a_dynamic_workbook_has_the_same_figures_in_every_language(kind, analyse, records, garbled, request):
    english = request.getfixturevalue(kind)
    with language(garbled):
        content = dynamic_xlsx_content(analyse(portal(), records=records))
    assert figures_and_colours(content) == figures_and_colours(dynamic_xlsx_content(english))


def summaries(results):
    return (
        workbook.sheets(results)[0].blocks,
        terminal.summary(results),
        walkthrough.design_tabs(results)[0].view().blocks,
    )


def dynamic_summaries(results):
    return dynamic.sheets(results)[0].blocks, dynamic.terminal_summary(results), dynamic.screen_summary(results)


def assert_one_story(results, pages):
    stories = []
    for blocks in map(list, pages):
        (verdict,) = [block for block in blocks if isinstance(block, Verdict)]
        notices = {item for block in blocks if isinstance(block, Callout | Warnings) for item in block.items}
        assert verdict.passed == results.passed
        assert notices >= {*results.conditions, *results.warnings, *results.assumed, *results.project.unread}
        stories.append(verdict)
    assert len(set(stories)) == 1


@pytest.mark.parametrize("name", FRAMES)
def test_every_format_gives_one_verdict_with_all_that_qualifies_it(name):
    assert_one_story(results_of(name), summaries(results_of(name)))


@pytest.mark.parametrize("kind", ["history", "ida"])
def test_every_format_gives_one_dynamic_verdict_and_withholds_it_for_unread_input(kind, request):
    results = request.getfixturevalue(kind)
    assert_one_story(results, dynamic_summaries(results))
    unread = replace(results, project=replace(results.project, unread=("A sheet was not read.",)))
    assert not unread.passed
    assert_one_story(unread, dynamic_summaries(unread))


def test_a_check_opens_its_members_and_a_member_its_formulas():
    results = results_of("two_storey_assessment")
    checks = next(tab for tab in walkthrough.assessment_tabs(results) if tab.id == "checks").view()
    worked = 0
    for row, (name, utilisation, *_) in enumerate(checks.table.rows):
        members = checks.opens(row)
        assert isinstance(members, Listing)
        assert members.table.pick("check", "utilisation").rows[0] == (name, utilisation)
        formulas = members.opens(0)
        assert isinstance(formulas, Reading)
        worked += any(isinstance(block, Working) for block in formulas.blocks)
        assert str(name) in next(lines_of(formulas.blocks)).plain
    assert worked


def test_a_callout_without_items_shows_nothing(capsys):
    blocks = [Callout("Conditions", ()), Warnings(())]
    show_blocks(blocks)
    assert (capsys.readouterr().out, list(lines_of(blocks))) == ("", [])
