"""The commands of loadbay-cli, and their help."""

import sys
from collections.abc import Callable
from functools import wraps
from typing import Annotated, Any

import typer
from typer.core import TyperCommand, TyperGroup

from engine.cli import bench, check, convert, secure, solve, solvers, vehicles
from engine.cli.output import say_why_it_ended
from engine.running.exit_status import INTERRUPTED, exit_status
from engine.version import versions


def _in_plain_words(parameters: list[Any]) -> list[Any]:
    """Typer's help names Python's types. A switch and a file need none, and a flag names its value."""
    for parameter in parameters:
        kind = parameter.type_descriptor
        if parameter.param_type_name == "argument" or kind.annotation is bool:
            shown = ""
        else:
            shown = parameter.metavar or "|".join(kind.choices or ()) or "N"
        parameter.display_type_rich = lambda ctx, shown=shown: shown
    return parameters


class _Command(TyperCommand):
    def get_params(self, ctx: Any) -> list[Any]:
        return _in_plain_words(super().get_params(ctx))

    def collect_usage_pieces(self, ctx: Any) -> list[str]:
        return [
            "[OPTIONS]",
            *(p.metavar or "" for p in self.params if p.param_type_name == "argument"),
        ]


class _Group(TyperGroup):
    def get_params(self, ctx: Any) -> list[Any]:
        return _in_plain_words(super().get_params(ctx))


def _exiting(command: Callable[..., int | None]) -> Callable[..., None]:
    """Errors are caught before Typer sees them: it ends some with the status of a broken rule."""

    @wraps(command)
    def guarded(**flags: Any) -> None:
        sys.exit(exit_status(lambda: command(**flags) or 0, say_why_it_ended))

    return guarded


app = typer.Typer(
    cls=_Group,
    help="Plans how boxes go into a van, truck or container.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
)
for command in (
    solve.solve,
    vehicles.vehicles,
    check.check,
    secure.secure,
    convert.convert,
    solvers.solvers,
    bench.bench,
):
    app.command(cls=_Command)(_exiting(command))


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


def run(arguments: list[str] | None) -> int:
    try:
        return int(app(arguments, prog_name="loadbay-cli"))
    except SystemExit as end:
        if end.code == INTERRUPTED and isinstance(end.__context__, typer.Exit):
            raise KeyboardInterrupt from None  # Typer met it while it read the flags
        raise
