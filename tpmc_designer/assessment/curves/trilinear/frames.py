"""Which trilinear curve a frame gets, and whether it is of the kind to which that curve was fitted."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ....model.bracing import X
from ....model.frame import Frame
from ...evaluation import Evaluation
from ...notes.wording import listed
from .braced import braced_trilinear
from .curve import POINT_OF, Point, Trilinear, governing_mechanism
from .moment import moment_trilinear


def _unlike_the_fitted(frame: Frame) -> list[str]:
    layout = frame.layout
    features = {
        "weak-axis columns": layout.graph.weak.any(),
        "missing members": len(layout.graph.beams) < layout.storeys * (layout.graph.bases.stop - 1),
        "semi-rigid or partial-strength joints": not all(
            j.is_plain for beam in layout.graph.beams for j in beam.joints
        ),
        "semi-rigid or partial-strength bases": not all(c.base.is_plain for c in layout.graph.columns if c.base),
        "hollow columns": any(section.shape != "I" for section in frame.sections("column")),
    }
    if layout.braced:
        features |= {
            "braces other than X": any(pattern != X for pattern in layout.graph.patterns),
            "storeys with no brace": not layout.graph.braced_storeys.all(),
            "moment joints": layout.graph.has_moment_joints,
            "fixed bases": layout.graph.fixed_bases.any(),
        }
    else:
        features |= {
            "reduced beam sections": layout.graph.ends["beam"].cut.any(),
            "pinned beams": not layout.graph.ends["beam"].fixed.all(),
            "pinned bases": not layout.graph.fixed_bases.all(),
        }
    return [name for name, present in features.items() if present]


def _through_the_limit_states(evaluation: Evaluation, direction: int) -> Trilinear:
    case, collapse = evaluation.pushovers("forces")[direction], evaluation.collapse(direction)
    sways = {name: case.reached[state].displacement for state, name in POINT_OF.items()}
    points = {name: Point(case.whole.alpha_at(sway), sway) for name, sway in sways.items()}
    warning = "The trilinear formulas give no curve for this frame. Its points are the pushover's limit states."
    return Trilinear(
        points,
        evaluation.elastic.top_displacement,
        max(point.alpha for point in points.values()),
        collapse.gamma,
        collapse.alpha0,
        sways["B"],
        warnings=(warning,),
        mechanism=governing_mechanism(evaluation.layout, collapse, (), 0.0),
        direction=direction,
        calibrated=False,
    )


def trilinear_curve(evaluation: Evaluation, direction: int) -> Trilinear:
    """A braced frame's curve needs a brace in the storeys that sway, so without one it gets a moment frame's."""
    layout, swaying = evaluation.layout, evaluation.collapse(direction).swaying
    by_braces = layout.graph.braced_storeys[0] and layout.graph.braced_storeys[swaying].any()
    try:
        with np.errstate(divide="raise", invalid="raise"):
            curve = (braced_trilinear if by_braces else moment_trilinear)(evaluation, direction)
    except (ArithmeticError, ValueError):  # the fitted formulas have no value here, and the curve decides nothing
        return _through_the_limit_states(evaluation, direction)
    if not (unlike := _unlike_the_fitted(evaluation.frame)):
        return curve
    fitted = "pinned X-braced frames" if layout.braced else "moment frames with rigid joints and fixed bases"
    warning = (
        f"The trilinear curve is outside its calibration, so do not rely on it. Its formulas were fitted to {fitted}, "
        f"and this frame has {listed(unlike)}."
    )
    return replace(curve, calibrated=False, warnings=(warning,))
