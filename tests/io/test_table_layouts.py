"""One table, laid out in many ways, gives the same values or is refused."""

import random
from pathlib import Path

import pytest
from openpyxl.utils import get_column_letter
from support.tables import table_value, workbook

from slopestab import InputError
from slopestab.io.document import ProjectDocument
from slopestab.io.table_references import resolve_tables

G = 9.80665
WEIGHTS = {"kN/m³": 1, "kN/mc": 1, "t/m3": G, "kg/m³": G / 1000, "daN/mc": 0.01, "g/cm³": G}
STRESSES = {"kPa": 1, "kN/mq": 1, "Pa": 0.001, "MPa": 1000, "kg/cm²": 10 * G, "daN/cmq": 100, "t/m²": G}
LENGTHS = {"m": 1, "cm": 0.01, "mm": 0.001}
# By key: its names in words, its symbols, its units, and its values.
SOILS = {
    "name": (["Litotipo", "Materiale", "Soil", "Unità geotecnica"], [], {}, ["argilla", "limo", "sabbia"]),
    "gamma": (
        ["Peso di volume", "Unit weight", "PESO UNITÀ DI VOLUME"],
        ["γ", "γn"],
        WEIGHTS,
        [19.5, 19.5, 18],
    ),
    "gamma_sat": (["Peso saturo", "Saturated unit weight"], ["γsat", "γ sat"], WEIGHTS, [21, 20.5, 20]),
    "c": (["Coesione", "Coesione efficace", "Cohesion"], ["c'", "c′k"], STRESSES, [12, 8, 0]),
    "phi": (["Angolo di attrito", "Friction angle"], ["φ'", "ϕ′"], {"°": 1, "gradi": 1}, [24, 28, 28]),
    "cu": (["Coesione non drenata", "Undrained shear strength"], ["cu", "Su"], STRESSES, [60, 60, 45]),
    "ru": (["Pore pressure ratio"], ["ru", "Ru"], {"-": 1}, [0.35, 0.35, 0.35]),
}
POINTS = {
    "x": (["Progressiva", "Distanze progressive", "Chainage"], ["x"], LENGTHS, [0, 20.5, 1036]),
    "y": (["Quota", "Quota p.c.", "Ground level"], ["z"], LENGTHS, [1210, 1210, 1220.25]),
}
EXTRAS = [
    (["N."], [], {}, [1, 2, 3]),
    (["Descrizione"], [], {}, ["bruno", "con ciottoli di 5 cm", "grigio"]),
    (["Modulo di Young"], ["E"], {"MPa": 1}, [12, 15, 40]),
    (["Peso di volume secco"], ["γd"], {"kN/m³": 1}, [16, 16.5, 15]),
    (["Angolo di attrito residuo"], ["φr"], {"°": 1}, [14, 20, 26]),
    (["Quota falda"], [], {"m": 1}, [1205, 1206, 1211]),
    (["Distanze parziali"], [], {"m": 1}, [0, 20.5, 1015.5]),
]
PLACES = ["above", "below", "brackets", "square", "bare", "upper row", "cells", "format", "footnote", "none"]


def column(chance, names, symbols, units, numbers, place, stacked):
    """Its cells from the top down, the format of its numbers, and its footnote."""
    unit = chance.choice(list(units) or [""]) if place != "none" else next(iter(units), "")
    cells = [float(f"{n / units[unit]:.10g}") if units else n for n in numbers]
    name, symbol, unit = chance.choice(names), chance.choice(symbols or [""]), unit.strip("-")
    upper, lower = (
        (name, symbol) if stacked else ("", chance.choice([name, symbol or name, f"{name} {symbol}".strip()]))
    )
    form = {"brackets": " ({})", "square": " [{}]", "bare": " {}", "footnote": " (*)"}.get(place, "") * bool(
        unit
    )
    if place == "upper row" and unit:
        upper = f"{upper} ({unit})".strip()
    upper, lower = (upper, lower + form.format(unit)) if lower else (upper + form.format(unit), "")
    head = [
        unit * (place == "above"),
        upper,
        lower,
        chance.choice([unit, f"[{unit}]"]) * (place == "below" and bool(unit)),
    ]
    cells = [f"{cell} {unit}".strip() for cell in cells] if place == "cells" else cells
    return (
        head + cells,
        f'0.00" {unit}"' * (place == "format" and bool(unit)),
        f"(*) {name} in {unit}" * (place == "footnote" and bool(unit)),
    )


def merges(chance, rows, first):
    """Empty the cells that repeat the value before them, and list the ranges to merge."""
    found = []
    for at in range(len(rows[0])):
        count = next(
            (n for n, row in enumerate(rows[first:]) if row[at] != rows[first][at]), len(rows) - first
        )
        if count > 1 and chance.random() < 0.7:
            found.append((first, at, first + count - 1, at))
            for row in rows[first + 1 : first + count]:
                row[at] = ""
    return found


def laid_out(seed, quantities):
    chance = random.Random(seed)
    place, stacked, turned = chance.choice(PLACES), chance.random() < 0.4, chance.random() < 0.3
    is_workbook = place == "format" or chance.random() < 0.3
    first, *others = [*quantities.values(), *chance.sample(EXTRAS, chance.randrange(4))]
    wanted = [first, *chance.sample(others, len(others))]
    if not turned and chance.random() < 0.3:
        chance.shuffle(wanted)
    columns, formats, notes = zip(*(column(chance, *one, place, stacked) for one in wanted), strict=True)
    rows = [list(row) for row in zip(*columns, strict=True) if any(cell != "" for cell in row)]
    start = len(rows) - 3
    ranges = merges(chance, rows, start) if is_workbook else []
    styled = {(row, at): form for at, form in enumerate(formats) for row in range(start, len(rows)) if form}
    if chance.random() < 0.3:
        rows.append(
            [chance.choice(["Totale", "Media", "TOTAL"]), *(chance.choice(["", 7.0]) for _ in wanted[1:])]
        )
    if turned:
        rows, styled = (
            [list(row) for row in zip(*rows, strict=True)],
            {key[::-1]: form for key, form in styled.items()},
        )
        ranges = [(left, top, right, bottom) for top, left, bottom, right in ranges]
    title = chance.choice([[], [["Tabella 3 - Parametri caratteristici"]], [["Sezione al km 12+300"], []]])
    rows = [
        *title,
        *rows,
        *([note] for note in notes if note),
        *[["Fonte: prove del 2024"]] * chance.randrange(2),
    ]
    if not is_workbook:
        delimiter, mark = chance.choice([";,", ";.", ",.", "\t,"])
        cells = [[f"{c:.10g}" if isinstance(c, float) else str(c) for c in row] for row in rows]
        return "\n".join(
            delimiter.join(c.replace(".", mark) if c[:1].isdigit() else c for c in row) for row in cells
        )

    def cell(row, at):
        return f"{get_column_letter(at + 1)}{row + 1 + len(title)}"

    merged = [f"{cell(top, left)}:{cell(bottom, right)}" for top, left, bottom, right in ranges]
    merged += [f"A1:{get_column_letter(len(rows[len(title)]))}1"] * bool(title and chance.randrange(2))
    return workbook(rows, merged, {cell(*key): form for key, form in styled.items()})


def read(folder, table, place):
    name = table_value(folder, table).split('"')[1]
    data = {"materials": name} if place == "materials" else {"section": {"ground": name}}
    document = ProjectDocument(Path(folder / "p.toml"), "", data, {})
    resolve_tables(document)
    if document.problems:
        raise document.refusal(document.problems)
    if place == "materials":
        return {"name": list(data[place])} | {
            k: [m.get(k) for m in data[place].values()] for k in list(SOILS)[1:]
        }
    return dict(zip("xy", map(list, zip(*data["section"]["ground"], strict=True)), strict=True))


@pytest.mark.parametrize(
    ("place", "quantities"), [("materials", SOILS), ("ground", POINTS)], ids=["materials", "points"]
)
def test_every_layout_gives_the_same_values_or_a_refusal(tmp_path, place, quantities):
    refused, seeds = 0, range(150)
    for seed in seeds:
        try:
            found = read(tmp_path, laid_out(seed, quantities), place)
        except InputError:
            refused += 1
            continue
        for key, (*_, expected) in quantities.items():
            assert found[key] == pytest.approx(expected), f"seed {seed}, {key}"
    # Units in a footnote are refused, and they are a tenth of the layouts.
    assert refused < 0.2 * len(seeds)
