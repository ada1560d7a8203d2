"""Printing through an installed Edge, Chrome or Chromium, with no window and no network."""

from __future__ import annotations

import os
import re
import shutil
import subprocess
import tempfile
from collections.abc import Iterator
from pathlib import Path

from .parts import numbered

VARIABLE = "TPMC_BROWSER"
_TIME_LIMIT = 120  # s, for one printing
_COMMANDS = (
    "msedge",
    "microsoft-edge",
    "chrome",
    "google-chrome",
    "google-chrome-stable",
    "chromium",
    "chromium-browser",
)
_WINDOWS_ROOTS = ("PROGRAMFILES(X86)", "PROGRAMFILES", "LOCALAPPDATA")
_WINDOWS_PROGRAMS = (
    "Microsoft/Edge/Application/msedge.exe",
    "Google/Chrome/Application/chrome.exe",
    "Chromium/Application/chrome.exe",
)
_MAC_PROGRAMS = ("Google Chrome", "Microsoft Edge", "Chromium")
_FLAGS = (
    "--headless",
    "--disable-gpu",
    "--disable-quic",
    "--no-first-run",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-extensions",
    "--disable-sync",
    "--host-resolver-rules=MAP * ~NOTFOUND",
    "--use-mock-keychain",
    "--no-pdf-header-footer",
    "--generate-pdf-document-outline",
)


class PrintFailed(Exception):
    """The message completes a sentence that starts with the browser's name."""


def installed() -> list[Path]:
    """The one that the environment names, then those on the PATH, then those in the usual places."""
    places = [os.environ.get(VARIABLE), *map(shutil.which, _COMMANDS)]
    roots = filter(None, map(os.environ.get, _WINDOWS_ROOTS))
    places += [f"{root}/{program}" for root in roots for program in _WINDOWS_PROGRAMS]
    places += [
        os.path.expanduser(f"{home}/Applications/{name}.app/Contents/MacOS/{name}")
        for home in ("", "~")
        for name in _MAC_PROGRAMS
    ]
    return list(dict.fromkeys(Path(place) for place in places if place and os.path.isfile(place)))


def _print(program: Path, html: str, folder: Path) -> bytes:
    page, pdf = folder / "report.html", folder / "report.pdf"
    page.write_text(html, encoding="utf-8")
    pdf.unlink(missing_ok=True)
    as_root = ["--no-sandbox"] if hasattr(os, "geteuid") and os.geteuid() == 0 else []
    command = [str(program), *_FLAGS, *as_root, f"--user-data-dir={folder / 'profile'}", f"--print-to-pdf={pdf}"]
    quiet = subprocess.DEVNULL
    try:
        run = subprocess.run([*command, page.as_uri()], stdin=quiet, stdout=quiet, stderr=quiet, timeout=_TIME_LIMIT)
    except subprocess.TimeoutExpired:
        raise PrintFailed(f"did not finish in {_TIME_LIMIT} s") from None
    printed = pdf.read_bytes() if pdf.is_file() else b""
    if b"%%EOF" not in printed[-32:]:
        raise PrintFailed(f"printed nothing (exit status {run.returncode})")
    return printed


def anchor_pages(pdf: bytes) -> dict[str, int]:
    """The page of each link target in a PDF that a browser printed; empty if the file is not laid out as expected."""
    objects = dict(re.findall(rb"(?m)^(\d+) 0 obj\s*<<(.*?)(?:endobj|stream)$", pdf, re.DOTALL))

    def pages(node: bytes) -> Iterator[bytes]:
        if kids := re.search(rb"/Kids \[(.*?)\]", objects.get(node, b""), re.DOTALL):
            for kid in re.findall(rb"(\d+) 0 R", kids[1]):
                yield from pages(kid)
        else:
            yield node

    root, targets = (re.search(rb"/%s (\d+) 0 R" % key, b"".join(objects.values())) for key in (b"Pages", b"Dests"))
    if not root or not targets:
        return {}
    order = {node: count for count, node in enumerate(pages(root[1]), 1)}
    named = re.findall(rb"/([\w-]+) \[(\d+) 0 R", objects.get(targets[1], b""))
    return {name.decode(): order[node] for name, node in named if node in order}


def print_with(program: Path, html: str) -> bytes:
    """Browsers cannot look up a link's page, so the contents get their numbers from a first printing."""
    try:
        with tempfile.TemporaryDirectory(prefix="tpmc-", ignore_cleanup_errors=True) as name:
            first = _print(program, html, Path(name))
            pages = anchor_pages(first)
            return _print(program, numbered(html, pages), Path(name)) if pages else first
    except OSError as error:
        raise PrintFailed(f"could not be run ({error.strerror or error})") from error
