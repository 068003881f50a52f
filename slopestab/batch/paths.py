"""The projects of a batch, and the name of each one's folder."""

import glob
import os
import re
from collections import Counter
from collections.abc import Iterable, Sequence
from os import PathLike
from pathlib import Path

from slopestab.i18n.language import Message
from slopestab.report.file_names import file_stems
from slopestab.report.formats import FORMATS

SUMMARY = "summary"
# Where outputs go that no longer answer to their project.
OUTDATED = "outdated"
NO_MATCH = Message("no file matches: check the folder and the pattern")


def is_pattern(path: Path) -> bool:
    return any(mark in str(path) for mark in "*?[") and not os.path.lexists(path)


def project_files(written: Iterable[str | PathLike[str]]) -> list[Path]:
    """Each file once, km2 before km10, with the wildcards expanded that a shell has left.

    A pattern that matches nothing is kept, to be refused in its turn.
    """
    found: dict[str, Path] = {}
    for path in map(Path, written):
        for match in (is_pattern(path) and _matches(path)) or [path]:
            # The file's own link is not followed: the files that it names are sought beside the link.
            found.setdefault(os.path.normcase(Path(os.path.realpath(match.parent), match.name)), match)
    return sorted(found.values(), key=_natural)


def folder_names(paths: Sequence[Path]) -> list[str]:
    """Each file's name, after those of as many of its folders as it takes to tell it from the others."""
    parts = [Path(os.path.realpath(path.parent), path.stem).parts[1:] for path in paths]
    names = [path.stem for path in paths]
    for depth in range(2, max(map(len, parts), default=0) + 1):
        uses = Counter(name.casefold() for name in names)
        names = [
            "-".join(own[-depth:]) if uses[name.casefold()] > 1 else name
            for name, own in zip(names, parts, strict=True)
        ]
    return file_stems(names, reserved=[OUTDATED, *(f"{SUMMARY}.{kind}" for kind in FORMATS)])


def _matches(pattern: Path) -> list[Path]:
    # Brackets are common in the names of folders, so they are first taken as written.
    for text in (str(pattern).replace("[", "[[]"), str(pattern)):
        if found := glob.glob(text, recursive=True):  # noqa: PTH207
            return [Path(match) for match in found]
    return []


def _natural(path: Path) -> tuple[list[str | int], str]:
    pieces = re.split(r"([0-9]{1,30})", (path.parent / path.stem).as_posix().casefold())
    return [int(piece) if i % 2 else piece for i, piece in enumerate(pieces)], str(path)
