"""Columns and words for turning, the floor, layers, priority and shape."""

import pytest

from engine import InputError
from engine.formats.cargo_list.template import write_template
from tests.engine.formats.cargo_list.lists import read_list, table

# For each field, its values in the three rows, and the columns that must give them.
READINGS = {
    ("turn", (False, True, True)): """
        en : May be turned : no|yes|
        en : Turnable : 0|1|
        en : Lengthwise only : x||no
        en : Handling : lengthwise only, keep dry|do not turn upside down|
        de : Drehbar : nein|ja|
        de : Handhabung : nur längs||
        fr : Pivotable : non|oui|
        fr : Manutention : dans la longueur||
        es : No girar : sí|no|
        zh : 可否转向 : 否|是|
    """,
    ("floor_only", (True, False, False)): """
        en : Floor only : yes|no|
        en : Bottom only (Y/N) : Y|N|
        en : Handling : must stand on the floor|keep dry|
        en : Handling : bottom|2nd floor|
        de : Nur Boden : ja|nein|
        fr : Au sol uniquement : oui|non|
        es : Manejo : solo en el suelo||
        zh : 仅限底层 : 是|否|
    """,
    ("max_layers", (3, 2, None)): """
        en : Max layers : 3|2|
        en : Stacking factor : 3|2|-
        en : Max stack : 3 high|2|unlimited
        en : Handling : do not stack more than 3 high|stack 2 high|
        en : Stackable : max. 3 layers|up to 2 high|yes
        de : Stapelfaktor : 3|2|
        de : Handhabung : max. 3 Lagen|2-fach stapelbar|
        fr : Facteur de gerbage : 3|2|
        fr : Manutention : gerbable sur 3 niveaux|2 couches max|
        es : Máximo de capas : 3|2|
        zh : 堆码层数 : 3|2|
        zh : 装卸要求 : 最多堆3层|限2层|
    """,
    ("like_on_top", (True, False, False)): """
        en : Only like on top : yes|no|
        en : Same item on top only : x||
        en : Stacking : only on itself stackable|yes|
        de : Nur in sich stapelbar : ja|nein|
        fr : Manutention : gerbable sur lui-même||
        es : Apilable sobre sí mismo : sí|no|
        zh : 仅同类堆叠 : 是|否|
    """,
    ("priority", (3, 1, 0)): """
        en : Priority : 1|3|
        en : Priority : A|c|
        en : Prio : P1|P3|
        en : Priority (1 = low) : 3|1|
        en : Priority (higher wins) : 3|1|0
        en : Priority : 3 - high|1 - low|
        de : Priorität : 1|3|
    """,
    ("priority", (1, -1, 0)): """
        en : Priority : High|low|medium
        en : Handling : high priority|low priority, keep dry|
        de : Dringlichkeit : hoch|niedrig|
        fr : Priorité : haute|basse|normale
        es : Prioridad : alta|baja|media
        zh : 优先级 : 高|低|中
    """,
    ("shape", ("box", "box", "cylinder")): """
        en : Shape : box||Cylinder
        en : Packaging : carton of rolls|bag|steel drum
        en : Handling : ||barrel
        en : Type : box||drum
        en : Diameter (cm) : |12|40
        de : Verpackungsart : Karton|Kiste|Fass
        fr : Forme : ||fût
        es : Tipo de bulto : caja|caja|bidón
        zh : 形状 : 方形||圆柱
    """,
}
CASES = [
    (field, values, line.strip().split(" : "))
    for (field, values), lines in READINGS.items()
    for line in lines.strip().splitlines()
]


@pytest.mark.parametrize(("field", "values", "column"), CASES, ids=str)
def test_a_column_gives_its_field(tmp_path, field, values, column):
    cargo = read_list(tmp_path, table(*column)).job.cargo
    assert tuple(getattr(line, field) for line in cargo) == values
    assert [line.quantity for line in cargo] == [6, 2, 9]


@pytest.mark.parametrize(
    ("heading", "cells", "answer", "field", "values"),
    [
        ("Priority", "10|50|", "priority", "priority", [10, 50, 0]),
        ("Priority", "0|2|1", "rank", "priority", [3, 1, 2]),
        ("Stacking factor", "0|1|2", "layers_on_top", "max_layers", [1, 2, 3]),
        ("Max stack", "200|80|", "max_load", "max_load", [200, 80, None]),
        ("Layers", "4|2|", "max_layers", "max_layers", [4, 2, None]),
        ("Floor", "yes|no|", "floor_only", "floor_only", [True, False, False]),
        ("Remarks", "urgent|gate 4|", "handling", "priority", [2, 0, 0]),
        ("Remarks", "||drum", "handling", "shape", ["box", "box", "cylinder"]),
        ("Remarks", "max 4 high||", "handling", "max_layers", [4, None, None]),
        ("Rotatable;Upright", "no;y|yes;y|;y", "turnable", "turn", [False, True, True]),
    ],
)
def test_what_could_be_read_two_ways_is_asked(tmp_path, heading, cells, answer, field, values):
    text = table("en", heading, cells)
    with pytest.raises(InputError, match=f"--column G={answer}"):
        read_list(tmp_path, text)
    cargo = read_list(tmp_path, text, columns={"G": answer}).job.cargo
    assert [getattr(line, field) for line in cargo] == values


@pytest.mark.parametrize(
    ("heading", "cells"),
    [
        ("Handling", "fragile|not on the floor|"),
        ("Handling", "fragile|do not stack 2 high|"),
        ("Handling", "fragile|3 layers of foil|"),
        ("Max layers", "3|2.5|"),
        ("Priority", "1|high|2"),
        ("Priority", "low|soonish|"),
        ("Floor only", "yes|perhaps|"),
    ],
)
def test_a_cell_that_is_not_understood_names_its_row(tmp_path, heading, cells):
    with pytest.raises(InputError, match=rf"row 3.*column G.*'{cells.split('|')[1]}'"):
        read_list(tmp_path, table("en", heading, cells))


def test_ranks_are_explained_and_one_layer_bears_nothing(tmp_path):
    document = read_list(tmp_path, table("en", "Priority;Max layers", "2;1|1;2|3;"))
    assert "1 is read as the most urgent" in " ".join(document.warnings)
    assert [line.max_load for line in document.job.cargo] == [0, 20, None]


@pytest.mark.parametrize(
    ("column", "without", "loads"),
    [
        (("Max layers", "3|6|"), (), [16, 100, None]),
        (("Handling", "max 3 layers|max 2 layers, do not stack|"), (), [16, 0, None]),
        (("Max layers;Max load (kg)", "3;50|3;|;"), (), [50, 40, None]),
        (("Max layers", "3|1|"), [5], [None, 0, None]),
    ],
)
def test_a_limit_on_layers_limits_the_load_on_top(tmp_path, column, without, loads):
    cargo = read_list(tmp_path, table("en", *column, without=without)).job.cargo
    assert [line.max_load for line in cargo] == loads


def test_a_diameter_stands_for_the_sizes_that_are_left_out(tmp_path):
    text = "Name;L (m);W (m);H (m);Ø (m)\nBox;3;2;1;\nDrum;;;2;1\nPipe;5;;;1\n"
    box, drum, pipe = read_list(tmp_path, text).job.cargo
    assert [line.shape for line in (box, drum, pipe)] == ["box", "cylinder", "cylinder"]
    assert drum.orientations == ((10_000, 10_000, 20_000),)
    assert pipe.size == (10_000, 10_000, 50_000)
    assert {way[2] for way in pipe.orientations} == {10_000}
    (alone,) = read_list(tmp_path, "Name;Durchmesser (cm);Höhe (cm)\nFass;58;88\n").job.cargo
    assert (alone.shape, alone.size) == ("cylinder", (580_000, 580_000, 880_000))
    with pytest.raises(InputError, match=r"row 5, diameter.*needs a height"):
        read_list(tmp_path, text + "Disc;;;;1\n")


def test_the_template_has_a_column_for_every_field(tmp_path):
    write_template(tmp_path / "blank.csv")
    rows = (
        "Oil,,30,30,40,4,9,1,,yes,yes,,3,yes,yes,yes,1,cylinder,GMA\nBox,,9,9,9,1,1,1,,,,,,,,,7\n"
    )
    oil, box = read_list(tmp_path, (tmp_path / "blank.csv").read_text() + rows).job.cargo
    assert (oil.max_layers, oil.turn, oil.floor_only, oil.like_on_top) == (3, False, True, True)
    assert (oil.priority, box.priority, oil.shape, oil.pallet) == (7, 1, "cylinder", "GMA")
