"""The user's rates, and the defaults that stand for those that are not entered."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from ..text import msg
from .fields import Field
from .plain import PlainValues

DEFAULT_CURRENCY = "EUR"


@dataclass(frozen=True)
class Price(PlainValues):
    """A row of `Prices`. With no `price`, its item takes the default."""

    item: str
    price: float | None = None
    currency: str | None = None


class Rates(NamedTuple):
    """Shop prices with no erection, in EUR. docs/connections.md derives them from Haapio (2012) and Diaz et al."""

    sections: float = 1.5
    plates: float = 1.55
    bolts: float = 4.8
    holes: float = 0.6
    shop_welds: float = 50.0
    site_welds: float = 100.0
    paint: float = 3.6
    currency: str = DEFAULT_CURRENCY
    entered: frozenset[str] = frozenset()  # the names of the rates that are the user's


ITEMS = {  # verbatim: the name of each rate, by what is typed under Item
    "sections per kg": "sections",
    "plates per kg": "plates",
    "bolts per kg": "bolts",
    "holes each": "holes",
    "shop welds per kg": "shop_welds",
    "site welds per kg": "site_welds",
    "paint per m2": "paint",
}
PRICE_FIELDS = (  # verbatim
    Field("item", "Item", "choice", choices=tuple(ITEMS), required=True, help=msg("Welds are by kg of weld metal.")),
    Field("price", "Price", low=0, high=1e9, help=msg("Supplied and worked. Empty: the default, in EUR.")),
    Field("currency", "Currency", "text", help=msg("As EUR or GBP; once is enough. Empty: EUR.")),
)


def currency_of(row: Price) -> str:
    """Empty if the row names none."""
    name = " ".join(str(row.currency or "").split())
    return DEFAULT_CURRENCY if name.casefold() in ("€", "eur", "euro", "euros") else name.upper()


def rates_of(prices: Sequence[Price]) -> Rates:
    given = {ITEMS[row.item]: float(row.price) for row in prices if row.price is not None}
    currency = next(filter(None, map(currency_of, prices)), DEFAULT_CURRENCY)
    return Rates(**given, currency=currency, entered=frozenset(given))
