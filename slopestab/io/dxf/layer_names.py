"""What the name of a layer says, in Italian and in English."""

import re
import unicodedata
from enum import StrEnum


class Role(StrEnum):
    ANNOTATION = "annotation"
    WATER = "water"
    SURCHARGE = "surcharge"
    ANCHOR = "anchor"
    NAIL = "nail"
    GEOGRID = "geogrid"
    REINFORCEMENT = "reinforcement"
    SLIP = "slip"
    PILES = "piles"
    FRAME = "frame"
    BASE = "base"
    GROUND = "ground"
    BOUNDARY = "boundary"
    HIDDEN = "hidden"
    MARKS = "marks"
    TABLE = "table"
    OUTSIDE = "outside"
    RETRACED = "retraced"
    DESIGN = "design"


# Whole words. The first role that matches wins, so QUOTE_TERRENO is annotation.
_WORDS = {
    Role.ANNOTATION: r"quot[ae](?!.* falda)|tabell\w|quotatur\w+|test[oi]|scritte"
    r"|etichett\w|cartiglio|legenda|grigli\w|fincatur\w+"
    r"|candel\w|distanze|progressive|sondagg\w+|prove|texts?|labels?|notes?|anno\w*|dims?|dimensions?|title\w*"
    r"|legend|grid|boreholes?|defpoints|viewports?|assi|axes|axis",
    Role.WATER: r"fald[ae]|acqu[ae]|freatic\w|piezo\w*|(ground)?water(table|level)?|phreatic|gw[tl]?|w[tl]|^f$",
    Role.SURCHARGE: r"sovrac\w*|caric[oh]i?|surcharge\w*|(d|l|dist|line|live|dead)?load(s|ing)?|udl|traffico?|^q ?\d*$",
    Role.ANCHOR: r"tirant[ei]|ancoragg\w+|anchor\w*|tie ?backs?",
    Role.NAIL: r"chiod\w+|(soil)?nail(s|ing)?|bullon\w+|(rock)?bolts?",
    Role.GEOGRID: r"geogrigli\w|geotessil\w|geosintetic\w|geogrids?|geotextiles?",
    Role.REINFORCEMENT: r"rinforz[oi]|armatur[ae]|barre|reinf|reinforcements?|reinforcing",
    Role.SLIP: r"scorrimento|scivolamento|rottura|cerchi|circonferenz\w|superfici\w? critic\w+"
    r"|critical surfaces?|slip|failure|trial|circles?|search",
    Role.PILES: r"(micro)?pal[oi]|palificat\w|(micro)?piles?",
    Role.FRAME: r"cornice|squadratura|riquadro|frame|border",
    Role.BASE: r"^(base|fondo|bottom)( (rigida|modello|sezione|model))?$|^(hard|model) (base|bottom)$",
    Role.GROUND: r"terreno|profilo|topograf\w+|campagna|^p ?c$|ground\w*|terrain|topo\w*|profile|^surface$",
}
_STRUCTURE = (
    r"mur[oi]|parati\w|diaframm\w|gabbion\w|berlinese|cordolo|calcestruzzo|cls|walls?|gabions?|concrete"
)
_TOP = r"tetto|top|limite|contatto|boundary|lente|lens|retino|hatch|contorno|outline|of|di|del|della"
_FLOOR = r"letto|base|fondo|bottom|floor"
_SOILS = (
    r"argill\w+|lim[oi]|sabbi[ae]|ghiai[ae]|marn[ae]|torb[ae]|riport[oi]|rilevato|detrit[oi]|coltre|roccia|substrato"
    r"|clay|silt|sand|gravel|marl|peat|fill|embankment|rock|bedrock"
)
# Layers that hold any soil, and so name none.
_GENERAL = r"\d*|layer ?\d*|strat[aoi]|stratigrafia|litologia|geologia|geology|terren[oi]|soils?|sezione|section|linee"


def words_of(name: str) -> str:
    """Lower-case words without accents, from names such as `TettoArgilla` and `S1_FALDA`."""
    name = re.sub(r"(?<=[a-z])(?=[A-Z])|(?<=[^\W\d_]{3})(?=\d)", " ", name)
    plain = "".join(c for c in unicodedata.normalize("NFKD", name) if not unicodedata.combining(c))
    return " ".join(re.findall(r"[^\W_]+", plain.casefold()))


def role_of(name: str) -> Role:
    return next((role for role, words in _WORDS.items() if has_word(name, words)), Role.BOUNDARY)


def is_structure(name: str) -> bool:
    return has_word(name, _STRUCTURE)


def is_floor(name: str) -> bool:
    """Whether a line is named after the stratum above it."""
    return has_word(name, _FLOOR)


def soil_in(name: str) -> str:
    """The soil that a layer is named after, or nothing: `TETTO_ARGILLA` gives `argilla`."""
    words = [
        word for word in re.findall(r"[^\W_]+", name.lower()) if not re.fullmatch(f"{_TOP}|{_FLOOR}", word)
    ]
    return "" if re.fullmatch(_GENERAL, " ".join(words)) else "-".join(words)


def has_word(name: str, words: str) -> bool:
    return re.search(rf"\b(?:{words})\b", words_of(name)) is not None


def is_soil_name(name: str) -> bool:
    """Whether a name has a word that only a soil or a rock has."""
    return has_word(name, _SOILS)
