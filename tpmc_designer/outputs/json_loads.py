"""The loads in force on each floor, and their combinations."""

from __future__ import annotations

from ..model.combinations import Combinations
from ..model.floor_loads import loaded_storeys
from ..model.job import Job


def load_keys(job: Job, combinations: Combinations, windy: bool) -> dict:
    """`gk` is the whole permanent area load. `g1` and `g2` are its parts, where the job tells them apart."""
    floors = zip(loaded_storeys(job), combinations.psi0, combinations.seismic.shares, strict=True)
    return {
        "floors": [
            {
                "gk_kN_per_m2": storey.gk_area or 0.0,
                "g1_kN_per_m2": (storey.g1_area or 0.0) if job.is_split else None,
                "g2_kN_per_m2": (storey.gk_area or 0.0) - (storey.g1_area or 0.0) if job.is_split else None,
                "qk_kN_per_m2": storey.qk_area or 0.0,
                "snow_kN_per_m2": storey.snow or 0.0,
                "category": storey.category,
                "psi0": psi0,
                "psi2": psi2,
            }
            for storey, psi0, psi2 in floors
        ],
        "snow_psi0": combinations.snow and combinations.snow.psi0,
        "snow_psi2": combinations.snow and combinations.snow.psi2,
        "combinations": [each.formula for each in combinations.ultimate(windy)],
    }
