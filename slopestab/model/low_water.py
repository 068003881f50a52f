"""A model as it stands after a rapid drawdown."""

from slopestab.model.base import Line
from slopestab.model.project import Project


def with_low_water(model: Project, table: Line) -> Project:
    """The model with that table in place of its water, for drawings and warnings. The mechanics needs both."""
    return model.model_copy(update={"water": model.water.replace(table=table), "seepage": None})


def low_tables(model: Project) -> list[Line]:
    """Each different table after a drawdown, among the checks of the model's stage."""
    stage = getattr(model, "stage", None)
    tables = (one.drawdown.table for one in model.checks if one.drawdown and stage in one.stage_names)
    return list(dict.fromkeys(tables))
