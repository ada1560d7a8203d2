"""A first brace changes the defaults of the joints and bases, which must never pass unnoticed."""

from dataclasses import replace

from tests.frames import portal
from tpmc_designer import run
from tpmc_designer.assessment.notes.input_cautions import input_cautions

EXISTING = portal(purpose="existing")


def test_a_brace_typed_into_the_results_of_a_moment_frame_makes_a_dual_frame():
    strengthened = replace(run(EXISTING).built_project, braces=(("X",),))
    assert (strengthened.system, strengthened.line_bases) == ("dual", ("fixed", "fixed"))
    assert not any("taken as pinned" in text for text in input_cautions(strengthened))


def test_new_braces_with_no_joints_entered_are_warned_of():
    warnings = "\n".join(input_cautions(replace(EXISTING, braces=(("X",),))))
    assert "The joints and bases are taken as pinned" in warnings and "rigid under Joints" in warnings
    assert "taken as pinned" not in "\n".join(input_cautions(replace(EXISTING, braces=(("CHS 114.3x5",),))))
