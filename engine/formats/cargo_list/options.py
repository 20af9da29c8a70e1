"""What the user can settle about a cargo list, and the questions that ask for it."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from engine.model import InputError, Unit
from engine.model.display import WeightUnit
from engine.model.pallet import Pallet

DecimalMark = Literal["point", "comma"]
WhichRows = Literal["visible", "all"]
ReadAs = Literal["written", "mm", "cm", "m", "in", "kg", "lb", "g", "t"]
NoteUse = Literal["obey", "ignore"]
ALL_SHEETS = "all"
DECIMAL_MARKS: tuple[DecimalMark, ...] = ("point", "comma")
SIZE_UNITS = ("mm", "cm", "m", "in")


@dataclass(frozen=True)
class ListOptions:
    """`unit`, `weight_unit` and `decimal` count only where the list does not show them itself.

    `columns` gives a meaning, or "ignore", to a column named by its letter or its heading.
    `rows` says whether a workbook's hidden rows are read. `skip_bad_rows` leaves out the rows that
    cannot be read. `lay_down` lets boxes lie on any face where the list does not say. `pallets`
    are the open job's own types, which the list may name, with their lengths in `pallets_unit`.
    `read_as` settles figures that contradict each other: "written", or the true unit of the sizes
    or of the weights, whatever the list says. `notes` is for notes on handling around the table.
    `encoding` is that of a text file, and `sheet` names the sheet of a workbook.

    >>> options = ListOptions(unit="mm", columns={"C": "ignore"}, skip_bad_rows=True)
    """

    unit: Unit | None = None
    weight_unit: WeightUnit | None = None
    decimal: DecimalMark | None = None
    encoding: str | None = None
    sheet: str | None = None
    columns: Mapping[str, str] = field(default_factory=dict)
    rows: WhichRows | None = field(default=None, kw_only=True)
    skip_bad_rows: bool = field(default=False, kw_only=True)
    lay_down: bool = False
    pallets: tuple[Pallet, ...] = field(default=(), kw_only=True)
    pallets_unit: Unit = field(default="cm", kw_only=True)
    read_as: ReadAs | None = field(default=None, kw_only=True)
    notes: NoteUse | None = field(default=None, kw_only=True)


class Question(NamedTuple):
    """Something ambiguous. `option` names the field of `ListOptions` that settles it.

    `row` is one that the user may rather mend.
    """

    option: str
    text: str
    choices: tuple[str, ...]
    row: int | None = None

    def for_command_line(self) -> str:
        flag = "--column" if self.option == "columns" else "--" + self.option.replace("_", "-")
        answers = " or ".join(f'{flag} "{c}"' if " " in c else f"{flag} {c}" for c in self.choices)
        return f"{self.text} Settle it with {answers}."


class Ambiguous(InputError):
    """Reading cannot go on until a question is answered."""

    def __init__(self, question: Question) -> None:
        super().__init__(question.for_command_line())
        self.question = question


def quoted(text: str, most: int = 120) -> str:
    """Text of the list, for a message."""
    line = " ".join(text[: 2 * most].split())
    return repr(line if len(line) <= most else line[:most] + "…")
