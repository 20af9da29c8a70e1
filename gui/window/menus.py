"""Builds the menu bar from the declared commands, and the menus whose entries come from data."""

from collections.abc import Callable, Iterable, Mapping
from functools import partial
from pathlib import Path

from PySide6.QtCore import QEvent, QObject, Qt
from PySide6.QtGui import QAction, QKeyEvent
from PySide6.QtWidgets import QMenu, QMenuBar

from engine.formats.cargo_list.template import KINDS
from engine.solvers.registry import SOLVERS
from gui.commands.opening_and_saving import Files
from gui.state.document.samples import sample, sample_keys
from gui.state.searches.lessons import lessons
from gui.widgets.actions import MENUS, SUBMENUS, Command, Entry
from gui.widgets.text import menu_text


class _LettersFirst(QObject):
    """In a menu, a plain key picks an entry. Qt would run the command that has that key."""

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() != QEvent.Type.ShortcutOverride or not isinstance(event, QKeyEvent):
            return False
        modifiers = Qt.KeyboardModifier.ControlModifier | Qt.KeyboardModifier.AltModifier
        is_plain = bool(event.text()) and not event.modifiers() & modifiers
        event.setAccepted(is_plain)
        return is_plain


def build_menus(bar: QMenuBar, actions: Mapping[str, QAction], files: Files) -> None:
    def fill_recent(menu: QMenu) -> None:
        for name in files.recent:
            menu.addAction(menu_text(name), partial(files.open, Path(name)))
        if not files.recent:
            menu.addAction("Nothing yet").setEnabled(False)

    def fill_samples(menu: QMenu, folder: str = "") -> None:
        for key in sample_keys(folder):
            menu.addAction(menu_text(sample(key).job.name), partial(files.open_sample, key))
        if not folder:
            _on_demand(menu.addMenu("From the &papers"), partial(fill_samples, folder="papers"))

    def fill_templates(menu: QMenu) -> None:
        for ending, kind in KINDS.items():
            menu.addAction(f"&{kind}…", partial(files.save_template, ending))

    def fill_solvers(menu: QMenu) -> None:
        for solver in SOLVERS:
            action = menu.addAction(solver.name, partial(files.solving.choose, solver=solver.name))
            action.setCheckable(True)
            action.setChecked(solver.name == files.solving.choices.solver)

    def fill_lessons(menu: QMenu) -> None:
        for number, lesson in enumerate(lessons(), 1):
            title = f"&{number}  {menu_text(lesson.title)}"
            menu.addAction(title, partial(files.tour.start, lesson))
        menu.addSeparator()
        leave = menu.addAction("&Leave the lesson", files.tour.end)
        leave.setEnabled(files.tour.lesson is not None)

    fillers: dict[str, Callable[[QMenu], None]] = {
        "Open &recent": fill_recent,
        "Sa&mples": fill_samples,
        "Blank cargo list &template": fill_templates,
        "Sol&ver": fill_solvers,
        "&Learn": fill_lessons,
    }

    def fill(menu: QMenu, entries: Iterable[Entry]) -> None:
        if menu.title() in fillers:
            _on_demand(menu, fillers[menu.title()])
        for entry in entries:
            if entry is None:
                menu.addSeparator()
            elif isinstance(entry, Command):
                menu.addAction(actions[entry.name])
            else:
                fill(menu.addMenu(entry), SUBMENUS.get(entry, ()))

    for title, entries in MENUS.items():
        fill(bar.addMenu(title), entries)
    letters_first = _LettersFirst(bar)
    for part in (bar, *bar.findChildren(QMenu)):
        part.installEventFilter(letters_first)


def _on_demand(menu: QMenu, fill: Callable[[QMenu], None]) -> None:
    def refill() -> None:
        menu.clear()
        fill(menu)

    menu.addAction("…")  # some systems do not show an empty menu
    menu.aboutToShow.connect(refill)
