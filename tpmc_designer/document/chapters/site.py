"""The site: where it is, and how the national grid and the zones give its hazard, wind and snow."""

from __future__ import annotations

from dataclasses import replace

from ...codes.hazard import site_of
from ...codes.italian_site import ItalianSite, interpolated
from ...model.annexes import Annex
from ...model.floor_loads import snowy_floors
from ...model.formula import Calculation, steps
from ...model.job import Job
from ...results import AnyResults
from ...tables import site as tables
from ...text import msg
from ...validation.loads import storeys_in_words
from ..blocks import Heading, Working
from .annexes import more_in
from .parts import Blocks, lead, paragraph


def _acceleration(step: Calculation, symbol: str, title: str) -> Calculation:
    return replace(step, formula=replace(step.formula, symbol=symbol, unit="g", title=title))


def _hazard_steps(site: ItalianSite) -> tuple[Calculation, ...]:
    ag = interpolated(site.place, site.hazard["LS"].return_period or 0.0)[0]
    nodes = site.place.cell.nodes if site.place.cell else ()
    at_nodes = (
        _acceleration(step, f"p_{number}", msg("ag at node {node}", node=node.id))
        for number, (node, step) in enumerate(zip(nodes, ag.at_nodes, strict=True), 1)
    )
    return *steps(site.return_periods["LS"]), *at_nodes, _acceleration(ag.at_site, "a_g", msg("ag at the site"))


def site_worked(project: Job) -> Blocks:
    if site := site_of(project):
        yield Heading(msg("The site's hazard, wind and snow") if site.climate else msg("The site's hazard"), 2)
        yield lead(
            msg(
                "ag at SLV is worked here, by Allegato A of the decree of 14 January 2008. F0, Tc* and the other limit "
                "states follow in the same way. A return period is taken in whole years, from 30 to 2475."
            )
        )
        yield Working(_hazard_steps(site))
        if site.climate:
            yield Working(steps(site.climate.wind_speed, site.climate.roof_snow))


def site_and_hazard(results: AnyResults) -> Blocks:
    """Nothing without coordinates or a town."""
    project = results.project
    site = site_of(project)
    if site is None:
        return
    yield Heading(msg("The site"), 2)
    yield lead(tables.whereabouts(site), msg("An annex has the working."), more_in(Annex.METHOD, results))
    yield from (tables.nodes(site), tables.hazard(site, project.hazard))
    if site.climate:
        yield tables.climate(site)
    roofs = [roof for roof in snowy_floors(project) if project.storeys[roof].snow is None]
    if roofs and project.separates_snow:
        yield paragraph(
            msg(
                "At {storeys}, this snow lies on the part of the floor that is a roof, as a load of its own.",
                storeys=storeys_in_words([roof + 1 for roof in roofs]),
            )
        )
    elif roofs:
        yield paragraph(
            msg(
                "At {storeys}, the imposed area load is the greater of the entered Qk and this snow. The two are not "
                "added.",
                storeys=storeys_in_words([roof + 1 for roof in roofs]),
            )
        )
