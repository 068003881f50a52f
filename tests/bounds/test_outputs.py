"""Every output shows the bracket, and what Fs rests on."""

import io
import json
from functools import cache

import docx
import pytest
import shapely
from matplotlib.figure import Figure
from support.plates import texts
from support.shared import BOUNDS

import slopestab
from slopestab.cli import main
from slopestab.cli.summary import print_results
from slopestab.i18n.language import Language
from slopestab.report.formats import OutputOptions, render
from slopestab.report.plate.plates import check_plates
from slopestab.report.plots import styles
from slopestab.report.plots.artist import BatchArtist


@cache
def results():
    """The slices are far too high on it."""
    return slopestab.run(slopestab.load(BOUNDS / "low-1989.toml"))


def bracket():
    bounds = results().checks[0].bounds
    return f"{bounds.lower:.3f}", f"{bounds.upper:.3f}"


def test_the_terminal_and_the_table(capsys, monkeypatch):
    monkeypatch.setenv("COLUMNS", "80")
    print_results(BOUNDS / "low-1989.toml", results(), Language.EN)
    row = next(line for line in capsys.readouterr().out.splitlines() if line.startswith("default"))
    assert "lower bound" in row and tuple(row.split()[-2:]) == bracket()
    (summary,), (check,) = slopestab.table(results()), results().checks
    assert (summary["fs"], summary["lower"], summary["upper"]) == (
        check.fs,
        check.bounds.lower,
        check.bounds.upper,
    )


def test_the_plate_does_not_give_the_slices_surface_the_checks_fs():
    found, (lower, upper) = texts(check_plates(results(), Language.EN)[0].figure()), bracket()
    assert found.count(f"Fs = {lower}") == 1 and f"slices: {results().checks[0].surfaces[0].fs:.3f}" in found
    assert f"{lower} ≤ Fs ≤ {upper}" in [text.replace("\xa0", " ") for text in found]


def test_the_mechanism_is_drawn_under_the_surfaces_and_lies_in_the_section():
    axes = slopestab.plot(results(), ax=Figure().add_subplot())
    pens = [pen for ink in axes.findobj(BatchArtist) for _, pen in ink.shapes]
    assert pens.index(styles.SHEAR_ZONE) < pens.index(styles.VELOCITY) < pens.index(styles.CRITICAL)
    mass = shapely.Polygon(results().checks[0].bounds.mechanism.mass[0])
    assert shapely.box(0, 0, 40, 16).covers(mass) and mass.intersects(shapely.Point(20, 10))


def test_the_italian_report():
    content = render(results(), ["docx"], OutputOptions(Language.IT))["report.docx"]
    text = " ".join(node.text or "" for node in docx.Document(io.BytesIO(content)).element.iter("{*}t"))
    assert "(limite inferiore)" in text and "teorema statico" in text and "è troppo alto" in text


def test_a_stored_run_opens_unless_its_fs_was_edited(tmp_path):
    (path,) = slopestab.write(results(), tmp_path, "json")
    assert slopestab.load_results(path) == results()
    stored = json.loads(path.read_text())
    stored["checks"][0]["fs"] = stored["checks"][0]["bounds"]["slices_fs"]
    path.write_text(json.dumps(stored))
    with pytest.raises(slopestab.InputError, match="not the bound"):
        slopestab.load_results(path)


def test_the_flag_gives_the_slices_alone(tmp_path):
    with pytest.raises(SystemExit):
        main(
            ["run", str(BOUNDS / "low-1989.toml"), "--out", str(tmp_path), "--formats", "json", "--no-bounds"]
        )
    (check,) = slopestab.load_results(tmp_path / "results.json").checks
    assert (check.bounds, check.basis, check.fs) == (None, "slices", results().checks[0].bounds.slices_fs)
