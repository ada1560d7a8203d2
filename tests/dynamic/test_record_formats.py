"""Records as archives publish them and as people save them. The files in `records/` all hold one synthetic motion."""

import gzip
import re
import struct
from pathlib import Path

import numpy as np
import pytest

from tests.text import nonsense
from tpmc_designer.errors import InputError
from tpmc_designer.records.reader import read_record
from tpmc_designer.text import language

from .cases import noise, peer_text
from .test_records import VALUES, columns, esm_text, one_column, written

FILES = Path(__file__).with_name("records")
MOTION = noise(2, duration=3.0)[:300] * 100  # cm/s2


def wrapped(values, form, count):
    return "\n".join("".join(map(form.format, values[at : at + count])) for at in range(0, len(values), count)) + "\n"


def table(*series, between=","):
    return "".join(between.join(f"{value:.6f}" for value in row) + "\n" for row in zip(*series, strict=True))


TIMES, OTHER = np.arange(len(VALUES)) * 0.01, noise(5, duration=0.6) / 9.81


@pytest.mark.parametrize(
    ("name", "given"),
    [
        ("pga_in_g_data_in_ms2.txt", {"units": "m/s2"}),
        ("at2_crcrlf.AT2", {}),
        ("at2_other_line3.AT2", {}),
        ("vs30.txt", {}),
        ("rule_line.txt", {}),
        ("five_per_line.txt", {"units": "g", "dt": 0.01}),
        ("pandas_index.csv", {}),
    ],
)
def test_files_that_were_misread_or_refused(name, given):
    record = read_record(FILES / name, **given)
    assert (record.points, record.dt, record.notes) == (400, 0.01, ())
    assert record.pga == pytest.approx(0.248, abs=5e-4)
    np.testing.assert_allclose(record.acceleration, read_record(FILES / "good.AT2").acceleration, atol=1e-4)


@pytest.mark.parametrize(
    "aside",
    [
        "PGA (g): 0.25", "Peak acceleration [g] = 0.25", "Max. acc. in g: 0.25", "Scaled to 0.35 (g)", "Station (G)",
        "g = 9.81 m/s2", "Design acceleration (g): 0.25", "Acceleration, scaled to 2.4 m/s2", "Sa(T1) [g] 0.6",
        "Vs30 = 520 m/s", "Shear wave velocity: 520 m/s", "PGV (cm/s): 22", "Peak displacement in cm", "Velocity: 3",
        "Spectrum-matched motion", "Matched to the response spectrum", "Return period 475 years", "Val d'Agri",
        "Displacement-based design, set 2", "2009-04-06", "400 samples", "=======", "Made in Gemona", "Mw 6.3 event",
        "Mw 6.3", "Station DT 12", "Accelerogram scaled to 0.35 (g)", "Time U-D",
    ],
)  # fmt: skip
@pytest.mark.parametrize("titles", ["", "time\tacceleration\n"])
def test_words_about_something_else_give_no_unit_and_no_other_motion(tmp_path, aside, titles):
    path = written(tmp_path, f"Record 1\n{aside}\n{titles}" + columns("\t", values=9.81 * VALUES))
    with pytest.raises(InputError, match="does not state its units"):
        read_record(path)
    record = read_record(path, "m/s2")
    assert not record.notes
    np.testing.assert_allclose(record.acceleration, 9.81 * VALUES, atol=1e-6)


@pytest.mark.parametrize(
    "text",
    [
        "PGA = 2.4 m/s2\nTime [s]  Ground acceleration [g]\n" + columns(),
        "time,acceleration\n[s],[g]\n" + columns(","),
        "time acc\ns g\n" + columns(),
        "1976\ntime_s,acc_g\n" + columns(","),
        "tempo [s];accelerazione [g]\n" + columns(";", ",") + "*** End of data ***\n",
        "time [ms],acc [g]\n" + table(1000 * TIMES, VALUES),
        "acc [g],time [s]\n" + table(VALUES, TIMES),
        "Time (s),Vel (cm/s),Acc (g),Disp (cm)\n" + table(TIMES, OTHER, VALUES, OTHER),
        "Unnamed: 0,t,a [g]\n" + table(range(61), TIMES, VALUES),
        "dt = 0.01\n,acc [g]\n" + table(range(61), VALUES),
        "Sampling rate: 100 Hz\nUnits: g\n" + wrapped(VALUES, "{:10.6f}", 8),
        "Time step (ms): 10\nacceleration in g\n" + one_column(),
        "NPTS= 61\nDT= .01 SEC\nACCELERATION IN UNITS OF G\n" + wrapped(VALUES, "{:13.6E}", 6),
        "NPTS=61, DT=0.01\ntime acc(g)\n" + columns(),
        "An extra line\n\n" + peer_text(VALUES),
        peer_text(VALUES, quantity="ACCELERATION TIME HISTORY IN UNITS OF G,  PGA= .41 G, PGV= 39.6 CM/SEC"),
        peer_text(VALUES).replace(".", ","),
        "units: g, dt = 0.01\n" + wrapped(VALUES, "{:16.7e}", 61),
    ],
    ids=lambda text: repr(text[:30]),
)
def test_words_about_the_data_are_followed(tmp_path, text):
    record = read_record(written(tmp_path, text))
    assert record.dt == pytest.approx(0.01)
    np.testing.assert_allclose(record.acceleration, 9.81 * VALUES, atol=1e-5)


def test_what_is_given_wins_over_a_guess_but_not_over_a_statement(tmp_path):
    remark, title = (written(tmp_path, top + columns(), top[:2]) for top in ("Values in (g)\n", "time acc[g]\n"))
    assert read_record(remark).units == "g"
    for path, units, note in ((remark, "m/s2", "It is read in m/s2, as given"), (title, "g", "not the m/s2 given")):
        record = read_record(path, "m/s2")
        assert record.units == units and note in record.notes[0]
    named = written(tmp_path, columns(), "quake_dis.txt")
    with pytest.raises(InputError, match="is named as a displacement file"):
        read_record(named)
    assert "read as accelerations in g" in read_record(named, "g").notes[0]


@pytest.mark.parametrize("heading", ["", "A title\n"])
@pytest.mark.parametrize(
    ("first", "rest"),
    [
        *((row, columns().split("\n", 1)[1]) for row in ("0.000 O.001", "0.000 missing", "O.000 0.001", "0.000 n/a")),
        *((row, one_column()) for row in ("0.0O12", "1.2e-3x", "NaN", "#VALUE!", "l.5", "about 0.000012")),
        ("about 0.000 0.000012", columns().split("\n", 1)[1]),
        ("0.1 0.2 oops 0.3 0.1", wrapped(VALUES, "{:10.6f}", 5)),
    ],
    ids=lambda text: repr(text[:14]),
)
def test_a_bad_first_row_is_a_fault_and_no_heading(tmp_path, heading, first, rest):
    with pytest.raises(InputError, match=f"on line {1 + bool(heading)}, which is not a number"):
        read_record(written(tmp_path, f"{heading}{first}\n{rest}"), "g", 0.01)


@pytest.mark.parametrize(
    ("text", "complaint"),
    [
        (table(VALUES, OTHER, 0.5 * OTHER[::-1]), "3 values on line 1, which do not follow each other in time"),
        ("t,NS [g],EW [g]\n" + table(TIMES, VALUES, OTHER), r"several columns.*'NS \[g\]', 'EW \[g\]'"),
        ("NS EW UD\n" + table(VALUES, OTHER, OTHER[::-1], between=" "), "do not follow each other"),
        (wrapped(VALUES[:30], "{:10.6f}", 5) + wrapped(VALUES[30:], "{:10.6f}", 4), "4 values on line 7"),
        (columns().replace("\n", " good\n"), "has more than numbers on line 31"),
        (table(VALUES, 1.05 * VALUES, 1.1 * VALUES, 1.15 * VALUES), "do not follow each other"),
        (wrapped([*TIMES, *VALUES], "{:10.6f}", 61), "61 values on line 1"),
        ("Velocity time series\n" + columns(), "is a velocity file"),
        ("Data type: displacement\n" + one_column(), "is a displacement file"),
        ("Elastic response spectrum\n" + columns(), "is a response spectrum file"),
        ("T [s],Sa [g]\n" + columns(","), "is a response spectrum file"),
        ("t [s],u [cm]\n" + columns(","), "is a displacement file"),
    ],
    ids=lambda text: repr(text[:24]),
)
def test_a_table_is_never_taken_for_what_it_is_not(tmp_path, text, complaint):
    with pytest.raises(InputError, match=complaint):
        read_record(written(tmp_path, text), "g", 0.01)


def test_a_vertical_component_is_queried(tmp_path):
    for text in (peer_text(VALUES).replace("Station, 0", "Station, UP"), esm_text(STREAM="HNZ")):
        assert "vertical component" in read_record(written(tmp_path, text)).notes[0]


def knet_text(direction="N-S", seconds=3):
    header = {
        "Origin Time": "2001/02/03 04:05:00", "Lat.": "38.000", "Long.": "140.000", "Depth. (km)": 10, "Mag.": 6.0,
        "Station Code": "XYZ001", "Station Lat.": "38.1000", "Station Long.": "140.1000", "Station Height(m)": 12,
        "Record Time": "2001/02/03 04:05:20", "Sampling Freq(Hz)": "100Hz", "Duration Time(s)": seconds,
        "Dir.": direction, "Scale Factor": "3920(gal)/6182761", "Max. Acc. (gal)": "400.000",
        "Last Correction": "2001/02/03 04:05:05", "Memo.": "",
    }  # fmt: skip
    counts = np.round(MOTION * 6182761 / 3920).astype(int) - 18000
    return "".join(f"{label:18}{value}\n" for label, value in header.items()) + wrapped(counts, "{:8d} ", 8)


def test_knet_counts_are_scaled_and_lose_their_offset(tmp_path):
    record = read_record(written(tmp_path, knet_text()))
    assert (record.form, record.dt, record.description) == ("K-NET", 0.01, "2001/02/03 04:05:00, XYZ001, N-S")
    np.testing.assert_allclose(record.acceleration, (MOTION - MOTION.mean()) / 100, atol=1e-5)
    assert "vertical" in read_record(written(tmp_path, knet_text("U-D"))).notes[1]
    with pytest.raises(InputError, match="300 points, where the header says 6000"):
        read_record(written(tmp_path, knet_text(seconds=60)))


def cesmd_channel(number, direction, values, old):
    """Since the 1990s the columns are so full that positive numbers touch too."""
    header = [
        f"Corrected accelerogram   00000-S0000-00000.01       Chan  {number}: {direction:>7}     from",
        "Uncorrected Accelerogram Data", "Test earthquake", "", "", "Station No. 00000   35.000N, 120.000W", "Hill top",
        f"Chan  {number}: {direction:>7}", "Uncor Max  =   .086 g , at  1.830 sec.",
        f"  {len(values)} points of instrument- and baseline-corrected accel, veloc and displ data",
        "Peak   velocity   =    -6.863      cm/sec    at   1.680   sec.", "    1  100    1    3 -999 4310    050660",
        "  .0050000  .7071000 301.30000  .0038554-999.00000", "",
    ]  # fmt: skip
    text = "\n".join(header)
    for name, units, factor in (("accel", "cm/sec2", 1), ("veloc", "cm/sec", 0.1), ("displ", "cm", 0.01)):
        ending = f".  (units: {units.replace('2', '/sec')})" if old else f", in {units}. (8f10.6)"
        text += f" {len(values)} points of {name} data equally spaced at  .020 sec{ending}\n"
        text += wrapped(factor * values, "{:10.3f}" if old else "{:10.6f}", 8)
    text += f"/&  ----------  End of data for channel  {number}  ----------\n"
    return text.upper() if old else text


@pytest.mark.parametrize("old", [False, True])
def test_cesmd_gives_its_first_horizontal_channel_or_the_one_asked_for(tmp_path, old):
    motion = np.maximum(MOTION, -99)
    channels = ((1, "Up", 0.3 * motion), (2, "90 Deg", motion), (3, "360 Deg", 0.5 * motion))
    path = written(tmp_path, "".join(cesmd_channel(*channel, old) for channel in channels), "CE0.V2")
    record = read_record(path)
    assert (record.form, record.dt, record.description.lower()) == (
        "CESMD V2",
        0.02,
        "test earthquake, hill top, 90 deg",
    )
    assert "Channel 2 is used" in record.notes[0]
    np.testing.assert_allclose(record.acceleration, motion / 100, atol=1e-5)
    third = read_record(f"{path}#3")
    assert (third.name, third.notes, third.pga) == ("CE0.V2#3", (), pytest.approx(record.pga / 2, rel=1e-5))
    assert "vertical" in read_record(f"{path}#1").notes[0]
    with pytest.raises(InputError, match="has no channel 4"):
        read_record(f"{path}#4")
    with pytest.raises(InputError, match="point count"):
        read_record(written(tmp_path, "\n".join(cesmd_channel(*channels[1], old).split("\n")[:30])))


def test_both_old_layouts_of_itaca(tmp_path):
    keyed = esm_text(EVENT_ID="", EVENT_NAME="Valley", STREAM="", COMPONENT="WE", DATA_TYPE="PROCESSED ACCELERATION")
    labels = {
        "Event Date & Time": "2001-02-03 04:05:06", "Station Code / Name": "1 / Hill", "Orientation": "NS",
        "Filter Cut-off Frequency (Hz)": "0.1 - 40", "Time Increment (s)": "0.010", "Number of Data": len(VALUES),
        "PGA (m/s/s)": "4.0",
    }  # fmt: skip
    labelled = "".join(f"{label:30}: {value}\n" for label, value in labels.items())
    labelled += "Accelaration time series in m/s/s\n" + wrapped(9.81 * VALUES, "{:14.7E}", 5)
    for text in (keyed, labelled):
        record = read_record(written(tmp_path, text))
        assert (record.dt, record.notes) == (0.01, ())
        np.testing.assert_allclose(record.acceleration, 9.81 * VALUES, atol=1e-6)
    assert read_record(written(tmp_path, keyed)).description == "Valley, Hill, WE"


@pytest.mark.parametrize(
    ("start", "name"),
    [
        (b"Corrected acceleration      (Format v01.20 with 13 text lines)\n", "COSMOS"),
        (b"2 CORRECTED ACCELEROGRAM\n*\n", "USGS SMC"),
        (b"Corrected accelerogram 20010203_040506_ABCD GNS Science\n", "GeoNet"),
        (b"Uncorrected Accelerogram Data\nTest\nChan  1:  90 Deg\n", "CESMD V1"),
        (b"TIMESERIES XX_A__HNE_R, 61 samples, 100 sps, 2001-02-03T04:05:06, SLIST, FLOAT, Counts\n", "SLIST"),
        (b"#K-NET CSV\n", "K-NET CSV"),
        (b"000001D ABC  HNEXX\x07\xd1\0\0", "miniSEED"),
        (struct.pack("<70f40i", *[0.01] * 70, *[6] * 40) + b"-12345  ", "SAC"),
        (gzip.compress(b"0.1"), "compressed archive"),
        (b"PK\x03\x04\0\0[Content_Types].xml", "spreadsheet"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_another_known_format_is_named_as_unsupported(tmp_path, start, name):
    (tmp_path / "a").write_bytes(start + one_column().encode())
    with pytest.raises(InputError, match=f"{name}.*, which is not supported"):
        read_record(tmp_path / "a", "g", 0.01)


SIZES = f"{len(VALUES)} 0.0100"


@pytest.mark.parametrize(
    "text",
    [
        f"{SIZES}\n" + wrapped(VALUES, "{:.7f}", 1),
        f"Friuli 1976\n{SIZES}\n" + wrapped(VALUES, "{:14.6E}", 5),
        f"{SIZES}\n" + wrapped(VALUES, "{:14.6E}", 2),
        f"{SIZES}\nUnits: g\n" + wrapped(VALUES, "{:.7f}", 1),
        f"# {SIZES}\n" + wrapped(VALUES, "{:.7f}", 1),
        f"{len(VALUES)}, 1.0E-02\n" + wrapped(VALUES, "{:.7f}", 1),
        f"0.01\t{len(VALUES)}\n" + wrapped(VALUES, "{:.7f}", 1),
        (f"{SIZES}\n" + wrapped(VALUES, "{:.7f}", 1)).replace(".", ","),
        f"{SIZES}\n" + table(TIMES, VALUES, between=" "),
        f"{SIZES}\ntime,acc\n" + table(TIMES, VALUES),
    ],
    ids=range(10),
)
def test_a_line_with_the_count_and_the_step(tmp_path, text):
    record = read_record(written(tmp_path, text), "g")
    assert (record.points, record.dt, record.notes) == (len(VALUES), 0.01, ())
    np.testing.assert_allclose(record.acceleration, 9.81 * VALUES, atol=1e-5)


def test_a_bare_count_that_is_wrong_is_refused(tmp_path):
    path = written(tmp_path, f"{SIZES}\n" + wrapped(VALUES[:-7], "{:.7f}", 1))
    with pytest.raises(InputError, match=f"where the header says {len(VALUES)}"):
        read_record(path, "g")


def test_a_first_row_that_looks_like_a_count_and_a_step_is_kept(tmp_path):
    record = read_record(written(tmp_path, "20 0.0100\n" + table(20.01 + TIMES, VALUES, between=" ")), "g")
    assert (record.points, record.dt) == (len(VALUES) + 1, 0.01)
    assert record.acceleration[0] == pytest.approx(0.0981)


def test_another_language_reads_the_same_and_names_the_file(tmp_path):
    peer, velocities = tmp_path / "a.AT2", tmp_path / "b.csv"
    peer.write_text("PEER\nEvent, UP\nACCELERATION IN UNITS OF G\nNPTS= 4, DT= .01 SEC\n0.1 -0.2\n0.15 0.05\n")
    velocities.write_text("time,velocity\n0,1\n0.01,2\n0.02,1\n")
    english = read_record(peer)
    with language(nonsense.write(tmp_path / "nonsense.po")):
        other = read_record(peer)
        with pytest.raises(InputError) as refusal:
            read_record(velocities, "g")
        words = f"{other.notes[0]} {refusal.value}"
    assert (other.form, other.dt, other.unscaled.tolist()) == ("PEER", english.dt, english.unscaled.tolist())
    assert re.findall(r"[A-Za-z][\w.]*", words) == ["a.AT2", "b.csv"]
