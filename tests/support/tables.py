"""Tables made for the tests, and small projects that read them."""

import io

import openpyxl

from slopestab import load
from slopestab.seismic import load_action

GROUND = "[[0, 10], [20, 10], [36, 20], [60, 20]]"


def workbook(rows, merged=(), formats=None, edit=None):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append([None if cell == "" else cell for cell in row])
    for cells in merged:
        book.active.merge_cells(cells)
    for cell, number_format in (formats or {}).items():
        book.active[cell].number_format = number_format
    if edit:
        edit(book.active)
    book.save(buffer := io.BytesIO())
    return buffer.getvalue()


def table_value(folder, table, options=""):
    """Save a table, given as a path, as text or as a workbook, and return its name in a project file."""
    content = (
        table.encode()
        if isinstance(table, str)
        else table
        if isinstance(table, bytes)
        else table.read_bytes()
    )
    name = "t.xlsx" if content.startswith(b"PK") else "t.csv"
    (folder / name).write_bytes(content)
    return f'{{ file = "{name}"{", " * bool(options)}{options} }}'


def written(folder, text):
    (folder / "p.toml").write_text(f"format = 1\n{text}", encoding="utf-8")
    return folder / "p.toml"


def with_materials(folder, table, options="", soil="argilla"):
    section = f'section = {{ ground = {GROUND}, bottom = 0, strata = [{{ material = "{soil}" }}] }}'
    return load(written(folder, f"materials = {table_value(folder, table, options)}\n{section}"))


def with_points(folder, table, options="", ground=True, water=False):
    value = table_value(folder, table, options)
    text = "materials.a = { gamma = 19, c = 5, phi = 30 }\n" + f"water.table = {value}\n" * water
    section = f'section = {{ ground = {value if ground else GROUND}, bottom = -9, strata = [{{ material = "a" }}] }}'
    return load(written(folder, text + section))


def with_seismic(folder, key, table, options=""):
    hazard = "hazard.SLV = { ag = 0.16, f0 = 2.5, tc_star = 0.3 }"
    soil = 'soil = "B"' * (key != "vs_profile")
    return load_action(
        written(folder, f"[seismic]\n{hazard}\n{soil}\n{key} = {table_value(folder, table, options)}")
    )


def values(project, name="argilla"):
    return project.materials[name].model_dump(exclude_unset=True)


def texts(notices, code):
    return [notice.en for notice in notices if notice.code == code]
