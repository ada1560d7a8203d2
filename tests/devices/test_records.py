"""Links and buckling-restrained braces under records."""

from dataclasses import replace

import pytest

from tests.devices.cases import PATTERNS, designed, frame, office
from tests.dynamic.cases import noise, write_peer
from tests.frames import frame_of
from tpmc_designer import RecordFile, run_history
from tpmc_designer.analysis.history.solver import DynamicModel
from tpmc_designer.report.dynamic import render_dynamic_html


@pytest.mark.parametrize("pattern", PATTERNS)
def test_a_time_history_agrees_with_opensees(pattern):
    pytest.importorskip("openseespy.opensees", exc_type=(ImportError, RuntimeError))
    from tests.opensees_history import history

    built = frame_of(designed(frame, pattern).built_project.with_setting("damping_model", "mass"))
    ground = noise(1, duration=2.0, peak=6.0)
    ours, theirs = DynamicModel(built).shake(ground, 0.01), history(built, ground, 0.01, 0.0025)
    assert len(ours.yielded) and (ours.peak_roof, ours.peak_drift) == pytest.approx(
        (theirs.roof, theirs.drift), rel=0.03
    )


@pytest.mark.parametrize("make", [frame, office])
@pytest.mark.parametrize("pattern", PATTERNS)
def test_the_report_gives_the_devices_limits_and_conditions(make, pattern, tmp_path):
    records = [
        RecordFile(str(write_peer(tmp_path / f"r{k}.AT2", k, duration=3.0))) for k in range(1 + (make is office))
    ]
    report = render_dynamic_html(run_history(replace(designed(make, pattern).built_project, records=records)))
    words = ("a core reaches", "qualified by test") if pattern.startswith("BRB") else ("a link turns", "stiffeners")
    assert all(each in report for each in words)
