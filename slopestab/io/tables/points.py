"""A list of points from a table, which may hold the levels of several lines."""

from typing import Any

from slopestab.i18n.language import Message, gettext
from slopestab.io.document import ProjectDocument
from slopestab.io.tables import notices
from slopestab.io.tables.columns import ColumnSpec
from slopestab.io.tables.reader import open_table
from slopestab.io.tables.units import LENGTHS
from slopestab.io.tables.words import both_orders, has_words
from slopestab.model.errors import InputError
from slopestab.model.problems import quote

# The keys of a stage, whose columns are not those of the section's ground and water.
STAGE_GROUND, STAGE_WATER = "stages.ground", "stages.water.table"

# "Distanza" is also the name of the step from one point to the next.
_X = ColumnSpec(
    "x",
    ("progressiva", "chainage", "station", "progressive", "progr", "prog", "ascissa", "ascisse", "cumulata",
     "cumulative"),
    LENGTHS,
    beside=("coordinata", "coordinate", "coord"),
    fallbacks=("distanza", "distanze", "distance", "dist"),
    hints=r"prog\w*\b(?<!progetto)|cumul\w+|chainage|dist\w* tot\w*",
    excludes=r"parz\w*|partial",
    usual=(-1e6, 1e6),
    advice=Message('give distances from the first point, not from the one before'),
)  # fmt: skip

_LEVEL = ("y", "quota", "z", "elevation", "level", "quote", "ordinata", "ordinate", "elev", "livello")
_GROUND = ("terreno", "p.c.", "piano campagna", "piano di campagna", "ground", "terrain", "topografica")
_GROUND_WORDS = r"terreno|p ?c|campagna|ground|terrain|topografica"
_WATER = ("falda", "acqua", "piezometrica", "piezometrico", "freatica", "water", "water table", "groundwater")
_WATER_WORDS = r"fald[ae]|acqua|piez\w*|freatic\w|(?:ground)?water|phreatic|gw[tl]?|w[tl]|soggiacenza|[qhyz]w"
_TOP = ("tetto", "top")
_DESIGN = ("progetto", "stato di progetto", "sdp", "scavo", "post operam", "design", "proposed", "finished")
_DESIGN_WORDS = r"progetto|sdp|scavo|post|design|proposed|finished|final\w?"


def _levels_of(things: tuple[str, ...]) -> tuple[str, ...]:
    return both_orders(_LEVEL[1:], things)


def _y(names: tuple[str, ...], fallbacks: tuple[str, ...], hints: str, excludes: str = "") -> ColumnSpec:
    return ColumnSpec(
        "y",
        names,
        LENGTHS,
        beside=("coordinata", "coordinate", "coord", "assoluta", "s.l.m."),
        fallbacks=(*_LEVEL, *fallbacks),
        hints=hints,
        excludes=excludes,
        usual=(-500, 5000),
        advice=Message("give levels, not depths, under a header that says which line they are of"),
    )


_ANY_LEVEL = rf"{'|'.join(_LEVEL)}|tetto|letto|top|base|substrato|contatto|scorrimento|slip"
# A bare "Falda" may be a depth, so only a level of the water is read unasked.
_WATER_LEVEL = _y(_levels_of(_WATER), _levels_of(_GROUND), _WATER_WORDS)
_Y_BY_KEY = {
    "ground": _y((*_levels_of(_GROUND), *_GROUND), (), _GROUND_WORDS, _WATER_WORDS),
    STAGE_GROUND: _y(
        (*_levels_of(_DESIGN), *_DESIGN, *_levels_of(both_orders(_GROUND[:1] + _GROUND[4:5], _DESIGN))),
        (*_levels_of(_GROUND), *_GROUND),
        _DESIGN_WORDS,
        _WATER_WORDS,
    ),
    "table": _WATER_LEVEL,
    STAGE_WATER: _WATER_LEVEL,
    "piezometric_line": _WATER_LEVEL,
    "top": _y(_levels_of(_TOP), _levels_of(_GROUND), _ANY_LEVEL, _WATER_WORDS),
}
_OTHER_Y = _y((), _levels_of(_GROUND), _ANY_LEVEL, _WATER_WORDS)


def read_points(document: ProjectDocument, value: Any, key: str) -> tuple[list[tuple[float, float]], str]:
    """The points of the table that `value` names, and the table's name for messages.

    `key` is that of the project file, such as "ground". It chooses among the columns of levels.
    """
    table = open_table(document, value, (_X, _Y_BY_KEY.get(key, _OTHER_Y)), bare=True)
    header = table.headings[table.columns["y"]]
    chosen = isinstance(value, dict) and "y" in value.get("columns", ())
    rivals = [quote(table.headings[n]) for n in table.unread if has_words(_WATER_WORDS, table.headings[n])]
    if key == STAGE_WATER and rivals and not chosen:
        raise InputError(
            gettext(
                "{sheet}: {header} and {rivals} may each be the water of this stage: say which it is, as in "
                "columns = {{ y = {rivals2} }}",
                sheet=table.sheet,
                header=quote(header),
                rivals=", ".join(rivals[:12]),
                rivals2=rivals[0],
            )
        )
    if (
        key != "ground"
        and not chosen
        and has_words(_GROUND_WORDS, header)
        and not has_words(_WATER_WORDS, header)
        and not (key == STAGE_GROUND and has_words(_DESIGN_WORDS, header))
    ):
        if table.unread:
            others = [quote(table.headings[index]) for index in table.unread]
            raise InputError(
                gettext(
                    "{sheet}: {header} is the ground's column. Not read: {others}: say which holds the "
                    "levels of {key}, as in columns = {{ y = {others2} }}",
                    sheet=table.sheet,
                    header=quote(header),
                    others=", ".join(others[:12]),
                    key=key,
                    others2=others[0],
                )
            )
        table.notices.append(notices.GROUND_COLUMN(table=table.sheet, place=key, header=quote(header)))
    points = [(x, y) for x, y in zip(*table.several("x", "y"), strict=True)]
    document.notices += table.notices
    return points, str(table.sheet)
