"""The soil column of a site-response analysis: its sublayers, and their curves."""

import math
from types import ModuleType
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from slopestab.i18n.language import gettext
from slopestab.model.errors import InputError
from slopestab.model.problems import did_you_mean, quote
from slopestab.model.site_response import SiteResponse, SoilLayer

Array = NDArray[np.float64]

# A sublayer is at most a fifth of the wavelength at this frequency, in Hz.
RESOLVED = 25
_PER_WAVELENGTH = 5


class _Curve(NamedTuple):
    """Values against strain, both as fractions; linear in the logarithm of strain, and flat beyond the ends."""

    strains: Array
    values: Array

    def __call__(self, strain: float) -> float:
        return float(np.interp(math.log(max(strain, 1e-12)), np.log(self.strains), self.values))


class Sublayer(NamedTuple):
    thickness: float
    layer: SoilLayer
    modulus: _Curve
    damping: _Curve


def sublayers_of(study: SiteResponse) -> list[Sublayer]:
    return [part for number, layer in enumerate(study.layers, 1) for part in _split(study, layer, number)]


def load_pystrata() -> ModuleType:
    try:
        import pystrata
    except ImportError as error:
        raise InputError(
            gettext(
                "a site-response analysis needs an optional extra ({error}): install it with pip install "
                '"slopestab[site-response]"',
                error=error,
            )
        ) from None
    module: ModuleType = pystrata
    return module


def _split(study: SiteResponse, layer: SoilLayer, number: int) -> list[Sublayer]:
    count = math.ceil(layer.thickness * RESOLVED * _PER_WAVELENGTH / layer.vs)
    return [Sublayer(layer.thickness / count, layer, *_curves(study, layer, number))] * count


def _curves(study: SiteResponse, layer: SoilLayer, number: int) -> tuple[_Curve, _Curve]:
    if layer.curves is None:
        return _Curve(np.ones(1), np.ones(1)), _Curve(np.ones(1), np.array([layer.damping]) / 100)
    if own := study.curves.get(layer.curves):
        strains = np.array(own.strain) / 100
        return _Curve(strains, np.array(own.modulus)), _Curve(strains, np.array(own.damping) / 100)
    published = _published_curves()
    for name, curves in published.items():
        if _letters(name) == _letters(layer.curves):
            return curves
    names = [*study.curves, *published]
    cure = did_you_mean(layer.curves, names) or gettext("tabulate them under curves.")
    raise InputError(
        gettext(
            "layers[{number}].curves: there are no curves {curves}: {cure} The known ones are {names}",
            number=number,
            curves=quote(layer.curves),
            cure=cure,
            names="; ".join(names),
        )
    )


def _published_curves() -> dict[str, tuple[_Curve, _Curve]]:
    """Those of pystrata's curves that have both modulus and damping."""
    site, found = load_pystrata().site, {}
    for name in site.known_published_curves():
        try:
            soil = site.SoilType.from_published(model=name)
        except KeyError:
            continue
        modulus, damping = (_Curve(curve.strains, curve.values) for curve in (soil.mod_reduc, soil.damping))
        found[name] = (modulus, damping)
    return found


def _letters(name: str) -> str:
    return "".join(char for char in name.casefold() if char.isalnum() or char == ">")
