"""The parts and numbers of a project, which its file names by paths, as a report names them."""

import re

from slopestab.i18n.language import Language, Message
from slopestab.results.table import one_line

# By the key that holds the number: its unit, and its symbol or name.
_KEYS: dict[str, tuple[str, str | Message]] = {
    "gamma": ("kN/m³", "γ"),
    "gamma_sat": ("kN/m³", "γsat"),
    "c": ("kPa", "c′"),
    "phi": ("°", "φ′"),
    "cu": ("kPa", "cu"),
    "cu_gradient": ("kPa/m", Message("growth of cu")),
    "cu_ratio": ("", "cu/σ′v"),
    "dip": ("°", Message("dip")),
    "within": ("°", Message("half-width of the band")),
    "transition": ("°", Message("transition")),
    "consolidated": ("", Message("consolidated share")),
    "k": ("m/s", "k"),
    "k_ratio": ("", "kz/kx"),
    "d": ("kPa", "d"),
    "psi": ("°", "ψ"),
    "c_r": ("kPa", "cR"),
    "phi_r": ("°", "φR"),
    "sigma_ci": ("MPa", "σci"),
    "gsi": ("", "GSI"),
    "q": ("kPa", "q"),
    "inclination": ("°", Message("inclination")),
    "force": ("kN/m", Message("force")),
    "tensile": ("kN/m", Message("tensile resistance")),
    "bond": ("kN/m²", Message("pull-out resistance")),
    "shear_capacity": ("kN", Message("shear capacity")),
    "yield_moment": ("kN·m", Message("yield moment")),
    "capacity": ("kN", Message("capacity of one bar")),
    "bond_stress": ("kPa", Message("bond stress")),
    "hole_diameter": ("m", Message("hole diameter")),
    "interaction": ("", Message("interaction")),
    "wrap": ("m", Message("wrap")),
    "vertical_spacing": ("m", Message("vertical spacing")),
    "level": ("m", Message("founding level")),
    "spacing": ("m", Message("spacing")),
    "length": ("m", Message("length")),
    "diameter": ("m", Message("diameter")),
    "bonded_length": ("m", Message("bonded length")),
    "depth": ("m", Message("depth")),
    "rise": ("m", Message("rise")),
    "along": ("m", Message("position x")),
    "dx": ("m", Message("shift in x")),
    "dy": ("m", Message("shift in y")),
    "amax": ("g", "amax"),
    "ag": ("g", "ag"),
    "ru": ("", "ru"),
    "psi2": ("", "ψ2"),
    "beta_s": ("", "βs"),
    "disturbance": ("", "D"),
    "water_fill": ("", Message("share filled with water")),
    "reduction": ("", Message("reduction")),
    "mi": ("", "mi"),
    "kh": ("", "kh"),
    "kv": ("", "kv"),
}
_LENGTHS = {
    *("x", "y", "head", "tail", "point", "points", "centre", "radius", "axis", "toe", "lowest", "min_depth"),
    *("min_segment", "ground", "top", "bottom", "polygon", "table", "piezometric_line", "cu_datum", "line"),
}
_OWNERS = {
    "piles": Message("pile row"),
    "reinforcements": Message("reinforcement"),
    "surcharges": Message("surcharge"),
    "water.table": Message("water table"),
    "drawdown": Message("water after the drawdown"),
    "tension_crack": Message("tension crack"),
    "seepage.drains": Message("drain"),
    "seepage.heads": Message("fixed head"),
    "line_loads": Message("line load"),
    "joints": Message("joint"),
    "section.ground": Message("ground"),
    "section.strata": Message("stratum"),
    "section.regions": Message("region"),
}
# A path within a sentence.
PATH = re.compile(
    r"(?<![\w.“«])(?:(?:section|water|seepage|seismic|materials|tension_crack)(?=\.\S)"
    r"|(?:piles|reinforcements|surcharges|line_loads|joints|stages|checks)(?=\[))"
    r'(?:\[[\d*]+\]|\.(?:"[^"]*"|[\w-]+))+'
)
_PART = re.compile(
    r"(?:stages\[\d+\]\.)?((?:section\.|water\.)?\w+)(?:\[(\d+|\*)\])?(?:\.(?:top|polygon|line))?(?:\.(\w+))?"
)
_PIEZOMETRIC = re.compile(r'materials\.(?:"(.*)"|([^."]+))\.piezometric_line(?:\.(\w+))?')
_PLAIN = re.compile(
    r'(?:materials\.(?:"(.*)"|([^."]+))|(\w+|water\.table|seepage\.\w+)(?:\[(\d+|\*)\])?)\.(\w+)'
)
_CONSOLIDATED = re.compile(r"checks\[[\d*]+\]\.consolidated\.(.+)")
_BEDDING = re.compile(r'(materials\.(?:".*"|[^."]+))\.bedding(\.\w+)')


def unit_of(path: str) -> str:
    if _CONSOLIDATED.fullmatch(path):
        return ""
    key = re.sub(r"(?<=force)\.[xy]$|(\[[\d*]+\])+$", "", path).rpartition(".")[2]
    return "m" if key in _LENGTHS else _KEYS.get(key, ("",))[0]


def name_of(path: str, language: Language) -> str:
    """As in "φ′, clay" or "spacing, pile row 1"; an uncommon number keeps its path."""
    if match := _CONSOLIDATED.fullmatch(path):
        return name_of(f"materials.{match[1]}.consolidated", language)
    if match := _BEDDING.fullmatch(path):
        return language.tr("{name} (beds)", name=name_of(match[1] + match[2], language))
    plain = re.sub(r"^checks\[[\d*]+\]\.drawdown\.table", "drawdown", path.replace("].head.along", "].along"))
    plain = re.sub(r"^stages\[\d+\]\.(?=seepage)", "", plain)
    if (match := _PLAIN.fullmatch(plain)) and match[5] in _KEYS:
        quoted, bare, owner, number, key = match.groups()
        label = Message("water level") if owner == "seepage.heads" else _KEYS[key][1]
        name = label if isinstance(label, str) else label.text(language)
        if owner is None:
            return one_line(f"{name}, {quoted or bare}")
        if owner in _OWNERS:
            which = language.tr("(all)") if number == "*" else number or ""
            return f"{name}, {_OWNERS[owner].text(language)} {which}".rstrip()
        if owner in ("seismic", "checks"):
            return name
    return _part_name(path, language) or one_line(path)


def _part_name(path: str, language: Language) -> str | None:
    """As in "region 2", or "shift in y, ground"."""
    if match := _PIEZOMETRIC.fullmatch(path):
        owner, key = f"{language.tr('piezometric line')} ({match[1] or match[2]})", match[3]
    elif (match := _PART.fullmatch(path)) and match[1] in _OWNERS:
        which = language.tr("(all)") if match[2] == "*" else match[2] or ""
        owner, key = f"{_OWNERS[match[1]].text(language)} {which}".rstrip(), match[3]
    else:
        return None
    if key is None:
        return owner
    label = _KEYS[key][1] if key in _KEYS else key if key in ("x", "y") else None
    if label is None:
        return None
    return f"{label if isinstance(label, str) else label.text(language)}, {owner}"
