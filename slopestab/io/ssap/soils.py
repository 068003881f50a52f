"""The materials of a .GEO file."""

from slopestab.io.ssap import notices
from slopestab.io.ssap.draft import Draft
from slopestab.io.ssap.folder import Folder
from slopestab.io.ssap.records import records
from slopestab.model.errors import InputError
from slopestab.model.strength import without_placeholders

_COLUMNS = ("phi", "c", "cu", "gamma", "gamma_sat", "sigma_ci", "gsi", "mi", "disturbance")
_LAYOUT = "φ′ c′ cu γ γsat, and for rock also σci GSI mi D"


def material_name(layer: int) -> str:
    return f"layer_{layer}"


def add_materials(draft: Draft, folder: Folder) -> bool:
    """Returns whether any has both a drained and an undrained strength."""
    path = folder.path("geo")
    rows = records(folder.lines(path), (5, 9), _LAYOUT)
    if len(rows) < folder.layers:
        raise InputError(
            f"{path} has {len(rows)} rows, but {folder.mod.name} declares {folder.layers} layers: "
            "give a row for each"
        )
    if len(rows) > folder.layers:
        draft.notices.append(notices.SPARE_ROWS(file=path.name, layers=folder.layers))
    both = []
    for layer, (place, values) in enumerate(rows[: folder.layers], 1):
        keys = without_placeholders(dict(zip(_COLUMNS, values, strict=False)))
        if "sigma_ci" in keys and (soil := [key for key in ("phi", "c", "cu") if key in keys]):
            draft.notices.append(notices.ROCK_AND_SOIL(layer=layer, keys=", ".join(soil)))
            keys = {key: value for key, value in keys.items() if key not in soil}
        if keys["gamma_sat"] == 0:
            draft.notices.append(notices.NO_GAMMA_SAT(layer=layer))
            del keys["gamma_sat"]
        if "phi" in keys and "cu" in keys:
            both.append(str(layer))
        keys = dict(sorted(keys.items(), key=lambda item: not item[0].startswith("gamma")))
        draft.table(f"materials.{material_name(layer)}", keys, place)
    if both:
        draft.notices.append(notices.BOTH_STRENGTHS(layers=", ".join(both)))
    return bool(both)
