"""Cartons that are to go on pallets, and cargo that is a pallet already."""

from dataclasses import replace

import pytest

from engine import InputError, ListOptions
from engine.formats.cargo_list.reading import CargoList
from engine.model.conversion import job_in_unit
from engine.model.pallet import Pallet, standard_pallets
from tests.engine.formats.cargo_list.lists import read_list, table

HEADER = "Name;Length (cm);Width (cm);Height (cm);Quantity;Weight (kg);"


def pallets(document):
    return [line.pallet for line in document.job.cargo]


@pytest.mark.parametrize(
    ("language", "heading", "cells", "expected"),
    [
        ("en", "Pallet", "Euro|industrial|", ["EUR", "IND", None]),
        ("en", "Pallet type", "EPAL 1|48x40|loose", ["EUR", "GMA", None]),
        ("en", "Pallet", "yes|no|GMA pallet", ["EUR", None, "GMA"]),
        ("en", "Pallet size", "120x80|48 x 40|", ["EUR", "GMA", None]),
        ("en", "On pallet", "1|0|1", ["EUR", None, "EUR"]),
        ("en", "Palletise", "120 x 100 cm|no|EUR", ["IND", None, "EUR"]),
        ("en", "Handling", "palletise|do not palletise|on GMA pallets", ["EUR", None, "GMA"]),
        ("de", "Palettentyp", "Europalette|Industriepalette|lose", ["EUR", "IND", None]),
        ("fr", "Type de palette", "palette Europe|vrac|", ["EUR", None, None]),
        ("es", "Palé", "europalet|no|sí", ["EUR", None, "EUR"]),
        ("zh", "托盘类型", "欧标托盘|美标|", ["EUR", "GMA", None]),
        ("en", "Pallet", "P1|P1|P2", [None] * 3),
        ("en", "Pallet exchange", "yes|no|yes", [None] * 3),
        ("en", "Currency", "EUR|EUR|EUR", [None] * 3),
    ],
)
def test_cartons_get_their_type_and_the_job_has_it(tmp_path, language, heading, cells, expected):
    document = read_list(tmp_path, table(language, heading, cells))
    assert pallets(document) == expected
    assert document.job.box_count == 17
    assert set(document.job.pallets) == {p for p in standard_pallets("cm") if p.id in expected}


@pytest.mark.parametrize(
    "column",
    ["Pallets;4", "Packaging;pallet", "Unit;Euro pallet", "Pallet type;EUR", "Pallet;CHEP"],
)
def test_a_loaded_pallet_is_not_put_on_another(tmp_path, column):
    heading, cell = column.split(";")
    document = read_list(tmp_path, f"{HEADER}{heading}\nTiles;120;80;150;4;600;{cell}\n")
    assert (pallets(document), document.job.pallets, document.job.box_count) == ([None], (), 4)


def test_loaded_pallets_and_cartons_may_share_a_column(tmp_path):
    rows = "Tiles;80;120;150;4;600;EUR\nSoap;40;30;20;90;5;EUR\nSheets;120;80;2;50;9;EUR\n"
    document = read_list(tmp_path, f"{HEADER}Pallet\n{rows}")
    assert pallets(document) == [None, "EUR", "EUR"]
    assert "Row 2: pallets already, by their sizes." in document.warnings


@pytest.mark.parametrize(
    ("heading", "row"),
    [
        ("Packaging", "40;30;20;90;5;Euro pallet"),
        ("Pallet", "110;75;90;2;300;EUR"),
        ("Ladungsträger", "40;30;20;90;5;EUR"),
        ("Palletised", "60;50;90;2;300;yes"),
    ],
)
def test_where_sizes_and_words_leave_a_doubt_it_asks(tmp_path, heading, row):
    text = f"{HEADER}{heading}\nGoods;{row}\n"
    with pytest.raises(
        InputError, match=r"pallet already \(Row 2\).*G=pallet or --column G=ignore"
    ):
        read_list(tmp_path, text)
    assert pallets(read_list(tmp_path, text, columns={"G": "pallet"})) == ["EUR"]
    assert pallets(read_list(tmp_path, text, columns={"G": "ignore"})) == [None]


@pytest.mark.parametrize(
    ("row", "message"),
    [
        ("40;30;20;9;5;Chep", "'Chep' is no known type of pallet. Write EUR, IND, GMA or no"),
        ("150;30;20;9;5;EUR", "150 × 30 × 20 cm is too large for Euro pallet"),
        ("40;30;170;9;5;EUR", "which takes 120 × 80 × 165.6 cm"),
        ("40;30;20;9;1100;EUR", "1,100 kg is too heavy for Euro pallet, which takes 1,000 kg"),
    ],
)
def test_a_carton_that_cannot_go_on_its_pallet_is_a_bad_row_to_mend(row, message):
    source = CargoList(f"{HEADER}Pallet\nSoap;40;30;20;9;5;EUR\nOdd;{row}\n".encode())
    reading = source.read(ListOptions())
    (problem,) = reading.problems
    assert problem.startswith("row 3, pallet (column G): ")
    assert message in problem
    assert reading.bad_rows[0].bad_cells == {(2, 6)}
    mended = source.read(ListOptions(), {"": {(2, 6): "no"}})
    assert ([line.pallet for line in mended.cargo], mended.problems) == (["EUR", None], [])


def test_a_list_may_name_the_open_jobs_types_and_adds_the_standard_ones(tmp_path):
    half = Pallet("H", (8_000_000, 6_000_000, 1_440_000), name="Düsseldorfer")
    job = replace(job_in_unit(read_list(tmp_path, table("en")).job, "mm"), pallets=(half,))
    source = CargoList(table("en", "Pallet", "dusseldorfer|GMA|yes").encode())
    reading = source.read(ListOptions(pallets=job.pallets, pallets_unit="mm"))
    assert [line.pallet for line in reading.cargo] == ["H", "GMA", "H"]
    assert reading.pallets_with(job) == (half, standard_pallets("mm")[2])
