"""Warnings about the project file."""

from slopestab.i18n.language import Message
from slopestab.model.notice import NoticeTemplate

CODE_PAGE = NoticeTemplate(
    "code-page-assumed",
    "{file} is not in UTF-8, and is read as Windows-1252.",
    advice=Message("If accented letters look wrong, save it as UTF-8."),
)
PAIR_OR_DECIMAL = NoticeTemplate(
    "pair-or-decimal",
    "Line {line}: q = [{first},{second}] is read as a load that goes from {first} to {second} kPa.",
    advice=Message(
        "For a uniform load write q = {first}.{second}; to confirm the pair, put a space after the comma."
    ),
)
LAYER_NUMBERS = NoticeTemplate(
    "dxf-layer-numbers",
    "The lines on layer {layer} are {table} {first} to {last}, and later ones count on from there.",
    advice=Message("A study names one of them by its number: check that it is the one that you mean."),
)
UNUSED_DRAWING = NoticeTemplate(
    "dxf-unused", "Nothing is taken from the drawing {file}: the project names none of its layers."
)
