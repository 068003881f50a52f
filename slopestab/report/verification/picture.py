"""A small picture of a problem's section, with the surface or the flow that was found."""

import matplotlib
from matplotlib.figure import Figure

from slopestab.i18n.language import Language
from slopestab.model.geometry import geometry_of
from slopestab.report.plate.export import plate_files
from slopestab.report.plots.api import plot
from slopestab.results.run import Results

# In inches: the picture's width, and the room for the ticks and for what is drawn above the ground.
_WIDTH, _MARGINS = 6.3, 0.85
_LOWEST, _HIGHEST = 1.7, 2.3


def problem_picture(results: Results, language: Language) -> bytes:
    """A PNG. Of a search it shows the critical surface alone."""
    alone = tuple(
        check.model_copy(update={"surfaces": check.surfaces[:1], "mechanisms": (), "local": ()})
        for check in results.checks
    )
    ground = geometry_of(results.project.section).ground
    bottom = min(y for region in results.project.section.regions for _, y in region.polygon)
    shape = (ground[:, 1].max() - bottom) / (ground[-1, 0] - ground[0, 0])
    height = min(max(0.9 * _WIDTH * shape + _MARGINS, _LOWEST), _HIGHEST)
    with matplotlib.rc_context():
        # A user's matplotlibrc must not change the record.
        matplotlib.rcdefaults()
        figure = Figure(figsize=(_WIDTH, height))
        axes = figure.add_axes((0.07, 0.25 / height, 0.91, 1 - 0.3 / height))
        shown = results.model_copy(update={"checks": alone})
        plot(shown, "section" if alone else "flow-net", ax=axes, lang=language)
        if legend := axes.get_legend():
            legend.remove()
        axes.set(xlabel="", ylabel="")
        axes.tick_params(labelsize=7)
    return plate_files([figure], "png")[0]
