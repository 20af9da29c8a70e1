"""The panels of the main window, and how they are arranged."""

from collections.abc import Mapping

from PySide6.QtCore import QByteArray, QPoint, QSettings, Qt
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QMenu, QSplitter, QTabWidget

from gui.panels.cargo.cargo_table import CargoTable
from gui.panels.job.fleet_table import FleetTable
from gui.panels.job.rules_panel import RulesPanel
from gui.panels.job.vehicle_panel import VehiclePanel
from gui.panels.notices import Caveats, Notice
from gui.panels.plan.box_facts import BoxFacts
from gui.panels.plan.plan_tabs import PlanTabs
from gui.panels.plan.summary import Summary
from gui.panels.solver.lesson_panel import LessonPanel
from gui.panels.solver.runs import Runs
from gui.panels.solver.solver_panel import SolverPanel
from gui.panels.view.pallet_bar import PalletBar
from gui.panels.view.playback_bar import PlaybackBar
from gui.panels.view.road_bar import RoadBar
from gui.panels.view.vehicle_strip import VehicleStrip
from gui.panels.view.view_panel import ViewPanel
from gui.panels.view.viewport import Viewport
from gui.state.by_hand.hand import Hand
from gui.state.document.articles import Articles
from gui.state.searches.lessons import Tour
from gui.state.searches.remedies import Remedies
from gui.widgets.actions import BOX_MENU, DEVICE_MENU, FITTINGS
from gui.widgets.layouts import column, holding, row
from gui.widgets.text import set_flag

# In lines of text: the widths of the side columns, and the height of the bottom one.
LEFT, RIGHT, BOTTOM, LESSON_WHEN_PRESENTING = 16, 18.5, 16.2, 29
PRESENTING_TYPE = 1.9


class Workspace(QSplitter):
    """The plan's lists have the whole height at the right. The cargo lies under all the rest.

    `totals` is for the status bar, which is just below the cargo.
    """

    def __init__(
        self,
        tour: Tour,
        hand: Hand,
        articles: Articles,
        remedies: Remedies,
        actions: Mapping[str, QAction],
    ) -> None:
        super().__init__()
        self._enlarge = actions["enlarge"]
        session, solving, stage = tour.session, tour.solving, tour.session.stage
        self.tour, self.presenting, self._sizes_before = tour, False, list[int]()
        self.view = Viewport(stage, hand)
        self.view.hint = self._hint
        self.notice, self.caveats = Notice(), Caveats(solving)
        self.playback = PlaybackBar(stage, actions)
        self.road = RoadBar(stage, actions)
        self.pallet = PalletBar(stage)
        self.strip = VehicleStrip(stage, actions["all_vehicles"])
        self.box_menu, self.device_menu = QMenu(self), QMenu(self)
        self.box_menu.addActions([actions[name] for name in ("open_pallet", *BOX_MENU)])
        self.box_menu.addSeparator()
        self.box_menu.addActions([actions[name] for name in FITTINGS])
        self.device_menu.addActions([actions[name] for name in DEVICE_MENU])
        self.view.menu_wanted.connect(self._open_menu)
        above = (self.notice, self.caveats, self.strip, self.pallet)
        self._round_the_view = column(*above, self.view, self.road, self.playback, grow=self.view)
        self.centre = holding(self._round_the_view)

        self.vehicle, self.rules = VehiclePanel(session), RulesPanel(session, actions["kits"])
        studies = [actions[name] for name in ("overlay", "compare", "sweep")]
        self.solver = SolverPanel(solving, studies)
        self.filters, self.lesson = ViewPanel(stage), LessonPanel(tour)
        self.fleet = FleetTable(session, actions["find_vehicle"])
        self.vehicle_tab = holding(column(self.vehicle, self.fleet, grow=self.vehicle))
        self.settings = QTabWidget(documentMode=True, usesScrollButtons=False)
        self.settings.addTab(self.lesson, "Lesson")
        self.settings.addTab(self.vehicle_tab, "Vehicle")
        self.settings.addTab(self.rules, "Rules")
        self.settings.addTab(self.solver, "Solver")
        self.settings.addTab(self.filters, "Show")
        self.settings.setCurrentWidget(self.rules)
        self.settings.setTabVisible(0, False)
        self._own_tab = self.settings.currentWidget()

        self.summary = Summary(remedies, actions["remedy"], actions["find_vehicle"])
        self.view.tells_verdict = lambda: self.right.isHidden() or not self.sizes()[1]
        self.plan = PlanTabs(stage, hand)
        edits = [actions[name] for name in ("turn", "tip", "pin", "take_out", "move_box")]
        self.box = BoxFacts(stage, edits, actions["open_pallet"])
        self.right = holding(column(self.summary, self.plan, self.box, grow=self.plan, margin=6))

        self.cargo = CargoTable(articles, actions)
        self.totals = holding(column(self.cargo.totals))
        self.runs = Runs(
            session, solving, [actions[name] for name in ("compare", "sweep", "run_all")]
        )
        self.bottom = QTabWidget(documentMode=True)
        self.bottom.addTab(self.cargo, "Cargo")
        self.bottom.addTab(self.runs, "Runs")
        self.bottom.setCornerWidget(holding(row(self.cargo.buttons, self.runs.buttons)))
        self.runs.buttons.hide()
        self._round_the_lists = column(self.bottom, grow=self.bottom)
        self._lists = holding(self._round_the_lists)

        self.across, self.down = QSplitter(), QSplitter(Qt.Orientation.Vertical)
        for splitter, parts, stretches in (
            (self.across, (self.settings, self.centre), (0, 1)),
            (self.down, (self.across, self._lists), (1, 1)),
            (self, (self.down, self.right), (1, 1)),
        ):
            for number, (part, stretch) in enumerate(zip(parts, stretches, strict=True)):
                splitter.addWidget(part)
                splitter.setStretchFactor(number, stretch)
            splitter.setCollapsible(stretches.index(1), False)
        self.bottom.currentChanged.connect(self._follow_tab)
        self.bottom.tabBarDoubleClicked.connect(self._on_double_click)
        tour.changed.connect(self._arrange)
        solving.choices_changed.connect(self._show_the_solver)
        solving.busy_changed.connect(self.view.update)

    def _open_menu(self, at: QPoint) -> None:
        (self.box_menu if self.view.stage.selected_device is None else self.device_menu).popup(at)

    def _hint(self) -> str:
        stage = self.tour.session.stage
        if stage.plan.box_count:
            return ""
        if self.tour.solving.busy:
            return "Solving…"
        if stage.job.box_count:
            return stage.plan.message or "Press Solve to plan the load."
        return stage.plan.message or "Add cargo below, or drop a spreadsheet here."

    def reset_layout(self, width: int, height: int) -> None:
        self.show_view()
        line = self.fontMetrics().height()
        left, right, bottom = (round(lines * line) for lines in (LEFT, RIGHT, BOTTOM))
        left, right = max(left, width // 6), max(right, width // 5)
        bottom = max(bottom, round(height / 3))
        self.setSizes([width - right, right])
        self.across.setSizes([left, width - left - right])
        self.down.setSizes([height - bottom, bottom])

    def _follow_tab(self) -> None:
        is_cargo = self.bottom.currentWidget() is self.cargo
        self.cargo.buttons.setVisible(is_cargo)
        self.runs.buttons.setVisible(not is_cargo)
        if not is_cargo:
            self.show_view()

    def _on_double_click(self, tab: int) -> None:
        if self.bottom.widget(tab) is self.cargo:
            self._enlarge.trigger()

    @property
    def enlarged(self) -> bool:
        return self.across.isHidden()

    def enlarge(self, on: bool) -> None:
        """The cargo takes the place of the view and the forms. The notice stays in sight."""
        on = on and not self._lists.isHidden()
        self._enlarge.setChecked(on)
        if on == self.enlarged:
            return
        if on:
            self.bottom.setCurrentWidget(self.cargo)
            self.cargo.table.setFocus()
        has_notice = not self.notice.isHidden()
        (self._round_the_lists if on else self._round_the_view).insertWidget(0, self.notice)
        self.notice.setVisible(has_notice)
        self.across.setVisible(not on)

    def show_view(self) -> None:
        self.enlarge(False)

    def _splitters(self) -> dict[str, QSplitter]:
        return {"split/left": self.across, "split/bottom": self.down, "split/right": self}

    def restore_layout(self, settings: QSettings) -> None:
        for name, splitter in self._splitters().items():
            if isinstance(state := settings.value(name), QByteArray):
                splitter.restoreState(state)

    def save_layout(self, settings: QSettings) -> None:
        for name, splitter in self._splitters().items():
            settings.setValue(name, splitter.saveState())

    def present(self, on: bool) -> None:
        """Only the 3D view and any lesson stay, in large type."""
        self.show_view()
        before, self._sizes_before, self.presenting = self._sizes_before, self.across.sizes(), on
        self.view.type_scale = PRESENTING_TYPE if on else 1.0
        self.lesson.set_large(on)
        set_flag(self.playback.position, "large", on)
        self._arrange()
        wide = round(LESSON_WHEN_PRESENTING * self.fontMetrics().height())
        self.across.setSizes([wide, max(wide, self.width() - wide)] if on else before)
        self.view.setFocus()

    def _show_the_solver(self) -> None:
        if not self.tour.lesson:
            self.settings.setCurrentWidget(self.solver)

    def _offer_tabs(self, teaching: bool) -> None:
        """A lesson's tab takes the place of the vehicle's, and the user's own tab returns after it."""
        tabs = self.settings
        if teaching and not tabs.isTabVisible(0):
            self._own_tab = tabs.currentWidget()
        page = self.lesson if teaching else self._own_tab if tabs.isTabVisible(0) else None
        tabs.setTabVisible(0, teaching)
        tabs.setTabVisible(1, not teaching)
        tabs.tabBar().setVisible(not self.presenting)
        if page:
            tabs.setCurrentWidget(page)

    def _arrange(self) -> None:
        teaching = self.tour.lesson is not None
        self._offer_tabs(teaching)
        self.summary.offer_vehicles(not teaching)
        self.settings.setVisible(teaching or not self.presenting)
        self.right.setVisible(not self.presenting)
        self._lists.setVisible(self.tour.step.plot if teaching else not self.presenting)
        self.cargo.totals.setVisible(not teaching)
        if teaching and self.tour.step.plot:
            self.bottom.setCurrentWidget(self.runs)
