import csv

import numpy as np
import pytest

from tests.dynamic.cases import ESM_SPECTRUM, noise, peer_text
from tests.shared import shared_file
from tpmc_designer.errors import InputError
from tpmc_designer.model.project import RecordFile
from tpmc_designer.records.reader import read_record, read_records

VALUES = np.round(noise(1, duration=0.6) / 9.81, 6)


def esm_text(extra=0, **changes):
    header = {
        "EVENT_ID": "XX-1", "STATION_NAME": "Hill", "SAMPLING_INTERVAL_S": "0.010000", "NDATA": len(VALUES),
        "STREAM": "HNE", "UNITS": "cm/s^2", "PGA_CM/S^2": "1.0", "DATA_TYPE": "ACCELERATION",
    } | {f"USER{n}": "" for n in range(extra)} | changes  # fmt: skip
    return "\n".join([*(f"{key}: {value}" for key, value in header.items()), *(f"{981 * v:.6f}" for v in VALUES)])


def columns(between=" ", decimal=".", quote="", values=VALUES, dt=0.01):
    rows = ((f"{n * dt:.3f}", f"{value:.6f}") for n, value in enumerate(values))
    return "\n".join(between.join(quote + cell.replace(".", decimal) + quote for cell in row) for row in rows) + "\n"


def one_column(decimal="."):
    return "\n".join(f"{value:.6f}".replace(".", decimal) for value in VALUES)


def written(tmp_path, text, name="quake.txt", encoding="utf-8"):
    (tmp_path / name).write_bytes(text.encode(encoding))
    return tmp_path / name


def test_shared_records_match_their_index():
    for entry in csv.DictReader(shared_file("records", "index.csv").read_text().splitlines()):
        units = entry["units"].replace("^", "") if "no header" in entry["format"] else None
        record = read_record(shared_file("records", entry["file"]), units)
        assert (record.points, record.dt) == (int(entry["npts"]), float(entry["dt_s"]))
        gravity = 1 if entry["units"] == "g" else 9.81 / 9.80665  # the index divides by standard gravity
        assert record.pga * gravity == pytest.approx(float(entry["pga_g"]), rel=5e-5)
        assert not record.notes


def test_the_shared_spectrum_file_is_no_record():
    with pytest.raises(InputError, match="response spectrum file"):
        read_record(shared_file("records", ESM_SPECTRUM))


@pytest.mark.parametrize(
    ("ending", "encoding"), [("\n", "utf-8"), ("\r\n", "utf-8-sig"), ("\r", "cp1252"), ("\r\n", "utf-16")]
)
@pytest.mark.parametrize(
    ("text", "given"),
    [
        (peer_text(VALUES), {}),
        (peer_text(VALUES, old=True), {}),
        (peer_text(VALUES).replace(" -", "-"), {}),
        (esm_text(), {}),
        (esm_text(extra=60), {}),
        *((columns(between), {"units": "g"}) for between in (" ", "\t", ",", ", ", ";")),
        *((columns(between, ","), {"units": "g"}) for between in (" ", "\t", ";", "; ")),
        (columns(",", ",", '"'), {"units": "g"}),
        (columns(",").replace("\n", ",\n") + ",,\n\n", {"units": "g"}),
        (one_column(), {"units": "g", "dt": 0.01}),
        (one_column(","), {"units": "g", "dt": 0.01}),
        ("# Località X\ntime [s];acc [g]\n" + columns(";", ","), {}),
        ("t (s),a (m/s²)\n" + columns(",", values=9.81 * VALUES), {}),
        ("Acceleration, units: g, dt = 0,01 s\n" + one_column(","), {}),
    ],
    ids=lambda value: repr(value)[:24],
)
def test_every_layout_gives_the_same_record(tmp_path, text, given, ending, encoding):
    record = read_record(written(tmp_path, text.replace("\n", ending), encoding=encoding), **given)
    assert record.dt == 0.01
    np.testing.assert_allclose(record.acceleration, 9.81 * VALUES, atol=1e-6)


@pytest.mark.parametrize(
    ("text", "given", "complaint"),
    [
        (peer_text(VALUES, count=62), {}, "point count .* 61 points, where the header says 62"),
        (esm_text(NDATA=60), {}, "point count .* 61 points, where the header says 60"),
        (peer_text(VALUES, quantity="VELOCITY TIME SERIES IN UNITS OF CM/S"), {"units": "g"}, "is a velocity file"),
        (peer_text(VALUES, quantity="DISPLACEMENT TIME SERIES IN UNITS OF CM"), {}, "is a displacement file"),
        (esm_text(DATA_TYPE="VELOCITY", UNITS="cm/s"), {}, "is a velocity file"),
        (esm_text(DATA_TYPE="ACCELERATION RESPONSE SPECTRUM"), {}, "is a response spectrum file"),
        (esm_text(UNITS="counts"), {"units": "g"}, "not a unit of acceleration"),
        ("time,velocity\n" + columns(","), {"units": "g"}, "is a velocity file"),
        ("t [s] v [cm/s]\n" + columns(), {"units": "g"}, "is a velocity file"),
        ("Period,Sa [g]\n" + columns(","), {}, "is a response spectrum file"),
        (columns().replace("0.300 ", "0.304 "), {"units": "g"}, "uneven time step.* line 3[12]"),
        ("\n".join(np.delete(columns().split("\n"), 20)), {"units": "g"}, "uneven time step: 0.02 s at line 21"),
        (columns(dt=10), {"units": "g"}, "time step of 10 s"),
        (columns(), {}, "does not state its units"),
        (one_column(), {"units": "g"}, "does not state its time step"),
        (one_column(), {}, "does not state its units and time step"),
        (columns(values=981 * VALUES), {"units": "g"}, "which no earthquake does"),
        (columns(values=0 * VALUES), {"units": "g"}, "holds no motion"),
        (columns() + "0.610 nan\n", {"units": "g"}, "'nan' on line 62"),
        (columns() + "0.610 1e999\n", {"units": "g"}, "not a number"),
        (one_column() + "\n#N/A\n0.1", {"units": "g", "dt": 0.01}, "'#N/A' on line 62"),
        (columns() + "0.610\n", {"units": "g"}, "1 value on line 62"),
        (columns().replace("\n", " 0.1\n"), {"units": "g"}, "3 values on line 1"),
        (columns(",", ","), {"units": "g"}, "on line 1"),
        ("0,1\n1,5\n2,3\n3,2\n", {"units": "m/s2", "dt": 0.01}, "only rises"),
        ("61\n" + one_column(), {"units": "cm/s2", "dt": 0.01}, "looks like its point count"),
        ("", {}, "holds no accelerogram"),
        ("\x03\x04\0\0x", {}, "not a text file"),
    ],
    ids=lambda value: repr(value)[:24],
)
def test_a_faulty_file_is_refused_by_name(tmp_path, text, given, complaint):
    with pytest.raises(InputError, match=f"Record quake.txt .*{complaint}"):
        read_record(written(tmp_path, text), **given)


def test_times_rounded_in_print_are_even(tmp_path):
    assert read_record(written(tmp_path, columns(dt=1 / 128)), "g").dt == pytest.approx(1 / 128, rel=1e-3)


def test_what_a_file_states_holds_and_doubtful_units_are_queried(tmp_path):
    record = read_record(written(tmp_path, peer_text(VALUES)), "cm/s2", 0.02)
    assert (record.units, record.dt, len(record.notes)) == ("g", 0.01, 2)
    assert "check its units" in read_record(written(tmp_path, columns()), "cm/s2").notes[0]


def test_a_list_names_every_fault_and_tells_twins_apart(tmp_path):
    (tmp_path / "sub").mkdir()
    written(tmp_path / "sub", peer_text(VALUES), "a.AT2")
    written(tmp_path, columns(), "b.VT2")
    first, second = read_records([RecordFile("sub\\a.AT2"), RecordFile("sub/a.AT2", scale=2)], tmp_path)
    assert (second.name, second.pga) == ("a.AT2 (2)", 2 * first.pga)
    with pytest.raises(InputError) as refusal:
        read_records(
            [RecordFile("gone"), RecordFile("sub"), RecordFile("b.VT2", "g"), RecordFile("x", "mph")],
            tmp_path,
            "Records",
        )
    assert [(problem.sheet, problem.row) for problem in refusal.value.problems] == [
        ("Records", n) for n in (1, 2, 3, 4)
    ]


def test_a_damaged_file_is_read_or_refused_but_never_crashes(tmp_path):
    rng, outcomes = np.random.default_rng(0), set()
    for text in (
        peer_text(VALUES),
        peer_text(VALUES, old=True),
        esm_text(),
        columns(";", ","),
        columns(",", ",", '"'),
    ) * 80:
        start = int(rng.integers(len(text) if rng.random() < 0.5 else 200))
        scrap = "".join(rng.choice(list('0-.,;:"eE\n x'), rng.integers(3)))
        try:
            record = read_record(
                written(tmp_path, text[:start] + scrap + text[start + rng.choice([1, 9, 9999]) :]), "g"
            )
            outcomes.add(bool(np.isfinite(record.acceleration).all()))
        except InputError:
            outcomes.add("refused")
    assert outcomes == {True, "refused"}
