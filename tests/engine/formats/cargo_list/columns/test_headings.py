"""Headings in more languages, headings that mislead, and figures that are not exact."""
# ruff: noqa: E501

import pytest

from engine import ListOptions
from engine.formats.cargo_list.reading import CargoList
from tests.engine.formats.cargo_list.lists import answered, cases, reading_of, sound, summary, table


@pytest.mark.parametrize(
    ("encoding", "header", "no"),
    cases("""
        cp1252 : Omschrijving;Lengte (cm);Breedte (cm);Hoogte (cm);Aantal dozen;Brutogewicht (kg);Klant;Stapelbaar : nee
        cp1252 : Descrição;Comprimento (cm);Largura (cm);Altura (cm);Qtde;Peso bruto (kg);Cliente;Empilhável : não
        utf-8 : Produto;Compr. cm;Larg. cm;Alt. cm;Volumes;Peso unitário kg;Destinatário;Empilhável (S/N) : N
        cp1252 : Descrizione;Lunghezza (cm);Larghezza (cm);Altezza (cm);Q.tà;Peso lordo (kg);Destinatario;Sovrapponibile : no
        utf-8 : Articolo;Larghezza cm;Profondità cm;Altezza cm;N. colli;Peso kg;Cliente;Impilabile : no
        cp1250 : Nazwa towaru;Długość [cm];Szerokość [cm];Wysokość [cm];Ilość;Waga brutto [kg];Odbiorca;Piętrowanie : nie
        utf-8 : Towar;Dł. cm;Szer. cm;Wys. cm;Liczba kartonów;Masa kg;Klient;Można piętrować : NIE
    """),
)
def test_lists_in_dutch_portuguese_italian_and_polish(encoding, header, no):
    text = f"{header}\nA;40;40;30;6;8,5;Zed;{no}\nB;90;70;60;2;20;Abe;\n"
    reading = CargoList(text.encode(encoding)).read(ListOptions())
    assert (reading.questions, reading.problems, summary(reading)) == ([], [], "8 91 40x40x30")
    assert [(c.name, c.stop, c.max_load) for c in reading.cargo] == [("A", 1, 0), ("B", 2, None)]


@pytest.mark.parametrize(
    "text",
    [
        "Length cm;Width cm;Height cm;kg;Lat;Long|60;40;30;9;51.5072;-0.1276",
        "Longitud;Latitud;Largo cm;Ancho cm;Alto cm;kg|-3,7038;40,4168;60;40;30;9",
        "Dł. cm;Szer. cm;Wys. cm;kg;Szerokość geograficzna;Długość geograficzna|60;40;30;9;52,2;21,1",
        "Innenmaße (cm);Außenmaße (cm);kg|58x38x28;60x40x30;9",
        "Inside L cm;Inside W cm;Inside H cm;Outer size cm;kg|58;38;28;60x40x30;9",
        "Inner box size cm;Dimensions cm;kg|20x10x5;60x40x30;9",
        "内尺寸(cm);外尺寸(cm);kg|58x38x28;60x40x30;9",
        "L cm;W cm;H cm;Usable length cm;kg|60;40;30;58;9",
        "Item L cm;Item W cm;Item H cm;Carton size cm;kg|20;10;5;60x40x30;9",
        "Name;Outer L cm;Outer W cm;Outer H cm;Inner L cm;kg|A;60;40;30;58;9",
        "Item;C (cm);L (cm);A (cm);Peso (kg)|A;60;40;30;9",
        "Articolo;L cm;P cm;H cm;Peso (kg)|A;60;40;30;9",
        "Name;Size cm;kg;X;Y|A;60x40x30;9;12;44|Average;60x40x30;9",
        "Stack Road 4|Name;Size cm;kg|A;60x40x30;9|;Please bring 2 straps for the load",
        "Name;Size cm;kg;Entfernung|A;60x40x30;9;25",
        "Name;Size cm;kg;Trip (km);Humidity %|A;60x40x30;9;25;40",
        "Name;Size cm;kg|A;approx. 60 x 40 x 25-30;ca. 9",
    ],
)
def test_columns_that_no_person_would_ask_about(text):
    assert summary(sound(text)) == "1 9 60x40x30"


def test_a_number_that_would_make_a_trainload_of_single_pieces_is_no_count():
    assert summary(sound("Id;Size cm;kg;Haul|A1;120x80x110;420;250")) == "1 420 120x80x110"


@pytest.mark.parametrize(
    ("text", "answer"),
    cases("""
        L cm;B cm;H cm;W|60;40;30;9 : D=weight
        L cm;W cm;H cm;W|60;40;30;9 : D=weight
        Size cm;W|60x40x30;9 : B=weight
        Size cm;Qty;P|60x40x30;1;9 : C=weight
        Name;Size cm;Heft|A;60x40x30;9 : C=weight
    """),
)
def test_a_column_that_could_be_the_weight(text, answer):
    assert summary(answered(text, answer)) == "1 9 60x40x30"


def test_four_sides_are_asked_about():
    text = "profundidad cm;ancho cm;alto cm;longitud;kg|60;40;30;2.154;9"
    assert reading_of(text).questions[0].choices[0] == "D=ignore"
    assert summary(sound(text, columns={"D": "ignore"})) == "1 9 60x40x30"


@pytest.mark.parametrize(
    ("heading", "cells", "field", "values"),
    [
        ("HU", "K-1|K-2|K-3", "id", ["K-1", "K-2", "K-3"]),
        ("cargoid", "71|95|12", "id", ["71", "95", "12"]),
        ("Nimike", "Pöytä|Tuoli|Tuoli", "name", ["Pöytä", "Tuoli", "Tuoli"]),
        ("Body", "box|cuboid|cylinder", "shape", ["box", "box", "cylinder"]),
        ("Form factor", "Rectangular||Cylindrical", "shape", ["box", "box", "cylinder"]),
        ("收货单位", "甲|乙|甲", "stop", [1, 2, 1]),
        ("Deliver to", "Zed|Abe|Zed", "stop", [1, 2, 1]),
    ],
)
def test_labels_are_found_by_heading_or_by_their_cells(heading, cells, field, values):
    cargo = sound(table("en", heading, cells, first=True, without=[0])).cargo
    assert [getattr(line, field) for line in cargo] == values


@pytest.mark.parametrize(
    "cell",
    [
        "600-700", "600 – 700 kg", "600kg~700kg", "600 to 700", "600 bis 700", "0,6-0,7 t", "650±50",
        "about 700", "approx. 700 kg", "ca.700", "~700", "max 700", "700 (approx.)", "约700", "700左右",
    ],
)  # fmt: skip
def test_a_rough_weight_gives_its_upper_figure_with_a_remark(cell):
    reading = sound(f"Size cm;Weight kg|160x110x100;{cell}")
    assert reading.cargo[0].weight == 700
    assert f"the upper figure is taken: {cell!r}" in " ".join(reading.remarks)


def test_a_rough_limit_gives_its_lower_figure_and_other_dashes_are_no_ranges():
    assert sound(table("en", "Max load (kg)", "50-80||")).cargo[0].max_load == 50
    for row in ("A;50;40;30;6;700-600", "A;50;40;30;11-25;8", "A;50;40;30;6;>700"):
        assert reading_of(table("en") + row).bad_rows
