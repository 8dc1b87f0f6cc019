"""The files of a planned voyage in their folder."""

import re
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path

from manualgen.errors import Fault, Place
from manualgen.files.output import write_together
from manualgen.files.paths import is_same_file
from manualgen.planning.files import condition_text
from manualgen.schemas.condition_file import Condition

PDF_NAME = "voyage.pdf"
# A later plan knows our files by this line and by their names, so neither may change.
_FIRST_LINE = b"# A stage of a voyage, written by manualgen plan --voyage."
_STAGE_NAME = re.compile(r"\d{2,}-(departure|at-sea|arrival)\.toml")


def stage_files(folder: Path, conditions: Iterable[Condition]) -> dict[Path, bytes]:
    return {
        folder / f"{condition.id}.toml": _FIRST_LINE + b"\n" + condition_text(condition).encode()
        for condition in conditions
    }


def protect_inputs(outputs: Iterable[Path], inputs: Sequence[Path]) -> None:
    for path in outputs:
        if _is_among(path, inputs):
            problem = "this input file would be written over"
            raise Place(str(path)).error(problem, "Choose another folder with -o.")


def replace_plan(folder: Path, files: Mapping[Path, bytes], inputs: Sequence[Path]) -> list[Fault]:
    """Write all the files or none. Then remove the further stages of an earlier plan.

    `check` would take those for a part of this voyage, so each that stays gets a warning.
    """
    write_together(files)
    warnings = []
    for path in earlier_stages(folder):
        if _is_among(path, list(files)):
            continue
        if _is_among(path, inputs):
            reason = "it is an input file"
        else:
            try:
                path.unlink()
                continue
            except OSError as error:
                reason = str(error.strerror)
        problem = f"this stage of an earlier plan was not removed ({reason})"
        warnings.append(Place(str(path)).fault(problem, "Do not check it with the new stages."))
    return warnings


def earlier_stages(folder: Path) -> list[Path]:
    """The stage files that a voyage's plan has written there."""
    named = (path for path in folder.glob("*.toml") if _STAGE_NAME.fullmatch(path.name))
    return sorted(filter(_is_ours, named))


def _is_ours(path: Path) -> bool:
    try:
        if not path.is_file():
            return False
        with path.open("rb") as file:
            # An editor may have changed the line endings.
            return file.readline(len(_FIRST_LINE) + 2).rstrip() == _FIRST_LINE
    except OSError:
        return False


def _is_among(path: Path, others: Sequence[Path]) -> bool:
    return any(is_same_file(path, other) for other in others)
