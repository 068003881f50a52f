"""results.html in headless Chromium, opened from disk and used through the mouse, the keys and touch."""

import json
import os
import re
import shutil

import numpy as np
import pytest
from selenium import webdriver
from selenium.webdriver.common.keys import Keys
from selenium.webdriver.support.select import Select
from support.html_page import AWKWARD, awkward_results, changed
from support.made_up_results import cut, results
from support.stored import STORED

import slopestab
from slopestab.model.notice import Notice
from slopestab.report.plots import styles
from slopestab.report.plots.fs_map import COLOURS
from slopestab.results.bounds import Bounds
from slopestab.results.surface import Slices

CHROMIUM = shutil.which("chromium") or shutil.which("chromium-browser")
DRIVER = shutil.which("chromedriver")
pytestmark = pytest.mark.skipif(not (CHROMIUM and DRIVER), reason="chromium and chromedriver are not on PATH")

STATIC, SEISMIC = json.loads(STORED.read_text())["checks"]
# Both test sections fill this box, less its shift: left, bottom, right, top.
STORED_BOX, CUT_BOX = (0, 0, 60, 18), (0, 0, 60, 20)
FLAGS = (
    "--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking "
    "--disable-component-update --disable-sync"
)


class Page:
    """What a reader can do and see. Places are taken from the soil as it is drawn, not from the script."""

    def __init__(self, driver, folder):
        self.driver, self.folder = driver, folder

    def open(self, run, box=STORED_BOX, lang="en", size=(1300, 800)):
        (path,) = slopestab.write(run, self.folder, "html", lang=lang)
        metrics = {"width": size[0], "height": size[1], "deviceScaleFactor": 1, "mobile": size[0] < 500}
        self.driver.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", metrics)
        self.driver.get(path.as_uri())
        self.box = box
        return self

    def shown(self, selector):
        # Chromium's own test overlooks a hidden group in an SVG.
        return self.driver.execute_script(
            "const hidden = (e) => e && (getComputedStyle(e).display == 'none' || hidden(e.parentElement));"
            "return [...document.querySelectorAll(arguments[0])]"
            ".filter((e) => !hidden(e) && getComputedStyle(e).visibility == 'visible')",
            selector,
        )

    def text(self, selector):
        return " ".join(" ".join(one.text for one in self.shown(selector)).split())

    def rectangle(self, selector):
        """Left, top, right and bottom in the window, around all that is shown of it."""
        script = "return arguments[0].map((e) => e.getBoundingClientRect().toJSON())"
        found = self.driver.execute_script(script, self.shown(selector))
        boxes = np.array([[one[side] for side in ("left", "top", "right", "bottom")] for one in found])
        return np.array([*boxes[:, :2].min(axis=0), *boxes[:, 2:].max(axis=0)])

    def scales(self):
        left, top, right, bottom = self.rectangle(".soil")
        return np.array([right - left, bottom - top]) / np.subtract(self.box[2:], self.box[:2])

    def pixel(self, x, y):
        left, _, _, bottom = self.rectangle(".soil")
        return (left, bottom) + np.subtract((x, y), self.box[:2]) * self.scales() * (1, -1)

    def mouse(self, kind, pixel, **more):
        self.driver.execute_cdp_cmd(
            "Input.dispatchMouseEvent", {"type": kind, "x": pixel[0], "y": pixel[1], **more}
        )
        self.settle()

    def point(self, x, y):
        self.mouse("mouseMoved", self.pixel(x, y))

    def drag(self, start, end):
        for kind, pixel in (("mousePressed", start), ("mouseMoved", end), ("mouseReleased", end)):
            self.mouse(kind, pixel, button="left", clickCount=1)

    def touch(self, kind, *pixels):
        points = [{"id": n, "x": x, "y": y} for n, (x, y) in enumerate(pixels)]
        self.driver.execute_cdp_cmd("Input.dispatchTouchEvent", {"type": kind, "touchPoints": points})
        self.settle()

    def press(self, keys):
        webdriver.ActionChains(self.driver).send_keys(keys).perform()

    def click(self, selector):
        element = self.shown(selector)[0]
        self.driver.execute_script("arguments[0].scrollIntoView({block: 'nearest'})", element)
        element.click()

    def settle(self):
        self.driver.execute_async_script("requestAnimationFrame(() => requestAnimationFrame(arguments[0]))")

    def coordinates(self):
        return [float(number) for number in re.findall(r"-?[\d.]+", self.text("#place"))]

    def drawn(self, attribute, colour):
        return bool(self.shown(f"#world [{attribute}='{colour}']"))


@pytest.fixture(scope="module")
def driver():
    options = webdriver.ChromeOptions()
    options.binary_location = CHROMIUM
    as_root = hasattr(os, "geteuid") and os.geteuid() == 0
    for flag in FLAGS.split() + ["--no-sandbox"] * as_root:
        options.add_argument(flag)
    options.set_capability("goog:loggingPrefs", {"browser": "ALL", "performance": "ALL"})
    with pytest.MonkeyPatch.context() as patch:
        # Selenium must neither fetch a driver nor report its use.
        patch.setenv("SE_OFFLINE", "true")
        patch.setenv("SE_AVOID_STATS", "true")
        with webdriver.Chrome(options, webdriver.ChromeService(DRIVER)) as started:
            started.get("about:blank")
            started.get_log("performance")
            yield started


@pytest.fixture
def page(driver, tmp_path):
    """After each test: the page raised no error, broke no policy, and asked for nothing but itself."""
    yield Page(driver, tmp_path)
    events = [json.loads(entry["message"])["message"] for entry in driver.get_log("performance")]
    asked = {
        one["params"]["request"]["url"] for one in events if one["method"] == "Network.requestWillBeSent"
    }
    assert driver.get_log("browser") == []
    assert asked == {(tmp_path / "results.html").as_uri()}


@pytest.fixture(scope="module")
def stored():
    return slopestab.load_results(STORED)


def inside(inner, outer):
    return (inner[:2] >= outer[:2]).all() and (inner[2:] <= outer[2:]).all()


@pytest.mark.parametrize("shift", [(0, 0), (1_500_000, 4_900_000)])
def test_the_section_is_to_scale_and_the_coordinates_are_its_own(page, shift):
    x, y = shift
    page.open(results(cut(shift=shift), toe=x + 19, head=x + 40), np.add(CUT_BOX, shift * 2))
    assert inside(page.rectangle(".soil"), page.rectangle("#view"))
    before = page.pixel(x + 35, y + 12).round()
    for _ in range(3):
        page.mouse("mouseWheel", before, deltaX=0, deltaY=-300)
    across, up = page.scales()
    assert across == pytest.approx(up, rel=1e-3) and across > 60
    page.point(x + 36, y + 13)
    assert page.coordinates() == pytest.approx([x + 36, y + 13], abs=0.025)
    for axis, name in enumerate("xy"):
        tick = page.shown(f"#ticks .{name}")[0]
        middle = page.rectangle(f"#ticks .{name}:nth-child(1 of .{name})").reshape(2, 2).mean(axis=0)
        assert middle[axis] == pytest.approx(page.pixel(float(tick.text), float(tick.text))[axis], abs=1.5)


def test_wheel_drag_keys_and_buttons_move_the_view(page, stored):
    page.open(stored)
    fitted, scale, spot = page.rectangle(".soil"), page.scales()[0], page.pixel(50, 5)
    page.mouse("mouseWheel", spot, deltaX=0, deltaY=-200)
    assert page.scales()[0] > 1.2 * scale
    assert page.pixel(50, 5) == pytest.approx(spot, abs=1)
    page.drag(spot, np.add(spot, (-70, -30)))
    assert page.pixel(50, 5) == pytest.approx(np.add(spot, (-70, -30)), abs=1)
    page.press("0")
    assert page.rectangle(".soil") == pytest.approx(fitted, abs=0.1)
    page.press(Keys.ARROW_RIGHT + Keys.ARROW_UP)
    assert page.pixel(50, 5)[0] < spot[0] - 10 and page.pixel(50, 5)[1] > spot[1] + 10
    page.press("-")
    assert page.scales()[0] < scale
    page.click("[data-key=f]")
    assert page.scales()[0] > scale and inside(page.rectangle(".mass"), page.rectangle("#view"))
    page.click("[data-key='0']")
    assert page.rectangle(".soil") == pytest.approx(fitted, abs=0.1)


def test_a_slice_a_soil_and_a_pile_give_their_values_in_either_language(page, stored):
    page.open(stored, lang="it")
    page.click("[name=others]")
    critical = STATIC["surfaces"][0]
    slices = critical["slices"]
    n = int(np.searchsorted(slices["x"], 23)) - 1
    x, y = (np.mean(slices[axis][n : n + 2]) for axis in "xy")
    weight = f"{slices['weight'][n]:.2f}"
    page.point(x, y + slices["height"][n] / 2)
    assert f"Concio {n + 1} / {len(slices['weight'])}" in page.text("#cards")
    assert f"W: peso {weight.replace('.', ',')} kN/m" in page.text("#cards")
    left, _, right, _ = page.rectangle("rect.pointed")
    assert left < page.pixel(x, y)[0] < right
    page.click("#language-en")
    page.press("n" * (n + 1))
    assert f"W: weight {weight} kN/m" in page.text("#cards")
    page.point(55, 2)
    # 40 / 1.25.
    assert re.search(r"Material marna .*c′k 40\.0 kPa.*c′d 32\.00 kPa", page.text("#cards"))
    page.point(26, 3)
    assert f"Force {critical['piles'][0]['force']:.1f} kN/m" in page.text("#cards")
    assert "Spacing 2.40 m" in page.text("#cards")


def test_a_check_and_a_surface_can_be_chosen(page, stored):
    page.open(stored)
    assert f"Fs = {STATIC['fs']:.3f}" in page.text(".verdict")
    page.click("tr[data-about=surface-10]")
    mechanism = STATIC["mechanisms"][1]
    assert page.text("#labels .large").startswith(f"M2: {mechanism['fs']:.3f}")
    (left, _), (right, _) = mechanism["points"][0], mechanism["points"][-1]
    assert page.rectangle(".mass")[[0, 2]] == pytest.approx(
        [page.pixel(x, 0)[0] for x in (left, right)], abs=1
    )
    assert f"Fs = {STATIC['fs']:.3f}" in page.text(".verdict"), "the verdict is still the check's"
    page.press("0")
    spot = page.pixel(*STATIC["surfaces"][0]["points"][-2])
    page.drag(spot, spot)
    assert page.text(".details > h3") == "Surface 1"
    page.shown("[name=check]")[0].send_keys(Keys.ARROW_DOWN)
    assert f"Fs = {SEISMIC['fs']:.3f} FAIL below the required 3.00" in page.text(".verdict")
    page.press(Keys.ARROW_UP)
    assert Select(page.shown("[name=check]")[0]).first_selected_option.text.startswith("statica")


def test_the_water_and_the_map_have_switches_and_legends(page, stored):
    page.open(stored)
    assert page.drawn("stroke", styles.BLUE) and "water table" in page.text("#legend")
    assert not page.drawn("fill", COLOURS[0]) and "Fs <" not in page.text("#legend")
    page.click("[name=water]")
    page.click("[name=map]")
    assert not page.drawn("stroke", styles.BLUE) and "water table" not in page.text("#legend")
    assert page.drawn("fill", COLOURS[0]) and "Fs <" in page.text("#legend")
    Select(page.shown("[name=check]")[0]).select_by_index(1)
    assert not page.shown("[name=map]"), "a given surface has no map"
    assert page.drawn("fill", styles.swatches(["argilla"])["argilla"].pen.fill)


def test_a_verdict_on_limit_analysis_opens_with_its_mechanism(page):
    ring = [[(20, 10), (45, 14), (45, 20), (35, 20)]]
    mechanism = {"mass": ring, "shear_zone": ring, "shear_band": ring, "kv": 0, "velocities": []}
    bounds = Bounds(
        lower=1.15,
        upper=1.18,
        finding="too-high",
        slices_fs=1.234,
        slices_method="spencer",
        mechanism=mechanism,
    )
    page.open(changed(results(cut()), fs=1.15, basis="lower-bound", bounds=bounds), CUT_BOX)
    assert page.drawn("fill", styles.SHEAR_ZONE.fill) and "shear zone" in page.text("#legend")
    assert "1.150 ≤ Fs ≤ 1.180" in page.text("#labels span") and "no slice forces" in page.text("aside")
    page.click("[name=collapse]")
    assert not page.drawn("fill", styles.SHEAR_ZONE.fill)


def test_on_a_phone_the_warnings_stay_in_sight_and_fingers_move_the_view(page):
    notices = [Notice(code="x", en=f"Warning {n} is long. " * 6, it="") for n in range(12)]
    page.open(results(cut(), notices=notices), CUT_BOX, size=(380, 760))
    assert page.driver.execute_script("return document.documentElement.scrollWidth") == 380
    scale, spot = page.scales()[0], page.pixel(30, 5)
    page.touch("touchStart", spot)
    page.touch("touchEnd")
    assert "Material marl" in page.text("#cards")
    page.touch("touchStart", np.add(spot, (-30, 0)), np.add(spot, (30, 0)))
    page.touch("touchMove", np.add(spot, (-60, 0)), np.add(spot, (60, 0)))
    page.touch("touchEnd")
    assert page.scales() == pytest.approx([2 * scale] * 2, rel=0.02)
    assert page.pixel(30, 5) == pytest.approx(spot, abs=1.5)
    page.driver.execute_script("scrollTo(0, 5000)")
    assert page.rectangle("header")[3] < 0
    assert inside(page.rectangle(".verdict, .warnings"), np.array([0, 0, 380, 760 / 3]))
    assert page.text(".warnings h2") == "⚠ Warnings (12)"


def test_a_users_text_stays_text(page):
    text = AWKWARD[0] + AWKWARD[2][:11]
    page.open(awkward_results(text), CUT_BOX)
    page.point(30, 15)
    assert page.driver.title == page.text("h1") == page.text(".warnings li") == text
    assert page.text("#cards").count(text) == 2, "the slice's base, and the soil"
    page.click("#language-it")
    page.press("n")
    assert text in page.text("#cards"), "a point in a name is no decimal point"
    assert page.driver.find_elements("css selector", "img") == []


def test_500_slices_under_a_surveyed_ground(page):
    x = np.linspace(0, 60, 4001)
    ground = np.column_stack([x, np.interp(x, (20, 35), (10, 19.9)) + 0.1 * np.sin(x) ** 2])
    run = results(cut(section={"ground": ground.tolist(), "bottom": 0, "strata": [{"material": "clay"}]}))
    surface, edges = run.checks[0].surfaces[0], np.linspace(19, 40, 501)
    columns = {key: column[:1] * (len(column) + 492) for key, column in surface.slices}
    columns |= {
        "x": edges,
        "y": np.interp(edges, surface.slices.x, surface.slices.y),
        "weight": range(1, 501),
    }
    surface = surface.model_copy(
        update={"slices": Slices(**{key: tuple(one) for key, one in columns.items()})}
    )
    page.open(changed(run, surfaces=(surface,)), CUT_BOX)
    for _ in range(5):
        page.mouse("mouseWheel", page.pixel(29.5, 14), deltaX=0, deltaY=-300)
    # Each slice is 0.042 m wide, and the 251st starts at x = 29.5.
    page.point(29.521, 14)
    assert "Slice 251 / 500" in page.text("#cards") and "W: weight 251.00" in page.text("#cards")
    page.press("+" * 12)
    assert page.scales()[0] * 60 == pytest.approx(100_000, rel=0.01), "the zoom stops before a browser stalls"
