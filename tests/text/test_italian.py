"""The Italian catalogue is whole, and changes no number or verdict."""

import json
import re
from pathlib import Path

import pytest
from babel.messages import pofile

import tpmc_designer as tpmc
from tpmc_designer.cli import main
from tpmc_designer.outputs.json_results import results_dict
from tpmc_designer.text import figure, italian, language, msg
from tpmc_designer.text.catalogue import FOLDER

from .test_catalogue import facts

SAMPLES = Path(__file__).parents[2] / "samples"


def entries(name):
    with (FOLDER / name).open("rb") as file:
        return {entry.id: entry.string for entry in pofile.read_po(file) if entry.id}


def arguments(texts):
    forms = [texts] if isinstance(texts, str) else texts
    return [set(re.findall(r"\{[^{}]*\}", form)) if form else None for form in forms]


def test_every_message_has_italian_with_the_same_arguments():
    italian = entries("it.po")
    assert [key for key in entries("messages.pot") if arguments(italian.get(key, "")) != arguments(key)] == []


def test_the_italian_quotes_no_english_name_of_the_workbook():
    names = "|".join(re.escape(name) for name in (*italian.NAMES, *italian.CHOICES) if "(SL" not in name)
    english = re.compile(rf"(?<![\w-])(?:{names})(?![\w'’-])")
    texts = (text for forms in entries("it.po").values() for text in ([forms] if isinstance(forms, str) else forms))
    cited = re.compile(r"\(\d{4}\), [A-Z]|AISC Steel")
    assert [text for text in texts if english.search(re.sub(r"\{[^{}]*\}", "", text)) and not cited.search(text)] == []


def test_numbers_take_a_comma_and_names_keep_their_points():
    with language("it"):
        assert msg("{name}: {x:.2f}", name="CHS 139.7x5", x=1.5) == "CHS 139.7x5: 1,50"
        assert figure(0.25, "g") == "0,25"
    assert figure(0.25, "g") == "0.25"


@pytest.mark.parametrize("name", ["two_storey_assessment", "braced_existing", "semi_rigid_existing"])
def test_the_setting_gives_an_italian_report_with_the_same_numbers(name, tmp_path):
    project = tpmc.read_workbook(SAMPLES / f"{name}.xlsx")
    tpmc.write_project(project.with_setting("language", "it"), tmp_path / "a.xlsx")
    status = main(["run", str(tmp_path / "a.xlsx"), "--formats", "json,html"])
    in_english = tpmc.run(tpmc.read_workbook(tmp_path / "a.xlsx"))
    assert status == in_english.exit_status
    document = json.loads((tmp_path / "a.results.json").read_text(encoding="utf-8"))
    assert facts(document) == facts(json.loads(json.dumps(results_dict(in_english))))
    page = (tmp_path / "a.report.html").read_text(encoding="utf-8")
    assert 'lang="it"' in page
    assert "Relazione di calcolo" in page
    assert not re.search(r"<(td|b)\b[^>]*>0\.\d", page)


def test_an_italian_template_states_its_language(tmp_path):
    import openpyxl

    assert main(["template", str(tmp_path / "a.xlsx"), "--language", "it"]) == 0
    rows = openpyxl.load_workbook(tmp_path / "a.xlsx")["Progetto"].iter_rows(values_only=True)
    assert ("Lingua", "it") in [row[:2] for row in rows]
