"""What `from engine import ...` offers.

Lengths are whole ticks, `TICKS` to the job's unit. `SOLVERS` has every solver, and `__version__` is
the release. The examples in the docstrings assume these names, `Decimal` and `dataclasses.replace`.

>>> to_ticks(1) == TICKS, SOLVERS[0].name
(True, 'auto')
"""

from engine.benchmarks.generators import br_job, delivery_job
from engine.checks import BoxRef, Finding, LeftBehind, LoadReport, Report, check, takeout
from engine.checks.securing.planner import secured
from engine.checks.securing.remedy import Remedy, remedy
from engine.formats.cargo_list.options import ListOptions
from engine.formats.loadbay_reader import loads, validate_job
from engine.formats.loadbay_writer import dumps, save
from engine.formats.opening import load
from engine.model import (
    TICKS,
    Axle,
    Balance,
    Box,
    BuiltPallet,
    Cargo,
    Crew,
    Device,
    Document,
    Door,
    InputError,
    Job,
    Lift,
    Load,
    LoadbayError,
    Obstacle,
    Pallet,
    Papers,
    Plan,
    Ratings,
    Reach,
    Rule,
    Rules,
    SecuringKit,
    Tractor,
    Vehicle,
    from_ticks,
    to_ticks,
)
from engine.running.solve import Improved, Result, solve
from engine.solvers.context import Progress, Sample
from engine.solvers.registry import SOLVERS, get_solver
from engine.version import __version__

__all__ = [
    "SOLVERS",
    "TICKS",
    "Axle",
    "Balance",
    "Box",
    "BoxRef",
    "BuiltPallet",
    "Cargo",
    "Crew",
    "Device",
    "Document",
    "Door",
    "Finding",
    "Improved",
    "InputError",
    "Job",
    "LeftBehind",
    "Lift",
    "ListOptions",
    "Load",
    "LoadReport",
    "LoadbayError",
    "Obstacle",
    "Pallet",
    "Papers",
    "Plan",
    "Progress",
    "Ratings",
    "Reach",
    "Remedy",
    "Report",
    "Result",
    "Rule",
    "Rules",
    "Sample",
    "SecuringKit",
    "Tractor",
    "Vehicle",
    "__version__",
    "br_job",
    "check",
    "delivery_job",
    "dumps",
    "from_ticks",
    "get_solver",
    "load",
    "loads",
    "remedy",
    "save",
    "secured",
    "solve",
    "takeout",
    "to_ticks",
    "validate_job",
]
