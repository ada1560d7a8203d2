"""The frames of the published examples, and seeded random ones."""

from dataclasses import replace

import numpy as np

from tpmc_designer.assessment.evaluation import Evaluation
from tpmc_designer.design.problem import DesignProblem
from tpmc_designer.model.frame import Frame
from tpmc_designer.model.project import BeamLoad, ColumnLoad, Line, Project, Storey
from tpmc_designer.model.settings import Settings

FORCES_A = (21.71, 43.42, 65.13, 86.84, 118.40)
FORCES_C = (9.53, 19.05, 28.58, 38.10, 47.63, 57.16, 71.24)


def rows(names, width):
    return tuple((name,) * width for name in names)


def with_settings(project, **settings):
    return replace(project, settings=replace(project.settings, **settings))


def case_a(**settings):
    """Montuori, Nastri and Piluso (2015): five storeys, six bays, to be designed."""
    base = Settings(design_rule="closed form", gamma_g=1.3, gamma_m0=1.1)
    return Project(tuple(Storey(3.2, 15, 10, force) for force in FORCES_A), (6.5,) * 6, replace(base, **settings))


def case_a_built(**settings):
    columns = rows(["HEB 340"] * 3 + ["HEB 320", "HEB 280"], 7)
    return replace(case_a(**settings), beams=rows(["IPE 330"] * 5, 6), columns=columns)


def case_a_opensees(**settings):
    """The same frame as the OpenSees reference runs model it."""
    project = case_a_built(axial_interaction=False, shear_deformation=False, damping_model="mass", **settings)
    return replace(project, storeys=tuple(replace(storey, mass=71.56) for storey in project.storeys))


def case_b(forces=(400, 400), **settings):
    """The two-storey, two-bay benchmark of the limit-analysis paper."""
    base = Settings(
        design_rule="closed form", steel_grade="S235", axial_interaction=False, axial_deformation=False,
        shear_deformation=False, shear_span="published",
    )  # fmt: skip
    storeys = tuple(Storey(3, 50, 0, force) for force in forces)
    return Project(
        storeys, (4, 4), replace(base, **settings), rows(["HEA 300", "HEA 240"], 2), rows(["HEA 320", "HEA 240"], 3)
    )


def case_c(kind, **settings):
    """The seven-storey, four-bay `ordinary` and `global` frames of the trilinear paper."""
    columns = {"ordinary": ["HEB 300"] * 2 + ["HEB 260"] * 5, "global": ["HEB 700"] * 6 + ["HEB 600"]}[kind]
    masses = [57.98] * 6 + [61.94]
    storeys = tuple(Storey(3.5, 21, 18, force, mass) for force, mass in zip(FORCES_C, masses, strict=True))
    settings = Settings(design_rule="closed form", **settings)
    return Project(storeys, (6,) * 4, settings, rows(["IPE 450"] * 7, 4), rows(columns, 5))


def random_project(seed, most_storeys=12, most_bays=8, **settings):
    """A moment frame to design: unequal spans and heights, light or heavy loads, one of three steels."""
    rng = np.random.default_rng(seed)
    storeys, bays = int(rng.integers(1, most_storeys + 1)), int(rng.integers(1, most_bays + 1))
    spans = rng.uniform(4, 8, bays).round(1) if rng.random() < 0.7 else np.full(bays, round(rng.uniform(4, 8), 1))
    heights = np.full(storeys, round(rng.uniform(3, 3.8), 1))
    heights[0] += rng.choice([0, 0.5, 1.2])
    gk, qk = (
        (rng.uniform(8, 18), rng.uniform(3, 10)) if rng.random() < 0.5 else (rng.uniform(25, 45), rng.uniform(5, 20))
    )
    gk, qk, leaning = round(gk, 1), round(qk, 1), float(rng.choice([0, 0, 0.5])) * round(gk * spans.sum())
    extra = BeamLoad(int(rng.integers(1, storeys + 1)), int(rng.integers(1, bays + 1)), round(1.4 * gk, 1), qk)
    base = Settings(
        steel_grade=str(rng.choice(["S235", "S275", "S355"])),
        ag=float(rng.choice([0.15, 0.25, 0.35])),
        column_family=("HEB", "HEM") if rng.random() < 0.5 else ("HEB",),
    )
    return Project(
        tuple(Storey(float(height), gk, qk, leaning_load=leaning) for height in heights),
        tuple(spans.tolist()),
        replace(base, **settings),
        beam_loads=(extra,) if rng.random() < 0.3 else (),
    )


def random_existing(seed, most_storeys=6, most_bays=4, **settings):
    """A moment frame with sections picked by no rule, so that soft storeys and weak joints occur."""
    project, rng = random_project(seed, most_storeys, most_bays, **settings), np.random.default_rng([seed, 1])
    storeys, bays = len(project.storeys), len(project.spans)
    beams = rng.choice(["IPE 360", "IPE 400", "IPE 450", "IPE 500"], (storeys, bays))
    sizes = ["HEB 240", "HEB 280", "HEB 320", "HEB 400", "HEB 500"][storeys // 4 :]
    columns = rng.choice(sizes, (storeys, bays + 1))
    return replace(project, beams=tuple(map(tuple, beams.tolist())), columns=tuple(map(tuple, columns.tolist())))


def random_braced(seed, most_storeys=8, **settings):
    """An X-braced frame to design."""
    project, rng = random_project(seed, most_storeys, 5), np.random.default_rng([seed, 2])
    bays = len(project.spans)
    braced = rng.choice(bays, int(rng.integers(1, min(bays, 2) + 1)), replace=False)
    row = tuple("X" if bay in braced else None for bay in range(bays))
    family = ("CHS",) if rng.random() < 0.6 else ("CHS", "SHS")
    chosen = {"brace_family": family, "ag": float(rng.choice([0.1, 0.15, 0.25]))} | settings
    return with_settings(replace(project, braces=(row,) * len(project.storeys)), **chosen)


def random_mixed(seed, braces=True, most_storeys=5, **settings):
    """An existing frame that mixes joints, bases, axes, shapes, steels, column loads and, if allowed, bracing."""
    rng = np.random.default_rng([seed, 3])
    storeys, bays = int(rng.integers(1, most_storeys + 1)), int(rng.integers(1, 5))

    def pick(*options):
        return options[int(rng.integers(len(options)))]

    braced_bay = int(rng.integers(bays)) if braces and rng.random() < 0.55 else None
    joints = [pick("rigid", "rigid", "RBS", "pinned") for _ in range(bays)]
    if braced_bay is None and set(joints) == {"pinned"}:
        joints[0] = "rigid"
    bases = pick(["fixed"], ["pinned"], ["fixed", "fixed", "pinned"])
    lines = tuple(Line(line + 1, pick("strong", "strong", "weak"), pick(*bases)) for line in range(bays + 1))
    shapes = [
        pick("HEM 300", "HEM 340") if line.axis == "weak"
        else pick("HEB 300", "HEB 400", "HEB 500", "SHS 300x300x16", "CHS 355.6x16")
        for line in lines
    ]  # fmt: skip
    patterns = pick(["X"], ["V"], ["inverted V"], ["inverted V", "V"], ["/", "\\"])
    tube = pick("CHS 88.9x5", "CHS 114.3x5", "SHS 100x100x5")
    cells = tuple(
        tuple(f"{patterns[storey % len(patterns)]} {tube}" if bay == braced_bay else None for bay in range(bays))
        for storey in range(storeys)
    )
    gk, height = round(rng.uniform(8, 30), 1), round(rng.uniform(3, 3.8), 1)
    chosen = {
        "design_rule": "closed form", "beam_steel": pick("S235", "S275", "310 MPa"),
        "column_steel": pick("S355", "A992"), "brace_steel": pick("S235", "Fe 430"),
        "elastic_modulus": pick(210.0, 200.0), "flange_cut": pick(0.3, 0.4, 0.5),
    }  # fmt: skip
    return Project(
        tuple(Storey(height, gk, 8.0, leaning_load=pick(0.0, 200.0)) for _ in range(storeys)),
        tuple(rng.uniform(5, 7.5, bays).round(1).tolist()),
        Settings(**chosen | settings),
        tuple(tuple(pick("IPE 360", "IPE 400", "IPE 450") for _ in range(bays)) for _ in range(storeys)),
        (tuple(shapes),) * storeys,
        () if braced_bay is None else cells,
        joints=tuple(joints),
        lines=lines,
        column_loads=(ColumnLoad(storeys, int(rng.integers(bays + 1)) + 1, 120.0, 40.0),) if rng.random() < 0.5 else (),
    )


def mirrored(project):
    def flip(grid):
        return tuple(row[::-1] for row in grid)

    bays = len(project.spans)
    braces = tuple(
        tuple(cell and str(cell._replace(pattern=cell.pattern.mirrored())) for cell in row[::-1])
        for row in project.brace_cells
    )
    return replace(
        project,
        spans=project.spans[::-1],
        joints=project.joints[::-1],
        beams=flip(project.beams),
        columns=flip(project.columns),
        braces=braces if project.braces else (),
        beam_loads=tuple(replace(load, bay=bays + 1 - load.bay) for load in project.beam_loads),
        column_loads=tuple(replace(load, line=bays + 2 - load.line) for load in project.column_loads),
        lines=tuple(replace(line, line=bays + 2 - line.line) for line in project.lines),
    )


def frame_of(project):
    """The frame of a project in which every member is named."""
    problem = DesignProblem.of(project)
    return Frame.of(problem.layout, problem.kept)


def forces_of(project):
    """The given forces, or else a triangle of 100 kN."""
    if project.storeys[0].force is not None:
        return np.array([storey.force for storey in project.storeys], dtype=float)
    levels = np.cumsum([storey.height for storey in project.storeys])
    return 100 * levels / levels.sum()


def portal(beam="IPE 300", column="HEB 300", load=20.0, **settings):
    """One storey of 4 m and one bay of 6 m under 100 kN, with bending alone in the model unless told otherwise."""
    plain = {"axial_interaction": False, "axial_deformation": False, "shear_deformation": False, "second_order": False}
    chosen = Settings(**({"design_rule": "closed form"} | plain | settings))
    return Project((Storey(4, load, 0, 100, mass=20),), (6,), chosen, ((beam,),), ((column, column),))


def evaluation_of(project):
    return Evaluation(frame_of(project), DesignProblem.of(project).action)
