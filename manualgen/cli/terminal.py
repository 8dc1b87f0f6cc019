"""What every command shows beside its result: warnings, refusals and progress."""

import sys
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager

import typer

from manualgen.errors import InputError


def print_warnings(lines: Iterable[str]) -> None:
    for line in lines:
        typer.echo(f"Warning: {line}", err=True)


@contextmanager
def refusals() -> Iterator[None]:
    """Print the faults of an input that is refused, and exit with 2."""
    try:
        yield
    except InputError as error:
        for fault in error.faults:
            typer.echo(f"Error: {fault}", err=True)
        raise typer.Exit(2) from None


@contextmanager
def shown_progress() -> Iterator[Callable[[str], object]]:
    """A spinner with the present step, on a terminal only."""
    if not sys.stderr.isatty():
        yield lambda step: None
        return
    from rich.console import Console

    with Console(stderr=True).status("Starting") as status:
        yield status.update
