"""One table of the model for all the stages."""

import re
from collections.abc import Callable, Collection
from dataclasses import replace

from slopestab.i18n.language import Language
from slopestab.model.project import Project
from slopestab.results.stages import stage_models
from slopestab.results.summary import stage_name
from slopestab.results.table import Cell, Column, Table

ModelTable = Callable[[Project, Language], Table]


def over_stages(make: ModelTable, project: Project, language: Language) -> Table:
    """Each row of any stage once, in the order of the numbers in its first cell, and no empty column.

    A last column names the stages of each row, unless all rows are in all.
    """
    tables = {stage: make(model, language) for stage, model in stage_models(project).items()}
    stages: dict[tuple[Cell, ...], list[str | None]] = {}
    for stage, table in tables.items():
        for row in table.rows:
            stages.setdefault(row, []).append(stage)
    rows = sorted(stages, key=lambda row: [int(n) for n in re.findall(r"\d+", str(row[0]))])
    merged = replace(
        table,
        columns=(*table.columns, Column("stages", language.tr("Stages"))),
        rows=tuple(
            (
                *row,
                language.tr("all") if len(stages[row]) == len(tables) else stage_list(stages[row], language),
            )
            for row in rows
        ),
    )
    common = all(len(names) == len(tables) for names in stages.values())
    return merged.without(*["stages"] * common).without_empty()


def stage_list(stages: Collection[str | None], language: Language) -> str:
    return ", ".join(stage_name(stage, language) for stage in stages)
