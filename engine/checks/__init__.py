"""The checker. It imports no solver, and needs nothing compiled."""

from engine.checks.checker import check, check_rules, objective
from engine.checks.report import BoxRef, Finding, Hazard, LeftBehind, LoadReport, Report
from engine.checks.rules.fields import FieldPart, Takeout, UntakeoutField, takeout
from engine.checks.rules.weight import weights_after_stops

__all__ = [
    "BoxRef",
    "FieldPart",
    "Finding",
    "Hazard",
    "LeftBehind",
    "LoadReport",
    "Report",
    "Takeout",
    "UntakeoutField",
    "check",
    "check_rules",
    "objective",
    "takeout",
    "weights_after_stops",
]
