"""A blank cargo list, to be filled in with a spreadsheet."""

import io
from pathlib import Path

import xlsxwriter

from engine.formats.files import PathLike, write_bytes
from engine.model import Unit, limits
from engine.model.display import WeightUnit

KINDS = {".xlsx": "Excel workbook", ".csv": "CSV file"}
_LABELS = ("Name", "Id", "Customer")
_YES_OR_NO = ("This side up", "Stackable", "Lengthwise only", "Floor only", "Only like on top")
_CHOICES = dict.fromkeys(_YES_OR_NO, ("yes", "no")) | {
    "Shape": ("box", "cylinder"),
    "Build on pallet": ("no", "Euro", "Industrial", "GMA"),
}


def _headings(unit: Unit, weight_unit: WeightUnit) -> list[str]:
    return [
        "Name",
        "Id",
        *(f"{side} ({unit})" for side in ("Length", "Width", "Height")),
        "Number of boxes",
        f"Weight each ({weight_unit})",
        "Stop",
        "Customer",
        *_YES_OR_NO[:2],
        f"Max weight on top ({weight_unit})",
        "Max layers",
        *_YES_OR_NO[2:],
        "Priority (1 = first)",
        "Shape",
        "Build on pallet",
    ]


def _workbook(headings: list[str]) -> bytes:
    data = io.BytesIO()
    with xlsxwriter.Workbook(data, {"in_memory": True}) as workbook:
        sheet, as_text = workbook.add_worksheet("Cargo"), workbook.add_format({"num_format": "@"})
        sheet.write_row(0, 0, headings, workbook.add_format({"bold": True}))
        sheet.freeze_panes(1, 0)
        for k, heading in enumerate(headings):
            is_label = heading in _LABELS
            sheet.set_column(
                k, k, 20 if is_label else len(heading) + 3, as_text if is_label else None
            )
            if heading in _CHOICES:
                choice: dict[str, object] = {"validate": "list", "source": [*_CHOICES[heading]]}
                if heading == "Build on pallet":  # A job may have pallets of its own.
                    choice["show_error"] = False
                sheet.data_validation(1, k, limits.MAX_CARGO_LINES, k, choice)
    return data.getvalue()


def write_template(path: PathLike, unit: Unit = "cm", weight_unit: WeightUnit = "kg") -> None:
    """CSV if the name ends so, and otherwise a workbook."""
    headings = _headings(unit, weight_unit)
    is_text = Path(path).suffix.lower() == ".csv"
    write_bytes(path, f"{','.join(headings)}\r\n".encode() if is_text else _workbook(headings))
