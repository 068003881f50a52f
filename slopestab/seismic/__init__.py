"""The public functions for the seismic action of NTC 2018 and 2008. They need no slope.

Accelerations are in g, periods in s and lengths in m. Refused input raises `slopestab.InputError`.
"""

from os import PathLike
from pathlib import Path
from typing import Literal

from slopestab.io.seismic.accelerograms import RecordFile, parse_record
from slopestab.io.seismic.action_file import load_action
from slopestab.io.seismic.grid_lookup import open_grid
from slopestab.io.text import read_bytes
from slopestab.model.seismic import Code, Hazard, Seismic
from slopestab.model.site_response import Accelerogram
from slopestab.seismic_action.action import SeismicAction, WorkKind
from slopestab.seismic_action.hazard import with_cell
from slopestab.seismic_action.pseudostatic import Coefficients, site_coefficients
from slopestab.seismic_action.resolution import resolve_action
from slopestab.seismic_action.spectra import spectrum

__all__ = [
    "Accelerogram",
    "Coefficients",
    "Hazard",
    "Seismic",
    "SeismicAction",
    "coefficients",
    "load_action",
    "read_record",
    "resolve",
    "spectrum",
]


def resolve(site: Seismic, *, code: Code = "NTC2018") -> SeismicAction:
    """Work out the hazard, the categories, the spectra's parameters and the coefficients of each site.

    Args:
        site: The site. The result has this one, if it gives an acceleration itself, and then each of its `sites`.
        code: "NTC2018" or "NTC2008".
    """
    return resolve_action(site, code, open_grid)


def coefficients(
    site: Seismic,
    *,
    work: WorkKind = "cut-or-fill",
    limit_state: Literal["SLV", "SLD"] = "SLV",
    code: Code = "NTC2018",
    beta_s: float | None = None,
) -> Coefficients:
    """The pseudostatic coefficients kh and kv of one kind of work at a site.

    Args:
        site: The site.
        work: "natural-slope", "cut-or-fill", "wall", "wall-overturning" or "rigid-wall".
        limit_state: "SLV" or "SLD".
        code: "NTC2018" or "NTC2008".
        beta_s: Replaces the code's βs, or βm of a wall. Above 0, and at most 1.
    """
    return site_coefficients(
        with_cell(site, open_grid), work=work, limit_state=limit_state, code=code, beta_s=beta_s
    )


def read_record(
    path: str | PathLike[str],
    *,
    units: Literal["g", "m/s2", "cm/s2", "gal"] | None = None,
    dt: float | None = None,
    scale: float | None = None,
    pga: float | None = None,
) -> Accelerogram:
    """Read an accelerogram, and convert it to g.

    Args:
        path: A PEER .AT2, ESM .ASC or KiK-net file, or a table of one or two columns.
        units: The units of a table that does not state them.
        dt: The time step of a single column, in s.
        scale: Multiplies the accelerations.
        pga: The peak to scale the record to, in g. Give this or `scale`, not both.
    """
    given = RecordFile(file=str(path), units=units, dt=dt, scale=scale, pga=pga)
    return parse_record(given, read_bytes(Path(path)))
