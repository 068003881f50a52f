"""Writing a set of files whole or not at all."""

import errno
import os
import shutil
import uuid
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager, suppress
from pathlib import Path

from slopestab.i18n.language import gettext


class OutputError(OSError):
    """An output cannot be written. The message names it and the cure."""


def check_folder(folder: Path) -> None:
    """Raise OutputError unless files could be written in `folder`. Leaves nothing behind."""
    with _as_output_error(folder):
        nearest = next((p for p in (folder, *folder.absolute().parents) if _exists(p)), folder)
        if not nearest.is_dir():
            raise OutputError(
                gettext(
                    "cannot write in {folder}: {nearest} is not a folder; choose another folder",
                    folder=folder,
                    nearest=nearest,
                )
            )
        with _staging(nearest):
            pass


def write_files(folder: Path, files: Mapping[str, bytes]) -> list[Path]:
    """Put all the files in `folder`, by name, or leave what it held as it was."""
    for name in files:
        if Path(name).name != name or name in ("", ".."):
            raise ValueError(f"{name!r} is not a plain file name")
    check_folder(folder)
    with _as_output_error(folder):
        folder.mkdir(parents=True, exist_ok=True)
        with _staging(folder) as stage:
            moves = [(stage / f"{i}.new", stage / f"{i}.old", folder / name) for i, name in enumerate(files)]
            for (new, old, target), content in zip(moves, files.values(), strict=True):
                with _as_output_error(target):
                    new.write_bytes(content)
                    _back_up(target, old)
            _move_all(moves)
    return [target for _, _, target in moves]


def move_files(folder: Path, names: Iterable[str], to: Path) -> None:
    """Move those of the files that `folder` holds. One that cannot be moved does not hold back the others."""
    first_error = None
    for name in names:
        if Path(name).name == name and os.path.isfile(folder / name):  # noqa: PTH113
            try:
                with _as_output_error(folder / name):
                    to.mkdir(exist_ok=True)
                    (folder / name).replace(to / name)
            except OutputError as error:
                first_error = first_error or error
    if first_error:
        raise first_error


def _move_all(moves: list[tuple[Path, Path, Path]]) -> None:
    try:
        for new, _, target in moves:
            with _as_output_error(target):
                new.replace(target)
    except BaseException:  # Ctrl-C too
        for new, old, target in moves:
            if not new.exists():
                with suppress(OSError):
                    old.replace(target) if _exists(old) else target.unlink()
        raise


def _back_up(target: Path, copy: Path) -> None:
    # A copy, not a move: even if the process is killed, no earlier output goes missing.
    if target.is_dir():
        raise OutputError(
            gettext(
                "cannot write {target}: a folder has that name; move it, or choose another folder",
                target=target,
            )
        )
    if _exists(target):
        shutil.copy2(target, copy, follow_symlinks=False)


def _exists(path: Path) -> bool:
    return os.path.lexists(path)


@contextmanager
def _staging(folder: Path) -> Iterator[Path]:
    # Not mkdtemp: on Windows, files moved out of its private folder stay unreadable to colleagues.
    stage = folder / f".slopestab-{uuid.uuid4().hex[:12]}"
    stage.mkdir()
    try:
        yield stage
    finally:
        shutil.rmtree(stage, ignore_errors=True)


@contextmanager
def _as_output_error(path: Path) -> Iterator[None]:
    try:
        yield
    except OutputError:
        raise
    except OSError as error:
        if error.errno in (errno.EACCES, errno.EPERM, errno.EBUSY) and os.path.isfile(path):  # noqa: PTH113
            why = gettext("it is open in another program, or is read-only; close it and run again")
        elif error.errno == errno.ENOSPC:
            why = gettext("the disk is full; free some space, or choose another folder")
        else:
            why = gettext("{strerror}; choose another folder", strerror=error.strerror or error)
        raise OutputError(gettext("cannot write {path}: {why}", path=path, why=why)) from error
