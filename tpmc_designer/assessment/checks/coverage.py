"""What is checked: every part of the frame in every state, for each purpose and ductility class.

A cell names the checks that decide there, or the rule that exempts it. `tests/verdicts/test_coverage.py` holds that no
cell is empty, and that a run makes every check that its cells name.
"""

from __future__ import annotations

from collections.abc import Iterator
from itertools import product
from typing import NamedTuple, assert_never

from ...model.check_ids import Case, CheckId, Rule
from ...model.frame import Layout
from ...text import Term, msg
from ..actions.behaviour import code_of, is_dissipative


class Part(Term):
    MOMENT_BEAM = msg("beam with moment joints")
    PINNED_BEAM = msg("pinned beam")
    APEX_BEAM = msg("beam that V braces meet")
    COLUMN = msg("column")
    X_BRACE = msg("X brace or single diagonal")
    V_BRACE = msg("V brace")
    RESTRAINED_BRACE = msg("buckling-restrained brace")
    LINK = msg("link")
    PANEL = msg("web panel")
    CONNECTION = msg("connection, base or foundation")


STATES = (Case.GRAVITY, Case.WIND, Case.UNPROPPED, Case.SEISMIC, Case.PUSHOVER)


class Exemption(NamedTuple):
    text: str
    clause: str


class Cell(NamedTuple):
    checks: tuple[CheckId, ...] = ()
    exemptions: tuple[Exemption, ...] = ()


NOT_DESIGNED = Exemption(
    msg("Connections, bases and foundations are not checked. Their design actions are given for every state."),
    "EN 1993-1-8",
)
ONLY_AS_ENTERED = NOT_DESIGNED._replace(
    text=msg(
        "A joint or base with an entered Moment is checked in bending and rotation. In all else, connections, bases "
        "and foundations are not checked. Their design actions are given for every state."
    )
)
BY_PUSHOVER = Exemption(
    msg("An existing structure is judged in the earthquake by its pushover. Linear seismic checks are only reported."),
    "EN 1998-3 4.4.4",
)
AS_IT_STANDS = Exemption(
    msg("Beams and columns need carry gravity without the V braces only in a new dissipative frame."), "EN 1998-1 6.7.2"
)
TENSION_ONLY = Exemption(
    msg("In the linear checks a compressed diagonal may buckle where a stretched one takes the storey's shear."),
    "EN 1998-1 6.7.2",
)
SMALL_THRUST = Exemption(
    msg("In the pushover, an axial force below 5% of the squash load does not lower a moment frame's beam resistance."),
    "EN 1993-1-1 6.2.9.1",
)
MAY_BUCKLE = Exemption(
    msg("In a new structure's pushover a diagonal may buckle: the behaviour factor counts on it."), "EN 1998-1 6.7.1"
)
GOES_SLACK = Exemption(
    msg("A tension-only diagonal takes no compression. It may buckle in any state, and that ends nothing."),
    "EN 1998-1 6.7.2",
)
ENDS_AS_ENTERED = NOT_DESIGNED._replace(
    text=msg(
        "A connection with an entered Moment or Force is checked for it. In all else, connections, bases and "
        "foundations are not checked. Their design actions are given for every state."
    )
)
BY_TEST = Exemption(
    msg("The casing and the ends of a buckling-restrained brace are not checked. Tests must qualify them."), "EN 15129"
)
BUT_THE_LISTED = NOT_DESIGNED._replace(
    text=msg(
        "Foundations, the anchors' hold in them, and any joint that is listed as not designed are not checked. Their "
        "design actions are given."
    )
)
LEFT_OUT = Exemption(msg("The sizing rule for gravity without braces leaves the braces out."), "EN 1998-1 6.7.2")

_OF_LINKS = Rule.LINK_CLASS.id, Rule.LINK_ROTATION.id, Rule.LINK_OVERSTRENGTH_UNIFORMITY.id
_BEAMS = (Part.MOMENT_BEAM, Part.PINNED_BEAM, Part.APEX_BEAM)
_BRACES = (Part.X_BRACE, Part.V_BRACE, Part.RESTRAINED_BRACE)


def _named(state: Case, *rules: Rule) -> tuple[CheckId, ...]:
    return tuple(rule.under(state) for rule in rules)


def _linear(part: Part, state: Case) -> Cell:
    """By EN 1993-1-1 alone."""
    if part in _BEAMS:
        return Cell(_named(state, Rule.BEAM_BENDING, Rule.BEAM_SHEAR, Rule.BEAM_SECTION, Rule.BEAM_BUCKLING))
    if part in _BRACES:
        strength = (Rule.BRACE_STRENGTH.id,) if state is Case.SEISMIC else _named(state, Rule.BRACE_STRENGTH)
        if part is Part.V_BRACE:
            return Cell((*strength, *_named(state, Rule.BRACE_BUCKLING)))
        return Cell(strength, (BY_TEST if part is Part.RESTRAINED_BRACE else TENSION_ONLY,))
    if part is Part.LINK:
        return Cell(_named(state, Rule.LINK_SHEAR, Rule.LINK_BENDING))
    if part is Part.PANEL:
        return Cell(_named(state, Rule.WEB_PANEL_SHEAR))
    return Cell(_named(state, Rule.COLUMN_SECTION, Rule.COLUMN_SHEAR, Rule.COLUMN_BUCKLING_IN_PLANE))


def _dissipative(part: Part) -> Cell:
    """The seismic situation, with capacity design."""
    as_strut = _named(Case.SEISMIC, Rule.BEAM_SECTION, Rule.BEAM_BUCKLING)
    if part is Part.MOMENT_BEAM:
        return Cell((Rule.BEAM_BENDING.under(Case.SEISMIC), Rule.BEAM_SHEAR_AT_HINGES.id, Rule.BEAM_CLASS.id))
    if part is Part.PINNED_BEAM:
        return Cell(as_strut)
    if part is Part.APEX_BEAM:
        return Cell(
            (*as_strut, Rule.BEAM_SECTION.under(Case.BUCKLED_DIAGONAL), Rule.BEAM_SHEAR.under(Case.BUCKLED_DIAGONAL))
        )
    cell = _linear(part, Case.SEISMIC)
    more = {Part.COLUMN: (Rule.COLUMN_CLASS.id,), Part.PANEL: (), Part.RESTRAINED_BRACE: (), Part.LINK: _OF_LINKS}.get(
        part, (Rule.BRACE_CLASS.id,)
    )
    return cell._replace(checks=(*cell.checks, *more))


def _pushed(part: Part, purpose: str) -> Cell:
    """The verdict holds every hinge and diagonal to its deformation capacity."""
    if part is Part.MOMENT_BEAM:
        return Cell((Rule.LIMIT_STATES.id, Rule.BEAM_SHEAR.under(Case.PUSHOVER)), (SMALL_THRUST,))
    if part in _BEAMS:
        return Cell(
            (Rule.LIMIT_STATES.id, Rule.BEAM_SHEAR.under(Case.PUSHOVER), Rule.BEAM_AS_STRUT.under(Case.PUSHOVER))
        )
    if part is Part.LINK:
        return Cell((Rule.LIMIT_STATES.id,))
    if part in _BRACES:
        return Cell(
            (Rule.LIMIT_STATES.id,), (MAY_BUCKLE,) if purpose == "new" and part is not Part.RESTRAINED_BRACE else ()
        )
    if part is Part.PANEL:
        return Cell((Rule.LIMIT_STATES.id, Rule.WEB_PANEL_SHEAR.under(Case.PUSHOVER)))
    return Cell(
        (Rule.LIMIT_STATES.id, Rule.COLUMN_SHEAR.under(Case.PUSHOVER), Rule.COLUMN_STABILITY.under(Case.PUSHOVER))
    )


def cell(part: Part, state: Case, purpose: str, dissipative: bool) -> Cell:
    if part is Part.CONNECTION:
        return Cell(exemptions=(NOT_DESIGNED,))
    match state:
        case Case.GRAVITY | Case.WIND:
            return _linear(part, state)
        case Case.UNPROPPED:
            if purpose == "existing" or not dissipative:
                return Cell(exemptions=(AS_IT_STANDS,))
            return Cell(exemptions=(LEFT_OUT,)) if part in (*_BRACES, Part.LINK) else _linear(part, state)
        case Case.SEISMIC:
            if purpose == "existing":
                return Cell(exemptions=(BY_PUSHOVER,))
            return _dissipative(part) if dissipative else _linear(part, state)
        case Case.PUSHOVER:
            return _pushed(part, purpose)
        case Case.DAMAGE | Case.BUCKLED_DIAGONAL | Case.MECHANISM:
            raise ValueError(f"{state} adds checks to the seismic situation, and has no cells of its own")
        case _:
            assert_never(state)


def cells(layout: Layout) -> Iterator[tuple[Part, Case, Cell]]:
    """Of the parts and states that this frame has."""
    meets_beam = {pattern.meets_beam for pattern in layout.graph.patterns if not (pattern.restrained or pattern.link)}
    absent: dict[Part | Case, object] = {
        Part.MOMENT_BEAM: not layout.graph.has_moment_joints,
        Part.PINNED_BEAM: layout.graph.ends["beam"].fixed.all(),
        Part.APEX_BEAM: not layout.graph.v_beams.any(),
        Part.X_BRACE: False not in meets_beam,
        Part.V_BRACE: True not in meets_beam,
        Part.RESTRAINED_BRACE: not layout.graph.restrained.any(),
        Part.LINK: not layout.graph.links,
        Part.PANEL: not layout.graph.has_moment_joints,
        Case.WIND: not layout.wind.any(),
        Case.UNPROPPED: not layout.graph.v_beams.any(),
    }
    for part, state in product(Part, STATES):
        if not (absent.get(part) or absent.get(state)):
            yield part, state, cell(part, state, layout.purpose, is_dissipative(layout))


def exemptions(layout: Layout) -> tuple[Exemption, ...]:
    found = dict.fromkeys(rule for _, _, each in cells(layout) for rule in each.exemptions if rule is not LEFT_OUT)
    own_clause = BY_PUSHOVER._replace(clause=code_of(layout).existing_analysis_clause)
    reworded = {BY_PUSHOVER: own_clause} | ({NOT_DESIGNED: ONLY_AS_ENTERED} if layout.graph.has_own_resistances else {})
    if any(brace.ends.force for brace in layout.graph.braces):
        reworded[NOT_DESIGNED] = ENDS_AS_ENTERED
    if layout.designs_connections:
        reworded[NOT_DESIGNED] = BUT_THE_LISTED
    if layout.graph.tension_only.any():
        found[GOES_SLACK] = None
    return tuple(reworded.get(rule, rule) for rule in found)
