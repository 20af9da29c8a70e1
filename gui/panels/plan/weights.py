"""The load's weight, centre of gravity and axle loads, stop by stop."""

from typing import Any, NamedTuple

from PySide6.QtCore import Qt
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QHeaderView, QSizePolicy, QWidget

from engine.checks.report import Light, LoadReport
from engine.checks.rules.weighing import ROUNDING, axle_lights, centre_text, drive_axle_text
from engine.checks.rules.weight import still_aboard_after_stops
from engine.model import Rule
from engine.model.axle_loads import (
    AxleLoad,
    drive_axle_share,
    empty_weight,
    papers_conflict,
    weighbridge,
)
from engine.wording.language import _
from gui.state.view.stage import Stage
from gui.widgets.layouts import column, holding, scrolling
from gui.widgets.tables import LazyModel, Role, Table
from gui.widgets.text import plain_label, say
from gui.widgets.theme import light_colour, paint_text

MOST_COLUMNS = 6  # the leg, the cargo, a tractor's two axles, the kingpin and the trailer's axles
CARGO, DRIVE = 1, 3  # columns. The second axle drives, on a truck as on a tractor
HEAVY = 4000  # kg
ROWS_IN_VIEW = 3
RIGHT = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter

AXLE_HEADINGS = {
    "front axle": "Front",
    "rear axle": "Rear",
    "steering axle": "Steer",
    "drive axle": "Drive",
    "kingpin": "Kingpin",
    "trailer axles": "Trailer",
}


class Leg(NamedTuple):
    """The kg of cargo aboard, and its share of each of the vehicle's axles."""

    name: str
    cargo: float
    shares: tuple[float, ...]


class Weights(QWidget):
    """Red breaks a rule that is on. Amber is over a limit that no rule of the job enforces."""

    def __init__(self, stage: Stage) -> None:
        super().__init__()
        self.stage, self._legs = stage, list[Leg]()
        self.centre, self.drive, self.conflict = plain_label(), plain_label(), plain_label()
        self.text = plain_label(quiet=True)
        model = LazyModel([""] * MOST_COLUMNS, self._cells, self._extra)
        self.table = Table(
            model, "Weight after each stop", 0, "Give the cargo weights to see them here."
        )
        header = self.table.horizontalHeader()
        header.setDefaultAlignment(RIGHT)
        header.setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
        self.table.setHorizontalScrollMode(Table.ScrollMode.ScrollPerPixel)
        self.table.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Ignored)
        self.table.setMinimumHeight(
            (ROWS_IN_VIEW + 2) * self.table.verticalHeader().defaultSectionSize()
        )
        parts = (self.centre, self.drive, self.conflict, self.text, self.table)
        self.setLayout(column(scrolling(holding(column(*parts, grow=self.table, margin=2)))))
        stage.changed.connect(self.refresh)
        self.refresh()

    def _on_axles(self, row: int) -> list[AxleLoad]:
        return weighbridge(self.stage.load_job.vehicle, self._legs[row].shares)

    def _number(self, kilograms: float) -> str:
        """Tenths would crowd the columns of a heavy vehicle."""
        heavy = self.stage.load_job.vehicle.papers is not None or self._legs[0].cargo >= HEAVY
        return self.stage.display.weight_number(kilograms, 0 if heavy else 1)

    def _cells(self, row: int) -> list[str]:
        leg = self._legs[row]
        weights = (leg.cargo, *(axle.kilograms for axle in self._on_axles(row)))
        return [leg.name, *map(self._number, weights)]

    def _extra(self, row: int, column: int, role: int) -> Any:
        if role == Role.TextAlignmentRole and column:
            return RIGHT
        if role == Role.ForegroundRole and column:
            return light_colour(self._lights(row)[column - 1])
        if role == Role.ToolTipRole and column == DRIVE:
            job = self.stage.load_job
            return drive_axle_text(job, job.vehicle, self._legs[row].shares) or None
        return None

    def _lights(self, row: int) -> list[Light]:
        """For the cargo's weight, and then for each axle."""
        job, leg = self.stage.load_job, self._legs[row]
        payload = job.vehicle.payload
        too_heavy = payload is not None and leg.cargo > float(payload) + ROUNDING
        lights = axle_lights(job.vehicle, leg.shares, in_force=row == 0 or job.rules.every_leg)
        share = self._drive_shares().get(row)
        if share is not None and share < float(job.rules.drive_axle or 0) - ROUNDING:
            lights[DRIVE - CARGO - 1] = "red"
        return ["red" if too_heavy else "green", *lights]

    def _drive_shares(self) -> dict[int, float]:
        """By row, for the legs on which the rule `drive_axle` judges it."""
        job = self.stage.load_job
        judged = self._legs[: -1 if job.rules.every_leg else 1] if job.rules.drive_axle else []
        shares = (drive_axle_share(job.vehicle, leg.shares) for leg in judged)
        return {row: share for row, share in enumerate(shares) if share is not None}

    def _drive_text(self, stops: list[int]) -> str:
        """On the leg on which its share is least."""
        job, shares = self.stage.load_job, self._drive_shares()
        if not shares:
            return ""
        row = min(shares, key=shares.__getitem__)
        share = drive_axle_text(job, job.vehicle, self._legs[row].shares)
        if row:
            return _("Drive axle after stop {stop}: {share}.", stop=stops[row - 1], share=share)
        return _("Drive axle: {share}.", share=share)

    def _light_of(self, rule: Rule) -> Light:
        report, index = self.stage.report, self.stage.index
        if self.stage.opened:
            return "green"
        broken, advised = (
            any(f.rule == rule and f.boxes and f.boxes[0].load == index for f in found)
            for found in (report.findings, report.advice)
        )
        return "red" if broken else "amber" if advised else "green"

    def _headings(self) -> list[str]:
        """Each with its limit beneath."""
        if not self._legs:
            return [""]
        payload = self.stage.load_job.vehicle.payload
        return [
            f"{self.stage.display.weight_unit}\nLimit",
            ("Gross\n" if self.stage.pallets else "Cargo\n")
            + ("none" if payload is None else self._number(float(payload))),
            *(
                f"{AXLE_HEADINGS[name]}\n{self._number(limit)}"
                for name, _kilograms, limit in self._on_axles(0)
            ),
        ]

    def _remarks(self, facts: LoadReport) -> str:
        vehicle, weight = self.stage.load_job.vehicle, self.stage.display.weight
        if papers := vehicle.papers:
            limit = f" of {weight(papers.gross)}" if papers.gross else ""
            gross = f"With the vehicle, {weight(empty_weight(papers) + facts.weight)}{limit}."
            return f"{gross} Real axle loads after each stop:" if vehicle.axles else gross
        return "No papers, so axle loads are the cargo's share only." if vehicle.axles else ""

    def _fit_columns(self) -> None:
        """Where a tractor's axles need the room, the cargo's weight gives way."""
        table, count = self.table, len(self._headings())
        needed = (count + 1) * table.fontMetrics().horizontalAdvance("000000")
        crowded = count > MOST_COLUMNS - 2 and needed > self.width()
        for k in range(MOST_COLUMNS):
            table.setColumnHidden(k, k >= count or (k == CARGO and crowded))

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._fit_columns()

    def refresh(self) -> None:
        stage, facts = self.stage, self.stage.facts
        self._legs, texts = [], ("", "", "", "")
        if facts and facts.centre_of_gravity:
            later = still_aboard_after_stops(stage.stowage)
            self._legs = [
                Leg("Start", float(facts.weight), facts.axle_loads),
                *(Leg(f"Stop {stop}", cargo, shares) for stop, cargo, shares in later),
            ]
            height = facts.centre_of_gravity[2] / stage.load_job.vehicle.height
            self.centre.setToolTip(f"That of the cargo alone is {height:.0%} of the way up.")
            texts = (
                f"Centre of gravity: {centre_text(stage.load_job, facts)}.",
                self._drive_text([stop for stop, *_rest in later]),
                papers_conflict(stage.load_job.vehicle, stage.display),
                self._remarks(facts),
            )
        labels = self.centre, self.drive, self.conflict, self.text
        for label, text in zip(labels, texts, strict=True):
            say(label, text)
        paint_text(self.centre, self._light_of(Rule.BALANCE))
        paint_text(self.drive, self._light_of(Rule.DRIVE_AXLE))
        paint_text(self.conflict, "amber")
        headings = self._headings()
        self.table.rows.headings[: len(headings)] = headings
        self.table.rows.reload(len(self._legs))
        self.table.horizontalHeader().setVisible(bool(self._legs))
        self._fit_columns()
