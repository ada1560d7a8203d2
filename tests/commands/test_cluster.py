"""A real Dask scheduler and two workers, started here on loopback."""

import json
import socket
import subprocess
import sys
import time
from pathlib import Path

import pytest

from tpmc_designer.batch import cluster
from tpmc_designer.batch.runner import Batch

from .stock import frame, load

distributed = pytest.importorskip("distributed", reason="Dask is an optional extra")
LOOPBACK = ("--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0")


@pytest.fixture(scope="module")
def dask(tmp_path_factory):
    """The scheduler's address, and its process followed by the workers'."""
    folder, processes = tmp_path_factory.mktemp("dask"), []

    def start(role, *options):
        command = [sys.executable, "-m", f"distributed.cli.dask_{role}", "--scheduler-file", "scheduler.json"]
        quiet = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
        processes.append(subprocess.Popen([*command, *LOOPBACK, *options], cwd=folder, **quiet))

    try:
        start("scheduler", "--port", "0")
        for _ in range(2):
            start("worker", "--no-nanny", "--nthreads", "1", "--local-directory", str(folder))
        file = folder / "scheduler.json"
        while not (file.exists() and file.read_text().rstrip().endswith("}")):
            assert processes[0].poll() is None, "the scheduler did not start"
            time.sleep(0.1)
        address = json.loads(file.read_text())["address"]
        with distributed.Client(address, set_as_default=False) as client:
            client.wait_for_workers(2, timeout=120)
        yield address, processes
    finally:
        for process in processes:
            process.kill()
            process.wait()


def test_another_version_on_the_cluster_is_refused(dask, tpmc, monkeypatch):
    monkeypatch.setattr(cluster, "__version__", "99")
    ran = tpmc("run", frame("a.xlsx"), "--scheduler", dask[0])
    assert ran.status == 2
    assert "Install version 99" in ran.err


def test_a_worker_is_killed_mid_run_and_then_the_scheduler(dask, tpmc, monkeypatch):
    address, (scheduler, worker, _) = dask
    for number in range(10):
        frame(f"stock/{number}.xlsx", ag=0.1 + number / 200)
    batch = Batch([Path("stock")], Path("remote"), ("json",))
    batch.run(None, address, False, lambda *_: worker.kill())
    assert worker.wait() != 0
    assert [row.status for row in batch.rows] == [0] * 10
    tpmc("run", "stock", "--formats", "json", "--jobs", 1, "--out", "local")
    assert all(load(f"remote/{n}.results.json") == load(f"local/{n}.results.json") for n in range(10))

    monkeypatch.setattr(cluster, "CONNECT_SECONDS", 3)
    batch = Batch([Path("stock")], Path("cut short"), ("json",))
    with pytest.raises(cluster.ClusterError, match="stopped answering"):
        batch.run(None, address, False, lambda *_: scheduler.kill())
    assert {row.status for row in batch.rows} == {0, None}


def test_a_scheduler_that_does_not_answer(tpmc, monkeypatch):
    monkeypatch.setattr(cluster, "CONNECT_SECONDS", 0.3)
    with socket.socket() as silent:
        silent.bind(("127.0.0.1", 0))
        ran = tpmc("run", frame("a.xlsx"), "--scheduler", f"tcp://127.0.0.1:{silent.getsockname()[1]}")
    assert ran.status == 2
    assert ran.err.startswith("Error: No Dask scheduler answers")
