"""Stand-ins for a WeasyPrint and for browsers that misbehave as public bug reports describe."""

import os
import sys
from pathlib import Path

import pytest

from tpmc_designer.report.pdf import browser as real_browser

PDF = b"%PDF-1.4\nall the pages\n%%EOF\n"

_BROWSER = """#!{python}
import os, pathlib, subprocess, sys, time

habit, here = {habit!r}, pathlib.Path(__file__).parent
if "relaunches" in habit and "--again" not in sys.argv:
    subprocess.Popen([sys.executable, *sys.argv, "--again"], start_new_session=True)
    sys.exit(0)
(here / "pid").write_text(str(os.getpid()))
(here / "arguments").write_text(" ".join(sys.argv))
if habit in ("fails", "prints nothing"):
    sys.exit(3 * (habit == "fails"))
(target,) = (word.split("=", 1)[1] for word in sys.argv if word.startswith("--print-to-pdf="))
with open(target, "wb", buffering=0) as file:
    file.write({pdf!r}[:12])
    time.sleep(60 if habit == "stalls" else 0 if habit == "never exits" else 0.4)
    file.write({pdf!r}[12:])
time.sleep(60 * ("never exits" in habit))
"""


def browser(folder, habit):
    """A program that takes a browser's arguments. It leaves them, and the id of the printing process, in `folder`."""
    if sys.platform == "win32":
        pytest.skip("Windows does not start a script as a program")
    program = folder / "browser"
    program.write_text(_BROWSER.format(python=sys.executable, habit=habit, pdf=PDF))
    program.chmod(0o755)
    return program


def weasyprint(monkeypatch, fault):
    """From now on, a new process finds a WeasyPrint with this fault."""
    monkeypatch.setenv("PYTHONPATH", str(Path(__file__).with_name("faulty")), prepend=os.pathsep)
    monkeypatch.setenv("WEASYPRINT_FAULT", fault)


def without_pdf_engines(monkeypatch):
    """Pango crashes, and there is no browser."""
    weasyprint(monkeypatch, "crashes")
    monkeypatch.setattr(real_browser, "installed", list)
