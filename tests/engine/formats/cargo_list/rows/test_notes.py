"""Text around the table, and text that is not understood."""

import pytest

from tests.engine.formats.cargo_list.lists import answered, cases, reading_of, sound, table

GOODS = "Name;Size (cm);kg|Mixer;160x110x100;700|Dryer*;210x100x110;850"


def loads(reading):
    return " ".join(str(line.max_load) for line in reading.cargo)


@pytest.mark.parametrize(
    ("note", "right"),
    cases("""
        Note: do not stack! : 0 0
        All goods are non-stackable : 0 0
        Remarks: 1. No stacking. 2. Keep dry. : 0 0
        Stackable:;No : 0 0
        Ware ist nicht stapelbar : 0 0
        Ne pas gerber : 0 0
        Niet stapelbaar : 0 0
        Merce non sovrapponibile : 0 0
        Nie piętrować : 0 0
        Não empilhar : 0 0
        备注：货物不可堆叠 : 0 0
        Max 2 layers : 700.0 850.0
        Mixer must not be stacked : 0 None
        * not stackable : None 0
        Fragile:;no : None None
        All cargo is stackable : None None
    """),
)
@pytest.mark.parametrize("where", ["{goods}|{note}", "{note}||{goods}"])
def test_a_plain_note_is_obeyed_and_quoted(where, note, right):
    reading = sound(where.format(goods=GOODS, note=note))
    assert loads(reading) == right
    assert note.replace(";", " ") in " ".join(reading.remarks)


@pytest.mark.parametrize(
    "text",
    [
        GOODS + "|The big ones cannot be stacked",
        GOODS + "|Nothing may be placed on top of the crates",
        GOODS + "|Item 3, not stackable",
        GOODS.replace("|Dryer", "|Fragile|Dryer"),
        "Name;Size (cm);Stackable|Mixer;160x110x100;yes|Dryer;210x100x110;|Do not stack",
    ],
)
def test_a_note_of_unclear_reach_is_asked_about(text):
    assert (loads(answered(text, "obey")), loads(answered(text, "ignore"))) == ("0 0", "None None")


def test_what_is_not_understood_is_quoted():
    text = f"Tour 7|{GOODS}|Stack up to 2 m|Ei saa pinota"
    assert "'Stack up to 2 m'" in reading_of(text).questions[0].text
    remarks = " ".join(answered(text, "ignore").remarks)
    assert all(repr(note) in remarks for note in ("Tour 7", "Stack up to 2 m", "Ei saa pinota"))


def test_an_exception_is_never_guessed_at():
    for note in ("All can be stacked except the mixer", "Not stackable, except Mixer"):
        assert reading_of(f"{note}|{GOODS}").questions[0].choices == ("ignore",)


def test_the_legend_of_a_column_is_no_order():
    text = table("en", "Stackable", "N|Y|Y") + "N = not stackable"
    assert loads(sound(text)) == "0 None None"


def test_remarks_that_the_user_has_read_need_not_all_be_understood():
    reading = answered(table("en", "Remarks", "fragile, stack to 2 m|gate 4|"), "G=handling")
    assert loads(reading) == "0 None None"
    assert "'fragile, stack to 2 m', 'gate 4'" in " ".join(reading.remarks)


@pytest.mark.parametrize(
    ("hint", "right"),
    cases("""
        ;;;;;;The larger the number, the more urgent : 3 2 1
        ;;;;;;Lower numbers go first : 1 2 3
        ;;;;;;1 = low, 3 = high : 3 2 1
        Priority 3 is the most urgent : 3 2 1
        Priority: higher number = lower priority : 1 2 3
        Höhere Zahl zuerst : 3 2 1
        优先级数字越大越优先 : 3 2 1
        Priority shipment 2026 : 1 2 3
    """),
)
@pytest.mark.parametrize("where", ["{hint}\n{goods}", "{goods}{hint}"])
def test_a_hint_on_priorities_is_followed(where, hint, right):
    reading = sound(where.format(hint=hint, goods=table("en", "Priority", "3|2|1")))
    assert " ".join(str(line.priority) for line in reading.cargo) == right


def test_a_hint_on_priorities_that_is_not_understood_is_asked_about():
    text = ";;;;;;Suurin ensin\n" + table("en", "Priority", "3|2|1")
    assert "'Suurin ensin'" in reading_of(text).questions[0].text
    assert [line.priority for line in answered(text, "G=priority").cargo] == [3, 2, 1]


@pytest.mark.parametrize(
    ("text", "bad"),
    [
        ("Item;Pcs;Cartons;Size (cm)|A;60;5;40x30x20|B;48;;", [2]),
        ("Item;Net kg;Gross kg;Size (cm)|A;6;7;40x30x20|B;4;;", [2]),
        ("SKU;Name;Size (cm)|A-1;A;40x30x20|B-2;Sofa;|C-3;C;40x30x20", [2]),
        ("Item;Size (cm);Price|A;40x30x20;9|Freight;;120|Signed;;Kim", []),
    ],
)
def test_goods_without_sizes_are_a_bad_row_and_other_text_is_not(text, bad):
    assert [row.number for row in reading_of(text).bad_rows] == bad
