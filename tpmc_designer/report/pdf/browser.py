"""Printing through an installed Edge, Chrome or Chromium, with no window and no network.

The browser's exit says little. Edge can start a copy of itself and exit at once, and Chrome can write the PDF and never
exit. So we wait for a complete file, and then end what we started.
"""

from __future__ import annotations

import os
import re
import shutil
import subprocess
import tempfile
import time
from collections.abc import Iterator, Mapping
from contextlib import suppress
from pathlib import Path

import psutil

from ...text import msg
from .failure import PrintFailed, not_started, too_slow

VARIABLE = "TPMC_BROWSER"
_TIME_LIMIT = 120  # s, for one printing
_GRACE = 10.0  # s that a file may take to appear, once no process of the browser can be found
_POLL = 0.05  # s
_PROCESS_ERRORS = (psutil.Error, OSError, SystemError)  # on macOS, psutil can raise the last two for any process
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
_MAC_PROGRAMS = ("Google Chrome", "Microsoft Edge", "Chromium")  # verbatim
_FLAGS = (
    "--headless",
    "--edge-skip-compat-layer-relaunch",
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


def _complete(pdf: Path) -> bytes | None:
    with suppress(OSError):  # it is not there yet, or Windows still has it locked
        content = pdf.read_bytes()
        if b"%%EOF" in content[-32:]:
            return content
    return None


def _copies(profile: str) -> list[psutil.Process]:
    """The processes that have this argument, which names a folder made for one printing."""
    pids, found = [], []
    with suppress(*_PROCESS_ERRORS):
        pids = psutil.pids()
    for pid in pids:
        with suppress(*_PROCESS_ERRORS):
            process = psutil.Process(pid)
            if profile in process.cmdline():
                found.append(process)
    return found


def _await_file(program: Path, started: subprocess.Popen[bytes], profile: str, pdf: Path) -> bytes:
    start = last_seen = time.monotonic()
    while True:
        status, now = started.poll(), time.monotonic()
        if printed := _complete(pdf):
            return printed
        if status is None or _copies(profile):
            last_seen = now
        elif status != 0 or now - last_seen > _GRACE:
            raise PrintFailed(msg("{program} printed nothing (exit status {status}).", program=program, status=status))
        if now - start > _TIME_LIMIT:
            raise too_slow(program, _TIME_LIMIT)
        time.sleep(_POLL if status is None else 5 * _POLL)


def _end(started: subprocess.Popen[bytes], profile: str) -> None:
    """The process that we started, its children, and any copy of itself that it left in its place."""
    others = [process for process in _copies(profile) if process.pid != started.pid]
    if started.poll() is None:
        with suppress(*_PROCESS_ERRORS):
            others += psutil.Process(started.pid).children(recursive=True)
        started.kill()
    for process in others:
        with suppress(*_PROCESS_ERRORS):
            process.kill()
    started.wait()
    with suppress(*_PROCESS_ERRORS):
        psutil.wait_procs(others, timeout=0.5)  # until then, they may hold files in the folder


def _print(program: Path, html: str) -> bytes:
    with tempfile.TemporaryDirectory(prefix="tpmc-", ignore_cleanup_errors=True) as folder:
        page, pdf = Path(folder, "report.html"), Path(folder, "report.pdf")
        page.write_text(html, encoding="utf-8")
        profile = f"--user-data-dir={Path(folder, 'profile')}"
        as_root = ["--no-sandbox"] if hasattr(os, "geteuid") and os.geteuid() == 0 else []
        command = [str(program), *_FLAGS, *as_root, profile, f"--print-to-pdf={pdf}", page.as_uri()]
        quiet = subprocess.DEVNULL
        started = subprocess.Popen(command, stdin=quiet, stdout=quiet, stderr=quiet)
        try:
            return _await_file(program, started, profile, pdf)
        finally:
            _end(started, profile)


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


def _numbered(html: str, pages: Mapping[str, int]) -> str:
    """With the page of each link target stated in the contents."""
    rules = (f'.contents a[href="#{name}"]::after {{ content: "{page}" }}' for name, page in pages.items())
    return html.replace("</head>", f"<style>{''.join(rules)}</style></head>", 1)


def print_with(program: Path, html: str) -> bytes:
    """Browsers cannot look up a link's page, so the contents get their numbers from a first printing."""
    try:
        first = _print(program, html)
        pages = anchor_pages(first)
        return _print(program, _numbered(html, pages)) if pages else first
    except OSError as error:
        raise not_started(program, error) from error
