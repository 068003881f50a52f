"""The accelerogram formats of the strong-motion archives: PEER .AT2, ESM .ASC, and KiK-net or K-NET."""

import re
from collections.abc import Sequence
from statistics import fmean
from typing import NamedTuple

from slopestab.model.errors import InputError
from slopestab.model.problems import quote
from slopestab.seismic_action.spectra import GRAVITY

# The size of each unit in g.
UNITS = {"g": 1.0, "m/s2": 1 / GRAVITY, "cm/s2": 0.01 / GRAVITY, "gal": 0.01 / GRAVITY}
_NUMBER = r"[-+]?(?:\d+\.?\d*|\.\d+)(?:[EeDd][-+]?\d+)?"
# Fixed-width values may touch, when the second has a sign.
_VALUE = re.compile(rf"(?>{_NUMBER})(?![\d.])")
_HEADER_LINES = 120


class Samples(NamedTuple):
    """Accelerations in `units`, `dt` seconds apart."""

    values: list[float]
    dt: float
    units: str


def unit_named(text: str) -> str | None:
    """The key of UNITS that a spelling such as cm/s^2 or CM/SEC/SEC stands for."""
    plain = re.sub(r"[\s^*]", "", text.casefold()).replace("sec", "s").replace("²", "2").replace("s/s", "s2")
    return plain if plain in UNITS else None


def archive_samples(lines: Sequence[str]) -> Samples | None:
    """The record, if the lines are in one of the formats, whatever the file is called."""
    for number, line in enumerate(lines[:_HEADER_LINES]):
        if re.search(r"\bNPTS\b.*\bDT\b", line, re.IGNORECASE):
            return _peer(lines, number)
        if line.lstrip().upper().startswith(("SAMPLING_INTERVAL_S", "NDATA")):
            return _esm(lines)
        if re.match(r"\s*Scale Factor.*\(gal\)", line, re.IGNORECASE):
            return _kik_net(lines)
    return None


def _peer(lines: Sequence[str], last: int) -> Samples:
    header = "\n".join(lines[:last]).upper()
    if re.search(r"^\s*(VELOCITY|DISPLACEMENT) TIME", header, re.MULTILINE):
        raise InputError("it holds velocities or displacements: give the .AT2 file")
    stated = re.search(r"UNITS OF ([A-Z/^*2]+)", header)
    _require_horizontal(bool(re.search(r",\s*(UP|DWN|DOWN|V|Z|UD)\s*$", header, re.MULTILINE)))
    sizes = re.findall(_NUMBER, lines[last])
    if len(sizes) < 2:
        raise InputError(f"line {last + 1} does not give NPTS and DT: restore the file's header")
    values = _values(lines, last + 1, _float(sizes[0]))
    return Samples(values, _float(sizes[1]), _units(stated[1] if stated else ""))


def _esm(lines: Sequence[str]) -> Samples:
    end = max(n for n, line in enumerate(lines[:_HEADER_LINES]) if ":" in line or "NDATA" in line.upper()) + 1
    header = {key.strip().upper(): value.strip() for key, _, value in (x.partition(":") for x in lines[:end])}
    if (kind := header.get("DATA_TYPE", "").upper()) not in ("", "ACCELERATION"):
        raise InputError(f"its DATA_TYPE is {quote(kind)}: give the ACC file")
    _require_horizontal(header.get("STREAM", "").upper().endswith("Z"))
    values = _values(lines, end, _stated(header, "NDATA"))
    return Samples(values, _stated(header, "SAMPLING_INTERVAL_S"), _units(header.get("UNITS", "")))


def _kik_net(lines: Sequence[str]) -> Samples:
    names = ("Sampling Freq(Hz)", "Duration Time(s)", "Dir.", "Scale Factor", "Memo.")
    header, end = {}, 0
    for number, line in enumerate(lines[:_HEADER_LINES], 1):
        for name in names:
            if line.strip().casefold().startswith(name.casefold()):
                header[name], end = line.strip()[len(name) :].strip(), number
    # KiK-net numbers its channels: 3 and 6 are vertical.
    _require_horizontal(header.get("Dir.", "").upper() in ("U-D", "3", "6"))
    scale = re.fullmatch(rf"({_NUMBER})\(gal\)/({_NUMBER})", header["Scale Factor"], re.IGNORECASE)
    if scale is None or not _float(scale[2]):
        raise InputError("its Scale Factor is not like 3920(gal)/6182761: restore the file's header")
    frequency = _stated(header, "Sampling Freq(Hz)")
    counts = _values(lines, end, frequency * _stated(header, "Duration Time(s)"))
    # The counts are raw, and carry the sensor's offset.
    offset, gal = fmean(counts or [0]), _float(scale[1]) / _float(scale[2])
    return Samples([(count - offset) * gal for count in counts], 1 / frequency, "gal")


def _values(lines: Sequence[str], start: int, count: float) -> list[float]:
    values: list[float] = []
    for number, line in enumerate(lines[start:], start + 1):
        if _VALUE.sub("", line).strip():
            raise InputError(
                f"line {number}: {quote(line.strip())} is not numbers with decimal points: correct it"
            )
        values += map(_float, _VALUE.findall(line))
    # The last line of some files is filled up with zeros.
    while count < len(values) < count + 8 and values[-1] == 0:
        values.pop()
    if abs(len(values) - count) > 0.5:
        raise InputError(f"it has {len(values)} values, and its header says {count:.0f}: get a whole copy")
    return values


def _float(text: str) -> float:
    return float(text.upper().replace("D", "E"))


def _stated(header: dict[str, str], key: str) -> float:
    match = re.fullmatch(rf"({_NUMBER})\s*(?:Hz)?", header.get(key, ""), re.IGNORECASE)
    if match is None or _float(match[1]) <= 0:
        raise InputError(f"its header has no number for {key}: restore the file's header")
    return _float(match[1])


def _units(text: str) -> str:
    if (units := unit_named(text)) is None:
        raise InputError(
            f"its header gives the units {quote(text)}, which are not g, m/s^2 or cm/s^2: correct it"
        )
    return units


def _require_horizontal(vertical: bool) -> None:
    if vertical:
        raise InputError("it is a vertical component: give one of the two horizontal ones")
