"""A folder of outputs, with a record of what they were made from."""

import hashlib
import json
from collections.abc import Iterable
from contextlib import suppress
from pathlib import Path

from pydantic import BaseModel

from slopestab.batch.job import ProjectSummary
from slopestab.batch.paths import OUTDATED
from slopestab.io.atomic import move_files, write_files
from slopestab.report.file_names import file_stems
from slopestab.report.formats import REPORT, Files

MANIFEST = ".slopestab-batch"
_RUN_FILES = (
    "results.json",
    "surfaces.csv",
    "plates.pdf",
    "results.dxf",
    "results.xlsx",
    "results.html",
    REPORT,
)


def digest(*parts: str | bytes) -> str:
    encoded = (part if isinstance(part, bytes) else part.encode(errors="replace") for part in parts)
    return hashlib.sha256(b"".join(hashlib.sha256(part).digest() for part in encoded)).hexdigest()


class Manifest(BaseModel, frozen=True):
    """Digests of what decides the figures (`source`), of what decides the look (`options`), and of each file."""

    source: str
    options: str
    files: dict[str, str]
    # Files from the same project but other options, such as another language. Their figures are still valid.
    others: tuple[str, ...] = ()
    findings: ProjectSummary | None = None


class OutputFolder:
    """An output folder. Its record is written after the files, so it never lists a file that is incomplete."""

    def __init__(self, path: Path) -> None:
        self.path = path

    def record(self) -> Manifest | None:
        with suppress(OSError, ValueError):
            checksum, _, body = (self.path / MANIFEST).read_bytes().partition(b"\n")
            if checksum.decode() == digest(body):
                return Manifest.model_validate_json(body)
        return None

    def current(self, source: str, options: str) -> Manifest | None:
        """The record, if the files were made from just this, and are as they were written."""
        record = self.record()
        if record and (record.source, record.options) == (source, options):
            with suppress(OSError):
                if all(
                    digest((self.path / name).read_bytes()) == kept for name, kept in record.files.items()
                ):
                    return record
        return None

    def move_outdated(self, unless: str | None = None, also: Iterable[str] = ()) -> None:
        """Move the outputs to a subfolder, unless they are of that source, so that no stale verdict is read."""
        record = self.record()
        if record and record.source == unless:
            return
        recorded = (*record.files, *record.others) if record else ()
        move_files(self.path, dict.fromkeys((*recorded, *also)), self.path / OUTDATED)
        if record:
            (self.path / MANIFEST).unlink()

    def run_file_names(self) -> list[str]:
        """The names that a run here, in a batch or not, may have written."""
        stems: list[str] = []
        with suppress(OSError, ValueError, LookupError, TypeError, RecursionError):
            checks = json.loads((self.path / _RUN_FILES[0]).read_bytes())["checks"]
            stems = file_stems(check["name"] for check in checks)
        return [*_RUN_FILES, *(f"{stem}.{kind}" for stem in stems for kind in ("png", "svg"))]

    def write(
        self, files: Files, source: str, options: str, findings: ProjectSummary | None = None
    ) -> list[Path]:
        """Write the files, then their record, and drop the outdated ones that they replace."""
        old = self.record()
        others = {*old.files, *old.others} - files.keys() if old and old.source == source else set()
        digests = {name: digest(content) for name, content in files.items()}
        record = Manifest(
            source=source, options=options, files=digests, others=tuple(sorted(others)), findings=findings
        )
        body = record.model_dump_json().encode()
        paths = write_files(self.path, files | {MANIFEST: digest(body).encode() + b"\n" + body})
        for name in files:
            with suppress(OSError):
                (self.path / OUTDATED / name).unlink()
        with suppress(OSError):
            (self.path / OUTDATED).rmdir()
        return paths[:-1]
