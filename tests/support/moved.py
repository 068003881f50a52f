"""The same project mirrored, shifted, scaled, or with its points in reverse order."""

from typing import NamedTuple

import numpy as np

from slopestab import Project

_LINES = {"ground", "top", "polygon", "table", "piezometric_line"}
_POINTS = {"head", "tail", "point"}
_LEVELS = {"bottom", "cu_datum"}
# The power of the scale that keeps Fs: lengths and stresses 1, forces per metre run 2, per pile 3.
_POWERS = dict.fromkeys(("c", "cu", "sigma_ci", "q", "bond", "bonded_length", "depth"), 1)
_POWERS |= {"length": 1, "diameter": 1, "spacing": 1, "tensile": 2, "force": 2, "shear_capacity": 3}


class Move(NamedTuple):
    side: int = 1
    shift: tuple = (0, 0)
    scale: float = 1
    order: int = 1

    def point(self, point):
        return (np.multiply(point, (self.side, 1)) * self.scale + self.shift).tolist()

    def line(self, points):
        return self.point(points)[:: self.order]

    def project(self, project):
        return Project(
            **self._moved(None, project.model_dump(exclude_none=True, exclude={"checks", "provenance"}))
        )

    def _moved(self, key, value):
        if isinstance(value, dict):
            moved = {name: self._moved(name, part) for name, part in value.items()}
            # A bar's inclination is below the horizontal, whichever way it points.
            return moved | {
                name: value[name] for name in ["inclination"] if "kind" in value and name in value
            }
        if key in _LINES | _POINTS:
            return self.line(value) if key in _LINES else self.point(value)
        if key in _LEVELS:
            return self.point((0, value))[1]
        if key == "x":
            return sorted(self.point((x, 0))[0] for x in value)
        if key == "inclination":
            return self.side * value
        if key in _POWERS and value != "auto":
            value = np.multiply(
                value, self.scale ** _POWERS[key] * np.array((self.side, 1) if key == "force" else 1)
            )
            return (value[:: self.side] if key == "q" and value.ndim else value).tolist()
        return [self._moved(None, part) for part in value] if isinstance(value, tuple) else value
