from dataclasses import dataclass

import pytest

from tpmc_designer.cli import main


@dataclass
class Ran:
    status: int
    out: str
    err: str


@pytest.fixture
def tpmc(capsys, tmp_path, monkeypatch):
    """Runs the command in this process, in an empty folder."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv("TPMC_TRACEBACK", raising=False)
    monkeypatch.delenv("FORCE_COLOR", raising=False)

    def run(*arguments):
        status = main([str(argument) for argument in arguments])
        return Ran(status, *capsys.readouterr())

    return run
