"""The report's tables as markup."""

from collections.abc import Collection, Sequence

from slopestab.report.html.markup import Content, Html, tag
from slopestab.results.table import Column, Table


def table_markup(
    table: Table,
    about: Sequence[str] = (),
    *,
    leads: Sequence[Content] = (),
    choices: Sequence[str] = (),
    on_card: Collection[str] = (),
) -> Html | None:
    """None for a table with no rows. The sequences have an item for each row, or none.

    Args:
        about: The key of the shape that the row describes. Pointing at that shape shows the row on a card.
        leads: What goes before the row, such as a sample of its hatch.
        choices: What a click on the row chooses.
        on_card: The keys of the columns that are too wide for the panel, and that only the card shows.
    """
    if not table.rows:
        return None

    def look(column: Column) -> str | None:
        return "on-card" if column.key in on_card else "text" if column.digits is None else None

    def row(index: int, texts: Sequence[str]) -> Html:
        return tag(
            "tr",
            tag("th", leads[index]) if leads else None,
            (tag("td", text, class_=look(column)) for column, text in zip(table.columns, texts, strict=True)),
            data_about=about[index] if about else None,
            data_choose=choices[index] if choices else None,
        )

    headings = (
        tag("th", tag("span", c.heading), tag("small", c.unit), class_=look(c)) for c in table.columns
    )
    head = tag("thead", tag("tr", tag("td") if leads else None, headings))
    body = tag("tbody", (row(index, texts) for index, texts in enumerate(table.texts())))
    return tag(
        "div", tag("h3", table.title), tag("div", tag("table", head, body), class_="wide"), class_="table"
    )


def row_keys(kind: str, table: Table) -> list[str]:
    """For a table with a row for each item of that kind, in the model's order."""
    return [f"{kind}-{index}" for index in range(len(table.rows))]
