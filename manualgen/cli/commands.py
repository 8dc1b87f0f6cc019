"""The commands and their options. A command's docstring is its --help text.

Each command imports only what it needs, so that the program starts quickly.
"""

import io
import sys
from pathlib import Path
from typing import Annotated

import typer

from manualgen import api
from manualgen.cli.terminal import print_warnings, refusals, shown_progress
from manualgen.cli.tuning import tune
from manualgen.errors import Fault
from manualgen.version import VERSION

app = typer.Typer(
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
)

ShipArgument = Annotated[
    Path, typer.Argument(metavar="SHIP", help="A ship file, or a folder that holds ship.toml.")
]
StyleOption = Annotated[
    Path | None, typer.Option(metavar="DIR", help="Your own logo, catalogues and templates.")
]
JsonOption = Annotated[bool, typer.Option("--json", help="Print the outcome as JSON.")]
LanguageOption = Annotated[
    list[str] | None,
    typer.Option(help="The PDF's language; twice for two. Default: the ship file's."),
]


def main() -> None:
    tune()
    for stream in (sys.stdout, sys.stderr):
        # A redirected stream on Windows could otherwise not write m⁴.
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    app(prog_name="manualgen")


def _print_version(asked: bool) -> None:
    if asked:
        typer.echo(f"manualgen {VERSION}")
        raise typer.Exit


@app.callback()
def options(
    version: Annotated[
        bool, typer.Option("--version", callback=_print_version, help="Print the version.")
    ] = False,
) -> None:
    """Grain loading manuals to the IMO International Grain Code."""


@app.command()
def build(
    ships: Annotated[
        list[Path],
        typer.Argument(metavar="SHIP...", help="Ship files, or folders that hold ship.toml."),
    ],
    output: Annotated[
        Path | None,
        typer.Option(
            "--output",
            "-o",
            metavar="DIR",
            help="Where to write. Default: manuals/<ship>. Several: DIR/<ship>.",
        ),
    ] = None,
    lang: LanguageOption = None,
    previous: Annotated[
        Path | None, typer.Option(metavar="OLD.pdf", help="The manual that this one revises.")
    ] = None,
    addendum: Annotated[
        bool, typer.Option("--addendum", help="Print only what has changed, as addendum.pdf.")
    ] = False,
    style: StyleOption = None,
) -> None:
    """Write the manual: manual.pdf, results.json, tables.xlsx and calculator.html."""
    from manualgen.cli.building import Job, build_all

    if output and len(ships) == 1:
        folders = [output]
    else:
        folders = [_default_folder(output or "manuals", ship) for ship in ships]
    jobs = [
        Job(ship, folder, tuple(lang or ()), previous, addendum, style)
        for ship, folder in zip(ships, folders, strict=True)
    ]
    with refusals(), shown_progress() as progress:
        outcomes = build_all(jobs, progress)
    for outcome in outcomes:
        for line in outcome.messages:
            typer.echo(line, err=True)
        if outcome.summary:
            typer.echo(outcome.summary)
    raise typer.Exit(max(outcome.status for outcome in outcomes))


@app.command()
def calculator(
    ship: ShipArgument,
    output: Annotated[
        Path, typer.Option("--output", "-o", metavar="FILE", help="An .html file.")
    ] = Path("calculator.html"),
    lang: Annotated[
        list[str] | None,
        typer.Option(help="The page's language; twice for two. Default: the ship file's."),
    ] = None,
    style: StyleOption = None,
) -> None:
    """Write the master's calculator alone: one web page that needs no network."""
    from manualgen.cli import report
    from manualgen.cli.workers import second_process

    with refusals(), shown_progress() as progress, second_process() as worker:
        progress("Computing")
        results = api.calculator_for_command(ship, output, lang or (), style, worker)
    print_warnings(report.warnings(results))
    print_warnings(report.failures(results))
    typer.echo(f"{results.ship.name}: wrote {output}.")


@app.command()
def authorization(
    ship: ShipArgument,
    output: Annotated[
        Path | None,
        typer.Option(
            "--output", "-o", metavar="FILE", help="Default: manuals/<ship>/authorization.pdf."
        ),
    ] = None,
    lang: LanguageOption = None,
    style: StyleOption = None,
) -> None:
    """Write the document of authorization alone, as an unsigned draft."""
    from manualgen.cli import report

    path = output or _default_folder("manuals", ship) / "authorization.pdf"
    with refusals(), shown_progress() as progress:
        progress("Computing")
        results = api.authorization(ship, path, languages=lang or (), style=style)
    print_warnings(report.warnings(results))
    print_warnings(report.blanks_in_authorization(results))
    typer.echo(report.authorization(results, path))
    raise typer.Exit(0 if report.is_sound(results) else 1)


@app.command()
def verify(
    manual: Annotated[Path, typer.Argument(metavar="MANUAL.pdf", help="A manual or an addendum.")],
    json: JsonOption = False,
    report: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Write a report to file, as a PDF.")
    ] = None,
) -> None:
    """Recompute a manual from the input embedded in it, and check its results and pages."""
    from manualgen.cli import review
    from manualgen.results.json import json_text
    from manualgen.review.outcome import passes

    with refusals(), shown_progress() as progress:
        outcome = api.verify(manual, progress=progress, report=report)
    typer.echo(json_text(outcome, indent=2) if json else review.verification(outcome))
    is_sound = outcome.complete and passes(outcome, outcome.judged_as_seaworthy)
    raise typer.Exit(0 if outcome.agrees and is_sound else 1)


@app.command()
def diff(
    old: Annotated[Path, typer.Argument(metavar="OLD", help="A manual, or a ship.")],
    new: Annotated[Path, typer.Argument(metavar="NEW", help="A manual, or a ship.")],
    json: JsonOption = False,
) -> None:
    """Say what changed between two manuals or ships, and what has to be approved again."""
    from manualgen.cli import review
    from manualgen.results.json import json_text

    with refusals(), shown_progress() as progress:
        progress("Comparing")
        comparison = api.diff(old, new)
    typer.echo(json_text(comparison, indent=2) if json else review.difference(comparison))
    raise typer.Exit(1 if comparison.differs else 0)


@app.command()
def compute(ship: ShipArgument) -> None:
    """Print the results as JSON."""
    from manualgen.cli import report
    from manualgen.cli.workers import second_process

    with refusals(), second_process() as worker:
        results = api.compute_for_command(ship, worker)
    print_warnings(report.warnings(results))
    print_warnings(report.failures(results))
    sys.stdout.write(results.to_json())


@app.command()
def check(
    ship: ShipArgument,
    conditions: Annotated[
        list[Path], typer.Argument(metavar="CONDITION...", help="The condition files of a voyage.")
    ],
    json: Annotated[
        bool, typer.Option("--json", help="Print the condition as JSON; several, as a list.")
    ] = False,
    pdf: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Write the calculation sheet (A 7.2).")
    ] = None,
    lang: LanguageOption = None,
    without_authorization: Annotated[
        bool, typer.Option("--without-authorization", help="Judge by A 9.1 instead.")
    ] = False,
) -> None:
    """Judge loading conditions: A 7.1, intact stability, weather, strength and load line."""
    from manualgen.cli import report, verdicts
    from manualgen.results.json import json_text
    from manualgen.review.outcome import passes

    def warn(warning: Fault) -> None:
        print_warnings([str(warning)])

    with refusals():
        results, as_seaworthy = api.check_for_command(
            ship, conditions, pdf, lang or (), without_authorization, warn
        )
    for result in results:
        print_warnings(report.condition_warnings(result))
    if json:
        typer.echo(json_text(results if len(results) > 1 else results[0], indent=2))
    else:
        typer.echo("\n\n".join(verdicts.verdict(result, as_seaworthy) for result in results))
    raise typer.Exit(0 if all(passes(result, as_seaworthy) for result in results) else 1)


@app.command()
def plan(
    ship: ShipArgument,
    voyage: Annotated[
        Path | None, typer.Option(metavar="FILE", help="A voyage file, with ports and parcels.")
    ] = None,
    stowage_factor: Annotated[
        str | None,
        typer.Option(
            metavar="X", help='Instead of a voyage file. In m³/t, or with a unit: "48 ft3/LT".'
        ),
    ] = None,
    mass: Annotated[
        float | None, typer.Option(metavar="M", help="Tonnes of grain. Default: the most.")
    ] = None,
    untrimmed: Annotated[
        bool, typer.Option("--untrimmed", help="Leave the ends untrimmed where that is allowed.")
    ] = False,
    output: Annotated[
        Path | None,
        typer.Option(
            "--output", "-o", metavar="DIR", help="Default: plans/<ship>, or plans/<ship>/<voyage>."
        ),
    ] = None,
    lang: LanguageOption = None,
    json: JsonOption = False,
) -> None:
    """Find a stowage plan, and write the condition files of its voyage."""
    from manualgen.cli import planning, report

    folder = _default_folder("plans", ship)
    with refusals(), shown_progress() as progress:
        if voyage is None:
            factor = planning.required_stowage_factor(stowage_factor, lang)
            outcome = planning.one_grain(ship, output or folder, factor, mass, untrimmed, progress)
        else:
            planning.refuse_beside_voyage(stowage_factor, mass, untrimmed)
            folder = output or folder / voyage.stem
            outcome = planning.voyage(ship, voyage, folder, lang or (), progress)
    print_warnings(map(str, outcome.warnings))
    for condition in outcome.conditions:
        print_warnings(report.condition_warnings(condition))
    typer.echo(outcome.json() if json else outcome.text)
    raise typer.Exit(outcome.status)


@app.command()
def validate(ship: ShipArgument) -> None:
    """List all faults of the input."""
    from manualgen.cli import report
    from manualgen.cli.workers import second_process

    with refusals(), second_process() as worker:
        results = api.compute_for_command(ship, worker)
    print_warnings(report.warnings(results))
    print_warnings(report.failures(results))
    typer.echo(f"{ship}: no faults found.")


@app.command()
def preview(
    ship: ShipArgument,
    output: Annotated[
        Path, typer.Option("--output", "-o", metavar="FILE", help="A .pdf or a .png file.")
    ] = Path("preview.pdf"),
) -> None:
    """Draw the ship as she was understood, even if her files are unfinished."""
    with refusals(), shown_progress() as progress:
        progress("Drawing")
        listed = api.preview(ship, output)
    for fault in listed.faults:
        typer.echo(f"Refused: {fault}", err=True)
    print_warnings(map(str, listed.warnings))
    for missing in listed.missing:
        typer.echo(f"Missing: {missing}", err=True)
    typer.echo(f"Wrote {output}.")


@app.command()
def audit(
    ship: ShipArgument,
    json: JsonOption = False,
    pdf: Annotated[Path | None, typer.Option(metavar="FILE", help="Write a report.")] = None,
    lang: LanguageOption = None,
    details: Annotated[
        bool, typer.Option("--details", help="List the findings below the summary, however many.")
    ] = False,
) -> None:
    """Hold a ship's imported tables against her geometry and against themselves."""
    from manualgen.cli.audit import text
    from manualgen.results.json import json_text

    with refusals(), shown_progress() as progress:
        progress("Recomputing")
        report = api.audit(ship, pdf=pdf, languages=lang or ())
    typer.echo(json_text(report, indent=2) if json else text(report, details))
    raise typer.Exit(1 if report.findings else 0)


@app.command()
def init(
    folder: Annotated[Path, typer.Argument(metavar="DIR", help="The new ship folder.")],
    source: Annotated[
        str,
        typer.Option(
            "--from",
            metavar="geometry|tables",
            help="Her lines and drawings, or her booklet's tables.",
        ),
    ] = "geometry",
) -> None:
    """Start a ship folder that builds as it stands."""
    with refusals():
        api.init(folder, source=source)
    typer.echo(
        f"Wrote an invented ship in {folder}. Put your ship's figures in {folder / 'ship.toml'}."
    )


@app.command()
def schema(
    condition: Annotated[
        bool, typer.Option("--condition", help="That of a condition file instead.")
    ] = False,
    voyage: Annotated[
        bool, typer.Option("--voyage", help="That of a voyage file instead.")
    ] = False,
) -> None:
    """Print the JSON Schema of the ship file, for completion in editors."""
    from manualgen.results.json import json_text

    with refusals():
        typer.echo(json_text(api.schema(condition=condition, voyage=voyage), indent=2))


def _default_folder(parent: str | Path, ship: Path) -> Path:
    """A folder in `parent`, named after the ship's folder, or her file if that is not ship.toml."""
    path = ship.resolve()
    name = path.parent.name if path.name == "ship.toml" else path.name.removesuffix(".toml")
    return Path(parent, name)
