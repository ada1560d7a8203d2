"""Changes to the input that may turn a refusal into a design. Each is run, and offered only if it passes."""

from __future__ import annotations

import math
from collections.abc import Collection, Iterator
from dataclasses import replace
from itertools import chain, islice
from typing import Any

import numpy as np

from ..assessment.actions.behaviour import ductility_class, highest_behaviour_factor, is_dissipative
from ..assessment.evaluation import Evaluation
from ..assessment.notes.wording import numbered
from ..codes import en1998_1
from ..codes.en1998_1 import LOW_DUCTILITY_Q
from ..errors import Remedy
from ..model.frame import KINDS, Frame, Kind, Layout
from ..model.layout import WITHOUT_TPMC
from ..model.progress import Progress
from ..model.project import Project
from ..model.settings import SETTING_FIELDS
from ..structure.names import SHEETS
from ..text import msg
from ..validation import find_problems
from .problem import WIDER_FAMILIES, DesignProblem
from .workers import Designs

MOST_OFFERED = 3
EMPTY_THE_CELLS = msg("empty the kept cells")
_JOINTS = "Joints"  # verbatim: a sheet, and a column of the Bays sheet
_MOST_RUN = 12
_ANY_DEPTH = 1150.0  # mm, more than any standard shape has
_GRADES = ("S355", "S460")
LOWER_FACTORS = (4.0, 2.0, 1.5)
BRACED_ROTATION = 0.02  # about the drift at which a tension diagonal reaches its SD capacity

Change = tuple[dict[str, str | float], Project]
"""What to enter, by the workbook's labels, and the project with it entered."""


def _as_typed(value: Any) -> str | float:
    if isinstance(value, bool):
        return "yes" if value else "no"
    return ", ".join(value) if isinstance(value, tuple) else value


def entering(project: Project, **values: Any) -> Change:
    labels = {field.name: field.label for field in SETTING_FIELDS}
    shown = {labels[name]: _as_typed(value) for name, value in values.items()}
    settings = replace(project.settings, **values, stated=project.settings.stated | set(values))
    return shown, replace(project, settings=settings)


def low_ductility(problem: DesignProblem) -> Change:
    """DCL, with its recommended behaviour factor if one was entered."""
    project = entering(problem.project, ductility_class="DCL")[1]
    factor = {"behaviour_factor": round(min(highest_behaviour_factor(Layout.of(project)), LOW_DUCTILITY_Q), 2)}
    return entering(project, ductility_class="DCL", **factor if project.settings.behaviour_factor else {})


def emptying(problem: DesignProblem, kinds: Collection[Kind]) -> Change:
    members = {member for member in problem.kept if member.kind in kinds}
    return {SHEETS[kind]: EMPTY_THE_CELLS for kind in kinds}, problem.project.designing(members)


def full_strength_joints(problem: DesignProblem) -> Change | None:
    """Without the resistances and rotation capacities of the Joints sheet, if it has any."""
    rows = problem.project.joint_rows
    if not any(row.moment or row.rotation_capacity for row in rows):
        return None
    emptied = (replace(row, moment=None, rotation_capacity=None) for row in rows)
    kept = (row for row in emptied if row.type or row.stiffness or row.kind == "brace")
    project = replace(problem.project, joint_rows=tuple(kept))
    return {_JOINTS: msg("empty each Moment and Rotation capacity, for joints of full strength")}, project


def _changing_joints(problem: DesignProblem) -> Iterator[Change]:
    """A joint that yields in a dissipative frame must be able to turn. Else it must be stronger than its member."""
    rows, needed = problem.project.joint_rows, en1998_1.JOINT_ROTATION.get(ductility_class(problem.layout), 0.0)
    ductile = tuple(
        replace(row, rotation_capacity=max(row.rotation_capacity or 0.0, needed))
        if needed and (row.moment or row.rotation_capacity)
        else row
        for row in rows
    )
    if ductile != rows:
        mend = msg("joints that can turn, with a Rotation capacity of {needed:g} rad", needed=needed)
        yield {_JOINTS: mend}, replace(problem.project, joint_rows=ductile)
    yield from filter(None, [full_strength_joints(problem)])
    if any(row.force for row in rows):
        emptied = tuple(replace(row, force=None) for row in rows)
        mend = msg("empty each Force, for brace connections that are stronger than their braces")
        yield {_JOINTS: mend}, replace(problem.project, joint_rows=emptied)


def _freeing_kept(problem: DesignProblem) -> Iterator[Change]:
    kept = [kind for kind in KINDS[1:] + KINDS[:1] if any(member.kind == kind for member in problem.kept)]
    yield from (emptying(problem, [kind]) for kind in kept)
    if len(kept) > 1:
        yield emptying(problem, kept)


def _renewing_braced_bays(problem: DesignProblem) -> Iterator[Change]:
    """New braces often overload the members around them: first the columns on either side, then the beams too."""
    project, bays = problem.project, sorted({brace.place for brace in problem.free("brace")})
    shown: dict[str, str | float] = {}
    lines = sorted({*bays, *(bay + 1 for bay in bays)})
    for kind, places, named in (("column", lines, numbered("line", lines)), ("beam", bays, numbered("bay", bays))):
        if members := {member for member in problem.kept if member.kind == kind and member.place in places}:
            shown = shown | {SHEETS[kind]: msg("empty the cells of {places}", places=named)}
            yield shown, (project := project.designing(members))


def _lifting_limits(problem: DesignProblem) -> Iterator[Change]:
    """Of the limits that the engineer set on depths and families: each alone, and then all together."""
    project = problem.project
    depths = {f"deepest_{kind}": deepest for kind in KINDS if problem.free(kind) and (deepest := problem.deepest(kind))}
    for factor in (1.25, 2.0):
        deeper = {name: float(50 * math.ceil(factor * depth / 50)) for name, depth in depths.items()}
        yield from (entering(project, **{name: depth}) for name, depth in deeper.items())
    wider = {
        f"{kind}_family": (*problem.family_names(kind), *more)
        for kind in KINDS
        if problem.free(kind) and kind not in problem.default_kinds
        if (more := [f for f in WIDER_FAMILIES[kind] if f not in problem.family_names(kind)])
    }
    yield from (entering(project, **{name: families}) for name, families in wider.items())
    yield entering(project, **dict.fromkeys(depths, _ANY_DEPTH))
    if len(wider) + bool(depths) > 1:
        yield entering(project, **wider, **dict.fromkeys(depths, _ANY_DEPTH))


def _other_structures(problem: DesignProblem) -> Iterator[Change]:
    project, layout, settings = problem.project, problem.layout, problem.layout.settings
    yield from (entering(project, **values) for values in project.simpler_joints)
    designs_braces = bool(problem.free("brace")) and layout.purpose != "existing"
    if designs_braces and (layout.graph.moment_beams & layout.graph.braced_beams).any() and not project.joint_rows:
        yield _pinning_the_braced_bays(problem)
    if designs_braces and is_dissipative(layout):
        yield low_ductility(problem)
    if designs_braces and problem.demands_global_mechanism and settings.plastic_rotation > BRACED_ROTATION:
        yield entering(project, plastic_rotation=BRACED_ROTATION)
    if (
        problem.free("brace")
        and settings.brace_buckling_factor != 0.5
        and all(p.name == "X" for p in layout.graph.patterns)
    ):
        yield entering(project, brace_buckling_factor=0.5)
    if problem.free("brace") and settings.brace_buckling_factor < 1:
        yield entering(project, brace_buckling_factor=1.0)
    if problem.free("brace") and _bays_to_brace(problem):
        yield _bracing_another_bay(problem)
    if problem.free("column"):
        stronger = [g for g in _GRADES if float(g[1:]) * 1e3 > 1.05 * layout.steels["column"].yield_strength(0.0)]
        yield from (entering(project, column_steel=grade) for grade in stronger)
    if layout.purpose == "existing":
        switches = ("doubler_plates", "column_restraints")
        yield entering(project, **{name: True for name in switches if not project.setting(name)})
        return
    lower = [q for q in LOWER_FACTORS if q < layout.behaviour_factor]
    yield from (entering(project, behaviour_factor=q) for q in lower[:1])
    if "rigid" in project.bay_joints and problem.free("beam") and not project.joint_rows:
        joints = tuple("RBS" if joint == "rigid" else joint for joint in project.bay_joints)
        yield {_JOINTS: msg("RBS in every rigid bay")}, replace(project, joints=joints)
    if settings.design_rule == "code":
        yield entering(project, design_rule=WITHOUT_TPMC)
    yield from (entering(project, behaviour_factor=q) for q in lower[1:][-1:])
    if problem.free("beam") and "beam" in problem.default_kinds:
        yield entering(project, beam_family=("IPE", "HEA", "HEB", "HEM"))


def _pinning_the_braced_bays(problem: DesignProblem) -> Change:
    """A beam that both hinges and acts as a strut is heavy, and so are the columns that must outlast it."""
    project, bays = problem.project, {brace.place for brace in problem.layout.members("brace")}
    joints = tuple("pinned" if bay in bays else joint for bay, joint in enumerate(project.bay_joints))
    return {_JOINTS: msg("pinned in {bays}", bays=numbered("bay", bays))}, replace(project, joints=joints)


def _bays_to_brace(problem: DesignProblem) -> list[int]:
    """Those with no brace, and with a beam at every floor."""
    braced, beams = {brace.place for brace in problem.layout.members("brace")}, problem.project.present("beams")
    return [bay for bay, floors in enumerate(zip(*beams, strict=True)) if all(floors) and bay not in braced]


def _bracing_another_bay(problem: DesignProblem) -> Change:
    """The bay that mirrors a braced one, or else the longest, takes the patterns of the first braced bay."""
    project, layout = problem.project, problem.layout
    has = np.asarray(layout.braced_bays.any(axis=0))
    bay = max(_bays_to_brace(problem), key=lambda b: (has[-1 - b], layout.spans[b]))
    patterns = [row[int(has.argmax())] for row in layout.patterns]
    cells = tuple(
        (*row[:bay], pattern.mirrored().name if pattern else None, *row[bay + 1 :])
        for row, pattern in zip(project.grid("braces"), patterns, strict=True)
    )
    mend = msg("brace bay {bay} as bay {like} is braced", bay=bay + 1, like=has.argmax() + 1)
    return {SHEETS["brace"]: mend}, replace(project, braces=cells)


def _within_the_code(problem: DesignProblem, nearest: Frame | None) -> Iterator[Change]:
    """A behaviour factor or a drift limit that was entered beyond what the code allows."""
    settings, lowered = problem.layout.settings, {}
    if settings.drift_limit > en1998_1.HIGHEST_DRIFT_LIMIT:
        lowered["drift_limit"] = en1998_1.HIGHEST_DRIFT_LIMIT
    if nearest and settings.behaviour_factor:
        highest = Evaluation(nearest, problem.action).earthquake.highest_behaviour_factor
        lowered |= {"behaviour_factor": round(float(highest), 4)} if highest < settings.behaviour_factor else {}
    yield entering(problem.project, **lowered)


def changes(problem: DesignProblem, nearest: Frame | None) -> Iterator[Change]:
    """The smallest changes come first."""
    kept, limits, others = _freeing_kept(problem), _lifting_limits(problem), _other_structures(problem)
    if problem.by_closed_form:
        for shown, project in chain([({}, problem.project)], kept, limits, others):
            rule, project = entering(project, design_rule="code")
            yield rule | shown, project
    elif problem.layout.purpose == "existing":
        yield from chain(limits, _renewing_braced_bays(problem), others, kept)
    else:
        yield from chain(_within_the_code(problem, nearest), _changing_joints(problem), kept, limits, others)


def remedies(problem: DesignProblem, nearest: Frame | None, designs: Designs, progress: Progress) -> tuple[Remedy, ...]:
    """Of two values of one setting, the first counts."""
    tried = islice((change for change in changes(problem, nearest) if change[0]), _MOST_RUN)
    waiting, found = [change for change in tried if not find_problems(change[1])], list[Remedy]()
    while waiting and len(found) < MOST_OFFERED:
        (shown, project), *waiting = waiting
        designs.expect(other for _, other in waiting)
        if frame := designs.frame(project, msg("Trying a remedy ({why})", why=", ".join(shown)), progress):
            found.append(Remedy(shown, round(frame.steel_mass)))
            waiting = [change for change in waiting if not shown.keys() <= change[0].keys()]
    return tuple(found)


def offered(found: tuple[Remedy, ...]) -> str:
    if not found:
        return msg(
            "No remedy was found: none of the changes that were tried passes. Try shorter spans, less load or mass "
            "on this frame, or more braced bays."
        )
    return "\n".join([msg("Each of these changes was run, and passes:"), *(f"- {remedy}" for remedy in found)])
