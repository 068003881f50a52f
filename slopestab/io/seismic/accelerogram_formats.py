"""The accelerogram formats of the strong-motion archives: PEER .AT2, ESM or ITACA, and KiK-net or K-NET."""

import re
from collections.abc import Sequence
from statistics import fmean
from typing import NamedTuple

from slopestab.i18n.language import gettext
from slopestab.io.seismic.record_header import check_component, is_vertical, require_horizontal, unit_named
from slopestab.model.errors import InputError
from slopestab.model.problems import quote

_NUMBER = r"[-+]?(?:\d+\.?\d*|\.\d+)(?:[EeDd][-+]?\d+)?"
# Fixed-width values may touch, when the second has a sign.
_VALUE = re.compile(rf"(?>{_NUMBER})(?![\d.])")
HEADER_LINES = 120


class Samples(NamedTuple):
    """Accelerations in `units`, `dt` seconds apart."""

    values: list[float]
    dt: float
    units: str


def archive_samples(lines: Sequence[str]) -> Samples | None:
    """The record, if the lines are in one of the formats, whatever the file is called."""
    for number, line in enumerate(lines[:HEADER_LINES]):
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
        raise InputError(gettext("it holds velocities or displacements: give the .AT2 file"))
    stated = re.search(r"UNITS OF ([A-Z/^*2]+)", header)
    # The component ends a line, and in old files the agency follows it in brackets.
    fields = [re.sub(r"\(.*", "", line).rstrip(" ,").rpartition(",") for line in lines[:last]]
    require_horizontal(any(comma and is_vertical(field) for _, comma, field in fields))
    check_component(lines[:last])
    sizes = re.findall(_NUMBER, lines[last])
    if len(sizes) < 2:
        raise InputError(
            gettext("line {last} does not give NPTS and DT: restore the file's header", last=last + 1)
        )
    values = running_values(lines, last + 1, _float(sizes[0]))
    return Samples(values, _float(sizes[1]), _units(stated[1] if stated else ""))


def _esm(lines: Sequence[str]) -> Samples:
    end = max(n for n, line in enumerate(lines[:HEADER_LINES]) if ":" in line or "NDATA" in line.upper()) + 1
    header = {key.strip().upper(): value.strip() for key, _, value in (x.partition(":") for x in lines[:end])}
    if not re.fullmatch(r"|(?:\w+ )?ACCELERATION", kind := header.get("DATA_TYPE", "").upper()):
        raise InputError(gettext("its DATA_TYPE is {kind}: give the ACC file", kind=quote(kind)))
    require_horizontal(header.get("STREAM", "").upper().endswith("Z"))
    check_component(lines[:end])
    values = running_values(lines, end, _stated(header, "NDATA"))
    return Samples(values, _stated(header, "SAMPLING_INTERVAL_S"), _units(header.get("UNITS", "")))


def _kik_net(lines: Sequence[str]) -> Samples:
    names = ("Sampling Freq(Hz)", "Duration Time(s)", "Dir.", "Scale Factor", "Memo.")
    header, end = {}, 0
    for number, line in enumerate(lines[:HEADER_LINES], 1):
        for name in names:
            if line.strip().casefold().startswith(name.casefold()):
                header[name], end = line.strip()[len(name) :].strip(), number
    # KiK-net numbers its channels: 3 and 6 are vertical.
    require_horizontal(header.get("Dir.", "").upper() in ("U-D", "3", "6"))
    scale = re.fullmatch(rf"({_NUMBER})\(gal\)/({_NUMBER})", header["Scale Factor"], re.IGNORECASE)
    if scale is None or not _float(scale[2]):
        raise InputError(gettext("its Scale Factor is not like 3920(gal)/6182761: restore the file's header"))
    frequency = _stated(header, "Sampling Freq(Hz)")
    counts = running_values(lines, end, frequency * _stated(header, "Duration Time(s)"))
    # The counts are raw, and carry the sensor's offset.
    offset, gal = fmean(counts or [0]), _float(scale[1]) / _float(scale[2])
    return Samples([(count - offset) * gal for count in counts], 1 / frequency, "gal")


def count_values(line: str) -> int:
    """How many numbers a line holds; 0 if it holds anything else."""
    return 0 if _VALUE.sub("", line).strip() else len(_VALUE.findall(line))


def running_values(lines: Sequence[str], start: int, count: float) -> list[float]:
    """The numbers from the line at index `start` on, any number to a line. There must be `count`."""
    values: list[float] = []
    for number, line in enumerate(lines[start:], start + 1):
        if _VALUE.sub("", line).strip():
            raise InputError(
                gettext(
                    "line {number}: {line} is not numbers with decimal points: correct it",
                    number=number,
                    line=quote(line.strip()),
                )
            )
        values += map(_float, _VALUE.findall(line))
    # The last line of some files is filled up with zeros.
    while count < len(values) < count + 8 and values[-1] == 0:
        values.pop()
    check_count(len(values), count)
    return values


def check_count(found: int, stated: float) -> None:
    if abs(found - stated) > 0.5:
        raise InputError(
            gettext(
                "it has {found} values, and its header says {stated:.0f}: get a whole copy",
                found=found,
                stated=stated,
            )
        )


def _float(text: str) -> float:
    return float(text.upper().replace("D", "E"))


def _stated(header: dict[str, str], key: str) -> float:
    match = re.fullmatch(rf"({_NUMBER})\s*(?:Hz)?", header.get(key, ""), re.IGNORECASE)
    if match is None or _float(match[1]) <= 0:
        raise InputError(gettext("its header has no number for {key}: restore the file's header", key=key))
    return _float(match[1])


def _units(text: str) -> str:
    if (units := unit_named(text)) is None:
        raise InputError(
            gettext(
                "its header gives the units {text}, which are not g, m/s^2 or cm/s^2: correct it",
                text=quote(text),
            )
        )
    return units
