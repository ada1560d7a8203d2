"""A building's materials and actions, and its seismic analysis."""

from __future__ import annotations

from ....building.framing import BOTH
from ....building.results import BuildingResults
from ....codes.clauses import cite
from ....codes.wind import wind_steps
from ....model.annexes import Annex
from ....model.plan import AXES
from ....tables import checks, inputs, summary
from ....tables.analyses import kinds_of_analysis
from ....tables.building import actions as loads
from ....tables.building import analysis as tables
from ....tables.building.combinations import combinations
from ....tables.folding import folded, merged
from ....text import msg
from ...blocks import Figure, Heading, Working
from ...charts import building as charts
from ...drawings import building as drawings
from ..actions import materials_and_site
from ..annexes import more_in
from ..parts import Blocks, figure, figures, lead, paragraph
from .structure import floors_named

_MODES_DRAWN = 4


def _floor_span(results: BuildingResults) -> str:
    way = results.building.setting("floor_span")
    if way in AXES:
        return msg("The floors span along {axis}, and load the beams across that direction.", axis=way)
    return msg(
        "The floors span both ways, so each panel's load divides along 45° lines. A beam takes the uniform load that "
        "gives the same midspan moment. The columns and the reactions have the exact loads."
    )


def actions(results: BuildingResults) -> Blocks:
    building = results.building
    yield from materials_and_site(results)
    yield Heading(msg("Floor loads and masses"), 2)
    yield lead(_floor_span(results))
    yield merged(loads.floor_loads(results))
    yield loads.masses(results)
    if results.layout.wind.any():
        yield Heading(msg("Wind"), 2)
        if wind_steps(building):
            yield lead(msg("The forces come from the wind speed. An annex works them."), more_in(Annex.METHOD, results))
        else:
            yield lead(msg("The forces are as entered."))
        yield loads.wind(results)
    yield Heading(msg("Spectra and combinations"), 2)
    if not building.has_place:
        yield inputs.hazard(building)
    yield inputs.elastic_spectra(building, results.spectra)
    yield folded(inputs.own_spectrum(building), 4)
    yield figure(charts.spectra(results), msg("The elastic spectra, and the design spectrum."))
    yield combinations(results)


def wind_worked(results: BuildingResults) -> Blocks:
    """For the annex."""
    if results.layout.wind.any() and (steps := wind_steps(results.building)):
        yield Heading(msg("Wind"), 2)
        yield lead(msg("A floor takes the wind on half of the storey below it, and on half of the storey above."))
        yield Working(steps)


def _modes(results: BuildingResults) -> Blocks:
    periods = results.modes.periods[:_MODES_DRAWN]
    titles = (msg("Mode {number}: {period:.3f} s", number=n, period=period) for n, period in enumerate(periods, 1))
    yield Heading(msg("Modes"), 2)
    yield tables.modes(results)
    yield Figure(
        tuple(drawings.mode_shape(results, mode) for mode in range(len(periods))),
        msg(
            "The first modes. In plan, the top floor is bold and the others are faint, over the grey floor at rest. "
            "Beside it is the motion of the centres of mass against the height."
        ),
        tuple(titles),
    )


def _regularity(results: BuildingResults) -> Blocks:
    yield Heading(msg("Centres of mass and stiffness, and regularity"), 2)
    yield paragraph(tables.regularity(results))
    yield from figures(
        ((floors_named(alike), drawings.centres(results, alike)) for alike in drawings.distinct_outlines(results)),
        msg("The centres of mass and of stiffness of each floor, with the frames."),
    )
    yield tables.centres(results)


def _design_earthquake(results: BuildingResults) -> Blocks:
    code, quake = results.building.settings.code, results.earthquake
    yield Heading(msg("Behaviour factors and base shears"), 2)
    yield lead(
        msg(
            "The analysis is modal, with every mode combined by CQC. Effects take 100% of one direction with 30% of "
            "the other ({clause}), the accidental torques in both senses, and a sway imperfection of 1/200.",
            clause=cite(code, "EN 1998-1 4.3.3.5.1"),
        ),
        msg("The rules are those of {code}.", code=summary.seismic_code(results)),
        msg(
            "Where θ is above 0.1, seismic member forces are multiplied by 1/(1 − θ), with θ taken no higher than "
            "0.3, and between 0.2 and 0.3 by no less than a second-order analysis gives ({clause}).",
            clause=cite(code, "EN 1998-1 4.4.2.2"),
        )
        if max(quake.amplifiers) > 1
        else msg("The second-order index θ is within 0.1, so member forces are not amplified."),
        msg(
            "In twist θ is {theta:.2f}, so accidental torsion is multiplied by at least {factor:.2f}.",
            theta=quake.twist_index,
            factor=quake.twist_amplifier,
        )
        if quake.twist_amplifier > min(quake.amplifiers)
        else None,
        msg("For an existing building this analysis only tells whether it conforms with today's code.")
        if results.purpose == "existing"
        else None,
    )
    yield tables.directions(results)
    yield tables.modal_shears(results)


def _internal_forces(results: BuildingResults) -> Blocks:
    gravity = results.layout.floors.combinations.gravity[0]
    yield Heading(msg("Internal forces"), 2)
    yield lead(
        msg(
            "Along each axis, the frame that takes the most base shear is drawn. Moments are on the tension side, and "
            "compression is above a beam or to the right of a column. Each storey's largest magnitudes stand beside "
            "it. The earthquake is the floor forces that give the storey shears: the checks add gravity, the other "
            "component, accidental torsion and second order."
        ),
        msg("Gravity is {combination}, on every floor.", combination=gravity.formula),
    )
    for axis in BOTH:
        line, titled = drawings.internal_forces(results, axis)
        titles, pictures = zip(*titled, strict=True)
        yield Figure(pictures, msg("Internal forces. {line}, along {axis}.", line=line, axis=AXES[axis]), titles)


def analysis(results: BuildingResults) -> Blocks:
    yield Heading(msg("Analysis"))
    yield kinds_of_analysis(results)
    yield from _modes(results)
    yield from _regularity(results)
    yield from _design_earthquake(results)
    yield Heading(msg("Storey shears, drifts and second order"), 2)
    yield from (tables.storeys(results, axis) for axis in BOTH)
    yield from figures(
        ((msg("Along {axis}", axis=AXES[k]), charts.drifts(results, k, drawings.HALF_PAGE)) for k in BOTH),
        msg("Storey drifts against their limit."),
    )
    yield checks.wind_sways(results)
    yield Heading(msg("Each frame's share"), 2)
    yield from (tables.shares(results, axis) for axis in BOTH)
    yield from _internal_forces(results)
