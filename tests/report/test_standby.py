import pytest

from tpmc_designer.report import pdf, standby

pytestmark = pytest.mark.skipif(pdf.load_weasyprint() is None, reason="WeasyPrint cannot load Pango")


@pytest.fixture(autouse=True)
def two_cores(monkeypatch):
    monkeypatch.setattr(standby.os, "cpu_count", lambda: 2)


def test_the_waiting_process_prints_one_report():
    with standby.standing_by(True):
        assert standby.printed("<p>Città").startswith(b"%PDF")
        assert standby.printed("<p>again") is None


def test_the_report_is_printed_even_if_that_process_has_died(tmp_path):
    with standby.standing_by(True):
        standby._waiting[-1].kill()
        pdf.print_pdf("<p>report", tmp_path / "a.pdf")
    assert (tmp_path / "a.pdf").read_bytes().startswith(b"%PDF")


def test_an_unused_process_is_ended():
    with standby.standing_by(True):
        printer = standby._waiting[-1]
    assert printer.returncode is not None
