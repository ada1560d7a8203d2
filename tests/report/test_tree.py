"""The document tree, its numbering, and how HTML draws it."""

import re
from dataclasses import replace

import pytest

from tests.text import nonsense
from tpmc_designer import study
from tpmc_designer.document.blocks import Callout, Figure, Heading, Notation, Paragraph, Row, Together, Working
from tpmc_designer.document.calculation_report import calculation_report
from tpmc_designer.document.drawings import diagrams
from tpmc_designer.document.drawings.canvas import Drawing, Path
from tpmc_designer.document.numbering import contents, numbered
from tpmc_designer.document.packing import packed
from tpmc_designer.document.spans import Strong, Symbol, plain, rich
from tpmc_designer.model.formula import Formula
from tpmc_designer.report.html import to_html
from tpmc_designer.tables.table import Outcome, Table
from tpmc_designer.text import language, msg

from .cases import AWKWARD, html_of, results_of, with_annexes, words
from .irregular import podium

TABLE, EMPTY = Table.of("Loads", ["Load"], [[1.0]]), Table.of("Nothing", ["Load"], [])
BLANK = Drawing(10, 10, ())


@pytest.fixture(scope="module")
def nonsense_language(tmp_path_factory):
    return nonsense.write(tmp_path_factory.mktemp("language") / "nonsense.po")


def test_numbers_run_through_nested_blocks_and_pass_over_empty_tables():
    inner = Together((Heading("B", 2), Row((EMPTY, TABLE)), Figure((BLANK,), "Plan.")))
    blocks = numbered([Heading("A"), TABLE, inner, Heading("unnumbered", 3), Heading("C"), Heading("D", 2)], "EC8")
    assert [heading.number for heading in contents(blocks)] == ["1", "1.1", "2", "2.1"]
    assert re.findall(r"(?:Table|Figure) \d\. \w+", words(to_html(blocks))) == [
        "Table 1. Loads",
        "Table 2. Loads",
        "Figure 1. Plan",
    ]


def test_a_step_cites_the_projects_own_code_and_the_notation_may_come_first():
    step = Formula("theta", "d_e / h", clause="EN 1998-1 4.4.2.2")(d_e=0.01, h=3)
    symbols, working = numbered([Notation(), Working((step,))], "NTC2018")
    assert working.clauses == ("NTC 2018 7.3.1",)
    assert [entry.symbol for group in symbols.groups for entry in group] == ["d_e", "h", "theta"]


@pytest.mark.parametrize("annexes", ["none", "method", "members", "all"])
def test_each_step_is_shown_once_and_references_go_only_backwards(annexes):
    body, shown = calculation_report(with_annexes(results_of("braced_design"), annexes)).body, []
    for working in (block for block in body if isinstance(block, Working)):
        assert working.first == len(shown) + 1
        assert all(shown[number - 1] is step for number, step in working.earlier)
        shown += working.steps
    assert len({(step.formula, *step.numbers.values()) for step in shown}) == len(shown) > 15


def test_from_the_first_annex_every_chapter_has_a_letter():
    headings = [Heading("a"), Heading("b", annex=True), Heading("c", 2), Heading("d")]
    assert [heading.label for heading in numbered(headings, "EC8")] == ["1", "Annex A", "A.1", "Annex B"]


def test_narrow_tables_stand_side_by_side_in_their_order_and_a_wide_one_stands_alone():
    wide = Table.of("Wide", ["Words"], [["many words " * 10]])
    assert [getattr(block, "blocks", block) for block in packed([TABLE, EMPTY, TABLE, TABLE, wide])] == [
        (TABLE, TABLE),
        TABLE,
        wide,
    ]


def test_a_span_in_a_message_survives_translation(nonsense_language):
    spans = {"method": Strong("<m>"), "reason": Symbol("alpha_cr")}
    with language(nonsense_language):
        text = rich(msg("The checks use the {method}, because {reason}.", **spans))
    assert [span for span in text if not isinstance(span, str)] == [*spans.values()]
    assert "checks" not in plain(text)
    assert "<b>&lt;m&gt;</b>" in to_html([Paragraph(text)])


@pytest.mark.parametrize(
    "block",
    [
        Heading(AWKWARD),
        Paragraph(AWKWARD),
        Callout(AWKWARD, (AWKWARD,)),
        Table.of(AWKWARD, [AWKWARD], [[AWKWARD]], AWKWARD),
        Figure((BLANK,), AWKWARD, (AWKWARD,)),
    ],
)
def test_a_string_is_never_markup(block):
    html = to_html([block])
    assert AWKWARD in words(html) and "</style>" not in html and '"a"' not in html


def test_a_row_is_marked_by_its_outcome_and_not_by_its_words(nonsense_language):
    table = Table.of("", ["Result"], [[Outcome.FAIL], [Outcome.NOT_MET], ["FAIL"], [Outcome.PASS]])
    with language(nonsense_language):
        assert re.findall(r'<tr class="(\w+)', to_html([table])) == ["failed", "unmet", "odd", "even"]


def test_an_unknown_block_is_an_error():
    with pytest.raises(AssertionError):
        to_html(["a bare string"])


def test_the_force_diagrams_mark_each_semi_rigid_end():
    def spirals(project):
        results = study.run(project)
        for _, drawing in diagrams.of_load_cases(results.frame, results.diagrams, diagrams.FORCES):
            yield sum(len(run) == 33 for mark in drawing.marks if isinstance(mark, Path) for run in mark.runs)

    assert set(spirals(podium(purpose="existing"))) == {9 + 2}  # joints and bases
    assert set(spirals(replace(podium(purpose="existing"), joint_rows=()))) == {0}


def test_the_earthquakes_diagrams_hold_no_gravity_and_say_so():
    results = results_of("portal")
    (beam,) = results.frame.layout.members("beam")
    shear = results.diagrams["earthquake"].members[beam].shear
    assert shear == pytest.approx(shear[0])
    assert words(html_of("portal")).count("Design earthquake alone: ") == 3
