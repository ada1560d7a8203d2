"""Workbooks on which release 0.2 gave a wrong verdict, an unsafe force or a misleading page."""

from dataclasses import replace
from functools import cache
from pathlib import Path

from tpmc_designer import read_workbook, run
from tpmc_designer.tables.key_figures import key_figures
from tpmc_designer.tables.summary import summary_of

WORKBOOKS = Path(__file__).parent / "workbooks"


def project_of(name, **settings):
    project = read_workbook(WORKBOOKS / f"{name}.xlsx")
    return replace(project, settings=replace(project.settings, **settings))


@cache
def results_of(name, **settings):
    return run(project_of(name, **settings))


def check(results, name, member=None):
    """The worst row of a check, or that of one member."""
    rows = [row for row in results.checks if row.name == name and member in (None, row.member)]
    return max(rows, key=lambda row: row.utilisation)


def ratios(results):
    return {state.key: state.ratio for state in results.limit_states}


def page_one(results):
    """All its words."""
    summary = summary_of(results)
    tables = (summary.limit_states, summary.checks, key_figures(results))
    cells = (cell for table in tables for row in table.texts for cell in row)
    notices = (item for notice in summary.notices for item in notice.items)
    return "\n".join([summary.banner, summary.purpose, *cells, *notices])
