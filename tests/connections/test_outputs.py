"""The joints in the JSON, the workbook, the report and the DXF."""

import io
import json

import ezdxf
import openpyxl
import pytest

from tests.report.cases import with_annexes
from tpmc_designer import read_workbook
from tpmc_designer.document.notation import meaning
from tpmc_designer.outputs.plan import OutputPlan
from tpmc_designer.outputs.writing import write_outputs

from .jobs import JOBS, solved


@pytest.fixture(scope="module", params=["moment", "building"])
def written(request, tmp_path_factory):
    plan = OutputPlan(tmp_path_factory.mktemp("out"), "job", formats=("xlsx", "html", "json", "dxf", "s2k"))
    write_outputs(results := with_annexes(solved(request.param), "connections"), plan)
    return results, plan


def test_the_json_has_the_promised_keys(written):
    results, plan = written
    found = json.loads(plan.path("json").read_text(encoding="utf-8"))
    joints, bill = found["connections"], found["bill"]
    for joint in joints:
        assert joint.keys() >= {"mark", "kind", "members", "demand", "resistance", "utilisation", "mass_kg", "cost"}
        assert joint["kind"] in ("moment", "shear", "brace", "base", "splice")
        assert joint["condition"] or joint["demand"] <= joint["resistance"]
    plate = next(joint for joint in joints if "plate_mm" in joint)
    assert plate["bolts"].keys() >= {"diameter_mm", "grade", "per_row", "lever_arms_mm"} and plate["beam"]
    assert bill["total_kg"] == pytest.approx(bill["members_kg"] + bill["connections_kg"])
    assert bill["connections_kg"] == pytest.approx(sum(joint["mass_kg"] * joint["number"] for joint in joints))
    assert bill["cost"] == pytest.approx(sum(item["amount"] * item["rate"] for item in bill["items"]))
    assert bill["paint_m2"] == pytest.approx(results.connections.bill.paint)


def test_every_designed_mark_is_drawn(written):
    results, plan = written
    drawing = ezdxf.read(io.StringIO(plan.path("dxf").read_text(encoding="utf-8")))
    assert not drawing.audit().has_errors
    html, papers = plan.path("html").read_text(encoding="utf-8"), {name.split()[0] for name in drawing.layouts.names()}
    for mark in (mark for mark in results.connections.marks if mark.joint):
        assert mark.name in papers and f"{mark.name}: " in html
    labels = {text.dxf.text for text in drawing.modelspace().query("TEXT[layer=='JOINTS']")}
    in_frames = {mark.name for mark in results.connections.marks if mark.name[:2] in ("MJ", "GU", "SP")}
    assert in_frames <= labels <= {mark.name for mark in results.connections.marks}
    assert "bases and foundations are not checked" not in html


def test_the_results_workbook_has_the_bill_and_runs_again(written):
    results, plan = written
    assert {"R Joints", "R Bill"} <= set(openpyxl.load_workbook(plan.path("xlsx"), read_only=True).sheetnames)
    assert read_workbook(plan.path("xlsx")).settings.connections == results.project.settings.connections


def test_every_symbol_has_a_meaning():
    checks = (check for name in JOBS for mark in solved(name).connections.marks for check in mark.verifications)
    steps = [step for check in checks for step in check.steps]
    inputs = ((name, given, step.formula) for step in steps for name, given in step.inputs.items())
    assert {
        name for name, given, formula in inputs if not (hasattr(given, "formula") or meaning(name, formula))
    } == set()
