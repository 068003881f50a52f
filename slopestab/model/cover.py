"""What the cover of the report says about the job."""

import datetime
from typing import Annotated, Any

from pydantic import BeforeValidator, Field, WithJsonSchema

from slopestab.model.base import Frozen

_Text = Annotated[str, Field(max_length=500)]


def _date_as_text(value: Any) -> Any:
    return f"{value:%Y-%m-%d}" if isinstance(value, datetime.date) else value


def _number_as_text(value: Any) -> Any:
    return str(value) if type(value) in (int, float) else value


class Cover(Frozen):
    """The table `[report]`: who and what the report is for. Any key may be left out.

    Attributes:
        client: Who ordered the work.
        site: Where it is.
        designer: Who signs the report.
        date: A date, which is printed as the report's language writes it, or any text.
        revision: A number or a text.
    """

    client: _Text = ""
    site: _Text = ""
    designer: _Text = ""
    date: Annotated[_Text, BeforeValidator(_date_as_text)] = ""
    revision: Annotated[
        _Text, BeforeValidator(_number_as_text), WithJsonSchema({"type": ["string", "number"]})
    ] = ""
