"""Gives a drawn frame sections that pass, far sooner than the product's search would.

A DCH frame starts from the closed form, and any other starts light. The members that the product's failed checks
point to are then enlarged. Where only the pushover's limit states fail, the earthquake is lowered instead.
"""

from dataclasses import replace
from math import hypot

from tpmc_designer import DesignError, GravityError, run
from tpmc_designer.design.closed_form import closed_form
from tpmc_designer.design.problem import DesignProblem
from tpmc_designer.model.bracing import BraceCell
from tpmc_designer.model.checks import MECHANISM, PUSHOVER, Joint, StoreyPlace
from tpmc_designer.model.frame import Member

from . import loads

ROUNDS = 10
HEAVIER_FAMILIES = {"beam": ("HEB",), "column": ("HEM",), "brace": ()}
DEEPEST_COLUMN = 0.7  # m: a frame that needs more is not an ordinary one
LEAST_AG = 0.005  # g
MOST_GROWTH = 1.5  # of a member's area, in one round
STOCKY_WALL = 33  # the greatest width of a hollow shape, in walls: class 1 in S355
START_SLENDERNESS = 170  # of a diagonal: its length over its radius of gyration


def sized(project, complete=lambda project: project):
    """The passing results of the project with every section filled in, or None if no such sections were found.

    `complete` adds to each trial project what depends on its sections.
    """
    try:
        sections = _closed_form(project) if project.settings.ductility_class == "DCH" else _light(project)
    except (DesignError, GravityError):
        return None
    for _ in range(ROUNDS):
        if any(member.kind == "column" and section.h > DEEPEST_COLUMN for member, section in sections.items()):
            return None
        try:
            results = run(complete(_filled(project, sections)))
        except GravityError:
            wanted = dict.fromkeys(sections, MOST_GROWTH)
        else:
            if results.passed:
                return results
            wanted = _overloaded(results, sections)
            if not wanted:
                project = project.with_setting("ag", max(project.settings.ag / 2, LEAST_AG))
        sections |= {member: _larger(project, member.kind, sections[member], used) for member, used in wanted.items()}
    return None


def _closed_form(project):
    return dict(closed_form(DesignProblem.of(project)).frame.items())


def _light(project):
    """Beams for their gravity moment, columns for their gravity force, and diagonals for their slenderness."""
    gravity, sections = loads.combinations(project.with_setting("self_weight", False))[0].loads, {}
    strength = project.steel("beam").yield_strength(0.0) / project.settings.confidence_factor
    halves = [span / 2 for span in (0.0, *project.spans, 0.0)]
    for level, storey in enumerate(project.storeys):
        for bay, (span, cell) in enumerate(zip(project.spans, project.brace_cells[level], strict=True)):
            moment = gravity.beams[level, bay] * span**2 / (8 if project.bay_joints[bay] == "pinned" else 12)
            if cell and cell.pattern.meets_beam:
                moment /= 3
            sections[Member("beam", level, bay)] = _lightest(project, "beam", wpl_y=moment / strength)
            if cell:
                radius = hypot(storey.height, cell.pattern.reach * span) / START_SLENDERNESS
                sections[Member("brace", level, bay)] = _lightest(project, "brace", h=3 * radius)
        for line in range(len(project.spans) + 1):
            carried = gravity.beams[level:].max(axis=1).sum() * (halves[line] + halves[line + 1])
            force = carried + gravity.heads[level:, line].sum()
            sections[Member("column", level, line)] = _lightest(project, "column", area=2 * force / strength, h=0.14)
    return {member: section for member, section in sections.items() if member in project.schedule}


def _lightest(project, kind, **least):
    """The first shape with at least these properties, or else the last."""
    families = *project.setting(f"{kind}_family"), *HEAVIER_FAMILIES[kind]
    shapes = [shape for family in families for shape in project.catalogue.family(family)]
    shapes = [shape for shape in shapes if shape.shape == "I" or shape.h <= STOCKY_WALL * shape.tw]
    enough = (shape for shape in shapes if all(getattr(shape, name) >= value for name, value in least.items()))
    return next(enough, shapes[-1])


def _larger(project, kind, section, utilisation):
    growth = min(max(utilisation**0.5, 1.01), MOST_GROWTH)
    return _lightest(project, kind, area=growth * section.area, iz=growth * section.iz, iy=section.iy)


def _overloaded(results, members):
    """Each member that a failed check points to, with the worst utilisation among those checks."""
    wanted = {}
    for check in results.checks:
        if check.decides and not check.passed:
            for member in _blamed(check, members, results.project.braced):
                wanted[member] = max(wanted.get(member, 1.0), check.utilisation if check.graded else 1.2)
    return wanted


def _blamed(check, members, braced):
    subject = check.subject
    if isinstance(subject, Member):
        return [subject]
    if isinstance(subject, Joint):
        return [Member("column", subject.storey, subject.line)]
    if check.group == PUSHOVER:
        return []
    kinds = ("column", "brace") if braced else ("column", "beam")
    if check.group == MECHANISM:
        kinds = ("column",)
    elif braced and isinstance(subject, StoreyPlace):
        kinds = ("brace",)
    everywhere = not isinstance(subject, StoreyPlace)
    return [member for member in members if member.kind in kinds and (everywhere or member.storey == subject.storey)]


def _filled(project, sections):
    def grid(kind, width):
        return [[names.get((kind, level, place), "none") for place in range(width)] for level in levels]

    names = {member: section.name for member, section in sections.items()}
    levels, bays = range(len(project.storeys)), len(project.spans)
    braces = [
        [
            str(BraceCell(cell.pattern, sections[Member("brace", level, bay)].name)) if cell else None
            for bay, cell in enumerate(project.brace_cells[level])
        ]
        for level in levels
    ]
    return replace(project, beams=grid("beam", bays), columns=grid("column", bays + 1), braces=braces)
