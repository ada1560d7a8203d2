"""Section 5: imperfections (5.3) and the classification of cross-sections (5.5)."""

from __future__ import annotations

from typing import Any

import numpy as np

from ...sections import Section
from .s3_materials import epsilon

SWAY_IMPERFECTION = 1 / 200  # 5.3.2, without its reductions for height and number of columns


def _class(slenderness: Any, *limits: Any) -> Any:
    return 1 + (slenderness > limits[0]) * (1 + (slenderness > limits[1]) * (1 + (slenderness > limits[2])))


def flange_class(b: Any, tw: Any, tf: Any, r: Any, fy: Any) -> Any:
    """Table 5.2: an outstand in compression."""
    return _class((b - tw - 2 * r) / 2 / tf / epsilon(fy), 9, 10, 14)


def web_class(c: Any, tw: Any, area: Any, iy: Any, fy: Any, compression: Any, moment: Any, webs: Any = 1) -> Any:
    """Table 5.2: an internal part under axial compression and bending. Tension counts as none. A box has two webs."""
    compression = np.maximum(compression, 0.0)
    alpha = np.minimum(0.5 * (1 + compression / (webs * c * tw * fy)), 1.0)
    axial, bending = compression / area, np.abs(moment) * c / 2 / iy + 1e-9
    psi = (axial - bending) / (axial + bending)
    bent = alpha <= 0.5
    first = np.where(bent, 72.0, 396 / (13 * alpha - 1))
    second = np.where(bent, 83.0, 456 / (13 * alpha - 1))
    return _class(c / tw / epsilon(fy), first, second, np.where(bent, 124.0, 42 / (0.67 + 0.33 * psi)))


def _open_class(section: Section, eps: float) -> int:
    """An angle's legs are outstands, and sheet 3 of the table also limits its class 3."""
    s = section
    if s.is_solid:
        return 1
    if s.is_angle:
        slender = s.h / s.tw > 15 * eps or (s.h + s.b) / (2 * s.tw) > 11.5 * eps
        return 4 if slender else int(_class((s.h - s.tw - s.r) / s.tw / eps, 9, 10, 14))
    web = _class((s.h - 2 * s.tf - 2 * s.r) / s.tw / eps, 33, 38, 42)
    return int(max(web, _class((s.b - s.tw - s.r) / s.tf / eps, 9, 10, 14)))


def plate_class(section: Section) -> int:
    """Table 5.2 for a flange plate: an internal part between its two welds, and an outstand beyond the flange."""
    if not (plates := section.plates):
        return 1
    unit = plates.thickness * epsilon(plates.steel.yield_strength(plates.thickness))
    between, beyond = min(plates.width, section.b), (plates.width - section.b) / 2
    return int(max(_class(between / unit, 33, 38, 42), _class(beyond / unit, 9, 10, 14)))


def compression_class(section: Section, fy: float) -> int:
    """Table 5.2: the whole section in uniform compression."""
    eps = epsilon(fy)
    if section.open:
        return _open_class(section, eps)
    if section.shape == "CHS":
        return int(_class(section.h / section.tw / eps**2, 50, 70, 90))
    if section.shape == "RHS":
        return int(_class((max(section.h, section.b) - 3 * section.tw) / section.tw / eps, 33, 38, 42))
    web = _class((section.h - 2 * section.tf - 2 * section.r) / section.tw / eps, 33, 38, 42)
    return int(max(web, flange_class(section.b, section.tw, section.tf, section.r, fy)))


def compressed_face_class(section: Section, fy: float, weak: bool = False) -> int:
    """Table 5.2: the part that bending compresses evenly. That is a flange, a box's face, or a tube's wall."""
    if section.is_angle:  # in class 4 its buckling resistance has its effective area
        return min(compression_class(section, fy), 3)
    if section.shape == "CHS" or section.open:
        return compression_class(section, fy)
    if section.shape == "RHS":
        return int(_class(((section.h if weak else section.b) - 3 * section.tw) / section.tw / epsilon(fy), 33, 38, 42))
    return int(flange_class(section.b, section.tw, section.tf, section.r, fy))
