"""One-dimensional equivalent-linear site response, on pystrata's wave propagation.

The iteration is done here: pystrata's own stops as soon as no property falls, even while some still rise,
and does not say whether it converged.
"""

import math
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from slopestab.model.site_response import Accelerogram, Bedrock, SiteResponse
from slopestab.seismic_action.action import ColumnResponse, RecordResponse
from slopestab.seismic_action.oscillator import padded_length, response_spectrum
from slopestab.seismic_action.soil_column import RESOLVED, Array, Sublayer, load_pystrata, sublayers_of

# Every 0.01 s up to 4 s, then coarser, for a regularisation whose velocity peaks late.
PERIODS = (*(step / 100 for step in range(1, 401)), *(step / 10 for step in range(41, 51)))
FREQUENCIES = tuple(float(f"{f:.4g}") for f in np.geomspace(0.1, RESOLVED, 300))
# The greatest change of G and of damping between the last two iterations.
TOLERANCE = 0.01
# Finer records lose what lies above 100 Hz, which would only take memory.
_FINEST_STEP = 0.005
_DIGITS = 5


class ColumnAnalysis(NamedTuple):
    """`beyond` names the curves whose last strain was passed."""

    column: ColumnResponse
    beyond: list[str]


def analyse_column(study: SiteResponse) -> ColumnAnalysis:
    """Send each record, as the motion of outcropping bedrock, up through the column."""
    assert study.bedrock is not None
    sublayers = sublayers_of(study)
    thicknesses = np.array([part.thickness for part in sublayers])
    records = [_propagate(sublayers, study, study.bedrock, record) for record in study.records]
    greatest = np.max([record.strain for record in records], axis=0) / 100 * study.strain_ratio
    beyond = [
        part.layer.curves
        for part, strain in zip(sublayers, greatest, strict=True)
        if part.layer.curves and strain > part.modulus.strains[-1]
    ]
    column = ColumnResponse(
        layers=study.layers,
        bedrock=study.bedrock,
        strain_ratio=study.strain_ratio,
        frequencies=FREQUENCIES,
        depths=_rounded(thicknesses.cumsum() - thicknesses / 2),
        records=records,
    )
    return ColumnAnalysis(column, list(dict.fromkeys(beyond)))


def _propagate(
    sublayers: Sequence[Sublayer], study: SiteResponse, bedrock: Bedrock, record: Accelerogram
) -> RecordResponse:
    motions, (rock, dt) = load_pystrata().motion, _padded(record)
    motion = motions.TimeSeriesMotion(record.name, "", dt, rock)
    properties, iterations, converged = _properties(sublayers, np.zeros(len(sublayers))), 0, False
    # Waves that die out in the column overflow on their way down: nothing of them reaches the surface.
    with np.errstate(all="ignore"):
        while not converged and iterations < study.iterations:
            waves = _Waves(motion, sublayers, properties, bedrock)
            strains = np.array([motion.calc_peak(waves.to_strain(index)) for index in range(len(sublayers))])
            used, properties = properties, _properties(sublayers, study.strain_ratio * strains)
            converged = bool((abs(properties - used) <= TOLERANCE * properties).all())
            iterations += 1
        surface = motion.calc_time_series(waves.to_surface())
        transfer = _Waves(motions.Motion(FREQUENCIES), sublayers, used, bedrock).to_surface()
    return RecordResponse(
        name=record.name,
        scale=record.scale,
        input_pga=record.pga,
        surface_pga=float(abs(surface).max()),
        iterations=iterations,
        converged=converged,
        input_spectrum=_rounded(response_spectrum(rock, dt, PERIODS)),
        spectrum=_rounded(response_spectrum(surface, dt, PERIODS)),
        transfer=_rounded(abs(transfer).tolist()),
        strain=_rounded(100 * strains),
    )


def _padded(record: Accelerogram) -> tuple[Array, float]:
    """The accelerations, followed by zeros, and their step."""
    length = padded_length(len(record.accelerations), record.dt)
    coarser = 1 << max(math.floor(math.log2(_FINEST_STEP / record.dt)), 0)
    amplitudes = np.fft.rfft(record.accelerations, length)
    return np.fft.irfft(amplitudes, length // coarser) / coarser, coarser * record.dt


def _properties(sublayers: Sequence[Sublayer], strains: Array) -> Array:
    return np.array([(s.modulus(e), s.damping(e)) for s, e in zip(sublayers, strains, strict=True)])


class _Waves:
    """The transfer functions from the outcrop, at the motion's frequencies, of a column with fixed properties."""

    def __init__(
        self, motion: Any, sublayers: Sequence[Sublayer], properties: Array, bedrock: Bedrock
    ) -> None:
        self.site = site = load_pystrata().site
        self.layers = [
            site.Layer(
                site.SoilType("", s.layer.gamma, None, damping), s.thickness, s.layer.vs * modulus**0.5
            )
            for s, (modulus, damping) in zip(sublayers, properties.tolist(), strict=True)
        ]
        rock = site.Layer(site.SoilType("rock", bedrock.gamma, None, bedrock.damping / 100), 0, bedrock.vs)
        self.outcrop = site.Location(len(self.layers), rock, "outcrop")
        self.calculator = load_pystrata().propagation.LinearElasticCalculator()
        self.calculator(motion, site.Profile([*self.layers, rock]), self.outcrop)

    def to_surface(self) -> NDArray[np.complex128]:
        return _finite(
            self.calculator.calc_accel_tf(self.outcrop, self.site.Location(0, self.layers[0], "outcrop"))
        )

    def to_strain(self, index: int) -> NDArray[np.complex128]:
        """At the middle of a sublayer."""
        middle = self.site.Location(index, self.layers[index], "within", self.layers[index].thickness / 2)
        return _finite(self.calculator.calc_strain_tf(self.outcrop, middle))


def _finite(transfer: NDArray[np.complex128]) -> NDArray[np.complex128]:
    return np.where(np.isfinite(transfer), transfer, 0)


def _rounded(values: Array | Sequence[float]) -> list[float]:
    return [float(f"{value:.{_DIGITS}g}") for value in values]
