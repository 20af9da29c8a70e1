"""The checker. It imports no solver, and needs nothing compiled."""

from engine.checks.checker import check, objective
from engine.checks.fields import FieldPart, Takeout, UntakeoutField, takeout
from engine.checks.report import BoxRef, Finding, LeftBehind, LoadReport, Report
from engine.checks.weight import weights_after_stops

__all__ = [
    "BoxRef",
    "FieldPart",
    "Finding",
    "LeftBehind",
    "LoadReport",
    "Report",
    "Takeout",
    "UntakeoutField",
    "check",
    "objective",
    "takeout",
    "weights_after_stops",
]
