"""An unknown kind is an error, and never a default."""

from dataclasses import replace

import pytest

import tpmc_designer as tpmc
from tpmc_designer import Hazard, InputError, JointRow, Line, MemberRow, OwnSection, Project, RecordFile, Storey
from tpmc_designer.model.fields import Field
from tpmc_designer.model.grid import graph_of
from tpmc_designer.model.settings import SETTING_FIELDS
from tpmc_designer.sections import Catalogue
from tpmc_designer.validation import member_name
from tpmc_designer.workbook.values import parse_value

FRAME = Project((Storey(3.5, 20, 8),) * 2, (6, 6))
STRUCTURES = {
    ("Bays", "Joints"): {"joints": ("rigid", "welded")},
    ("Lines", "Base"): {"lines": (Line(1, base="rigid"),)},
    ("Lines", "Axis"): {"lines": (Line(1, axis="Weak"),)},
    ("Members", "Kind"): {"member_rows": (MemberRow("girder", steel="S235"),)},
    ("Joints", "Kind"): {"joint_rows": (JointRow("column", type="pinned"),)},
    ("Joints", "Type"): {"joint_rows": (JointRow("beam", type="bolted"),)},
}
OTHERS = {
    ("Members", "Steel"): {"member_rows": (MemberRow("beam", steel="mild"),)},
    ("Sections", "Shape"): {"sections": (OwnSection("Mine", 200, 100, 8, 8, shape="box"),)},
    ("Hazard", "Limit state"): {"hazard": (Hazard("ULS", 475),)},
    ("Records", "Units"): {"records": (RecordFile("a.txt", "ft/s2"),)},
}
CHOICES = [entry for entry in SETTING_FIELDS if entry.kind == "choice"]


def refused_at(action, *arguments):
    with pytest.raises(InputError) as refusal:
        action(*arguments)
    return [(problem.sheet, problem.column) for problem in refusal.value.problems]


@pytest.mark.parametrize("place", STRUCTURES | OTHERS)
def test_a_run_names_the_place(place):
    assert refused_at(tpmc.run, replace(FRAME, **(STRUCTURES | OTHERS)[place])) == [place]


@pytest.mark.parametrize("place", STRUCTURES)
def test_no_structure_is_built_without_validation(place):
    assert refused_at(graph_of, replace(FRAME, **STRUCTURES[place])) == [place]


def test_a_bay_with_no_entry_for_its_joints_gets_no_default():
    project = replace(FRAME, joints=("rigid",))
    assert refused_at(graph_of, project) == refused_at(tpmc.run, project) == [("Bays", "Joints")]


@pytest.mark.parametrize("entry", CHOICES, ids=lambda entry: entry.name)
def test_a_setting(entry):
    project = FRAME.with_setting(entry.name, "other")
    assert refused_at(tpmc.run, project) == refused_at(project.setting, entry.name) == [("Project", entry.label)]


@pytest.mark.parametrize(
    ("unknown", "dependent"),
    [("code", "gamma_m0"), ("purpose", "doubler_plates"), ("ductility_class", "behaviour_factor")],
)
def test_a_default_that_depends_on_an_unknown_setting(unknown, dependent):
    assert len(refused_at(FRAME.with_setting(unknown, "other").setting, dependent)) == 1


def test_an_empty_word_is_an_empty_cell():
    for entry in (entry for entry in CHOICES if isinstance(entry.choices[0], str)):
        assert FRAME.with_setting(entry.name, "") == FRAME
    assert OwnSection("Mine", 200, 100, 8, 8, shape="").section().shape == "I"


def test_kinds_inside_the_program():
    with pytest.raises(ValueError, match="box"):
        OwnSection("Mine", 200, 100, 8, 8, shape="box").section()
    with pytest.raises(ValueError, match="girders"):
        member_name(Catalogue(), "girders", "IPE 300")
    odd = Field("day", "Day", "date")
    for action in (lambda: odd.allowed, lambda: odd.accepts("yes"), lambda: parse_value(odd, "yes")):
        with pytest.raises(AssertionError):
            action()
