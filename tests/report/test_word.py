"""The Word report, read back."""

import io
import math
import re
import zipfile
from dataclasses import replace
from functools import cache

import docx
import pytest
from docx.oxml.ns import qn
from lxml import etree
from PIL import Image

import tpmc_designer as tpmc
from tests.frames import with_settings
from tests.report import buildings
from tests.report.cases import AWKWARD, DAY, PROJECTS, results_of
from tpmc_designer.document.blocks import Blank, Figure, Heading, Meaning, Notation, Paragraph, Row, Together, Working
from tpmc_designer.document.building_report import building_report
from tpmc_designer.document.calculation_report import calculation_report
from tpmc_designer.document.columns import in_parts, sized
from tpmc_designer.document.digits import number, result_of
from tpmc_designer.document.drawings.canvas import text_width
from tpmc_designer.document.numbering import contents, numbered
from tpmc_designer.document.packing import GUTTER
from tpmc_designer.model.formula import Formula
from tpmc_designer.report.word.equations import equation_lines
from tpmc_designer.report.word.package import to_docx
from tpmc_designer.tables.table import Outcome, Table

both = pytest.mark.parametrize("name", ["frame", "building"])


@cache
def report_of(name):
    if name == "frame":
        return calculation_report(results_of("portal"), DAY)
    return building_report(buildings.results_of("existing"), DAY)


@cache
def content_of(name):
    return to_docx(report_of(name))


def opened(content):
    return docx.Document(io.BytesIO(content))


def with_body(*blocks):
    return opened(to_docx(replace(report_of("frame"), cover=(), body=numbered(blocks, "EC8"))))


def blocks_of(blocks, kind):
    for block in blocks:
        if isinstance(block, Row | Together):
            yield from blocks_of(block.blocks, kind)
        elif isinstance(block, kind):
            yield block


def styled(document, style):
    return document.element.xpath(f"//w:p[w:pPr/w:pStyle/@w:val='{style}']")


def fields(element):
    return [each.text.strip() for each in element.iter(qn("w:instrText"))]


def as_python(element):
    """An equation's structure, in Python's syntax."""
    name = etree.QName(element).localname
    if name == "r":
        return element.find(qn("m:t")).text
    parts = {etree.QName(child).localname: as_python(child) for child in element}
    shapes = {"f": "(({num})/({den}))", "sSup": "{e}**({sup})", "rad": "sqrt({e})", "d": "({e})"}
    if name == "d" and element[0][0].get(qn("m:val")) == "|":
        return f"abs({parts['e']})"
    return shapes[name].format(**parts) if name in shapes else "".join(map(as_python, element))


def worked_out(side):
    source = re.sub(r"([\d.]+·10\*\*\([−\d]+\))", r"(\1)", side)
    source = source.translate(str.maketrans({"−": "-", "×": "*", "·": "*", ";": ",", "√": "sqrt", "π": "pi"}))
    return eval(source, {"sqrt": math.sqrt, "ln": math.log, "pi": math.pi})


@both
def test_the_numbers_of_each_equation_give_its_value(name):
    steps = [step for working in blocks_of(report_of(name).body, Working) for step in working.steps]
    rows = opened(content_of(name)).element.xpath("//w:tr[w:tc/w:p/m:oMathPara]")
    assert len(rows) == len(steps) > 20
    for row, step in zip(rows, steps, strict=True):
        *_, numbers, value = sides = "".join(map(as_python, row.iter(qn("m:oMath")))).split("=")
        assert value.strip().split("\u00a0")[0] == number(result_of(step))
        if len(sides) == 4:  # one unit of the fourth figure, and the rounding of that figure
            assert worked_out(numbers.strip()) == pytest.approx(float(step), rel=1.5e-3, abs=1e-10)


def test_an_equation_has_real_fractions_roots_and_indices():
    (line,) = equation_lines(Formula("lambda_bar_y", "sqrt(A * f_y) / (2 * N_cr**2)")(A=4.0, f_y=9.0, N_cr=1.0))
    assert {"f", "rad", "bar", "sSub", "sSubSup"} <= {etree.QName(each).localname for each in line.iter()}


@pytest.mark.parametrize(
    "shape", ["sqrt({0})", "a / ({0}) + a", "max({0}, a) * a", "(a * a + a * a + a * a) / (a + a)"]
)
def test_a_long_equation_is_broken_into_lines_and_keeps_its_value(shape):
    step = Formula("x", shape.format(" + ".join(["a * a"] * 9)))(a=1234.0)
    lines = equation_lines(step)
    assert len(lines) > 1
    assert worked_out("".join(map(as_python, lines)).split("=")[-2].strip()) == pytest.approx(float(step))


@both
def test_headings_have_styles_and_the_contents_link_to_them(name):
    document, headings = opened(content_of(name)), list(contents(report_of(name).body))
    found = [(p.style.name, p.text) for p in document.paragraphs if p.style.name in ("Heading 1", "Heading 2")]
    assert found == [(f"Heading {h.level}", h.text) for h in headings]
    assert document.styles["Heading 1"].element.xpath("w:pPr/w:numPr")
    links = document.element.xpath("//w:hyperlink/@w:anchor")
    assert links == document.element.xpath("//w:bookmarkStart/@w:name") and len(set(links)) == len(headings)
    assert sum(field.startswith("TOC") for field in fields(document.element)) == 1


@both
def test_every_table_is_whole_under_its_caption_and_repeats_its_header(name):
    report, document = report_of(name), opened(content_of(name))
    tables = [part for table in blocks_of(report.cover + report.body, Table) if table.rows for part in in_parts(table)]
    captions = styled(document, "TableCaption")
    assert [each.text for each in captions] == [table.title for table in tables]
    for caption, table in zip(captions, tables, strict=True):
        head, *rows = caption.getnext().tr_lst
        assert head.xpath("w:trPr/w:tblHeader")
        assert [[cell.p_lst[0].text for cell in row.tc_lst] for row in rows] == [row for row, _ in sized(table).rows]


def test_a_wide_table_keeps_one_number_and_marks_its_failure():
    wide = Table.of("Wide", ["Name", *["Utilisation"] * 20, "Result"], [["a", *[1.5] * 20, Outcome.FAIL]])
    document = with_body(Heading("Checks"), wide, Table.of("Next", ["A"], [[1]]))
    counted = [fields(caption) for caption in styled(document, "TableCaption")]
    first, again = [r"SEQ Table \* ARABIC"], [r"SEQ Table \c"]
    assert counted == [first, *[again] * (len(in_parts(wide)) - 1), first] and again in counted
    assert styled(document, "TableCaption")[1].text == "Table 1. Wide (continued)"
    assert document.tables[-2].cell(1, 0).paragraphs[0].runs[0].style.name == "Failure"


@both
def test_every_figure_is_an_svg_with_a_png_that_shows_it(name):
    report, document = report_of(name), opened(content_of(name))
    figures = list(blocks_of(report.cover + report.body, Figure))
    assert [each.text for each in styled(document, "Caption")] == [figure.caption for figure in figures]
    blips, parts = document.element.xpath("//a:blip"), document.part.related_parts
    assert len(set(document.element.xpath("//wp:docPr/@id"))) == len(blips) >= sum(len(f.pictures) for f in figures)
    for blip in blips:
        png, svg = (parts[each.get(qn("r:embed"))] for each in (blip, blip[0][0][0]))
        assert Image.open(io.BytesIO(png.blob)).convert("L").getextrema()[0] < 100
        assert etree.QName(etree.fromstring(svg.blob)).localname == "svg"


@both
def test_the_package_is_sound_and_defines_every_style_that_it_uses(name):
    with zipfile.ZipFile(io.BytesIO(content_of(name))) as package:
        assert len(set(package.namelist())) == len(package.namelist())
    document = opened(content_of(name))
    used = document.element.xpath("//w:pStyle/@w:val | //w:rStyle/@w:val | //w:tblStyle/@w:val")
    assert set(used) <= {style.style_id for style in document.styles}
    assert not document.element.xpath("//w:tc[not(*[last()][self::w:p])]")
    marks = document.element.xpath("//w:fldChar/@w:fldCharType")
    assert marks.count("begin") == marks.count("separate") == marks.count("end")


def test_the_annexes_begin_a_page_and_word_letters_them():
    document = with_body(Heading("Checks"), Heading("Method", annex=True), Heading("Wind", 2), Heading("Notation"))
    chapters = styled(document, "Heading1")
    assert [bool(each.pPr.pageBreakBefore_val) for each in chapters] == [False, True, False]
    (lettered,) = {each.pPr.numPr.numId.val for each in (*chapters[1:], *styled(document, "Heading2"))}
    lists = document.part.numbering_part.element
    level = lists.xpath(f"w:abstractNum[@w:abstractNumId={lists.num_having_numId(lettered).abstractNumId.val}]/w:lvl")[
        0
    ]
    assert level.find(qn("w:numFmt")).get(qn("w:val")) == "upperLetter"
    assert level.find(qn("w:lvlText")).get(qn("w:val")).split() == ["Annex", "%1"]


def test_the_contents_say_how_to_get_their_page_numbers_in_a_line_that_the_update_removes():
    *_, hint, end = with_body(Heading("Checks")).element.xpath("//w:sdtContent/w:p")
    assert "page numbers" in hint.text
    assert end.xpath(".//w:fldChar/@w:fldCharType") == ["end"]


def test_the_contents_begin_a_page_unless_the_covers_drawing_is_overleaf():
    report = replace(report_of("frame"), body=numbered([Heading("Checks")], "EC8"))
    drawing, words = next(blocks_of(report.cover, Figure)), Paragraph("A warning.")
    for cover, begins in (((drawing, words), True), ((words, drawing), False)):
        document = opened(to_docx(replace(report, cover=cover)))
        (title,), (chapter,) = styled(document, "TOCHeading"), styled(document, "Heading1")
        assert (bool(title.pPr.pageBreakBefore_val), bool(chapter.pPr.pageBreakBefore_val)) == (begins, not begins)


def test_the_empty_paragraph_after_a_last_table_stays_with_its_last_row():
    document = with_body(Table.of("Last", ["A"], [[1]]))
    assert document.tables[-1].cell(1, 0).paragraphs[0].paragraph_format.keep_with_next


def test_tables_side_by_side_have_a_gutter_that_their_captions_keep_too():
    table = Table.of("A long title " * 9, ["Words"], [["word " * 40]])
    for cell in with_body(Row((table, table))).tables[-1].rows[0].cells:
        (margin,) = cell._tc.xpath("w:tcPr/w:tcMar/w:right/@w:w")
        (inner,) = cell._tc.xpath("w:tbl/w:tblPr/w:tblW/@w:w")
        assert int(margin) == 20 * GUTTER and int(inner) + int(margin) <= cell.width.twips


def test_text_stands_clear_of_the_number_before_it_and_still_fits():
    table = with_body(Table.of("Columns", ["Storey", "Lines"], [[1, "1, 2"]])).tables[-1]
    number, text = table.rows[1].cells
    assert not number._tc.xpath("w:tcPr/w:tcMar")
    margin = int(*text._tc.xpath("w:tcPr/w:tcMar/w:left/@w:w")) / 20
    assert 8 <= margin <= text.width.pt - 3 - 1.08 * text_width("Lines", 8)


def test_a_long_notation_is_in_order_in_rows_that_fit_a_page_and_do_not_break():
    entries = tuple(Meaning("a", f"meaning {place}", ()) for place in range(200))
    document = opened(to_docx(replace(report_of("frame"), body=(Notation((entries,)),))))
    assert [each.text.split("\u2002")[1] for each in styled(document, "Notation")] == [each.words for each in entries]
    for row in document.tables[-1].rows:
        assert row._tr.xpath("w:trPr/w:cantSplit") and max(len(cell.paragraphs) for cell in row.cells) <= 18


def test_the_panels_of_a_low_figure_stay_on_one_page():
    drawing = next(blocks_of(report_of("frame").cover, Figure)).pictures[0]
    for height, together in ((120.0, True), (300.0, False)):
        panels = (replace(drawing, width=200.0, height=height),) * 4
        first, last, below = with_body(Figure(panels, "Modes", tuple("abcd"))).tables[-1].rows
        assert bool(first._tr.xpath(".//w:keepNext")) == together and last._tr.xpath(".//w:keepNext")
        assert below.cells[0].text == "Figure 1. Modes"


def test_the_rule_between_steps_is_the_top_of_each_cell_so_that_libreoffice_loses_no_row():
    document = opened(content_of("frame"))
    cells = document.element.xpath("//w:tbl[w:tblPr/w:tblStyle/@w:val='ReportSteps']/w:tr/w:tc")
    assert {tuple(side.tag for side in cell.xpath("w:tcPr/w:tcBorders/*")) for cell in cells} == {(qn("w:top"),)}
    assert not document.styles["Report Steps"].element.xpath(".//w:insideH")


def test_a_number_keeps_its_unit_on_its_line_but_the_engineers_notes_stay_as_typed():
    text = "0.433 g in 2 storeys"
    *_, ours, typed = with_body(Paragraph(text), Paragraph(text, "typed")).paragraphs
    assert (ours.text, typed.text) == ("0.433\u00a0g in 2 storeys", text)


def test_the_box_for_the_engineer_has_a_paragraph_to_type_in_and_grows():
    (row,) = with_body(Blank("Your judgement.", 70.0)).tables[-1].rows
    assert [(p.style.name, p.text) for p in row.cells[0].paragraphs] == [("Note", "Your judgement."), ("Body Text", "")]
    assert row.height.pt == 70 and not row._tr.xpath("w:trPr/w:cantSplit | w:trPr/w:trHeight/@w:hRule")


def test_the_paper_header_and_footer():
    section = opened(content_of("frame")).sections[0]
    assert (section.page_width.inches, section.page_height.inches) == pytest.approx((8.5, 11))
    assert section.header.paragraphs[0].text.startswith(AWKWARD)
    assert fields(section.footer.part.element) == ["PAGE", "NUMPAGES"]
    assert DAY.isoformat() in section.footer.paragraphs[0].text


def test_the_users_text_neither_moves_nor_reverses_the_rest_of_the_footer():
    report = replace(report_of("frame"), footer="Job a\tb\n\u202e12", cover=(), body=())
    assert opened(to_docx(report)).sections[0].footer.paragraphs[0].text == "Job a b 12\tpage 1 of 1"


def test_the_users_text_stays_text_and_the_logo_is_shown(tmp_path):
    typed = '{ DATE } {number} </w:t><w:fldSimple w:instr="DATE"/> &amp; ' + "long " * 60
    Image.new("RGB", (600, 100), "red").save(tmp_path / "logo.png")
    texts = {"name": typed, "engineer": typed, "notes": "one\r\ntwo\x13three\x00\udc80"}
    project = with_settings(PROJECTS["portal"], logo=str(tmp_path / "logo.png"), **texts)
    tpmc.write_docx(replace(results_of("portal"), project=project), tmp_path / "a.docx")
    document = docx.Document(tmp_path / "a.docx")
    assert styled(document, "Title")[0].text.strip() == typed.strip()
    assert any("one\ntwo\ufffdthree\ufffd\ufffd" in each.text for each in document.paragraphs)
    assert {field.split()[0] for field in fields(document.element)} == {"TOC", "PAGEREF", "SEQ"}
    assert not document.element.xpath("//w:fldSimple")
    logo = document.inline_shapes[0]
    assert logo.width / logo.height == pytest.approx(6, rel=1e-3)
