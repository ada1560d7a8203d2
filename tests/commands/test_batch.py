"""`tpmc run` on many workbooks."""

import os
import shutil
import signal
import subprocess
import sys
from pathlib import Path

import pytest
from PIL import Image

from tpmc_designer.batch import journal, runner
from tpmc_designer.batch.inputs import expand_wildcards, find_inputs
from tpmc_designer.batch.job import pack_job, work

from .stock import ODD_NAME, frame, load, names, summary

QUICK = ("--formats", "json", "--jobs", 1)


def test_a_folder_on_two_cores(tpmc):
    frame("stock/good.xlsx", Name=ODD_NAME)
    frame("stock/north/good.xlsx", ag=0.3, Drift_limit=0.002)
    frame("stock/sags.xlsx", beam="IPE 100")
    frame("stock/unbuildable.xlsx", beam="HEM 1000", column=None, Column_family="IPE", Design_rule="code")
    for name in ("broken.xlsx", "~$good.xlsx", "old.results.xlsx", "old.history.xlsx", "notes.txt", ".git/x.xlsx"):
        Path("stock", name).parent.mkdir(exist_ok=True)
        Path("stock", name).write_text("not a workbook")
    ran = tpmc("run", "stock", "--out", "out", "--formats", "json", "--jobs", 2)
    assert (ran.status, ran.err) == (3, "")
    assert names("out") == [
        journal.JOURNAL,
        "good.results.json",
        "north/good.results.json",
        "summary.xlsx",
        "unbuildable.results.json",
    ]
    assert load("out/unbuildable.results.json")["passed"] is False
    rows = summary("out/summary.xlsx")
    assert {name: row["Status"] for name, row in rows.items()} == {
        "broken.xlsx": "ERROR", "good.xlsx": "pass", "north/good.xlsx": "FAIL", "sags.xlsx": "ERROR",
        "unbuildable.xlsx": "NO DESIGN",
    }  # fmt: skip
    obstacle = load("out/unbuildable.results.json")["design"]["obstacle"]
    assert "storey 1" in obstacle and obstacle in rows["unbuildable.xlsx"]["Error"] and "This passes with" in ran.out
    assert rows["good.xlsx"]["Name"] == ODD_NAME
    assert rows["sags.xlsx"]["Error"].startswith("Beams!B3")
    row, results = rows["north/good.xlsx"], load("out/north/good.results.json")
    assert (row["Seismic verdict"], row["Code checks"]) == ("pass", "FAIL")
    assert row["Steel mass [kg]"] == pytest.approx(results["frame"]["steel_mass_kg"])
    assert row["Capacity / demand SD (SLV)"] == pytest.approx(results["risk_index"])
    assert row["Utilisation"] == pytest.approx(max(check["utilisation"] for check in results["checks"]))
    assert row["Governing code check"].startswith("Damage-limitation drift")
    tpmc("run", "stock/north/good.xlsx", *QUICK)
    assert load("stock/north/good.results.json") == results


def test_a_second_run_skips_its_own_outputs(tpmc):
    frame("a.xlsx")
    for _ in range(2):
        assert tpmc("run", ".", "--formats", "xlsx").status == 0
    assert names() == [journal.JOURNAL, "a.results.xlsx", "a.xlsx", "summary.xlsx"]
    assert list(summary("summary.xlsx")) == ["a.xlsx"]
    assert expand_wildcards([Path("*.xlsx")]) == [Path("a.xlsx")]


def test_a_users_own_summary_is_an_input_and_is_kept(tpmc):
    before = frame("summary.xlsx").read_bytes()
    for _ in range(2):
        assert tpmc("run", ".", *QUICK).status == 0
    assert Path("summary.xlsx").read_bytes() == before
    assert list(summary("summary (2).xlsx")) == ["summary.xlsx"]


def test_outputs_never_share_a_name(tmp_path):
    given = [tmp_path / name for name in ("x/a.xlsx", "y/a.xlsx", "y/b.xlsx", "y/b.ods", "y/c.xlsx", "y/../y/c.xlsx")]
    for path in given:
        path.parent.mkdir(exist_ok=True)
        path.touch()
    out = tmp_path / "out"
    found = [one.plan.paths[0].relative_to(out).as_posix() for one in find_inputs(given, out, ("json",))]
    assert found == [f"{stem}.results.json" for stem in ("x/a", "y/a", "b.xlsx", "b.ods", "c")]


def test_an_input_is_not_overwritten_by_anothers_results(tpmc):
    frame("a.xlsx")
    before = frame("a.results.xlsx", Name="edited").read_bytes()
    assert tpmc("run", "a.xlsx", "a.results.xlsx", "--formats", "xlsx", "--jobs", 1).status == 4
    assert Path("a.results.xlsx").read_bytes() == before
    assert [row["Status"] for row in summary("summary.xlsx").values()] == ["NOT WRITTEN", "pass"]


def test_an_open_summary_stops_the_batch_before_the_work(tpmc):
    frame("a.xlsx")
    tpmc("run", ".", *QUICK)
    os.remove("a.results.json")
    Path("~$summary.xlsx").touch()
    ran = tpmc("run", ".", *QUICK)
    assert ran.status == 4 and "open in Excel" in ran.err
    assert not Path("a.results.json").exists()


def test_an_empty_folder(tpmc):
    ran = tpmc("run", ".")
    assert ran.status == 2 and "no workbook" in ran.err
    assert names() == []


def test_resume(tpmc, monkeypatch):
    worked = []
    monkeypatch.setattr(runner, "work", lambda job: worked.append(job.stem) or work(job))

    def resumed(formats="json", folder="stock"):
        worked.clear()
        assert tpmc("run", folder, "--resume", "--formats", formats, "--jobs", 1).status == 1
        assert [row["Status"] for row in summary(f"{folder}/summary.xlsx").values()] == ["pass", "FAIL"]
        return worked

    frame("stock/a.xlsx")
    frame("stock/b.xlsx", ag=0.3, Drift_limit=0.002)
    assert resumed() == ["a", "b"]
    first = summary("stock/summary.xlsx")
    assert resumed() == []
    assert summary("stock/summary.xlsx") == first
    shutil.copytree("stock", "moved")
    assert resumed(folder="moved") == []
    frame("stock/a.xlsx", ag=0.1)
    assert resumed() == ["a"]
    os.remove("stock/b.results.json")
    assert resumed() == ["b"]
    Path("stock/a.results.json").write_text("{}")
    assert resumed() == ["a"]
    assert resumed("json,xlsx") == ["a", "b"]
    log = Path("stock", journal.JOURNAL)
    log.write_text(log.read_text()[:-30])
    assert resumed("json,xlsx") == ["b"]
    assert resumed("xlsx") == []
    monkeypatch.setattr(journal, "__version__", "99")
    assert resumed() == ["a", "b"]


@pytest.mark.skipif(sys.platform == "win32", reason="sends Ctrl-C to a process group")
def test_ctrl_c_leaves_whole_results_and_the_summary_so_far(tmp_path):
    Path(tmp_path, "0 broken.xlsx").write_text("")
    sound = frame(tmp_path / "1.xlsx").read_bytes()
    for number in range(2, 30):
        Path(tmp_path, f"{number}.xlsx").write_bytes(sound)
    command = [sys.executable, "-m", "tpmc_designer", "run", tmp_path, "--formats", "json,xlsx", "--jobs", "2"]
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}

    def hear_ctrl_c():
        signal.signal(signal.SIGINT, signal.SIG_DFL)  # tests started in the background inherit deafness

    with subprocess.Popen(command, **pipes, start_new_session=True, preexec_fn=hear_ctrl_c) as batch:
        next(line for line in batch.stdout if line.startswith("pass"))
        os.killpg(batch.pid, signal.SIGINT)
        out, err = batch.communicate(timeout=60)
    assert (batch.returncode, err) == (130, "")
    assert "--resume" in out
    rows = summary(tmp_path / "summary.xlsx")
    done = [name.removesuffix(".xlsx") for name, row in rows.items() if row["Status"] == "pass"]
    assert len(rows) == 30 and done and rows["29.xlsx"]["Status"] == "not run"
    outputs = {name for name in names(tmp_path) if name not in (*rows, "summary.xlsx", journal.JOURNAL)}
    assert outputs == {f"{name}.results.{format}" for name in done for format in ("json", "xlsx")}
    assert all(load(tmp_path / f"{name}.results.json")["passed"] for name in done)


def test_a_job_for_a_cluster_needs_no_disk_of_ours(tmp_path):
    source = frame(tmp_path / "jobs" / "a.xlsx", Logo="../logo.png")
    Image.new("RGB", (8, 8), "red").save(tmp_path / "logo.png")
    job = pack_job(find_inputs([source], None, ("html",))[0], remote=True)
    source.unlink()
    (tmp_path / "logo.png").unlink()
    assert b"data:image/png;base64," in work(job).files["html"]
