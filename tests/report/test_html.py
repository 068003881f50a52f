"""The markup and the data of results.html, read without a browser."""

import base64
import gzip
import hashlib
import json
import re
from functools import cache
from typing import get_args

import pytest
from support.html_page import AWKWARD, awkward_results, changed, parsed
from support.made_up_results import cut, everything, results
from support.shared import ROOT
from support.stored import STORED

import slopestab
from slopestab.cli import main
from slopestab.i18n.language import Language
from slopestab.model.check import Cause
from slopestab.model.notice import Notice
from slopestab.report.html.page import html_bytes
from slopestab.results.bounds import Bounds
from slopestab.results.check import DrawdownResult
from slopestab.results.seepage import SeepageResult
from slopestab.results.surface import LocalSlip

STATIC, SEISMIC = json.loads(STORED.read_text())["checks"]
EN, IT = Language.EN, Language.IT


@cache
def stored_page():
    return html_bytes(slopestab.load_results(STORED), IT)


def data_of(page):
    return json.loads(page.find(".//script[@id='data']").text)


def text_of(element):
    return " ".join(element.itertext())


def band(page, language, check=0):
    return page.find(f".//*[@id='verdict']/*[@lang='{language}']/*[@data-when='check={check}']")


def test_the_command_and_the_function_write_the_same_single_file(tmp_path):
    with pytest.raises(SystemExit) as stop:
        main(["report", str(STORED), "--formats", "html", "--lang", "it", "--out", str(tmp_path / "a")])
    assert stop.value.code == 1, "one check fails"
    (written,) = slopestab.write(slopestab.load_results(STORED), tmp_path / "b", "html", lang="it")
    assert [path.name for path in (tmp_path / "a").iterdir()] == [written.name] == ["results.html"]
    assert (tmp_path / "a/results.html").read_bytes() == written.read_bytes()


@pytest.mark.parametrize("language", Language)
def test_it_opens_in_the_language_asked_for_and_holds_both(language):
    page = parsed(html_bytes(results(cut(), fs=1.234), language))
    assert page.get("lang") == language
    assert f"language={language}" in data_of(page)["start"].split()
    assert "Fs = 1.234 PASS not below the required 1.10" in text_of(band(page, "en"))
    assert "Fs = 1,234 VERIFICATA" in text_of(band(page, "it"))


def test_it_refers_to_nothing_outside_and_its_policy_allows_only_its_own_code():
    page = parsed(stored_page())
    links = [value for one in page.iter() for key, value in one.items() if key in ("href", "src", "action")]
    names = [f"#{one.get('id')}" for one in page.iter() if one.get("id")]
    assert links and set(links) <= set(names) and len(set(names)) == len(names)
    assert not re.search(rb"https?:|@import|url\((?!#)", stored_page())
    policy = page.find(".//meta[@http-equiv='Content-Security-Policy']").get("content").split("; ")
    assert "default-src 'none'" in policy
    for kind, element in (("script", page.findall(".//script")[-1]), ("style", page.find(".//style"))):
        digest = base64.b64encode(hashlib.sha256(element.text.encode()).digest()).decode()
        assert f"{kind}-src 'sha256-{digest}'" in policy


@pytest.mark.parametrize("text", AWKWARD)
def test_a_users_text_stays_text(text):
    page, plain = (parsed(html_bytes(awkward_results(name), EN)) for name in (text, "plain"))
    assert [(one.tag, one.keys()) for one in page.iter()] == [(one.tag, one.keys()) for one in plain.iter()]
    assert page.find(".//title").text == page.find(".//h1").text == text
    assert page.find(".//select[@name='stage']/option").text == text
    assert page.find(".//select[@name='check']/option").text == f"{text} – PASS"
    assert page.find(".//tr[@data-about='soil-0']/td").text == text
    assert band(page, "it").find(".//li").text == text
    assert data_of(page)["slices"][0][0]["rows"][0].split("\t")[0] == text
    assert "<" not in page.find(".//script[@id='data']").text


def test_no_fs_is_rounded_up_to_its_limit():
    bounds = Bounds(lower=None, upper=None, finding="too-low", slices_fs=1.09996, slices_method="spencer")
    page = parsed(html_bytes(changed(results(cut(), fs=1.09996), bounds=bounds), EN))
    shown = " ".join(text_of(page.find(f".//{part}")) for part in ("*[@id='verdict']", "main", "aside"))
    assert "Fs = 1.099 FAIL" in shown and "slices’ 1.099" in shown
    assert not re.search(r"1[.,]100", shown)


def test_each_surface_has_the_warnings_of_the_project_and_the_check_and_its_own():
    general, of_check, own = (
        Notice(code="x", en=f"{word}!", it=f"{word}?") for word in ("all", "check", "own")
    )
    run = results(cut(), notices=[general])
    first, second, *_ = run.checks[0].surfaces
    run = changed(run, notices=(of_check,), surfaces=(first, second.model_copy(update={"notices": (own,)})))
    page = parsed(html_bytes(run, EN))

    def listed(language, surface):
        items = band(page, language).findall(f".//*[@data-when='surface={surface}']//li")
        return ["".join(item.itertext()) for item in items]

    assert listed("en", 0) == ["check!", "all!"]
    assert listed("it", 1) == ["Superficie 2: own?", "check?", "all?"]
    assert page.find(".//tr[@data-about='surface-1']//button").text == "2 ⚠"
    summary = text_of(page.find(".//section[@data-tab='summary']"))
    assert "all!" in summary and "static: check!" in summary


def test_a_verdict_on_a_bound_is_not_given_to_the_surface():
    bounds = Bounds(lower=1.05, upper=1.08, finding="too-high", slices_fs=1.234, slices_method="spencer")
    run = changed(results(cut(), fs=1.234), fs=1.05, passed=False, basis="lower-bound", bounds=bounds)
    page = parsed(html_bytes(run, EN))
    verdict = text_of(band(page, "en")).replace("\xa0", " ")
    assert "lower bound Fs = 1.050 FAIL" in verdict and "1.050 ≤ Fs ≤ 1.080" in verdict
    labels = [one.text for one in page.findall(".//*[@id='labels']//*[@lang='en']/span")]
    assert "slices: 1.234" in labels and not any(label.startswith("Fs =") for label in labels)


def test_no_inequality_contradicts_the_fs_above_it():
    bounds = Bounds(lower=1.215, upper=1.234, finding="confirmed", slices_fs=1.168, slices_method="spencer")
    verdict = text_of(band(parsed(html_bytes(changed(results(cut(), fs=1.168), bounds=bounds), EN)), "en"))
    assert "Lower 1.215; Upper 1.234" in verdict and "≤" not in verdict


def test_every_stored_surface_has_its_slices():
    searched, given = data_of(parsed(stored_page()))["slices"]
    surfaces = [*STATIC["surfaces"], *STATIC["mechanisms"][1:], *SEISMIC["surfaces"]]
    for stored, shown in zip(surfaces, [*searched, *given], strict=True):
        slices = stored["slices"]
        assert shown["edges"] == pytest.approx(slices["x"], abs=1e-4)
        cells = dict(
            zip(
                shown["headings"]["en"],
                zip(*(row.split("\t") for row in shown["rows"]), strict=True),
                strict=True,
            )
        )
        assert list(cells["Material at the base"]) == slices["material"]
        for heading, key in (("W: weight", "weight"), ("T: mobilised shear", "base_shear")):
            assert list(map(float, cells[heading])) == pytest.approx(slices[key], abs=0.0051)


def test_a_soil_has_its_characteristic_and_design_values():
    row = parsed(stored_page()).find(".//aside/*[@lang='it']//tr[@data-about='soil-0']")
    # 12 / 1.25, and atan(tan 24° / 1.25).
    assert {"argilla", "12,0", "24,0", "9,60", "19,61"} <= {cell.text for cell in row}


def test_map_coordinates_give_the_same_drawing():
    def paths(x, y):
        run = results(cut(shift=(x, y)), toe=x + 19, head=x + 40)
        surface = run.checks[0].surfaces[0]
        slices = surface.slices.model_copy(update={"thrust_y": (y + 12,) * 9})
        page = parsed(html_bytes(changed(run, surfaces=(surface.model_copy(update={"slices": slices}),)), EN))
        assert data_of(page)["origin"] == [x, y]
        drawn = " ".join(one.get("d", "") for one in page.iter("path"))
        return [float(number) for number in re.findall(r"-?[\d.]+", drawn)]

    assert paths(1_500_000, 4_900_000) == pytest.approx(paths(0, 0), abs=2e-4)


def legend(page, when):
    return {text_of(one) for one in page.findall(f".//*[@id='legend']//*[@lang='en']/*[@data-when='{when}']")}


def test_every_kind_of_surface_can_be_chosen():
    run = results(cut(), fs=1.2)
    first, second, third, fourth, fifth, *_ = run.checks[0].surfaces
    slip = LocalSlip(**dict(third), cause=get_args(Cause)[0])
    bounds = Bounds(
        lower=None, upper=None, finding="too-low", slices_fs=1.24, slices_method="janbu", disproved=fifth
    )
    run = changed(
        run, surfaces=(first,), mechanisms=(first, second), local=(slip,), bishop=fourth, bounds=bounds
    )
    page = parsed(html_bytes(run, EN))
    panel = page.find(".//aside/*[@lang='en']//section[@data-tab='surfaces']")
    rows = [(row.get("data-choose"), *list(row.itertext())[:2]) for row in panel.findall(".//tbody/tr")]
    assert rows == [
        ("surface=0", "1", "1.200"),
        ("surface=0", "M1", "1.200"),
        ("surface=1", "M2", "1.210"),
        ("surface=2", "L1", "1.220"),
        ("surface=3", "Bishop", "1.230"),
        ("surface=4", "✕", "1.240"),
    ]
    methods = [one.text.split(";")[0] for one in panel.findall("*[@class='details']/p[1]")]
    assert methods == ["Morgenstern-Price"] * 3 + ["Bishop", "Janbu"]
    assert len(legend(page, "others=on")) == len(data_of(page)["slices"][0]) == 5


def test_each_load_and_support_has_a_shape_to_point_at_and_a_row():
    joints = [{"material": "clay", "line": [(22, 9), (40, 14)]}]
    page = parsed(
        html_bytes(changed(results(slopestab.Project(**dict(everything()) | {"joints": joints}))), EN)
    )
    shapes = {one.get("data-about") for one in page.find(".//*[@id='world']").iter()}
    rows = {one.get("data-about") for one in page.findall(".//section[@data-tab='model']//tbody/tr")}
    items = {"surcharge-0", "line-load-0", "pile-0", "pile-1", "reinforcement-0", "joint-0"}
    assert rows == items | {"soil-0", "soil-1", "soil-2"} <= shapes
    assert legend(page, "water=on") == {"water table", "piezometric line", "ponded water"}


def test_a_stored_flow_and_a_drawdown_are_drawn():
    flow = SeepageResult(
        **dict.fromkeys(("discharge", "outflow", "channel_flow"), 1e-6),
        **dict.fromkeys(("mass_balance", "nodes", "discharge_change"), 0),
        **dict.fromkeys(("exit_gradient", "uplift")),
        boundaries=(),
        seepage_faces=(),
        table=[(0, 10), (20, 10), (60, 18)],
        free_surface=[[(20, 10), (60, 18)]],
        flow_lines=[[(10, 10), (60, 4)]],
        equipotentials=[{"head": 14.5, "lines": [[(40, 0), (42.5, 14.5)]]}],
    )
    soils = {name: {"gamma": 19, "c": 12, "phi": 22, "k": 1e-6} for name in ("clay", "marl")}
    project = cut(materials=soils, seepage={"heads": [{"along": [(60, 0), (60, 20)], "level": 18}]})
    low = DrawdownResult(table=[(0, 8), (60, 8)], slow={})
    page = parsed(
        html_bytes(changed(results(project), drawdown=low).model_copy(update={"seepage": (flow,)}), EN)
    )
    assert {"free surface before the drawdown", "water after the drawdown"} <= legend(page, "water=on")
    assert legend(page, "flow=on") == {"equipotential before the drawdown (m)", "flow line"}
    assert page.find(".//*[@id='labels']//*[@lang='it']/*[@data-when='flow=on']").text == "14,5"
    assert "M0 8L60 8" in {one.get("d") for one in page.findall(".//g[@data-when='water=on']/path")}


def test_another_stage_opens_at_the_same_check():
    stages = ["before", "after"]
    checks = [{"name": name, "stages": stages} for name in ("short", "long")]
    project = cut(stages=[{"name": name} for name in stages], checks=checks)
    run = results(project)
    staged = [one.model_copy(update={"stage": one.name.split("-")[0]}) for one in run.checks]
    names = [one.name for one in staged]
    page = parsed(html_bytes(run.model_copy(update={"checks": staged}), EN))
    menus = page.find(f".//header/*[@lang='en']/*[@data-when='check={names.index('before-long')}']")

    def opened(menu):
        options = menus.findall(f".//select[@name='{menu}']/option")
        return [names[int(re.match(r"check=(\d+)", option.get("value"))[1])] for option in options]

    assert opened("stage") == ["before-long", "after-long"]
    assert opened("check") == ["before-short", "before-long"]


def test_stored_studies_are_said_to_be_left_out(tmp_path):
    path = tmp_path / "results.json"
    path.write_bytes(gzip.decompress((ROOT / "tests/data/risk-format-1.json.gz").read_bytes()))
    assert b"The studies of this run are not on this page" in html_bytes(slopestab.load_results(path), EN)
    assert b"The studies of this run" not in stored_page()
