"""Every output of frames with missing members, joints that differ from end to end, and members' own steels."""

import json
import re
from dataclasses import replace
from functools import cache
from xml.etree import ElementTree

import openpyxl
import pytest

from tests.dynamic.cases import write_peer
from tpmc_designer import study
from tpmc_designer.document.drawings import frame as drawings
from tpmc_designer.document.drawings.elevation import Elevation
from tpmc_designer.dynamic.study import run_history
from tpmc_designer.model.frame import Member
from tpmc_designer.model.project import RecordFile
from tpmc_designer.outputs.json_dynamic import dynamic_dict
from tpmc_designer.outputs.json_results import results_dict
from tpmc_designer.report.dynamic import render_dynamic_html
from tpmc_designer.report.figures.svg import svg
from tpmc_designer.report.writer import render_html
from tpmc_designer.tables import loads, mechanisms, members, schedule, tpmc
from tpmc_designer.tables.folding import merged
from tpmc_designer.workbook.results.dynamic import write_dynamic_xlsx

from .cases import words
from .irregular import NTC, podium, random_irregular, stepped
from .shown import labels, sheets, terminal
from .test_content import SVG, label_faults
from .test_maths import symbols_without_meaning
from .test_mixed import prose, wrong_words


@cache
def podium_results():
    return study.run(podium(purpose="existing"))


def assert_the_work_of_each_beam_follows_from_its_row(results):
    """By the formula of the table's note."""
    table, graph = tpmc.yielding_beams(results.frame, results.dissipation), results.frame.layout.graph
    for cells in table.rows:
        row = dict(zip((column.label for column in table.columns), cells, strict=True))
        number = graph.index[Member("beam", row["Storey"] - 1, row["Bay"] - 1)]
        if graph.apex_beams[number]:
            continue
        span, x, e, load = graph.beams[number].length, row["x"], row.get("e") or 0.0, row["q"]
        left, right = (row.get(end, row.get("Me") or row["Mb"]) for end in ("Mleft", "Mright"))
        in_span = x == pytest.approx(span - e - (2 * (row["Mb"] + right) / load) ** 0.5)
        work = ((row["Mb"] if in_span else left) + right) * span / (span - x - e) - load * span * (x - e) / 2
        assert row["Work for a unit rotation"] == pytest.approx(work)


@pytest.mark.parametrize("seed", range(8))
def test_every_writer_takes_an_irregular_frame(seed, tmp_path):
    project = random_irregular(seed, purpose=("new", "existing", None)[seed % 3], **(NTC if seed % 5 == 1 else {}))
    results = study.run(project)
    html, frame, graph = render_html(results), results.frame, results.frame.layout.graph
    texts = sheets(results, tmp_path / "a.xlsx")
    del texts["R Foundations"]  # formulas, in the names of their symbols
    assert wrong_words(prose(html), terminal(results), *texts.values()) == []
    assert label_faults(html) == [] and symbols_without_meaning(html) == set()
    assert all("Members with a steel of their own" in text for text in (html, texts["R Sections"]))
    assert ("semi-rigid joint" in labels(html)) == graph.ends["beam"].flexibility.any()
    assert ("flange cut" in labels(html)) == graph.ends["beam"].cut.any()
    assert_the_work_of_each_beam_follows_from_its_row(results)
    most_compressed = max(graph.members["column"], key=lambda column: results.dissipation.axial[column[1:]])
    assert (f"is worked for {most_compressed} (" in html) == ("The reduction for axial force" in html)

    bill = schedule.bill_of_steel(frame).pick("steel", "mass").rows[:-1]
    each = schedule.schedule(results).pick("steel", "mass").rows
    assert len(each) == len(project.schedule)
    for steel in ("S235", "S275", "S355"):
        billed, scheduled = (sum(mass for name, mass in rows if name == steel) for rows in (bill, each))
        assert billed == pytest.approx(scheduled) and billed > 0

    listed = json.loads(json.dumps(results_dict(results), allow_nan=False))["frame"]["members"]
    for row, (member, entry) in zip(listed, project.schedule.items(), strict=True):
        assert (row["kind"], row["storey"] - 1, row.get("bay", row.get("line")) - 1) == member
        assert (row["section"], row["steel"]) == (entry.section, entry.steel or "S275")
        assert [tuple(joint.values())[1:] for joint in row.get("joints", ())] == [
            (joint.type, joint.moment, joint.stiffness, joint.rotation_capacity) for joint in entry.joints
        ]


def test_the_inputs_list_each_exception_once():
    frame = podium_results().frame
    assert {row[2] for row in members.bays(frame.layout).rows} == {"rigid, except as listed"}
    assert [row[2] for row in members.lines(frame.layout).rows] == ["pinned", *["as listed"] * 2, "fixed", "as listed"]
    joints, bases, steels = (merged(table).texts for table in members.exceptions(frame))
    assert joints == [
        ["1", "1", "left", "pinned", "", "", "", ""],
        ["1, 2", "4", "right", "RBS", "", "", "", "full"],
        ["2", "2", "left", "rigid", "250.0", "", "0.040", "partial"],
        ["2", "3", "right", "semi-rigid", "", "80000", "", "full"],
        ["3, 4", "2, 3", "both", "semi-rigid", "210.0", "45000", "0.035", "partial"],
    ]
    assert bases == [
        ["2, 3", "semi-rigid", "400.0", "90000", "0.040", "partial"],
        ["5", "fixed", "300.0", "", "none given", "partial"],
    ]
    assert steels == [["beam", "1", "3", "S235", "235"], ["column", "1, 2", "3", "S355", "355"]]


def test_the_report_says_what_it_assumes_of_the_joints():
    text = words(render_html(podium_results()))
    for phrase in (
        "spring and a plastic hinge, in series, at the column's centre line",
        "it takes no partial factor",
        "DL, SD and NC are reached at 0.25, 0.75 and 1 times its rotation capacity",
        "The linear checks allow no redistribution",
        "also across a bay that has no beam",
        "each end that the inputs give as RBS",
        "A joint or base with an entered Moment is checked in bending and rotation.",
        "A partial-strength joint yields before its beam.",
    ):
        assert phrase in text
    assert "are rigid and of full strength, with" not in text and "With rigid joints" not in text
    assert "The connections themselves are not checked" not in text
    assert "SLD allows it no plastic rotation" in words(render_html(study.run(podium(purpose="existing", **NTC))))


def test_a_missing_rotation_capacity_is_named_as_missing():
    assert "line 5: 0.035 rad is needed, and none is given" in terminal(study.run(podium(purpose="new")))


def test_the_worked_floor_has_the_beams_that_exist():
    results = podium_results()
    layout, steps = results.frame.layout, loads.working(results.project, results.frame, 0)
    assert steps[-1].numbers["Sum_L_b"] == 15.5 and steps[-1].numbers["P_other"] == 0
    assert float(steps[-1]) == pytest.approx(layout.masses[0])
    plan = list(ElementTree.fromstring(svg(drawings.floor_plan(layout, 0, 200))).itertext())
    assert {"on this frame's beams: 62.0 m²", "5.00 m", "10.50 m"} <= set(plan)


def test_the_drawings_have_what_exists_and_a_mark_at_each_end():
    results = podium_results()
    graph, view = results.frame.layout.graph, Elevation(results.frame, 300)
    view.members()
    assert svg(view.canvas.drawing).count("M") == len(graph.beams) + len(graph.columns) == 25

    view = Elevation(results.frame, 300)
    view.joints()
    picture = ElementTree.fromstring(svg(view.canvas.drawing))
    (pin,) = picture.iter(SVG + "circle")
    assert 0 < float(pin.get("cx")) - view.xs[0] < 5
    cuts, _, springs, partial, _, base_springs, partial_bases = (
        p.get("d").count("M") for p in picture.iter(SVG + "path")
    )
    assert (cuts, springs, partial, base_springs, partial_bases) == (2, 9, 9, 2, 3)
    assert {"semi-rigid joint or base", "partial-strength joint or base"} <= {label for label, _ in view.symbols()}

    assert len(re.findall(r">16 \+ 8<", svg(drawings.loads(results)))) == len(graph.beams)
    assert view.left_edges().tolist() == view.xs[[0, 1, 1, 1]].tolist()


def test_a_missing_member_has_no_figure_in_any_table():
    project = stepped([(1, 4), (2, 4), (2, 3)], (6, 5, 6), None, None, design_rule="closed form")
    results = study.run(project)
    frame, closed = results.frame, results.design.closed_form
    assert schedule.section_grid(frame, "column").rows[2][1::3] == ("none", "none")
    assert all(
        section for (section,) in tpmc.pass_columns(closed.passes[0], 1, closed.dissipation).pick("section").rows
    )
    assert mechanisms.collapse_components(frame.layout, results.limit[1]).rows[2][2] > 0  # the roof's least rotation
    assert "3 storeys, 3 bays, set back" in terminal(results)
    assert wrong_words(prose(render_html(results))) == []


def test_the_terminal_keeps_each_member_in_its_place():
    project = stepped([(1, 4), (2, 4)], (6, 5, 6))
    project = replace(project, beams=(("IPE 400",) * 3, ("none", "IPE 300", "IPE 360")))
    assert "storey 2: none, IPE 300, IPE 360" in terminal(study.run(project))


@pytest.mark.parametrize("seed", range(2))
def test_a_time_history_describes_an_irregular_frame(seed, tmp_path):
    write_peer(tmp_path / "a.AT2", duration=4.0)
    project = random_irregular(seed, braces=False) if seed else podium()
    results = run_history(project, records=[RecordFile(str(tmp_path / "a.AT2"))], scale=5)
    html = render_dynamic_html(results)
    write_dynamic_xlsx(results, tmp_path / "a.xlsx")
    titles = [row[0] for row in openpyxl.load_workbook(tmp_path / "a.xlsx")["R Frame"].values]
    for table in members.exceptions(results.frame):
        assert (table.title in html) == (table.title in titles) == bool(table.rows)
    assert "Every hinge that opens" in html and "at the column's centre line" in words(html)
    assert "S275 and S355" in html and "linear checks" not in html
    assert "reaches DL, SD and NC at 0.25, 0.75 and 1 times its own rotation capacity" in html
    assert "Connections and web panels are stronger" not in html
    assert not any(label_faults(html))
    assert len(dynamic_dict(results)["frame"]["members"]) == len(project.schedule)
