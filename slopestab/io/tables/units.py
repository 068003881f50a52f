"""Units as headers, cells and notes spell them."""

import re

from slopestab.io.tables.words import normalise

_G = 9.80665
# The size of each unit in the first, which is the program's.
LENGTHS = {"m": 1, "cm": 0.01, "mm": 0.001, "km": 1000}
UNIT_WEIGHTS = {
    "kN/m³": 1, "t/m³": _G, "g/cm³": _G, "kg/dm³": _G, "kg/m³": _G / 1000, "daN/m³": 0.01, "N/m³": 0.001,
}  # fmt: skip
STRESSES = {
    "kPa": 1, "MPa": 1000, "N/mm²": 1000, "Pa": 0.001, "kg/cm²": 10 * _G, "daN/cm²": 100, "N/cm²": 10,
    "t/m²": _G, "kg/m²": _G / 1000, "daN/m²": 0.01, "bar": 100,
}  # fmt: skip

_SAME_UNIT = {
    "°": "deg", "gradi": "deg", "degrees": "deg", "grad": "deg", "o": "deg",
    "metri": "m", "metres": "m", "meters": "m", "mslm": "m", "mslmm": "m", "slm": "m", "masl": "m", "kmm": "m",
    "centimetri": "cm", "centimetres": "cm", "centimeters": "cm",
    "millimetri": "mm", "millimetres": "mm", "millimeters": "mm",
    "sec": "s", "msec": "ms", "anni": "years", "pascal": "pa", "knm2": "kpa", "nm2": "pa", "mnm2": "mpa",
}  # fmt: skip
# Any unit of the field, whether or not a column takes it, as `unit_key` spells it.
_UNIT = re.compile(
    r"(?:(?:k|m|da)?n|kg|mg|t|gr?|lbf?s?|kips?)(?:[cdm]?m|ft|in)[23]|knm|kpam"
    r"|[kmg]?pa|bar|atm|[pkt]sf|[pk]si|pcf|[cdkm]?m|ft|feet|(?:[ckm]?m|ft)s2?|s|g|gal|deg|rad|%|years"
)
# These are also ordinary words or initials, as in "km 12" and "Cefalù (PA)".
_SHORT = 2
_CHUNK = re.compile(r"[^\s,;:=()\[\]]+")


def unit_key(text: str) -> str:
    """One spelling for each unit: "daN/mc", "daN/m³" and "dan m-3" give the same."""
    plain = re.sub(r"^(kg|t)(?:onn?|f)(?=[cdm]?m)", r"\1", normalise(text))
    plain = re.sub(r"(?<=m)[qc]$", lambda found: {"q": "2", "c": "3"}[found[0]], plain)
    return _SAME_UNIT.get(plain, plain)


def is_unit(text: str) -> bool:
    return _UNIT.fullmatch(unit_key(text)) is not None


def declared_units(note: str) -> list[str]:
    """The units that a note declares, as in "cohesion in kg/cm²". That of a quantity, "at 50 cm", is none."""
    note = re.sub(r"\s*/\s*", "/", note)
    found = []
    for chunk in _CHUNK.finditer(note):
        unit, before, after = chunk[0].strip(".*"), note[: chunk.start()], note[chunk.end() :]
        if not is_unit(unit) or re.search(r"(?<![^\W\d])\d\s*$", before):
            continue
        bracketed = re.search(r"(?:^|[(\[:=)*])\s*$", before) and not re.match(r"\s*\d", after)
        if len(unit) > _SHORT or re.search(r"(?i)\bin\s+$", before) or (bracketed and unit != "PA"):
            found.append(unit)
    return found


def has_quantity(note: str) -> bool:
    """Whether a note holds a number with its unit, as in "surcharge 20 kPa"."""
    return any(
        is_unit(unit.rstrip(".")) for unit in re.findall(r"\b\d+\s*([^\d\s,;:.()\[\]][^\s,;:()\[\]]*)", note)
    )
