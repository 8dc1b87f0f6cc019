"""From a ship and a voyage file to the stages' condition files and voyage.pdf.

With a second process, this one never loads what sets the pages.
"""

from collections.abc import Callable, Sequence
from concurrent.futures import Executor
from dataclasses import dataclass
from pathlib import Path

from manualgen.assembly.voyages import read_voyage
from manualgen.errors import Fault
from manualgen.files.output import check_folder
from manualgen.files.paths import located
from manualgen.i18n.language import Language
from manualgen.publishing import voyage_files
from manualgen.publishing.languages import ship_language
from manualgen.results.voyage_sheets import VoyageSheets, voyage_sheets
from manualgen.ship.model import Ship
from manualgen.voyages.plans import planned_stages
from manualgen.voyages.results import PlannedStages


@dataclass(frozen=True)
class PublishedVoyage:
    planned: PlannedStages
    files: tuple[Path, ...]  # none without a stow
    warnings: tuple[Fault, ...]  # of the input, and of the folder
    has_earlier_files: bool  # whether, without a stow, the folder has those of another plan


def publish_voyage(
    ship: Ship,
    voyage_file: Path,
    folder: Path,
    languages: Sequence[str],
    progress: Callable[[str], object],
    worker: Executor | None = None,
) -> PublishedVoyage:
    """`worker` is another process, which gets ready to set the pages during the search."""
    voyage = read_voyage(ship, voyage_file)
    language = ship_language(ship, languages)
    check_folder(folder)
    if worker:
        worker.submit(_warm_up)

    progress("Searching for the best stowage plan")
    planned = planned_stages(ship, voyage, progress=progress)
    if not planned.plan.found:
        has_earlier_files = bool(voyage_files.earlier_stages(folder))
        return PublishedVoyage(planned, (), ship.sources.warnings, has_earlier_files)

    files = voyage_files.stage_files(folder, planned.inputs)
    pdf = folder / voyage_files.PDF_NAME
    inputs = [voyage_file, *(located(ship.sources.folder, name) for name in ship.sources.used)]
    voyage_files.protect_inputs([*files, pdf], inputs)

    progress("Setting the pages")
    subject = voyage_sheets(ship, voyage, planned), language, ship.manual.paper
    files[pdf] = worker.submit(_pdf, *subject).result() if worker else _pdf(*subject)

    progress("Writing")
    warnings = voyage_files.replace_plan(folder, files, inputs)
    return PublishedVoyage(planned, tuple(files), (*ship.sources.warnings, *warnings), False)


def _warm_up() -> None:
    from manualgen.booklet.pages import warm_up

    warm_up()


def _pdf(sheets: VoyageSheets, language: Language, paper: str) -> bytes:
    from manualgen.booklet.voyage import voyage_pdf

    return voyage_pdf(sheets, language, paper)
