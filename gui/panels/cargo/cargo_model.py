"""The cells of the cargo table, and what typing or choosing in them does to the job."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from decimal import Decimal
from typing import Any

from PySide6.QtCore import Qt

from engine.checks.report import counted
from engine.formats.cargo_list.language.vocabulary import KILOGRAMS, MILLIMETRES
from engine.model import Cargo, InputError, to_ticks
from engine.model.names import isolated
from gui.panels.cargo import cargo_words
from gui.panels.cargo.cargo_words import Change
from gui.state.document.articles import Articles, name_key
from gui.state.document.new_lines import article_fields
from gui.widgets.job_form import with_part
from gui.widgets.tables import Index, LazyModel, Role
from gui.widgets.text import plain_tip
from gui.widgets.theme import broken_colour
from gui.widgets.typed_numbers import Wanted, in_locale

NAME, LENGTH, WIDTH, HEIGHT, QUANTITY, STOP, WEIGHT = range(7)
WAY_UP, STACKING, PALLET, PRIORITY, SHAPE, LOADED = range(7, 13)
# These are chosen from a popup, and the others are typed.
CHOSEN = (WAY_UP, STACKING, PALLET, SHAPE)
NUMBERS = (LENGTH, WIDTH, HEIGHT, QUANTITY, STOP, WEIGHT, PRIORITY, LOADED)
AT_THE_RIGHT = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
MEASURES = {LENGTH: "size", WIDTH: "size", HEIGHT: "size", WEIGHT: "weight"}
TIPS = {
    NAME: "In a new line, the name of an article from an earlier job fills in the rest",
    LENGTH: "Length",
    WIDTH: "Width",
    HEIGHT: "Height",
    STOP: "Stop 1 is delivered first, and so loaded last",
    WEIGHT: "The weight of one box",
    WAY_UP: "Which size may be the vertical one. Lengthwise: the length stays along the vehicle",
    STACKING: "What may go on a box, and whether it must stand on the floor",
    PALLET: "The type of pallet that the boxes are built onto before they are loaded",
    PRIORITY: "If not everything fits, a higher number is loaded in preference. Empty is 0",
    SHAPE: "A cylinder is drawn round about its height, and planned as the box round it",
}


class CargoModel(LazyModel):
    def __init__(self, articles: Articles) -> None:
        typed = set(range(LOADED)).difference(CHOSEN)
        super().__init__([""] * (LOADED + 1), self.row_cells, self._look, typed)
        self.articles, self.session, self._left = articles, articles.session, dict[str, int]()
        self._shown: object = None
        for signal in (self.session.changed, self.session.stage.changed):
            signal.connect(self.refresh)
        self.refresh()

    def refresh(self) -> None:
        """A table full of cells is slow to paint, so it is left alone while they stay the same."""
        stage, before = self.session.stage, self._shown
        self._left = {left.cargo: left.quantity for left in stage.report.left_behind}
        self._shown = self.session.job, stage.display, self._left
        if self._shown == before:
            return
        self.headings = [
            "Name",
            *(f"{side} ({stage.display.unit})" for side in "LWH"),
            "Boxes",
            "Stop",
            f"Each ({stage.display.weight_unit})",
            "Way up",
            "Stacking",
            "Pallet",
            "Priority",
            "Shape",
            "Loaded",
        ]
        self._pallets = cargo_words.pallet_words(self.session.job)
        self.reload(len(self.session.job.cargo))

    def row_cells(self, row: int) -> list[str]:
        line, display = self.session.job.cargo[row], self.session.stage.display
        return [
            line.label,
            *(in_locale(display.number(side)) for side in line.size),
            str(line.quantity),
            str(line.stop),
            in_locale(display.weight_number(line.weight)),
            cargo_words.way_up_words(line.upright, line.turn),
            cargo_words.stacking_words(line, display),
            self._pallets.get(line.pallet, ""),
            str(line.priority or ""),
            line.shape.capitalize(),
            str(line.quantity - self._left.get(line.id, 0)),
        ]

    def misfit(self, row: int) -> str | None:
        return cargo_words.misfit(self.session.job, row)

    def _look(self, row: int, column: int, role: int) -> Any:
        if role == Role.TextAlignmentRole and column in NUMBERS:
            return AT_THE_RIGHT
        is_red = role == Role.ForegroundRole and column == PALLET and self.misfit(row)
        return broken_colour() if is_red else None

    def data(self, index: Index, role: int = Role.DisplayRole) -> Any:
        is_tip = role == Role.ToolTipRole and index.column() == PALLET
        misfit = self.misfit(index.row()) if is_tip else None
        return plain_tip(misfit) if misfit else super().data(index, role)

    def headerData(
        self, section: int, orientation: Qt.Orientation, role: int = Role.DisplayRole
    ) -> Any:
        if orientation == Qt.Orientation.Horizontal:
            if role == Role.ToolTipRole:
                return TIPS.get(section)
            if role == Role.TextAlignmentRole and section in NUMBERS:
                return AT_THE_RIGHT
        return super().headerData(section, orientation, role)

    def setData(self, index: Index, value: Any, role: int = Role.EditRole) -> bool:
        return self.set_texts(index.column(), {index.row(): str(value)})

    def set_texts(self, column: int, texts: Mapping[int, str]) -> bool:
        """By row. A cell that shows its text already keeps its value, however that was rounded."""
        changes = {}
        for row, text in texts.items():
            try:
                if text != self.row_cells(row)[column]:
                    changes[row] = self._read(self.session.job.cargo[row], column, text)
            except InputError as error:
                return self.refuse(self.index(row, column), error)
        if column == NAME:
            return self._rename({row: texts[row] for row in changes})
        if is_taken := self.change(changes):
            self._note_set({row: [MEASURES[column]] for row in texts if column in MEASURES})
        return is_taken

    def _note_set(self, fields: Mapping[int, Iterable[str]]) -> None:
        for row, names in fields.items():
            self.articles.new_lines.note_set(self.session.job.cargo[row], names)

    def known_beside(self, rows: Iterable[int]) -> dict[str, Cargo]:
        """The known articles, by `name_key`, but for what those very rows say."""
        return self.articles.known(without={self.session.job.cargo[row].id for row in rows})

    def _rename(self, names: Mapping[int, str]) -> bool:
        """A known name fills in what the user has not set."""
        job, known, changes, remark = self.session.job, self.known_beside(names), {}, ""
        for row, name in names.items():
            changes[row], line = {"name": name}, job.cargo[row]
            if not (article := known.get(name_key(name))):
                continue
            fields = article_fields(article, job.unit)
            if free := self.articles.new_lines.open_fields(line):
                changes[row] = {"name": article.name} | {key: fields[key] for key in free}
            elif fields["size"] != line.size:
                facts = cargo_words.article_facts(article, self.session.stage.display)
                remark = (
                    f"“{isolated(article.name[:60])}” is known as {facts}. "
                    f"Row {row + 1} keeps its own sizes. "
                    "To take the known ones, choose Edit ▸ Fill in the selected lines by name."
                )
        if (is_taken := self._put("edit cargo", changes)) and remark:
            self.session.remarked.emit(remark)
        return is_taken

    def fill_in(self, rows: Sequence[int]) -> None:
        """The rows take all that is known under their names, whatever they hold."""
        job, known = self.session.job, self.known_beside(rows)
        found = {row: known.get(name_key(job.cargo[row].name)) for row in rows}
        changes = {
            row: {"name": article.name} | article_fields(article, job.unit)
            for row, article in found.items()
            if article
        }
        if not rows:
            self.session.remarked.emit("Select the lines to fill in, in the cargo table.")
            return
        unknown = [row for row in rows if row not in changes]
        if self._put("fill in cargo", changes) and unknown:
            first, more = unknown[0], len(unknown) - 1
            self.session.remarked.emit(
                f"Row {first + 1}: no article is known as “{job.cargo[first].label[:60]}”."
                + (f" Nor for {counted(more, 'more row', 'more rows')}." if more else "")
            )

    def change(self, changes: Mapping[int, Change]) -> bool:
        """What the user has chosen, by row. No known article replaces it."""
        if is_taken := self._put("edit cargo", changes):
            self._note_set(changes)
        return is_taken

    def _put(self, undo_text: str, changes: Mapping[int, Change]) -> bool:
        """By row, as one undo step. A standard type of pallet joins the job when a line takes it."""
        job = self.session.job
        cargo = tuple(
            replace(line, **changes[row]) if row in changes else line
            for row, line in enumerate(job.cargo)
        )
        used = {line.pallet for line in cargo} | job.pallets_by_id.keys()
        pallets = tuple(own for own in cargo_words.pallets_at_hand(job) if own.id in used)
        if not self.session.edit_job(undo_text, replace(job, cargo=cargo, pallets=pallets)):
            return False
        if misfit := next(filter(None, map(self.misfit, changes)), None):
            self.refused.emit(misfit)
        return True

    def _read(self, line: Cargo, column: int, text: str) -> Change:
        display = self.session.stage.display
        if column == NAME:
            return {"name": text}
        if column == STACKING:
            return cargo_words.read_stacking(text, display)
        if column == PALLET:
            return cargo_words.read_pallet(text, self.session.job)
        if column in CHOSEN:
            return cargo_words.read_choice(text, self.choices(column))
        if column <= HEIGHT:
            millimetres = Wanted(unit=display.unit).read(text) * MILLIMETRES[display.unit]
            ticks = to_ticks(f"{millimetres / MILLIMETRES[display.job_unit]:.4f}")
            return {"size": with_part(line.size, (column - LENGTH,), ticks)}
        if column == WEIGHT:
            weight = Wanted(unit=display.weight_unit).read(text) if text.strip() else Decimal(0)
            return {"weight": weight * KILOGRAMS[display.weight_unit]}
        if column == PRIORITY:
            return {"priority": int(Wanted(decimals=0).read(text.strip() or "0"))}
        if column == LOADED:
            raise InputError("the plan gives this number")
        return {"quantity" if column == QUANTITY else "stop": int(Wanted(decimals=0).read(text))}

    def choices(self, column: int) -> Mapping[str, Change]:
        if column == PALLET:
            return cargo_words.pallet_choices(self.session.job)
        return cargo_words.WAYS_UP if column == WAY_UP else cargo_words.SHAPES
