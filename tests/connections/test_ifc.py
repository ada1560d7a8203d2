"""The IFC model, as IfcOpenShell reads it."""

from dataclasses import replace

import numpy as np
import pytest

pytest.importorskip("ifcopenshell", reason="IfcOpenShell is absent")

from tpmc_designer import MemberRow, run
from tpmc_designer.export.ifc import ifc_content
from tpmc_designer.outputs.checksums import is_untouched, with_checksum

from .jobs import JOBS, solved
from .solids import complaints, meshes, opened, read
from .test_joints import portal


def test_it_is_valid():
    assert complaints(opened(solved("building"))) == []


@pytest.mark.parametrize("name", JOBS)
def test_its_solids_weigh_what_the_bill_says_and_touch_their_members(name):
    found, model = solved(name).connections, opened(solved(name))
    solids = list(meshes(model))
    assert sum(mass for *_, mass in solids) == pytest.approx(found.bill.total_mass, rel=0.02)
    assert sorted(each.Tag for each in model.by_type("IfcElementAssembly")) == sorted(
        mark.name for mark in found.marks for _ in mark.places
    )
    boxes = {each.id(): (points.min(axis=0), points.max(axis=0)) for each, points, _ in solids}
    members = np.array(
        [boxes[each.id()] for kind in ("IfcBeam", "IfcColumn", "IfcMember") for each in model.by_type(kind)]
    )
    for plate in (each for each in model.by_type("IfcPlate") if each.Name in ("End plate", "Fin plate", "Gusset")):
        low, high = boxes[plate.id()]
        gaps = np.maximum(members[:, 0] - high, low - members[:, 1]).max(axis=1)
        assert np.count_nonzero(gaps < 0.002) >= 2, plate.Tag


def test_members_alone_weigh_the_steel_mass():
    job = portal(connections="actions", purpose="existing", name="Café 'A' \\X2\\ */")
    rows = (MemberRow("column", "Line 1", plates="2x260x12"), MemberRow("column", "Line 2", section="SHS 200x200x10"))
    for brace in ("X 2L 70x7", "/ UPN 120", "X rod 24"):
        results = run(replace(job, member_rows=rows, braces=((brace,),)))
        model = opened(results)
        assert sum(mass for *_, mass in meshes(model)) == pytest.approx(results.frame.steel_mass, rel=0.01)
    assert model.by_type("IfcProject")[0].Name == job.name
    assert complaints(model, rules=False) == []


def test_it_is_the_same_each_time_and_reads_with_its_checksum():
    content = ifc_content(solved("braced"))
    assert content == ifc_content(solved("braced"))
    marked = with_checksum(content, ".ifc")
    assert is_untouched(marked)
    assert len(read(marked).by_type("IfcBeam")) == 6
