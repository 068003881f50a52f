"""A project with stages, in every output. Each check is a block on a plane, whose Fs has a closed form."""

import csv
import io
import math
from functools import cache

import ezdxf
import numpy as np
import pytest
from matplotlib.figure import Figure
from support.documents import open_workbook, sheet_rows
from support.plates import assert_legible, drawn, texts, views
from support.wedge import ANCHOR, COS, GAMMA, LENGTH, PLANE, ROW, SIN, TAN_PHI, WEIGHT, C, wedge

import slopestab
from slopestab.cli.summary import print_results
from slopestab.i18n.language import Language
from slopestab.report.chapters import model, stages
from slopestab.report.chapters.context import ReportContext
from slopestab.report.document.blocks import KeyValueTable
from slopestab.report.formats import OutputOptions, render
from slopestab.report.plate.plates import all_plates, model_plates, stage_plates
from slopestab.report.plots import styles
from slopestab.report.preview import preview_of
from slopestab.results.stages import comparisons, governing_sentences, printed_stages_table
from slopestab.results.table import Table

CHECK = {"situation": "characteristic", "method": "janbu", "surface": PLANE}
# It takes the triangle (5, 5), (10, 10), (15, 10) off the block.
CUT = [[5, 5], [15, 10]]
ANCHORED = 150


def closed_form(weight=WEIGHT, pull=0):
    """With an active, level pull."""
    return (C * LENGTH + (weight * COS + pull * SIN) * TAN_PHI) / (weight * SIN - pull * COS)


FS = {"now": closed_form(), "cut": closed_form(WEIGHT - GAMMA * 12.5), "tied": closed_form(pull=ANCHORED)}


def staged(checks, names=tuple(FS)):
    return wedge().replace(
        stages=[{"name": name, "ground": CUT if name == "cut" else None} for name in names],
        reinforcements=[
            ANCHOR | {"head": [2, 2], "tail": [2.5, 2], "stages": ["cut"]},
            ANCHOR | {"tensile": ANCHORED, "application": "active", "stages": ["tied"]},
        ],
        # Both are beyond the block.
        piles=[ROW | {"head": [x, 10], "stages": [stage]} for x, stage in ((30, "cut"), (35, "tied"))],
        checks=[CHECK | check for check in checks],
    )


@cache
def run():
    return slopestab.run(staged([{"name": "plane", "stages": list(FS), "required": 1.5}]), threads=1)


def sentences(results):
    return " ".join(governing_sentences(results.project, results.checks, Language.EN))


def test_the_gain_is_over_the_first_stage():
    rows = slopestab.table(run(), "stages")
    assert {row["stage"]: row["fs"] for row in rows} == pytest.approx(FS, rel=1e-5)
    gains = [100 * (FS[name] / FS["now"] - 1) for name in ("cut", "tied")]
    assert [row["gain"] for row in rows[1:]] == pytest.approx(gains, rel=1e-4)
    assert [(row["reference"], row["governs"]) for row in rows] == [(None, "yes"), *[("now-plane", None)] * 2]
    assert slopestab.table(run(), "stages", "tied-plane") == rows[2:]
    assert slopestab.table(slopestab.run(wedge(), threads=1), "stages") == []


def test_a_failing_first_stage_is_not_taken_for_the_design(capsys):
    assert FS["now"] < 1.5 < FS["cut"] < FS["tied"]
    print_results("project.toml", run(), Language.EN)
    printed = " ".join(capsys.readouterr().out.split())
    assert f"tied {FS['tied']:.3f} {100 * (FS['tied'] / FS['now'] - 1):.1f} PASS" in printed
    for part in ("governs is “now”", "later stages, it is “cut”", "every check of the later stages passes"):
        assert part in printed


def test_the_least_ratio_governs_and_a_lower_fs_is_named():
    limits = {"now": None, "cut": 1.1, "tied": 3}
    results = slopestab.run(
        staged([{"name": s, "stage": s, "required": r} for s, r in limits.items()]), threads=1
    )
    assert "governs is “tied”" in sentences(results) and "least Fs of all is in stage “now”" in sentences(
        results
    )
    assert "every check passes: “cut”." in sentences(results)


def test_only_like_checks_are_compared():
    checks = [
        {"name": "a", "stage": "now"},
        {"name": "b", "stage": "now", "method": "spencer"},
        {"name": "c", "stages": ["tied", "cut"], "method": "spencer"},
        {"name": "d", "stage": "cut", "situation": "static"},
        {"name": "e"},
    ]
    results = slopestab.run(staged(checks), threads=1)
    found = [[check.name for check in like.checks] for like in comparisons(results.project, results.checks)]
    assert found == [["e", "a"], ["b", "cut-c", "tied-c"], ["d"]]
    table = printed_stages_table(results.project, results.checks, Language.EN)
    assert [row[0] for row in table.rows] == ["base model", *FS]


def test_supports_keep_the_numbers_of_the_project():
    assert [(row["check"], row["row"]) for row in slopestab.table(run(), "piles")] == [
        ("cut-plane", 1),
        ("tied-plane", 2),
    ]
    assert [(row["rank"], row["force"]) for row in slopestab.table(run(), "reinforcements")] == [
        ("R1", 0),
        ("R2", ANCHORED),
    ]
    files = render(run(), ["csv", "xlsx"], OutputOptions())
    rows = list(csv.DictReader(io.StringIO(files["surfaces.csv"].decode())))
    found = [(row["Stage"], row["Pile row 1 (kN/m)"], row["Pile row 2 (kN/m)"]) for row in rows]
    assert found == [("now", "", ""), ("cut", "0.0", ""), ("tied", "", "0.0")]
    assert b"tied-plane,tied," in files["stages.csv"]
    assert [row["Stage"] for row in sheet_rows(open_workbook(files["results.xlsx"])["Stages"])] == list(FS)


def test_each_check_is_drawn_on_its_own_stage():
    plates = {plate.key: plate for plate in all_plates(run(), Language.EN, "A4")}
    written = texts(plates["tied-plane"].figure())
    assert "R2" in written and "R1" not in written and "Stage: tied" in written
    assert [text[:7] for text in written if text.startswith("Piles ")] == ["Piles 2"]


@pytest.mark.parametrize(("language", "paper"), [(Language.EN, "A3"), (Language.IT, "A4")])
def test_the_stages_are_side_by_side_at_one_scale(language, paper):
    (plate,) = stage_plates(run(), language, paper)
    figure = plate.figure()
    assert_legible(figure)
    now, cut, tied = views(figure)
    assert drawn(now, styles.CRITICAL) == pytest.approx(drawn(tied, styles.CRITICAL))
    (toe, *_, head), corner = drawn(cut, styles.CRITICAL), drawn(cut, styles.GROUND)[-2]
    assert (corner - toe) * math.hypot(20, 10) / math.dist(toe, head) == pytest.approx(CUT[-1])
    assert {f"plane: Fs = {language.number(fs, 3)}" for fs in FS.values()} <= set(texts(figure))


def test_many_stages_take_several_plates_and_no_check_takes_their_file():
    names = [*FS, "$x^$", "fifth"]
    results = slopestab.run(
        staged([{"name": "stages", "stage": "now"}, {"name": "x", "stages": names}], names), threads=1
    )
    plates = all_plates(results, Language.EN, "A4")
    assert [plate.key for plate in plates[:3]] == ["stages", "stages-2", "stages-3"]
    assert [len(views(plate.figure())) for plate in plates[:2]] == [4, 1]


def test_show_draws_each_stage():
    plates = model_plates(preview_of(run().project), Language.EN)
    assert list(plates) == ["model", "model-now", "model-cut", "model-tied"]
    assert "R1" in texts(plates["model-cut"]) and "R1" not in texts(plates["model-now"])


def test_plot_takes_a_stage():
    def ground(source, **choice):
        return len(
            drawn(slopestab.plot(source, ax=Figure().add_subplot(), **choice).artists[0], styles.GROUND)
        )

    assert ground(run().project) == ground(run(), stage="tied") == 4
    assert ground(run().project, stage="cut") == ground(run(), check="plane", stage="cut") == 5
    with pytest.raises(slopestab.InputError, match="use one of now, cut, tied"):
        ground(run(), stage="later")
    with pytest.raises(slopestab.InputError, match="those of this stage: 2"):
        ground(run(), kind="piles", stage="tied", row=1)


def test_the_dxf_has_layers_for_what_differs():
    drawing = ezdxf.read(io.StringIO(render(run(), ["dxf"], OutputOptions())["results.dxf"].decode()))
    lines = {
        line.dxf.layer: np.array(line.get_points("xy")) for line in drawing.modelspace().query("LWPOLYLINE")
    }
    assert lines["SS_cut_GROUND"][2:4].tolist() == CUT
    assert lines["SS_tied_REINFORCEMENTS"].tolist() == [ANCHOR["head"], ANCHOR["tail"]]
    assert "SS_now_REINFORCEMENTS" not in lines


def test_the_report_describes_each_item_once_and_each_stage():
    context = ReportContext(run(), Language.EN, "A4")
    blocks = list(model.chapter(context))
    (piles,) = (block for block in blocks if isinstance(block, Table) and block.title == "Pile rows")
    assert [(row[0], row[-1]) for row in piles.rows] == [(1, "cut"), (2, "tied")]
    *_, tied = (dict(block.pairs) for block in blocks if isinstance(block, KeyValueTable))
    assert (tied["Ground"], tied["Reinforcements"]) == ("as in stage “now”", "R2")
    assert "Groundwater" not in tied
    assert next(stages.comparison(context)).title == "Fs by stage"
