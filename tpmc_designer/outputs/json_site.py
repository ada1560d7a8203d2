"""The keys of a site in Italy."""

from __future__ import annotations

from collections.abc import Mapping

from ..codes.hazard import given_hazard, site_of
from ..model.job import Job
from ..model.project import Hazard


def _rows(rows: Mapping[str, Hazard]) -> dict:
    return {
        state: {"return_period_y": row.return_period, "ag_g": row.ag, "F0": row.f0, "Tc_star_s": row.tc_star}
        for state, row in rows.items()
    }


def italian_site_keys(project: Job) -> dict | None:
    """None without coordinates or a town."""
    site = site_of(project)
    if site is None:
        return None
    place, climate = site.place, site.climate
    nodes = place.cell.nodes if place.cell else ()
    return {
        "latitude": place.point.latitude,
        "longitude": place.point.longitude,
        "town": place.town and str(place.town),
        "by_coordinates": place.by_coordinates,
        "island_group": place.island_group or None,
        "nodes": [node.id for node in nodes],
        "node_distances_km": [node.distance for node in nodes],
        "reference_period_y": float(site.reference_period),
        "hazard": _rows(given_hazard(project)),
        "grid_hazard": _rows(site.hazard),
        "wind": climate and {"zone": climate.wind_zone, "speed_m_per_s": float(climate.wind_speed)},
        "snow": climate
        and {
            "zone": climate.snow_zone,
            "ground_kN_per_m2": float(climate.ground_snow),
            "roof_kN_per_m2": float(climate.roof_snow),
        },
    }
