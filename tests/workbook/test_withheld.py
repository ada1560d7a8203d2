"""Input that was not read withholds a PASS, wherever the verdict is shown."""

from dataclasses import replace

from tpmc_designer import run
from tpmc_designer.outputs.json_results import results_dict
from tpmc_designer.tables.notices import UNREAD, Topic
from tpmc_designer.tables.summary import summary_of
from tpmc_designer.workbook.samples import SAMPLES

SENTENCE = "Storeys!E1: The column 'Snow' was not read. Add it to Qk."


def test_unread_input_turns_a_pass_into_not_verified():
    passing = run(SAMPLES["braced_design"])
    results = replace(passing, project=replace(passing.project, unread=(SENTENCE,)))
    assert (passing.status, results.status, results.exit_status) == ("PASS", "NOT VERIFIED", 1)
    summary, written = summary_of(results), results_dict(results)
    assert summary.banner.startswith("NOT VERIFIED")
    assert summary.notices[0][:3] == (Topic.UNREAD, UNREAD, (SENTENCE,))
    assert (written["passed"], written["status"], written["unread"]) == (False, "NOT VERIFIED", [SENTENCE])
