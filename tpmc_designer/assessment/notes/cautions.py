"""What an engineer should be told about the results, although no check fails for it."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from functools import reduce
from itertools import chain, compress

import numpy as np

from ...analysis.elastic import Modes
from ...analysis.pushover import NO_STRENGTH, SNAP_BACK, Pushover
from ...codes import en1993_1_8, en1998_1
from ...codes.en1998_3 import state_name
from ...codes.spectrum import LONGEST_PERIOD
from ...model.check_ids import Case
from ...model.checks import Check, CheckTable, Joint, StoreyAlong, StoreyPlace, Subject
from ...model.frame import Member, from_top
from ...model.layout import WITHOUT_TPMC, Layout
from ...model.project import GRAVITY, Project
from ...structure.joints import Fixity
from ...text import msg, plural
from ...tpmc.inequalities import deepest_dog_bones
from ..actions.behaviour import code_of, is_dissipative
from ..checks import remarks
from ..checks.deciding import fails_under_gravity
from ..evaluation import DIRECTIONS, Evaluation
from ..pushover.capacities import NO_ROTATION_CAPACITY
from ..pushover.limits import held_to_en1998_3
from ..pushover.patterns import mass_share_in_height
from ..pushover.verdict import AssessedPushover, Verdict
from .braces import brace_cautions
from .input_cautions import input_cautions, mass_cautions, purpose_cautions
from .target_cautions import target_cautions
from .wording import members_named, numbered, some_of

_SOFT_TOP = 0.65  # of the mass; the first mode of a regular frame moves about 0.75 or more
_FAR_LARGER = 2.0  # given forces over the elastic spectrum's highest force on the frame's own mass
_NO_RESERVE = 0.85  # a utilisation above it leaves little room for a smaller section
_WIND_ADDS = 1.02  # wind that raises a utilisation by less than this leaves the size to gravity
_UNEVEN_PLATE = 1.1  # its greater resistance over the moment that the analysis takes


def _force_cautions(evaluation: Evaluation) -> Iterator[str]:
    """Given forces far above the code's were probably worked out for more mass than the frame has been given."""
    action, layout = evaluation.action, evaluation.layout
    site, mass = action.spectra["LS"], float(layout.masses.sum())
    highest = max(float(site.design(period, layout.behaviour_factor)) for period in np.linspace(0, site.tc, 9))
    implied = action.forces.sum() / (layout.settings.torsion_factor * highest * GRAVITY)
    if action.given and implied > _FAR_LARGER * mass:
        yield msg(
            "The given forces, {forces:.0f} kN in all, imply a mass of at least {implied:.0f} t on this site, but "
            "the frame has {mass:.0f} t. The pushover verdict and P-Delta use that mass: enter the Mass or the "
            "Leaning load that the forces stand for.",
            forces=action.forces.sum(),
            implied=implied,
            mass=mass,
        )


def _also(first: str, second: str) -> str:
    return msg("{first}; and {second}", first=first, second=second)


def _check_cautions(evaluation: Evaluation) -> Iterator[str]:
    """Those of the elastic checks, and where a wind check is the highest."""
    site = evaluation.action.spectra["LS"]
    yield from remarks.warnings(evaluation.frame, evaluation.earthquake, evaluation.member_tables, site)
    if evaluation.layout.wind.any() and evaluation.layout.purpose != "existing":
        yield from sized_by_wind([*evaluation.storey_tables, *evaluation.member_tables, *evaluation.hierarchy_tables])


def sized_by_wind(tables: Iterable[CheckTable]) -> Iterator[str]:
    """A wind combination holds the gravity loads too, so it counts only where it asks clearly more than they do."""
    highest: dict[Subject, Check] = {}
    under_gravity: dict[Subject, float] = {}
    for table in tables:
        for row in table.rows if table.graded and (_WIND_ADDS * table.utilisation > _NO_RESERVE).any() else ():
            if row.id.case is Case.GRAVITY:
                under_gravity[row.subject] = max(under_gravity.get(row.subject, 0.0), row.utilisation)
            if row.utilisation > max(_NO_RESERVE, highest[row.subject].utilisation if row.subject in highest else 0):
                highest[row.subject] = row
    by_wind = [
        subject
        for subject, row in highest.items()
        if row.id.case is Case.WIND and row.utilisation > _WIND_ADDS * under_gravity.get(subject, 0.0)
    ]
    places = [members_named(subject for subject in by_wind if isinstance(subject, Member))]
    if storeys := [subject.storey for subject in by_wind if isinstance(subject, StoreyPlace | StoreyAlong)]:
        places.append(msg("the sway of {storey}", storey=numbered("storey", storeys)))
    if floors := [subject.storey for subject in by_wind if isinstance(subject, Joint)]:
        places.append(msg("web panels on {floors}", floors=numbered("floor", floors)))
    if any(places):
        yield msg("Wind, and not the earthquake, sizes {parts}.", parts=reduce(_also, filter(None, places)))


def capacity_cautions(verdicts: Sequence[Verdict], also: Iterable[AssessedPushover] = ()) -> Iterator[str]:
    """Of a frame's verdict and the pushovers that it `also` has, or of the verdicts of a building's views."""
    layout, deciding = verdicts[0].frame.layout, [case for verdict in verdicts for case in verdict.cases]
    if held_to_en1998_3(layout):
        cases = (*also, *deciding)
        lacking = dict(chain.from_iterable(case.without_capacity.items() for case in cases))
        if unknown := sorted(member for member, why in lacking.items() if why is NO_ROTATION_CAPACITY):
            yield msg(
                "No Rotation capacity is entered on the Joints sheet for a joint that yields, so the verdict allows "
                "it none. That holds for {unknown}.",
                unknown=members_named(unknown),
            )
        if others := sorted(lacking.keys() - unknown):
            named = some_of([f"{member} ({lacking[member]})" for member in others])
            yield msg(
                "EN 1998-3 gives no deformation capacity to these members, so the verdict allows them none: {named}.",
                named=named,
            )
        return
    relying = {
        bound.site.member
        for case in deciding
        for bound in case.in_full.limits.bounds("LS")
        if bound.displacement < case.target and case.own.limits.allowance(bound.site.member) > 1
    }
    if relying:
        yield msg(
            "These reach their resistance before the {code} target, and EN 1998-3 gives them no deformation "
            "capacity: {relying}. The verdict allows them only the reserve that the code's low behaviour factor "
            "counts on.",
            code=state_name(layout.settings.code, "LS"),
            relying=members_named(relying),
        )


def opened_by_gravity(curves: Iterable[Pushover]) -> Iterator[str]:
    """From one pushover: as a frame has it, or as each of a building's views does."""
    if early := [site for curve in curves for site in curve.deformations_at(0.0)]:
        yield plural(
            "Gravity alone opens {count} hinge, first at the {site}.",
            "Gravity alone opens {count} hinges, first at the {site}.",
            len(early),
            site=early[0],
        )


def soft_top_cautions(layout: Layout, *along_each_axis: Modes) -> Iterator[str]:
    """Upper storeys that are far softer than those below limit the forces of a pushover, but not of an earthquake."""
    share = min(mass_share_in_height(layout, modes) for modes in along_each_axis)
    if layout.purpose != "new" and share < _SOFT_TOP:
        yield msg(
            "The first mode moves only {share:.0%} of the mass, so the pushover can understate the forces in the "
            "stiff lower storeys. Stiffen the upper storeys, or confirm the lower ones by a dynamic analysis.",
            share=share,
        )


def _analysis_cautions(evaluation: Evaluation) -> Iterator[str]:
    layout, earthquake, action = evaluation.layout, evaluation.earthquake, evaluation.action
    shears = from_top(action.forces)
    above = earthquake.code_shears / shears
    if above.max() > 1.02 and earthquake.uses_design_forces and layout.purpose != "existing":
        source, storey = (
            msg("given forces") if action.given else msg("forces of the approximate period"),
            int(above.argmax()),
        )
        yield msg(
            "The code asks for more than the {source}: a shear of {code_shears:.1f} kN against {shears:.1f} kN at "
            "storey {storey}. The checks use the worse of the two throughout.",
            source=source,
            code_shears=earthquake.code_shears[storey],
            shears=shears[storey],
            storey=storey + 1,
        )
    longest = en1998_1.longest_static_period(action.spectra["LS"])
    missed = not code_of(layout).storey_shear_pattern and layout.storeys > 1 and earthquake.period > longest
    if layout.purpose != "new" and missed:
        yield msg(
            "The first period, {period:.2f} s, is above {longest:.2f} s, so higher modes matter and the pushover "
            "misses them (EN 1998-3 4.4.4.5). Confirm the upper storeys by a time history.",
            period=earthquake.period,
            longest=longest,
        )
    yield from soft_top_cautions(layout, evaluation.elastic.modes)
    if max(check.period for check in evaluation.verdict.checks.values()) > LONGEST_PERIOD:
        yield msg(
            "The equivalent period is beyond the {longest_period:g} s to which the spectrum is defined; its last "
            "branch is continued.",
            longest_period=LONGEST_PERIOD,
        )
    cases = (*evaluation.pushovers("forces").values(), *evaluation.verdict.cases)
    yield from opened_by_gravity([cases[0].curve])
    for case in cases:
        spent = case.curve.stop == NO_STRENGTH and case.curve.displacement[-1] < layout.design_sway
        if spent or case.curve.stop == SNAP_BACK:
            yield msg(
                "The pushover ({name}) ends at {displacement:.3f} m: {stop}.",
                name=case.name,
                displacement=case.curve.displacement[-1],
                stop=case.curve.stop,
            )
            break


def _mechanism_cautions(evaluation: Evaluation) -> Iterator[str]:
    frame, certificate = evaluation.frame, evaluation.certificate
    aimed_at = frame.layout.purpose != "existing" and frame.layout.settings.design_rule != WITHOUT_TPMC
    if aimed_at and not evaluation.tpmc_table.passed:
        storeys = numbered("storey", np.flatnonzero(evaluation.tpmc_table.utilisation > 1))
        yield msg("The columns are weaker than TPMC requires at {storeys}.", storeys=storeys)
    if frame.layout.purpose == "existing":  # its mechanism decides nothing, and the key figures name it
        return
    partial = [collapse for collapse in map(evaluation.collapse, DIRECTIONS) if not collapse.is_global]
    hinges = [event for event in certificate.first_column_hinge.values() if event]
    if partial and aimed_at:
        yield msg(
            "The exact collapse mechanism is not the global one: {description}.", description=partial[0].description
        )
    elif partial and is_dissipative(frame.layout):
        yield msg(
            "The exact collapse mechanism is not the global one: {description}. The chosen Design rule does not ask "
            "for it.",
            description=partial[0].description,
        )
    elif aimed_at and hinges and not certificate.pushover.passed:
        first = min(hinges, key=lambda event: event.displacement)
        yield msg(
            "The pushover opens a hinge at the {site}, at {displacement:.3f} m, before the design sway.",
            site=first.site,
            displacement=first.displacement,
        )
    if frame.dog_bones and (np.array(frame.dog_bones) < deepest_dog_bones(frame) - 1e-9).any():
        yield msg(
            "The dog-bones leave {dog_bones:.0%} of the plastic moment, which needs more than half the flange cut "
            "away.",
            dog_bones=min(frame.dog_bones),
        )


def _is_uneven(joint: Fixity) -> bool:
    figures = joint.plate and joint.plate.figures
    return bool(figures and max(figures.hogging, figures.sagging) > _UNEVEN_PLATE * (joint.moment or 0.0))


def joint_cautions(evaluation: Evaluation) -> Iterator[str]:
    beams = evaluation.structure.beams
    soft = beams.ends.flexibility * en1993_1_8.PINNED_STIFFNESS * beams.rigidity >= beams.length
    weak = beams.ends.moment <= en1993_1_8.PINNED_STRENGTH * beams.plastic_moment
    if (slight := (soft | weak).max(axis=0)).any():
        yield msg(
            "The joints of {beams} are so weak or so flexible that EN 1993-1-8 5.2 counts them as nominally pinned. "
            "Here they are moment joints, which must resist their elastic moment. If the frame need not rely on "
            "them, and they can turn freely, enter them as pinned.",
            beams=members_named(compress(beams.places, slight)),
        )
    if uneven := [beam.name for beam in evaluation.layout.graph.beams if any(map(_is_uneven, beam.joints))]:
        yield msg(
            "The end plates of {beams} resist much more in one sense than in the other. The analysis takes the lesser "
            "moment both ways, so it understates what they can deliver to the columns and the web panels. To see the "
            "other bound, enter the greater one under Moment.",
            beams=members_named(uneven),
        )


def cautions(project: Project, evaluation: Evaluation) -> tuple[str, ...]:
    """A frame that fails under gravity has no seismic verdict, and so no caution about one."""
    layout = evaluation.layout
    on_the_input = (*purpose_cautions(layout), *input_cautions(project), *mass_cautions(layout))
    on_the_input += tuple(joint_cautions(evaluation))
    if fails_under_gravity(evaluation):
        return on_the_input
    return (
        *on_the_input, *_force_cautions(evaluation), *_mechanism_cautions(evaluation), *_check_cautions(evaluation),
        *_analysis_cautions(evaluation), *brace_cautions([evaluation]),
        *target_cautions(evaluation.verdict, evaluation.storey_tables),
        *capacity_cautions([evaluation.verdict], evaluation.pushovers("forces").values()),
    )  # fmt: skip
