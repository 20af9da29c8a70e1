"""The groups of one vehicle: a row of pictures, then the sentences that they show, and so on."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

from PySide6.QtCore import QRectF

from engine.steps import Group
from engine.steps.articles import natural
from engine.wording.language import plural
from engine.wording.lists import groups_named
from engine.wording.loading import ids_named
from engine.wording.securing import LETTER
from gui.export.drawing.blocks import blocks_of
from gui.export.drawing.flat_view import FROM_ABOVE, FROM_THE_REAR, FlatView
from gui.export.sheet.group_pictures import draw_groups, split_into_pictures
from gui.export.sheet.pages import CENTRED, MILLIMETRE, POINT, Pages
from gui.export.sheet.paint import paint
from gui.export.sheet.securing import fitting_rows
from gui.export.sheet.table import TICK_BOX, Row, Table
from gui.export.shown import ShownLoad


class Density(NamedTuple):
    """Pictures to a row, the size of the type, and the rows of text that must fit under them.

    Groups that would take more than `most_pages` get the next density.
    """

    abreast: int
    points: float
    rows_kept: int
    most_pages: int = 6  # eight, with the driver's page and one for the lists


DENSITIES = (
    Density(3, 9.5, 99, most_pages=2),
    Density(4, 8.5, 99),
    Density(5, 8, 4),
    Density(7, 7, 2),
)
MOST_A_REAR_VIEW, MOST_A_TOP_VIEW = 12, 24
GAP, CAPTION = 3 * MILLIMETRE, 4 * MILLIMETRE
TALLEST_TOP_VIEW = 90 * MILLIMETRE
BREAKS_A_RULE = "BREAKS A RULE."
HOW_TO_READ = (
    "Load in the order of the numbers, each group from the bottom up. Left and right are as seen "
    "from the rear. “Across” is from side to side, and “along” from front to rear. “Squarely against” is "
    "in line with that group, on its rear face."
)
PICTURED = {
    FROM_THE_REAR: "The pictures show the new groups in grey: from the rear, and below that from "
    "above, with the front on the left.",
    FROM_ABOVE: "The pictures are from above, with the front on the left and the new groups in grey.",
}
DEVICES_PICTURED = (
    "Securing is marked S: a heavy line is a strap or a bar, a black square a hook, a white "
    "patch a filler, and a dotted line what is fitted already. “Behind” is toward the rear."
)


def pallets_named(shown: ShownLoad, group: Group) -> str:
    """A sentence to add for built pallets. A mixed one has its id in its name."""
    ids = [shown.load.boxes[step].cargo for step in group.steps]
    held = shown.pallets[ids[0]].contents if ids[0] in shown.pallets else {}
    if len(held) != 1 or not held.keys() <= shown.job.cargo_by_id.keys():
        return ""
    named = ids_named(sorted(ids, key=natural))
    return " " + plural("This is {ids}.", "These are {ids}.", len(ids), ids=named)


class GroupPages:
    """A load that is one box high is pictured from above. Any other is pictured wall by wall."""

    def __init__(self, shown: ShownLoad) -> None:
        self.shown, self.vehicle, grouping = shown, shown.load_job.vehicle, shown.grouping
        self.view = FROM_THE_REAR if shown.stowage.low[:, 2].any() else FROM_ABOVE
        most = MOST_A_TOP_VIEW if self.view == FROM_ABOVE else MOST_A_REAR_VIEW
        secured = {group.number for group in grouping.groups if grouping.fitted_after(group)}
        lasts = secured if self.view == FROM_THE_REAR else ()
        self.pictures = split_into_pictures(grouping.groups, self.view, most, lasts)
        self._blocks = blocks_of(shown)
        self._rows = [list(self._rows_of(picture)) for picture in self.pictures]

    def _rows_of(self, picture: list[Group]) -> Iterator[Row]:
        """A row with no number has a strap to hook, or leads a repeated wall, whose groups are set in."""
        instructions, grouping = self.shown.instructions, self.shown.grouping
        for group in picture:
            yield from fitting_rows(self.shown, grouping.fitted_before(group))
            yield from ((TICK_BOX, "", words) for words in instructions.securing.before(group))
            wall = instructions.say_wall(group.wall)
            if wall and group.number == group.wall.numbers[0]:
                yield "", "", wall
            sentence = instructions.say(group) + pallets_named(self.shown, group)
            if self.shown.at_fault[group.steps].any():
                sentence = f"{BREAKS_A_RULE} {sentence}"
            yield TICK_BOX, str(group.number), f"» {sentence}" if wall else sentence
            yield from fitting_rows(self.shown, grouping.fitted_after(group))

    def roomiest(self, paper: str) -> Density:
        """The first density at which the groups fit its pages, or else the last."""
        for density in DENSITIES[:-1]:
            trial = Pages("", "", paper)
            fits = all(
                trial.number <= density.most_pages for _ in self._write(trial, density, drawn=False)
            )
            trial.finish()
            if fits:
                return density
        return DENSITIES[-1]

    def write(self, pages: Pages, density: Density, progress: Callable[[float], None]) -> None:
        for share in self._write(pages, density, drawn=True):
            progress(share)

    def _write(self, pages: Pages, density: Density, drawn: bool) -> Iterator[float]:
        """Yields the share that is done, after each row of pictures and its sentences."""
        pages.heading("Loading, group by group")
        devices = self.shown.grouping.securing.loading
        how = f"{HOW_TO_READ} {PICTURED[self.view]}"
        pages.text(f"{how} {DEVICES_PICTURED}" if devices else how, 8)
        names = [row[1] for rows in self._rows for row in rows]
        digits = max(len(name) + (0.5 if name[:1] == LETTER else 0) for name in names)
        shares = (5, 2.5 + 0.21 * density.points * digits, 175)
        table = Table(pages, ("", "", ""), shares, density.points)
        abreast = 1 if self.view == FROM_ABOVE else min(density.abreast, max(2, len(self.pictures)))
        for start in range(0, len(self.pictures), abreast):
            rows = [row for rows in self._rows[start : start + abreast] for row in rows]
            rooms = self._rooms(pages, abreast)
            height = rooms[-1].bottom() + GAP / 2
            text = sum(table.height(row, not row[1].isdigit()) for row in rows[: density.rows_kept])
            pages.need(min(height + text, 0.6 * pages.bottom) / MILLIMETRE)
            for k, picture in enumerate(self.pictures[start : start + abreast] if drawn else ()):
                left = k * (rooms[0].width() + GAP)
                placed = [room.translated(left, pages.y) for room in rooms]
                self._draw(pages, picture, placed, density.points)
            pages.y += height
            for row in rows:
                table.row(row, bold=not row[1].isdigit())
            pages.y += GAP
            yield min(1, (start + abreast) / len(self.pictures))

    def _rooms(self, pages: Pages, abreast: int) -> list[QRectF]:
        """For the views of the first picture of a row, were that at the top of the page."""
        width = (pages.width + GAP) / abreast - GAP
        above = width * FROM_ABOVE.shape(self.vehicle)
        if self.view == FROM_ABOVE:
            return [QRectF(0, CAPTION, width, min(above, TALLEST_TOP_VIEW))]
        rear = QRectF(0, CAPTION, width, width * min(1.2, FROM_THE_REAR.shape(self.vehicle)))
        return [rear, QRectF(0, rear.bottom() + GAP / 2, width, min(above, width / 2))]

    def _draw(self, pages: Pages, picture: list[Group], rooms: list[QRectF], points: float) -> None:
        pages.font(points - 1, bold=True)
        caption = QRectF(rooms[0].left(), rooms[0].top() - CAPTION, rooms[0].width(), CAPTION)
        pages.line(caption, groups_named([g.number for g in picture]).capitalize(), CENTRED)
        grouping = self.shown.grouping
        steps = (grouping.fitted_before(own) + grouping.fitted_after(own) for own in picture)
        new = [step.device for own in steps for step in own]
        old = [own.device for own in grouping.securing.loading if own.position <= picture[0].first]
        for view, room in zip((self.view, FROM_ABOVE), rooms, strict=False):
            drawing, size = FlatView(self.vehicle, view, room), (points - 1) * POINT
            draw_groups(self._blocks, picture, drawing, size * (view == self.view))
            fitted = sorted({*new, *old}) if view == FROM_ABOVE else new
            drawing.devices(
                self.shown.load.securing, fitted, new, 0.85 * size * (view == self.view)
            )
            paint(pages, drawing.picture())
