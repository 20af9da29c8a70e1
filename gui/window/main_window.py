"""The main window: it puts the state, the panels and the commands together."""

from collections.abc import Callable
from functools import partial
from itertools import chain
from pathlib import Path
from typing import Any, get_args

from PySide6.QtCore import Qt, QTimer
from PySide6.QtGui import QCloseEvent, QDragEnterEvent, QDropEvent, QGuiApplication
from PySide6.QtWidgets import QDialog, QMainWindow, QMenu

from engine.model import Document
from gui.commands.among_vehicles import AmongVehicles
from gui.commands.exporting import Exporting
from gui.commands.on_the_stage import stage_handlers
from gui.commands.opening_and_saving import Files
from gui.dialogs.articles import ArticlesDialog
from gui.dialogs.compare import CompareWindow
from gui.dialogs.help import ShortcutsDialog, show_about
from gui.dialogs.kits import KitsDialog
from gui.dialogs.pallet_types import PalletTypesDialog
from gui.dialogs.papers import PapersDialog
from gui.dialogs.stops import StopsDialog
from gui.panels.toolbar import ProgressLine, Toolbar
from gui.state.by_hand.hand import Hand
from gui.state.document.articles import Articles
from gui.state.document.session import Session
from gui.state.searches.lessons import Tour
from gui.state.searches.remedies import Remedies
from gui.state.searches.solving import Solving
from gui.widgets.actions import MENUS, SUBMENUS, make_actions, paint_icons
from gui.widgets.refusals import refuse, take_typing
from gui.widgets.theme import Theme, application_icon, apply_theme
from gui.window import preferences
from gui.window.command_state import follow_state, offer_what_fits, window_title
from gui.window.keyboard import Keyboard
from gui.window.menus import build_menus
from gui.window.panel_layout import Workspace

READING_MILLISECONDS, MILLISECONDS_A_LETTER = 3000, 40
SETTLING_MILLISECONDS = 500


class MainWindow(QMainWindow):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self.settings = preferences.open_settings()
        self.theme = preferences.kept_theme(self.settings)
        apply_theme(self.theme)
        self.session = Session(document, self)
        self.stage, self.hand = self.session.stage, Hand(self.session)
        self.stage.set_options(**preferences.kept_options(self.settings))
        self.solving = Solving(self.session, self)
        self.solving.choose(scheduler=str(self.settings.value("scheduler", "")))
        self.remedies = Remedies(self.solving, self)
        self.articles = Articles(self.session, self)
        self.tour = Tour(self.session, self.solving, self)
        self.files = Files(self, self.tour, self.settings, self.notify)
        self.exporting = Exporting(self, self.stage, lambda: self.workspace.view.picture())
        self.vehicles = AmongVehicles(self, self.solving, self.hand)

        self.commands = make_actions(
            self, chain(*MENUS.values(), *SUBMENUS.values()), self._handlers()
        )
        self.workspace = Workspace(
            self.tour, self.hand, self.articles, self.remedies, self.commands
        )
        self.commands["methods"].setChecked(preferences.kept_methods(self.settings))
        self.toolbar = Toolbar(self.tour, self.commands)
        self.setCentralWidget(self.workspace)
        self.addToolBar(self.toolbar)
        self.progress = ProgressLine(self.solving)
        self.statusBar().addWidget(self.workspace.totals, 1)
        self.statusBar().addPermanentWidget(self.progress)
        self.progress.hide()
        build_menus(self.menuBar(), self.commands, self.files)
        self.keyboard = Keyboard(self, self.workspace)
        for action in self.commands.values():
            self.keyboard.give_out(action)
        self.setAcceptDrops(True)
        self.setWindowIcon(application_icon())
        self._connect()
        preferences.restore_layout(self, self.workspace, self.settings)
        self.workspace.view.setFocus()

    def _handlers(self) -> dict[str, Callable[..., Any]]:
        files, session, stage = self.files, self.session, self.stage
        on_stage = stage_handlers(stage, self.hand).items()
        return {
            **{name: partial(self._run_in_the_view, handler) for name, handler in on_stage},
            **self.vehicles.handlers(),
            "new": files.new,
            "open": files.open,
            "generate": files.generate,
            "save": files.save,
            "save_as": files.save_as,
            "export": lambda: self.exporting.ask(files.suggested_path(".pdf")),
            "quit": self.close,
            "undo": session.undo,
            "redo": session.redo,
            "paste": files.paste,
            "add_list": files.add_list,
            "fill_in": lambda: self.workspace.cargo.fill_in(),
            "articles": lambda: ArticlesDialog(self, self.articles).open(),
            "stops": lambda: StopsDialog(self, session).open(),
            "pallet_types": lambda: PalletTypesDialog(self, session).open(),
            "kits": lambda: KitsDialog(self, session).open(),
            "papers": lambda: PapersDialog(self, session).open(),
            "find": lambda: self.workspace.plan.start_search(),
            "escape": self._escape,
            "solve": self._solve,
            "stop": self._stop,
            "remedy": self._carry_out_remedy,
            "run_all": self._run_all,
            "compare": lambda: CompareWindow(
                self, session, self.workspace.runs.chosen(), self.commands["run_all"]
            ).show_soon(),
            "sweep": self._sweep,
            "methods": self._keep_methods,
            "stop_before": partial(self._page, -1),
            "stop_after": partial(self._page, 1),
            "pan_left": lambda: self.workspace.view.pan(-0.1, 0),
            "pan_right": lambda: self.workspace.view.pan(0.1, 0),
            "focus": lambda: self.keyboard.go_to_the_view(),
            "enlarge": lambda on: self.workspace.enlarge(on),
            "present": self.present,
            "reset_layout": lambda: self.workspace.reset_layout(
                self.width(), self.workspace.height()
            ),
            "shortcuts": lambda: ShortcutsDialog(self, list(self.commands.values())).show(),
            "about": partial(show_about, self),
            **{f"theme_{theme}": partial(self.set_theme, theme) for theme in get_args(Theme)},
        }

    def _connect(self) -> None:
        session = self.session
        for signal in (
            session.changed,
            self.stage.changed,
            self.stage.moment_changed,
            self.stage.behind_changed,
            self.stage.road.changed,
            self.solving.busy_changed,
            self.remedies.changed,
        ):
            signal.connect(self._follow_state)
        for menu in self.findChildren(QMenu):
            if self.commands["strap_left"] in menu.actions():
                menu.aboutToShow.connect(partial(offer_what_fits, self.commands, self.hand))
        session.refused.connect(self._refuse)
        session.remarked.connect(self.notify)
        self.files.imported.connect(self.vehicles.after_import)
        session.edited.connect(self.workspace.notice.hide)
        session.opened.connect(self.workspace.notice.hide)
        self.workspace.vehicle.papers_wanted.connect(self.commands["papers"].trigger)
        self.solving.failed.connect(self.notify)
        # Queued, because the edit or the opening that is under way clears the notice.
        self.articles.failed.connect(self.notify, Qt.ConnectionType.QueuedConnection)
        self.exporting.finished.connect(self._say_in_passing)
        plan = self.workspace.plan
        for signal in (
            self.tour.changed,
            session.opened,
            self.vehicles.taken,
            plan.left_behind.put_in.clicked,
            plan.findings_page.turn_on.clicked,
        ):
            signal.connect(self.keyboard.go_to_the_view)
        QGuiApplication.styleHints().colorSchemeChanged.connect(self._follow_system_theme)
        for signal in (self.stage.changed, self.solving.choices_changed):
            signal.connect(self._keep_choices)
        settled = QTimer(self, singleShot=True, interval=SETTLING_MILLISECONDS)
        settled.timeout.connect(
            lambda: preferences.save_layout(self, self.workspace, self.settings)
        )
        self.workspace.view.resized.connect(settled.start)
        self._follow_state()

    def _keep_choices(self) -> None:
        options = self.tour.own_options
        preferences.keep_choices(self.settings, options, self.theme, self.solving.choices.scheduler)

    def _follow_state(self) -> None:
        self.setWindowTitle(window_title(self.tour))
        self.setWindowModified(self.session.unsaved)
        follow_state(self.commands, self.remedies, self.hand, self.theme)

    def notify(self, text: str) -> None:
        self.workspace.notice.say(text)

    def _say_in_passing(self, text: str) -> None:
        """It covers the cargo's totals for as long as it takes to read."""
        self.statusBar().showMessage(text, READING_MILLISECONDS + MILLISECONDS_A_LETTER * len(text))

    def _refuse(self, reason: str) -> None:
        refuse(self, reason)

    def _run_in_the_view(self, handler: Callable[..., Any], *arguments: bool) -> None:
        self.keyboard.follow_command()
        handler(*arguments)

    def _solve(self) -> None:
        if take_typing():
            self.notify("")
            self.keyboard.go_to_the_view()
            self.solving.solve()
            self.articles.remember()

    def _carry_out_remedy(self) -> None:
        if take_typing():
            self.keyboard.go_to_the_view()
            self.remedies.carry_out()

    def _stop(self) -> None:
        self.solving.stop()
        self.stage.road.stop()

    def _run_all(self) -> None:
        if not take_typing():
            return
        self.workspace.bottom.setCurrentWidget(self.workspace.runs)
        self.keyboard.go_to_the_view()
        self.articles.remember()
        if refusals := self.solving.solve_with_all():
            self._say_in_passing("Left out: " + " ".join(refusals))

    def _sweep(self) -> None:
        from gui.dialogs.sweep import SweepWindow

        SweepWindow(self, self.solving).show()

    def _keep_methods(self, on: bool) -> None:
        self.settings.setValue("methods", on)
        self.toolbar.offer_methods()

    def _page(self, direction: int) -> None:
        """Page Up and Page Down turn the pages of a lesson, and otherwise go by stops."""
        if self.tour.lesson:
            self.tour.go(self.tour.number + direction)
        else:
            self.stage.jump_stop(direction)

    def _escape(self) -> None:
        if self.workspace.view.cancel_drag():
            return
        if self.workspace.enlarged:
            self.workspace.show_view()
        elif self.stage.opened:
            self.stage.close_pallet()
        elif self.stage.shows_all:
            self.stage.show_all(False)
        elif self.workspace.presenting:
            self.commands["present"].trigger()
        else:
            self.stage.select(None)

    def present(self, on: bool) -> None:
        for bar in (self.menuBar(), self.toolbar, self.statusBar()):
            bar.setVisible(not on)
        full = Qt.WindowState.WindowFullScreen
        self.setWindowState(self.windowState() | full if on else self.windowState() & ~full)
        self.workspace.present(on)

    def set_theme(self, theme: Theme) -> None:
        self.theme = theme
        apply_theme(theme)
        paint_icons(self.commands.values())
        self.stage.changed.emit()

    def _follow_system_theme(self) -> None:
        self.set_theme(self.theme)

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        if any(url.isLocalFile() for url in event.mimeData().urls()):
            event.acceptProposedAction()

    def dropEvent(self, event: QDropEvent) -> None:
        path = next(url.toLocalFile() for url in event.mimeData().urls() if url.isLocalFile())
        event.acceptProposedAction()
        self.files.open(Path(path))

    def closeEvent(self, event: QCloseEvent) -> None:
        if not self.files.may_discard():
            event.ignore()
            return
        if self.workspace.presenting:
            self.present(False)
        self.articles.leave()
        self.workspace.show_view()
        preferences.save_layout(self, self.workspace, self.settings)
        self.settings.sync()
        for dialog in self.findChildren(QDialog):
            dialog.close()
        self.stage.playback.seek(0)
        self.exporting.cancel()
        self.solving.close()
        self.stage.close()
        self.remedies.close()
        self.files.autosave.close()
        self.workspace.view.close()
