"""One study as every output shows it."""

import io
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from slopestab.i18n.language import Language
from slopestab.results.table import Table

if TYPE_CHECKING:
    from matplotlib.axes import Axes

# Told apart without colour vision.
BLUE, GREEN, RED, GREY = "#0072B2", "#009E73", "#D55E00", "#777777"
_WIDTH, _DPI = 6.3, 200
_STYLE: dict[Any, Any] = {"font.size": 8.5, "svg.hashsalt": "slopestab", "pdf.fonttype": 42}


@dataclass(frozen=True)
class Chart:
    """A plot as wide as a page's text, and `height` inches high. `key` is ASCII, and names its file."""

    key: str
    caption: str
    draw: Callable[["Axes"], object]
    height: float = 3.5

    def content(self, kind: str = "png") -> bytes:
        """The file, as PNG, SVG or PDF."""
        import matplotlib
        from matplotlib.figure import Figure

        with matplotlib.rc_context():
            matplotlib.rcdefaults()
            matplotlib.rcParams.update(_STYLE)
            figure = Figure((_WIDTH, self.height), layout="constrained")
            self.draw_on(figure.add_subplot())
            out = io.BytesIO()
            undated = {"svg": {"Date": None}, "pdf": {"CreationDate": None}}.get(kind)
            figure.savefig(out, format=kind, dpi=_DPI, metadata=undated)
            return out.getvalue()

    def draw_on(self, axes: "Axes") -> "Axes":
        from matplotlib.text import Text

        self.draw(axes)
        # A user's name such as $x^$ is no formula.
        for text in axes.findobj(Text):
            text.set(parse_math=False, usetex=False)
        return axes


@dataclass(frozen=True)
class Presentation:
    """The first table is the one that the terminal, the CSV file and `slopestab.table` give."""

    # The kind of question, as in "Required support".
    title: str
    # The answer, in a sentence or two.
    findings: Sequence[str]
    # How it was found: for the report alone.
    method: Sequence[str]
    tables: Sequence[Table]
    charts: Sequence[Chart]
    # What the terminal and the report print in place of `tables`, where those are long.
    printed: Sequence[Table] | None = None


def format_axes(axes: "Axes", x_label: str, y_label: str, language: Language) -> None:
    """Labels, a light grid, and numbers as the language writes them."""
    from matplotlib.ticker import FuncFormatter

    axes.set(xlabel=x_label, ylabel=y_label, axisbelow=True)
    axes.grid(color="#E4E4E4", linewidth=0.6)
    for axis in (axes.xaxis, axes.yaxis):
        axis.set_major_formatter(FuncFormatter(lambda value, _: language.number(value, 0, 6)))
