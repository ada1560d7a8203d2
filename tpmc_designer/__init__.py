"""Seismic design and assessment of steel buildings and frames. Only the names exported here are public.

Each is imported on first use, so that the command line starts quickly.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from .version import __version__

if TYPE_CHECKING:
    from .building.results import BuildingResults
    from .dynamic.results import HistoryResults, IdaResults
    from .dynamic.study import run_history, run_ida
    from .errors import Cancelled, DesignError, GravityError, InputError, OutputError, Problem, SolverError, TpmcError
    from .export.dxf import write_dxf
    from .export.ifc import write_ifc
    from .export.opensees import write_opensees
    from .export.s2k import write_s2k
    from .model.building import Building, FrameRow, GridLine
    from .model.prices import Price
    from .model.project import (
        BeamLoad,
        ColumnLoad,
        Hazard,
        JointRow,
        Line,
        MemberRow,
        OwnSection,
        Project,
        RecordFile,
        SpectrumPoint,
        Storey,
    )
    from .model.settings import Settings
    from .outputs.json_dynamic import write_dynamic_json
    from .outputs.json_results import write_json
    from .report.dynamic import write_dynamic_docx, write_dynamic_html, write_dynamic_pdf
    from .report.pdf.printing import NoPdfEngine
    from .report.writer import write_docx, write_html, write_pdf
    from .results import Results
    from .study import run
    from .workbook.reader import read_workbook
    from .workbook.results.dynamic import write_dynamic_xlsx
    from .workbook.results.writer import write_xlsx
    from .workbook.template.writer import write_project, write_template

_EXPORTS = {
    "building.results": "BuildingResults",
    "dynamic.results": "HistoryResults IdaResults",
    "dynamic.study": "run_history run_ida",
    "errors": "Cancelled DesignError GravityError InputError OutputError Problem SolverError TpmcError",
    "export.dxf": "write_dxf",
    "export.ifc": "write_ifc",
    "model.prices": "Price",
    "export.opensees": "write_opensees",
    "export.s2k": "write_s2k",
    "model.building": "Building FrameRow GridLine",
    "model.project": (
        "BeamLoad ColumnLoad Hazard JointRow Line MemberRow OwnSection Project RecordFile SpectrumPoint Storey"
    ),
    "model.settings": "Settings",
    "outputs.json_dynamic": "write_dynamic_json",
    "outputs.json_results": "write_json",
    "report.dynamic": "write_dynamic_docx write_dynamic_html write_dynamic_pdf",
    "report.pdf.printing": "NoPdfEngine",
    "report.writer": "write_docx write_html write_pdf",
    "results": "Results",
    "study": "run",
    "workbook.results.dynamic": "write_dynamic_xlsx",
    "workbook.reader": "read_workbook",
    "workbook.results.writer": "write_xlsx",
    "workbook.template": "write_project write_template",
}
_MODULE_OF = {name: module for module, names in _EXPORTS.items() for name in names.split()}

__all__ = [
    "BeamLoad",
    "Building",
    "BuildingResults",
    "Cancelled",
    "ColumnLoad",
    "DesignError",
    "FrameRow",
    "GravityError",
    "GridLine",
    "Hazard",
    "HistoryResults",
    "IdaResults",
    "InputError",
    "JointRow",
    "Line",
    "MemberRow",
    "NoPdfEngine",
    "OutputError",
    "OwnSection",
    "Price",
    "Problem",
    "Project",
    "RecordFile",
    "Results",
    "Settings",
    "SolverError",
    "SpectrumPoint",
    "Storey",
    "TpmcError",
    "__version__",
    "read_workbook",
    "run",
    "run_history",
    "run_ida",
    "write_docx",
    "write_dxf",
    "write_dynamic_docx",
    "write_dynamic_html",
    "write_dynamic_json",
    "write_dynamic_pdf",
    "write_dynamic_xlsx",
    "write_html",
    "write_ifc",
    "write_json",
    "write_opensees",
    "write_pdf",
    "write_project",
    "write_s2k",
    "write_template",
    "write_xlsx",
]


def __dir__() -> list[str]:
    return list(__all__)


if not TYPE_CHECKING:  # so that a type checker still refuses a misspelt name

    def __getattr__(name: str) -> Any:
        if name not in _MODULE_OF:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        return getattr(import_module(f"{__name__}.{_MODULE_OF[name]}"), name)
