import tempfile

import jinja2
import pytest

from tpmc_designer.report.template_cache import template_cache


@pytest.fixture(autouse=True)
def own_temporary_folder(monkeypatch, tmp_path):
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))


def rendered(text):
    environment = jinja2.Environment(loader=jinja2.DictLoader({"a": text}), bytecode_cache=template_cache())
    return environment.get_template("a").render()


def test_a_changed_template_or_a_damaged_file_is_compiled_again(tmp_path):
    assert [rendered(text) for text in ("{{ 1 }}", "{{ 1 }}", "{{ 2 }}")] == ["1", "1", "2"]
    (kept,) = tmp_path.rglob("*.cache")
    kept.write_bytes(kept.read_bytes()[:20])
    assert rendered("{{ 2 }}") == "2"


def test_no_temporary_folder_is_needed(monkeypatch, tmp_path):
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path / "missing"))
    assert rendered("{{ 1 }}") == "1"
