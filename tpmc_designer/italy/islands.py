"""The small islands. Most have a hazard of their own, and all have the wind of the open sea.

Not for the catalogue: these are the names of places.
"""

from __future__ import annotations

from typing import NamedTuple

from .points import Point


class Island(NamedTuple):
    """A circle that holds the island, and no land of another group."""

    name: str
    centre: Point
    radius: float  # km
    group: str  # in Table 2 of Allegato B; empty where the grid applies
    province: str


ISLANDS = (
    Island("Elba", Point(42.78, 10.27), 18, "A", "LI"),
    Island("Capraia", Point(43.04, 9.82), 6, "A", "LI"),
    Island("Gorgona", Point(43.43, 9.90), 3, "A", "LI"),
    Island("Pianosa", Point(42.59, 10.08), 5, "A", "LI"),
    Island("Montecristo", Point(42.33, 10.31), 4, "A", "LI"),
    Island("Giglio", Point(42.355, 10.90), 6, "A", "GR"),
    Island("Giannutri", Point(42.255, 11.10), 3, "A", "GR"),
    Island("Ponza", Point(40.91, 12.97), 6, "A", "LT"),
    Island("Palmarola", Point(40.935, 12.86), 3, "A", "LT"),
    Island("Zannone", Point(40.97, 13.055), 2, "A", "LT"),
    Island("Favignana", Point(37.925, 12.32), 6, "A", "TP"),
    Island("Levanzo", Point(38.00, 12.335), 4, "A", "TP"),
    Island("Marettimo", Point(37.97, 12.06), 5, "A", "TP"),
    Island("Pantelleria", Point(36.785, 11.99), 10, "A", "TP"),
    Island("Lampedusa", Point(35.51, 12.58), 8, "A", "AG"),
    Island("Linosa", Point(35.865, 12.865), 4, "A", "AG"),
    Island("Asinara", Point(41.06, 8.28), 10, "A", "SS"),
    Island("Ventotene", Point(40.795, 13.435), 4, "B", "LT"),
    Island("Ustica", Point(38.705, 13.175), 4, "C", "PA"),
    Island("Tremiti", Point(42.12, 15.50), 4, "C", "FG"),
    Island("Alicudi", Point(38.54, 14.355), 4, "D", "ME"),
    Island("Filicudi", Point(38.57, 14.565), 5, "D", "ME"),
    Island("Salina", Point(38.56, 14.84), 6, "E", "ME"),
    Island("Lipari", Point(38.48, 14.945), 6, "E", "ME"),
    Island("Vulcano", Point(38.395, 14.97), 6, "E", "ME"),
    Island("Panarea", Point(38.64, 15.07), 5, "E", "ME"),
    Island("Stromboli", Point(38.79, 15.215), 5, "E", "ME"),
    Island("Ischia", Point(40.73, 13.905), 6.5, "", "NA"),
    Island("Procida", Point(40.757, 14.015), 2.5, "", "NA"),
    Island("Capri", Point(40.55, 14.232), 4, "", "NA"),
)
SARDINIAN_GROUP = "A"
SARDINIAN_ISLAND_TOWNS = ("La Maddalena", "Carloforte", "Calasetta", "Sant'Antioco")


def island_at(point: Point) -> Island | None:
    return next((island for island in ISLANDS if point.distance(island.centre) <= island.radius), None)
