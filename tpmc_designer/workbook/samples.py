"""The sample frames. `python -m tpmc_designer.workbook.samples` writes their workbooks and the template."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path
from typing import Any

from ..model.project import DESIGN_BRACE, BeamLoad, Names, Project, Storey
from ..model.settings import Settings
from ..resources import data_folder


def _stated(**values: Any) -> Settings:
    return Settings(**values, stated=frozenset(values))


def _each_storey(names: Sequence[str], width: int) -> Names:
    return tuple((name,) * width for name in names)


def _middle_bay(names: Sequence[str]) -> Names:
    return tuple((None, name, None) for name in names)


_BRACED_STOREYS = (Storey(3.5, 20, 8),) * 4

SAMPLES: dict[str, Project] = {
    "five_storey_design": Project(
        tuple(Storey(3.2, 15, 10, force) for force in (21.71, 43.42, 65.13, 86.84, 118.40)),
        (6.5,) * 6,
        _stated(name="Five-storey frame, closed-form design", design_rule="closed form", steel_grade="S275",
                gamma_g=1.3, gamma_m0=1.1, ag=0.25),
    ),
    "five_storey_code": Project(
        (Storey(3.2, 15, 10),) * 5,
        (6.5,) * 6,
        _stated(name="Five-storey frame, design to Eurocode 8", steel_grade="S275", ag=0.25),
    ),
    "two_storey_assessment": Project(
        (Storey(3, 50, 0, 400),) * 2,
        (4, 4),
        _stated(name="Two-storey frame, assessment", design_rule="closed form", steel_grade="S235", gamma_m0=1.0,
                axial_interaction=False, axial_deformation=False, shear_deformation=False, shear_span="published",
                ag=0.25),
        beams=_each_storey(["HEA 300", "HEA 240"], 2),
        columns=_each_storey(["HEA 320", "HEA 240"], 3),
    ),
    "seven_storey_existing": Project(
        (*(Storey(3.5, 21, 18, force, 57.98) for force in (9.53, 19.05, 28.58, 38.10, 47.63, 57.16)),
         Storey(3.5, 21, 18, 71.24, 61.94)),
        (6,) * 4,
        _stated(name="Seven-storey existing frame", design_rule="closed form", steel_grade="S275", ag=0.15),
        beams=_each_storey(["IPE 450"] * 7, 4),
        columns=_each_storey(["HEB 300"] * 2 + ["HEB 260"] * 5, 5),
    ),
    "irregular_frame": Project(
        (Storey(4.8, 36, 15, leaning_load=400), Storey(3.4, 34, 12, leaning_load=400),
         Storey(3.4, 34, 12, leaning_load=400), Storey(3.4, 28, 6, leaning_load=300)),
        (7.5, 4.5, 6),
        _stated(name="Irregular four-storey frame", design_rule="code", steel_grade="S355", ag=0.2),
        beam_loads=(BeamLoad(1, 3, 45, 25),),
    ),
    "braced_design": Project(
        _BRACED_STOREYS,
        (6,) * 3,
        _stated(name="Four-storey braced frame, design", ag=0.15),
        braces=_middle_bay([DESIGN_BRACE] * 4),
    ),
    "braced_existing": Project(
        _BRACED_STOREYS,
        (6,) * 3,
        _stated(name="Four-storey existing braced frame", design_rule="closed form", ag=0.15),
        beams=_each_storey(["IPE 400"] * 4, 3),
        columns=_each_storey(["HEB 260"] * 2 + ["HEB 220"] * 2, 4),
        braces=_middle_bay(["CHS 139.7x5", "CHS 139.7x4", "CHS 139.7x4", "CHS 114.3x3.2"]),
    ),
}  # fmt: skip


def write_all(samples: Path, templates: Path) -> list[Path]:
    """Write every sample and the blank template into the two folders."""
    from .template.writer import write_project, write_template

    paths = [samples / f"{name}.xlsx" for name in SAMPLES]
    for project, path in zip(SAMPLES.values(), paths, strict=True):
        write_project(project, path)
    write_template(templates / "template.xlsx")
    return [*paths, templates / "template.xlsx"]


if __name__ == "__main__":
    print(*write_all(data_folder("samples"), data_folder("templates")), sep="\n")
