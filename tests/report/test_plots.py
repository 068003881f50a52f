"""The plots on a caller's Axes."""

import io
import math
from functools import cache

import numpy as np
import pytest
from matplotlib.figure import Figure
from support.made_up_results import cut, everything
from support.plates import drawn

import slopestab
from slopestab.i18n.language import Language
from slopestab.report.plots import styles
from slopestab.report.plots.api import KINDS, plot
from slopestab.report.plots.artist import BatchArtist
from slopestab.report.plots.diagrams import stress_diagram


@cache
def run():
    return slopestab.run(everything(), bounds=False)


def plotted(source, *args, **options):
    axes = Figure().subplots()
    assert plot(source, *args, ax=axes, **options) is axes
    axes.figure.savefig(io.BytesIO(), format="png", bbox_inches="tight")
    return axes


def curves(axes):
    return {line.get_label(): line.get_xydata() for line in axes.lines}


def in_metres(axes, pen):
    (artist,) = axes.findobj(BatchArtist)
    return (artist.get_transform() - axes.transData).transform(drawn(artist, pen))


@pytest.mark.parametrize("kind", KINDS)
def test_italian_axes_have_decimal_commas(kind):
    axes = plotted(run(), kind, lang="it")
    assert [axis.get_major_formatter()(1500000.25, 0) for axis in (axes.xaxis, axes.yaxis)] == [
        "1500000,25"
    ] * 2


def test_the_data_coordinates_are_the_sections_also_after_a_zoom():
    axes = plotted(run(), check="given")
    axes.set_xlim(20, 30)
    assert in_metres(axes, styles.CRITICAL) == pytest.approx(np.array(run().checks[1].surfaces[0].points))


def test_the_line_of_thrust_is_the_stored_one():
    slices = run().checks[0].surfaces[0].slices
    x, y = in_metres(plotted(run(), "thrust"), styles.THRUST).T
    assert len(x) > 0.8 * len(slices.x)
    assert y == pytest.approx([slices.thrust_y[np.argmin(abs(np.subtract(slices.x, at)))] for at in x])


def test_stresses_under_a_wedge_have_the_closed_form():
    # By the ordinary method, σ = γh·cos²α on a plane, and the mobilised shear sums to W·sin α.
    check = {"name": "a", "situation": "characteristic", "method": "ordinary"}
    check["surface"] = {"points": [(20, 10), (45, 20)]}
    materials = {name: {"gamma": 19, "c": 12, "phi": 22, "ru": 0.1} for name in ("clay", "marl")}
    found = curves(plotted(slopestab.run(cut(checks=[check], materials=materials), bounds=False), "stresses"))
    x, alpha = found["σ total"][:, 0].reshape(-1, 2), math.atan(0.4)
    vertical = 19 * np.interp(x.mean(axis=1), (20, 35, 45), (0, 4, 0))
    sigma, u = vertical * math.cos(alpha) ** 2, 0.1 * vertical
    assert found["σ total"][::2, 1] == pytest.approx(sigma)
    assert found["u pore pressure"][::2, 1] == pytest.approx(u)
    assert found["τf strength"][::2, 1] == pytest.approx(12 + (sigma - u) * math.tan(math.radians(22)))
    shear = found["τ mobilised"][::2, 1] @ np.diff(x).ravel() / math.cos(alpha)
    assert shear == pytest.approx(19 * 50 * math.sin(alpha))


def test_a_peak_that_runs_off_the_axis_is_said_to():
    slices = run().checks[1].surfaces[0].slices
    normal = np.array(slices.base_normal)
    normal[np.argmin(np.diff(slices.x))] = 1e5
    diagram = stress_diagram(slices.model_copy(update={"base_normal": tuple(normal)}), Language.EN)
    assert diagram.limits.top < 1000
    assert "run off the axis" in diagram.y_label


def test_interslice_forces_are_the_stored_ones():
    slices, found = run().checks[0].surfaces[0].slices, curves(plotted(run(), "interslice"))
    assert found["E normal"].T.tolist() == [list(slices.x), list(slices.interslice_normal)]
    assert found["X shear"][:, 1].tolist() == list(slices.interslice_shear)


@pytest.mark.parametrize("row", [1, 2])
def test_the_area_of_the_pressure_diagram_is_the_limit_force(row):
    force = run().checks[1].surfaces[0].piles[row - 1]
    axes = plotted(run(), "piles", "given", row=row)
    areas = [abs(np.trapezoid(*patch.get_xy().T)) / 2.5 for patch in axes.patches]
    assert areas == pytest.approx([force.limit_force, force.limit_force / 2])
    assert axes.get_ylim()[0] > force.depth > axes.get_ylim()[1] == 0


def test_names_are_no_mathtext():
    project = cut(materials=cut().materials | {"$x^$": {"gamma": 19, "cu": 30}})
    assert "c: $x^$" in [text.get_text() for text in plotted(project).get_legend().get_texts()]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"kind": "stress"}, "use one of section, detail"),
        ({"check": "Given"}, "use one of searched, given"),
        ({"check": 2}, "use one of searched, given"),
        ({"kind": "mechanisms", "check": -1}, "its surface is given"),
        ({"kind": "piles", "row": 0}, "use 1 to 2"),
        ({"lang": "de"}, "use one of en, it"),
    ],
)
def test_refusals(arguments, message):
    with pytest.raises(slopestab.InputError, match=message):
        plot(run(), **arguments)


def test_a_project_has_only_its_section():
    with pytest.raises(slopestab.InputError, match="plot the results"):
        plot(cut(), "stresses")
    with pytest.raises(slopestab.InputError, match=r"slopestab\.load"):
        plot("project.toml")
