"""A building's checks, its collapse mechanism and its pushovers."""

from __future__ import annotations

from ....building.actions.combinations import sense
from ....building.framing import BOTH
from ....building.results import BuildingResults
from ....model.check_ids import Rule
from ....model.checks import MECHANISM, CheckTable, StoreyAlong
from ....model.formula import steps
from ....model.plan import AXES
from ....tables.building import mechanism as tables
from ....tables.building import members
from ....tables.schedule import section_properties
from ....text import msg
from ...blocks import Block, Heading, Working
from ...charts import building as charts
from ...drawings import building as drawings
from ..checks import MEMBERS, in_full, overview, subscripts
from ..design import MECHANISM_TYPES
from ..mechanism import nearest_to_a_hinge
from ..parts import Blocks, figure, figures, lead, paragraph
from ..pushover import verdict_with
from ..worked import checks_on, governing, made_checks, of_note, worked


def _column_factors(results: BuildingResults) -> Blocks:
    yield paragraph(
        msg(
            "Every column is checked in bending about both its axes. A column in two frames takes the axial force of "
            "both, because both can yield at once."
        )
    )
    for axis, demands in zip(AXES, results.demands, strict=True):
        if demands.capacity_factor.value > 1:
            yield lead(msg("The seismic forces from the frames along {axis} are raised by this factor.", axis=axis))
            yield Working(steps(demands.capacity_factor))
        if demands.frame_factor is not None:
            yield lead(msg("The bending of the moment bays' columns is raised by the beams' own factor."))
            yield Working(steps(demands.frame_factor))


def _governing(subject: str, every: list[CheckTable]) -> list[CheckTable]:
    return governing(checks_on(subject, every), subject in ("joint", "frame"), seismic_apart=subject == "column")


def checks(results: BuildingResults) -> Blocks:
    every = made_checks(results)
    yield from overview(results, every)
    yield from in_full(results, *results.demands)
    for subject in ("storey", *MEMBERS, "joint", "frame"):
        yield from worked(results, _governing(subject, every))


def members_annex(results: BuildingResults) -> Blocks:
    every = made_checks(results)

    def the_rest(subject: str) -> list[Block]:
        return list(worked(results, of_note(checks_on(subject, every), _governing(subject, every))))

    yield lead(subscripts(*results.demands))
    if not results.building.sections:
        yield section_properties(*results.views)
    if blocks := the_rest("storey"):
        yield from (Heading(msg("Storeys"), 2), *blocks)
    for kind in (kind for kind in MEMBERS if results.layout.members(kind)):
        yield Heading(MEMBERS[kind], 2)
        if kind == "column":
            yield from _column_factors(results)
        yield from (members.design_forces(results, kind), *the_rest(kind))
    if blocks := the_rest("joint"):
        yield from (Heading(msg("Joints"), 2), *blocks)
    if blocks := the_rest("frame"):
        yield from (Heading(msg("The whole building"), 2), *blocks)


def _conditions(results: BuildingResults) -> Blocks:
    if (table := tables.inequalities(results)).rows:
        yield Heading(msg("TPMC conditions"), 2)
        yield lead(
            msg(
                "The Theory of Plastic Mechanism Control (TPMC) compares the global mechanism with three families of "
                "others."
            ),
            msg(
                "Each storey's columns must provide the sum of plastic moments that keeps every other mechanism's "
                "curve above the global one."
            ),
            msg("Every column has the axial force of the mechanisms of both directions."),
        )
        yield table


def mechanism_worked(results: BuildingResults) -> Blocks:
    """For the annex."""
    highest = max(tables.rows_of(results, Rule.TPMC_COLUMN_MOMENTS), key=lambda row: row.utilisation, default=None)
    if not (highest and highest.decides):
        return
    assert isinstance(highest.subject, StoreyAlong)
    yield Heading(msg("TPMC conditions"), 2)
    yield from tables.yielding_members(results)
    if highest.demand > 0:
        yield lead(MECHANISM_TYPES, msg("The sum is worked where the ratio is highest: {place}.", place=highest.member))
        yield Working(steps(results.required_sum(highest.subject)))


def _limit_analysis(results: BuildingResults) -> Blocks:
    yield Heading(msg("Exact limit analysis"), 2)
    yield lead(
        msg(
            "A linear programme finds the first-order collapse multiplier of the whole building, over every possible "
            "mechanism. α0 is a factor on the design base shear, shared among the floors in proportion to mass times "
            "height. Under twist, some frames may stand still."
        )
    )
    yield tables.limit_analysis(results)
    senses = [sense(axis, results.collapse(axis).direction) for axis in BOTH]
    titled = (
        (msg("{lines}, sway along {sense}", lines=names, sense=senses[axis]), drawing)
        for axis, names, drawing in drawings.mechanisms(results)
    )
    yield from figures(titled, msg("The collapse mechanism, in the frames along the forces that move."))


def _verification(results: BuildingResults) -> Blocks:
    if (table := tables.verification(results)).rows:
        nearest = max(tables.rows_of(results, Rule.COLUMNS_ELASTIC), key=lambda row: row.utilisation)
        yield Heading(msg("Verification of the mechanism"), 2)
        yield table
        yield nearest_to_a_hinge(nearest.member, nearest.utilisation)


def mechanism(results: BuildingResults) -> Blocks:
    yield Heading(msg("Collapse mechanism"))
    if not any(table.group == MECHANISM for table in results.deciding_tables):
        yield lead(msg("For this building, the mechanism is reported and does not decide."))
    yield from _conditions(results)
    yield from _limit_analysis(results)
    yield from _verification(results)


def pushover(results: BuildingResults) -> Blocks:
    yield from verdict_with(results, members.weakest(results), members.without_capacity(results))
    yield Heading(msg("Pushover curves"), 2)
    yield lead(
        msg(
            "The whole building is pushed in both senses of both directions, with two patterns of force, and with the "
            "accidental eccentricity to either side. A pushover that is the mirror image of another has the same "
            "curve, and is not listed. The displacement is that of the roof's centre of mass."
        )
    )
    for axis in BOTH:
        yield figure(
            charts.capacity(results, axis),
            msg("The pushovers along {axis}. The bold one has the least reserve.", axis=AXES[axis]),
        )
