"""What an Italian engineer types, and the template that asks for it."""

import openpyxl
import pytest

from tpmc_designer import InputError
from tpmc_designer.cli import main
from tpmc_designer.model.settings import SETTING_FIELD
from tpmc_designer.text import language, msg
from tpmc_designer.text.cell_words import cell_in_english
from tpmc_designer.workbook import style
from tpmc_designer.workbook.values import parse_value


@pytest.mark.parametrize(
    ("setting", "typed", "value"),
    [
        ("altitude", "135 m s.l.m.", 135),
        ("altitude", "714 slm", 714),
        ("altitude", "90 m a.s.l.", 90),
        ("drift_limit", "0,005 h", 0.005),
        ("drift_limit", "0.0075h", 0.0075),
        ("terrain", "cat. III", "III"),
        ("terrain", "Cat. V", "V"),
        ("topography", "cat. T2", "T2"),
        ("concrete", "Rck 30", "C25/30"),
        ("concrete", "Rck35", "C28/35"),
    ],
)
def test_a_setting_as_it_is_written_on_a_drawing(setting, typed, value):
    assert parse_value(SETTING_FIELD[setting], typed) == value


@pytest.mark.parametrize(
    ("setting", "typed"), [("altitude", "s.l.m."), ("drift_limit", "0,5 h"), ("concrete", "Rck 33")]
)
def test_those_words_do_not_excuse_a_wrong_value(setting, typed):
    with pytest.raises(InputError):
        parse_value(SETTING_FIELD[setting], typed)


@pytest.mark.parametrize(
    ("typed", "read"),
    [
        ("controventi a X", "X"),
        ("a X", "X"),
        ("Croce di Sant’Andrea", "X"),
        ("controventi a croce di S. Andrea CHS 114.3x5", "X CHS 114.3x5"),
        ("controvento a V rovescia", "inverted V"),
        ("controventi eccentrico", "eccentric"),
        ("controventi", "controventi"),
    ],
)
def test_a_pattern_of_bracing_in_words(typed, read):
    assert cell_in_english("braces", typed) == read


def test_a_refusal_quotes_a_cell_in_italian():
    with language("it"):
        assert "'3 M17 passo 60'" in msg("{label} is '{text}'.", label="Bolts", text="3 M17 at 60")
        assert "'tondo 2,0,0'" in msg("'{text}' is not a rod or a flat that can be read.", text="rod 2,0,0")


def test_the_ntc_template_marks_what_it_needs(tmp_path):
    path = tmp_path / "a.xlsx"
    assert main(["template", str(path), "--building", "--code", "NTC2018", "--language", "it"]) == 0
    book = openpyxl.load_workbook(path)
    advice, header, gk = (book["Piani"].cell(row, 3) for row in (3, 4, 5))
    assert header.value.startswith("Gk") and advice.value.startswith("Lasciare vuoto")
    assert gk.fill.fgColor.rgb.endswith(style.GROUP_FILL.lstrip("#"))
    fills = {row[0].value: row[1].fill.fgColor.rgb for row in book["Progetto"].iter_rows(min_row=6)}
    assert [name for name, fill in fills.items() if fill == book["Piani"]["B5"].fill.fgColor.rgb] == [
        "Tipo di progetto", "Comune", "Altitudine", "Categoria di sottosuolo", "Classe d'uso",
        "Categoria di esposizione",
    ]  # fmt: skip
    assert list(fills).index("Classe di duttilità") == list(fills).index("Classe d'uso") + 1
