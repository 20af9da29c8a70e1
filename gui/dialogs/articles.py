"""Lists the known articles, and forgets those that the user chooses."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QKeySequence, QShortcut
from PySide6.QtWidgets import QWidget

from engine.checks.report import counted
from engine.model import InputError
from engine.steps.articles import natural
from gui.dialogs.base import TypingDialog
from gui.panels.cargo.cargo_words import article_facts, handling_words
from gui.state.document.article_file import PALLETS
from gui.state.document.articles import Articles, name_key
from gui.widgets.layouts import button, column, row, search_field
from gui.widgets.tables import LazyModel, Table
from gui.widgets.text import plain_label

EXPLANATION = (
    "These come from your jobs. Type one's name in a new cargo line, and the rest is filled in."
)
ROWS_MEASURED = 40  # Qt would measure every row of a table that is not yet shown


class ArticlesDialog(TypingDialog):
    """Nothing is forgotten until OK is pressed."""

    def __init__(self, parent: QWidget, articles: Articles) -> None:
        super().__init__(parent, "Known articles")
        self.articles, self._known = articles, articles.known()
        self._shown, self._doomed = list[str](), set[str]()
        self.search = search_field("Find by name", "Find an article")
        self.table = Table(
            LazyModel(("Name", "Size and weight", "Handling"), self._cells), "Known articles", 0
        )
        self.table.setSelectionMode(Table.SelectionMode.ExtendedSelection)
        self.table.horizontalHeader().setResizeContentsPrecision(ROWS_MEASURED)
        self.count = plain_label(wrap=False, quiet=True)
        self.forget = button("&Forget", self._forget_selected)
        self.forget_all = button("Forget &all", lambda: self._forget(list(self._known)))
        delete = QShortcut(QKeySequence.StandardKey.Delete, self.table)
        delete.setContext(Qt.ShortcutContext.WidgetShortcut)
        delete.activated.connect(self._forget_selected)
        bottom = row(self.forget, self.forget_all, self.count, None, self.buttons)
        parts = (plain_label(EXPLANATION, quiet=True), self.search, self.table, self.notice, bottom)
        self.setLayout(column(*parts, grow=self.table, margin=10))
        self.resize(50 * self.fontMetrics().height(), 30 * self.fontMetrics().height())
        self.search.textChanged.connect(self._list)
        self.table.selectionModel().selectionChanged.connect(self._enable)
        self.search.setFocus()
        self._list()

    def _cells(self, number: int) -> tuple[str, str, str]:
        article, display = self._known[self._shown[number]], self.articles.session.stage.display
        handling = handling_words(article, display, {pallet.id: pallet for pallet in PALLETS})
        return article.name, article_facts(article, display), handling

    def _list(self) -> None:
        wanted = name_key(self.search.text())
        self._shown = sorted((key for key in self._known if wanted in key), key=natural)
        self.table.empty = "No article matches." if self._known else "No article is known."
        self.table.clearSelection()
        self.table.rows.reload(len(self._shown))
        self.table.viewport().update()
        doomed = f", and {len(self._doomed):,} to forget" if self._doomed else ""
        self.count.setText(counted(len(self._known), "article", "articles") + doomed)
        self._enable()

    def _enable(self) -> None:
        self.forget.setEnabled(self.table.selectionModel().hasSelection())
        self.forget_all.setEnabled(bool(self._known))

    def _forget_selected(self) -> None:
        self._forget([self._shown[number] for number in self.table.selected_rows()])

    def _forget(self, keys: list[str]) -> None:
        self._doomed.update(keys)
        self._known = {key: own for key, own in self._known.items() if key not in self._doomed}
        self._list()

    def apply(self) -> bool:
        if self._doomed and not self.articles.forget(self._doomed):
            raise InputError("Nothing was forgotten. The main window says why.")
        return True
