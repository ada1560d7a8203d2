"""What `--help` says of the program and of each command. The help of an option stands beside the option."""

from ..text import joined, msg


def _paragraphs(*paragraphs: str) -> str:
    return joined("\n\n", paragraphs)


def _table(title: str, gap: int, rows: dict[str, str]) -> str:
    """Typer does not rewrap a paragraph that starts with a backspace."""
    width = max(map(len, rows)) + gap
    return joined("\n", ["\b", title, *(f"  {name:<{width}}{meaning}" for name, meaning in rows.items())])


PROGRAM = _paragraphs(
    msg("Seismic design and assessment of steel buildings and frames by the Theory of Plastic Mechanism Control."),
    _table(
        msg("To start:"),
        4,
        {
            "tpmc": msg("a walkthrough, step by step"),
            "tpmc template frame.xlsx": msg("a workbook to fill in; add --building for a whole building"),  # verbatim
            "tpmc run frame.xlsx": msg("its results workbook and report"),  # verbatim
        },
    ),
)
STATUSES = _table(
    msg("Exit status:"),
    2,
    {
        "0": msg("every check that decides passes"),
        "1": msg("results were written, but a check fails"),
        "2": msg("bad input or usage"),
        "3": msg("no design passes; the nearest structure was written"),
        "4": msg("an output could not be written"),
    },
)
OF_COMMAND = {
    "tui": msg("Open the walkthrough; `tpmc` alone does the same."),
    "template": _paragraphs(
        msg("Write a blank workbook to fill in."),
        msg(
            "It asks for the purpose, the site, the steel and the floor loads. Joints, bases, other brace patterns, "
            "wind and your own sections are chosen on its sheets."
        ),
    ),
    "samples": msg("Copy the sample workbooks into a folder."),
    "run": _paragraphs(
        msg("Design and assess workbooks, and write the results."),
        msg(
            "An empty member cell is designed, and a filled one is kept. For NAME.xlsx the outputs are "
            "NAME.results.xlsx, NAME.report.pdf, NAME.report.html, NAME.report.docx (Word) and NAME.results.json; "
            "and for other programs "
            "NAME.opensees.py, NAME.s2k (SAP2000), NAME.dxf (CAD) and NAME.ifc (BIM). "
            "Where Windows uses decimal commas, choose "
            "s2k-comma for SAP2000. A folder, or several workbooks, also gives summary.xlsx."
        ),
    ),
    "compare": _paragraphs(
        msg("Design a frame or a building in several ways, and set them side by side."),
        msg(
            "By default: as asked, in another steel grade, with heavier column shapes, with reduced beam sections, "
            "and by the code alone, without TPMC. For NAME.xlsx it writes NAME.options.xlsx, and in the folder "
            "NAME.options a workbook for each option, ready for tpmc run. The exit status is that of the best option."
        ),
    ),
    "history": _paragraphs(
        msg("Shake a frame or a building with earthquake records."),
        msg(
            "A nonlinear time history for each record: those given here, or else those on the Records sheet, or else "
            "seven artificial ones that match the site's spectrum. For NAME.xlsx the outputs are NAME.history.xlsx, "
            ".pdf, .html, .docx and .json."
        ),
    ),
    "ida": _paragraphs(
        msg("Scale records up until a frame or a building collapses."),
        msg(
            "Incremental dynamic analysis, with fragility curves and the collapse margin. Records are chosen as for "
            "history. For NAME.xlsx the outputs are NAME.ida.xlsx, .pdf, .html, .docx and .json."
        ),
    ),
    "sections": msg("List the steel sections, or show one."),
    "site": msg("Show the seismic hazard, wind and snow of a place in Italy."),
}
