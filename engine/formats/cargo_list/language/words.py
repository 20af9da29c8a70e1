"""The words of cargo lists in nine languages, and how to spot them."""

import re
import unicodedata
from functools import lru_cache
from typing import NamedTuple

_UNITS = {
    "mm": """
        mm millimeter millimeters millimetern millimetre millimetres milimetro milimetros millimetri
        milimetry milimetrach 毫米
    """,
    "cm": """
        cm cms centimeter centimeters centimetre centimetres zentimeter zentimetern centimetro
        centimetros centimetri centymetry centymetrach 厘米 公分
    """,
    "dm": """
        dm decimeter decimeters decimetre decimetres dezimeter dezimetern decimetro decimetros 分米
    """,
    "m": "m meter meters metern metre metres metro metros mtr metri metry metrach 米",
    "in": "in inch inches zoll pouce pouces pulgada pulgadas pulg polegadas pollici cale 英寸",
    "ft": "ft feet foot fuss pieds pies 英尺",
    "kg": """
        kg kgs kilo kilos kilogram kilograms kilogramm kilogramme kilogrammes kilogramo kilogramos
        quilos quilogramas chili chilogrammi kilogramy kilogramach 公斤 千克
    """,
    "lb": "lb lbs pound pounds libra libras livres 磅",
    "oz": "oz ounce ounces onces onzas unzen 盎司",
    "g": "g gr gram grams gramm gramme grammes gramos gramas grammi gramy 克",
    "t": "t ton tons tonne tonnes tonnen tonelada toneladas tonnellate tony tonach 吨",
}
UNIT_WORDS = {word: unit for unit, words in _UNITS.items() for word in words.split()}

# The words for each concept, or for several at once. A phrase is written with underscores.
_CONCEPTS = {
    "length": """
        length lengths len lenght l lange laenge longueur long largo longitud lengte comprimento
        compr comp lunghezza lungh lung dlugosc dlug dl 长度 长 長度 長
    """,
    "depth": """
        depth d tiefe profondeur profundidad fondo diepte profundidade profondita prof glebokosc
        gleb 深度 深
    """,
    "width": """
        width wid w breadth b breite largeur larg ancho anchura breedte largura larghezza largh
        szerokosc szer 宽度 宽 寬度 寬
    """,
    "height": """
        height hgt ht h heigth hohe hoehe hauteur haut alto altura hoogte altezza alt wysokosc wys
        高度 高
    """,
    "size": """
        size sizes dims dim dimension dimensions meas measurement measurements measures abmessung
        abmessungen masse grosse dimensiones medida medidas mesures tamano taille lxwxh lwh lxbxh
        lbh lxlxh l_x_w_x_h l_w_h l_x_b_x_h l_b_h l_x_l_x_h afmeting afmetingen maten dimensao
        dimensoes dimensioni misure misura wymiar wymiary cxlxa c_x_l_x_a lxpxh l_x_p_x_h 长宽高
        尺寸 规格 箱规 規格
    """,
    "diameter": "diameter diam durchmesser diametre diametro doorsnede srednica 直径 直徑 外径",
    "inner": """
        inner inside internal interior int innen interieur interieure interieures interno interna
        internas interne binnen inwendig wewnetrzna wewnetrzne wewn 内
    """,
    "outer": """
        outer outside external exterior ext overall aussen exterieur exterieure exterieures externo
        externa externas esterna esterne buiten uitwendig zewnetrzna zewnetrzne zewn 外
    """,
    "size inner": "binnenmaat binnenmaten 内径尺寸",
    "size outer": "buitenmaat buitenmaten 外径尺寸",
    "size unit": "masseinheit masseinheiten",
    "weight": """
        weight weights wt wgt gewicht gewichte poids pds peso pesos mass masa gewichten massa pesi
        waga wagi ciezar 重量 重
    """,
    "net": "net netto neto nw n_w liquido 净重 淨重",
    "gross": "gross brutto brut bruto gw g_w gr_wt gr_weight lordo 毛重",
    "slash": "/",
    "tare": "tare tara leergewicht 皮重",
    "total": """
        total totals tot ttl gesamt summe totale totales totaal totali razem laczna laczny lacznie
        calkowita calkowity suma ogolem complessivo 总 總 合计
    """,
    "each": """
        each ea per unitaire unitario unitaria je pro par por einzel cada cadauno cad jednostkowa
        jedn 每 单 單
    """,
    "each weight": "stuckgewicht stueckgewicht stukgewicht",
    "count": """
        quantity quantities qty qnty quant count number_of no_of nr_of num_of how_many copies anzahl
        anz menge exemplare quantite quantites qte nombre_de nb nbr nbre exemplaires cantidad cant
        ctd cdad copias ejemplares aantal hoeveelheid quantidade qtd qtde qtdade quantita qta q_ta
        ilosc liczba 数量 數量 数 數 份数
    """,
    "box": """
        carton box package parcel case crate karton packstuck packstueck paket kiste caisse paquet
        boite caja bulto paquete doos kist pakket caixa pacote collo cartone scatola cassa pacco
        kartonu paczka paczki skrzynia 外箱 纸箱 箱子 包裹 箱
    """,
    "box plural": """
        cartons ctns boxes packages pkgs parcels cases crates handling_units kartons packstucke
        packstuecke pakete kisten caisses paquets boites cajas cartones bultos paquetes pakketten
        caixas volumes pacotes cartoni scatole casse pacchi kartony kartonow paczek skrzyn opakowan
    """,
    "box either": "ctn pkg colli kolli colis",
    "box pallet": """
        pallet plt skid palette palet pale tarima palete bancale pedana paleta 托盘 托盤 栈板
    """,
    "box pallet plural": """
        pallets plts skids paletten palettes palets pales tarimas paletes bancali pedane palety
    """,
    "box plural count": """
        aantal_dozen n_colli no_colli nr_colli num_colli numero_colli numero_di_colli 箱数 箱數 件数
        件數 箱数量
    """,
    "box pallet plural count": "托数",
    "box id": "箱号 箱號 sscc c_/_no ctn_/_no",
    "pack": """
        case_pack casepack pack_size pack_qty pack_quantity carton_pack box_pack inner_pack
        master_pack pack_of per_pack vpe ve colisage pcb uxc 装箱数 装箱量 装箱数量 每箱数量
        每箱件数 每箱个数 入数
    """,
    "piece": """
        pcs pc piece pieces units stuck stueck stk stuckzahl stueckzahl unites piezas pieza pzas
        unidades uds stuks stuk pecas pezzi pezzo pz sztuk sztuki szt 个数
    """,
    "product": """
        item items product article articles artikel produit producto articulo articulos cargo goods
        ware artikelen goederen produto artigo mercadoria prodotto articolo merce produkt produktu
        towar towaru artykul 产品 货物 商品
    """,
    "name": """
        name description desc label bezeichnung beschreibung benennung designation libelle nom
        nombre descripcion naam omschrijving benaming nome descricao designacao descrizione nazwa
        opis 品名 名称 名稱 描述
    """,
    "id": """
        id ids identifier identification ident sku code ref reference no nos nr num number numbers
        barcode tracking serial nummer kennung referenz identifiant identificador identificacion
        referencia codigo numero codice kod numer indeks uid uuid 编号 編號 编码 货号 型号 序号 单号
        条码 标识 号
    """,
    "stop": """
        stop stops drop drops delivery sequence seq stopp halt haltestelle abladestelle
        entladestelle reihenfolge arret livraison etape parada entrega levering paragem fermata
        tappa consegna przystanek dostawa 站点 卸货点 卸货顺序 停靠 站
    """,
    "customer": """
        customer consignee client recipient receiver destination ship_to kunde empfanger empfaenger
        destinataire cliente destinatario destino customers cnee deliver_to delivered_to addressee
        klant ontvanger geadresseerde klient odbiorca warenempfanger 客户 客戶 收货人 收件人 收货方
        收件方 收货单位 收貨人 门店 目的地
    """,
    "fragile": """
        fragile unstackable nonstackable nostack nothing_on_top no_top_load no_top_loading
        top_load_only top_only top_stow zerbrechlich nichts_obenauf nichts_darauf rien_dessus
        rien_au_dessus fragil nada_encima breekbaar kruche kruchy delikatne 易碎 怕压 勿压 禁压
        不可压
        上面不能放 上面不可放
    """,
    "stackable": """
        stackable stack stacking stacked stackability stapelbar stapelbarkeit stapeln stapel
        stapelung stapelfahig gerbable gerber gerbage gerbabilite empilable empiler empilage
        empilement superposable apilable apilar apilado apilamiento apilabilidad remontable remontar
        stapelbaar stapelen empilhavel empilhar empilhamento impilabile impilabili impilare
        sovrapponibile sovrapponibili sovrapporre pietrowanie pietrowac pietrowalne pietrowalny
        sztaplowanie sztaplowac stapelbare gerbables empilables apilables empilhaveis double_stack
        double_stacked double_stacking 堆叠 堆疊 堆码 堆放 叠放 码放 重压 叠 疊 叠加 堆高 堆
    """,
    "this_side_up": """
        this_side_up this_way_up this_end_up side_up upright upright_only aufrecht stehend hochkant
        diese_seite_oben debout ce_cote_vers_le_haut haut_/_bas este_lado_arriba
        este_lado_hacia_arriba de_pie vertical verticale vertically rechtop staand deze_zijde_boven
        deze_kant_boven este_lado_para_cima em_pe lato_alto in_piedi pionowo ta_strona_do_gory 向上
        朝上 直立 竖放 立放
    """,
    "may_turn": """
        tiltable tilt tilted tilting tip tipped tippable tipping rotatable rotate rotation rotations
        rotating rotated turn_over turned_over flip lay_down laid_down lay_flat laid_flat
        on_its_side on_side upside_down turn_upside_down turned_upside_down turn_on_its_side
        turned_on_its_side kippbar kippen legen basculable basculer inclinable incliner coucher
        couchable renverser retourner volteable voltear volcar tumbar tumbable inclinar rotar
        rotable rotacion kantelbaar kantelen tombar ribaltabile ribaltare capovolgere przewracac
        przechylac 倒置 倒放 侧放 卧放 旋转 翻转 倾斜
    """,
    "any": """
        any any_way any_side all_sides free beliebig egal frei libre indifferent indifferente
        toutes quelconque cualquier cualquiera indiferente 任意 不限 随意
    """,
    "orientation": """
        orientation orientations way_up ausrichtung orientierung transportlage lage sens
        orientacion 方向 朝向 摆放
    """,
    "handling": """
        handling care handhabung behandlung manutention manipulation manipulacion manejo manuseio
        movimentazione 搬运 装卸要求 操作要求
    """,
    "turnable": """
        turn turned turning turnable horizontal_rotation rotate_horizontally rotate_on_floor
        rotate_on_the_floor turn_on_floor turn_on_the_floor turned_on_the_floor drehbar drehen
        drehung pivotable pivoter tourner girar girable giro draaibaar draaien ruotabile obracanie
        obracac 转向 水平旋转
    """,
    "lengthwise": """
        lengthwise lengthways longitudinal longitudinally langs langsverladung langsrichtung
        dans_la_longueur longitudinalement a_lo_largo longitudinalmente 纵向 顺放
    """,
    "floor_only": """
        floor_only bottom_only on_floor on_the_floor floor_stow bottom_stow bottom_load_only
        bottom_layer_only floor_load_only
        at_the_bottom only_floor only_bottom nur_boden nur_unten am_boden
        auf_dem_boden auf_den_boden bodenverladung au_sol sol_uniquement en_bas_uniquement
        solo_suelo en_el_suelo en_suelo al_suelo solo_abajo 底层 落地
    """,
    "like_on_top": """
        like_on_top its_like self_stack self_stackable self_stacking same_item_only same_sku_only
        same_product_only nur_gleiche nur_gleiches meme_produit_uniquement solo_iguales
        solo_mismo_producto
    """,
    "same": """
        same itself identical gleiche gleiches gleichen gleichem sortenrein sich_selbst in_sich meme
        identique identiques mismo misma iguales 同类 同款 同品 相同
    """,
    "stowage": "floor_load",
    "stowage on_top": "on_top obenauf darauf dessus encima",
    "stowage layers": """
        layers layer tiers lagen couches niveaux capas niveles camadas strati livelli warstwy warstw
        层数 層數
    """,
    "factor": "factor faktor facteur coefficient 系数 极限",
    "priority": """
        priority priorities prio urgency prioritat prioritaet dringlichkeit priorite urgence
        prioridad urgencia prioriteit prioridade priorita priorytet 优先级 優先級 优先
    """,
    "urgent": "urgent urgente rush dringend eilig spoed pilne 紧急 加急",
    "round": """
        cylinder cylinders cylindrical round drum drums barrel barrels keg kegs roll rolls reel
        reels coil coils tube tubes zylinder zylindrisch rund fass fasser trommel rolle rollen
        cylindre cylindrique rond fut futs tonneau baril rouleau rouleaux bobine cilindro cilindrico
        redondo bidon bidones tambor barril rollo rollos bobina cilinder vaten rol fusto fusti
        rotolo rolo beczka beczki walec rolka 圆柱 圆筒 圆形 桶 卷
    """,
    "angular": """
        cuboid cube rectangular square cage container quader eckig rectangulaire pave 长方体 方形
    """,
    "packaging": """
        packaging packing load_carrier verpackung verpackungs lademittel ladungstrager emballage
        conditionnement embalaje envase verpakking embalagem imballo imballaggio opakowanie
        opakowania 包装
    """,
    "build": """
        palletise palletize build_on_pallet build_onto_pallet put_on_pallet pallet_to_build_on
        palettieren palettiser paletizar 打托 码托
    """,
    "box pallet palletised": "palletised palletized palettiert palettise palettisee paletizado",
    "load": "load last charge carga 载荷 负载",
    "max_load": """
        max_load maximum_load max_weight_on_top weight_on_top load_on_top top_load load_bearing
        bearing_capacity load_capacity auflast traglast tragfahigkeit belastbarkeit charge_max
        charge_maximale charge_admissible carga_maxima carga_max carga_admisible 承重
    """,
    "not": """
        not non never dont cannot nicht kein keine nie nein pas sans jamais sin nunca false
        forbidden prohibited verboten interdit interdite prohibido niet geen nao vietato proibido
        zakaz 不 勿 禁止 严禁 否
    """,
    "unit": "unit uom einheit einheiten unite unidad eenheid unidade unita jednostka 单位 單位",
    "kind": """
        type types kind category class style photo picture image colour color material mark marks
        condition status location typ art sorte foto bild farbe zustand nature couleur tipo clase
        imagen soort kleur cor colore rodzaj kolor 类型 类别 种类 方式 图片 照片 颜色 材质 唛头 箱型
    """,
    "kind shape": "shape form forme forma geometry geometrie geometria vorm ksztalt 形状 形狀",
    "kind product": "content contents inhalt contenu contenido",
    "note": """
        note notes remark remarks comment comments instruction instructions bemerkung bemerkungen
        hinweis hinweise remarque remarques consigne consignes observaciones notas instrucciones
        opmerking opmerkingen observacao observacoes obs nota osservazioni uwagi uwaga anmerkung
        anmerkungen 备注 说明
    """,
    "line": "line zeile ligne linea",
    "code": """
        lot batch pos position group zone route tour floor gruppe groupe grupo zona
    """,
    "filler": """
        of the is be may can allowed permitted ok de du des la le en del ne se der die erlaubt
        autorise autorisee permitido permitida are must should keep kept please bitte ist sind est
        sont es son di da het van zijn 是否 可否 能否 可以 允许 可 能 请 的 均 所有 本批
    """,
    "other": """
        volumetric volumetrico volumetrique chargeable taxable ldm price cost value fee rate preis
        wert prix valeur montant precio valor importe eur usd date datum fecha time year address
        adresse direccion zip postcode plz phone tel invoice po hs ean prijs waarde preco prezzo
        valore cena wartosc adres endereco indirizzo distance dist distanz entfernung distancia
        distanza afstand odleglosc km miles minutes mins hours duration days age temperature temp
        percent score rank index revenue profit 单价 金额 价 日期 距离
    """,
    "other volume": """
        cbm volume vol volumen m3 dm3 cm3 ft3 in3 cft cbf cuft cu_ft cubic cubage cubagem cubicaje
        kubatur objetosc 体积 體積 材积 方数 立方
    """,
    "other latitude": """
        latitude latitud latitudine lat breitengrad breedtegraad szerokosc_geograficzna 纬度
    """,
    "other longitude": """
        longitude longitudine lon lng langengrad lengtegraad dlugosc_geograficzna 经度
    """,
    "other amount": "amount",
    "other order": "order",
    "other limit": "max min maximum maximal maximale maximo maxima limit 最大",
}
_PHRASES = {word: tuple(key.split()) for key, words in _CONCEPTS.items() for word in words.split()}
_CHINESE = sorted((w for w in (*_PHRASES, *UNIT_WORDS) if not w.isascii()), key=len, reverse=True)
_WORD = re.compile("|".join([*_CHINESE, "(?:[cd]?m|ft|in)3", "[a-z]+", "/", "[\u4e00-\u9fff]"]))
# A German compound that ends in one of these is that thing, whatever comes before.
_ENDINGS = ("gewicht", "anzahl", "menge", "nummer", "aantal", "art", "typ")
# An unknown word that starts so is about handling, though it is not known what it says.
_STEMS = (
    "stack",
    "tilt",
    "rotat",
    "stapel",
    "kipp",
    "gerba",
    "empil",
    "apila",
    "impila",
    "sovrappon",
    "pietrow",
    "fragil",
    "倒",
)
_NOTHING = frozenset({"nothing", "anything", "nichts", "rien", "nada", "niets", "niente"})
_YES_OR_NO = re.compile(
    r"\b(yes|y|ja|j|oui|o|si|s|sim|tak|true) ?(/|or) ?(no|n|nein|non|nee|nao|nie|false)\b|是 ?/ ?否"
)
# "Número de cajas" counts them. "Número de caja" and "numéro de colis" name one.
_NUMBER_OF = re.compile(r"\b(numero|num|nro|no)\W+de (?=(?!colis)[a-z]+s\b)")

YES = frozenset(
    """
    yes y true 1 x ok allowed permitted required ja j wahr erlaubt oui o vrai autorise si s verdadero
    permitido sim tak waar vero verdadeiro prawda 是 可 可以 能 允许 ✓ ✔ √
    """.split()  # noqa: SIM905
)
NO = frozenset(
    """
    no n false 0 - never forbidden prohibited nein falsch verboten non faux interdit falso
    prohibido nee nao nie onwaar falsz 否 不 不可 不可以 不能 不允许 禁止 ✗ ✘
    """.split()  # noqa: SIM905
) | {"not allowed", "not required", "nicht erlaubt", "non autorise", "no permitido"}
# Under "Orientation" or "Rotation", these say that any way up will do, or that only one will.
ALL_WAYS = frozenset({"all", "alle", "tous", "todos", "todas", "全部"})
ONE_WAY = frozenset({"fixed", "fix", "fest", "fixe", "fija", "fijo", "固定"})
AVERAGES = frozenset(
    "average avg mean mittelwert durchschnitt promedio gemiddelde 平均 平均值".split()  # noqa: SIM905
)
_TOTALS = re.compile(
    r"(grand |sub ?-?)?(totals?|totaux|totales|totale|totali|totais|totaal|sum|ttl)\b|sous-total"
    r"|(gesamt|zwischen|end)?summe\b|gesamt\b|insgesamt|suma\b|[合总小總共][计計]"
    r"|(eindtotaal|som|somme|soma|somma|razem|ogolem|lacznie|gesamtgewicht)\b"
)


class Scan(NamedTuple):
    """A text's words, and in their order the concepts and the units that they name."""

    words: tuple[str, ...]
    concepts: tuple[str, ...]
    units: tuple[str, ...]


@lru_cache(maxsize=4096)
def plain(text: str) -> str:
    """Lower case, without accents, and with full-width signs as ordinary ones."""
    decomposed = unicodedata.normalize("NFKD", text.casefold().replace("ł", "l"))
    return "".join(ch for ch in decomposed if not unicodedata.combining(ch)).strip()


def is_totals_label(text: str) -> bool:
    return bool(_TOTALS.match(plain(text[:100])))


def is_only_a_totals_label(text: str) -> bool:
    """As "Grand total:" is, and "Total gym" is not."""
    rest = _TOTALS.sub("", plain(text[:100]), count=1)
    general = ("general", "generale", "geral", "generaal", "all", "sum", "complessivo")
    return is_totals_label(text) and all(word in general for word in scan(rest).words)


def _parts(word: str) -> list[str]:
    """The known words in a compound such as "Palettennummer"."""
    if word in _PHRASES or word in UNIT_WORDS or not 6 < len(word) < 40:
        return [word]
    for cut in range(3, len(word) - 1):
        start, end = word[:cut], word[cut:]
        if end in _PHRASES and (len(end) > 2 or end in ("nr", "id", "no")):
            # "Palettennummer" is the number of one pallet.
            stems = (start.removesuffix(joint) for joint in ("n", "s", ""))
            if stem := next((stem for stem in stems if len(stem) > 2 and stem in _PHRASES), None):
                return [stem, end]
    return next(([word.removesuffix(end), end] for end in _ENDINGS if word.endswith(end)), [word])


def _words(text: str) -> list[str]:
    spaced = re.sub(r"(?<=[a-z]{2})(?=[A-Z])", " ", text).replace("×", " x ").replace("*", " x ")
    spaced = re.sub(r"#|\b[Nn] ?°", " no ", re.sub(r'\(\s*["″”]\s*\)', " inch ", spaced))
    spaced = re.sub(r"(?<![^\W\d])[Øø⌀](?![^\W\d])", " diameter ", spaced)
    spaced = re.sub(r"n['’]t\b", " not", _YES_OR_NO.sub(" ", plain(spaced)))
    spaced = _NUMBER_OF.sub("cantidad ", spaced).replace("(s)", "s")
    words = [part for word in _WORD.findall(spaced) for part in _parts(word)]
    # The "in" of "length in cm" is no unit.
    return [w for k, w in enumerate(words) if w != "in" or not UNIT_WORDS.keys() & words[k + 1 :]]


@lru_cache(maxsize=4096)
def scan(text: str) -> Scan:
    words, concepts, units, at = _words(text[:200]), list[str](), list[str](), 0
    while at < len(words):
        span = next((n for n in range(5, 1, -1) if "_".join(words[at : at + n]) in _PHRASES), 1)
        phrase = "_".join(words[at : at + span])
        if phrase in UNIT_WORDS:
            units.append(UNIT_WORDS[phrase])
        elif phrase in _PHRASES:
            concepts += _PHRASES[phrase]
        else:
            concepts.append("stowage" if phrase.startswith(_STEMS) else "unknown")
        at += span
    if "same" in concepts and {"stackable", "on_top"} & set(concepts):  # "Stack on same only".
        others = (c for c in concepts if c not in ("same", "stackable", "stowage", "on_top"))
        concepts = [*others, "like_on_top"]
    if "on_top" in concepts and not _NOTHING.isdisjoint(words):  # "Put nothing on top".
        concepts = [*(c for c in concepts if c not in ("stowage", "on_top", "not")), "fragile"]
    # Outside such a phrase, these words are as good as unknown.
    concepts = ["unknown" if concept == "same" else concept for concept in concepts]
    return Scan(tuple(words), tuple(c for c in concepts if c != "filler"), tuple(units))


def unit_named(text: str) -> str | None:
    units = set(scan(text).units)
    return units.pop() if len(units) == 1 else None
