"""The elevation, read back with ezdxf."""

import ezdxf
import pytest
from ezdxf import bbox

from tests.export.cases import awkward, irregular, mixed, setback
from tests.frames import case_a, portal
from tpmc_designer import run
from tpmc_designer.export.dxf import write_dxf
from tpmc_designer.tables.summary import headline


def drawn(results, folder):
    document = ezdxf.readfile(write_dxf(results, folder / "frame.dxf"))
    audit = document.audit()
    assert not audit.has_errors and not audit.has_fixes
    return document


def on(document, layer, kind="*"):
    return list(document.modelspace().query(f'{kind}[layer=="{layer}"]'))


def words(document, layer):
    return " ".join(text.plain_text() for text in on(document, layer, "TEXT"))


@pytest.mark.parametrize("seed", [0, 1, 5, 6, 10])
def test_every_member_is_drawn_to_scale_marked_and_dimensioned(seed, tmp_path):
    results = mixed(seed)
    document, frame, layout = drawn(results, tmp_path), results.frame, results.frame.layout
    graph = layout.graph
    assert document.units == ezdxf.units.MM
    beams, columns = (
        [bbox.extents([box]) for box in on(document, name, "LWPOLYLINE")] for name in ("BEAMS", "COLUMNS")
    )
    assert [box.size.y for box in beams] == pytest.approx([1e3 * section.h for section in frame.sections("beam")])
    assert [box.center.y for box in beams] == pytest.approx(1e3 * layout.levels[graph.storey["beam"]])
    depths = [1e3 * (s.b if weak else s.h) for s, weak in zip(frame.sections("column"), graph.weak, strict=True)]
    assert [box.size.x for box in columns] == pytest.approx(depths[graph.bases])
    assert len(on(document, "BRACES")) == graph.diagonals.sum()
    assert len(on(document, "CUTS")) >= 2 * graph.ends["beam"].cut.sum()
    assert len(on(document, "PINS")) >= (~graph.ends["beam"].fixed).sum() + 2 * graph.diagonals.sum()
    marks = [text.dxf.text for text in on(document, "MARKS")]
    assert sorted(marks) == sorted([section.name for _, section in frame.items()] + ["weak axis"] * graph.weak.sum())
    measured = {round(dimension.get_measurement()) for dimension in on(document, "DIMENSIONS", "DIMENSION")}
    assert measured == {
        round(1e3 * size) for size in (*layout.spans, *layout.heights, layout.spans.sum(), layout.height)
    }


def centres(entities):
    """In m, to the nearest half."""
    return [(round(box.center.x / 500) / 2, round(box.center.y / 500) / 2) for box in map(extent, entities)]


def extent(entity):
    return bbox.extents([entity])


def test_a_setback_with_a_joint_of_each_kind(tmp_path):
    document = drawn(setback(), tmp_path)
    assert centres(on(document, "BEAMS", "LWPOLYLINE")) == [(2.5, 3.5), (8, 3.5), (8, 7)]
    heads = [extent(box).extmax.y for box in on(document, "COLUMNS", "LWPOLYLINE")]
    assert heads == pytest.approx([3680, 7180, 3500 + 3500 / 3, 7180])
    assert centres(on(document, "PINS")) == [(0.5, 3.5)]
    assert centres(on(document, "CUTS")) == [(10.5, 3.5)] * 2
    symbols = on(document, "JOINTS", "LWPOLYLINE")
    assert centres(spiral for spiral in symbols if not spiral.closed) == [(0, 0), (5.5, 7)]
    assert centres(diamond for diamond in symbols if diamond.closed) == [(5, 0), (5.5, 7)]
    assert words(document, "JOINTS") == "J1 J2 J3" and words(document, "MARKS").count("HEB 300 (S355)") == 1
    for note in (
        "A spiral is a semi-rigid joint",
        "A diamond is a partial-strength joint",
        "J1 is semi-rigid: stiffness 40000 kNm/rad.",
        "J2 is rigid: design resistance 200 kNm.",
        "J3 is semi-rigid: stiffness 25000 kNm/rad; design resistance 150 kNm; rotation capacity 0.04 rad.",
    ):
        assert note in words(document, "NOTES")


@pytest.mark.parametrize("seed", [3, 7, 10])
def test_only_the_members_that_exist_are_drawn(seed, tmp_path):
    document, graph = drawn(irregular(seed), tmp_path), irregular(seed).frame.layout.graph
    assert len(on(document, "BEAMS", "LWPOLYLINE")) == len(graph.beams)
    assert len(on(document, "BRACES")) == graph.diagonals.sum()


def test_splices_conditions_and_the_bill_of_a_design(tmp_path):
    results = run(case_a())
    document = drawn(results, tmp_path)
    levels = [round(bbox.extents([splice]).center.y) for splice in on(document, "SPLICES")]
    assert levels == [9600 + 1067, 12800 + 1067] * 7
    assert results.conditions and all(condition in words(document, "CONDITIONS") for condition in results.conditions)
    assert "IPE 330 S275 30 195.0 49.1 9583" in words(document, "BILL")
    assert headline(results) in words(document, "NOTES")


def test_the_total_of_the_bill_has_no_comma_that_could_be_read_as_a_decimal_sign(tmp_path):
    results = run(case_a())
    assert results.frame.steel_mass > 10_000
    assert f"{results.frame.steel_mass:.0f}" in words(drawn(results, tmp_path), "BILL").split()


@pytest.mark.parametrize(("project", "scale"), [(portal(), 50), (case_a(), 100)])
def test_the_paper_shows_all_of_it_to_scale(project, scale, tmp_path):
    document = drawn(run(project), tmp_path)
    window = document.paperspace(document.layout_names()[1]).viewports()[-1]
    size = bbox.extents(document.modelspace()).size
    assert 1 / window.get_scale() == pytest.approx(scale)
    assert size.x < window.dxf.width * scale and size.y < window.dxf.height * scale


def test_the_users_text_is_no_code(tmp_path):
    document = drawn(awkward(), tmp_path)
    assert 'Scuola "Città" Ø 北京' in words(document, "NOTES") and "% %c" in words(document, "NOTES")
    assert 'Trave "è" % %d\\' in words(document, "MARKS")
    for text in document.modelspace().query("TEXT"):
        assert text.dxf.text.isprintable()
        assert not any(code in text.dxf.text for code in ("%%", "%<", "\\U+", "^J"))
