"""The panels of the main window, and how they are arranged."""

from collections.abc import Mapping

from PySide6.QtCore import QByteArray, QSettings, Qt
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QMenu, QSplitter, QStackedWidget, QTabWidget

from gui.panels.box_facts import BoxFacts
from gui.panels.cargo_table import CargoTable
from gui.panels.fleet_table import FleetTable
from gui.panels.lesson_panel import LessonPanel
from gui.panels.notices import Caveats, Notice
from gui.panels.pallet_bar import PalletBar
from gui.panels.plan_tabs import PlanTabs
from gui.panels.playback_bar import PlaybackBar
from gui.panels.road_bar import RoadBar
from gui.panels.rules_panel import RulesPanel
from gui.panels.runs import Runs
from gui.panels.solver_panel import SolverPanel
from gui.panels.summary import Summary
from gui.panels.vehicle_panel import VehiclePanel
from gui.panels.vehicle_strip import VehicleStrip
from gui.panels.view_panel import ViewPanel
from gui.panels.viewport import Viewport
from gui.state.hand import Hand
from gui.state.lessons import Tour
from gui.widgets.actions import BOX_MENU
from gui.widgets.layouts import column, holding
from gui.widgets.text import set_flag

# In lines of text: the widths of the side columns, and the height of the bottom one.
LEFT, RIGHT, BOTTOM, LESSON_WHEN_PRESENTING = 16, 18, 9.5, 29
BOTTOM_WITH_PLOT = 14.5
PRESENTING_TYPE = 1.9


class Workspace(QSplitter):
    def __init__(self, tour: Tour, hand: Hand, actions: Mapping[str, QAction]) -> None:
        super().__init__(Qt.Orientation.Vertical)
        session, solving, stage = tour.session, tour.solving, tour.session.stage
        self.tour, self.presenting, self._sizes_before = tour, False, list[int]()
        self.view = Viewport(stage, hand)
        self.view.hint = self._hint
        self.notice, self.caveats, self.playback = (
            Notice(),
            Caveats(solving),
            PlaybackBar(stage, actions),
        )
        self.road = RoadBar(stage, actions)
        self.pallet = PalletBar(stage)
        self.strip = VehicleStrip(stage, actions["all_vehicles"])
        self.box_menu = QMenu(self)
        self.box_menu.addActions([actions[name] for name in ("open_pallet", *BOX_MENU)])
        self.view.menu_wanted.connect(self.box_menu.popup)
        above = (self.notice, self.caveats, self.strip, self.pallet)
        self.centre = holding(column(*above, self.view, self.road, self.playback, grow=self.view))

        self.vehicle, self.rules = VehiclePanel(session), RulesPanel(session, actions["kits"])
        self.solver, self.filters, self.lesson = (
            SolverPanel(solving),
            ViewPanel(stage),
            LessonPanel(tour),
        )
        self.fleet = FleetTable(session, actions["find_vehicle"])
        self.vehicle_tab = holding(column(self.vehicle, self.fleet, grow=self.vehicle))
        self.settings = QTabWidget(documentMode=True, usesScrollButtons=False)
        for page, title in (
            (self.vehicle_tab, "Vehicle"),
            (self.rules, "Rules"),
            (self.solver, "Solver"),
            (self.filters, "Show"),
        ):
            self.settings.addTab(page, title)
        self.settings.setCurrentWidget(self.rules)
        self.left = QStackedWidget()
        self.left.addWidget(self.settings)
        self.left.addWidget(self.lesson)

        self.summary, self.plan = Summary(stage, actions["find_vehicle"]), PlanTabs(stage, hand)
        self.box = BoxFacts(
            stage,
            [actions[name] for name in ("turn", "tip", "pin", "take_out", "move_box")],
            actions["open_pallet"],
        )
        self.right = holding(column(self.summary, self.plan, self.box, grow=self.plan, margin=6))

        self.cargo = CargoTable(
            session,
            [actions[name] for name in ("paste", "add_list", "stops")],
            actions["pallet_types"],
        )
        self.runs = Runs(
            session, solving, [actions[name] for name in ("compare", "sweep", "run_all")]
        )
        self.bottom = QTabWidget(documentMode=True)
        self.bottom.addTab(self.cargo, "Cargo")
        self.bottom.addTab(self.runs, "Runs")

        self.across = QSplitter()
        for part in (self.left, self.centre, self.right):
            self.across.addWidget(part)
        for part in (self.across, self.bottom):
            self.addWidget(part)
        for splitter, wide in ((self.across, 1), (self, 0)):
            splitter.setStretchFactor(wide, 1)
            splitter.setCollapsible(wide, False)
            splitter.setStretchFactor(wide + 1, 1)  # the lists grow in step with the view
        self.bottom.currentChanged.connect(self._make_room_for_plot)
        tour.changed.connect(self._arrange)
        solving.choices_changed.connect(lambda: self.settings.setCurrentWidget(self.solver))
        solving.busy_changed.connect(self.view.update)

    def _hint(self) -> str:
        stage = self.tour.session.stage
        if stage.plan.box_count:
            return ""
        if self.tour.solving.busy:
            return "Solving…"
        return stage.plan.message or (
            "Press Solve to plan the load."
            if stage.job.box_count
            else "Add cargo below, or drop a spreadsheet here."
        )

    def reset_layout(self, width: int, height: int) -> None:
        line = self.fontMetrics().height()
        left, right, bottom = (round(lines * line) for lines in (LEFT, RIGHT, BOTTOM))
        right, bottom = max(right, width // 5), max(bottom, height // 6)
        self.across.setSizes([left, width - left - right, right])
        self.setSizes([height - bottom, bottom])

    def _make_room_for_plot(self) -> None:
        """The bottom pane grows for the plot, and shrinks back unless the user has resized it."""
        usual, tall = (
            round(lines * self.fontMetrics().height()) for lines in (BOTTOM, BOTTOM_WITH_PLOT)
        )
        total, height = sum(self.sizes()), self.sizes()[1]
        if self.bottom.currentWidget() is self.runs and height < tall:
            self.setSizes([total - tall, tall])
        elif self.bottom.currentWidget() is self.cargo and height == tall:
            self.setSizes([total - usual, usual])

    def _splitters(self) -> dict[str, QSplitter]:
        return {"across": self.across, "down": self}

    def restore_layout(self, settings: QSettings) -> None:
        for name, splitter in self._splitters().items():
            if isinstance(state := settings.value(name), QByteArray):
                splitter.restoreState(state)

    def save_layout(self, settings: QSettings) -> None:
        for name, splitter in self._splitters().items():
            settings.setValue(name, splitter.saveState())

    def present(self, on: bool) -> None:
        """Only the 3D view and any lesson stay, in large type."""
        before, self._sizes_before, self.presenting = self._sizes_before, self.across.sizes(), on
        self.view.type_scale = PRESENTING_TYPE if on else 1.0
        self.lesson.set_large(on)
        set_flag(self.playback.position, "large", on)
        self._arrange()
        wide = round(LESSON_WHEN_PRESENTING * self.fontMetrics().height())
        self.across.setSizes([wide, max(wide, self.width() - wide), 0] if on else before)
        self.view.setFocus()

    def _arrange(self) -> None:
        teaching = self.tour.lesson is not None
        self.left.setCurrentWidget(self.lesson if teaching else self.settings)
        self.summary.offer_vehicles(not teaching)
        self.left.setVisible(teaching or not self.presenting)
        self.right.setVisible(not self.presenting)
        self.bottom.setVisible(self.tour.step.plot if teaching else not self.presenting)
        if teaching and self.tour.step.plot:
            self.bottom.setCurrentWidget(self.runs)
            self._make_room_for_plot()
