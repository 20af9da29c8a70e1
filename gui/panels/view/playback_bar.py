"""The controls under the 3D view."""

from collections.abc import Mapping
from typing import get_args

from PySide6.QtCore import QSignalBlocker, Qt
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QComboBox, QSlider, QWidget

from gui.state.view.playback import Pace
from gui.state.view.stage import Stage
from gui.widgets.layouts import action_button, having, row
from gui.widgets.text import plain_label
from gui.widgets.theme import icon

SPEEDS = (0.25, 0.5, 1, 2, 4, 8, 32)
PACES = get_args(Pace)
MODES = ("load", "deliver", "road")


class PlaybackBar(QWidget):
    def __init__(self, stage: Stage, actions: Mapping[str, QAction]) -> None:
        super().__init__()
        self.stage, self.playback = stage, stage.playback
        self._play, self._shown_playing = actions["play"], False
        self.slider = having(
            QSlider(Qt.Orientation.Horizontal), accessibleName="Playback position", minimumWidth=70
        )
        self.slider.valueChanged.connect(self._seek)
        self.position = plain_label(wrap=False)
        self.position.setObjectName("position")
        self.speed = having(QComboBox(), accessibleName="Playback speed", toolTip="Playback speed")
        self.speed.addItems([f"{speed:g}×" for speed in SPEEDS])
        self.speed.setCurrentIndex(SPEEDS.index(1))
        self.speed.currentIndexChanged.connect(self._set_speed)
        self._paces = [actions[f"by_{pace}"] for pace in PACES]
        self.pace = having(QComboBox(), accessibleName="Play by", toolTip="Play by group or by box")
        self.pace.addItems([pace.capitalize() for pace in PACES])
        self.pace.activated.connect(lambda index: self._paces[index].trigger())
        self._modes = {mode: actions[mode] for mode in MODES if mode in actions}
        modes = (action_button(action, with_text=True) for action in self._modes.values())
        steps = (action_button(actions[name]) for name in ("first", "back", "play", "next", "last"))
        controls = self.slider, self.position, self.pace, self.speed
        layout = row(*modes, *steps, *controls, grow=self.slider, margin=3)
        layout.setSpacing(3)
        self.setLayout(layout)
        for signal in (stage.changed, stage.moment_changed, stage.road.changed, stage.road.moved):
            signal.connect(self.refresh)
        self.refresh()

    def _seek(self, position: int) -> None:
        (self.stage.road.seek if self.stage.road.on else self.playback.seek_moment)(position)

    def _set_speed(self, index: int) -> None:
        self.playback.speed = SPEEDS[index]

    def _position_text(self) -> str:
        playback, stage, road = self.playback, self.stage, self.stage.road
        if road.on:
            return f"{road.seconds:.2f} s"
        focus = stage.played if stage.selected is None else stage.selected
        way = "in" if playback.mode == "load" else "out"
        text = f"{playback.position} of {playback.count} {way}"
        if (step := stage.securing_step) and step.leg:
            text = f"Stop {stage.stowage.route[step.leg - 1]}: {text}"
        elif playback.mode == "deliver" and focus is not None:
            text = f"Stop {stage.stowage.stop[focus]}: {text}"
        return text

    def refresh(self) -> None:
        playback, road = self.playback, self.stage.road
        with QSignalBlocker(self.slider):
            self.slider.setRange(0, road.last_frame if road.on else playback.last_moment)
            self.slider.setValue(road.frame if road.on else playback.moment)
        self.position.setText(self._position_text())
        self._modes["road" if road.on else playback.mode].setChecked(True)
        self.pace.setVisible(not road.on)
        self.pace.setCurrentIndex(PACES.index(playback.pace))
        self._paces[PACES.index(playback.pace)].setChecked(True)
        if (playing := playback.playing or road.playing) != self._shown_playing:
            self._shown_playing = playing
            self._play.setIcon(icon("pause" if playing else "play"))
        self.setEnabled(playback.count > 0)
