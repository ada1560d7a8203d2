"""Any joint: its parts, and its checks."""

from __future__ import annotations

from functools import lru_cache
from typing import Any, assert_never

from .geometry import base_plate, fin_plate, gusset, moment, splice
from .geometry.clashes import clashes
from .geometry.parts import Assembly
from .joints.base_plate import BasePlate
from .joints.crossing import Crossing
from .joints.end_plate import EndPlate
from .joints.fin_plate import FinPlate
from .joints.gusset import Gusset
from .joints.splice import Splice
from .joints.welded import WeldedJoint
from .verification import Limit, Verification, worst_of_each

AnyJoint = EndPlate | WeldedJoint | FinPlate | Gusset | Crossing | BasePlate | Splice


@lru_cache(maxsize=512)
def assembly_of(joint: AnyJoint) -> Assembly:
    match joint:
        case EndPlate():
            return moment.end_plate(joint)
        case WeldedJoint():
            return moment.welded(joint)
        case FinPlate():
            return fin_plate.fin_plate(joint)
        case Gusset():
            return gusset.gusset(joint)
        case Crossing():
            return gusset.crossing(joint)
        case BasePlate():
            return base_plate.base_plate(joint)
        case Splice():
            return splice.splice(joint)
        case _:
            assert_never(joint)


@lru_cache(maxsize=512)
def fits(joint: AnyJoint) -> bool:
    return next(clashes(assembly_of(joint)), None) is None


def verifications(joint: AnyJoint, forces: Any) -> tuple[Verification, ...]:
    """The worst of each check under `forces`, which are of the joint's own kind."""
    fit = Verification(Limit.FIT, 0.0 if fits(joint) else 2.0, graded=False)
    return worst_of_each((*joint.verifications(forces), fit))
