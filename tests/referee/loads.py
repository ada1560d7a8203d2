"""Loads, masses and combinations, worked out from the input alone.

Arrays are `[storey, bay or line]`, with zero where there is no member.
"""

from typing import NamedTuple

import numpy as np

from . import fibres

G = 9.81  # m/s2
STEEL_WEIGHT = 7.85 * G  # kN/m3
PSI0_WIND, PSI0_IMPOSED, PSI2_OF_STORAGE = 0.6, 0.7, 0.6


class Loads(NamedTuple):
    beams: np.ndarray  # kN/m, downwards
    heads: np.ndarray  # kN on the head of each column, downwards
    leaning: np.ndarray  # kN on each floor's leaning columns, downwards
    lateral: np.ndarray  # kN on each floor, to the right

    def plus(self, other):
        return Loads(*(mine + theirs for mine, theirs in zip(self, other, strict=True)))

    def times(self, factor):
        """By one factor, or by one for each storey."""
        return Loads(*((part.T * factor).T for part in self))

    def on_floors(self, spans):
        """kN downwards on each floor, with the leaning load."""
        return self.beams @ np.array(spans) + self.heads.sum(axis=1) + self.leaning


class Combination(NamedTuple):
    name: str
    sense: int  # of the wind and of the lean: 1 is to the right
    loads: Loads


def no_loads(project):
    storeys, bays = len(project.storeys), len(project.spans)
    return Loads(np.zeros((storeys, bays)), np.zeros((storeys, bays + 1)), np.zeros(storeys), np.zeros(storeys))


def lateral(project, forces):
    return no_loads(project)._replace(lateral=np.array(forces, dtype=float))


def floor_spans(project):
    """The length of each beam."""
    return np.array(project.present("beams")) * project.spans


def _psi2(project):
    return np.array([project.settings.psi2 if storey.psi2 is None else storey.psi2 for storey in project.storeys])


def _on_frame(project, case):
    """The entered `gk` or `qk` on the frame's own beams and columns."""
    loads, width = no_loads(project), project.settings.tributary_width or 0.0
    for level, storey in enumerate(project.storeys):
        loads.beams[level] = (getattr(storey, case) or 0.0) + width * (getattr(storey, f"{case}_area") or 0.0)
    loads.beams[floor_spans(project) == 0] = 0.0
    for row in project.beam_loads:
        loads.beams[row.storey - 1, row.bay - 1] = getattr(row, case)
    for row in project.column_loads:
        loads.heads[row.storey - 1, row.line - 1] += getattr(row, case) or 0.0
    return loads


def _own_weight(project):
    loads = no_loads(project)
    for (kind, level, place), entry in project.schedule.items():
        area, height = fibres.area(project.catalogue.find(entry.section)), project.storeys[level].height
        area += 2e-6 * entry.plates.size.width * entry.plates.size.thickness if entry.plates else 0.0
        if kind == "beam":
            loads.beams[level, place] = area
        elif kind == "column":
            loads.heads[level, place] += area * height
        else:
            for foot, head in entry.pattern.diagonals:
                loads.heads[level, place : place + 2] += (
                    area * np.hypot(height, (head - foot) * project.spans[place]) / 2
                )
    return loads.times(STEEL_WEIGHT)


def characteristic(project):
    """G and Q. An entered leaning load is G + Psi2 Q, and is split as the floor's own loads are."""
    settings, psi2 = project.settings, _psi2(project)
    permanent, imposed = _on_frame(project, "gk"), _on_frame(project, "qk")
    own_g, own_q = permanent.on_floors(project.spans), imposed.on_floors(project.spans)
    strips = (settings.tributary_width or 0.0) * floor_spans(project).sum(axis=1)
    for level, storey in enumerate(project.storeys):
        entered, own = storey.leaning_load or 0.0, own_g[level] + psi2[level] * own_q[level]
        g_share, q_share = (own_g[level] / own, own_q[level] / own) if own else (1.0, 0.0)
        area = max((storey.floor_area or 0.0) / settings.frames - strips[level], 0.0)
        permanent.leaning[level] = entered * g_share + area * (storey.gk_area or 0.0)
        imposed.leaning[level] = entered * q_share + area * (storey.qk_area or 0.0)
    return (permanent.plus(_own_weight(project)) if settings.self_weight else permanent), imposed


def _quasi_permanent(project):
    permanent, imposed = characteristic(project)
    return permanent.plus(imposed.times(_psi2(project)))


def masses(project):
    """t on each floor."""
    weights = _quasi_permanent(project).on_floors(project.spans)
    return np.array([storey.mass or weight / G for storey, weight in zip(project.storeys, weights, strict=True)])


def seismic_gravity(project):
    """G + Psi2 Q. What an entered mass weighs beyond the loads stands on the leaning columns."""
    loads = _quasi_permanent(project)
    excess = np.maximum(masses(project) * G - loads.on_floors(project.spans), 0.0)
    return loads._replace(leaning=loads.leaning + excess)


def combinations(project):
    """The factored combinations of EN 1990 Eq. 6.10, each in both senses."""
    gamma_g, gamma_q = project.settings.gamma_g, project.settings.gamma_q
    permanent, imposed = characteristic(project)
    wind = lateral(project, [(storey.wind or 0.0) / project.settings.frames for storey in project.storeys])
    factors = {"gravity": (gamma_g, gamma_q, 0.0)}
    if wind.lateral.any():
        psi0 = 1.0 if _psi2(project).max() > PSI2_OF_STORAGE else PSI0_IMPOSED
        factors["imposed load with wind"] = gamma_g, gamma_q, PSI0_WIND * gamma_q
        factors["wind with imposed load"] = gamma_g, psi0 * gamma_q, gamma_q
        factors["wind with least gravity"] = 1.0, 0.0, gamma_q
    return [
        Combination(name, sense, permanent.times(g).plus(imposed.times(q)).plus(wind.times(sense * w)))
        for name, (g, q, w) in factors.items()
        for sense in (1, -1)
    ]
