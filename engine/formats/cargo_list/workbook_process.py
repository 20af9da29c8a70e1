"""Prints the cells of the workbook on standard input, as JSON.

It runs as a script in a process of its own, with its memory capped. A workbook of a few kilobytes
can claim billions of cells, and the reader would take the whole program down trying to hold them.
"""

import io
import json
import sys
from contextlib import suppress

MEMORY_BYTES = 2**30
MOST_CELLS = 3_000_000


def main() -> None:
    from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

    if sys.platform != "win32":
        import resource

        with suppress(ValueError, OSError):
            resource.setrlimit(resource.RLIMIT_AS, (MEMORY_BYTES, MEMORY_BYTES))
            resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
    workbook = CalamineWorkbook.from_filelike(io.BytesIO(sys.stdin.buffer.read()))
    sheets, cells = [], 0
    for about in workbook.sheets_metadata:
        if about.typ != SheetTypeEnum.WorkSheet:
            continue
        sheet = workbook.get_sheet_by_name(about.name)
        last_row, last_column = sheet.end or (0, 0)
        if (cells := cells + (last_row + 1) * (last_column + 1)) > MOST_CELLS:
            raise MemoryError
        hidden = about.visible != SheetVisibleEnum.Visible
        sheets.append(
            [
                about.name,
                hidden,
                sheet.to_python(skip_empty_area=False),
                sheet.merged_cell_ranges or [],
            ]
        )
    sys.stdout.write(json.dumps(sheets, default=lambda date: f"the date {date}"))


if __name__ == "__main__":
    main()
