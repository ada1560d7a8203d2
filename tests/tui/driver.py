"""Drives the walkthrough by keyboard, and reads the screen as a user would."""

import asyncio
from contextlib import asynccontextmanager

from textual import events

from tpmc_designer.tui.app import Walkthrough
from tpmc_designer.tui.widgets.dialogs import Busy

PATIENCE = 180  # s; only a hang takes this long


class Driver:
    def __init__(self, pilot):
        self.pilot, self.app = pilot, pilot.app
        self.main_screen = pilot.app.main_screen
        self.session = self.main_screen.session

    @property
    def lines(self):
        return [strip.text for strip in self.app.screen._compositor.render_strips()]

    @property
    def screen(self):
        """The words on the screen, or in the dialog that is over it."""
        lines = self.lines
        if dialogs := self.app.screen.query(".dialog"):
            inside = dialogs.first().content_region
            lines = [text[inside.x : inside.right] for text in lines[inside.y : inside.bottom]]
        return " ".join(" ".join(lines).split())

    @property
    def pages(self):
        return list(self.main_screen.query_one("#pages").names)

    async def until(self, condition):
        try:
            async with asyncio.timeout(PATIENCE):
                while not condition():
                    await asyncio.sleep(0.05)
        except TimeoutError:
            raise AssertionError("It never happened. The screen shows:\n" + "\n".join(self.lines)) from None

    async def sees(self, text):
        await self.until(lambda: text in self.screen)

    async def settle(self):
        """Wait until nothing is being read, written or calculated."""
        await self.pilot.pause(0)
        await self.until(
            lambda: not (self.main_screen.job or isinstance(self.app.screen, Busy)) and self.main_screen.view.display
        )
        await self.pilot.pause(0)  # a page that has just been shown is not laid out yet

    async def press(self, *keys):
        for key in keys:
            await self.pilot.press(key)
            await self.settle()

    async def type(self, text, *keys):
        """All at once, faster than any hand."""
        for character in text:
            self.app.post_message(events.Key("space" if character == " " else character, character))
        await self.settle()
        await self.press(*keys)

    async def paste(self, text):
        self.app.post_message(events.Paste(text))
        await self.settle()

    async def visit(self, key, page):
        """Go to a step, and Tab to its page."""
        await self.press(key)
        pages = self.main_screen.query_one("#pages")
        for _ in range((list(pages.names).index(page) - pages.chosen) % len(pages.names)):
            await self.press("tab")


@asynccontextmanager
async def walkthrough(path=None, size=(80, 24)):
    async with Walkthrough(path).run_test(size=size) as pilot:
        driver = Driver(pilot)
        await driver.until(lambda: driver.main_screen.view.is_mounted and (path is None or driver.session.workbook))
        await driver.settle()
        yield driver
