"""What the report says."""

import re
from dataclasses import replace
from xml.etree import ElementTree

import pytest
from PIL import Image

from tests.frames import with_settings
from tpmc_designer.document.chart import Axis, Chart, Series, Size
from tpmc_designer.document.drawings.canvas import text_width
from tpmc_designer.errors import OutputError
from tpmc_designer.model.check_ids import OF_LIMIT_STATES
from tpmc_designer.model.project import Source
from tpmc_designer.report.figures.chart import drawing_of
from tpmc_designer.report.figures.svg import svg
from tpmc_designer.report.writer import render_html, write_html
from tpmc_designer.tables import grouped, summary
from tpmc_designer.tables.columns import BAY, STOREY
from tpmc_designer.tables.folding import merged
from tpmc_designer.tables.table import Column, Table, ranges

from .cases import AWKWARD, CHECKSUM, OWN, PROJECTS, figures, html_of, results_of, words

SVG = "{http://www.w3.org/2000/svg}"


@pytest.mark.parametrize("name", PROJECTS)
def test_the_report_holds_the_verdict_every_check_and_every_warning(name):
    results, text = results_of(name), words(html_of(name))
    expected = [summary.headline(results), results.earthquake.method, results.earthquake.reason]
    expected += [*results.warnings, *results.trilinear.warnings * results.trilinear.calibrated]
    expected += [*results.design.governs.values()] * results.design.designed
    expected += [
        table.name for table in results.check_tables if table.governing.made and table.id not in OF_LIMIT_STATES
    ]
    expected += [s.name for _, s in results.frame.items()]
    expected += [f"Pass {count}: columns" for count, _ in enumerate(results.design.passes, 1)]
    assert [item for item in expected if item not in text] == []
    assert ("FAIL" in text) != results.passed
    assert not re.search(r"\b(nan|inf|None|undefined)\b|np\.float", text)


def label_faults(html):
    """The labels that leave their figure, or cover another."""
    faults = []
    for picture in map(ElementTree.fromstring, figures(html)):
        *_, width, height = map(float, picture.get("viewBox").split())
        boxes = []
        for label in picture.iter(SVG + "text"):
            size, x = float(label.get("font-size")), float(label.get("x"))
            y, along, across = float(label.get("y")) - 0.35 * size, text_width(label.text or "", size) / 2, 0.4 * size
            x += {"start": along, "middle": 0, "end": -along}[label.get("text-anchor")]
            half_x, half_y = (across, along) if label.get("transform") else (along, across)
            inside = half_x - 1 <= x <= width - half_x + 1 and half_y - 1 <= y <= height - half_y + 1
            if not inside or any(abs(u - x) < w + half_x and abs(v - y) < h + half_y for u, v, w, h in boxes):
                faults.append(label.text)
            boxes.append((x, y, half_x, half_y))
    return faults


@pytest.mark.parametrize("name", PROJECTS)
def test_no_label_leaves_its_figure_or_covers_another(name):
    assert len(figures(html_of(name))) >= 15
    assert label_faults(html_of(name)) == []


def test_page_one_identifies_the_run():
    cover = words(html_of("portal").split('<section class="front">')[0])
    assert cover.count(AWKWARD) == 2
    assert all(item in cover for item in (CHECKSUM, "portal.xlsx", "2030-01-02", 'J "7"', "Steel mass"))


def test_awkward_names_stay_text():
    html = html_of("portal")
    header = re.search(r'@top-left \{ content: "(.*?)" \}', html)[1]
    assert re.sub(r"\\(\w{6})", lambda code: chr(int(code[1], 16)), header) == AWKWARD
    assert html.count("</style>") == 1
    assert OWN in [label.text for label in ElementTree.fromstring(figures(html)[0]).iter(SVG + "text")]


def test_the_file_is_self_contained_and_its_contents_link_to_headings():
    html = html_of("five_storey_design")
    targets = re.findall(r'(?:src|href)="([^"]*)"', html)
    assert all(target.startswith(("data:", "#")) for target in targets)
    assert not re.search(r"url\((?!data:)|@import|<script|<link", html)
    assert [target[1:] for target in targets if target[0] == "#"] == re.findall(r'<h[12] id="([^"]*)"', html)


def test_defaults_are_marked_and_unused_settings_left_out():
    text = words(html_of("five_storey_design"))
    assert "Gamma Q 1.5 (default)" in text
    assert re.search(r"Gamma G 1.3 (?!\(default)", text)
    assert not re.search("Topography|Flange cut|Wind sway limit|Brace family", text)
    assert "0.25 g (default)" not in words(html_of("NTC with dog-bones"))


@pytest.mark.parametrize(
    ("name", "present", "absent"),
    [
        ("five_storey_code", ["Steel against the closed form's", "Doubler", "Lateral restraint"], "brace storey"),
        ("seven_storey_existing", ["assessed as it stands"], "Step a)"),
        ("braced_design", ["Braces in the global mechanism", "Actions on connections", "(2022)"], "Doubler"),
        ("NTC with dog-bones", ["Dog-bones at the bases", "SLV", "1 was given"], "National Annex"),
        ("slender and first order", ["yield with no deformation capacity", "does not reduce"], "storey P-Delta acts"),
    ],
)  # fmt: skip
def test_the_words_follow_the_project(name, present, absent):
    text = words(html_of(name))
    assert [item for item in present if item not in text] == []
    assert absent not in text


def with_logo(folder, name):
    results = results_of("portal")
    project = replace(with_settings(results.project, logo=name), source=Source(folder / "frame.xlsx", CHECKSUM))
    return render_html(replace(results, project=project))


def test_a_logo_beside_the_workbook_is_embedded(tmp_path):
    (tmp_path / "art").mkdir()
    Image.new("CMYK", (3000, 400)).save(tmp_path / "art" / "our logo.jpg")
    html = with_logo(tmp_path, "art\\our logo.jpg")
    assert "data:image/png;base64," in html
    assert "left out." not in words(html).split("Contents")[0]


@pytest.mark.parametrize(("name", "warning"), [("absent.png", "was not found"), ("notes.png", "could not be read")])
def test_a_logo_that_cannot_be_used_is_a_warning_on_page_one(tmp_path, name, warning):
    (tmp_path / "notes.png").write_text("not a picture")
    html = with_logo(tmp_path, name)
    assert f"The logo {name} {warning}" in words(html).split("Contents")[0]
    assert "data:image/png" not in html


def test_html_is_written_whole_or_refused(tmp_path):
    write_html(results_of("portal"), tmp_path / "a.html")
    assert AWKWARD in words((tmp_path / "a.html").read_text(encoding="utf-8"))
    with pytest.raises(OutputError, match="Could not write"):
        write_html(results_of("portal"), tmp_path / "a.html" / "b.html")


def test_rows_merge_only_where_they_print_alike():
    cells = [(storey, bay, 2.0 if (storey, bay) == (3, 2) else 1.0) for storey in (1, 2, 3) for bay in (1, 2, 3)]
    table = merged(Table.of("", [STOREY, BAY, Column("M", "", 1)], cells))
    assert table.texts == [["1, 2", "1–3", "1.0"], ["3", "1, 3", "1.0"], ["3", "2", "2.0"]]
    assert ranges([7, 1, 3, 4, 5]) == "1, 3–5, 7"


def test_a_grouped_table_keeps_the_highest_utilisation():
    results = results_of("irregular_frame")
    of_beams = (table for table in results.check_tables if getattr(table.subjects[0], "kind", None) == "beam")
    checks = {table.name: table for table in of_beams if table.graded}
    highest = {
        column.label: max(row[at] for row in table.rows)
        for table in grouped.utilisations(results, "beam", list(checks.values()))
        for at, column in enumerate(table.columns[3:-1], 3)
    }
    assert highest == pytest.approx({name: check.governing.utilisation for name, check in checks.items()}, abs=1e-3)


def test_a_line_is_cut_at_the_axes():
    chart = Chart(
        "", Axis("x", "", 1), Axis("y", "", 1), (Series("", ((0, 0), (0.5, 2), (1, 0))),), size=Size(133, 160)
    )
    assert 'd="M46.0 106.0 71.0 6.0M121.0 6.0 146.0 106.0"' in svg(drawing_of(chart))
