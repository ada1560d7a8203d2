"""The elevation, read back with ezdxf."""

import ezdxf
import numpy as np
import pytest
from ezdxf import bbox

from tests.export.cases import awkward, mixed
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
    assert document.units == ezdxf.units.MM
    beams, columns = (
        [bbox.extents([box]) for box in on(document, name, "LWPOLYLINE")] for name in ("BEAMS", "COLUMNS")
    )
    assert [box.size.y for box in beams] == pytest.approx([1e3 * section.h for section in frame.sections("beam")])
    assert [box.center.y for box in beams] == pytest.approx(1e3 * np.repeat(layout.levels, layout.bays))
    depths = [1e3 * (s.b if weak else s.h) for s, weak in zip(frame.columns[0], layout.weak_lines, strict=True)]
    assert [box.size.x for box in columns] == pytest.approx(depths)
    assert len(on(document, "BRACES")) == layout.diagonals.sum()
    assert len(on(document, "CUTS")) >= 4 * layout.storeys * layout.cut_bays.sum()
    assert len(on(document, "PINS")) >= 2 * (layout.storeys * (~layout.moment_bays).sum() + layout.diagonals.sum())
    marks = [text.dxf.text for text in on(document, "MARKS")]
    weak = ["weak axis"] * (layout.storeys * layout.weak_lines.sum())
    assert sorted(marks) == sorted([section.name for _, section in frame.items()] + weak)
    measured = {round(dimension.get_measurement()) for dimension in on(document, "DIMENSIONS", "DIMENSION")}
    assert measured == {
        round(1e3 * size) for size in (*layout.spans, *layout.heights, layout.spans.sum(), layout.height)
    }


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
