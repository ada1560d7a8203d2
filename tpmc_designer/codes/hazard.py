"""The ground acceleration at each limit state. Input validation uses it too, so it imports no numerical library."""

from __future__ import annotations

from dataclasses import replace
from typing import TYPE_CHECKING

from ..model.fields import LIMIT_STATES
from ..model.job import Job
from ..model.project import Hazard

if TYPE_CHECKING:
    from .italian_site import ItalianSite

RETURN_PERIODS = {"FO": 30.0, "O": 225.0, "LS": 475.0, "NC": 2475.0}  # EN 1998-3 2.1, and NTC's SLO for FO


def return_period_factor(return_period: float, k: float = 3.0) -> float:
    """EN 1998-1 2.1(4): ag at a return period, over ag at 475 years."""
    return (return_period / 475) ** (1 / k)


def site_of(project: Job) -> ItalianSite | None:
    """None without coordinates or a town. Raises `InputError` where they name no place in Italy."""
    if not project.has_place:
        return None
    from .italian_site import italian_site  # which loads NumPy

    return italian_site(project.settings)


def given_hazard(project: Job) -> dict[str, Hazard]:
    """The entered rows, and the national grid's for the other limit states."""
    if (site := site_of(project)) is None:
        return {row.limit_state: row for row in project.hazard}
    from .italian_site import with_entered

    return with_entered(site, project.hazard)


def has_given_ag(project: Job) -> bool:
    """Whether ag at LS is the site's, and not the default."""
    in_a_row = any(row.ag for row in project.hazard if row.limit_state == "LS")
    return in_a_row or project.has_place or not project.settings.is_default("ag")


def resolved_hazard(project: Job) -> dict[str, Hazard]:
    """A row for every limit state, before any importance factor. One with no ag scales the 475-year value."""
    rows = {state: Hazard(state) for state in LIMIT_STATES} | given_hazard(project)
    periods = {state: row.return_period or RETURN_PERIODS[state] for state, row in rows.items()}
    life_safety = rows["LS"].ag
    reference = life_safety / return_period_factor(periods["LS"]) if life_safety else project.settings.ag
    return {
        state: row
        if row.ag
        else replace(row, return_period=periods[state], ag=reference * return_period_factor(periods[state]))
        for state, row in rows.items()
    }
