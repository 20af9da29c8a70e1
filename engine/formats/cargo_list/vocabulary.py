"""What column headings mean, in English, German, French, Spanish and Chinese."""

import re
import unicodedata
from decimal import Decimal
from functools import lru_cache
from typing import NamedTuple

from engine.model.units import KILOGRAMS_PER_POUND

MILLIMETRES = {
    "mm": Decimal(1),
    "cm": Decimal(10),
    "m": Decimal(1000),
    "in": Decimal("25.4"),
    "ft": Decimal("304.8"),
}
KILOGRAMS = {"kg": Decimal(1), "lb": KILOGRAMS_PER_POUND, "g": Decimal("0.001"), "t": Decimal(1000)}

MEANINGS = {
    "name": "Name",
    "id": "Id or SKU",
    "length": "Length",
    "width": "Width",
    "height": "Height",
    "size": "L × W × H",
    "quantity": "Number of boxes",
    "pieces": "Pieces in all",
    "pieces_per_box": "Pieces per box",
    "weight": "Weight each",
    "total_weight": "Total weight",
    "stop": "Stop",
    "customer": "Customer",
    "stackable": "Stackable",
    "fragile": "Nothing on top",
    "this_side_up": "This side up",
    "may_turn": "May be turned over",
    "max_load": "Most weight on top",
    "unit": "Unit of the sizes",
    "weight_unit": "Unit of the weight",
    "ignore": "Not read",
}

_UNITS = {
    "mm": "mm millimeter millimeters millimetre millimetres milimetros 毫米",
    "cm": "cm cms centimeter centimeters centimetre centimetres zentimeter centimetros 厘米 公分",
    "m": "m meter meters metre metres metros mtr 米",
    "in": "in inch inches zoll pouce pouces pulgada pulgadas pulg 英寸",
    "ft": "ft feet foot 英尺",
    "kg": "kg kgs kilo kilos kilogram kilograms kilogramm 公斤 千克",
    "lb": "lb lbs pound pounds libras 磅",
    "g": "g gr gram grams gramm grammes gramos 克",
    "t": "t tonne tonnes tonnen toneladas 吨",
}
UNIT_WORDS = {word: unit for unit, words in _UNITS.items() for word in words.split()}

# Each concept's words. A phrase is written with underscores.
_CONCEPTS = {
    "length": "length len lenght l lange laenge longueur long largo longitud 长度 长 長度 長",
    "depth": "depth d tiefe profondeur profundidad fondo 深度 深",
    "width": "width wid w breadth b breite largeur larg ancho anchura 宽度 宽 寬度 寬",
    "height": "height hgt ht h heigth hohe hoehe hauteur haut alto altura 高度 高",
    "size": """
        size sizes dims dim dimension dimensions meas measurement measurements
        measures abmessung abmessungen masse grosse dimensiones medidas tamano
        taille lxwxh lwh lxbxh lbh lxlxh l_x_w_x_h l_w_h l_x_b_x_h l_b_h l_x_l_x_h
        长宽高 尺寸 规格 箱规 規格
    """,
    "weight": "weight weights wt wgt gw g_w gewicht poids peso 重量 毛重 重 mass",
    "net": "net netto neto nw n_w nettogewicht 净重 淨重",
    "gross": "gross brutto brut bruto bruttogewicht",
    "total": "total totals tot ttl gesamt summe totale 总 總 合计",
    "each": "each ea per unitaire unitario unitaria je pro par por einzel 每 单 單",
    "count": """
        quantity qty qnty quant count number_of no_of nr_of anzahl anz menge
        quantite qte nombre_de nb nbre cantidad cant numero_de 数量 數量
    """,
    "box": """
        carton cartons ctn ctns box boxes package packages pkg pkgs parcel parcels
        case cases pallet pallets colli kolli karton kartons packstucke packstuck
        paletten colis palettes caja cajas bulto bultos 箱数 箱數 件数 外箱 箱
    """,
    "piece": """
        pcs pc piece pieces units stuck stueck stk stuckzahl piezas pieza unidades
        uds 个数
    """,
    "product": """
        item product article artikel produit producto articulo cargo goods ware 产品
        货物 商品
    """,
    "name": """
        name description desc label bezeichnung beschreibung benennung designation
        libelle nom nombre descripcion 品名 名称 名稱 描述
    """,
    "id": """
        id sku code ref reference no nr num number nummer referencia codigo numero
        编号 货号 型号 箱号 序号
    """,
    "stop": """
        stop stops drop drops delivery sequence seq stopp halt haltestelle
        abladestelle entladestelle reihenfolge arret livraison etape parada
        entrega 站点 卸货点 卸货顺序 停靠 站
    """,
    "customer": """
        customer consignee client recipient receiver destination ship_to kunde
        kundenname empfanger empfaenger destinataire cliente destinatario destino
        客户 客戶 收货人
    """,
    "fragile": """
        fragile do_not_stack no_stack non_stackable not_stackable unstackable
        nothing_on_top zerbrechlich nicht_stapelbar non_gerbable non_empilable
        fragil no_apilable 易碎 不可堆叠
    """,
    "stackable": "stackable stack stapelbar gerbable empilable apilable 可堆叠 堆叠",
    "this_side_up": """
        this_side_up this_way_up upright keep_upright no_tilt aufrecht stehend
        nicht_kippen debout este_lado_arriba vertical 向上 不可倒置
    """,
    "may_turn": "tiltable rotatable kippbar drehbar basculable volteable 可倒置",
    "max_load": """
        max_load maximum_load max_weight_on_top weight_on_top top_load
        max_stack_weight load_bearing auflast traglast belastbarkeit charge_max
        charge_maximale carga_maxima carga_max 承重
    """,
    "unit": "unit uom einheit unite unidad 单位 單位",
    "other": """
        cbm volume vol volumen volumetric chargeable m3 price cost value amount
        preis wert prix precio valor date datum fecha time address adresse
        direccion phone order invoice hs max min tare 体积 单价 金额 价
    """,
}
_PHRASES = {word: concept for concept, words in _CONCEPTS.items() for word in words.split()}
_COMPOUNDS = {
    "gesamtgewicht": "total weight", "einzelgewicht": "each weight", "stuckgewicht": "each weight",
    "artikelnummer": "sku", "artikelnr": "sku", "artikelbezeichnung": "name", "artikelname": "name",
    "warenbezeichnung": "name", "kartonanzahl": "count carton", "masseinheit": "size unit",
    "bruttogewicht": "gross weight", "nettogewicht": "net weight", "gesamtmenge": "total count",
}  # fmt: skip
_CHINESE = sorted((w for w in (*_PHRASES, *UNIT_WORDS) if not w.isascii()), key=len, reverse=True)
_WORD = re.compile("|".join([*_CHINESE, "m3", "[a-z]+", "/"]))

YES = set("yes y true 1 x ja j wahr oui o vrai si s verdadero 是 可 ✓ ✔".split())  # noqa: SIM905
NO = set("no n false 0 - nein falsch non faux falso 否 不".split())  # noqa: SIM905
_TOTALS = re.compile(
    r"(grand |sub ?-?)?(totals?|totaux|totales|sum)\b|sous-total"
    r"|(gesamt|zwischen)?summe\b|gesamt\b|insgesamt|suma\b|[合总小總][计計]"
)


class Heading(NamedTuple):
    """Of two columns with one meaning, the one of higher `rank` is read."""

    meaning: str
    unit: str | None = None
    rank: int = 0
    per_piece: bool = False


def plain(text: str) -> str:
    """Lower case, without accents, and with full-width signs as ordinary ones."""
    decomposed = unicodedata.normalize("NFKD", text.casefold())
    return "".join(ch for ch in decomposed if not unicodedata.combining(ch)).strip()


def is_totals_label(text: str) -> bool:
    return bool(_TOTALS.match(plain(text[:100])))


def _words(text: str) -> list[str]:
    spaced = re.sub(r"(?<=[a-z]{2})(?=[A-Z])", " ", text).replace("×", " x ").replace("*", " x ")
    spaced = re.sub(r'\(\s*["″”]\s*\)', " inch ", spaced).replace("#", " no ")
    words = [
        part for word in _WORD.findall(plain(spaced)) for part in _COMPOUNDS.get(word, word).split()
    ]
    # The "in" of "length in cm" is no unit.
    return [w for k, w in enumerate(words) if w != "in" or not UNIT_WORDS.keys() & words[k + 1 :]]


def unit_named(text: str) -> str | None:
    units = {UNIT_WORDS[word] for word in _words(text[:200]) if word in UNIT_WORDS}
    return units.pop() if len(units) == 1 else None


@lru_cache(maxsize=4096)
def read_heading(text: str) -> Heading:
    words, found, units, at = _words(text[:200]), list[str](), list[str](), 0
    while at < len(words):
        span = next((n for n in range(5, 0, -1) if "_".join(words[at : at + n]) in _PHRASES), 0)
        if span:
            found.append(_PHRASES["_".join(words[at : at + span])])
        elif words[at] in UNIT_WORDS:
            units.append(UNIT_WORDS[words[at]])
        else:
            found.append("slash" if words[at] == "/" else "unknown")
        at += span or 1
    weights = [unit for unit in units if unit in KILOGRAMS]
    lengths = [unit for unit in units if unit in MILLIMETRES]
    meaning, rank = _meaning(found, words, bool(weights))
    fitting = weights if meaning in ("weight", "total_weight", "max_load") else lengths
    per_piece = (
        meaning == "weight" and bool({"piece", "product"} & set(found)) and "box" not in found
    )
    unit = fitting[0] if len(set(fitting)) == 1 else None
    return Heading(meaning, unit, 4 * rank - min(3, found.count("unknown")), per_piece)


def _meaning(found: list[str], words: list[str], has_weight_unit: bool) -> tuple[str, int]:
    has = set(found)
    packed = ("box" in has) - bool(has & {"product", "piece"})
    for flag in ("max_load", "fragile", "this_side_up", "may_turn"):
        if flag in has:
            return flag, 0
    if "other" in has:
        return ("stop", 0) if "stop" in has and "order" in words else ("ignore", 0)
    is_weight = bool(has & {"weight", "net", "gross"}) or (has_weight_unit and "unknown" not in has)
    sides = [side for side in ("length", "depth", "width", "height") if side in has]
    if (
        "unit" in has
        and not has_weight_unit
        and found[-1] == "unit"
        and not has & {"each", "slash"}
    ):
        return "weight_unit" if is_weight else "unit", bool(sides) or "size" in has
    if is_weight:
        return "total_weight" if "total" in has else "weight", 2 * packed + ("gross" in has) - 4 * (
            "net" in has
        )
    if "stackable" in has:
        return ("ignore" if sides else "stackable"), 0
    initials_only = all(len(word) == 1 for word in words if _PHRASES.get(word) in sides)
    if sides and not (initials_only and has & {"unknown", "id", "name"} and len(sides) == 1):
        return ("ignore" if "total" in has else "size" if len(sides) >= 3 else sides[0]), packed
    if "size" in has:
        return "size", packed
    if "customer" in has:
        return "customer", ("name" in has) - ("id" in has)
    if "stop" in has:
        return ("customer", -1) if "name" in has else ("stop", 0)
    counts = has & {"piece", "count"}
    if "box" in has and counts and (has & {"each", "slash"}) and found.index("box") > 0:
        return "pieces_per_box", 0
    if "id" in has and not counts:
        return (
            ("ignore", 0)
            if "box" in has
            else (
                "id",
                ("product" in has)
                + ("sku" in words)
                - (len(words) == 1 and len(words[0]) < 3 and words != ["id"]),
            )
        )
    if "name" in has:
        return "name", 1 + ("name" in words)
    if "box" in has:
        return "quantity", 2 + bool(counts)
    if counts:
        return ("pieces" if "piece" in has else "quantity"), 0
    return ("name", 0) if "product" in has else ("ignore", 0)
