"""A check's title is only shown. No verdict, figure or design may depend on it."""

from dataclasses import replace

import pytest

from tests.frames import portal
from tests.verdicts.cases import project_of
from tpmc_designer import run
from tpmc_designer.model.check_ids import Case, CheckId, Rule
from tpmc_designer.outputs.json_results import results_dict

PROJECTS = {
    "fails under gravity": lambda: project_of("pinned_old"),
    "brittle": lambda: project_of("brittle_index"),
    "second order off": lambda: project_of("sway_forces", purpose="existing", second_order=False),
    "wind": lambda: project_of("wind_uplift"),
    "closed form": lambda: replace(project_of("v_footing", design_rule="closed form"), beams=(), columns=()),
    "search": lambda: replace(portal(design_rule="code"), beams=(), columns=()),
}


def numbers(value):
    """Without any text."""
    if isinstance(value, dict):
        return {key: numbers(item) for key, item in value.items()}
    return [numbers(item) for item in value] if isinstance(value, list) else None if isinstance(value, str) else value


@pytest.mark.parametrize("name", PROJECTS)
def test_nonsense_titles_change_no_verdict_and_no_number(name, monkeypatch):
    plain = results_dict(run(PROJECTS[name]()))
    monkeypatch.setattr(CheckId, "title", "Lorem ipsum")
    garbled = results_dict(run(PROJECTS[name]()))
    assert {check["name"] for check in garbled["checks"]} == {"Lorem ipsum"}
    assert numbers(garbled) == numbers(plain)
    assert (garbled["status"], garbled["frame"]) == (plain["status"], plain["frame"])
    assert [check["id"] for check in garbled["checks"]] == [check["id"] for check in plain["checks"]]


def test_an_id_names_its_rule_and_its_case():
    assert str(Rule.BEAM_BENDING.under(Case.WIND)) == "beam_bending.wind"
    assert str(Rule.SECOND_ORDER_INDEX.id) == "second_order_index"
    assert len(Rule) == len(Rule.__members__), "two rules share a title"
