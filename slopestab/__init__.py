"""Pseudostatic slope-stability checks to the Italian building code (NTC 2018 and 2008)."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from slopestab.analysis.evaluation import evaluate
    from slopestab.analysis.runner import run
    from slopestab.batch.runner import run_batch
    from slopestab.io.project_file import load
    from slopestab.io.results_file import load_results
    from slopestab.model.bedding import Bedding
    from slopestab.model.check import Check, Factors, Search, Surface
    from slopestab.model.cover import Cover
    from slopestab.model.errors import InputError
    from slopestab.model.loads import LineLoad, Surcharge
    from slopestab.model.material import Material
    from slopestab.model.project import Project
    from slopestab.model.section import Joint, Region, Section, Stratum, TensionCrack, Water
    from slopestab.model.seepage import Drawdown, FixedHead, Seepage
    from slopestab.model.seismic import Seismic
    from slopestab.model.stage import Stage
    from slopestab.model.supports import PileRow, Reinforcement
    from slopestab.report.api import table, write
    from slopestab.report.plots.api import plot
    from slopestab.results.run import Results
    from slopestab.studies.runner import study

__version__ = "0.1.0"

__all__ = [
    "Bedding",
    "Check",
    "Cover",
    "Drawdown",
    "Factors",
    "FixedHead",
    "InputError",
    "Joint",
    "LineLoad",
    "Material",
    "PileRow",
    "Project",
    "Region",
    "Reinforcement",
    "Results",
    "Search",
    "Section",
    "Seepage",
    "Seismic",
    "Stage",
    "Stratum",
    "Surcharge",
    "Surface",
    "TensionCrack",
    "Water",
    "evaluate",
    "load",
    "load_results",
    "plot",
    "run",
    "run_batch",
    "study",
    "table",
    "write",
]

# Imported on first use, so that `slopestab --help` starts without the numerical libraries.
_HOMES = {
    "analysis.evaluation": ("evaluate",),
    "analysis.runner": ("run",),
    "batch.runner": ("run_batch",),
    "io.project_file": ("load",),
    "io.results_file": ("load_results",),
    "model.bedding": ("Bedding",),
    "model.check": ("Check", "Factors", "Search", "Surface"),
    "model.cover": ("Cover",),
    "model.errors": ("InputError",),
    "model.loads": ("LineLoad", "Surcharge"),
    "model.material": ("Material",),
    "model.project": ("Project",),
    "model.section": ("Joint", "Region", "Section", "Stratum", "TensionCrack", "Water"),
    "model.seepage": ("Drawdown", "FixedHead", "Seepage"),
    "model.seismic": ("Seismic",),
    "model.stage": ("Stage",),
    "model.supports": ("PileRow", "Reinforcement"),
    "report.api": ("table", "write"),
    "report.plots.api": ("plot",),
    "results.run": ("Results",),
    "studies.runner": ("study",),
}


def __getattr__(name: str) -> Any:
    if name == "seismic":
        return import_module("slopestab.seismic")
    for home, names in _HOMES.items():
        if name in names:
            return getattr(import_module(f"slopestab.{home}"), name)
    raise AttributeError(f"module 'slopestab' has no attribute {name!r}")


def __dir__() -> list[str]:
    return [*__all__, "seismic"]
