"""Every text is in the catalogue, and no result depends on one."""

import json
import os
import re
import subprocess
import sys
from html import unescape
from pathlib import Path

import pytest

import tpmc_designer as tpmc
from tests.report import buildings
from tests.tables.test_json import FOR_PROGRAMS, leaves
from tpmc_designer.model.settings import SETTINGS_OF
from tpmc_designer.outputs.json_results import results_dict
from tpmc_designer.text import extract

from . import nonsense
from .prose import outside_the_catalogue

SAMPLES = sorted((Path(__file__).parents[2] / "samples").glob("*.xlsx"))
CITED = "TPMC Designer; Greco, Montuori; Eqs., Section, Table, Tables, corrected; Mcr, Wel, Wpl, rad, max, min"


def words(text):
    return set(re.findall(r"(?<![A-Za-z])[A-Za-z][a-z]{2,}(?![A-Za-z])", text))


def run_in(language, sample, folder, formats):
    """In a process of its own, so that every module's constants are in that language too."""
    command = [sys.executable, "-m", "tpmc_designer", "run", sample, "--out", folder, "--formats", formats]
    environment = os.environ | {"TPMC_LANGUAGE": language, "PYTHONUTF8": "1"}
    return subprocess.run(command, env=environment, capture_output=True, encoding="utf-8")


@pytest.fixture(scope="module")
def all_alike(tmp_path_factory):
    """Every message is one and the same letter, so a program that tells two apart goes wrong."""
    return nonsense.write(tmp_path_factory.mktemp("language") / "alike.po", lambda text: "ж")


def facts(document):
    return [(path, value) for path, value in leaves(document) if not isinstance(value, str) or path[-1] in FOR_PROGRAMS]


@pytest.mark.parametrize("sample", SAMPLES, ids=lambda path: path.stem)
def test_a_sample_has_the_same_verdict_and_numbers_with_every_message_replaced(sample, all_alike, tmp_path):
    in_english = tpmc.run(tpmc.read_workbook(sample))
    ran = run_in(all_alike, sample, tmp_path, "json")
    assert (ran.returncode, ran.stderr) == (in_english.exit_status, "")
    document = json.loads((tmp_path / f"{sample.stem}.results.json").read_text(encoding="utf-8"))
    assert {check["name"] for check in document["checks"]} <= {"ж", "ж, ж"}
    assert facts(document) == facts(json.loads(json.dumps(results_dict(in_english))))


@pytest.mark.parametrize("name", ["office", "semi_rigid_existing", "braced_design"])
def test_a_report_holds_no_english_from_outside_the_catalogue(name, tmp_path):
    """The names of the workbook's format stay, as do citations and the user's own words."""
    assert english_left(SAMPLES[0].with_stem(name), tmp_path) == set()


def english_left(sample, tmp_path):
    ran = run_in(nonsense.write(tmp_path / "nonsense.po"), sample, tmp_path, "html")
    page = (tmp_path / f"{sample.stem}.report.html").read_text(encoding="utf-8")
    project = tpmc.read_workbook(sample)
    names = [f"{field.label} {field.choices} {field.words}" for field in SETTINGS_OF[project.scope]]
    allowed = words(" ".join([*names, project.name, project.settings.notes, sample.name, tpmc.__version__, CITED]))
    assert ran.stderr == ""
    text = unescape(re.sub(r"<style.*?</style>|<sub>.*?</sub>|<[^>]*>|[0-9a-f]{12,}", " ", page, flags=re.S))
    return words(text) - allowed


def test_a_building_has_the_same_outputs_with_every_message_replaced(all_alike, tmp_path):
    tpmc.write_project(buildings.L_SHAPED, tmp_path / "a.xlsx")
    ran = run_in(all_alike, tmp_path / "a.xlsx", tmp_path, "json,xlsx,html")
    assert (ran.returncode, ran.stderr) == (1, "")
    document = json.loads((tmp_path / "a.results.json").read_text(encoding="utf-8"))
    in_english = results_dict(tpmc.run(tpmc.read_workbook(tmp_path / "a.xlsx")))
    assert facts(document) == facts(json.loads(json.dumps(in_english)))
    page = (tmp_path / "a.report.html").read_text(encoding="utf-8")
    assert page.count("<figure") == buildings.html_of("existing").count("<figure")


def test_the_report_of_a_building_holds_no_english_from_outside_the_catalogue(tmp_path):
    tpmc.write_project(buildings.SYMMETRIC, tmp_path / "a.xlsx")
    assert english_left(tmp_path / "a.xlsx", tmp_path) == set()


def test_no_text_is_outside_the_catalogue():
    assert outside_the_catalogue(Path(tpmc.__file__).parent) == []


def test_the_catalogue_is_current():
    """python -m tpmc_designer.text.extract writes it."""
    assert extract.TEMPLATE.read_bytes().replace(b"\r\n", b"\n") == extract.template()
