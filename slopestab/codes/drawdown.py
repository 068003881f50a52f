"""The design values of a rapid drawdown."""

from collections.abc import Mapping

from slopestab.model.check import Check
from slopestab.model.design import DrawdownDesign
from slopestab.model.errors import InputError
from slopestab.model.project import Project
from slopestab.model.slow_draining import SlowStrength
from slopestab.model.strength import Strength


def drawdown_design(
    project: Project, check: Check, strengths: Mapping[str, Strength], factors: Mapping[str, float]
) -> DrawdownDesign | None:
    """A material whose check uses its cu keeps that in every stage."""
    if check.drawdown is None:
        return None
    if project.water.table is None and project.seepage is None:
        raise InputError(
            "a drawdown needs the water before it: give water.table or seepage, or remove drawdown"
        )
    slow = {
        name: strength
        for name, material in project.materials.items()
        if not strengths[name].UNDRAINED and (strength := SlowStrength.from_keys(dict(material)))
    }
    return DrawdownDesign(
        table=check.drawdown.table,
        slow=slow,
        gamma_cu=factors["gamma_cu"],
        failure_fs=1 / factors["gamma_phi"],
    )
