"""What a project file may say of a table's columns, where their headers do not say enough."""

from typing import Annotated

from pydantic import Field

from slopestab.model.base import Frozen, Name


class ColumnOptions(Frozen):
    """A column is given by its header or its letter."""

    columns: dict[Name, Name] = Field(
        default_factory=dict, description="for each key, the column that holds it"
    )
    units: dict[Name, Name] = Field(default_factory=dict, description="for each key, the unit of its column")
    ignore: Annotated[tuple[Name, ...], Field(description="columns that are not to be read")] = ()


class TableFile(ColumnOptions):
    """A table in a CSV or xlsx file."""

    file: Annotated[str, Field(min_length=1)]
    sheet: Annotated[str, Field(min_length=1)] | None = None
