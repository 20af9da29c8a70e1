"""What the commands about several vehicles do: finding them, and moving cargo between them."""

from collections.abc import Callable
from functools import partial
from typing import Any

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QWidget

from gui.dialogs.find_vehicle import FindVehicleDialog
from gui.dialogs.moving import MoveDialog
from gui.state.by_hand.hand import Hand
from gui.state.document.fleet import type_name
from gui.state.searches.solving import Solving
from gui.state.searches.vehicle_search import VehicleSearch, cannot_take_all
from gui.widgets.refusals import take_typing


class AmongVehicles(QObject):
    """`taken`: the user has chosen an option of Find a vehicle."""

    taken = Signal()

    def __init__(self, window: QWidget, solving: Solving, hand: Hand) -> None:
        super().__init__(window)
        self.window, self.hand, self.search = window, hand, VehicleSearch(solving, self)

    def handlers(self) -> dict[str, Callable[..., Any]]:
        return {
            "find_vehicle": self._find,
            "move_box": partial(self._move, whole_stop=False),
            "move_stop": partial(self._move, whole_stop=True),
            "all_vehicles": self.hand.stage.show_all,
        }

    def after_import(self) -> None:
        """Points to Find a vehicle if the list is plainly too much."""
        session = self.hand.session
        job = session.job
        if job.vehicle.body != "pallet" and cannot_take_all(job):
            name = "The fleet" if job.goal == "cost" else type_name(job, 0)
            session.remarked.emit(
                f"{name} does not take everything. Solve ▸ Find a vehicle lists those that do."
            )

    def _find(self) -> None:
        if take_typing():
            for earlier in self.window.findChildren(FindVehicleDialog):
                earlier.close()
            dialog = FindVehicleDialog(self.window, self.search)
            dialog.accepted.connect(self.taken)
            dialog.show()

    def _move(self, whole_stop: bool) -> None:
        if ref := self.hand.ref:
            MoveDialog(self.window, self.hand.session, ref, whole_stop).open()
