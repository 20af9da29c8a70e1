"""Columns are judged by their headings and their values, in any language."""

import re
from functools import partial

import pytest

from engine import TICKS, InputError, ListOptions, load
from engine.formats.cargo_list.template import write_template
from tests.engine.formats.cargo_list.lists import (
    LANGUAGES,
    boxes_and_kilograms,
    cases,
    read_list,
    table,
)
from tests.support import FIXTURES

MISREAD = FIXTURES / "cargo_lists" / "misread"
UPRIGHT, ANY_WAY = (False, False, True), (True, True, True)
NAME, QUANTITY, WEIGHT = 0, 4, 5


@pytest.fixture
def read(tmp_path):
    return partial(read_list, tmp_path)


def sizes(document):
    return document.job.unit, [side / TICKS for side in document.job.cargo[0].size]


RIGHT = {
    "both-units.csv": (2, 200, {}),
    "box-number.csv": (4, 38, {}),
    "case-pack.csv": (8, 0, {"columns": {"B": "quantity"}}),
    "filtered.xlsx": (2, 20, {"rows": "visible"}),
    "formula-never-calculated.xlsx": (2, 20, {"skip_bad_rows": True}),
    "handling-words.csv": (10, 0, {}),
    "hint-above.csv": (6, 0, {}),
    "merged-count.xlsx": (3, 43, {}),
    "merged-shared-carton.xlsx": (3, 21, {}),
    "merged-weight.xlsx": (6, 300, {}),
    "package-id.csv": (2, 0, {}),
    "package-type-code.csv": (8, 0, {}),
    "package-type.csv": (8, 0, {}),
    "pallet-number.csv": (17, 0, {}),
    "pallet-photo.csv": (8, 0, {}),
    "pallets.csv": (20, 18000, {}),
    "parcel-identifier.csv": (2, 0, {}),
    "stackability.csv": (2, 0, {}),
    "units-above-dm.csv": (6, 72, {}),
    "units-above.csv": (6, 81.647, {}),
    "unknown-size.csv": (6, 0, {"skip_bad_rows": True}),
    "xyz-copies.csv": (34, 370, {"unit": "mm"}),
}


@pytest.mark.parametrize("name", sorted(path.name for path in MISREAD.iterdir()))
def test_lists_that_are_easily_misread(name):
    *right, options = RIGHT[name]
    assert list(boxes_and_kilograms(load(MISREAD / name, options=ListOptions(**options)))) == right
    if options:
        with pytest.raises(InputError, match="--" + next(iter(options))[:4]):
            load(MISREAD / name)


def test_their_ids_units_and_handling():
    def care(name):
        return [(line.upright, line.max_load) for line in load(MISREAD / name).job.cargo]

    assert care("pallets.csv") == care("stackability.csv") == [(UPRIGHT, 0)]
    assert care("handling-words.csv") == [(UPRIGHT, 0), (ANY_WAY, 90)]
    for name in ("package-id.csv", "parcel-identifier.csv"):
        assert [line.id for line in load(MISREAD / name).job.cargo] == ["K-71", "K-95"]
    assert sizes(load(MISREAD / "units-above.csv")) == ("in", [20, 16, 12])
    assert sizes(load(MISREAD / "units-above-dm.csv")) == ("cm", [50, 40, 30])
    assert "shared out equally" in " ".join(load(MISREAD / "merged-weight.xlsx").warnings)
    with pytest.raises(InputError, match=r"(?s)E3 is a formula.*F4 is.*spreadsheet, and save"):
        load(MISREAD / "formula-never-calculated.xlsx")


@pytest.mark.parametrize("language", LANGUAGES)
@pytest.mark.parametrize("column", [(), ("This side up", "||"), ("Stackable", "no|yes|")])
def test_cargo_whose_list_says_nothing_stays_upright(read, language, column):
    kept, laid = (read(table(language, *column), lay_down=lay) for lay in (False, True))
    assert {line.upright for line in kept.job.cargo} == {UPRIGHT}
    assert {line.upright for line in laid.job.cargo} == {ANY_WAY}
    assert "kept upright; see --lay-down" in kept.warnings[0]


def test_what_the_list_says_of_the_way_up_outranks_the_option(read):
    text = table("en", "This side up", "yes|no|")
    assert [line.upright[0] for line in read(text).job.cargo] == [False, True, False]
    assert [line.upright[0] for line in read(text, lay_down=True).job.cargo] == [False, True, True]
    assert "which way up" not in " ".join(read(table("en", "Upright", "y|n|y")).warnings)


NO_COUNTS = """
    en : Carton type : 1|3|2
    en : Box colour : red|blue|red
    en : Pallet label : ||
    en : Packaging : box|crate|box
    en : Package : carton|crate|drum
    en : Cartons per pallet : 24|6|40
    en : Pallet price : 12|12|14
    de : Verpackungsart : 1|3|2
    de : Palettentyp : 2|2|5
    de : Karton Foto : ||
    de : Packstück : Kiste|Fass|Kiste
    fr : Type de colis : 4|1|1
    fr : Photo palette : ||
    fr : Nature des colis : caisse|fût|sac
    es : Tipo de bulto : 3|3|1
    es : Color de caja : rojo|azul|rojo
    zh : 包装类型 : 1|3|2
    zh : 托盘照片 : ||
    zh : 箱型 : 2|7|1
"""
RUNNING_NUMBERS = """
    en : Box : 1|2|3
    en : Pallet : 1|1|2
    en : Carton : 11|12|13
    en : Case # : 7|3|12
    en : Skid : 1|2|2
    en : CTN : 1|2|3
    de : Palette : 1|2|3
    de : Packstück : 101|102|103
    de : Kartonnummer : 4|9|2
    fr : Colis : 1|2|3
    fr : N° de palette : 1|2|3
    fr : Numéro de colis : 5|8|9
    es : Bulto : 1|2|3
    es : Número de caja : 4|9|2
    zh : 箱号 : 1|2|3
    zh : 托盘 : 1|2|3
"""
ORDINARY = """
    en : Notes : ring first|gate 4|
    en : Volume (m3) : 0.06|0.38|0.03
    en : Net weight (kg) : 7|18|4
    en : Total weight (kg) : 48|40|45
    en : Volumetric weight (kg) : 12|75|6
    en : Order no : 4711|4712|4720
    en : Handling : keep dry||
    en : Priority : 2|1|3
    en : On pallet : 1|0|1
    en : Line weight (kg) : 48|40|45
    de : Pos. : 10|20|30
    de : Bemerkung : Tor 3||
    fr : Prix unitaire : 12|40|3
    es : Observaciones : llamar antes||
    zh : 备注 : 红色||
"""


@pytest.mark.parametrize("first", [True, False])
@pytest.mark.parametrize(
    "case", [*cases(NO_COUNTS), *cases(RUNNING_NUMBERS), *cases(ORDINARY)], ids=str
)
def test_other_columns_neither_outrank_the_quantity_nor_raise_a_question(read, case, first):
    assert boxes_and_kilograms(read(table(*case, first))) == (17, 133)


@pytest.mark.parametrize("case", cases(RUNNING_NUMBERS), ids=str)
def test_running_numbers_alone_are_one_box_each_or_a_question(read, case):
    text = table(*case, first=True, without=[QUANTITY])
    if case[1] in ("Pallet", "Skid", "CTN", "Colis"):
        with pytest.raises(InputError, match="--column A=id"):
            read(text)
        assert read(text, columns={"A": "id"}).job.box_count == 3
    else:
        assert read(text).job.box_count == 3


COUNTS = """
    en : Cartons
    en : No. of boxes
    en : No. Cartons
    en : # Pallets
    en : Copies
    en : Order qty
    en : Carton
    de : Anzahl Packstücke
    de : Kartonanzahl
    de : Liefermenge
    de : Kolli
    fr : Nb colis
    fr : Exemplaires
    es : Número de cajas
    es : Nº bultos
    zh : 箱数
    zh : 件数
"""


@pytest.mark.parametrize("case", cases(COUNTS), ids=str)
def test_counts(read, case):
    assert read(table(*case, "6|2|9", without=[QUANTITY])).job.box_count == 17


@pytest.mark.parametrize(
    "case",
    cases("""
        en : Cartons : 1|1|3
        en : No. of cartons : 3|1|1
        de : Kartons : 2|2|1
        fr : Nombre de colis : 2|1|2
        es : Bultos : 3|1|1
        zh : 箱数 : 1|1|3
    """),
    ids=str,
)
def test_boxes_outrank_the_pieces_in_them(read, case):
    assert read(table(*case)).job.box_count == 5


def test_counts_may_run_by_chance_and_may_carry_a_word(read):
    for heading, cells in (
        ("Qty", "1|2|3"),
        ("Cartons", "1|2|3"),
        ("Anzahl", "3 Paletten|2 Kisten|1"),
    ):
        assert read(table("en", heading, cells, without=[QUANTITY])).job.box_count == 6


# The language, the heading, the cells, an answer, and the boxes and kilograms that follow from it.
DOUBTS = """
    en : Case pack : 3|2|3 : E=pieces : 6 51
    en : Pack size : 24|48|12 : E=quantity : 17 133
    en : Units per carton : 24|48|12 : E=quantity : 17 133
    en : Case qty : 24|48|12 : E=quantity : 17 133
    en : Inner pack : 2|2|3 : E=quantity : 17 133
    de : VPE : 24|48|12 : E=quantity : 17 133
    de : Stück je Karton : 24|48|12 : E=quantity : 17 133
    fr : Colisage : 24|48|12 : E=quantity : 17 133
    fr : Pièces par colis : 24|48|12 : E=quantity : 17 133
    es : Unidades por caja : 24|48|12 : E=quantity : 17 133
    zh : 每箱数量 : 24|48|12 : E=quantity : 17 133
    en : Pallets : 1|1|2 : G=quantity : 4 38
    en : Pallet : 7|3|12 : E=quantity : 17 133
    en : Boxes per item : 2|1|2 : E=quantity : 17 133
    en : Qty shipped : 5|2|9 : E=ignore : 16 125
    en : Pieces : 1|1|2 : G=quantity : 4 38
    en : Carton no : 1-3|4-5|6 : G=box_numbers : 6 69
    en : Pallet weight (kg) : 25|25|25 : G=ignore : 17 133
    en : Weight (lb) : 30|44|11 : G=ignore : 17 133
    en : Total kg : 60|40|45 : G=total_weight : 17 145
    en : Max weight (kg) : 90|0|30 : G=max_load : 17 133
    en : Tare (kg) : 1|2|1 : G=ignore : 17 133
    en : Pallet height (cm) : 14|14|14 : G=ignore : 17 133
    en : Orientation : 1|6|2 : G=ignore : 17 133
    en : Top load : yes|no|no : G=stackable : 17 133
    en : Notes : do not stack|| : G=handling : 17 133
    en : Delivery notes : this side up|| : G=handling : 17 133
    en : Stack : 3|1|2 : G=ignore : 17 133
    de : Bemerkung : nicht kippen|| : G=handling : 17 133
    fr : Remarques : |fragile| : G=handling : 17 133
    es : Observaciones : no apilar|| : G=handling : 17 133
    zh : 备注 : 易碎|| : G=handling : 17 133
"""


@pytest.mark.parametrize("case", cases(DOUBTS), ids=str)
def test_a_column_that_may_bear_on_count_weight_or_handling_is_asked_about(read, case):
    *column, answer, right = case
    with pytest.raises(InputError, match=f"--column {answer}") as refusal:
        read(table(*column))
    offered = re.findall(r"--column (\w)=(\w+)", str(refusal.value))
    read_as = {
        f"{k}={v}": boxes_and_kilograms(read(table(*column), columns={k: v})) for k, v in offered
    }
    assert read_as[answer] == tuple(map(int, right.split()))


@pytest.mark.parametrize(
    ("heading", "missing", "meaning"),
    [
        ("Amount", QUANTITY, "quantity"),
        ("Ordered", QUANTITY, "quantity"),
        ("Number", QUANTITY, "quantity"),
        ("PO qty", QUANTITY, "quantity"),
        ("Drums", QUANTITY, "quantity"),
        ("Packaging (kg)", WEIGHT, "weight"),
        ("Antal", QUANTITY, "quantity"),
        ("Kg shipped", WEIGHT, "weight"),
        ("Load (kg)", WEIGHT, "weight"),
        ("Masse", WEIGHT, "weight"),
    ],
)
def test_a_column_that_could_be_the_missing_one_is_asked_about(read, heading, missing, meaning):
    text = table("en", heading, "6|2|9" if missing == QUANTITY else "8|20|5", without=[missing])
    with pytest.raises(InputError, match=f"--column F={meaning}"):
        read(text)
    assert boxes_and_kilograms(read(text, columns={"F": meaning})) == (17, 133)


IDS = """
    en : Box ID
    en : Carton No.
    en : Pallet reference
    en : Package number
    en : Tracking number
    en : Parcel
    en : SSCC
    de : Packstück-Nr.
    de : Palettenkennung
    de : Kolli-ID
    fr : Identifiant du colis
    fr : N° colis
    es : Código de bulto
    es : Número de paquete
    zh : 箱号
    zh : 包裹编号
"""


@pytest.mark.parametrize("case", cases(IDS), ids=str)
def test_ids(read, case):
    job = read(table(*case, "K-71|K-95|007", first=True, without=[NAME, QUANTITY])).job
    assert [(line.id, line.quantity) for line in job.cargo] == [
        ("K-71", 1),
        ("K-95", 1),
        ("007", 1),
    ]


STACKING = """
    en : Stackability : not stackable|stackable|
    en : Stacking : forbidden|allowed|
    en : Stackable (Y/N) : N|Y|
    en : No stacking : x||
    en : Can be stacked? : FALSE|TRUE|
    en : Handling : Fragile, keep dry|not fragile|
    en : Special handling : DON'T STACK||keep dry
    en : Fragile : nothing on top|no|
    de : Stapelbarkeit : nicht stapelbar|stapelbar|
    de : Stapeln erlaubt : nein|ja|
    de : Handhabung : nicht stapeln||
    fr : Gerbage : interdit|autorisé|
    fr : Manutention : ne pas gerber|gerbable|
    es : Apilamiento : no apilable|apilable|
    es : Remontable : no|sí|
    zh : 是否可堆叠 : 否|是|
    zh : 堆码要求 : 禁止堆码|可堆码|
"""
WAYS_UP = """
    en : Orientation : this side up|any way|
    en : Allowed orientations : UPRIGHT_ONLY|ANY|
    en : Can be tilted : no|yes|
    en : Rotation allowed : 0|1|
    en : Do not tip : yes|no|
    en : Handling : keep upright, keep dry|may be laid down|
    en : Orientation : fixed|all|
    de : Ausrichtung : stehend|beliebig|
    de : Kippen erlaubt : nein|ja|
    de : Handhabung : nicht kippen|kippbar|
    fr : Orientation : debout|indifférente|
    fr : Manutention : ne pas coucher|couchable|
    es : Orientación : vertical|cualquiera|
    es : No volcar : sí|no|
    zh : 摆放方向 : 直立|任意|
    zh : 可否倒置 : 不可|可|
    zh : 不可倒置 : 是|否|
"""


@pytest.mark.parametrize("case", cases(STACKING), ids=str)
def test_words_for_stacking(read, case):
    assert [line.max_load for line in read(table(*case)).job.cargo] == [0, None, None]


@pytest.mark.parametrize("case", cases(WAYS_UP), ids=str)
@pytest.mark.parametrize("lay_down", [False, True])
def test_words_for_the_way_up(read, case, lay_down):
    cargo = read(table(*case), lay_down=lay_down).job.cargo
    assert [line.upright[0] for line in cargo] == [False, True, lay_down]


@pytest.mark.parametrize(
    "heading",
    [
        "Max stack load (kg)",
        "Stacking weight",
        "Max. Stapellast",
        "Charge de gerbage (kg)",
        "堆码承重",
    ],
)
def test_the_load_on_top_gives_way_to_nothing_on_top(read, heading):
    text = table("en", f"{heading};Stackability", "300;non_stackable|90;stackable|;")
    assert [line.max_load for line in read(text).job.cargo] == [0, 90, None]


def test_handling_that_is_not_understood_is_a_bad_row(read):
    with pytest.raises(InputError, match=r"row 3.*'stack to 2 m' is not understood"):
        read(table("en", "Handling", "fragile|stack to 2 m|"))


# What stands above the header, with "|" between its rows; the sizes' unit; the kg of "10".
STATED_UNITS = """
    All sizes in inches, weights in pounds : in : 4.536
    Units: in / lb : in : 4.536
    Dimensions (in), weight (kg) : in : 10
    Length unit;mm|Weight unit;g : mm : 0.01
    ;;Dimensions:;Centimetres;Weights:;lbs : cm : 4.536
    Packing list 7, 40 ft container, 24 t|;Sizes in cm;;;;Weights in lb : cm : 4.536
    ;mm;mm;mm;;lb : mm : 4.536
    ;;;;Weights in lb|Sizes in m| : m : 4.536
    Alle Maße in Millimetern, Gewichte in Tonnen : mm : 10000
    Längeneinheit:;Meter|Gewichtseinheit:;Gramm : m : 0.01
    Dimensions en pouces|Poids en livres : in : 4.536
    Unité de longueur;mm|Unité de poids;tonnes : mm : 10000
    Medidas en pulgadas y peso en libras : in : 4.536
    ;;;Unidad de medida:;metros|;;;Unidad de peso:;gramos : m : 0.01
    尺寸单位：毫米　重量单位：磅 : mm : 4.536
    单位：英寸/磅 : in : 4.536
"""
BARE = "Name;Length;Width;Height;Quantity;Weight\nA;5;4;3;1;10\n"


@pytest.mark.parametrize("case", cases(STATED_UNITS), ids=str)
def test_units_above_the_header(read, case):
    above, unit, kilograms = case
    document = read(above.replace("|", "\n") + "\n" + BARE)
    assert sizes(document) == (unit, [5, 4, 3])
    assert boxes_and_kilograms(document) == (1, float(kilograms))


def test_units_in_a_footnote_count_and_other_titles_do_not(read):
    assert boxes_and_kilograms(read(BARE + "All sizes in inches, weights in lb")) == (1, 4.536)
    for title in (
        "Made in China",
        "Container size: 40 ft",
        "Sizes in the table",
        "Sizes in mm or cm",
    ):
        with pytest.raises(InputError, match="--unit"):
            read(f"{title}\n{BARE}")


@pytest.mark.parametrize("language", LANGUAGES)
@pytest.mark.parametrize(
    "hint", [";;;;;Box / Drum", ";;;;Pallet or carton", "Carton;;;;;", ";;;;Boxes"]
)
def test_a_hint_above_the_header_changes_nothing(read, language, hint):
    document = read(f"{hint}\n{table(language)}")
    assert boxes_and_kilograms(document) == (17, 133)
    assert document.job.cargo[0].name == "A"


SECOND_UNITS = """
    Weight (lb) : 17.6|44.1|11
    LBS : 18|44|11
    Gewicht (g) : 8000|20000|5000
    Poids (t) : 0,008|0,02|0,005
    Peso (libras) : 17,64|44,09|11,02
    Length (in) : 19.7|35.4|15.75
    Höhe (mm) : 300|600|200
    Largeur (m) : 0,4|0,7|0,4
    长(英寸) : 20|35|16
    L (in);W (in);H (in) : 19.7;15.7;11.8|35.4;27.6;23.6|15.7;15.7;7.9
    Size (mm) : 500x400x300|900x700x600|400x400x200
"""


@pytest.mark.parametrize("case", cases(SECOND_UNITS), ids=str)
def test_the_same_figures_in_a_second_unit_raise_no_question(read, case):
    document = read(table("en", *case))
    assert (sizes(document), boxes_and_kilograms(document)) == (("cm", [50, 40, 30]), (17, 133))


@pytest.mark.parametrize("axis", ["{}", "{} (mm)", "Dim {}", "size_{}", "{} [mm]"])
@pytest.mark.parametrize("letters", ["XYZ", "zxy"])
def test_sizes_headed_x_y_and_z(read, axis, letters):
    sides = [{"x": "500", "y": "400", "z": "300"}[letter.lower()] for letter in letters]
    document = read(
        f"{','.join(map(axis.format, letters))},n,copies\n{','.join(sides)},a,7", unit="mm"
    )
    assert (sizes(document), document.job.box_count) == (("mm", [500, 400, 300]), 7)


@pytest.mark.parametrize(
    "row",
    [
        "Sofa;tbc;tbc;tbc;1;5", "Sofa;k.A.;90;80;1;5", "Sofa;?;?;?;1;", "Sofa;;;;1;40",
        "Sofa;200;90;0;1;5", "Sofa;200;90;80;1.5;5", "Sofa;200;90;80;;5", "Sofa;200;90;80;1;lourd",
        "沙发;待定;待定;待定;1;5", "Sofa;200;90;80;1;5;6", "Sofa;1e18;90;80;1;5",
    ],
)  # fmt: skip
def test_a_bad_row_is_refused_unless_the_user_leaves_it_out(read, row):
    with pytest.raises(InputError, match=r"(?s)row 5.*--skip-bad-rows"):
        read(table("en") + row)
    document = read(table("en") + row, skip_bad_rows=True)
    assert boxes_and_kilograms(document) == (17, 133)
    assert "Left out: row 5" in " ".join(document.warnings)


@pytest.mark.parametrize(
    ("language", "label"),
    list(zip(LANGUAGES, ["Grand total", "Summe", "Total général", "", "合计"], strict=True)),
)
def test_the_row_of_totals_is_compared(read, language, label):
    def differences(boxes, weight):
        warnings = read(f"{table(language)}{label};;;;{boxes};{weight}").warnings
        return [warning for warning in warnings if "add up to" in warning]

    assert differences(17, 133) == []
    assert re.match(r"Row 5 .* 19 boxes .* 17\.", *differences(19, 133))
    assert re.match(r"Row 5 .* 150 kg .* 133 kg\.", *differences(17, 150))


def test_subtotals_are_compared_with_their_sections(read):
    header, a, b, c = table("en").splitlines()
    rows = [header, a, b, "Subtotal;;;;8;88", c, "Subtotal;;;;{};45", "Total;;;;17;133"]
    assert "add up" not in " ".join(read("\n".join(rows).format(9)).warnings)
    assert re.match(r"Row 6 .* 10 boxes .* 9\.", read("\n".join(rows).format(10)).warnings[0])


@pytest.mark.parametrize(
    ("rows", "lines"),
    [
        ("Crate,,48,40,36,4\nDrum,,24,24,35,2", [(4, 0, 1, False, None), (2, 0, 1, False, None)]),
        (
            "Crate,7,48,40,36,4,100,2,Bakery,no,yes,200\nDrum,8,24,24,35,2,10,1,,yes,no,",
            [(4, 45, 2, True, 90), (2, 4, 1, False, 0)],
        ),
    ],
)
def test_the_template_reads_back_when_filled_in(read, tmp_path, rows, lines):
    write_template(tmp_path / "blank.csv", "in", "lb")
    with pytest.raises(InputError, match="a header but no cargo"):
        load(tmp_path / "blank.csv")
    job = read((tmp_path / "blank.csv").read_text() + rows).job
    assert job.unit == "in"
    assert lines == [
        (c.quantity, int(c.weight), c.stop, c.upright[0], c.max_load and int(c.max_load))
        for c in job.cargo
    ]


def test_a_warning_that_stands_only_in_a_name_is_pointed_out(read):
    document = read(table("en").replace("B;", "Glass - do not stack;"))
    assert "'Glass - do not stack' are not read for handling" in " ".join(document.warnings)
    assert "handling" not in " ".join(read(table("en")).warnings)
