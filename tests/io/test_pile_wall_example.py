import runpy
import shutil
import subprocess
import sys

from support.shared import ROOT, shared_path

from slopestab import load

EXAMPLE = ROOT / "examples/pile-wall"


def without_provenance(path):
    """And without `structure`, which only the example gives to its walls."""
    return load(path).model_dump(exclude={"provenance": True, "materials": {"__all__": {"structure"}}})


def test_it_is_the_inline_section():
    inline = shared_path("castelnovo/project.toml")
    assert without_provenance(EXAMPLE / "project.toml") == without_provenance(inline)


def test_every_layer_loads_to_its_coordinates():
    script = runpy.run_path(str(EXAMPLE / "draw_section.py"))
    project = load(EXAMPLE / "project.toml")
    section = project.section
    lines = [section.ground, project.water.table, *(stratum.top for stratum in section.strata[1:])]
    assert [list(line) for line in lines] == list(script["LINES"].values())
    assert [list(region.polygon) for region in section.regions] == list(script["OUTLINES"].values())
    assert project.provenance.notices == ()
    assert list(project.provenance.inputs) == ["project.toml", "section.dxf"]


def test_the_script_draws_the_same_file_each_time(tmp_path):
    for name in ("section.dxf", "again.dxf"):
        subprocess.run([sys.executable, EXAMPLE / "draw_section.py", tmp_path / name], check=True)
    assert (tmp_path / "section.dxf").read_bytes() == (tmp_path / "again.dxf").read_bytes()
    copy = shutil.copy(EXAMPLE / "project.toml", tmp_path)
    assert without_provenance(copy) == without_provenance(EXAMPLE / "project.toml")
