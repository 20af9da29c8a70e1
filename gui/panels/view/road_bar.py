"""The settings of the road test, above the playback bar while that mode is on."""

from collections.abc import Mapping

from PySide6.QtGui import QAction
from PySide6.QtWidgets import QCheckBox, QComboBox, QWidget

from engine.road import DIRECTIONS
from engine.road.manoeuvre import FRICTION_RANGE, G_RANGE
from engine.road.trial import PLANNING_AID, leg_name
from gui.state.view.stage import Stage
from gui.widgets.actions import MANOEUVRES
from gui.widgets.layouts import having, row
from gui.widgets.numbers import NumberBox
from gui.widgets.text import plain_label

G_TIP = "EN 12195-1 asks for 0.8 g in braking, and 0.5 g otherwise. At sea it is 0.8 g sideways"
SECURING_TIP = (
    "Fit the plan's bars, straps, nets and fillers. A plan with none is secured for the test"
)
FRICTION_TIP = "Between all surfaces. 0.6 stands for an anti-slip mat"


class RoadBar(QWidget):
    def __init__(self, stage: Stage, actions: Mapping[str, QAction]) -> None:
        super().__init__()
        self.road = road = stage.road
        self._actions = actions
        self.leg = having(QComboBox(), accessibleName="Leg", toolTip="The leg of the round")
        self.leg.setSizeAdjustPolicy(
            QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon
        )
        self.leg.setMinimumContentsLength(6)
        self.leg.activated.connect(lambda index: road.choose(road.legs[index]))
        self.direction = having(QComboBox(), accessibleName="Manoeuvre", toolTip=PLANNING_AID)
        self.direction.addItems([direction.capitalize() for direction in DIRECTIONS])
        self.direction.activated.connect(lambda index: road.steer(DIRECTIONS[index]))
        self.g = _number("Acceleration", G_RANGE, G_TIP)
        self.g.edited.connect(lambda g: road.choose(g=g))
        self.friction = _number("Friction", FRICTION_RANGE, FRICTION_TIP)
        self.friction.edited.connect(lambda friction: road.choose(friction=friction))
        self.secured = having(QCheckBox("With securing"), toolTip=SECURING_TIP)
        self.secured.clicked.connect(road.secure)
        named = plain_label("Friction", wrap=False)
        parts = (self.leg, self.direction, self.g, named, self.friction, self.secured)
        self.setLayout(row(*parts, grow=self.leg, margin=3))
        stage.changed.connect(self.refresh)
        road.changed.connect(self.refresh)
        self.refresh()

    def refresh(self) -> None:
        road, manoeuvre = self.road, self.road.manoeuvre
        self.setVisible(road.on)
        self._actions[MANOEUVRES[manoeuvre.direction]].setChecked(True)
        self._actions["secured"].setChecked(road.secured)
        self.secured.setChecked(road.secured)
        if not road.on:
            return
        names = [leg_name(road.job, leg) for leg in road.legs]
        if names != [self.leg.itemText(k) for k in range(self.leg.count())]:
            self.leg.clear()
            self.leg.addItems(names)
        if not self.leg.view().isVisible():
            self.leg.setCurrentIndex(road.legs.index(road.leg))
        if not self.direction.view().isVisible():
            self.direction.setCurrentIndex(DIRECTIONS.index(manoeuvre.direction))
        self.g.show_number(manoeuvre.peak, "g")
        self.friction.show_number(manoeuvre.friction)


def _number(label: str, limits: tuple[float, float], tip: str) -> NumberBox:
    box = NumberBox(*limits, decimals=2, step=0.05, label=label)
    return having(box, accessibleName=label, toolTip=tip)
