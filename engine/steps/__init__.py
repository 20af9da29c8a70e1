"""A load's steps as a crew takes them: in groups, and with no coordinates."""

from engine.steps.grids import Grid
from engine.steps.groups import Group, Grouping, Wall

__all__ = ["Grid", "Group", "Grouping", "Wall"]
