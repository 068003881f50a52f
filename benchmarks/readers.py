"""How long a file takes to be read, and to be refused when it is past a limit."""

import io
import json
import tempfile
import time
from pathlib import Path

import xlsxwriter

import slopestab

PROJECT = """format = 1
materials.soil = { gamma = 19, cu = 50 }
[section]
%s
bottom = -10
strata = [{ material = "soil" }]
"""
GROUND = [(0, 0), (20, 0), (40, 10), (70, 10)]


def drawing(count: int) -> tuple[str, bytes, str]:
    line = "0\nLINE\n8\n{}\n10\n{}\n20\n{}\n11\n{}\n21\n{}\n"
    lines = [line.format("G", *GROUND[n], *GROUND[n + 1]) for n in range(3)]
    lines += [line.format("other", n / 1000, -30, n / 1000, -31) for n in range(count - 3)]
    text = f"0\nSECTION\n2\nENTITIES\n{''.join(lines)}0\nENDSEC\n0\nEOF\n"
    return "s.dxf", text.encode(), 'dxf = "s.dxf"\nground = "G"'


def workbook(count: int) -> tuple[str, bytes, str]:
    with xlsxwriter.Workbook(buffer := io.BytesIO()) as book:
        tab = book.add_worksheet()
        for n in range(count):
            tab.write_row(n, 0, (n / 100, n / 1000))
    return "s.xlsx", buffer.getvalue(), 'ground = "s.xlsx"'


def geojson(count: int) -> tuple[str, bytes, str]:
    lines = [("G", GROUND), *(("other", [(n, -30), (n, -31)]) for n in range(count - 1))]
    features = [
        {
            "type": "Feature",
            "properties": {"name": name},
            "geometry": {"type": "LineString", "coordinates": line},
        }
        for name, line in lines
    ]
    text = json.dumps({"type": "FeatureCollection", "features": features})
    return "s.geojson", text.encode(), 'gis = "s.geojson"\nground = "G"'


def main(folder: Path) -> None:
    # The first case pays for the imports, and is not printed.
    for make, count in (
        (drawing, 3),
        (drawing, 100_000),
        (drawing, 100_001),
        (workbook, 20_000),
        (workbook, 200_001),
        (geojson, 10_000),
        (geojson, 10_001),
    ):
        name, content, keys = make(count)
        (folder / name).write_bytes(content)
        (folder / "p.toml").write_text(PROJECT % keys)
        start, outcome = time.perf_counter(), "read"
        try:
            slopestab.load(folder / "p.toml")
        except slopestab.InputError:
            outcome = "refused"
        if count > 3:
            print(f"{make.__name__} of {count:,}: {outcome} in {time.perf_counter() - start:.2f} s")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        main(Path(scratch))
