"""The referee reads the input, and none of the product's mechanics."""

import subprocess
import sys
from pathlib import Path

import pytest

pytest.importorskip("openseespy.opensees", reason="OpenSeesPy is absent", exc_type=(ImportError, RuntimeError))

FORBIDDEN = ("analysis", "assessment", "tpmc", "design", "model.layout", "model.loads")
SCRIPT = """
import sys
from tests.referee import capacity, model
from tpmc_designer import Project, Settings, Storey

project = Project(
    [Storey(3.5, gk=20, qk=10, wind=20, leaning_load=100)], [6], Settings(self_weight=True), joints=["RBS"],
    beams=[["IPE 300"]], columns=[["HEB 200"] * 2], braces=[["inverted V CHS 139.7x5"]],
)
capacity.gravity_shares(project)
capacity.peak_base_shear(project, model.Imperfection(1, 1), 0.005)
print(*sys.modules)
"""


def test_a_run_of_the_referee_loads_none_of_the_mechanics():
    root = Path(__file__).parents[2]
    done = subprocess.run([sys.executable, "-c", SCRIPT], cwd=root, capture_output=True, text=True, check=True)
    loaded = set(done.stdout.split())
    assert "tpmc_designer.model.project" in loaded
    assert not loaded & {f"tpmc_designer.{name}" for name in FORBIDDEN}
