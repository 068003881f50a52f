"""The files whose columns are not known."""

from slopestab.io.ssap import notices
from slopestab.io.ssap.draft import Draft
from slopestab.io.ssap.folder import Folder
from slopestab.io.ssap.records import records
from slopestab.model.errors import InputError

# Without these Fs may be too high, or the critical surface another.
_LASTING = ("jrc", "liq", "pil")


def add_left_out(draft: Draft, folder: Folder) -> None:
    for kind, template in notices.LEFT_OUT.items():
        if kind in folder.names:
            tell = draft.warn_always if kind in _LASTING else draft.notices.append
            tell(template(file=folder.names[kind]))
    for x, y, length, diameter, _, spacing, reduction in _pile_rows(folder) if "pil" in folder.names else ():
        keys = {"head": (x, y), "length": length, "diameter": diameter, "spacing": spacing}
        note = (
            f"A row of {folder.names['pil']}, read as x, y, length, diameter, gap, spacing, reduction, because "
            "gap + diameter = spacing. Compare it with SSAP's report, then remove the # marks."
        )
        draft.suggest("[[piles]]", keys | {"reduction": reduction}, note)


def _pile_rows(folder: Folder) -> list[tuple[float, ...]]:
    """The rows that agree with the table of piles in SSAP's report."""
    try:
        rows = [row.values for row in records(folder.lines(folder.path("pil")), (7,), "")]
    except InputError:
        # The notice already says that the whole file is left out.
        return []
    return [row for row in rows if abs(row[3] + row[4] - row[5]) <= 0.011]
