"""The choice of solver, and its parameters. Their form is generated from its declaration."""

from collections.abc import Sequence
from functools import partial
from typing import Any

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction, QShowEvent
from PySide6.QtWidgets import (
    QCheckBox,
    QComboBox,
    QFormLayout,
    QFrame,
    QLineEdit,
    QScrollArea,
    QWidget,
)

from engine.running.solve import MAX_WORKERS
from engine.solvers.contract import Setting, Variant
from engine.solvers.hagc import HAGC
from engine.solvers.registry import DEFAULT_SOLVER, SOLVERS, get_solver
from gui.state.searches.solving import Solving
from gui.widgets.layouts import action_button, button, column, form_layout, having, row
from gui.widgets.numbers import NumberBox
from gui.widgets.text import plain_label, plain_tip

TENURE = "tabu_tenure"
SEED = Setting("seed", "Seed", "Another seed gives another search.", int, 1, 0, 10**9)
CORES_HELP = "How many cores to use. Automatic is all of them."
CORES = Setting("workers", "Cores", CORES_HELP, int, None, 1, MAX_WORKERS, automatic=True)


class SolverChoice(QComboBox):
    def __init__(self, solving: Solving) -> None:
        super().__init__(maxVisibleItems=len(SOLVERS))
        self.solving = solving
        self.setAccessibleName("Solver")
        for k, solver in enumerate(SOLVERS):
            self.addItem(solver.name)
            self.setItemData(k, plain_tip(solver.summary), Qt.ItemDataRole.ToolTipRole)
        self._follow()
        self.currentTextChanged.connect(self._choose)
        solving.choices_changed.connect(self._follow)

    def _choose(self, name: str) -> None:
        if name != self.solving.choices.solver:
            self.solving.choose(solver=name)

    def _follow(self) -> None:
        self.setCurrentText(self.solving.choices.solver)


def add_setting(form: QFormLayout, setting: Setting, value: Any, changed: Any) -> QWidget:
    field: QWidget
    if setting.kind is bool:
        field = having(QCheckBox(setting.label), checked=value)
        field.toggled.connect(changed)
    elif setting.choices:
        field = QComboBox()
        field.addItems(setting.choices)
        field.setCurrentText(value)
        field.currentTextChanged.connect(changed)
    else:
        decimals, step = (0, 1) if setting.kind is int else (3, 0.05 if setting.most <= 1 else 1)
        absent = "automatic" if setting.automatic else ""
        field = NumberBox(setting.least, setting.most, decimals, step, absent, setting.label)
        field.show_number(value)
        field.edited.connect(changed)
    field.setToolTip(plain_tip(setting.help))
    form.addRow(field) if setting.kind is bool else form.addRow(setting.label, field)
    return field


class SolverPanel(QWidget):
    """`actions` are the commands for studying a method."""

    def __init__(self, solving: Solving, actions: Sequence[QAction]) -> None:
        super().__init__()
        self.solving, self._shown = solving, dict[str, Any]()
        self.fields: dict[str, Any] = {}
        self.choice = SolverChoice(solving)
        self._area = having(QScrollArea(widgetResizable=True), frameShape=QFrame.Shape.NoFrame)
        top = row(plain_label("Solver", wrap=False), self.choice, grow=self.choice)
        top.setContentsMargins(8, 8, 8, 0)
        tools = [action_button(action, with_text=True) for action in actions]
        for tool in tools:
            tool.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextOnly)
        self.setLayout(column(top, self._area, row(*tools, None, margin=4), grow=self._area))
        solving.choices_changed.connect(self._follow)
        self._follow()

    def showEvent(self, event: QShowEvent) -> None:
        """A lesson's page has fields for some of the same parameters."""
        if self._shown:
            self._build()

    def _follow(self) -> None:
        """A lesson puts parameters of its own in the place of those that the form shows."""
        choices = self.solving.choices
        if self._shown is not choices.parameters[choices.solver]:
            self._build()

    def _build(self) -> None:
        choices, page = self.solving.choices, QWidget()
        solver, form = get_solver(choices.solver), form_layout(page)
        form.setRowWrapPolicy(QFormLayout.RowWrapPolicy.WrapLongRows)
        self._shown, self.fields = choices.parameters[solver.name], {}
        form.addRow(plain_label(solver.summary, quiet=True))
        for variant in solver.variants:
            choose = button(variant.label, partial(self._choose, variant))
            choose.setToolTip(plain_tip(variant.help))
            form.addRow(choose)
        for setting in solver.settings:
            value = self._shown.get(setting.key, setting.default)
            self._add(form, setting, value, partial(self._set, setting.key))
        self._add(form, SEED, choices.seed, lambda number: self.solving.choose(seed=number))
        self._add(form, CORES, choices.workers, lambda number: self.solving.choose(workers=number))
        if solver.uses_cluster:
            address = QLineEdit(choices.scheduler, placeholderText="this machine")
            self.fields["scheduler"] = address
            address.setToolTip("The address of a Dask scheduler on a trusted network")
            address.textChanged.connect(lambda text: self.solving.choose(scheduler=text.strip()))
            form.addRow("Scheduler", address)
        form.addRow(button("Restore the defaults", self._restore))
        if solver.name == DEFAULT_SOLVER:
            self._offer_tenure(form)
        if old := self._area.takeWidget():
            old.deleteLater()
        self._area.setWidget(page)

    def _offer_tenure(self, form: QFormLayout) -> None:
        """The parameter that a class comes for is at hand before its solver is chosen."""
        setting = next(setting for setting in HAGC.settings if setting.key == TENURE)
        value = self.solving.choices.parameters[HAGC.name].get(TENURE, setting.default)
        form.addRow(
            plain_label(f"Setting the tenure chooses {HAGC.name}, the tabu search.", quiet=True)
        )
        self._add(form, setting, value, self._choose_tenure)

    def _choose_tenure(self, tenure: int | None) -> None:
        had_focus = self.fields[TENURE].hasFocus()
        self.solving.choices.parameters[HAGC.name][TENURE] = tenure
        self.solving.choose(solver=HAGC.name)
        if had_focus:
            self.fields[TENURE].setFocus()

    def _add(self, form: QFormLayout, setting: Setting, value: Any, changed: Any) -> None:
        self.fields[setting.key] = add_setting(form, setting, value, changed)

    def _set(self, key: str, value: Any) -> None:
        self._shown[key] = value

    def _choose(self, variant: Variant) -> None:
        self._shown.update(variant.values)
        self._build()

    def _restore(self) -> None:
        self._shown.clear()
        self._build()
