"""The bulk carrier's calculator: its size, its speed in chromium, and what it adds to the build.

python run.py python benchmarks/calculator.py
"""

import statistics
import subprocess
import sys
import tempfile
import time
from functools import partial
from pathlib import Path

from timing import BULK_CARRIER, least_times, report

from manualgen.assembly.read import read_ship
from manualgen.results.compute import compute
from tests.calculator.browser import SETTING, Tab, chromium, find_chromium, write_page
from tests.calculator.officer import field, start_from

FRAME = 1000 / 60  # ms
KEYSTROKES = 60
# The cargo is the same in both stages, so a key in a hold has both worked out again.
FIELDS = {
    "a hold": ("departure.holds.1.stowage_factor", "1.3000"),
    "a tank": ("departure.tanks.FO3.amount", "80.25"),
}
# A message that is posted during a frame arrives once the page has been laid out and painted.
TIME_KEYSTROKES = """() => {
  window.delays = [];
  addEventListener("keydown", ({ timeStamp }) => requestAnimationFrame(() => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => delays.push(performance.now() - timeStamp);
    port2.postMessage(null);
  }), true);
}"""
OPENED = "performance.getEntriesByType('navigation')[0].domContentLoadedEventEnd"


def keystroke_delays(page, name, figure):
    """In ms. Each key replaces the last digit of this figure, in the field of this name."""
    start_from(page, "wheat-departure")
    typed = field(page, name)
    typed.fill(figure)
    page.evaluate(TIME_KEYSTROKES)
    for count in range(KEYSTROKES):
        typed.evaluate("input => input.setSelectionRange(input.value.length - 1, 99)")
        page.keyboard.press(str(1 + count % 9))
        page.wait_for_timeout(150)
        for stage in ("departure", "arrival"):
            if page.get_attribute(f"#verdict-{stage}", "data-verdict") == "none":
                sys.exit("The page gave no verdict, so its time would mean nothing.")
    return page.evaluate("delays")


def time_to_write_page(path):
    """In seconds, once only: a build finds none of the script's caches filled either."""
    ship = read_ship(BULK_CARRIER)
    results = compute(ship)
    start = time.perf_counter()
    write_page(path, ship, results)
    return time.perf_counter() - start


def main(scratch):
    program = find_chromium() or sys.exit(f"Install chromium, or name it in {SETTING}.")
    command = [sys.executable, "-m", "manualgen", "build", BULK_CARRIER, "-o", scratch]
    [build] = least_times(
        partial(subprocess.run, command, check=True, capture_output=True), rounds=3
    )
    writing = time_to_write_page(scratch / "again.html")
    path = scratch / "calculator.html"
    with chromium(program) as browser:
        openings = []
        for _ in range(3):
            tab = Tab(browser).visit(path)
            openings.append(tab.page.evaluate(OPENED))
            tab.context.close()
        delays = {}
        for subject, (name, figure) in FIELDS.items():
            tab = Tab(browser).visit(path)
            delays[subject] = keystroke_delays(tab.page, name, figure)
            tab.context.close()

    print(f"The build takes {build:.1f} s, and the page {writing:.2f} s.")
    print(f"The page opens in {min(openings) / 1000:.2f} s, with its test conditions.")
    for subject, times in delays.items():
        *_, slow = statistics.quantiles(times, n=10)
        print(f"One keystroke in ten takes more than {slow / FRAME:.1f} frames, in {subject}.")
    return [
        report("Size of the page, MB", path.stat().st_size / 1e6, 2),
        *(
            report(f"Frames from a key in {subject}", statistics.median(times) / FRAME, 2)
            for subject, times in delays.items()
        ),
        report("The page's time, over the rest of the build's", writing / (build - writing), 0.1),
    ]


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        sys.exit(0 if all(main(Path(folder))) else 1)
