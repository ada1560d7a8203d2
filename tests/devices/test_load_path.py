"""What a link passes to the members around it, by hand."""

from dataclasses import replace

import pytest

from tests.devices.cases import SPAN, bay
from tests.devices.test_hand_solutions import ECCENTRIC
from tests.frames import evaluation_of


def test_a_link_carries_the_floors_force_on_to_the_next_braced_bay():
    """The last two of four bays share the force F. The first of them gets 5/8 F from its left, and passes 1/8 F on."""
    one = bay(ECCENTRIC, length=0.8, axial_deformation=False)
    row = replace(
        one, spans=(SPAN,) * 4, beams=(("HEB 200",) * 4,), columns=(("HEB 300",) * 5,),
        braces=((None, None, ECCENTRIC, ECCENTRIC),), storeys=(replace(one.storeys[0], gk=1e-3),),
    )  # fmt: skip
    forces = evaluation_of(row).demands.links
    whole = forces["V_Ed"].sum() * SPAN / one.storeys[0].height
    assert forces["N_Ed"] == pytest.approx([3 / 8 * whole, 1 / 8 * whole], rel=1e-3)
