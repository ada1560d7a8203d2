"""The files of strong-motion archives whose header has a fixed layout: ESM and ITACA, K-NET, and CESMD Volume 2."""

from __future__ import annotations

import re
from itertools import dropwhile, takewhile

from ..text import msg
from .contents import (
    NUMBER,
    UNNAMED,
    USE_ACCELERATIONS,
    VERTICAL,
    Contents,
    Line,
    Unreadable,
    check_count,
    filled_lines,
    number_in,
    refuse_quantity,
    series,
)
from .headings import quantity_in, units_in

ESM_KEY = re.compile(r"(?im)^\s*(?:SAMPLING_INTERVAL_S|NDATA)\s*:")
KNET_KEY = re.compile(r"(?im)^Scale Factor\s.*\(gal\)")
CESMD_BLOCK = re.compile(rf"(?i)(\d+)\s+points of accel data equally spaced at\s*({NUMBER})\s*sec(.*)")
_RATE, _DURATION, _SCALE = "Sampling Freq(Hz)", "Duration Time(s)", "Scale Factor"  # verbatim: K-NET's labels
_TIME, _STATION, _DIRECTION, _LAST = "Origin Time", "Station Code", "Dir.", "Memo"  # verbatim

_GET_AGAIN = msg("Get the file again.")


def _joined(*words: str | None) -> str:
    return ", ".join(" ".join(word.split()) for word in words if word and word.strip())


def read_esm(text: str) -> Contents:
    """`KEY: value` lines, then the numbers. The first ITACA had 43 such lines; later ones have 55 or 64."""
    *_, last = re.finditer(r"(?im)^\s*[A-Z][\w/^]*\s*:", text)
    end = text.count("\n", 0, last.end()) + 1
    header = {
        key.strip().upper(): Line(line.number, value.strip())
        for line in takewhile(lambda line: line.number <= end, filled_lines(text))
        for key, _, value in [line.text.partition(":")]
    }

    def word(key: str) -> str:
        return header[key].text if key in header else ""

    refuse_quantity(quantity_in(word("DATA_TYPE")))
    refuse_quantity(quantity_in(f"[{word('UNITS')}]"))
    count, dt = (
        number_in(word(key).replace(",", "."), header[key].number) if word(key) else None
        for key in ("NDATA", "SAMPLING_INTERVAL_S")
    )
    values, units = series(dropwhile(lambda line: line.number <= end, filled_lines(text))), units_in([word("UNITS")])
    if count is not None:
        check_count(count, len(values))
    if word("UNITS") and units is None:
        raise Unreadable(
            msg(
                "Record {name} is in {units!r}, which is not a unit of acceleration.",
                name=UNNAMED,
                units=word("UNITS")[:30],
            ),
            USE_ACCELERATIONS,
        )
    component = word("STREAM") or word("COMPONENT")
    description = _joined(word("EVENT_ID") or word("EVENT_NAME"), word("STATION_NAME"), component)
    vertical = component == "UP" or component.endswith("Z")
    return Contents("ESM/ITACA", values, units, dt, description, notes=(VERTICAL,) if vertical else ())


def read_knet(text: str) -> Contents:
    """Seventeen lines that end with `Memo.`, then counts. They have an offset, which their mean removes."""

    def entry(label: str, value: str = r"(.*)") -> re.Match[str]:
        if found := re.search(rf"(?im)^{re.escape(label)}[ \t]*{value}", text):
            return found
        raise Unreadable(
            msg("Record {name} is a K-NET file with no readable {label!r} line.", name=UNNAMED, label=label),
            _GET_AGAIN,
        )

    size = r"(\d+\.?\d*)"
    rate, duration = (float(entry(label, size)[1]) for label in (_RATE, _DURATION))
    gal, counts = map(float, entry(_SCALE, rf"{size}\s*\(gal\)\s*/\s*{size}").groups())
    if not (rate and counts):
        raise Unreadable(
            msg("Record {name} is a K-NET file whose sampling rate or scale factor is zero.", name=UNNAMED),
            _GET_AGAIN,
        )
    end = text.count("\n", 0, entry(_LAST).end()) + 1
    values = series(dropwhile(lambda line: line.number <= end, filled_lines(text)))
    check_count(max(rate * duration, rate), len(values), rate - 1)  # the duration is in whole seconds
    direction = entry(_DIRECTION)[1].strip()
    notes = [msg("Record {name} is a raw K-NET record: its offset is removed, but it is not filtered.", name=UNNAMED)]
    if direction in ("U-D", "3", "6"):  # KiK-net numbers its channels
        notes.append(VERTICAL)
    description = _joined(entry(_TIME)[1], entry(_STATION)[1], direction)
    return Contents("K-NET", (values - values.mean()) * gal / counts, "cm/s2", 1 / rate, description, notes=(*notes,))


def _cesmd_channels(text: str) -> dict[int, tuple[str, re.Match[str]]]:
    """By its number, each channel's direction and the line that opens its accelerations."""
    channels: dict[int, tuple[str, re.Match[str]]] = {}
    start = 0
    for block in CESMD_BLOCK.finditer(text):
        named = re.search(r"(?i)\bchan\s*(\d+)\s*:\s*(\d+\s*deg|\S+)", text[start : block.start()])
        number = int(named[1]) if named and int(named[1]) not in channels else max(channels, default=0) + 1
        channels[number], start = (" ".join(named[2].split()) if named else "", block), block.end()
    return channels


def read_cesmd(text: str, channel: int | None) -> Contents:
    """For each channel: a header, and then accelerations, velocities and displacements in fixed columns."""
    channels = _cesmd_channels(text)
    numbers = ", ".join(f"{number} ({direction})".removesuffix(" ()") for number, (direction, _) in channels.items())
    horizontal = [number for number, (way, _) in channels.items() if not re.match(r"(?i)up|d[ow]|vert|z|500|600", way)]
    chosen = (horizontal or list(channels))[0] if channel is None else channel
    if chosen not in channels:
        raise Unreadable(
            msg("Record {name} has no channel {channel}.", name=UNNAMED, channel=chosen),
            msg("Its channels are {channels}.", channels=numbers),
        )
    direction, block = channels[chosen]
    opening = text.count("\n", 0, block.end()) + 1
    lines = dropwhile(lambda line: line.number <= opening, filled_lines(text))
    layout = re.search(r"(?i)\(\d+[fe](\d+)", block[3])
    data = takewhile(lambda line: not re.search(r"(?i)points of|end of data|accelerogram|^/&", line.text), lines)
    values = series(data, int(layout[1]) if layout else 10)
    check_count(int(block[1]), len(values))
    notes = [] if chosen in horizontal else [VERTICAL]
    if channel is None and len(channels) > 1:
        notes.append(
            msg(
                "Record {name} has the channels {channels}. Channel {chosen} is used; for another, add #N to the "
                "file's name.",
                name=UNNAMED,
                channels=numbers,
                chosen=chosen,
            )
        )
    header = text.split("\n", 8)  # the event is on line 3, and the station on line 7
    names = [header[2][:40], header[6][:40]] if len(header) > 8 and "station" in header[5].lower() else []
    description, dt = _joined(*names, direction), number_in(block[2], opening)
    return Contents("CESMD V2", values, units_in([block[3]]), dt, description, notes=(*notes,))
