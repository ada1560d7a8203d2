"""The site: its hazard rows, a National Annex's corner periods, and a spectrum given as a table."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise

from ..codes.hazard import has_given_ag, resolved_hazard
from ..errors import Problem
from ..model import fields
from ..model.job import Job
from ..text import msg, sentences

_LEAST_AMPLIFICATION = 1.5  # of an elastic spectrum's peak over ag; the codes' lowest is 2.2
_MOST_AMPLIFICATION = 12.0  # 2.5, with the softest soil, a ridge and the highest importance, is 8.8
_LOW_PLATEAU = 0.8  # of the code's; a design spectrum has at most 1 / 1.5 of it
_RIGID = 0.01  # s; up to this period Sa is the ground's own acceleration


def _state(project: Job, state: str) -> str:
    return project.code_input.state_names[state]


def _by_the_code(project: Job) -> Job:
    return replace(project, spectrum=())  # type: ignore[type-var]


def hazard_problems(project: Job) -> Iterator[Problem]:
    states = [hazard.limit_state for hazard in project.hazard]
    for row, state in enumerate(states, 1):
        if state in states[: row - 1]:
            yield Problem(
                msg("{state} is listed twice.", state=_state(project, state)),
                msg("Keep one row."),
                "Hazard",
                row=row,
                column="Limit state",
            )
    if not project.code_input.needs_hazard_rows:
        return
    mend = msg(
        "Enter the site's Latitude and Longitude, or its Town. Or give ag, F0 and Tc* at SLO, SLD, SLV and SLC on the "
        "Hazard sheet."
    )
    if project.has_place:
        mend = msg("Give ag, F0 and Tc* together, or empty all three to take them from the national grid.")
    elif missing := [_state(project, state) for state in fields.LIMIT_STATES if state not in states]:
        yield Problem(
            msg("Code is NTC2018, but there is no hazard for {missing}.", missing=", ".join(missing)),
            mend,
            "Project",
            column="Code",
        )
    for row, hazard in enumerate(project.hazard, 1):
        if project.has_place and not (hazard.ag or hazard.f0 or hazard.tc_star):
            continue
        for entry in fields.HAZARD_FIELDS[2:]:
            if getattr(hazard, entry.name) is None:
                yield Problem(
                    msg("{label} is missing.", label=entry.label), mend, "Hazard", row=row, column=entry.label
                )


def order_problems(project: Job) -> Iterator[Problem]:
    """A row left out takes its default, so the order is checked on the accelerations that result."""
    rows = {hazard.limit_state: (row, hazard) for row, hazard in enumerate(project.hazard, 1)}
    for (milder, low), (state, high) in pairwise((s, row.ag or 0.0) for s, row in resolved_hazard(project).items()):
        if high < low * (1 - 1e-9):
            row, hazard = rows.get(state) or rows[milder]
            here, before = _state(project, state), _state(project, milder)
            found = msg(
                "ag comes to {high:.3g} g at {here}, less than the {low:.3g} g at {before}.",
                high=high,
                here=here,
                low=low,
                before=before,
            )
            mend = msg("It must rise with the limit state. One with no row takes its default return period.")
            yield Problem(found, mend, "Hazard", row=row, column="ag" if hazard.ag else "Return period")


def table_problems(project: Job) -> Iterator[Problem]:
    if not project.spectrum:
        return
    periods, corner = [point.period for point in project.spectrum], project.settings.tc
    start, end = min(periods), max(periods)

    def at(period: float, found: str, mend: str) -> Problem:
        return Problem(found, mend, "Spectrum", row=periods.index(period) + 1, column="Period")

    first: dict[float, float] = {}
    for row, point in enumerate(project.spectrum, 1):
        if first.setdefault(point.period, point.sa) != point.sa:
            found = msg("The period {period:g} s is listed twice, with different values of Sa.", period=point.period)
            yield Problem(found, msg("Keep one row for each period."), "Spectrum", row=row, column="Period")
    if corner is None:
        mend = msg("On the Project sheet, enter TC: the period at which this spectrum's plateau ends.")
        yield at(periods[0], msg("The Spectrum sheet is filled in, but there is no TC."), mend)
    elif start > corner:
        found = msg(
            "The spectrum starts at {start:g} s, after its plateau ends (TC is {corner:g} s).",
            start=start,
            corner=corner,
        )
        yield at(start, found, msg("Start the table at 0 s."))
    elif end < corner or len(first) < 2:
        found = msg("The spectrum stops at {end:g} s, and TC is {corner:g} s.", end=end, corner=corner)
        yield at(end, found, msg("Give it from 0 s to beyond TC; best to 4 s."))
    if project.settings.soil_factor is not None:
        found = msg("Soil factor is given, but so is the Spectrum sheet, which already holds the effect of the soil.")
        yield Problem(found, msg("Empty one of the two."), "Project", column="Soil factor")


def corner_problems(project: Job) -> Iterator[Problem]:
    """A corner left empty is the code's, so the order is checked on the periods that result."""
    entered = {"TB": project.settings.tb, "TC": project.settings.tc, "TD": project.settings.td}
    if not any(entered.values()):
        return
    from ..codes.site import site_spectra  # which loads NumPy

    for site in site_spectra(_by_the_code(project)).values():
        corners = {"TB": site.tb, "TC": site.tc, "TD": site.td}
        if project.spectrum:  # the table has no use for the code's
            corners = {label: period for label, period in entered.items() if period}
        for (lower, low), (upper, high) in pairwise(corners.items()):
            if low >= high:
                found = msg(
                    "{upper} comes to {high:.3g} s, no more than the {low:.3g} s of {lower}.",
                    upper=upper,
                    high=high,
                    low=low,
                    lower=lower,
                )
                mend = msg("TB, TC and TD must rise in that order. One left empty is the code's.")
                yield Problem(found, mend, "Project", column=upper if entered[upper] else lower)
                return


def doubts(project: Job) -> Iterator[str]:
    settings, state = project.settings, _state(project, "LS")
    if not project.spectrum:
        if project.code_input.needs_hazard_rows and any((settings.soil_factor, settings.tb, settings.tc, settings.td)):
            yield msg(
                "Soil factor, TB, TC or TD replaces NTC's value at every limit state, although NTC's varies with ag."
            )
        return
    periods, peak = [point.period for point in project.spectrum], max(point.sa for point in project.spectrum)
    start, end = min(periods), max(periods)
    if start > 0:
        yield msg("The Spectrum sheet starts at {start:g} s. Its first value is used for shorter periods.", start=start)
    if end < 4:
        yield msg("The Spectrum sheet stops at {end:g} s. Beyond, it falls as 1/T up to TD, and then as 1/T².", end=end)
    if not project.code_input.needs_hazard_rows and settings.importance_class != "II":
        yield msg(
            "The Spectrum sheet is used as it stands at {state}: the importance factor does not multiply it.",
            state=state,
        )
    if oddity := _unlike_an_elastic_spectrum(project, peak):
        yield sentences(
            oddity,
            msg("Check that it is the elastic spectrum at {state}, in g, and not a design spectrum.", state=state),
        )


def _unlike_an_elastic_spectrum(project: Job, peak: float) -> str | None:
    """NTC's design spectrum starts where the elastic one does, so its shape tells. EC8's may have the same shape."""
    from ..codes.site import site_spectra  # which loads NumPy

    ag = resolved_hazard(project)["LS"].ag or 0.0
    entered = has_given_ag(project)
    if entered and not _LEAST_AMPLIFICATION < peak / ag < _MOST_AMPLIFICATION:
        return msg("The Spectrum sheet peaks at {peak:g} g, which is {ratio:.2g} times ag.", peak=peak, ratio=peak / ag)
    code = site_spectra(_by_the_code(project))["LS"]
    first, plateau = min(project.spectrum, key=lambda point: point.period), code.ag * code.soil * code.f0
    if first.period <= _RIGID and peak / first.sa < _LOW_PLATEAU * code.f0:
        name = "F0" if project.code_input.needs_hazard_rows else msg("the code's amplification")
        return msg(
            "The Spectrum sheet peaks at {peak:g} g, which is {ratio:.2f} times Sa(0), but {name} is {f0:g}.",
            peak=peak, ratio=peak / first.sa, name=name, f0=code.f0,
        )  # fmt: skip
    if entered and peak < _LOW_PLATEAU * plateau:
        return msg(
            "The Spectrum sheet peaks at {peak:g} g, which is only {share:.0%} of the code's plateau of "
            "{plateau:.3g} g on this ground.",
            peak=peak, share=peak / plateau, plateau=plateau,
        )  # fmt: skip
    return None
