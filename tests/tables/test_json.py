"""What the JSON withholds, and what it keeps in every language."""

import json
import math
from pathlib import Path

import numpy as np
import pytest

from tests.text import nonsense
from tpmc_designer import read_workbook, run
from tpmc_designer.analysis.pushover import Stop
from tpmc_designer.model.frame import Member
from tpmc_designer.model.status import Status
from tpmc_designer.outputs.json_results import results_dict
from tpmc_designer.outputs.json_values import dump, plain
from tpmc_designer.text import language, msg

ROOT = Path(__file__).parents[2]
PLASTIC = ("limit", "bilinear", "trilinear", "pushover", "mechanisms", "spectral", "foundations")
FOR_PROGRAMS = {"status", "purpose", "id", "group", "method", "event", "stop", "limit_state", "kind", "type", "end"}
FOR_PROGRAMS |= {"system", "bases", "axes", "rule", "analysis_method", "ductility_class", "direction", "pattern"}
FOR_PROGRAMS |= {"where", "web_along", "along", "mass_towards", "highest_check"}


def document_of(path):
    return json.loads(json.dumps(results_dict(run(read_workbook(ROOT / path)))))


def leaves(value, path=()):
    if isinstance(value, dict):
        return [leaf for key, item in value.items() for leaf in leaves(item, (*path, key))]
    return [leaf for item in value for leaf in leaves(item, path)] if isinstance(value, list) else [(path, value)]


def keys(value):
    """Down to the first list."""
    return {key: keys(item) for key, item in value.items()} if isinstance(value, dict) else None


def test_a_frame_that_fails_under_gravity_has_every_key_but_no_spectral_check():
    fallen = document_of("tests/verdicts/workbooks/pinned_old.xlsx")
    standing = document_of("samples/two_storey_assessment.xlsx")
    assert (fallen["stands_under_gravity"], standing["stands_under_gravity"]) == (False, True)
    assert not fallen["design"]["certified_global"]
    for key in PLASTIC:
        assert keys(fallen[key]) == keys(standing[key])
    for key in PLASTIC[4:]:
        assert fallen[key][0].keys() == standing[key][0].keys()
    assert {path for path, value in leaves(fallen["spectral"]) if value} == {("method",), ("limit_state",)}
    assert fallen["limit"]["positive"]["alpha0"] > 0


@pytest.mark.parametrize("sample", ["semi_rigid_existing", "braced_existing"])
def test_another_language_changes_only_names_and_sentences(sample, tmp_path):
    def fixed(document):
        return [
            (path, value if not isinstance(value, str) or path[-1] in FOR_PROGRAMS else str)
            for path, value in leaves(document)
        ]

    in_english = document_of(f"samples/{sample}.xlsx")
    with language(nonsense.write(tmp_path / "nonsense.po")):
        translated = document_of(f"samples/{sample}.xlsx")
    assert fixed(translated) == fixed(in_english)
    assert translated["checks"][0]["name"] == nonsense.garbled(in_english["checks"][0]["name"])


def test_the_file_holds_the_plain_document_in_ascii(tmp_path):
    document = {
        "text": ["γ ≥ 1 😀", msg("storey {storey}", storey=1), Stop.REACHED, Status.PASS],
        "numbers": (np.float32(0.1), np.float64(0.1), np.int64(3), np.True_, math.inf, np.array([1.0, np.nan])),
        "keys": {Stop.REACHED: Member("beam", 0, 1), 1: None},
    }
    for each in (document, document | {"name": "half a pair \udce9"}):
        dump(each, tmp_path / "a.json")
        assert json.loads((tmp_path / "a.json").read_text("ascii")) == json.loads(json.dumps(plain(each)))
