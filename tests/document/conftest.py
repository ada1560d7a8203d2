import pytest

from tests.dynamic.cases import portal, write_peer
from tpmc_designer import RecordFile, run_history, run_ida


@pytest.fixture(scope="package")
def records(tmp_path_factory):
    folder = tmp_path_factory.mktemp("records")
    return [RecordFile(str(write_peer(folder / f"r{seed}.AT2", seed, duration=4.0))) for seed in range(3)]


@pytest.fixture(scope="package")
def history(records):
    return run_history(portal(), records=records)


@pytest.fixture(scope="package")
def ida(records):
    return run_ida(portal(), records=records)
