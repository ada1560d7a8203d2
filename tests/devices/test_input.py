"""What is refused of links and buckling-restrained braces, and in which cell."""

from dataclasses import replace

import pytest

from tests.devices.cases import bay, frame, office, with_rows
from tpmc_designer import DesignError, FrameRow, InputError, MemberRow, run


def problem(job):
    with pytest.raises(InputError) as refusal:
        run(job)
    (found,) = refusal.value.problems
    return found


@pytest.mark.parametrize("make", [frame, office])
@pytest.mark.parametrize(
    ("pattern", "cells", "column", "words"),
    [
        ("X", {"link_length": 0.8}, "Link length", "names no eccentric brace"),
        ("eccentric", {"link_length": 4.0}, "Link length", "at most 3 m"),
        ("inverted Y", {"link_length": 2.0}, "Link length", "at most 1.75 m"),
        ("eccentric", {"link_section": "HEB 200"}, "Link section", "section of its beam"),
        ("inverted Y", {"link_section": "SHS 100x100x5"}, "Link section", "I shape"),
        ("inverted Y", {"link_section": "HEB 205"}, "Link section", "HEB 200"),
    ],
)
def test_a_wrong_cell_of_a_link_is_named(make, pattern, cells, column, words):
    found = problem(with_rows(make(pattern), MemberRow("brace", **cells)))
    assert (found.sheet, found.row, found.column) == ("Members", 1, column)
    assert words in f"{found.found} {found.mend}"


@pytest.mark.parametrize(
    ("job", "words"),
    [
        (bay("eccentric SHS 150x150x8", purpose="existing"), "enter its Link length"),
        (bay("inverted Y SHS 150x150x8", "IPE 500", 0.25, "HEB 200"), "ends within its beam"),
        (bay("eccentric SHS 150x150x8", "SHS 200x200x10", 0.8), "cannot hold a link"),
        (replace(frame("X"), braces=(("X", "eccentric", None),) * 3), "Use one kind"),
        (frame("BRB /", behaviour_factor=None), "Behaviour factor is empty"),
        (bay("BRB / HEB 200", behaviour_factor=4), "mm2"),
        (bay("X 2000 mm2"), "BRB"),
    ],
)
def test_a_structure_that_cannot_be_is_refused(job, words):
    found = problem(job)
    assert found.sheet and words in f"{found.found} {found.mend}"


def test_a_remedy_keeps_the_behaviour_factor_that_restrained_braces_must_have():
    frames = FrameRow("A2-A3, C2-C3", braces="BRB inverted V"), FrameRow("A1-B1, B1-C1, A4-B4, B4-C4", joints="rigid")
    building = replace(office("BRB /"), frames=frames).with_setting("ductility_class", "DCM")
    with pytest.raises(DesignError) as refusal:
        run(replace(building, storeys=building.storeys[:1]).with_setting("behaviour_factor", 5.0))
    assert refusal.value.remedies[0].settings == {"Behaviour factor": "leave it empty", "Behaviour factor x": 5.0}
