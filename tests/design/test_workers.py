"""Other designs are run in worker processes, and come out as they do here."""

import subprocess
import sys
from pathlib import Path

import pytest

from tests.design.buildings import building
from tests.frames import with_settings
from tpmc_designer import Cancelled
from tpmc_designer.design import workers
from tpmc_designer.design.problem import DesignProblem
from tpmc_designer.design.workers import Designs
from tpmc_designer.model.progress import silent

PORTAL = building([4.0], (6,), 20, 9)
PROJECTS = [PORTAL, with_settings(PORTAL, behaviour_factor=8.0)]
UNGUARDED = """
import time
from tests.design.buildings import building
from tpmc_designer.design import workers

print("started")
workers.passing_sections = None  # so that only a worker can design
portal = building([4.0], (6,), 20, 9)
with workers.Designs(1) as designs:
    designs.expect([portal])
    while not designs.running:
        time.sleep(0.001)
    print(round(designs.frame(portal, "", lambda *_: None).steel_mass))
"""


def masses(count):
    with Designs(count) as designs:
        designs.expect(PROJECTS)
        frames = [designs.frame(project, "", silent) for project in PROJECTS]
    return [frame and round(frame.steel_mass) for frame in frames]


def test_a_worker_gives_the_same_design_and_does_not_run_the_callers_script(tmp_path):
    script = tmp_path / "script.py"
    script.write_text(f"import sys\nsys.path.insert(0, {str(Path(__file__).parents[2])!r})\n{UNGUARDED}")
    shown = subprocess.run([sys.executable, script], capture_output=True, text=True, check=True, timeout=120).stdout
    assert shown.split() == ["started", str(masses(0)[0])]


def test_the_work_is_done_here_if_no_worker_can_start(monkeypatch, tmp_path):
    monkeypatch.setattr(sys, "executable", str(tmp_path / "missing"))
    found = masses(2)
    assert found[0] > 0
    assert found[1] is None


def test_cancelling_ends_the_workers(monkeypatch):
    started, popen = [], subprocess.Popen
    monkeypatch.setattr(
        subprocess, "Popen", lambda *given, **named: started.append(popen(*given, **named)) or started[-1]
    )

    def cancel(*_):
        raise Cancelled

    with Designs(1) as designs:
        designs.expect(PROJECTS)
        with pytest.raises(Cancelled):
            designs.frame(PORTAL, "", cancel)
    assert [process.poll() is not None for process in started] == [True]


def test_a_worker_of_a_batch_starts_none_of_its_own(monkeypatch):
    tall = DesignProblem.of(building([3.5] * 8, (6,) * 3, 20, 9))
    monkeypatch.setattr(workers, "core_count", lambda: 2)
    assert (workers.worker_count(tall), workers.worker_count(DesignProblem.of(PORTAL))) == (1, 0)
    monkeypatch.setattr(workers.multiprocessing, "parent_process", object)
    assert workers.worker_count(tall) == 0
