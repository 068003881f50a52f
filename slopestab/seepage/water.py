"""The water of a stage's model, whether it is given or computed."""

import threading
from functools import lru_cache
from typing import TYPE_CHECKING

from slopestab.i18n.language import gettext
from slopestab.model.base import Line
from slopestab.model.errors import InputError
from slopestab.model.geometry import geometry_of
from slopestab.model.project import Project, file_prefix
from slopestab.model.section import Section
from slopestab.model.seepage import Seepage

if TYPE_CHECKING:
    from slopestab.seepage.flow import Flow

# A watertight material has this share of the least permeability of the others.
_WATERTIGHT = 1e-6
# Checks run side by side, and the first one solves the flow for all.
_ONE_AT_A_TIME = threading.Lock()


def water_table_of(model: Project) -> Line | None:
    """The given table. Under seepage it is the top of the saturated soil and of the ponds.

    That line gives unit weights and the loads of ponds, but no pore pressure.
    """
    return flow_of(model).table if model.seepage else model.water.table


def flow_of(model: Project) -> "Flow":
    """The flow of a model that has seepage. Raises InputError if it does not converge."""
    assert model.seepage
    materials = [model.materials[zone.material] for zone in geometry_of(model.section).zones]
    least = min((material.k for material in materials if material.k), default=1.0)
    permeability = tuple((material.k or _WATERTIGHT * least, material.k_ratio) for material in materials)
    with _ONE_AT_A_TIME:
        flow = _solved(model.section, permeability, model.seepage)
    if not flow.converged:
        stage = getattr(model, "stage", None)
        raise InputError(
            gettext(
                "{file}seepage{stage}: the flow did not converge, so there is no Fs and no verdict: lessen "
                "the greatest contrasts of k, or remove very thin zones",
                file=file_prefix(model.provenance),
                stage=gettext(" in stage {name!r}", name=stage) if stage else "",
            )
        )
    return flow


@lru_cache(maxsize=16)
def _solved(section: Section, permeability: tuple[tuple[float, float], ...], seepage: Seepage) -> "Flow":
    # Imported here, because it loads SciPy and the mesher.
    from slopestab.seepage.adaptive import solve_flow

    return solve_flow(geometry_of(section), permeability, seepage)
