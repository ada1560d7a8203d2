"""What the exported script says when OpenSeesPy does not load. A stand-in fails as the real package does."""

import runpy
import sys

import pytest

from tests.export.cases import mixed
from tpmc_designer.export.opensees import write_opensees


@pytest.fixture
def message(tmp_path, monkeypatch):
    def run_script(platform, failure):
        script = write_opensees(mixed(3), tmp_path / "frame.opensees.py")
        (tmp_path / "openseespy.py").write_text(f"raise {failure}")
        with monkeypatch.context() as patch, pytest.raises(SystemExit) as stopped:
            patch.syspath_prepend(tmp_path)
            patch.delitem(sys.modules, "openseespy", raising=False)
            patch.delitem(sys.modules, "openseespy.opensees", raising=False)
            patch.setattr(sys, "platform", platform)
            runpy.run_path(str(script), run_name="__main__")
        return stopped.value.code

    return run_script


@pytest.mark.parametrize("kind", ["RuntimeError", "ImportError", "ModuleNotFoundError", "OSError"])
def test_on_windows_it_names_the_python_that_works(message, tmp_path, kind):
    said = message("win32", f"{kind}('Failed to import openseespy on Windows.')")
    assert "Failed to import openseespy on Windows." in said and "needs Python 3.12" in said
    assert f'py -3.12 "{tmp_path / "frame.opensees.py"}"' in said


def test_elsewhere_it_says_how_to_install(message):
    said = message("darwin", "ModuleNotFoundError('No module named openseespy')")
    assert "pip install openseespy" in said and "3.12" not in said
