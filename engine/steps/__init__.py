"""A load's steps as a foreman would say them: in groups, and with no coordinates."""

from engine.steps.grids import Grid
from engine.steps.groups import Group, Grouping, Wall
from engine.steps.wording import Foreman

__all__ = ["Foreman", "Grid", "Group", "Grouping", "Wall"]
