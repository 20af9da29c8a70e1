"""Offers the known articles while a name is typed."""

from collections.abc import Iterable
from typing import Any

from PySide6.QtCore import QEvent, QObject, Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QApplication, QCompleter, QLineEdit, QListView

from engine.model import Cargo
from engine.model.display import Display
from engine.model.names import isolated
from engine.steps.articles import natural
from gui.panels.cargo.cargo_words import article_facts
from gui.widgets.tables import LazyModel, Role

ENDING_KEYS = (Qt.Key.Key_Return, Qt.Key.Key_Enter, Qt.Key.Key_Tab, Qt.Key.Key_Backtab)
LETTERS_WIDE = 56


class ArticleCompleter(QCompleter):
    """It takes only what the user picks, because a new name may be part of a known one."""

    def __init__(self, editor: QLineEdit, articles: Iterable[Cargo], display: Display) -> None:
        super().__init__(editor)
        self._editor, self._display = editor, display
        self._popup = popup = QListView()
        self._articles = sorted(articles, key=lambda article: natural(article.name))
        offers = LazyModel(("Article",), self._cells, self._name)
        offers.setParent(self)
        offers.reload(len(self._articles))
        self.setModel(offers)
        self.setCompletionRole(Role.UserRole)
        self.setCaseSensitivity(Qt.CaseSensitivity.CaseInsensitive)
        self.setFilterMode(Qt.MatchFlag.MatchContains)
        editor.setCompleter(self)
        popup.setUniformItemSizes(True)
        popup.setMinimumWidth(LETTERS_WIDE * editor.fontMetrics().averageCharWidth())
        popup.clicked.connect(self._take_the_clicked)
        self.setPopup(popup)

    def _cells(self, row: int) -> tuple[str]:
        article = self._articles[row]
        return (f"{isolated(article.name[:80])}  ({article_facts(article, self._display)})",)

    def _name(self, row: int, column: int, role: int) -> Any:
        return self._articles[row].name if role == Role.UserRole else None

    def _take_the_clicked(self) -> None:
        plain = Qt.KeyboardModifier.NoModifier
        self._end_with(QKeyEvent(QEvent.Type.KeyPress, Qt.Key.Key_Return, plain))

    def _end_with(self, key: QKeyEvent) -> None:
        self._popup.hide()
        QApplication.sendEvent(self._editor, key)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        """Enter and Tab end the cell's typing, where Qt would only close the list."""
        is_press = watched is self._popup and event.type() == QEvent.Type.KeyPress
        if is_press and isinstance(event, QKeyEvent) and event.key() in ENDING_KEYS:
            self._end_with(event)
            return True
        return super().eventFilter(watched, event)
