"""Short ways to write and read cargo lists in tests."""

import io

import xlsxwriter

from engine import TICKS, ListOptions, load
from engine.formats.cargo_list.reading import CargoList
from engine.model.units import MILLIMETRES

# Name, length, width, height, quantity and weight each, in five languages.
LANGUAGES = {
    "en": "Name;Length (cm);Width (cm);Height (cm);Quantity;Weight (kg)",
    "de": "Bezeichnung;Länge (cm);Breite (cm);Höhe (cm);Menge;Gewicht (kg)",
    "fr": "Désignation;Longueur (cm);Largeur (cm);Hauteur (cm);Quantité;Poids (kg)",
    "es": "Descripción;Largo (cm);Ancho (cm);Alto (cm);Cantidad;Peso (kg)",
    "zh": "品名;长(厘米);宽(厘米);高(厘米);数量;重量(公斤)",
}
# 17 boxes, and 133 kg.
CARGO = ["A;50;40;30;6;8", "B;90;70;60;2;20", "C;40;40;20;9;5"]


def table(language, heading="", cells="", first=False, without=()):
    """The usual list as text, less the columns `without`, and with one more whose cells "|" parts."""
    rows = [line.split(";") for line in (LANGUAGES[language], *CARGO)]
    rows = [[cell for k, cell in enumerate(row) if k not in without] for row in rows]
    if heading:
        for row, cell in zip(rows, [heading, *cells.split("|")], strict=True):
            row.insert(0 if first else len(row), cell)
    return "\n".join(map(";".join, rows)) + "\n"


def cells_of(text):
    return [[int(c) if c.isdigit() else c for c in line.split(";")] for line in text.splitlines()]


def read_list(folder, content, **options):
    (folder / "list").write_bytes(content.encode() if isinstance(content, str) else content)
    return load(folder / "list", options=ListOptions(**options))


def workbook(fill=None, **sheets):
    data = io.BytesIO()
    with xlsxwriter.Workbook(data, {"in_memory": True}) as book:
        for name, rows in sheets.items():
            sheet = book.add_worksheet(name)
            for number, row in enumerate(rows):
                sheet.write_row(number, 0, row)
        if fill:
            fill(sheet)
    return data.getvalue()


def boxes_and_kilograms(document):
    cargo = document.job.cargo
    return document.job.box_count, round(float(sum(c.weight * c.quantity for c in cargo)), 3)


def cases(text):
    """One case on each line, with its parts between " : "."""
    return [tuple(part.strip() for part in line.split(" : ")) for line in text.strip().splitlines()]


def reading_of(text, **options):
    """Of a list on one line, in which "|" parts the rows."""
    return CargoList(text.replace("|", "\n").encode()).read(ListOptions(**options))


def sound(text, **options):
    reading = reading_of(text, **options)
    assert (reading.questions, reading.problems) == ([], [])
    return reading


def answered(text, answer):
    """The reading after its only question has got this answer. Each other answer must end it too."""
    ((option, _, choices, _),) = reading_of(text).questions
    values = {c: dict([c.split("=")]) if option == "columns" else c for c in choices}
    return {choice: sound(text, **{option: value}) for choice, value in values.items()}[answer]


def summary(reading):
    """The boxes, their kg in all, and the first line's sizes in cm."""
    cargo, centimetres = reading.cargo, MILLIMETRES[reading.unit] / TICKS / 10
    size = "x".join(f"{float(side * centimetres):g}" for side in cargo[0].size)
    kilograms = round(float(sum(line.weight * line.quantity for line in cargo)), 2)
    return f"{sum(line.quantity for line in cargo)} {kilograms:g} {size}"
