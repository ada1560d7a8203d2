"""What a user without IfcOpenShell is told."""

import sys

import pytest

from tpmc_designer.errors import OutputError
from tpmc_designer.export import ifc


@pytest.mark.parametrize(
    ("by_pipx", "command"),
    [(True, "pipx inject tpmc-designer ifcopenshell"), (False, '"/my tools/python" -m pip install ifcopenshell')],
)
def test_the_command_installs_it_where_the_program_is(monkeypatch, tmp_path, by_pipx, command):
    if by_pipx:
        (tmp_path / "pipx_metadata.json").write_text("{}")
    monkeypatch.setattr(ifc, "find_spec", lambda name: None)
    monkeypatch.setattr(sys, "prefix", str(tmp_path))
    monkeypatch.setattr(sys, "executable", "/my tools/python")
    with pytest.raises(OutputError, match=command):
        ifc.ifc_content(None)
