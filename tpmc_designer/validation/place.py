"""A site in Italy: its coordinates or town, and the entered hazard, wind and snow against those that it gives."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from typing import TYPE_CHECKING

from ..codes.hazard import site_of
from ..errors import InputError, Problem
from ..italy.grid import LONGEST_RETURN_PERIOD
from ..model.categories import HIGH_ALTITUDE, snow_psi
from ..model.fields import HAZARD_FIELDS
from ..model.floor_loads import loaded_storeys, psi2_in, snowy_floors
from ..model.job import Job
from ..model.project import Project
from ..model.settings import PLACE_SETTINGS, SETTING_FIELD, Settings
from ..text import joined, msg, sentences
from .loads import storeys_in_words

if TYPE_CHECKING:
    from ..codes.italian_site import Climate, ItalianSite

_TOLERANCE, _ROUNDING = 0.02, 0.001  # of an entered value against the site's: a share, and the last digit typed
_FAR_FROM_TOWN = 15.0  # km


def place_problems(project: Job) -> Iterator[Problem]:
    """Without a site, Altitude serves only an entered Snow."""
    settings, snowy = project.settings, any(storey.snow is not None for storey in project.storeys)
    if not project.code_input.needs_hazard_rows:
        mend = msg("Set Code to NTC2018; or empty this setting, and enter the site's ag.")
        for name in PLACE_SETTINGS:
            if name == "altitude" and snowy:
                continue
            if getattr(settings, name) not in (None, "", getattr(Settings, name)):
                label = SETTING_FIELD[name].label
                found = msg("{label} is given, but only NTC2018 uses it.", label=label)
                yield Problem(found, mend, "Project", column=label)
    elif project.has_place:
        try:
            site_of(project)
        except InputError as error:
            yield replace(error.problems[0], sheet="Project")
    elif settings.altitude is not None and not snowy:
        mend = msg("Enter Latitude and Longitude, or Town: they give the zones of the wind and the snow.")
        yield Problem(msg("Altitude is given, but the site is not."), mend, "Project", column="Town")


def site_doubts(site: ItalianSite, settings: Settings) -> Iterator[str]:
    """Those that do not depend on the structure."""
    from ..model.snow import HIGHEST_ALTITUDE  # which loads NumPy

    place = site.place
    if place.town and not place.by_coordinates:
        yield msg(
            "The site is taken at one point of {town}. The hazard varies within a municipality: enter the site's own "
            "Latitude and Longitude.",
            town=str(place.town),
        )
    elif place.town and (distance := place.point.distance(place.town.point)) > _FAR_FROM_TOWN:
        yield msg(
            "The coordinates are {distance:.0f} km from the point of {town}. Check both: the coordinates give the "
            "hazard, and the town gives the zones of the wind and the snow.",
            distance=distance, town=str(place.town),
        )  # fmt: skip
    if place.cell and not place.cell.complete:
        yield msg("No complete cell of the national grid holds the site, so the four nearest nodes are used.")
    if (longest := max(map(float, site.return_periods.values()))) > LONGEST_RETURN_PERIOD + 1:
        yield msg(
            "The nominal life and use class ask for a return period of {years:.0f} years. The national grid stops at "
            "{longest} years, which is used in its place.",
            years=longest, longest=LONGEST_RETURN_PERIOD,
        )  # fmt: skip
    if site.climate and site.climate.doubtful:
        yield msg(
            "The site is near the edge of a wind or snow zone, so the more severe zone is used. Enter Town to settle "
            "which province it is in."
        )
    if (settings.altitude or 0.0) > HIGHEST_ALTITUDE:
        yield msg(
            "Above {altitude:g} m, NTC asks for local data on wind and snow. Those at {altitude:g} m are given here, "
            "and are only the least allowed.",
            altitude=HIGHEST_ALTITUDE,
        )


def _hazard_doubts(project: Job, site: ItalianSite) -> Iterator[str]:
    differences, weaker = [], False
    for row in project.hazard:
        state = project.code_input.state_names[row.limit_state]
        if not row.ag and (row.return_period or 0.0) > LONGEST_RETURN_PERIOD:
            yield msg(
                "The Return period at {state} is beyond the national grid, so {longest} years is used.",
                state=state, longest=LONGEST_RETURN_PERIOD,
            )  # fmt: skip
        for entry in HAZARD_FIELDS[2:] if row.ag else ():
            entered, grid = getattr(row, entry.name), getattr(site.hazard[row.limit_state], entry.name)
            if abs(entered - grid) > max(_TOLERANCE * grid, _ROUNDING):
                told = {"label": entry.label, "state": state, "entered": entered, "grid": grid}
                differences.append(msg("{label} at {state} is {entered:g}, not {grid:.3f}", **told))
                weaker = weaker or entered < grid
    if differences:
        yield sentences(
            msg(
                "The Hazard sheet is used, but it differs from the national grid for this site, nominal life and use "
                "class: {differences}.",
                differences=joined("; ", differences),
            ),
            weaker and msg("A lower value weakens the earthquake, so the verdict may be unsafe."),
            msg("Empty a row to take it from the grid."),
        )
    if not project.settings.is_default("ag") and not any(r.ag for r in project.hazard if r.limit_state == "LS"):
        yield msg("The Project sheet's ag of {ag:g} g is not used: the national grid gives it.", ag=project.settings.ag)


def _wind_doubts(project: Job, climate: Climate) -> Iterator[str]:
    speed, entered = float(climate.wind_speed), project.settings.wind_speed
    if entered is not None and abs(entered - speed) > _TOLERANCE / 2 * speed:
        yield sentences(
            msg(
                "The entered Wind speed of {entered:g} m/s is used, not the site's {speed:.1f} m/s.",
                entered=entered, speed=speed,
            ),
            entered < speed and msg("That lowers the wind, so the verdict may be unsafe."),
        )  # fmt: skip
    elif project.scope == "frame" and not any(storey.wind for storey in project.storeys):
        yield msg(
            "The site's wind of {speed:.1f} m/s is not applied, because a frame has no walls. Enter the force on each "
            "floor under Wind [kN] on the Storeys sheet.",
            speed=speed,
        )
    elif not project.has_wind_speed:
        yield msg(
            "The wind forces are as entered. Check that they are for the site's wind of {speed:.1f} m/s.", speed=speed
        )


def _snow_as_qk_doubts(project: Job, snow: float) -> Iterator[str]:
    roofs = snowy_floors(project)
    pairs = list(enumerate(zip(project.storeys, loaded_storeys(project), strict=True), 1))
    if raised := [row for row, (entered, used) in pairs if entered.qk_area not in (None, used.qk_area)]:
        yield msg(
            "At {storeys}, the site's snow of {snow:.2f} kN/m2 is more than Qk, and replaces it on the whole floor.",
            storeys=storeys_in_words(raised), snow=snow,
        )  # fmt: skip
    if raised := [row for row, (entered, used) in pairs if entered.psi2 != used.psi2]:
        yield msg(
            "At {storeys}, Psi2 is raised to {share:g}: above {altitude:g} m, that share of the snow is in the mass.",
            storeys=storeys_in_words(raised), altitude=HIGH_ALTITUDE, share=snow_psi(project.settings.altitude).psi2,
        )  # fmt: skip
    in_use = [row for row, (entered, _) in pairs if row - 1 in roofs and entered.qk_area and psi2_in(project, entered)]
    if in_use:
        yield msg(
            "At {storeys}, the snow is not added to Qk. For a terrace, enter its Category, and the two are combined.",
            storeys=storeys_in_words(in_use),
        )
    least = snow * (project.settings.tributary_width or 0.0)
    own = project.beam_loads if isinstance(project, Project) else ()
    if light := sorted({load.storey for load in own if load.storey - 1 in roofs and load.qk < least}):
        yield msg(
            "At {storeys}, a row of Beam loads has a Qk below the site's snow of {load:.2f} kN/m, so the verdict may "
            "be unsafe.",
            storeys=storeys_in_words(light), load=least,
        )  # fmt: skip


def _snow_doubts(project: Job, climate: Climate) -> Iterator[str]:
    snow, roofs = float(climate.roof_snow), snowy_floors(project)
    if not roofs:
        yield msg(
            "The site's snow of {snow:.2f} kN/m2 is not applied, because the loads are in kN/m. Check that the roof's "
            "Qk includes it, or the verdict may be unsafe.",
            snow=snow,
        )
    if not project.separates_snow:
        yield from _snow_as_qk_doubts(project, snow)
    entered = {roof + 1: project.storeys[roof].snow for roof in roofs}
    if light := [row for row, load in entered.items() if load is not None and load < (1 - _TOLERANCE) * snow]:
        yield msg(
            "At {storeys}, Snow is below the site's {snow:.2f} kN/m2, so the verdict may be unsafe.",
            storeys=storeys_in_words(light), snow=snow,
        )  # fmt: skip
    if lower := [row for row in list(entered)[:-1] if entered[row] is None]:
        yield msg(
            "Snow can drift onto the lower roof at {storeys}. Drifts are not applied: allow for them under Snow.",
            storeys=storeys_in_words(lower),
        )


def doubts(project: Job) -> Iterator[str]:
    if site := site_of(project):
        yield from site_doubts(site, project.settings)
        yield from _hazard_doubts(project, site)
        if site.climate:
            yield from _wind_doubts(project, site.climate)
            yield from _snow_doubts(project, site.climate)
