"""Make docs/images/walkthrough.png. It needs the DejaVu Sans Mono font."""

import asyncio
import io
from pathlib import Path

import resvg_py
from PIL import Image

from tpmc_designer.resources import data_folder
from tpmc_designer.tui.app import Walkthrough

PICTURE = Path(__file__).parent / "images" / "walkthrough.png"


async def screen() -> str:
    """The plan of the L-shaped building, with a moment frame just placed, as SVG."""
    app = Walkthrough(data_folder("samples") / "buildings" / "l_shaped_building.xlsx")
    async with app.run_test(size=(80, 24)) as pilot:
        for keys in ([], ["up"] * 4, ["l", "r"], ["down"] * 4, ["right"] * 2):
            await pilot.press(*keys)
            await app.workers.wait_for_complete()
            await pilot.pause(0.5)
        return app.export_screenshot(title="tpmc")


def main() -> None:
    svg = asyncio.run(screen()).replace("<text ", '<text xml:space="preserve" ')
    for font in ("Fira Code", "arial"):
        svg = svg.replace(font, "DejaVu Sans Mono")
    png = resvg_py.svg_to_bytes(svg_string=svg, width=860)
    Image.open(io.BytesIO(png)).quantize(128).save(PICTURE, optimize=True)


if __name__ == "__main__":
    main()
