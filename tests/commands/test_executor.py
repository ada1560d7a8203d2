import os
import sys
from pathlib import Path

import pytest

from tpmc_designer.batch.executor import WorkerLost, open_executor
from tpmc_designer.errors import InputError, TpmcError


def behave(item):
    if item == "die":
        os._exit(1)
    if isinstance(item, Path) and not item.exists():  # dies the first time only
        item.touch()
        os._exit(1)
    if item == "refuse":
        raise InputError("Refused.")
    if item == "unpicklable":
        return lambda: None
    return os.environ.get("OMP_NUM_THREADS") if item == "threads" else 12 // item if isinstance(item, int) else "lived"


@pytest.mark.parametrize("jobs", [1, 2])
def test_results_and_errors_come_back_by_index(jobs):
    with open_executor(jobs, None) as mapper:
        found = dict(mapper(behave, [3, "refuse", 0, 4]))
        assert dict(mapper(behave, [6])) == {0: 2}
    assert (found[0], found[3]) == (4, 3)
    assert isinstance(found[1], InputError) and str(found[1]) == "Refused."
    assert isinstance(found[2], TpmcError) and "ZeroDivisionError" in str(found[2])


def test_only_the_job_that_kills_its_workers_is_lost(tmp_path, monkeypatch):
    monkeypatch.setenv("OMP_NUM_THREADS", "1")
    with open_executor(2, None) as mapper:
        found = dict(mapper(behave, [1, "die", tmp_path / "once", "unpicklable", "threads", 2]))
    assert isinstance(found.pop(1), WorkerLost)
    assert isinstance(found.pop(3), TpmcError)
    assert found == {0: 12, 2: "lived", 4: "1", 5: 6}


def test_items_are_drawn_only_as_workers_come_free():
    drawn = []
    with open_executor(2, None) as mapper:
        for done, _ in enumerate(mapper(behave, (drawn.append(n) or n for n in range(1, 40))), 1):
            assert len(drawn) <= done + 3
    assert done == 39


def test_a_missing_dask_is_a_plain_message(monkeypatch):
    monkeypatch.setitem(sys.modules, "distributed", None)
    with pytest.raises(TpmcError, match="needs Dask"), open_executor(None, "unused"):
        pass
