"""What must not matter: analysing a frame within its building, turning the plan, and using its symmetry."""

from dataclasses import replace
from functools import cache

import numpy as np
import pytest

from tests.buildings import evaluation_of, grid, moved, seeded_building
from tpmc_designer import JointRow, MemberRow, Project, Settings, Storey, run
from tpmc_designer.building.analysis.pushover import Case
from tpmc_designer.elements.topology import topology_of
from tpmc_designer.model.building import Building, FrameRow

SPANS, WIDTH, HEIGHTS = (6.0, 5.0, 6.0), 8.0, (4.0, 3.5, 3.5)
SECTIONS = MemberRow("beam", section="IPE 400"), MemberRow("column", section="HEB 300")


@cache
def twins(system, purpose):
    """The results of a building with two like frames along x, and of one of those frames."""
    settings = Settings(purpose=purpose, ag=0.2, behaviour_factor=4)
    bases = (JointRow("base", type="rigid" if system == "moment" else "pinned"),)
    along_x = FrameRow("A, B", joints="rigid") if system == "moment" else FrameRow("A2-A3, B2-B3", braces="CHS 114.3x5")
    building = Building(
        grid(SPANS, [WIDTH]),
        tuple(Storey(height, gk_area=5.0, qk_area=2.0) for height in HEIGHTS),
        (along_x, FrameRow("1, 2, 3, 4", joints="rigid")),
        replace(settings, floor_span="y", accidental_eccentricity=0.0),
        (*SECTIONS, MemberRow("column", web_along="x")),
        bases,
    )
    frame = Project(
        tuple(Storey(height, 5.0 * WIDTH / 2, 2.0 * WIDTH / 2) for height in HEIGHTS),
        SPANS,
        settings,
        braces=() if system == "moment" else ((None, "CHS 114.3x5", None),) * 3,
        member_rows=SECTIONS,
        joint_rows=bases,
    )
    return run(building), run(frame)


def on_line_a(building, stresses):
    """From the stresses of the view along x: those of its first frame, in that frame's order."""
    t, line = building.earthquake.structure.topology.views[0], building.layout.framing.views[0].line
    kinds = {"beam": (t.beam_left, t.beam_right), "column": (t.column_foot, t.column_head, t.axial)}
    kinds["brace"] = t.rising, t.falling
    return np.hstack([stresses[..., rows[line[kind] == 0]] for kind, each in kinds.items() for rows in each])


def of_frame(frame, stresses):
    t = topology_of(frame.frame.layout)
    rows = t.beam_left, t.beam_right, t.column_foot, t.column_head, t.axial, t.rising, t.falling
    return stresses[..., np.concatenate(rows)]


@pytest.mark.parametrize("purpose", ["new", "existing"])
@pytest.mark.parametrize("system", ["moment", "braced"])
def test_a_symmetric_building_gives_what_its_frame_gives_alone(system, purpose):
    building, frame = twins(system, purpose)
    along_x = building.modes.mass_shares[0] > 1e-9
    assert building.modes.periods[along_x] == pytest.approx(frame.elastic.modes.periods)
    collapse = frame.limit[1].alpha0 * frame.action.forces.sum()
    assert building.limit[Case(0, 1)].base_shear == pytest.approx(2 * collapse, rel=3e-4)
    assert building.limit[Case(0, 1)].is_global == frame.limit[1].is_global
    for case in (case for case in building.pushovers if case.whole.axis == 0):
        key = case.whole.pattern, case.whole.direction
        (alone,) = (each for each in frame.verdict.cases if (each.whole.pattern, each.whole.direction) == key)
        sways = np.linspace(0, min(case.whole.displacement[-1], alone.whole.displacement[-1]), 20)
        ours, theirs = (np.interp(sways, c.whole.displacement, c.whole.base_shear) for c in (case, alone))
        assert ours == pytest.approx(2 * theirs, rel=1e-4)
        for state in ("O", "LS", "NC"):
            assert case.check(state).ratio == pytest.approx(alone.check(state).ratio, rel=1e-3)
        at_target = of_frame(frame, alone.whole.path.at(alone.target))
        assert on_line_a(building, case.whole.path.at(case.target)) == pytest.approx(at_target, abs=0.05)
    for case in ("G", "Q"):
        ours = [(each.vertical, each.along_x) for each in building.reactions.cases[case] if each.support.y == 0]
        assert np.array(ours) == pytest.approx(
            np.array([(r.vertical, r.horizontal) for r in frame.reactions.cases[case]])
        )


def utilisations(trial):
    """Each check's, in order of size."""
    found = {}
    for table in trial.every_table():
        found.setdefault(table.id, []).extend(table.utilisation)
    return {check: np.sort(values) for check, values in found.items()}


def differing(one, other, tolerance):
    assert set(one) == set(other)
    alike = {check: one[check].shape == other[check].shape for check in one}
    return [
        str(check.title)
        for check in one
        if not (alike[check] and np.allclose(one[check], other[check], rtol=tolerance, atol=tolerance))
    ]


@cache
def as_given(seed):
    return utilisations(evaluation_of(seeded_building(seed, most_storeys=3)))


@pytest.mark.parametrize(
    ("seed", "move"), [(2, (True, True, False)), (11, (False, True, False)), (23, (True, False, False))]
)
def test_turning_or_mirroring_a_plan_changes_no_utilisation(seed, move):
    turned = evaluation_of(moved(seeded_building(seed, most_storeys=3), *move))
    assert differing(as_given(seed), utilisations(turned), 1e-4) == []


def symmetric_building(purpose, frames):
    return Building(
        grid([6, 5, 6], [6, 6]),
        (Storey(3.5, gk_area=4.5, qk_area=2.0, facade=3.0),) * 2,
        frames,
        Settings(purpose=purpose, self_weight=True),
        (*SECTIONS, MemberRow("brace", section="CHS 114.3x5")),
    )


SYMMETRIC = {
    "both ways": (3, (FrameRow("A, C", joints="RBS"), FrameRow("1, 4", braces="inverted V"))),
    "one way": (1, (FrameRow("A, B", joints="rigid"), FrameRow("A1-B1, A4-B4", braces="X"))),
    "half a turn": (
        1,
        (FrameRow("A1-A2", braces="/"), FrameRow("C3-C4", braces="\\"), FrameRow("1, 4", joints="rigid")),
    ),
}


@pytest.mark.parametrize(
    ("name", "purpose"), [("both ways", "existing"), ("one way", "new"), ("half a turn", "existing")]
)
def test_using_symmetry_gives_what_every_pushover_gives(name, purpose):
    count, frames = SYMMETRIC[name]
    quick, full = (evaluation_of(symmetric_building(purpose, frames)) for _ in range(2))
    vars(full)["symmetries"] = ()
    assert len(quick.symmetries) == count and len(quick.verdict.cases) < len(full.verdict.cases) == 16
    for one, other in zip(quick.every_table(), full.every_table(), strict=True):
        assert one.id == other.id
        used = one.utilisation, other.utilisation
        if len(used[0]) < len(used[1]) == 16:  # a row for each pushover that was analysed
            used = [[values.min(), values.max()] for values in used]
        assert used[0] == pytest.approx(used[1], rel=1e-4, abs=1e-4), one.name
    for one, other in zip(quick.cases, full.cases, strict=True):
        assert one.whole.case == other.whole.case and one.target == pytest.approx(other.target, rel=1e-5)
        assert one.check("NC").ratio == pytest.approx(other.check("NC").ratio, rel=1e-4)
        twists = [case.whole.until(case.target).twists[-1] for case in (one, other)]
        assert twists[0] == pytest.approx(twists[1], abs=1e-6)
