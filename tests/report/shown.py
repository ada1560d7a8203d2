"""What a user reads of a run, as plain text."""

import io
from contextlib import redirect_stdout
from xml.etree import ElementTree

import openpyxl

from tpmc_designer.cli.summary import show_results
from tpmc_designer.report.writer import render_html
from tpmc_designer.workbook.results.writer import write_xlsx

from .cases import figures, words


def page_one(html):
    return words(html.split('<section class="front">')[0])


def labels(html):
    """The text of every figure."""
    return " | ".join(text for svg in figures(html) for text in ElementTree.fromstring(svg).itertext())


def terminal(results):
    with redirect_stdout(io.StringIO()) as printed:
        show_results(results)
    return " ".join(printed.getvalue().split())


def sheets(results, path):
    """The text of each result sheet, with numbers to three decimals."""
    write_xlsx(results, path)
    book = openpyxl.load_workbook(path, read_only=True)
    found = {
        sheet.title: " ".join(
            f"{value:.3f}" if isinstance(value, float) else str(value)
            for row in sheet.iter_rows(values_only=True)
            for value in row
            if value is not None
        )
        for sheet in book
        if sheet.title == "Summary" or sheet.title.startswith("R ")
    }
    book.close()
    return found


def summaries(results, folder):
    """Page one, the `Summary` sheet and the terminal."""
    return page_one(render_html(results)), sheets(results, folder / "a.xlsx")["Summary"], terminal(results)
