"""Small workbooks for the tests, and the project that the frozen files in `data` hold."""

import zipfile
from dataclasses import replace
from pathlib import Path

import openpyxl
import pytest

from tpmc_designer.errors import InputError
from tpmc_designer.model.project import (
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
from tpmc_designer.model.settings import Settings
from tpmc_designer.workbook.reader import read_workbook

DATA = Path(__file__).parent / "data"
CASES = DATA / "cases"
HEADERS = ["Storey", "Height [m]", "Gk [kN/m]", "Qk [kN/m]"]
STOREYS = [HEADERS, [1, 4, 20, 10], [2, 3.2, 20, 8], [3, 3.2, 15, 2]]
BAYS = [["Bay", "Span [m]"], [1, 6], [2, 4.5]]
BARE = Project((Storey(4, 20, 10), Storey(3.2, 20, 8), Storey(3.2, 15, 2)), (6, 4.5))

_EVERY_SETTING = {
    "name": "=1+1 <b>Città</b> [red]", "engineer": "Zoë O'Neil", "job_number": "0042", "design_rule": "closed form",
    "steel_grade": "S355", "gamma_m0": 1.1, "gamma_m1": 1.15, "gamma_g": 1.3, "gamma_q": 1.45, "psi2": 0.6,
    "overstrength": 1.2, "confidence_factor": 1.35, "beam_family": ("IPE", "Welded"), "column_family": ("HEB", "HEM"),
    "brace_family": ("SHS",), "beam_moment_divisor": 10, "plastic_rotation": 0.03, "base_dog_bones": True,
    "brace_buckling_factor": 0.5, "deflection_limit": 300, "code": "NTC2018", "ag": 0.25, "ground_type": "C",
    "spectrum_type": 2, "topography": "T2", "importance_class": "III", "behaviour_factor": 3.5, "drift_limit": 0.0075,
    "torsion_factor": 1.3, "axial_deformation": False, "shear_deformation": False, "axial_interaction": False,
    "second_order": False, "hardening": 0.02, "damping": 3, "damping_model": "modal",
    "trilinear_calibration": "special", "shear_span": "published", "paper_size": "Letter", "logo": "our logo.png",
}  # fmt: skip
WHOLE = Project(
    (Storey(4.2, 24, 12, 50.5, 41.5, 120), Storey(3.3, 18, 0, 95, 30.25)),
    (6, 4.5),
    Settings(**_EVERY_SETTING, stated=frozenset(_EVERY_SETTING)),
    beams=(("PG 500", None), ("IPE 300", "IPE 270")),
    columns=(("HEB 300", "HD 260x54.1", None), (None, "HEB 240", "HEA 240")),
    braces=(("CHS 139.7x5", None), (None, "X")),
    beam_loads=(BeamLoad(2, 1, 22.5, 3),),
    hazard=(
        Hazard("FO", 30, 0.079, 2.39, 0.27), Hazard("O", 50, 0.104, 2.33, 0.28),
        Hazard("LS", 475, 0.261, 2.36, 0.35), Hazard("NC", 975, 0.334, 2.4, 0.36),
    ),
    sections=(OwnSection("PG 500", 500, 200, 8, 15, 0, "Welded"),),
    records=(RecordFile("records/one column.txt", "cm/s2", 1.5, 0.005), RecordFile("other.AT2")),
)  # fmt: skip
ADDED = Project(  # all that format version 2 added, but for Soil factor, which a Spectrum sheet excludes
    (Storey(4.2, 3.5, gk_area=4.5, qk_area=3, floor_area=400, wind=55.5),
     Storey(3.3, gk_area=4, qk_area=0, floor_area=380, psi2=0, wind=30)),
    (6, 7.5, 4.5),
    Settings(
        purpose="existing", design_rule="code without TPMC", ductility_class="DCM", en1998_3_limits="enforced",
        doubler_plates=True, column_restraints=False, reaction_eccentricity=80, steel_grade="Fe 430",
        beam_steel="310 MPa", column_steel="A572-50", brace_steel="46 ksi", elastic_modulus=200, flange_cut=0.45,
        buildable=False, splice_every=3, deepest_beam=600, deepest_column=450, tributary_width=3.25, frames=2,
        self_weight=True, wind_sway_limit=500, tb=0.1, tc=0.5, td=2.5, notes="=Two lines\nof <b>notes</b>",
        beam_family=("IPE",), column_family=("UC", "HSS round"),
    ),
    beams=(("UB 457x191x74", None, "Old girder"), (None, "W24X68", None)),
    columns=(("UC 254x254x89", "HSS10X10X1/2", "Box", None), (None, None, None, None)),
    braces=(("inverted V Pipe", "/", None), ("V", "\\ HSS5-1/2X5-1/2X1/4", "X")),
    sections=(
        OwnSection("Old girder", h=400, area=84.5, iy=23130, iz=1318, wpl=1307, section_class=2),
        OwnSection("Box", 300, 200, 12, r=30, shape="RHS", cold_formed=True),
        OwnSection("Pipe", 133, tw=4.5, shape="CHS", cold_formed=False),
    ),
    joints=("rigid", "RBS", None),
    lines=(Line(1, "weak"), Line(3, base="fixed"), Line(4, "strong", "pinned")),
    column_loads=(ColumnLoad(1, 4, 120, 40), ColumnLoad(2, 1, 35.5)),
    spectrum=tuple(SpectrumPoint(*point) for point in ((0, 0.3), (0.1, 0.75), (0.5, 0.75), (1, 0.375), (4, 0.06))),
)  # fmt: skip
THIRD = replace(  # all that format version 3 added
    ADDED,
    settings=replace(ADDED.settings, period="approximate", floor_restraint=1.8),
    beams=(ADDED.beams[0], ("none", "W24X68", None)),
    columns=(ADDED.columns[0], ("none", None, None, None)),
    braces=(ADDED.braces[0], (None, *ADDED.braces[1][1:])),
    column_loads=ADDED.column_loads[:1],
    member_rows=(MemberRow("column", "Line 2 to 3", "2", "HEB 240", "S355"), MemberRow("brace", steel="275 MPa")),
    joint_rows=(
        JointRow("beam", "Bay 1", "1", "left", "semi-rigid", 180, 25000, 0.03),
        JointRow("base", "Line 3", type="rigid", moment=220),
    ),
    unread=("Storeys!H4: The column 'Snow [kN/m2]' gives a load, but was not read. Add it to Gk or Qk.",),
)


def build(path, edit=None, **sheets):
    """A bare workbook, with `sheets` added, replaced or (if None) left out; then changed by `edit`."""
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in ({"Storeys": STOREYS, "Bays": BAYS} | sheets).items():
        if rows is not None:
            sheet = book.create_sheet(name)
            for row in rows:
                sheet.append(row)
    if edit:
        edit(book)
    book.save(path)
    return path


def settings(*rows):
    return [["Setting", "Value"], *rows]


def with_column(header, *values):
    return [[*row, value] for row, value in zip(STOREYS, (header, *values), strict=True)]


def with_cell(address, value, number_format="General", sheet="Storeys"):
    def edit(book):
        book[sheet][address] = value
        book[sheet][address].number_format = number_format

    return edit


def rewrite(path, part, change):
    """Change the bytes of one part of a zipped workbook."""
    with zipfile.ZipFile(path) as archive:
        parts = {name: archive.read(name) for name in archive.namelist()}
    before = parts.get(part, b"")
    parts[part] = change(before)
    assert parts[part] != before
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        for name, data in parts.items():
            archive.writestr(name, data)
    return path


def problems(path):
    """The text of each problem, by its place."""
    with pytest.raises(InputError) as refusal:
        read_workbook(path)
    assert refusal.value.exit_status == 2
    assert all(problem.mend for problem in refusal.value.problems)
    return {problem.place: str(problem) for problem in refusal.value.problems}


def case(name):
    """The project of a workbook that an earlier release misread, or read with no warning."""
    return read_workbook(CASES / f"{name}.xlsx")
