"""Whether the prices can be used, and whether the design can make the cost least."""

from __future__ import annotations

from collections.abc import Iterator

from ..errors import Problem
from ..model.job import Job
from ..model.prices import DEFAULT_CURRENCY, ITEMS, Rates, currency_of
from ..model.settings import SETTING_FIELD
from ..text import listed, msg, named

_SLIP = 100  # times the default: so high a price in EUR is by the tonne
_OF_JOINTS = ("moment_joint", "bolt_grade", "concrete", "transport_length")


def price_problems(job: Job) -> Iterator[Problem]:
    rates, seen = job.rates, set()
    for number, row in enumerate(job.prices, 1):
        if currency_of(row) not in ("", rates.currency):
            found = msg("Currency is {own}, but an earlier row has {first}.", own=row.currency, first=rates.currency)
            yield Problem(found, msg("Give every price in one currency."), "Prices", row=number, column="Currency")
        if row.price is None:
            continue
        if row.item in seen:
            found = msg("'{item}' has two prices.", item=row.item)
            yield Problem(found, msg("Delete one of the two rows."), "Prices", row=number, column="Item")
        seen.add(row.item)
        default = getattr(Rates(), ITEMS[row.item])
        if rates.currency == DEFAULT_CURRENCY and row.price > _SLIP * default:
            found = msg(
                "'{item}' costs {price:g} EUR, and the default is {usual:g}.",
                item=row.item,
                price=row.price,
                usual=default,
            )
            mend = msg("Divide a price per tonne by 1000. If it is not in EUR, enter its Currency.")
            yield Problem(found, mend, "Prices", row=number, column="Price")
    if rates.currency != DEFAULT_CURRENCY and (missing := [item for item in ITEMS if item not in seen]):
        first = next(number for number, row in enumerate(job.prices, 1) if currency_of(row))
        found = msg("The prices are in {currency}, but the defaults are in EUR.", currency=rates.currency)
        mend = msg("Also enter a price for {items}.", items=listed(f"'{item}'" for item in missing))
        yield Problem(found, mend, "Prices", row=first, column="Currency")


def objective_problems(job: Job) -> Iterator[Problem]:
    if job.settings.objective != "cost":
        return
    if job.is_existing:
        found, mend = (
            msg("Objective is cost, but only a new structure is priced."),
            msg("Enter mass, or empty this cell."),
        )
    elif not job.designs_connections:
        found = msg("Objective is cost, but the joints are not designed, so they have no price.")
        mend = msg("Set Connections to design, or enter mass here.")
    elif job.settings.design_rule == "closed form":  # verbatim
        found = msg("Objective is cost, but the closed form makes no search.")
        mend = msg("Set Design rule to code, or enter mass here.")
    else:
        return
    yield Problem(found, mend, "Project", column="Objective")


def doubts(job: Job) -> Iterator[str]:
    if job.designs_connections:
        return
    if job.settings.connections == "design":
        yield msg("Connections is design, but the joints of an existing structure are not designed.")
        return
    unused = [SETTING_FIELD[name].label for name in _OF_JOINTS if not job.settings.is_default(name)]
    if unused := unused + ["Prices"] * bool(job.rates.entered):  # verbatim
        yield msg("Not used, because Connections is not design: {names}.", names=named(listed(unused)))
