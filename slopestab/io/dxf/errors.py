"""The refusal of a drawing, and warnings about it, each with the points that a picture should mark."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from slopestab.model.errors import InputError
from slopestab.model.lines import Floats, points_in_message
from slopestab.model.notice import Notice

XY = tuple[float, float]
# The lines of each layer, in the section's coordinates.
LayerLines = Mapping[str, Sequence[Floats]]


class LocatedNotice(NamedTuple):
    """A guess or a repair, and the spots that it is about."""

    notice: Notice
    spots: tuple[XY, ...] = ()


class DrawingError(InputError):
    """A refusal of a project that has a drawing."""

    def __init__(self, message: str, sketch: LayerLines | None = None) -> None:
        super().__init__(message)
        self.sketch = sketch or {}

    @property
    def spots(self) -> list[XY]:
        return points_in_message(str(self))
