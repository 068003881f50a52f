"""File names made from users' text."""

import re
import unicodedata
from collections.abc import Iterable

# Windows takes these for devices, whatever follows their first dot.
_DEVICE = re.compile(r"(con|prn|aux|nul|com\d|lpt\d)(\.|$)", re.IGNORECASE)
# With at most 4 bytes for each, the name stays under every file system's 255.
_LONGEST = 60
# The stem of the model's plate, which no check's plate may take.
MODEL = "model"
# That of the stages side by side.
STAGES = "stages"
# That of a flow net, before the name of its stage.
FLOW_NET = "flow-net"


def file_stems(names: Iterable[str], *, reserved: Iterable[str] = ()) -> list[str]:
    """A stem for each name that is no path, and differs from the others on any file system."""
    stems = [_safe(name) for name in names]
    wanted = {_folded(stem) for stem in stems}
    taken = {_folded(stem) for stem in reserved}
    for i, stem in enumerate(stems):
        count = 1
        while _folded(stems[i]) in (taken if count == 1 else taken | wanted):
            count += 1
            stems[i] = f"{stem}-{count}"
        taken.add(_folded(stems[i]))
    return stems


def _safe(name: str) -> str:
    stem = re.sub(r"[^\w.+-]+", "-", unicodedata.normalize("NFKC", name))
    stem = re.sub(r"\.{2,}", ".", stem).strip(".-")[:_LONGEST].rstrip(".-") or "unnamed"
    return f"_{stem}" if _DEVICE.match(stem) else stem


def _folded(stem: str) -> str:
    return unicodedata.normalize("NFKC", stem.upper().casefold())
