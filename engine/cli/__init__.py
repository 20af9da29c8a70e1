"""loadbay-cli"""

import io
import sys

from engine.running.exit_status import exit_status


def main(arguments: list[str] | None = None) -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")
    sys.exit(exit_status(lambda: _run(arguments)))


def _run(arguments: list[str] | None) -> int:
    from engine.cli.commands import run

    return run(arguments)
