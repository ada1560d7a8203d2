"""What an engineer should be told although no check fails for it."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import chain

import numpy as np

from ..analysis.pushover import NO_STRENGTH, SNAP_BACK
from ..codes import en1998
from ..codes.spectrum import LONGEST_PERIOD
from ..model.frame import from_top
from ..model.project import Project
from ..model.settings import SETTING_FIELDS
from ..tpmc.inequalities import deepest_dog_bones
from .effects import LATERAL_FORCE
from .evaluation import DIRECTIONS, Evaluation

_MOST_NAMED = 4


def some_of(names: list[str]) -> str:
    """The first few, and how many more there are."""
    more = f"; and {len(names) - _MOST_NAMED} more" if len(names) > _MOST_NAMED else ""
    return "; ".join(names[:_MOST_NAMED]) + more


def input_cautions(project: Project) -> Iterator[str]:
    s = project.settings
    yield from project.source.notes if project.source else ()
    hazard = {row.limit_state: row for row in project.hazard}
    given = hazard["LS"].ag if "LS" in hazard else None
    if s.code == "EC8":
        if given is None and s.is_default("ag"):
            yield (
                f"ag was not given, so the default of {s.ag:g} g is used. Enter the site's value on the Project sheet."
            )
        if any(row.f0 or row.tc_star for row in project.hazard) or s.topography != "T1":
            yield "F0, Tc* and Topography belong to NTC2018 and are not used, because Code is EC8."
    elif s.importance_class != "II":
        yield "Under NTC2018 the Importance class changes nothing: the Hazard rows must be those of its return periods."
    if given is not None and not s.is_default("ag") and given != s.ag:
        yield f"The Hazard sheet's ag of {given:g} g at LS is used, not the Project sheet's {s.ag:g} g."
    if off := [
        f.label for f in SETTING_FIELDS if f.name in ("axial_interaction", "second_order") and not getattr(s, f.name)
    ]:
        yield f"Switched off: {' and '.join(off)}. The plastic analyses then overstate the frame's strength."
    if s.damping > 5:
        yield f"Damping of {s.damping:g}% lowers the elastic spectra and eases the verdict. The codes assume 5%."
    if s.base_dog_bones and project.braced:
        yield "Base dog-bones is not used: the bases of a braced frame are pinned."


def _analysis_cautions(evaluation: Evaluation) -> Iterator[str]:
    layout, earthquake, action = evaluation.layout, evaluation.earthquake, evaluation.action
    most = en1998.highest_behaviour_factor(layout.braced, layout.storeys, layout.bays, earthquake.regular)
    if layout.behaviour_factor > most + 1e-9:
        kind = "this frame" if earthquake.regular else "this frame, which is irregular in elevation"
        yield (
            f"The behaviour factor {layout.behaviour_factor:g} is above the {most:g} that the code's table allows "
            f"for {kind}."
        )
    shears = from_top(action.forces)
    above = earthquake.code_shears / shears
    if above.max() > 1.005 and (action.given or earthquake.method == LATERAL_FORCE):
        source, storey = "given forces" if action.given else "forces of the approximate period", int(above.argmax())
        yield (
            f"The code asks for more than the {source}: a shear of {earthquake.code_shears[storey]:.0f} kN against "
            f"{shears[storey]:.0f} kN at storey {storey + 1}. The checks use the worse of the two throughout."
        )
    if max(check.period for check in evaluation.verdict.checks.values()) > LONGEST_PERIOD:
        yield (
            f"The equivalent period is beyond the {LONGEST_PERIOD:g} s to which the spectrum is defined; its last "
            "branch is continued."
        )
    cases = (*evaluation.pushovers("forces").values(), *evaluation.verdict.cases)
    if early := [site for case in cases[:1] for site in case.curve.deformations_at(0.0)]:
        yield f"Gravity alone opens {len(early)} hinge{'s' * (len(early) > 1)}, first at the {early[0]}."
    for case in cases:
        spent = case.curve.stop == NO_STRENGTH and case.curve.displacement[-1] < layout.design_sway
        if spent or case.curve.stop == SNAP_BACK:
            yield f"The pushover ({case.name}) ends at {case.curve.displacement[-1]:.3f} m: {case.curve.stop}."
            break
    if lacking := dict(chain.from_iterable(case.without_capacity.items() for case in cases)):
        named = some_of([f"{member} ({lacking[member]})" for member in sorted(lacking)])
        yield (f"EN 1998-3 gives no deformation capacity to these members, so the verdict allows them none: {named}.")


def _mechanism_cautions(evaluation: Evaluation) -> Iterator[str]:
    frame, certificate = evaluation.frame, evaluation.certificate
    if not evaluation.tpmc_table.passed:
        storeys = ", ".join(str(storey + 1) for storey in np.nonzero(evaluation.tpmc_table.utilisation > 1)[0])
        yield f"The columns are weaker than TPMC requires at storey {storeys}."
    partial = [collapse for collapse in map(evaluation.collapse, DIRECTIONS) if not collapse.is_global]
    hinges = [event for event in certificate.first_column_hinge.values() if event]
    if partial:
        yield f"The exact collapse mechanism is not the global one: {partial[0].description}."
    elif hinges and not certificate.pushover.passed:
        first = min(hinges, key=lambda event: event.displacement)
        yield f"The pushover opens a hinge at the {first.site}, at {first.displacement:.3f} m, before the design sway."
    if frame.dog_bones and (np.array(frame.dog_bones) < deepest_dog_bones(frame) - 1e-9).any():
        yield (
            f"The dog-bones leave {min(frame.dog_bones):.0%} of the plastic moment, which needs more than half "
            "the flange cut away."
        )


def cautions(project: Project, evaluation: Evaluation) -> tuple[str, ...]:
    return (*input_cautions(project), *_mechanism_cautions(evaluation), *_analysis_cautions(evaluation))
