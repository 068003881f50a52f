"""The kernels' coordinates: about a local origin, and mirrored so that the mass slides to the left."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike, NDArray

from slopestab.model.check import Side

Floats = NDArray[np.float64]


@dataclass(frozen=True)
class SlidingFrame:
    towards: Side
    origin: tuple[float, float]

    @property
    def sign(self) -> int:
        return 1 if self.towards == "left" else -1

    def local(self, points: ArrayLike) -> Floats:
        return np.asarray(np.subtract(points, self.origin) * (self.sign, 1.0), float)

    def local_x(self, x: float) -> float:
        return self.sign * (x - self.origin[0])

    def local_line(self, points: ArrayLike) -> Floats:
        """A line with rising x, still rising."""
        return self.local(points)[:: self.sign]

    def section(self, points: ArrayLike) -> Floats:
        return np.asarray(np.multiply(points, (self.sign, 1.0)) + self.origin, float)

    def section_point(self, x: float, y: float) -> tuple[float, float]:
        return float(self.sign * x + self.origin[0]), float(y + self.origin[1])
