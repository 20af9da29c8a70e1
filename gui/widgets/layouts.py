"""Short ways to put widgets in rows and columns."""

from collections.abc import Callable
from typing import TypeVar

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction
from PySide6.QtWidgets import (
    QBoxLayout,
    QFormLayout,
    QFrame,
    QLayout,
    QLineEdit,
    QMenu,
    QPushButton,
    QScrollArea,
    QToolButton,
    QWidget,
)

Widget = TypeVar("Widget", bound=QWidget)
Part = QWidget | QLayout | None


def having(widget: Widget, **properties: object) -> Widget:
    """Sets Qt properties. Constructors take them too, but PySide's type stubs know only some."""
    for name, value in properties.items():
        widget.setProperty(name, value)
    return widget


def _box(
    direction: QBoxLayout.Direction, parts: tuple[Part, ...], grow: Part, margin: int
) -> QBoxLayout:
    box = QBoxLayout(direction)
    box.setContentsMargins(margin, margin, margin, margin)
    box.setSpacing(6)
    for part in parts:
        if part is None:
            box.addStretch(1)
        elif isinstance(part, QLayout):
            box.addLayout(part, int(part is grow))
        else:
            box.addWidget(part, int(part is grow))
    return box


def row(*parts: Part, grow: Part = None, margin: int = 0) -> QBoxLayout:
    """None is a gap that stretches."""
    return _box(QBoxLayout.Direction.LeftToRight, parts, grow, margin)


def column(*parts: Part, grow: Part = None, margin: int = 0) -> QBoxLayout:
    return _box(QBoxLayout.Direction.TopToBottom, parts, grow, margin)


def form_layout(owner: QWidget, *rows: QWidget | QLayout | tuple[str, QWidget]) -> QFormLayout:
    """A row with no label takes the whole width."""
    layout = QFormLayout(owner)
    layout.setFieldGrowthPolicy(QFormLayout.FieldGrowthPolicy.AllNonFixedFieldsGrow)
    layout.setContentsMargins(8, 6, 8, 4)
    layout.setVerticalSpacing(4)
    for own in rows:
        layout.addRow(*own) if isinstance(own, tuple) else layout.addRow(own)
    return layout


def search_field(hint: str, name: str) -> QLineEdit:
    return having(QLineEdit(placeholderText=hint, clearButtonEnabled=True), accessibleName=name)


def holding(layout: QLayout) -> QWidget:
    widget = QWidget()
    widget.setLayout(layout)
    return widget


def scrolling(widget: QWidget) -> QScrollArea:
    area = having(QScrollArea(widgetResizable=True), frameShape=QFrame.Shape.NoFrame)
    area.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
    area.setFocusPolicy(Qt.FocusPolicy.NoFocus)
    area.setWidget(widget)
    return area


def button(text: str, pressed: Callable[[], object]) -> QPushButton:
    made = QPushButton(text, autoDefault=False)
    made.clicked.connect(lambda: pressed())
    return made


def small_button(text: str, tip: str, pressed: Callable[[], object] | QMenu) -> QToolButton:
    made = having(QToolButton(), text=text, toolTip=tip, accessibleName=tip)
    made.setFocusPolicy(Qt.FocusPolicy.TabFocus)
    if isinstance(pressed, QMenu):
        made.setMenu(pressed)
        made.setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)
    else:
        made.clicked.connect(lambda: pressed())
    return made


def action_button(action: QAction, with_text: bool = False) -> QToolButton:
    made = QToolButton(autoRaise=not with_text)
    made.setDefaultAction(action)
    made.setFocusPolicy(Qt.FocusPolicy.TabFocus)
    if with_text:
        made.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
    return made
