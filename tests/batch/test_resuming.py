import shutil
import subprocess
import sys
from pathlib import Path

import docx
import pytest
from support.line import contents, searched_line, section, status, summary

import slopestab
from slopestab.batch import runner
from slopestab.batch.runner import run_batch

RUN = "run s/*.toml --out out --threads 1 --formats json,csv"


@pytest.fixture
def ran(monkeypatch):
    """Runs a command line, and gives the names of the projects that it analysed."""
    real, names = slopestab.run, []

    def run(project, **options):
        names.append(Path(project.provenance.file).stem)
        return real(project, **options)

    def command(line=RUN, expected=0):
        names.clear()
        assert status(line) == expected
        return names

    monkeypatch.setitem(vars(slopestab), "run", run)
    return command


@pytest.fixture
def line(ran):
    Path("ground.csv").write_text("x,y\n-20,0\n0,0\n12,6\n40,6\n")
    section("s/a.toml", ground='"../ground.csv"')
    section("s/b.toml", 50)
    assert ran() == ["a", "b"]


@pytest.mark.long
def test_a_killed_batch_resumes(ran):
    searched_line(6)
    script = (
        "import psutil, sys\nfrom slopestab.batch.runner import run_batch\n"
        "run_batch('s/*.toml', 'out', 'json,csv', threads=1,"
        " progress=lambda name, share: name == 'km2' and psutil.Process().kill())"
    )
    assert subprocess.run([sys.executable, "-c", script], timeout=600).returncode != 0
    assert not Path("out/summary.csv").exists()
    assert ran(expected=1) == ["km3", "km4", "km5"]
    ran(RUN.replace("out out", "out whole"), 1)
    assert contents("out") == contents("whole")


@pytest.mark.long
def test_processes_give_the_same_files(two_processes):
    searched_line(3)
    assert run_batch("s/*.toml", "two", threads=2) == run_batch("s/*.toml", "one", threads=1)
    assert contents("two") == contents("one")


def edit(path, old, new):
    content = Path(path).read_bytes()
    assert old in content
    Path(path).write_bytes(content.replace(old, new, 1))


@pytest.mark.usefixtures("line")
@pytest.mark.parametrize(
    ("change", "redone"),
    [
        (lambda: Path("s/a.toml").touch(), []),
        (lambda: Path("out/summary.csv").write_text(""), []),
        (lambda: section("s/b.toml", 51), ["b"]),
        (lambda: section("s/c.toml"), ["c"]),
        (lambda: edit("ground.csv", b"12,6", b"11,6"), ["a"]),
        (lambda: Path("out/b/surfaces.csv").unlink(), ["b"]),
        (lambda: edit("out/a/results.json", b'"fs": ', b'"fs":1'), ["a"]),
        (lambda: edit("out/a/.slopestab-batch", b'"fs":', b'"fs":1'), ["a"]),
        (lambda: Path("out/a/.slopestab-batch").write_bytes(b"\xff"), ["a"]),
        (lambda: shutil.copytree("out/a", "out/b", dirs_exist_ok=True), ["b"]),
    ],
)
def test_only_what_changed_is_redone(ran, change, redone):
    change()
    assert ran() == redone
    ran(RUN.replace("out out", "out fresh"))
    assert contents("out") == contents("fresh")


@pytest.mark.usefixtures("line")
def test_options_and_version_count(ran, monkeypatch):
    assert ran(RUN.replace("json,csv", "csv,json")) == []
    assert ran(f"{RUN} --lang it") == ["a", "b"]
    monkeypatch.setattr(runner, "build", lambda: "9")
    assert ran(f"{RUN} --lang it") == ["a", "b"]


def test_the_template_counts_and_reaches_each_report(ran):
    section("s/a.toml")
    for firm in ("First firm", "Second firm"):
        template = docx.Document()
        template.add_paragraph(firm)
        template.save("t.docx")
        assert ran("run s/a.toml absent.toml --out out --formats docx --template t.docx", 2) == ["a"]
        for name in ("out/a/report.docx", "out/summary.docx"):
            assert docx.Document(name).paragraphs[0].text == firm
    assert ran("run s/a.toml absent.toml --out out --formats docx --template out/a/report.docx", 2) == []
    assert Path("out/a/report.docx").exists()


@pytest.mark.usefixtures("line")
@pytest.mark.parametrize("recorded", [True, False])
@pytest.mark.parametrize("fault", [{"cu": -1}, {"surface": "surface = { centre = [5, 90], radius = 1 }"}])
def test_a_project_gone_bad_leaves_no_verdict(ran, fault, recorded):
    earlier = Path("out/b/results.json").read_bytes()
    Path("out/b/mine.txt").write_text("notes")
    if not recorded:
        Path("out/b/.slopestab-batch").unlink()
    section("s/b.toml", **fault)
    ran(expected=2)
    assert [row["Verdict"] for row in summary()] == ["PASS", "NO RESULT"]
    assert {path.name for path in Path("out/b").iterdir()} == {"outdated", "mine.txt"}
    assert Path("out/b/outdated/results.json").read_bytes() == earlier
    section("s/b.toml", 50)
    assert ran() == ["b"]
    assert not Path("out/b/outdated").exists()


@pytest.mark.usefixtures("line")
def test_files_of_other_formats_stay_only_while_they_hold(ran):
    ran(f"{RUN},xlsx")
    ran()
    assert Path("out/b/results.xlsx").exists()
    section("s/b.toml", 10)
    ran(expected=1)
    assert Path("out/a/results.xlsx").exists()
    assert not Path("out/b/results.xlsx").exists() and not Path("out/summary.xlsx").exists()


@pytest.mark.usefixtures("line")
def test_an_interrupted_batch_leaves_no_old_summary(monkeypatch):
    def interrupt(project, **options):
        raise KeyboardInterrupt

    section("s/b.toml", 10)
    monkeypatch.setitem(vars(slopestab), "run", interrupt)
    assert status(RUN) == 3
    assert not Path("out/summary.csv").exists() and not Path("out/b/results.json").exists()
