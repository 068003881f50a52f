"""The key `layer` of a load, a support or a joint, which stands for one item for each line on that layer."""

import re
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from slopestab.i18n.language import gettext
from slopestab.io import notices
from slopestab.io.document import ProjectDocument
from slopestab.io.places import find_values
from slopestab.model.loads import Surcharge
from slopestab.model.problems import KeyPath, quote
from slopestab.model.section import Joint
from slopestab.model.supports import PileRow, Reinforcement


class LayeredList(NamedTuple):
    """A list whose items take `layer`: the keys that the layer `gives`, and the others that it `excludes`."""

    model: type
    gives: tuple[str, ...]
    excludes: tuple[str, ...] = ()


LAYERED_LISTS = {
    "reinforcements": LayeredList(
        Reinforcement, ("head", "tail"), ("length", "inclination", "towards", "count", "vertical_spacing")
    ),
    "piles": LayeredList(PileRow, ("head", "length")),
    "surcharges": LayeredList(Surcharge, ("x",)),
    "joints": LayeredList(Joint, ("line",)),
}


class LayerEntry(NamedTuple):
    """The entry of the file at `position` in a `table`, with the `keys` that its items share."""

    table: str
    position: int
    layer: str
    keys: dict[str, Any]

    @property
    def path(self) -> KeyPath:
        return self.table, self.position, "layer"


def take_layer_entries(document: ProjectDocument) -> list[LayerEntry]:
    """The entries that name a layer, with that key taken out."""
    entries = []
    for table, listed in LAYERED_LISTS.items():
        document.reader_keys[listed.model] = ("layer",)
        for path, keys, _ in list(find_values(document.data, f"{table}.*.layer")):
            if not isinstance(path[1], int):
                continue
            layer = keys.pop("layer")
            clashes = [key for key in (*listed.gives, *listed.excludes) if key in keys]
            document.unresolved |= {(*path[:2], key) for key in listed.gives}
            if not (isinstance(layer, str) and layer.strip()):
                document.refuse(
                    path,
                    gettext("{layer} is not the name of a layer: write one, in quotes", layer=quote(layer)),
                )
            elif clashes:
                document.refuse(
                    (*path[:2], clashes[0]),
                    gettext(
                        "the lines on layer {layer} settle it: remove {clashes}, or layer",
                        layer=quote(layer),
                        clashes=", ".join(clashes),
                    ),
                )
            else:
                entries.append(LayerEntry(table, path[1], layer, keys))
    return entries


def expand_entries(
    document: ProjectDocument,
    entries: Sequence[LayerEntry],
    drawn: Mapping[KeyPath, Sequence[dict[str, Any]]],
) -> None:
    """Put in the place of each entry its items. `drawn` has the keys that each line gives, by the entry's path."""
    for table in dict.fromkeys(entry.table for entry in entries):
        layers = {entry.position: entry.layer for entry in entries if entry.table == table}
        items: list[Any] = []
        for position, keys in enumerate(document.data[table]):
            first, lines = len(items), drawn.get((table, position, "layer"))
            items += [keys | line for line in lines] if lines else [keys]
            document.renumbered |= {(table, n): (table, position) for n in range(first, len(items))}
            if not lines:
                continue
            document.unresolved -= {(table, position, key) for key in lines[0]}
            document.origins[table, position] = f"layer {quote(layers[position])}"
            if len(lines) > 1 and _studies_count(document.data.get("studies"), table):
                document.notices.append(
                    notices.LAYER_NUMBERS(
                        layer=layers[position], table=table, first=first + 1, last=len(items)
                    )
                )
        document.data[table] = items


def _studies_count(studies: Any, table: str) -> bool:
    """Whether a study names an item of the table by its number."""
    own_key = "'pile_row'" if table == "piles" else f"'{table}'"
    return re.search(rf"\b{table}\[\d|{own_key}", repr(studies)) is not None
