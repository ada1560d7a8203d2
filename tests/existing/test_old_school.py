"""A school of two storeys with angle braces, as it stands and with new braces."""

import re
from dataclasses import replace
from functools import cache

import pytest
from openpyxl import load_workbook

from tpmc_designer import (
    Building,
    FrameRow,
    GridLine,
    InputError,
    JointRow,
    MemberRow,
    Settings,
    Storey,
    read_workbook,
    run,
    write_project,
)
from tpmc_designer.assessment.pushover.index import Mechanism
from tpmc_designer.codes.en1998_1 import annex_b
from tpmc_designer.document.chapters.inputs import basis
from tpmc_designer.document.notation import meaning
from tpmc_designer.model.progress import silent
from tpmc_designer.strengthening.geometry import Geometry
from tpmc_designer.strengthening.schemes import Schemes
from tpmc_designer.strengthening.search import Search
from tpmc_designer.tables.brace_ends import brace_ends
from tpmc_designer.tables.columns import WHERE
from tpmc_designer.tables.index import index_in_words

from .schemes import asked

OLD_BAYS = "A2-A3, C2-C3"
ANGLES = JointRow("brace", OLD_BAYS, type="tension-only", bolts="3 M16 at 60")
ENDS = JointRow("beam", "1, 2, 3, 4", type="semi-rigid", moment=140, stiffness=25000, rotation_capacity=0.03)
SCHOOL = Building(
    grid=(
        *(GridLine(name, x=x) for name, x in zip("1234", (0, 5, 10, 15), strict=True)),
        *(GridLine(name, y=y) for name, y in zip("ABC", (0, 6.5, 11), strict=True)),
    ),
    storeys=(Storey(3.8, gk_area=4.6, qk_area=3.0, psi2=0.6), Storey(3.4, gk_area=3.9, qk_area=0.5, psi2=0.0)),
    frames=(FrameRow(OLD_BAYS, braces="X 2L 60x6"), FrameRow("1, 2, 3, 4", joints="rigid")),
    settings=Settings(
        purpose="existing", code="NTC2018", town="Forlì", ground_type="C", importance_class="III", floor_span="x",
        steel_grade="Fe 360", confidence_factor=1.2, deciding_limit_state="SD",
    ),
    member_rows=(
        MemberRow("column", section="HEB 200"),
        MemberRow("beam", section="IPE 200"),
        MemberRow("beam", "1, 2, 3, 4", section="IPE 400"),
    ),
    joint_rows=(replace(ENDS, moment=200), ANGLES),
)  # fmt: skip


def with_braces(job, *rows):
    """Each row is where, in which storeys, and the section of an inverted V."""
    frames = (FrameRow(where, storeys, braces="inverted V") for where, storeys, _ in rows)
    members = (MemberRow("brace", where, storeys, section=name, status="new") for where, storeys, name in rows)
    return replace(job, frames=(*job.frames, *frames), member_rows=(*job.member_rows, *members))


BRACED = with_braces(
    replace(SCHOOL, settings=replace(SCHOOL.settings, target_ratio=0.35)),
    ("A1-A2, C1-C2", "all", "CHS 168.3x6.3"),
    ("A1-B1, A4-B4", "all", "CHS 114.3x4"),
)


@cache
def braced():
    return run(BRACED)


@pytest.mark.parametrize("code", ["NTC2018", "EC8"])
def test_a_soft_top_is_pushed_in_its_first_mode_though_the_second_moves_more_mass(code):
    settings = replace(SCHOOL.settings, code=code, town="Forlì" if code == "NTC2018" else "")
    heavy = replace(SCHOOL, settings=settings, storeys=(SCHOOL.storeys[0], replace(SCHOOL.storeys[1], gk_area=2.5)))
    results = run(with_braces(heavy, ("A1-B1, A4-B4", "1", "CHS 168.3x6.3")))
    modes = results.modes
    assert modes.shapes[modes.mass_shares[1].argmax(), 1].prod() < 0
    assert modes.dominant(1) < modes.mass_shares[1].argmax() and (modes.along(1).first_shape > 0).all()
    assert all(case.own.system.mass > 0 and (case.whole.forces >= 0).all() for case in results.verdict.pushed)


def test_an_old_connection_is_asked_only_for_the_force_that_the_index_rests_on():
    (condition,) = (text for text in braced().conditions if "gussets" in text)
    force = int(re.search(r"(\d+) kN for 2L 60x6", condition)[1])

    def index(force):
        return run(replace(BRACED, joint_rows=(BRACED.joint_rows[0], replace(ANGLES, force=force)))).index

    assert braced().passed and force <= 159  # the net section ruptures there, and the angles yield at 258 kN
    assert index(force).ratio == pytest.approx(braced().index.ratio)
    assert index(force).governing.mechanism is not Mechanism.CONNECTION


def test_a_loss_of_strength_names_the_braces_that_have_buckled():
    results = braced()
    row = next(row for row in results.index.by_state if row.mechanism is Mechanism.STRENGTH_LOSS)
    words = index_in_words(results, replace(results.index, by_state=(row,)))[1]
    assert "x, mass" in row.pushover and "the braces of storey 1 at A1-A2" in words


def test_the_report_has_the_surveyed_ends_and_the_knowledge_level():
    table = brace_ends(braced().views, WHERE)
    assert [row[:2] for row in table.rows] == [(1, "A2-A3"), (1, "C2-C3"), (2, "A2-A3"), (2, "C2-C3")]
    assert table.rows[0][2:5] == ("2L 60x6", "yes", "3 M16 at a pitch of 60 mm")
    assert table.rows[0][5] == pytest.approx((0.5 + 0.2 * (60 / 18 - 2.5) / 2.5) * 1166 * 0.360 / 1.25 / 1.2, rel=2e-3)
    assert "LC2" in basis(braced())


def test_new_braces_across_the_building_from_each_other_are_of_one_size():
    search = Search(Geometry(asked(SCHOOL, 0.6, "braces")), 0.6, silent)
    layout = next(search.layouts.rounds(0))[0]
    schemes = Schemes(search.layouts, [layout])
    scheme = schemes.raised({}, {schemes.braces[0]: 3})
    assert not schemes.images
    assert {measure.key.where(SCHOOL.plan)[0]: size for measure, size in scheme.items()} == {"A": 3, "C": 3}


def test_the_notation_tells_the_target_displacement_from_a_thread():
    assert meaning("d_t", annex_b.target_equal) == "Target displacement"


def test_a_spare_storey_of_the_template_is_refused_once(tmp_path):
    write_project(SCHOOL, path := tmp_path / "school.xlsx")
    book = load_workbook(path)
    book["Storeys"]["A7"] = 3
    book.save(path)
    with pytest.raises(InputError, match="delete the row") as refusal:
        read_workbook(path)
    assert len(refusal.value.problems) == 1 and "Storeys!A7" in str(refusal.value)


@pytest.mark.parametrize(("typed", "factor"), [("LC1", 1.35), ("lc 2", 1.2), ("KL3", 1.0)])
def test_a_knowledge_level_gives_the_confidence_factor(tmp_path, typed, factor):
    write_project(SCHOOL, tmp_path / "a.xlsx")
    book = load_workbook(tmp_path / "a.xlsx")
    next(row for row in book["Project"].iter_rows() if row[0].value == "Confidence factor")[1].value = typed
    book.save(tmp_path / "a.xlsx")
    assert read_workbook(tmp_path / "a.xlsx").settings.confidence_factor == factor
