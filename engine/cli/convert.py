"""loadbay-cli convert"""

from pathlib import Path
from typing import Annotated

import typer

from engine.checks.report import counted
from engine.cli import inputs
from engine.cli.out_file import OutFile
from engine.cli.output import say, warn
from engine.formats.loadbay_writer import save


@inputs.with_job_flags()
def convert(
    flags: inputs.JobFlags,
    file: inputs.File,
    out: Annotated[Path, typer.Option(metavar="JOB.json", help="The Loadbay file to write.")],
) -> None:
    """Turn a cargo list or an OR-Library problem into a Loadbay file."""
    target = OutFile(out)
    document = flags.read(file)
    warn(document.warnings)
    save(document, target.path)
    job = document.job
    say(f"Wrote {out}: {counted(job.box_count)} for {counted(len(job.stops), 'stop', 'stops')}.")
