"""What the commands about several vehicles do: finding them, and moving cargo between them."""

from collections.abc import Callable
from functools import partial
from typing import Any

from PySide6.QtCore import QObject
from PySide6.QtWidgets import QWidget

from engine.model.names import isolated
from gui.dialogs.find_vehicle import FindVehicleDialog
from gui.dialogs.moving import MoveDialog
from gui.state.hand import Hand
from gui.state.solving import Solving
from gui.state.vehicle_search import VehicleSearch
from gui.widgets.refusals import take_typing


class AmongVehicles(QObject):
    def __init__(self, window: QWidget, solving: Solving, hand: Hand) -> None:
        super().__init__(window)
        self.window, self.hand, self.search = window, hand, VehicleSearch(solving, self)
        self.search.wanted.connect(self._offer)

    def handlers(self) -> dict[str, Callable[..., Any]]:
        return {
            "find_vehicle": self._find,
            "move_box": partial(self._move, whole_stop=False),
            "move_stop": partial(self._move, whole_stop=True),
            "all_vehicles": self.hand.stage.show_all,
        }

    def _offer(self) -> None:
        job = self.hand.session.job
        name = (
            "The fleet" if job.goal == "cost" else isolated(job.vehicle.name[:80]) or "The vehicle"
        )
        self._find(f"{name} does not take everything.")

    def _find(self, reason: str = "") -> None:
        if take_typing():
            for earlier in self.window.findChildren(FindVehicleDialog):
                earlier.close()
            FindVehicleDialog(self.window, self.search, reason).show()

    def _move(self, whole_stop: bool) -> None:
        if ref := self.hand.ref:
            MoveDialog(self.window, self.hand.session, ref, whole_stop).open()
