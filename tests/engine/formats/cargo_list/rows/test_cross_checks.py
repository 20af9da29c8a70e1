"""A reading is held against its densities, its volumes and its totals."""
# ruff: noqa: E501

import pytest

from tests.engine.formats.cargo_list.lists import answered, cases, reading_of, sound, summary

# The list, the answer, and the boxes, kg and first sizes that follow.
DOUBTS = """
    Item;Ctns;G.W./KG;Size (cm)|Lamps;120;1140;50x40x30|Towels;80;640;45x35x30 : C=total_weight : 200 1780 50x40x30
    Item;Ctns;G.W.;Meas. (cm);CBM|Lamps;4;38;50x40x30;0.24|Towels;3;24;45x35x30;0.14 : C=total_weight : 7 62 50x40x30
    品名;箱数;毛重(KG);外箱尺寸(CM);体积|灯;10;95;50*40*30;0.6|巾;5;40;45*35*30;0.236 : C=total_weight : 15 135 50x40x30
    Ware;Paletten;Gewicht kg;Maße cm|Saft;10;6000;120x80x150|Mehl;1;700;120x80x110 : C=total_weight : 11 6700 120x80x150
    Item;Qty;kg;Size cm|A;2;400;120x80x100|B;8;1600;120x80x100|C;4;780;120x80x100 : C=total_weight : 14 2780 120x80x100
    Item;Qty;kg;Size cm|A;2;40;60x40x40|B;3;45;60x40x40|Gross weight: 85 kg : C=total_weight : 5 85 60x40x40
    Weights are per line|Item;Qty;kg;Size cm|A;2;40;60x40x40 : C=total_weight : 2 40 60x40x40
    Item;Qty;Total weight kg;Size cm|A;100;9;60x40x40|B;50;12;60x40x40 : C=weight : 150 1500 60x40x40
    Item;Qty;kg each;Size (mm)|A;10;14.5;48x32x25|B;4;22;160x20x15 : cm : 14 233 48x32x25
    Item;Qty;kg each;Size (cm)|A;2;400;1200x800x1000 : mm : 2 800 120x80x100
    Item;Qty;Size (cm)|A;2;1200x800x1000 : mm : 2 0 120x80x100
    Item;Qty;kg each;Size (cm)|A;2;400;1,2x0,8x1,1 : m : 2 800 120x80x110
    Item;Qty;Weight each (kg);Size (cm)|A;2;4500;40x30x20 : g : 2 9 40x30x20
    Name;L cm;B cm;H cm;G|A;60;40;40;12 : kg : 1 12 60x40x40
    Item;Qty;Size (cm);Volume (cu ft)|A;10;24x18x12;30|B;1;20x20x20;4.6 : in : 11 0 60.96x45.72x30.48
    Item;Qty;Size (mm);Volume|A;10;60x40x30;0,72 m³ : cm : 10 0 60x40x30
    Item;Qty;Size (cm);CBM|A;1;60x40x30;0.07|B;1;60x4x30;0.07 : written : 2 0 60x40x30
    Item;kg;Size (cm)|A;9;60x40x30|B;9;60x40x30|C;900;30x20x10 : written : 3 918 60x40x30
    Item;Qty;Size (cm)|A;240;60x40x30|B;120;60x40x30|Total;30; : written : 360 0 60x40x30
"""
ORDINARY = """
    Item;Ctns;G.W.;Size (cm);CBM|Lamps;120;9.5;50x40x30;7.2|Towels;80;8;45x35x30;3.78 : 200 1780 50x40x30
    Item;Ctns;G.W.;Size (cm);CBM|Lamps;4;9.5;50x40x30;0.06|Small;3;1;15x10x10;0.00 : 7 41 50x40x30
    Item;Ctns;kg/ctn;Size (cm);CBM|Lamps;2;19;50x40x30;0.12 : 2 38 50x40x30
    Item;Ctns;kg;Size (cm);CBM|Lamps;2;19;50x40x30;0.12|Total;2;38;;0.12 : 2 38 50x40x30
    Item;Qty;Weight kg;Size (cm)|Screws;40;25;30x20x15|Nails;20;20;25x20x15 : 60 1400 30x20x15
    Item;Qty;Weight kg;Size (cm)|Steel plate;10;314;200x100x2|Tiles;6;1400;110x110x80 : 16 11540 200x100x2
    Item;Qty;Weight kg;Size (cm);Volume (l)|Oil;4;185;58x58x88;200 : 4 740 58x58x88
    Item;Qty;kg each;Size (cm);m3|Drum;4;185;58x58x88;0.23 : 4 740 58x58x88
    Item;Qty;kg;Size (cm)|Foam;1;1;200x100x100|Books;2;12;40x30x26|Toys;2;5;70x45x40 : 5 35 200x100x100
    Item;Qty;kg;Size (cm);Volume weight|A;2;12;40x30x26;6 : 2 24 40x30x26
"""


@pytest.mark.parametrize(("text", "answer", "right"), cases(DOUBTS))
def test_figures_that_disagree_are_asked_about(text, answer, right):
    assert summary(answered(text, answer)) == right


@pytest.mark.parametrize(("text", "right"), cases(ORDINARY))
def test_figures_that_agree_are_not(text, right):
    reading = sound(text)
    assert (summary(reading), reading.differences) == (right, [])


def test_an_answer_that_leaves_the_figures_at_odds_gets_a_remark():
    text = "Item;Qty;kg each;Size|A;10;14.5;48x32x25"
    assert sound(text, unit="cm").differences == []
    assert "denser than lead" in sound(text, unit="mm").differences[0]
    with_volume = text.replace("Size", "Size;CBM") + ";0.38"
    assert reading_of(with_volume, unit="mm").questions[0].choices == ("cm", "written")
    assert (
        "column E (CBM) says '0.38'" in sound(with_volume, unit="mm", read_as="written").remarks[0]
    )


GOODS = "Name;L cm;W cm;H cm;Qty;kg|Desk;140;70;12;1;31|Chair;60;58;48;2;9|Lamp;30;30;50;1;2"


@pytest.mark.parametrize(
    "label",
    [
        "Total",
        "TOTAL:",
        "Summe",
        "Gesamt",
        "Totaux",
        "Totaal",
        "Totale",
        "Razem",
        "合计",
        "",
        "Yhteensä",
    ],
)
def test_a_row_of_sums_is_no_box_though_it_has_sizes(label):
    assert summary(sound(f"{GOODS}|{label};230;158;110;4;51")) == "4 51 140x70x12"


def test_subtotals_with_sizes_and_boxes_that_only_sound_like_totals():
    sections = f"{GOODS}|Subtotal;230;158;110;4;51|Rug;90;20;20;1;5|Subtotal;90;20;20;1;5"
    assert summary(sound(sections)) == "5 56 140x70x12"
    assert summary(sound(f"{GOODS}|Total gym;120;40;30;1;20")) == "5 71 140x70x12"
