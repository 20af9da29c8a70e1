"""Opening, saving and recovering documents. Nothing replaces unsaved work without asking."""

from collections.abc import Callable
from datetime import datetime
from pathlib import Path

from PySide6.QtCore import QObject, QSettings, Signal
from PySide6.QtGui import QGuiApplication
from PySide6.QtWidgets import QFileDialog, QMessageBox, QWidget

from engine.formats.cargo_list.reading import CargoList, Reading
from engine.formats.cargo_list.template import KINDS, write_template
from engine.formats.files import decode, naming, read_bytes, stamp_of
from engine.formats.opening import kind_of, list_job, load
from engine.formats.orlib import problem_count
from engine.formats.presets import Preset, get_preset
from engine.model import Document, InputError, Job
from engine.model.names import isolated
from engine.model.usual_rules import usual_rules
from gui.dialogs.base import ask_save_path, ask_whole_number
from gui.dialogs.generate import GenerateDialog
from gui.dialogs.importing import ImportDialog
from gui.state.backstage import Backstage
from gui.state.by_hand import editing
from gui.state.document.autosave import Autosave, Copy, orphans
from gui.state.document.runs import Work
from gui.state.document.samples import sample
from gui.state.searches.lessons import Tour
from gui.state.view.shown_part import Judged, judge
from gui.widgets.refusals import take_typing
from gui.widgets.text import Button, ButtonRole, ask, tell

LISTS = "*.csv *.tsv *.txt *.xlsx *.xlsm *.xls *.ods"
MOST_RECENT = 10
QUICK_BYTES = 50_000  # a file of several hundred boxes


class Files(QObject):
    """`notify` shows a passing remark. `imported`: a cargo list has come in."""

    imported = Signal()

    def __init__(
        self, window: QWidget, tour: Tour, settings: QSettings, notify: Callable[[str], None]
    ) -> None:
        super().__init__(window)
        self.window, self.tour, self.settings, self.notify = window, tour, settings, notify
        self.session, self.solving = tour.session, tour.solving
        self._reading = Backstage(self)
        self.session.saved.connect(self._remember)
        self.autosave = Autosave(self.session, self)
        self.autosave.failed.connect(notify)

    @property
    def recent(self) -> list[str]:
        return list(self.settings.value("recent", [], list))  # type: ignore[call-overload]

    @property
    def folder(self) -> Path:
        return Path(self.recent[0]).parent if self.recent else Path.home()

    def _remember(self, path: Path) -> None:
        self.settings.setValue(
            "recent", list(dict.fromkeys([str(path.resolve()), *self.recent]))[:MOST_RECENT]
        )

    def may_discard(self) -> bool:
        """Ends any lesson and any run, then asks about whatever is unsaved."""
        take_typing()
        self.tour.end()
        self.solving.finish_now()
        self._reading.cancel()
        self.session.writing.wait()
        if not self.session.unsaved:
            return True
        text = f"Save the changes to {self.session.job.name or 'this job'}?"
        answer = ask(self.window, "Unsaved work", text, Button.Save, Button.Discard, Button.Cancel)
        if answer != Button.Save:
            return answer == Button.Discard
        self.save()
        self.session.writing.wait()
        return not self.session.unsaved

    def _replace_with(
        self,
        document: Document,
        path: Path | None = None,
        unsaved: bool = False,
        judged: Judged | None = None,
    ) -> bool:
        if not self.may_discard():
            return False
        try:
            self.session.open(document, path, unsaved, judged)
        except InputError as error:
            self._cannot_open(error)
            return False
        self.notify(" ".join(document.warnings))
        return True

    def new(self) -> None:
        van = get_preset("van").in_unit("cm")
        self._replace_with(Document(Job(van, rules=usual_rules(van, "cm", delivery=True))))

    def open_sample(self, key: str) -> None:
        self._replace_with(sample(key))

    def generate(self) -> None:
        dialog = GenerateDialog(self.window)
        dialog.accepted.connect(lambda: self._replace_with(Document(dialog.job())))
        dialog.open()

    def _ask_path(self, title: str, filters: str) -> Path | None:
        name, _ = QFileDialog.getOpenFileName(
            self.window, title, str(self.folder), f"{filters};;All files (*)"
        )
        return Path(name) if name else None

    def open(self, path: Path | None = None) -> None:
        """The open job stays as it is until the file has been read whole."""
        path = path or self._ask_path("Open", f"Jobs and cargo lists (*.json {LISTS})")
        if not path:
            return
        try:
            with naming(path):
                data = read_bytes(path)
                kind = kind_of(data, path)
                if kind == "list":
                    self._preview(CargoList(data), path, new_job=True)
                    return
                count = problem_count(decode(data)) if kind == "orlib" else 1
            question, instance = f"Which of its {count} problems?", 1
            if count > 1:
                most = min(count, 10**9)
                instance = ask_whole_number(self.window, "OR-Library file", question, most) or 0
        except InputError as error:
            self._cannot_open(error)
            return

        def take(document: Document, judged: Judged) -> None:
            if self._replace_with(document, path if kind == "loadbay" else None, judged=judged):
                self._remember(path)

        if instance:
            self._read(path, take, self._cannot_open, instance)

    def _read(
        self,
        path: Path,
        then: Callable[[Document, Judged], object],
        failed: Callable[[InputError], object],
        instance: int = 1,
    ) -> None:
        def read() -> tuple[Document, Judged]:
            document = load(path, instance=instance)
            return document, judge(document.job, Work.of(document).run.plan)

        self._reading.cancel()
        if is_slow := path.is_file() and path.stat().st_size > QUICK_BYTES:
            self.notify(f"Opening {path.name}…")
        self._reading.run(read, lambda found: then(*found), failed, is_slow)

    def _cannot_open(self, error: InputError) -> None:
        self.notify("")
        tell(self.window, "Cannot open", str(error))

    def add_list(self) -> None:
        if path := self._ask_path("Add cargo", f"Cargo lists ({LISTS})"):
            try:
                with naming(path):
                    self._preview(CargoList(read_bytes(path)), path, new_job=False)
            except InputError as error:
                self._cannot_open(error)

    def paste(self) -> None:
        if text := QGuiApplication.clipboard().text():
            self._preview(CargoList(text.encode(errors="replace")), None, new_job=False)
        else:
            self.notify(
                "The clipboard is empty. Copy the rows in your spreadsheet, with their headings."
            )

    def save_template(self, ending: str) -> None:
        """A blank cargo list, in the units that the window shows."""
        suggested, display = self.folder / f"cargo list{ending}", self.session.stage.display
        if path := ask_save_path(self.window, "Cargo list template", suggested, KINDS[ending]):
            try:
                write_template(path, display.unit, display.weight_unit)
            except InputError as error:
                tell(self.window, "Not saved", str(error))
            else:
                self.notify(f"Wrote {path.name}. Fill it in with a spreadsheet, and open it here.")

    def _preview(self, source: CargoList, path: Path | None, new_job: bool) -> None:
        dialog = ImportDialog(
            self.window, source, path.name if path else "pasted", new_job, self.session.job
        )
        if new_job and path:
            dialog.accepted.connect(lambda: self._open_list(dialog.reading, dialog.preset, path))
        else:
            dialog.accepted.connect(lambda: self._add_list(dialog.reading))
        dialog.open()

    def _open_list(self, reading: Reading, preset: Preset | None, path: Path) -> None:
        own = self.session.own_desk.work.job
        try:
            job = list_job(reading, preset or Preset("", own.vehicle, own.unit, False), path.stem)
        except InputError as error:
            self._cannot_open(error)
            return
        if self._replace_with(Document(job), unsaved=True):
            self._remember(path)
            self.imported.emit()

    def _add_list(self, reading: Reading) -> None:
        job = editing.with_list(self.session.job, reading, self.session.cargo_in_plans())
        if self.session.edit_job("add cargo", job):
            self.imported.emit()

    def save(self) -> None:
        take_typing()
        self.session.writing.wait()
        desk = self.session.desk
        if not desk.path:
            self.save_as()
        elif stamp_of(desk.path) in (None, desk.stamp):
            self._save_to(desk.path)
        else:
            self._save_over_changes(desk.path)

    def _save_over_changes(self, path: Path) -> None:
        text = (
            f"Another program or window has changed {isolated(path.name)} since it was opened or "
            "saved here. If you replace it, those changes are lost."
        )
        keep_both, overwrite = (
            ("Save &as…", ButtonRole.AcceptRole),
            ("&Replace", ButtonRole.DestructiveRole),
        )
        answer = ask(self.window, "The file has changed", text, keep_both, overwrite, Button.Cancel)
        if answer == keep_both:
            self.save_as()
        elif answer == overwrite:
            self._save_to(path)

    def suggested_path(self, ending: str) -> Path:
        if path := self.session.desk.path:
            return path.with_suffix(ending)
        name = "".join(c for c in self.session.job.name if c.isalnum() or c in " -_,")
        return self.folder / f"{name.strip()[:60] or 'job'}{ending}"

    def save_as(self) -> None:
        take_typing()
        suggested = self.suggested_path(".json")
        if path := ask_save_path(self.window, "Save", suggested, "Loadbay file"):
            self._save_to(path)

    def _save_to(self, path: Path) -> None:
        def failed(error: InputError) -> None:
            text = f"{error}\nYour work is still open, and any earlier file is as it was."
            tell(self.window, "Not saved", text)

        self.session.save(path, failed)

    def offer_recovery(self) -> None:
        """Offers what a crash has left. A copy goes only when it is discarded, or safe again."""
        copies = orphans()
        for copy in copies:
            if self._offer(copy):
                break
        for copy in copies:
            copy.lock.unlock()

    def _offer(self, copy: Copy) -> bool:
        read: list[tuple[Document, Judged]] = []
        unread = f"Unsaved work was found in {copy.path.parent}, but it cannot be read."
        self._read(
            copy.path, lambda *own: read.append(own), lambda error: self.notify(f"{unread} {error}")
        )
        self._reading.wait()
        if not read:
            return False
        document, judged = read[0]
        when = datetime.fromtimestamp(copy.path.stat().st_mtime).strftime("%d %B, %H:%M")
        text = f"Loadbay closed with unsaved work on {isolated(document.job.name) or 'a job'} ({when})."
        recover, discard = (
            ("&Recover", ButtonRole.AcceptRole),
            ("&Discard", ButtonRole.DestructiveRole),
        )
        offers, icon = (
            (recover, discard, ("&Later", ButtonRole.RejectRole)),
            QMessageBox.Icon.Question,
        )
        answer = ask(self.window, "Recover unsaved work", text, *offers, icon=icon)
        if answer == discard:
            copy.discard()
        elif answer == recover and self._replace_with(document, copy.origin, True, judged):
            self.autosave.write(replaces=copy)
            return True
        return False
