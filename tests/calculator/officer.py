"""What an officer does on the page. A field goes by its name, such as "departure.holds.1.state"."""

import json
import re

_DATA = re.compile(r'(?<=id="page-data">).*?(?=</script>)')
_MOST_KEYS = 400


def field(page, name):
    return page.locator(f'[name="{name}"]')


def start_from(page, condition_id):
    page.select_option("#condition", condition_id)


def verdict(page, stage="departure"):
    return page.get_attribute(f"#verdict-{stage}", "data-verdict")


def verdict_text(page, stage="departure"):
    return " ".join(page.inner_text(f"#verdict-{stage}").split())


def cause_beside(page, name):
    """The visible text that describes a field which is marked as wrong."""
    control = field(page, name)
    assert control.get_attribute("aria-invalid") == "true"
    ids = control.get_attribute("aria-describedby").split()
    notes = [page.locator(f'[id="{each}"]') for each in ids]
    return " ".join(note.inner_text() for note in notes if note.is_visible())


def saved(page, folder, stage="departure"):
    with page.expect_download() as download:
        page.click(f"#save-{stage}")
    path = folder / download.value.suggested_filename
    download.value.save_as(path)
    return path


def open_files(page, *paths):
    with page.expect_file_chooser() as chooser:
        page.click("#open")
    chooser.value.set_files(paths)


def with_data_changed(path, copy, change):
    """A copy of a page. `change` is given its data, and alters that in place."""
    text = path.read_text(encoding="utf-8")
    found = _DATA.search(text)
    data = json.loads(found[0])
    change(data)
    copy.write_text(text[: found.start()] + json.dumps(data) + text[found.end() :], "utf-8")
    return copy


class Keyboard:
    """It only presses keys, and looks where the focus is."""

    def __init__(self, page):
        self.page = page

    def _press_until(self, key, attribute, wanted):
        for _ in range(_MOST_KEYS):
            if self.page.evaluate(f"document.activeElement.{attribute}") == wanted:
                return
            self.page.keyboard.press(key)
        raise AssertionError(f"{key} does not lead to the {attribute} {wanted}")

    def go_to(self, name, key="Tab"):
        self._press_until(key, "name", name)

    def type(self, name, text):
        """A field that is reached by Tab has its text selected, so this replaces it."""
        self.go_to(name)
        self.page.keyboard.type(text)

    def choose(self, name, value):
        self.go_to(name)
        self._press_until("ArrowDown", "value", value)

    def press(self, name, key):
        self.go_to(name)
        self.page.keyboard.press(key)
