"""The blocks of one pass, ranked and indexed."""

from typing import NamedTuple

import numpy as np

from engine.solvers.auto.blocks.columns import Index
from engine.solvers.auto.blocks.indexing import build_index
from engine.solvers.auto.blocks.style import Style
from engine.solvers.auto.encoding.catalogue import Catalogue
from engine.solvers.auto.encoding.search import Task, tables_for
from engine.solvers.auto.kernels import columns as c
from engine.solvers.portable import power


class Menu(NamedTuple):
    """It serves every task that has the same `values`."""

    catalogue: Catalogue
    style: Style
    values: c.Figures | None
    tables: c.Tables
    block_index: Index

    def serves(self, task: Task, catalogue: Catalogue, style: Style) -> bool:
        same_values = np.array_equal(self.values, task.values)  # type: ignore[arg-type]
        return self.catalogue is catalogue and self.style == style and same_values


def menu_for(task: Task, catalogue: Catalogue, style: Style) -> Menu:
    """A block's rank is the part of its score that does not depend on the space."""
    tables = tables_for(task, catalogue)
    density = tables.figures[:, c.VOLUME] / tables.blocks[:, : c.HEIGHT + 1].prod(1, float)
    ranks = tables.figures[:, c.VALUE] / power(tables.blocks[:, c.COUNT], style.count_power)
    index = build_index(catalogue, ranks * power(density, style.density_power), style.sides_at_hand)
    return Menu(catalogue, style, task.values, tables, index)
