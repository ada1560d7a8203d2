"""An Italian word, or a column of the later loads, hides no more than an English one does."""

import pytest

from tpmc_designer import read_workbook

from .books import problems

PROJECT = [["Impostazione", "Valore"], ["Larghezza di influenza", 3]]
STOREYS = [["Piano", "Altezza [m]", "G1 [kN/m2]", "G2 [kN/m2]", "Categoria"], [1, 4, 3, 2, "B2"], [2, 3, 2.5, 1, "H"]]
BAYS = [["Campata", "Luce [m]"], [1, 6], [2, 5]]


@pytest.fixture
def italian(book):
    usual = {"Storeys": None, "Bays": None, "Progetto": PROJECT, "Piani": STOREYS, "Campate": BAYS}
    return lambda **sheets: book(**usual | sheets)


def plus(rows, *columns):
    return [[*row, *more] for row, *more in zip(rows, *columns, strict=True)]


def unread(path):
    return [sentence.split(": ")[0] for sentence in read_workbook(path).unread]


@pytest.mark.parametrize(
    "column",
    [
        ["Massetto [kN/m2]", 1.6, 1.6], ["Massive wall [kN/m]", 9, 9], ["Impianti [kN]", None, 60],
        ["Impianti [kN/m2]", None, 1], ["Carroponte [kN]", 80, None], ["Serbatoio [kN]", None, 40],
        ["Sovraccarico", 5, 5], ["Permanenti portati", 4, 4], ["Accidentali", 5, 5], ["Tramezzi", 1.2, None],
        ["qs [kN/m2]", None, 1.6], ["qsk [kN/m2]", None, 2], ["G3 [kN/m2]", 0.5, 0.5],
        ["Larghezza d'influenza [m]", 3, 5], ["Destinazione d'uso", "E1", "H"],
    ],
    ids=lambda column: column[0],
)  # fmt: skip
def test_a_load_that_is_passed_over_withholds_a_pass(italian, column):
    assert unread(italian(Piani=plus(STOREYS, column))) == ["Piani!F1"]


@pytest.mark.parametrize(
    "columns",
    [
        [["Solaio [kN/m2]", 3, 2.5], ["Massetto [kN/m2]", 0.8, 1], ["Tramezzi [kN/m2]", 1.2, None]],
        [["Massetto [kN/m2]", 0.8, 1], ["Tramezzi [kN/m2]", 1.2, None]],
        [["Neve [kN/m2]", None, 1.2], ["qsk [kN/m2]", None, 1.5]],
        [["Reazione del solaio [kN]", 70, 40]],
    ],
)
def test_the_working_of_g1_g2_and_the_snow_withholds_nothing(italian, columns):
    assert unread(italian(Piani=plus(STOREYS, *columns))) == []


@pytest.mark.parametrize(
    ("loads", "cells"),
    [
        ([["G1 [kN/m2]", 3, 3], ["G2 [kN/m2]", 2, 1], ["Qk", 3, 1]], ["Piani!E1"]),
        ([["Gk", 5, 4], ["Categoria", "B2", "H"]], ["Piani!C1"]),
        ([["Gk", 5, 4], ["Qk", 3, 1], ["Neve [kN/m2]", None, 1.2]], ["Piani!C1", "Piani!D1"]),
        ([["Gk [kN/m]", 15, 12], ["Categoria", "B2", "H"]], []),
    ],
)
def test_a_load_with_no_unit_beside_those_by_area_withholds_a_pass(italian, loads, cells):
    assert unread(italian(Piani=plus([row[:2] for row in STOREYS], *loads))) == cells


def test_a_frame_of_line_loads_needs_no_unit_beside_its_category(italian):
    storeys = plus([row[:2] for row in STOREYS], ["Gk", 15, 12], ["Qk", 9, 2], ["Categoria", "B2", "H"])
    assert unread(italian(Piani=storeys, Progetto=PROJECT[:1])) == []


@pytest.mark.parametrize(
    ("header", "word"),
    [
        ("Vincolo", "appoggio"), ("Schema statico", "appoggio-appoggio"), ("Unioni", "a cerniera"),
        ("Dettaglio", "incernierata"), ("Estremi", "cerniere"), ("Tipo di nodo", "parziale ripristino"),
        ("Tipo di nodo", "a squadretta"), ("Dettaglio", "semirigido"),
    ],
)  # fmt: skip
def test_joints_that_are_passed_over_withhold_a_pass(italian, header, word):
    assert unread(italian(Campate=plus(BAYS, [header, "incastro", word]))) == ["Campate!C3"]


@pytest.mark.parametrize(
    ("header", "word"),
    [("Piede", "incernierato"), ("Vincolo al piede", "carrello"), ("Orientazione", "ruotata"), ("Verso", "debole")],
)
def test_bases_and_axes_that_are_passed_over_withhold_a_pass(italian, header, word):
    assert unread(italian(Fili=[["Filo", header], [1, word]])) == ["Fili!B2"]


def test_a_base_that_agrees_is_not_taken_for_a_joint(italian):
    assert unread(italian(Fili=[["Filo", "Base", "Vincolo al piede"], [1, "cerniera", "appoggio"]])) == []


@pytest.mark.parametrize(
    ("where", "storeys", "cell"), [(None, "dal 1", "C2"), (None, "from 1", "C2"), ("dalla campata 1", None, "B2")]
)
def test_a_range_with_no_end_is_not_read_as_one_place(italian, where, storeys, cell):
    rows = [["Elemento", "Dove", "Piani", "Sezione"], ["trave", where, storeys, "IPE 300"]]
    assert list(problems(italian(Elementi=rows))) == [f"Elementi!{cell}"]


def test_loads_on_columns_take_a_range_only_with_its_end(italian):
    def loaded(storeys):
        return italian(**{"Carichi su colonne": [["Piano", "Filo", "Gk [kN]"], [storeys, 1, 50]]})

    assert [load.storey for load in read_workbook(loaded("Dal 1 al 2")).column_loads] == [1, 2]
    assert list(problems(loaded("dal 1"))) == ["'Carichi su colonne'!A2"]


@pytest.mark.parametrize(("weights", "cells"), [((250, 110), []), ((250, 300), ["Piani!F1"])])
def test_a_buildings_floor_that_outweighs_its_loads_withholds_a_pass(italian, weights, cells):
    """Its 30 m2 carry 240 and 117 kN."""
    grid = [["Filo", "x [m]", "y [m]"], ["A", 0], ["B", 6], ["1", None, 0], ["2", None, 5]]
    sheets = {"Griglia": grid, "Telai": [["Dove", "Collegamenti"], ["tutti", "rigido"]], "Progetto": PROJECT[:1]}
    assert unread(italian(**sheets, Campate=None, Piani=plus(STOREYS, ["Peso sismico [kN]", *weights]))) == cells


@pytest.mark.parametrize(("header", "yes", "no"), [("Svincoli", "sì", "no"), ("End releases", "yes", "no")])
def test_a_column_that_says_yes_to_releases_withholds_a_pass(italian, header, yes, no):
    assert unread(italian(Campate=plus(BAYS, [header, no, yes]))) == ["Campate!C3"]
