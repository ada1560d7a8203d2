"""Frames, records and reference figures for the dynamic tests."""

from dataclasses import replace

import numpy as np

from tests.frames import rows
from tpmc_designer.model.project import Project, Storey
from tpmc_designer.model.settings import Settings

TOLMEZZO, NORTHRIDGE = "RSN125_FRIULI.A_A-TMZ000.AT2", "RSN953_NORTHR_MUL009.AT2"
ESM_RECORD, ESM_SPECTRUM = (f"TK.4612..HNE.D.20230206.102449.C.{kind}.ASC" for kind in ("ACC", "SA"))
CASE_A = (  # OpenSees 3.7 on the five-storey frame: record, file, scale, peak roof sway, peak drift, tolerance
    ("Tolmezzo", TOLMEZZO, 1, 0.0724, 0.00812, 0.01),
    ("Tolmezzo", TOLMEZZO, 3, 0.1861, 0.01794, 0.02),
    ("Northridge", NORTHRIDGE, 1, 0.2518, 0.02143, 0.02),
)


def portal(column="HEB 200", beam="IPE 400", height=3.0, gk=5.0, leaning=0.0, mass=30.0, **settings):
    """One storey and one bay: a single degree of freedom."""
    base = Settings(
        design_rule="closed form", axial_interaction=False, axial_deformation=False, shear_deformation=False
    )
    storey = Storey(height, gk, 0.0, mass=mass, leaning_load=leaning)
    return Project((storey,), (5.0,), replace(base, **settings), rows([beam], 1), rows([column], 2))


def step_response(time, acceleration, period, damping):
    """The sway of an elastic oscillator whose ground starts to accelerate steadily at time zero."""
    omega, root = 2 * np.pi / period, np.sqrt(1 - damping**2)
    swing = np.cos(root * omega * time) + damping / root * np.sin(root * omega * time)
    return -acceleration / omega**2 * (1 - np.exp(-damping * omega * time) * swing)


def noise(seed, duration=8.0, dt=0.01, peak=4.0):
    """A short earthquake-like ground acceleration, in m/s2, that starts and ends at zero."""
    rng, time = np.random.default_rng(seed), np.arange(round(duration / dt) + 1) * dt
    frequencies = np.geomspace(0.4, 12, 60)[:, None]
    motion = np.sin(2 * np.pi * (frequencies * time + rng.random((60, 1)))).sum(axis=0) * np.sin(
        np.pi * time / duration
    )
    return peak * motion / np.abs(motion).max()


def peer_text(values, dt=0.01, count=None, quantity="ACCELERATION TIME SERIES IN UNITS OF G", old=False):
    count = len(values) if count is None else count
    sizes = f"{count}    {dt:.4f}    NPTS, DT" if old else f"NPTS= {count:6d}, DT= {dt:8.4f} SEC,"
    body = ["".join(f"{value:15.7E}" for value in values[start : start + 5]) for start in range(0, len(values), 5)]
    return "\n".join(
        ["PEER NGA STRONG MOTION DATABASE RECORD", "Test, 1/1/2000, Station, 0", quantity, sizes, *body, ""]
    )


def write_peer(path, seed=0, **options):
    path.write_text(peer_text(noise(seed, **options) / 9.81))
    return path
