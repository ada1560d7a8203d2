"""The bytes of an accelerogram file: telling their format from their content, and handing them to its reader."""

from __future__ import annotations

import codecs
import re

from ..text import msg
from . import networks
from .contents import UNNAMED, Contents, Unreadable
from .plain_text import read_plain_text

_HEAD = 20_000  # characters, in which a format shows
_CONVERT = msg(
    "Get the record as a PEER, ESM, ITACA, K-NET ASCII or CESMD V2 file, or save it as text: time, acceleration."
)
_PACKAGES = (
    (
        rb"PK\x03\x04.*(?:xl/|Content_Types|opendocument)|\xd0\xcf\x11\xe0",
        msg("Record {name} is a spreadsheet, which is not supported.", name=UNNAMED),
        msg("Save the sheet as CSV, with two columns: time, acceleration."),
    ),
    (
        rb"PK\x03\x04|\x1f\x8b|7z\xbc\xaf|Rar!|.{257}ustar",
        msg("Record {name} is a compressed archive, which is not supported.", name=UNNAMED),
        msg("Unpack it, and give the acceleration file that is inside."),
    ),
)
_BINARY = (
    ("miniSEED", rb"[\d ]{6}[DRQMV][ \0].*\0|MS\x03"),
    ("SAC", rb".{304}(?:[\x06\x07]\0\0\0|\0\0\0[\x06\x07]).*-12345"),
    ("MATLAB", rb"MATLAB \d\.\d MAT"),
    (msg("HDF5 or ASDF"), rb"\x89HDF"),
    ("Kinemetrics EVT", rb"K[\0\x01].*KMI"),  # verbatim
)
_TEXT = {  # verbatim: the names of formats, and how each begins
    "COSMOS": r"\A.*\(Format v\d",
    "USGS SMC": r"\A\s*\d (?:(?:UN)?CORRECTED ACCELEROGRAM|VELOCITY|DISPLACEMENT|RESPONSE SPECTRA) *\n\*",
    "GeoNet V1A or V2A": r"\A(?:Un)?corrected accelerogram.*GNS Science",
    "CESMD V1 (uncorrected)": r"\AUncorrected accelerogram data(?:.*\n){1,8}Chan +\d",
    "CESMD V3 (response spectra)": r"\AResponse and Fourier amplitude spectra",
    "K-NET CSV": r"\A#K(?:iK)?-NET CSV",
    "JMA CSV": r"\ASITE CODE *=",
    "Taiwan CWB": r"\A#Earthquake Information",
    "Turkish AFAD text": r"\A\s*STRONG GROUND MOTION RECORDS OF TURKIYE",
    "Chilean RENADIC": r"UNIVERSIDAD DE CHILE - RENADIC",
    "Mexican ASA": r"ARCHIVO ESTANDAR DE ACELERACION",
    "Iranian BHRC": r"\A\* VOL",
    "SAC text": r"(?:-12345\.?0*\s+){8}",
    "SLIST or TSPAIR": r"\ATIMESERIES .* sps,",
    "GSE2": r"(?m)^WID2 \d{4}/",
}


def _decoded(raw: bytes) -> str:
    """With a plain line feed at the end of each line."""
    if raw.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        text = raw.decode("utf-32", errors="replace")
    elif raw.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        text = raw.decode("utf-16", errors="replace")
    elif wide := re.match(rb"(?:[\t-~]\0){20}|(\0[\t-~]){20}", raw):
        text = raw.decode("utf-16-be" if wide[1] else "utf-16-le", errors="replace")
    else:
        try:
            text = raw.decode("utf-8-sig")
        except UnicodeDecodeError:
            text = raw.removeprefix(codecs.BOM_UTF8).decode("latin-1")
    text = text.rstrip("\x1a\0")
    if "\0" in text:
        raise Unreadable(msg("Record {name} is not a text file.", name=UNNAMED), msg("Save the record as text or CSV."))
    return text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")


def _unsupported(format: str) -> Unreadable:
    return Unreadable(
        msg("Record {name} is in {format} format, which is not supported.", name=UNNAMED, format=format), _CONVERT
    )


def parse(raw: bytes, channel: int | None = None) -> Contents:
    """`channel` chooses among those of a CESMD file."""
    for signature, found, correction in _PACKAGES:
        if re.match(signature, raw[:_HEAD], re.DOTALL):
            raise Unreadable(found, correction)
    for name, signature in _BINARY:
        if re.match(signature, raw[:_HEAD], re.DOTALL):
            raise _unsupported(name)
    text = _decoded(raw)
    head = text[:_HEAD].lstrip()
    for name, pattern in _TEXT.items():
        if re.search(pattern, head, re.IGNORECASE):
            raise _unsupported(name)
    if networks.CESMD_BLOCK.search(head):
        return networks.read_cesmd(text, channel)
    if channel is not None:
        raise Unreadable(
            msg("Record {name} names a channel, but only a CESMD V2 file has channels.", name=UNNAMED),
            msg("Remove #{channel}.", channel=channel),
        )
    if networks.ESM_KEY.search(head):
        return networks.read_esm(text)
    if networks.KNET_KEY.search(head):
        return networks.read_knet(text)
    return read_plain_text(text)
