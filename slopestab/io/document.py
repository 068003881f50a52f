"""A project file on its way to the model: its data, what it reads, and what is wrong with it so far."""

import hashlib
import re
import tomllib
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import Path
from typing import Any, NamedTuple, TypeVar

import pydantic

from slopestab.i18n.language import Message, Translatable, gettext
from slopestab.io import notices, toml_syntax
from slopestab.io.text import MAX_BYTES as MAX_INPUT_BYTES
from slopestab.io.text import decode, read_bytes
from slopestab.io.toml_lines import key_lines
from slopestab.model.errors import InputError
from slopestab.model.notice import Notice
from slopestab.model.problems import InputProblem, KeyPath, describe_errors, split_key_path
from slopestab.model.project import DrawingFrame, Project, Provenance

FORMAT = 1
MAX_PROBLEMS = 40
MAX_BYTES = 2_000_000
_MAX_VALUES = 200_000
# The parser's memory grows with the square of the dots in a key.
_DEEP_KEY = re.compile(r"^[ \t\[]*+(?:[\w-]++\.){50}", re.MULTILINE)
_DRAWING = Message("a drawing: make a project file from it with slopestab init, or name it in section.dxf")
_OTHER_FILES = {
    ".dxf": _DRAWING,
    ".dwg": _DRAWING,
    **dict.fromkeys(
        (".shp", ".gpkg", ".geojson"),
        Message("a GIS file: make a project file from it with slopestab init, or name it in section.gis"),
    ),
    ".mod": Message("an SSAP model: make a project file from it with slopestab init"),
}

Model = TypeVar("Model", bound=pydantic.BaseModel)


class SoilReading(NamedTuple):
    """Where a value of a material comes from: the table, the cell, its header, and what the cell holds."""

    source: str | Translatable
    cell: str | Translatable
    header: str = ""
    written: str = ""


@dataclass
class ProjectDocument:
    """Each step of loading edits `data` and reports what it refuses; `validate` raises it all at once."""

    path: Path
    text: str
    data: dict[str, Any]
    inputs: dict[str, str]
    notices: list[Notice] = field(default_factory=list)
    problems: list[InputProblem] = field(default_factory=list)
    drawing: DrawingFrame | None = None
    # Values left unresolved for a reason that is already reported: the model's complaint would be noise.
    unresolved: set[KeyPath] = field(default_factory=set)
    # By model class, the keys that a file may have beside its fields.
    reader_keys: dict[type, tuple[str, ...]] = field(default_factory=dict)
    # For values that come from another file, their place in it.
    origins: dict[KeyPath, str] = field(default_factory=dict)
    # By material and key, the cell of each soil value that comes from another file.
    readings: dict[tuple[str, str], SoilReading] = field(default_factory=dict)
    # For each item of a list in which an entry stands for several, the entry in the file that it comes from.
    renumbered: dict[KeyPath, KeyPath] = field(default_factory=dict)
    # Warnings that one step gave and another has made untrue.
    withdrawn: set[Notice] = field(default_factory=set)
    error: Callable[[str], InputError] = InputError

    def read_input(self, written: str, limit: int = MAX_INPUT_BYTES) -> bytes:
        """The content of a file that the document names; its hash goes into the provenance."""
        if not written.isprintable():
            raise InputError(
                gettext(
                    "{written!r} holds a control character: {backslash_cure}",
                    written=written,
                    backslash_cure=toml_syntax.BACKSLASH_CURE,
                )
            )
        content = read_bytes(self.path_of(written), limit)
        self.inputs[written] = hashlib.sha256(content).hexdigest()
        return content

    def path_of(self, written: str) -> Path:
        # A path written on Windows also opens elsewhere.
        return self.path.parent / written.replace("\\", "/")

    def refuse(self, path: KeyPath, message: str) -> None:
        """Report one problem for each line of the message."""
        self.problems += [InputProblem.at(path, line, self.data) for line in message.split("\n")]
        self.unresolved.add(path)

    def provenance(self) -> Provenance:
        distinct = tuple(notice for notice in dict.fromkeys(self.notices) if notice not in self.withdrawn)
        return Provenance(file=self.path.name, inputs=self.inputs, notices=distinct, drawing=self.drawing)

    def path_in_file(self, path: KeyPath) -> KeyPath:
        """Where a value of `data` is written."""
        return self.renumbered.get(path[:2], path[:2]) + path[2:]

    def line_of(self, path: KeyPath) -> int | None:
        """The line of a key or, if the file lacks it, of the nearest table around it."""
        return next((self._lines[path[:n]] for n in range(len(path), 0, -1) if path[:n] in self._lines), None)

    def validate(self, model: type[Model], **added: Any) -> Model:
        """The data, with the `added` keys, as a model object; or an `InputError` with every problem."""
        try:
            result = model.model_validate(self.data | added)
        except pydantic.ValidationError as error:
            found = describe_errors(error, model, self.data, self.reader_keys)
            if issubclass(model, Project):
                found += self._contradictions()
            found = [replace(problem, path=self.path_in_file(problem.path)) for problem in found]
            found = [problem for problem in found if problem.path not in self.unresolved]
            raise self.refusal(self.problems + found) from None
        if self.problems:
            raise self.refusal(self.problems)
        return result

    def refusal(self, problems: list[InputProblem]) -> InputError:
        return self.error(
            _listed(
                self.path, ((self.line_of(p.path) or 0, self._message(p)) for p in dict.fromkeys(problems))
            )
        )

    @cached_property
    def _lines(self) -> dict[KeyPath, int]:
        return key_lines(self.text)

    def _contradictions(self) -> list[InputProblem]:
        """Those between the valid parts: a project looks for them only once every part is valid."""
        from slopestab.model.consistency import contradictions

        return [InputProblem.at(*split_key_path(line), self.data) for line in contradictions(self.data)]

    def _message(self, problem: InputProblem) -> str:
        paths = (problem.path[:n] for n in range(len(problem.path), 0, -1))
        origin = next((self.origins[path] for path in paths if path in self.origins), "")
        return str(replace(problem, owner="; ".join(filter(None, (problem.owner, origin)))))


def read_document(path: Path) -> ProjectDocument:
    """Parse a project file and check its `format`, which is then taken out of the data."""
    if (other := _OTHER_FILES.get(path.suffix.lower())) and path.is_file():
        raise InputError(gettext("{path} is {other}", path=path, other=other))
    content = read_bytes(path, MAX_BYTES)
    try:
        text, guessed = decode(content)
        if sum(map(text.count, ",=\n")) > _MAX_VALUES:
            raise InputError(
                gettext(
                    "it has more than {max_values:,} values and lines: simplify the section",
                    max_values=_MAX_VALUES,
                )
            )
        if _DEEP_KEY.search(text):
            raise InputError(
                gettext("a key has more than 50 dotted parts: check that this is the right file")
            )
        data = tomllib.loads(text)
    except tomllib.TOMLDecodeError as error:
        raise InputError(_listed(path, toml_syntax.syntax_errors(text, error).items())) from None
    except RecursionError:
        raise InputError(
            gettext("{path}: its brackets are nested too deeply: check that each is closed", path=path)
        ) from None
    except ValueError as error:
        raise InputError(f"{path}: {error}") from None
    document = ProjectDocument(path, text, data, {path.name: hashlib.sha256(content).hexdigest()})
    if not data:
        raise InputError(
            gettext("{path} is empty: a project file starts with format = {format}", path=path, format=FORMAT)
        )
    if guessed:
        document.notices.append(notices.CODE_PAGE(file=path.name))
    _check_format(document)
    return document


def _listed(path: Path, messages: Iterable[tuple[int, str]]) -> str:
    """One line for each (line number, message), in the order of the file. The number is 0 if it is not known."""
    ordered = sorted(messages, key=lambda pair: pair[0])
    lines = [
        gettext("{path}, line {n}: {message}", path=path, n=n, message=message) if n else f"{path}: {message}"
        for n, message in ordered
    ]
    if len(lines) > MAX_PROBLEMS:
        lines[MAX_PROBLEMS:] = [gettext("{path}: there are more problems: correct these first", path=path)]
    return "\n".join(lines)


def _check_format(document: ProjectDocument) -> None:
    version = document.data.pop("format", None)
    if version is None:
        document.refuse(
            ("format",), gettext("is missing: write format = {format} on the first line", format=FORMAT)
        )
    elif type(version) in (int, float) and version >= FORMAT + 1:
        # Said alone: the other keys may well be right in that format.
        raise InputError(
            gettext(
                "{path}, line {line}: format = {version} is later than this version reads (format "
                "{format}): upgrade slopestab",
                path=document.path,
                line=document.line_of(("format",)),
                version=version,
                format=FORMAT,
            )
        )
    elif isinstance(version, bool) or version != FORMAT:
        document.refuse(
            ("format",),
            gettext("{version!r} is not a format: write format = {format}", version=version, format=FORMAT),
        )
