"""The five-storey PDF, whole process: `python -m benchmarks.report [--picture docs/images/report-page.png]`.

`--picture` only saves page one of the sample office building, for the README. It needs Poppler's `pdftoppm`.
"""

from __future__ import annotations

import argparse
import io
import subprocess
import tempfile
from pathlib import Path

from PIL import Image

from tpmc_designer.resources import data_folder

from .whole_process import in_yardsticks, measure, timed

_RUNS = 11


def _arguments(sample: str, formats: str, out: str) -> tuple[object, ...]:
    return "run", data_folder("samples") / f"{sample}.xlsx", "--out", out, "--formats", formats


def _time(formats: str, target: float | None = None) -> None:
    with tempfile.TemporaryDirectory() as out:
        name, arguments = f"Five-storey sample to {formats}", _arguments("five_storey_design", formats, out)
        if target:
            in_yardsticks(name, arguments, _RUNS, target, status=1)
        else:
            timed(name, arguments, _RUNS)
        if not list(Path(out).glob(f"*.report.{formats}")):
            raise SystemExit(f"No {formats} report was written.")


def _save_picture(path: Path) -> None:
    with tempfile.TemporaryDirectory() as out:
        measure(*_arguments("buildings/office_building", "pdf", out))
        command = ["pdftoppm", "-png", "-r", "96", "-singlefile", str(Path(out, "office_building.report.pdf"))]
        page = subprocess.run(command, capture_output=True, check=True).stdout
    path.parent.mkdir(parents=True, exist_ok=True)
    Image.open(io.BytesIO(page)).quantize(64, Image.Quantize.MAXCOVERAGE).save(path, optimize=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--picture", type=Path)
    if picture := parser.parse_args().picture:
        _save_picture(picture)
    else:
        _time("html")
        _time("pdf", target=8)


if __name__ == "__main__":
    main()
