"""The .MOD file, and the files that it names."""

import hashlib
from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path, PureWindowsPath

from slopestab.i18n.language import Message, gettext
from slopestab.io.ssap import notices
from slopestab.io.ssap.parsing import MAX_BYTES, TextLine, lines_of, number_rows
from slopestab.io.text import read_bytes
from slopestab.model.errors import InputError
from slopestab.model.notice import Notice
from slopestab.model.problems import quote

# In the order of their flags, after the number of layers; and in the order of their names.
_FLAGGED = ("fld", "svr", "tir", "grd", "pil", "liq", "jrc", "wrm", "utm")
_KINDS = ("dat", "fld", "geo", *_FLAGGED[1:])
_FIRST_LINE = Message(
    "the number of layers, then 0 or 1 for each further file: 6, 9 or 10 whole numbers in all"
)


@dataclass
class SsapModel:
    """`names` has, by its usual extension, each file that the model uses."""

    mod: Path
    layers: int = 0
    names: dict[str, str] = field(default_factory=dict)
    inputs: dict[str, str] = field(default_factory=dict)
    notices: list[Notice] = field(default_factory=list)

    def lines(self, path: Path) -> list[TextLine]:
        content = read_bytes(path, MAX_BYTES)
        self.inputs[path.name] = hashlib.sha256(content).hexdigest()
        return lines_of(str(path), content)

    def path(self, kind: str) -> Path:
        """A file of the model, found as Windows would, or else beside the .MOD if it has moved."""
        written = PureWindowsPath(self.names[kind])
        if not written.anchor and (below := _any_case(self.mod.parent, written.parts)):
            return below
        return _any_case(self.mod.parent, [written.name]) or self.mod.parent / written.name

    def beside(self, kind: str) -> list[Path]:
        """The files with this extension in the folder of the .MOD."""
        return [path for path in _entries(self.mod.parent) if path.suffix.lower() == f".{kind}"]


def open_model(mod: Path) -> SsapModel:
    folder = SsapModel(mod)
    lines = [line for line in folder.lines(mod) if not line.text.startswith(("#", "|"))]
    if not lines:
        raise InputError(
            gettext("{mod} is empty: its first line has {first_line}", mod=mod, first_line=_FIRST_LINE)
        )
    rows = number_rows(lines[:1], range(6, 11), str(_FIRST_LINE), titled=False)
    layers, *flags = rows[0].values if rows else (0.0,)
    if layers < 1 or not layers.is_integer() or not set(flags) <= {0, 1}:
        raise InputError(
            gettext(
                "{place}: {text} is not allowed: write {first_line}",
                place=lines[0].place,
                text=quote(lines[0].text),
                first_line=_FIRST_LINE,
            )
        )
    folder.layers = int(layers)
    used = {"dat", "geo", *(kind for kind, flag in zip(_FLAGGED, flags, strict=False) if flag)}
    _assign(folder, lines[1:], [kind for kind in _KINDS if kind in used])
    return folder


def _assign(folder: SsapModel, lines: list[TextLine], wanted: list[str]) -> None:
    """Tell the files apart by their extensions, and where these are not SSAP's, by their order."""
    for index, line in enumerate(lines):
        name = line.text.strip('"')
        kind = PureWindowsPath(name).suffix.lower().removeprefix(".")
        if kind not in (*_KINDS, "sin") and index < len(wanted):
            kind = wanted[index]
        if kind in folder.names:
            raise InputError(
                gettext(
                    "{place}: {name} is a second .{kind} file: remove one",
                    place=line.place,
                    name=quote(name),
                    kind=kind.upper(),
                )
            )
        if kind in (*wanted, "sin"):
            folder.names[kind] = name
        else:
            folder.notices.append(notices.NOT_FLAGGED(file=quote(name), mod=folder.mod.name))
    if missing := [f".{kind.upper()}" for kind in wanted if kind not in folder.names]:
        raise InputError(
            gettext(
                "{mod}: it names no {missing} file, which its first line calls for: add the name, or correct "
                "the first line",
                mod=folder.mod,
                missing=gettext(" and no ").join(missing),
            )
        )


def _any_case(folder: Path, parts: Sequence[str]) -> Path | None:
    for part in parts:
        found = [path for path in _entries(folder) if path.name.casefold() == part.casefold()]
        exact = [path for path in found if path.name == part] or ([folder / part] if part == ".." else [])
        if not exact and len(found) > 1:
            names = gettext(" and ").join(path.name for path in found)
            raise InputError(
                gettext(
                    "{folder} may be either of {names}: remove or rename one",
                    folder=folder / part,
                    names=names,
                )
            )
        if not (exact or found):
            return None
        folder = (exact or found)[0]
    return folder


def _entries(folder: Path) -> list[Path]:
    try:
        return sorted(folder.iterdir())
    except OSError:
        return []
