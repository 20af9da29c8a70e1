"""loadbay-cli. Exit status: 0 done, 1 the plan breaks a rule, 2 unusable input."""

import io
import sys
from typing import Annotated

import typer

from engine.cli import bench, check, convert, solve, solvers, vehicles
from engine.cli.output import fail
from engine.model import LoadbayError
from engine.running.remedies import explain_import_error
from engine.version import versions

app = typer.Typer(
    help="Plans how boxes go into a van, truck or container.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
)
for command in (
    solve.solve,
    vehicles.vehicles,
    check.check,
    convert.convert,
    solvers.solvers,
    bench.bench,
):
    app.command()(command)


def _show_version(asked: bool) -> None:
    if asked:
        print(versions())
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[
        bool,
        typer.Option(
            "--version", callback=_show_version, is_eager=True, help="Name the versions in use."
        ),
    ] = False,
) -> None:
    pass


def main(arguments: list[str] | None = None) -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")
    try:
        app(arguments, prog_name="loadbay-cli")
    except LoadbayError as error:
        fail(str(error))
    except (ImportError, OSError) as error:
        if remedy := explain_import_error(error):
            fail(f"{remedy} ({error})")
        raise
