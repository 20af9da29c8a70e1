"""The main window: it puts the state, the panels and the commands together."""

from collections.abc import Callable
from functools import partial
from itertools import chain
from pathlib import Path
from typing import Any

from PySide6.QtCore import QByteArray, Qt
from PySide6.QtGui import QCloseEvent, QDragEnterEvent, QDropEvent, QGuiApplication
from PySide6.QtWidgets import QDialog, QMainWindow

from engine.model import Document
from gui.commands.among_vehicles import AmongVehicles
from gui.commands.exporting import Exporting
from gui.commands.on_the_stage import stage_handlers
from gui.commands.opening_and_saving import Files
from gui.dialogs.compare import CompareWindow
from gui.dialogs.help import ShortcutsDialog, show_about
from gui.dialogs.kits import KitsDialog
from gui.dialogs.pallet_types import PalletTypesDialog
from gui.dialogs.papers import PapersDialog
from gui.dialogs.stops import StopsDialog
from gui.panels.toolbar import ProgressLine, Toolbar
from gui.state.hand import Hand
from gui.state.lessons import Tour
from gui.state.session import Session
from gui.state.solving import Solving
from gui.widgets.actions import (
    MANOEUVRES,
    MENUS,
    ON_THE_BOX,
    SUBMENUS,
    is_local,
    make_actions,
    paint_icons,
)
from gui.widgets.refusals import refuse, take_typing
from gui.widgets.theme import Theme, application_icon, apply_theme
from gui.window.menus import build_menus
from gui.window.panel_layout import Workspace
from gui.window.preferences import KEPT_OPTIONS, kept_options, open_settings

FIRST_SIZE = (1440, 860)


class MainWindow(QMainWindow):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self.settings = open_settings()
        theme: Any = self.settings.value("theme")
        self.theme: Theme = theme if theme in ("light", "dark") else "system"
        apply_theme(self.theme)
        self.session = Session(document, self)
        self.stage, self.hand = self.session.stage, Hand(self.session)
        self.stage.set_options(**kept_options(self.settings))
        self.solving = Solving(self.session, self)
        self.solving.choose(scheduler=str(self.settings.value("scheduler", "")))
        self.tour = Tour(self.session, self.solving, self)
        self.files = Files(self, self.tour, self.settings, self.notify)
        self.exporting = Exporting(self, self.stage, lambda: self.workspace.view.grabFramebuffer())
        self.vehicles = AmongVehicles(self, self.solving, self.hand)

        self.commands = make_actions(
            self, chain(*MENUS.values(), *SUBMENUS.values()), self._handlers()
        )
        self.workspace = Workspace(self.tour, self.hand, self.commands)
        self.toolbar = Toolbar(self.solving, self.commands)
        self.setCentralWidget(self.workspace)
        self.addToolBar(self.toolbar)
        self.progress = ProgressLine(self.solving)
        self.statusBar().addPermanentWidget(self.progress)
        self.progress.hide()
        build_menus(self.menuBar(), self.commands, self.files)
        for action in self.commands.values():
            if is_local(action):
                action.setShortcutContext(Qt.ShortcutContext.WidgetWithChildrenShortcut)
            for owner in (
                (
                    self.workspace.view,
                    self.workspace.playback,
                    self.workspace.strip,
                    self.workspace.plan.steps.table,
                    self.workspace.lesson,
                )
                if is_local(action)
                else (self,)
            ):
                owner.addAction(action)
        self.setAcceptDrops(True)
        self.setWindowIcon(application_icon())
        self._connect()
        self._restore_layout()
        self.workspace.view.setFocus()

    def _handlers(self) -> dict[str, Callable[..., Any]]:
        files, session, stage = self.files, self.session, self.stage
        return stage_handlers(stage, self.hand) | {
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
            "stops": lambda: StopsDialog(self, session).open(),
            "pallet_types": lambda: PalletTypesDialog(self, session).open(),
            "kits": lambda: KitsDialog(self, session).open(),
            "papers": lambda: PapersDialog(self, session).open(),
            "find": lambda: self.workspace.plan.start_search(),
            "escape": self._escape,
            "solve": self._solve,
            "stop": self._stop,
            "run_all": self._run_all,
            "compare": lambda: CompareWindow(
                self, session, self.workspace.runs.chosen(), self.commands["run_all"]
            ).show(),
            "sweep": self._sweep,
            "stop_before": partial(self._page, -1),
            "stop_after": partial(self._page, 1),
            "pan_left": lambda: self.workspace.view.pan(-0.1, 0),
            "pan_right": lambda: self.workspace.view.pan(0.1, 0),
            "focus": lambda: self.workspace.view.setFocus(),
            "present": self.present,
            "reset_layout": lambda: self.workspace.reset_layout(
                self.width(), self.workspace.height()
            ),
            "shortcuts": lambda: ShortcutsDialog(self, list(self.commands.values())).show(),
            "about": partial(show_about, self),
            **{
                f"theme_{theme}": partial(self.set_theme, theme)
                for theme in ("system", "light", "dark")
            },
        }

    def _connect(self) -> None:
        session = self.session
        for signal in (
            session.changed,
            self.stage.changed,
            self.stage.moment_changed,
            self.stage.road.changed,
            self.solving.busy_changed,
        ):
            signal.connect(self._follow_state)
        session.refused.connect(self._refuse)
        session.remarked.connect(self.notify)
        self.files.imported.connect(self.vehicles.search.after_import)
        session.edited.connect(self.workspace.notice.hide)
        session.opened.connect(self.workspace.notice.hide)
        self.workspace.vehicle.papers_wanted.connect(self.commands["papers"].trigger)
        self.solving.failed.connect(self.notify)
        self.exporting.finished.connect(self.statusBar().showMessage)
        self.tour.changed.connect(self.workspace.view.setFocus)
        QGuiApplication.styleHints().colorSchemeChanged.connect(self._follow_system_theme)
        self._follow_state()

    def _restore_layout(self) -> None:
        room = self.screen().availableSize()
        self.resize(min(FIRST_SIZE[0], room.width()), min(FIRST_SIZE[1], room.height()))
        if isinstance(geometry := self.settings.value("geometry"), QByteArray):
            self.restoreGeometry(geometry)
        elif room.width() <= FIRST_SIZE[0] or room.height() <= FIRST_SIZE[1] + 40:
            self.setWindowState(Qt.WindowState.WindowMaximized)
        self.workspace.reset_layout(self.width(), self.height() - 90)
        self.workspace.restore_layout(self.settings)

    def _follow_state(self) -> None:
        stage, commands, history, busy = (
            self.stage,
            self.commands,
            self.session.desk.history,
            self.solving.busy,
        )
        path, options = self.session.desk.path, stage.options
        name = (
            f"Lesson: {self.tour.lesson.title}"
            if self.tour.lesson
            else path.name
            if path
            else stage.job.name or "New job"
        )
        self.setWindowTitle(f"{name.replace('[*]', '[*][*]')}[*] – Loadbay")
        self.setWindowModified(self.session.unsaved)
        enabled = {
            "undo": history.canUndo(),
            "redo": history.canRedo(),
            "stop": busy or stage.road.busy,
            "export": stage.planned,
            **dict.fromkeys(
                ("solve", "run_all", "find_vehicle"), not busy and stage.job.box_count > 0
            ),
            **dict.fromkeys(
                ("next_vehicle", "vehicle_before", "all_vehicles"), len(stage.plan.loads) > 1
            ),
            **dict.fromkeys(("road", "secured", *MANOEUVRES.values()), bool(stage.road.load.boxes)),
            **dict.fromkeys(("by_group", "by_box"), not stage.road.on),
            **dict.fromkeys(ON_THE_BOX, self.hand.ref is not None),
            "open_pallet": stage.pallet_at(stage.focus) is not None,
        }
        for key, on in enabled.items():
            commands[key].setEnabled(on)
        commands["undo"].setText(f"&Undo {history.undoText()}".strip())
        commands["redo"].setText(f"&Redo {history.redoText()}".strip())
        for key in (
            f"colour_{options.colouring}",
            f"unit_{options.unit}",
            f"weight_{options.weight_unit}",
            f"theme_{self.theme}",
        ):
            commands[key].setChecked(True)
        commands["all_vehicles"].setChecked(stage.shows_all)
        commands["fields"].setChecked(options.fields)
        commands["overlay"].setChecked(options.overlay)

    def notify(self, text: str) -> None:
        self.workspace.notice.say(text)

    def _refuse(self, reason: str) -> None:
        refuse(self, reason)

    def _solve(self) -> None:
        if take_typing():
            self.notify("")
            self.solving.solve()

    def _stop(self) -> None:
        self.solving.stop()
        self.stage.road.stop()

    def _run_all(self) -> None:
        if not take_typing():
            return
        self.workspace.bottom.setCurrentWidget(self.workspace.runs)
        if refusals := self.solving.solve_with_all():
            self.statusBar().showMessage(
                "Left out: " + " ".join(text.partition(". Try")[0] + "." for text in refusals),
                30_000,
            )

    def _sweep(self) -> None:
        from gui.dialogs.sweep import SweepWindow

        SweepWindow(self, self.solving).show()

    def _page(self, direction: int) -> None:
        """Page Up and Page Down turn the pages of a lesson, and otherwise go by stops."""
        if self.tour.lesson:
            self.tour.go(self.tour.number + direction)
        else:
            self.stage.jump_stop(direction)

    def _escape(self) -> None:
        if self.workspace.view.cancel_drag():
            return
        if self.stage.opened:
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
        self.workspace.save_layout(self.settings)
        kept = {key: getattr(self.stage.options, key) or "" for key in KEPT_OPTIONS}
        for key, value in (
            kept
            | {
                "geometry": self.saveGeometry(),
                "theme": self.theme,
                "scheduler": self.solving.choices.scheduler,
            }
        ).items():
            self.settings.setValue(key, value)
        self.settings.sync()
        for dialog in self.findChildren(QDialog):
            dialog.close()
        self.stage.playback.seek(0)
        self.exporting.cancel()
        self.solving.close()
        self.stage.road.close()
        self.files.autosave.close()
        self.workspace.view.close()
