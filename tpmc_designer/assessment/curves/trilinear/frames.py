"""Which trilinear curve a frame gets, and whether it is of the kind to which that curve was fitted."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from ....model.bracing import X
from ....model.frame import Frame
from ....text import listed, msg
from ...evaluation import Evaluation
from .braced import braced_trilinear
from .curve import POINT_OF, Point, Trilinear, governing_mechanism
from .moment import moment_trilinear


def _unlike_the_fitted(frame: Frame) -> list[str]:
    layout = frame.layout
    graph = layout.graph
    features = [
        (msg("weak-axis columns"), graph.weak.any()),
        (msg("missing members"), len(graph.beams) < layout.storeys * (graph.bases.stop - 1)),
        (msg("semi-rigid or partial-strength joints"), not all(j.is_plain for b in graph.beams for j in b.joints)),
        (msg("semi-rigid or partial-strength bases"), not all(c.base.is_plain for c in graph.columns if c.base)),
        (msg("hollow columns"), any(section.shape != "I" for section in frame.sections("column"))),
    ]
    if layout.braced:
        features += [
            (msg("braces other than X"), any(pattern != X for pattern in graph.patterns)),
            (msg("tension-only diagonals"), graph.tension_only.any()),
            (msg("storeys with no brace"), not graph.braced_storeys.all()),
            (msg("moment joints"), graph.has_moment_joints),
            (msg("fixed bases"), graph.fixed_bases.any()),
        ]
    else:
        features += [
            (msg("reduced beam sections"), graph.ends["beam"].cut.any()),
            (msg("haunches"), layout.haunches.any()),
            (msg("pinned beams"), not graph.ends["beam"].fixed.all()),
            (msg("pinned bases"), not graph.fixed_bases.all()),
        ]
    return [name for name, present in features if present]


def _through_the_limit_states(evaluation: Evaluation, direction: int) -> Trilinear:
    case, collapse = evaluation.pushovers("forces")[direction], evaluation.collapse(direction)
    sways = {name: case.reached[state].displacement for state, name in POINT_OF.items()}
    points = {name: Point(case.whole.alpha_at(sway), sway) for name, sway in sways.items()}
    warning = msg("The trilinear formulas give no curve for this frame. Its points are the pushover's limit states.")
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
    graph = layout.graph
    if (
        by_braces and (graph.tension_only | graph.restrained | graph.linked).any()
    ):  # the formulas start from a diagonal's buckling
        return _through_the_limit_states(evaluation, direction)
    try:
        with np.errstate(divide="raise", invalid="raise"):
            curve = (braced_trilinear if by_braces else moment_trilinear)(evaluation, direction)
    except (ArithmeticError, ValueError):  # the fitted formulas have no value here, and the curve decides nothing
        return _through_the_limit_states(evaluation, direction)
    if not (unlike := _unlike_the_fitted(evaluation.frame)):
        return curve
    fitted = msg("pinned X-braced frames") if layout.braced else msg("moment frames with rigid joints and fixed bases")
    warning = msg(
        "The trilinear curve is outside its calibration, so do not rely on it. Its formulas were fitted to {fitted}, "
        "and this frame has {unlike}.",
        fitted=fitted,
        unlike=listed(unlike),
    )
    return replace(curve, calibrated=False, warnings=(warning,))
