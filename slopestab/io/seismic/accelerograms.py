"""Accelerograms from their files, in g and scaled."""

import math
import re
from collections.abc import Sequence
from pathlib import PureWindowsPath
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from slopestab.i18n.language import gettext
from slopestab.io.seismic import record_header
from slopestab.io.seismic.accelerogram_formats import (
    HEADER_LINES,
    Samples,
    archive_samples,
    check_count,
    count_values,
    running_values,
)
from slopestab.io.seismic.record_header import UNITS
from slopestab.io.tables import InputTable, Row, Worksheet, read_sheets
from slopestab.io.tables.numbers import is_number, parse_number
from slopestab.io.text import decode
from slopestab.model.base import Frozen, Number
from slopestab.model.errors import InputError
from slopestab.model.site_response import MAX_SAMPLES, Accelerogram

# Of the step: times are often printed with few decimals.
_JITTER = 0.26
MAX_BYTES = 40_000_000
_COUNT_AND_STEP = re.compile(r"(\d{2,9})[\s,;]+(0?[.,]\d+|\d(?:\.\d*)?[eE]-\d+)")
_NOT_A_NUMBER = re.compile(r"[-+]?(nan|inf)|n/?a|#[A-Z/0]+[!?]", re.IGNORECASE)


class RecordFile(Frozen):
    """How a project file names a record. It is multiplied by `scale`, or scaled to a peak of `pga` g."""

    file: Annotated[str, Field(min_length=1)]
    units: Literal["g", "m/s2", "cm/s2", "gal"] | None = None
    dt: Annotated[Number, Field(gt=0, description="time step, in s")] | None = None
    scale: Annotated[Number, Field(ge=-1000, le=1000)] | None = None
    pga: Annotated[Number, Field(gt=0, le=1.5, description="acceleration, in g")] | None = None

    @model_validator(mode="after")
    def _scaled_once(self) -> Self:
        if self.scale is not None and self.pga is not None:
            raise ValueError(gettext("give either scale or pga, not both"))
        return self


def parse_record(given: RecordFile, content: bytes) -> Accelerogram:
    """The record in the content of the file that `given` names."""
    try:
        samples = _samples(given, content)
        if given.units is not None and UNITS[given.units] != UNITS[samples.units]:
            raise InputError(
                gettext(
                    "it says that it is in {units}, not {units2}: correct or remove units",
                    units=samples.units,
                    units2=given.units,
                )
            )
        if given.dt is not None and not math.isclose(given.dt, samples.dt, rel_tol=1e-3):
            raise InputError(
                gettext("its step is {dt:g} s, not {dt2:g}: remove dt", dt=samples.dt, dt2=given.dt)
            )
        size = UNITS[samples.units]
        record = Accelerogram(
            name=PureWindowsPath(given.file).name[-200:],
            dt=samples.dt,
            accelerations=[value * size for value in samples.values],
        )
        factor = given.scale if given.pga is None else given.pga / record.pga
        return record if factor is None else record.scaled(factor)
    except InputError as error:
        message = str(error).replace("Accelerogram: ", "")
        raise InputError(message if message.startswith(given.file) else f"{given.file}: {message}") from None


def _samples(given: RecordFile, content: bytes) -> Samples:
    if content.count(b"\n") > 2 * MAX_SAMPLES + HEADER_LINES or len(content) > MAX_BYTES:
        raise InputError(
            gettext(
                "it has more than {max_samples:,} values or {max_bytes} MB: cut it to the strong motion",
                max_samples=MAX_SAMPLES,
                max_bytes=MAX_BYTES // 10**6,
            )
        )
    is_workbook = content.startswith(b"PK")
    lines = [] if is_workbook else decode(content).text.replace("\xa0", " ").split("\n")
    if samples := archive_samples(lines):
        return samples
    record_header.check_file_name(PureWindowsPath(given.file).name)
    if samples := _running_on(given, lines):
        return samples
    # One column has no delimiter to find, and its decimal commas would pass for one.
    rows = [Row(number, (line.strip(),)) for number, line in enumerate(lines, 1) if line.strip()]
    if rows and 2 * sum(is_number(row.cells[0]) for row in rows) > len(rows):
        return _columns(given, [Worksheet(given.file, rows)])
    return _columns(given, read_sheets(given.file, content))


def _running_on(given: RecordFile, lines: Sequence[str]) -> Samples | None:
    """Values that run on along the lines. Only a count in the header tells them from several columns."""
    widths = [count_values(line) for line in lines[:HEADER_LINES]]
    start = next((n for n, width in enumerate(widths) if width > 2), None)
    if start is None:
        return None
    header = _spelt_out(lines[:start])
    count = record_header.stated_count(header)
    if count is None or count == sum(bool(line.strip()) for line in lines[start:]):
        return None
    return _described(given, header, running_values(lines, start, count), None)


def _spelt_out(header: Sequence[str]) -> list[str]:
    """The lines of a header, with names for a last one of just a count and a step, such as "200 0.01"."""
    lines = [line for line in header if line.strip()]
    if lines and (found := _COUNT_AND_STEP.fullmatch(lines[-1].strip())):
        return [*lines[:-1], f"npts = {found[1]}", f"dt = {found[2]}"]
    return lines


def _described(given: RecordFile, header: Sequence[str], values: list[float], step: float | None) -> Samples:
    """The values with their step and units. What the header says must agree with them, and with the project."""
    record_header.check_component(header)
    if (count := record_header.stated_count(header)) is not None:
        check_count(len(values), count)
    stated = record_header.stated_step(header)
    if step and stated and not math.isclose(step, stated, rel_tol=0.01):
        raise InputError(
            gettext(
                "its times rise by {step:g} s, and its header says {stated:g}: correct one of them",
                step=step,
                stated=stated,
            )
        )
    units, dt = record_header.stated_units(header) or given.units, step or stated or given.dt
    if units is None:
        raise InputError(gettext('plain columns need their units: add units = "g", "m/s2" or "cm/s2"'))
    if dt is None:
        raise InputError(gettext("a single column needs its time step: add dt, in s"))
    return Samples(values, dt, units)


def _columns(given: RecordFile, sheets: Sequence[Worksheet]) -> Samples:
    if len(sheets) > 1:
        raise InputError(gettext("it has several sheets: save each record in a file of its own"))
    sheet = sheets[0]
    filled = [[n for n, cell in enumerate(row.cells) if cell != ""] for row in sheet.rows]
    numeric = (n for n, row in enumerate(sheet.rows) if all(is_number(row.cells[i]) for i in filled[n]))
    start = next(numeric, None)
    if start is None or len(filled[start]) > 2:
        raise InputError(
            gettext(
                "it is not PEER .AT2, ESM .ASC or KiK-net, nor one or two columns of numbers: keep only time "
                "and acceleration or, if the values run on along the lines, state their number above them, "
                'as in "npts = 2000"'
            )
        )
    if _is_count_and_step(sheet.rows[start : start + 2]):
        start += 1
    # A malformed first row of values must not pass for a header.
    elif start and filled[start - 1] == filled[start] and _is_malformed(sheet.rows[start - 1]):
        start -= 1
    table = InputTable(
        sheet, sheet.rows[start:], dict(zip(("acceleration", "time"), filled[start][::-1], strict=False))
    )
    for index, cells in enumerate(filled[start:]):
        if cells != filled[start]:
            raise InputError(
                gettext(
                    "{place}: it has other columns than the first row of numbers: correct it",
                    place=table.place(index),
                )
            )
    header = _spelt_out(
        [(sheet.delimiter or ";").join(map(row.text, row.filled)) for row in sheet.rows[:start]]
    )
    if header and not re.search("[:=]", header[-1]):
        record_header.check_column_heading(header[-1])
    return _described(
        given, header, table.numbers("acceleration"), _step(table) if "time" in table.columns else None
    )


def _is_count_and_step(rows: Sequence[Row]) -> bool:
    """Whether the first of two rows is such as "200 0.01". A time would be followed by a later one."""
    if len(rows) < 2 or not _COUNT_AND_STEP.fullmatch(str(rows[0])):
        return False
    count, time = (parse_number(row.text(row.filled[0])) for row in rows)
    return count is not None and time is not None and time.value < count.value


def _is_malformed(row: Row) -> bool:
    with_a_value = is_number(row.cells[-1]) and any(map(str.isdigit, row.text(0)))
    return (
        is_number(row.cells[0])
        or with_a_value
        or any(_NOT_A_NUMBER.fullmatch(str(cell)) for cell in row.cells)
    )


def _step(table: InputTable) -> float:
    times = table.numbers("time")
    dt = (times[-1] - times[0]) / max(len(times) - 1, 1)
    if dt <= 0:
        raise InputError(gettext("its first column is not a rising time: give time in s, then acceleration"))
    gaps = [abs(times[n] - times[n - 1] - dt) for n in range(1, len(times))]
    drift = max(abs(time - times[0] - n * dt) for n, time in enumerate(times))
    if max(gaps) > _JITTER * dt or drift > dt:
        place = table.place(gaps.index(max(gaps)) + 1)
        raise InputError(
            gettext(
                "{place}: the time does not rise in equal steps: restore the row, or resample the record",
                place=place,
            )
        )
    return float(f"{dt:.10g}")
