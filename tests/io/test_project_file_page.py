import re

from support.shared import ROOT

from slopestab import Project, load
from slopestab.io.seismic import FILLED_KEYS
from slopestab.model.problems.expected_type import expected_type

PAGES = {path.name: path.read_text(encoding="utf-8") for path in (ROOT / "docs").rglob("*.md")}


def test_every_key_is_on_some_page():
    unwritten = {"provenance", *(key.rpartition(".")[2] for key in FILLED_KEYS)}
    tables = [table for path, table in expected_type(Project).tables() if not unwritten & set(path)]
    keys = {key for table in tables for key in table.keys} - unwritten
    spans = re.findall(r"`([^`\n]+)`", "\n".join(PAGES.values()))
    assert keys - set(re.findall(r"\w+", " ".join(spans))) == set()


def test_the_first_example_loads(tmp_path):
    example = re.search(r"```toml\n(.*?)```", PAGES["project-file.md"], re.DOTALL)[1]
    (tmp_path / "p.toml").write_text(example, encoding="utf-8")
    assert load(tmp_path / "p.toml").materials["clay"].phi == 22


def test_the_table_of_materials_loads(tmp_path):
    _, _, table, own, _ = re.findall(r"```\w*\n(.*?)```", PAGES["tables.md"], re.DOTALL)
    section = '[section]\nground = [[0, 10], [50, 20]]\nbottom = 0\nstrata = [{ material = "argilla" }]'
    (tmp_path / "soils.csv").write_text(table, encoding="utf-8")
    (tmp_path / "p.toml").write_text(f"format = 1\n{own}{section}", encoding="utf-8")
    clay, wall = load(tmp_path / "p.toml").materials.values()
    assert (clay.gamma_sat, clay.phi, clay.piezometric_line[0], wall.cu) == (20.7, 22, (0, 12), 1000)
