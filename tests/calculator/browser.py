"""Chromium, driven by Playwright, with a calculator opened from its file."""

import json
import os
import shutil
from contextlib import contextmanager

from playwright.sync_api import sync_playwright

from manualgen.calculator.page import calculator_html
from manualgen.publishing.languages import ship_language

SETTING = "MANUALGEN_CHROMIUM"
DIGEST = "0123-4567-89AB-CDEF-0123"
_PROGRAMS = ("chromium", "chromium-browser", "google-chrome")
_FLAGS = ("--disable-gpu", "--disable-quic")  # Playwright itself turns background requests off
# The conditions come and go as one text, since Playwright is slow to carry many small values.
_CHECK_EACH = """text => JSON.stringify(JSON.parse(text).map(condition => {
  const before = JSON.stringify(condition);
  try {
    return { result: window.manualgen.check(condition) };
  } catch (error) {
    if (error.name !== "Refusal") throw new Error(`${before}: ${error.stack}`);
    return { faults: error.faults };
  } finally {
    if (JSON.stringify(condition) !== before) throw new Error(`check changed ${before}`);
  }
}), (key, value) => {
  // JSON would turn these into the null that stands for a figure which does not exist.
  return value === undefined || Number.isNaN(value) ? String(value) : value;
})"""


def find_chromium():
    """The program that the setting names, or else one on PATH. None if there is none."""
    names = [os.environ[SETTING]] if os.environ.get(SETTING) else _PROGRAMS
    return next(filter(None, map(shutil.which, names)), None)


@contextmanager
def chromium(program):
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=program, args=_FLAGS)
        yield browser
        browser.close()


def write_page(path, ship, results, languages=()):
    path.write_bytes(calculator_html(ship, results, ship_language(ship, languages), DIGEST))
    return path


class Tab:
    """A tab in a fresh profile. `mishaps` gathers its pages' errors, dialogs and requests."""

    def __init__(self, browser):
        self.address = None
        self.mishaps = []
        self.context = browser.new_context(locale="en-GB", viewport={"width": 1400, "height": 900})
        self.page = self.context.new_page()
        self.page.on("pageerror", lambda error: self.mishaps.append(error.stack or str(error)))
        self.page.on("console", lambda message: self.mishaps.append(message.text))
        self.page.on("dialog", self._note_dialog)
        self.page.on("request", self._note_request)

    def visit(self, path):
        """Open a page as if for the first time. A new tab would cost a second more."""
        if self.address:
            # All local files share one storage.
            self.page.evaluate("localStorage.clear(); sessionStorage.clear()")
        self.address = path.as_uri()
        self.page.goto(self.address)
        return self

    def _note_dialog(self, dialog):
        self.mishaps.append(f"a dialog: {dialog.type} {dialog.message}")
        dialog.accept()

    def _note_request(self, request):
        if request.url != self.address:
            self.mishaps.append(f"a request: {request.url}")

    def check_each(self, conditions):
        """For each condition a `result`, or the `faults` of its refusal."""
        return json.loads(self.page.evaluate(_CHECK_EACH, json.dumps(conditions)))
