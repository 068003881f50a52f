"""Where a run's figures come from."""

import slopestab
from slopestab.i18n.language import Language
from slopestab.results.run import Results
from slopestab.results.table import Column, Table


def origin_table(results: Results, language: Language) -> Table:
    """The program, the checksum of each input file, and the seeds."""
    tr = language.tr
    rows = [(language.tr("Project"), results.project.title)] if results.project.title else []
    rows += [
        (language.tr("Code"), results.project.code),
        (language.tr("Program"), f"slopestab {results.version}"),
    ]
    if results.version != slopestab.__version__:
        rows.append((tr("Report written by"), f"slopestab {slopestab.__version__}"))
    rows += [(f"SHA-256: {name}", digest) for name, digest in results.inputs.items()]
    seeds: dict[int, list[str]] = {}
    for check in results.checks:
        if check.search:
            seeds.setdefault(check.search.seed, []).append(check.name)
    if seeds:
        told = (
            f"{seed} ({', '.join(names)})" if len(seeds) > 1 else str(seed) for seed, names in seeds.items()
        )
        rows.append((tr("Seed of the search"), "; ".join(told)))
    columns = Column("name", tr("Item")), Column("file", tr("Value"))
    return Table(tr("Program and input"), columns, tuple(rows), language)
