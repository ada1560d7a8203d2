import json
import pickle
import sys
from dataclasses import replace

import docx
import numpy as np
import openpyxl
import pytest

from tests.dynamic.cases import noise, portal, write_peer
from tests.frames import case_a, with_settings
from tpmc_designer.batch.executor import open_executor
from tpmc_designer.cli import main
from tpmc_designer.dynamic.study import run_history, run_ida
from tpmc_designer.errors import Cancelled, InputError, SolverError, TpmcError
from tpmc_designer.model.project import RecordFile
from tpmc_designer.outputs.dynamic import DYNAMIC_WRITERS
from tpmc_designer.outputs.json_dynamic import dynamic_dict
from tpmc_designer.outputs.plan import OutputPlan
from tpmc_designer.outputs.writing import write_outputs
from tpmc_designer.workbook.template.writer import write_project

STRONG = portal(column="HEB 400", beam="IPE 300")


@pytest.fixture
def files(tmp_path):
    return [RecordFile(str(write_peer(tmp_path / f"r{seed}.AT2", seed, duration=4.0))) for seed in range(3)]


def strict_json(path):
    return json.loads(path.read_text(), parse_constant=pytest.fail)


def test_with_no_record_seven_artificial_ones_are_used_and_the_mean_counts():
    results = run_history(case_a())
    assert len(results.runs) == 7 and results.artificial and results.compatibility.passed and results.exit_status == 0
    assert any("artificial" in warning for warning in results.warnings)
    each = [run.damage.utilisations["LS"] for run in results.runs]
    assert results.rotation_check()[0] == np.mean(each, axis=0).max() < np.max(each)
    assert replace(results, runs=results.runs[:6]).rotation_check()[0] == np.max(each[:6])


def test_the_five_storey_frame_collapses_near_the_published_intensity():
    """Montuori et al. (2015) found 1.15 to 2.35 g, with other records."""
    results = run_ida(case_a())
    assert 1.15 < results.fragilities["NC"].median < 2.35 and results.exit_status == 0
    medians = [fragility.median for fragility in results.fragilities.values()]
    assert medians == sorted(medians) and (np.diff(results.fractiles.sa, axis=0) >= 0).all()
    spectrum = 0.25 * (2475 / 475) ** (1 / 3) * 1.2 * 2.5 * 0.5 / results.first_period
    assert results.collapse_margin == pytest.approx(medians[-1] / spectrum)


def test_the_torsion_factor_raises_the_demand(files):
    plain, twisted = (run_ida(with_settings(STRONG, torsion_factor=k), records=files[:1]) for k in (1.0, 1.5))
    assert twisted.collapse_margin == pytest.approx(plain.collapse_margin / 1.5, rel=0.02)


def test_bad_input_is_refused_before_any_design():
    heard = []
    for scale in (0.0, -1.0, float("nan"), float("inf")):
        with pytest.raises(InputError, match="scale"):
            run_history(STRONG, scale=scale, progress=lambda message, share: heard.append(message))
    assert not heard


def test_without_numba_the_message_says_what_to_install(monkeypatch):
    monkeypatch.setitem(sys.modules, "numba", None)
    with pytest.raises(TpmcError, match="need the Numba library"):
        run_history(STRONG)


def test_jobs_can_be_pickled_and_may_finish_in_any_order(files):
    def backwards(function, items):
        for index, item in reversed(list(enumerate(items))):
            yield index, pickle.loads(pickle.dumps(function(pickle.loads(pickle.dumps(item)))))

    def figures(mapper):
        return [
            (run.record.name, run.response.peak_roof) for run in run_history(STRONG, records=files, mapper=mapper).runs
        ]

    with open_executor(1) as in_order:
        assert figures(backwards) == figures(in_order)


def test_a_failed_record_is_named_and_progress_can_cancel(files):
    with pytest.raises(SolverError, match=r"Record r1\.AT2: no way"):
        run_ida(STRONG, records=files, mapper=lambda function, items: [(1, SolverError("no way"))])

    def cancel(message, share):
        if "1 of 3" in message:
            raise Cancelled

    with pytest.raises(Cancelled):
        run_ida(STRONG, records=files, progress=cancel)


def test_history_reads_the_records_sheet_and_writes_every_format(tmp_path, capsys):
    write_peer(tmp_path / "a.AT2", duration=4.0)
    np.savetxt(tmp_path / "b.txt", noise(1, duration=4.0))
    records = (RecordFile("a.AT2", scale=1.5), RecordFile("b.txt", dt=0.01))
    write_project(replace(STRONG, records=records), book := tmp_path / "frame.xlsx")
    assert main(["history", str(book), "--formats", "json"]) == 2
    assert "b.txt does not state its units" in capsys.readouterr().err and not list(tmp_path.glob("*.history.*"))

    assert main(["history", str(book), "--scale", "2", "--units", "m/s^2", "--formats", "xlsx,html,docx,json"]) == 0
    assert {path.suffix for path in tmp_path.glob("frame.history.*")} >= {".xlsx", ".html", ".json"}
    first, second = strict_json(tmp_path / "frame.history.json")["history"]
    assert (first["record"], first["scale"], second["scale"]) == ("a.AT2", 3.0, 2.0)
    assert first["steps"] > 400 and first["solve_s"] > 0 and first["hinges"] and first["energy_error"] < 0.01
    assert first["peak_roof_m"] == pytest.approx(np.abs(first["roof_m"]).max(), rel=0.005)
    for text in (capsys.readouterr().out, (tmp_path / "frame.history.html").read_text(encoding="utf-8")):
        assert f"{first['peak_roof_m']:.4f}" in text and "no code verification" in text
    assert f"{first['peak_roof_m']:.4f}" in docx.Document(tmp_path / "frame.history.docx").element.xpath("//w:t/text()")
    sheet = openpyxl.load_workbook(tmp_path / "frame.history.xlsx")["R Response"]
    row = next(row for row in sheet.iter_rows(values_only=True) if row[0] == "a.AT2")
    assert row[2:4] == pytest.approx((first["peak_roof_m"], 100 * first["peak_drift"]))


def test_collapse_gives_status_one_and_its_time(tmp_path, files, capsys):
    write_project(portal(leaning=4000.0), book := tmp_path / "frame.xlsx")
    assert main(["history", str(book), "--record", files[0].file, "--scale", "20", "--formats", "xlsx,html,json"]) == 1
    (run,) = strict_json(tmp_path / "frame.history.json")["history"]
    assert run["collapse"]["cause"] == "instability" and run["residual_drift"] is None
    assert f"at {run['collapse_time_s']:.2f} s" in " ".join(capsys.readouterr().out.split())


def test_ida_takes_a_wildcard_and_writes_every_format(tmp_path, files):
    write_project(STRONG, book := tmp_path / "frame.xlsx")
    options = [
        "--record",
        str(tmp_path / "r*.AT2"),
        "--jobs",
        "1",
        "--formats",
        "xlsx,html,docx,json",
        "--out",
        str(tmp_path / "out"),
    ]
    assert main(["ida", str(book), *options]) == 0
    found = strict_json(tmp_path / "out" / "frame.ida.json")
    assert [curve["record"] for curve in found["ida"]] == ["r0.AT2", "r1.AT2", "r2.AT2"]
    assert found["fragility"]["NC"]["capacity_g"] == min(curve["collapse_sa_g"] for curve in found["ida"])
    assert f"margin {found['collapse_margin']:.2f}" in (tmp_path / "out" / "frame.ida.html").read_text(encoding="utf-8")
    words = docx.Document(tmp_path / "out" / "frame.ida.docx").element.xpath("string()")
    assert f"margin {found['collapse_margin']:.2f}" in words
    series = openpyxl.load_workbook(tmp_path / "out" / "frame.ida.xlsx")["R IDA"]._charts[0].series
    assert len(series) == 5  # three records, the demand, and the points of collapse


@pytest.mark.parametrize("run", [run_history, run_ida])
def test_a_frame_that_buckles_under_gravity_is_reported_and_text_stays_text(tmp_path, run):
    project = portal(column="IPE 300", beam="IPE 500", height=8.0, gk=90.0, name="<script>x</script>")
    results = run(project, records=[RecordFile(str(write_peer(tmp_path / "=1+1&b.AT2", duration=2.0, peak=0.1)))])
    assert results.exit_status == 1 and "column buckling" in json.dumps(dynamic_dict(results), allow_nan=False)
    write_outputs(results, OutputPlan(tmp_path, "out", "history", ("html", "xlsx")), DYNAMIC_WRITERS)
    html = (tmp_path / "out.history.html").read_text(encoding="utf-8")
    assert "<script>" not in html and "=1+1&amp;b.AT2" in html
    cells = [
        cell
        for sheet in openpyxl.load_workbook(tmp_path / "out.history.xlsx")
        for row in sheet.iter_rows()
        for cell in row
    ]
    assert any(cell.value == "=1+1&b.AT2" for cell in cells) and all(cell.data_type != "f" for cell in cells)
