"""The `code` rules: passing, proved global, buildable, and as light as any frame that is."""

from dataclasses import replace
from functools import cache
from itertools import groupby, pairwise

import pytest

from tests.design.buildings import OFFICES, building, office, ordinary, small
from tests.design.judges import excess, passing_frames
from tests.frames import case_a, mirrored, rows, with_settings
from tpmc_designer import Cancelled, InputError, Line, run
from tpmc_designer.design.code_rule import best_outcome
from tpmc_designer.design.history import WITHIN
from tpmc_designer.design.problem import DesignProblem
from tpmc_designer.design.record import FEWER_SHAPES
from tpmc_designer.design.rules import design
from tpmc_designer.model.progress import silent

SMALL = building([3.5] * 3, (7, 4.5, 7), 22, 10, ag=0.3)
PORTAL = building([4.0, 3.5], (6, 6), 20, 9, leaning=300, column_family=("HEB",))


@cache
def designed(project):
    return design(DesignProblem.of(project), costs=bool(project.beams))


def assert_buildable(frame, splice_every=2):
    """The rules of a moment frame under even loads, written out apart from the program's own list."""
    for line in zip(*frame.columns, strict=True):
        assert all(
            a.h >= b.h and round(a.h / b.h, 9) <= 1.4 and a.area >= b.area and a.wpl_y >= b.wpl_y
            for a, b in pairwise(line)
        )
        assert all(len(list(piece)) >= splice_every for piece in [list(run_) for _, run_ in groupby(line)][:-1])
    for bay in zip(*frame.beams, strict=True):
        assert all(a.area >= b.area and b.h >= a.h / 1.4 for a, b in pairwise(bay))
    for beams, columns in zip(frame.beams, frame.columns, strict=True):
        assert all(max(s.h for s in row) <= 1.5 * min(s.h for s in row) + 1e-9 for row in (beams, columns))
        assert all(
            a[1] <= b[1] for a, b in pairwise(sorted(zip(frame.layout.spans, (s.h for s in beams), strict=True)))
        )
        assert all(c.h <= 2 * max(s.h for s in beams[max(k - 1, 0) : k + 1]) for k, c in enumerate(columns))


def test_it_repairs_the_papers_roof_columns_and_keeps_the_closed_form_for_the_report():
    results = run(case_a(design_rule="code"))
    assert results.passed
    assert results.is_global
    assert results.frame.symmetric
    assert_buildable(results.frame)
    assert results.frame.columns[-1][3].wpl_y >= 2 * results.frame.beams[-1][3].wpl_y
    assert results.design.closed_form_mass == pytest.approx(23_746, abs=1)
    assert results.design.passes
    assert any("at least 2 storeys" in rule for rule in results.design.rules)


@pytest.mark.parametrize("number", [4, 5, 16])
def test_an_office_is_no_heavier_than_annealing_made_it(number):
    chosen, problem = designed(office(number)), DesignProblem.of(office(number))
    assert chosen.frame.steel_mass <= WITHIN * OFFICES[number - 1]["annealed_kg"]
    assert not excess(problem, dict(chosen.frame.items()))
    assert not (chosen.widened or chosen.relaxed)


def test_of_all_frames_within_one_percent_of_the_lightest_it_has_the_fewest_shapes():
    project = building([4.0], (6, 6), 20, 9, leaning=300, column_family=("HEB",))
    frame = designed(project).frame
    count, passing = passing_frames(DesignProblem.of(project), WITHIN * frame.steel_mass, 1000)
    near = [shapes for mass, shapes in passing if mass <= WITHIN * passing[0][0]]
    assert count > 20
    assert frame.steel_mass <= WITHIN * passing[0][0]
    assert len({shape for _, shape in frame.items()}) == min(near)


@pytest.mark.parametrize(("seed", "lightest"), [(17, 2438), (41, 4682)])
def test_it_trades_one_floors_beams_for_anothers(seed, lightest):
    """The lightest masses come from trying every frame."""
    best = best_outcome(DesignProblem.of(small(seed)), silent).search.history.best
    assert best.frame.steel_mass == pytest.approx(lightest, abs=0.5)


def test_round_and_square_braces_are_not_mixed_for_a_small_saving():
    problem = DesignProblem.of(ordinary(16))
    frame = best_outcome(problem, silent).trial.frame
    assert len({shape.family for shape in frame.sections("brace")}) == 1
    assert not excess(problem, dict(frame.items()))


def test_the_frame_that_got_the_largest_columns_under_the_smallest_beams_is_regular():
    frame = designed(building([3.5] * 5, [6] * 5, 14.4, 6, 972, steel_grade="S355", ground_type="C")).frame
    assert_buildable(frame)
    assert max(shape.h for shape in frame.sections("column")) <= 0.5
    assert frame.steel_mass < 1.01 * 25_600


def test_the_tall_office_that_was_refused_is_designed_in_its_own_family():
    chosen = designed(office(2))
    assert_buildable(chosen.frame)
    assert chosen.frame.steel_mass <= OFFICES[1]["annealed_kg"]
    assert not chosen.widened


def test_the_tall_braced_office_is_designed_with_no_rule_relaxed():
    chosen = designed(office(12))
    assert not excess(DesignProblem.of(office(12)), dict(chosen.frame.items()))
    assert not chosen.relaxed


def test_what_is_said_to_set_a_size_fails_one_size_down():
    problem, chosen = DesignProblem.of(PORTAL), designed(PORTAL)
    sections = dict(chosen.frame.items())
    for group in set(problem.groups.values()):
        shapes, reason = problem.shapes[group[0].kind], chosen.governs[group[0]]
        piece = [m for m in sections if m.kind == "column" and m.place in {g.place for g in group}]
        lighter = shapes[shapes.index(sections[group[0]]) - 1]
        if reason != FEWER_SHAPES and not reason.startswith("buildability"):
            changed = sections | dict.fromkeys(piece if group[0].kind == "column" else group, lighter)
            names = [[changed[m].name for m in problem.layout.members(kind)] for kind in ("beam", "column")]
            grids = [tuple(zip(*[iter(flat)] * width, strict=True)) for flat, width in zip(names, (2, 3), strict=True)]
            results = run(with_settings(replace(PORTAL, beams=grids[0], columns=grids[1]), purpose="new"))
            assert any(reason.startswith(check.name) for check in results.checks if not check.passed), (group, reason)


def test_the_same_input_gives_the_same_design_and_its_mirror_image_the_mirror_image():
    project = replace(PORTAL, spans=(7, 4.5))
    frame, again, flipped = (
        design(DesignProblem.of(one), costs=False).frame for one in (project, project, mirrored(project))
    )
    assert again.beams + again.columns == frame.beams + frame.columns
    assert [row[::-1] for row in flipped.beams + flipped.columns] == list(frame.beams + frame.columns)


def test_splices_and_depths_are_as_asked():
    frame = designed(with_settings(SMALL, splice_every=3, deepest_beam=360.0, deepest_column=300.0)).frame
    assert_buildable(frame, splice_every=3)
    assert max(shape.h for shape in frame.sections("beam")) <= 0.36
    assert max(shape.h for shape in frame.sections("column")) <= 0.3


def test_a_depth_that_no_shape_has_is_bad_input():
    with pytest.raises(InputError, match=r"Deepest column is 150 mm, and no HD shape .* at least 244 mm"):
        designed(with_settings(PORTAL, deepest_column=150.0, column_family=("HD",)))


def test_lifting_the_rules_or_tpmc_saves_steel():
    project = building([3.5] * 3, (7, 4.5), 22, 10, ag=0.3)
    bound = designed(project)
    free, plain = (
        designed(with_settings(project, **s)) for s in ({"buildable": False}, {"design_rule": "code without TPMC"})
    )
    assert free.frame.steel_mass < bound.frame.steel_mass
    assert plain.frame.steel_mass < bound.frame.steel_mass
    assert (free.rules, free.relaxed, plain.closed_form) == ((), (), None)
    assert excess(DesignProblem.of(project), dict(plain.frame.items())), "without TPMC the mechanism is not global"


@pytest.mark.parametrize(
    "project",
    [
        replace(PORTAL, joints=("RBS", "pinned"), lines=(Line(3, "weak", "pinned"),)),
        with_settings(
            replace(PORTAL, storeys=tuple(replace(storey, wind=60.0) for storey in PORTAL.storeys)),
            self_weight=True, column_family=("SHS",), column_steel="S355",
        ),
        replace(PORTAL, spans=(6,), braces=(("inverted V",),) * 2, joints=("rigid",)),
    ],
    ids=["RBS beside a gravity bay", "hollow columns, wind and self-weight", "dual with inverted V"],
)  # fmt: skip
def test_every_kind_of_member_is_designed(project):
    results = run(project)
    assert results.passed
    assert results.is_global
    assert all(results.design.governs[member] for member, _ in results.frame.items())


def test_kept_members_are_untouched_and_their_cost_is_told():
    chosen = designed(replace(PORTAL, beams=rows(["IPE 550"] * 2, 2)))
    free = designed(PORTAL).frame.steel_mass
    assert {shape.name for shape in chosen.frame.sections("beam")} == {"IPE 550"}
    (note,) = chosen.notes
    assert f"cost {chosen.frame.steel_mass - free:.0f} kg" in note
    assert "beam storey 2, bay 1 (IPE 550)" in note


def test_progress_is_reported_and_can_cancel():
    shares = []

    def stop_when_refining(message, share):
        shares.append(share)
        if "kg so far" in message:
            raise Cancelled

    with pytest.raises(Cancelled):
        run(PORTAL, stop_when_refining)
    assert shares == sorted(shares)
    assert shares[0] < shares[-1] < 1
