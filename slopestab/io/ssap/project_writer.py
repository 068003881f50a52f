"""A project file as it is being written, with the SSAP line behind each part."""

import json
import textwrap
import tomllib
from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

import pydantic

from slopestab.io.document import SoilReading
from slopestab.model.errors import InputError
from slopestab.model.notice import Notice
from slopestab.model.problems import InputProblem, KeyPath, describe_errors
from slopestab.model.project import Project, Provenance

_WIDTH = 110


@dataclass
class ProjectWriter:
    notices: list[Notice] = field(default_factory=list)
    lasting: list[Notice] = field(default_factory=list)
    blocks: list[str] = field(default_factory=list)
    origins: dict[KeyPath, str] = field(default_factory=dict)
    readings: dict[tuple[str, str], SoilReading] = field(default_factory=dict)
    counts: Counter[str] = field(default_factory=Counter)

    def table(self, name: str, keys: Mapping[str, Any], origin: str, note: str = "") -> None:
        self.origins[tuple(name.split("."))] = origin
        self.blocks.append(comment(note) + block(f"[{name}]", keys))

    def item(self, name: str, keys: Mapping[str, Any], origin: str, note: str = "") -> None:
        self.origins[(*name.split("."), self.counts[name])] = origin
        self.counts[name] += 1
        self.blocks.append(comment(note) + block(f"[[{name}]]", keys))

    def warn_always(self, notice: Notice) -> None:
        """Say it now, and in the results of every run."""
        self.notices.append(notice)
        self.lasting.append(notice)

    def suggest(self, header: str, keys: Mapping[str, Any], note: str) -> None:
        """A table that is commented out, for the user to confirm."""
        self.blocks.append(comment(note) + textwrap.indent(block(header, keys), "# "))

    def project(self, text: str, provenance: Provenance) -> Project:
        """The project of the finished text. A refusal points into the SSAP files."""
        data = tomllib.loads(text)
        try:
            return Project.model_validate(data | {"provenance": provenance})
        except pydantic.ValidationError as error:
            problems = describe_errors(error, Project, data)[:40]
            raise InputError("\n".join(self._placed(p, provenance) for p in problems)) from None

    def _placed(self, problem: InputProblem, provenance: Provenance) -> str:
        paths = (problem.path[:n] for n in range(len(problem.path), 0, -1))
        origin = next((self.origins[path] for path in paths if path in self.origins), provenance.file)
        return f"{origin}: {problem}"


def comment(text: str, indent: str = "") -> str:
    printable = "".join(c if c.isprintable() else " " for c in text)
    lines = textwrap.wrap(
        printable, _WIDTH, initial_indent="# ", subsequent_indent=f"# {indent}", break_on_hyphens=False
    )
    return "".join(f"{line}\n" for line in lines)


def block(header: str, keys: Mapping[str, Any]) -> str:
    lines = [header, *(f"{key} = {_value(value)}" for key, value in keys.items())]
    return "".join(f"{line}\n" for line in lines if line)


def _value(value: Any) -> str:
    if isinstance(value, str):
        return json.dumps("".join(c if c.isprintable() else " " for c in value), ensure_ascii=False)
    if not isinstance(value, list | tuple):
        return repr(float(value) + 0.0).removesuffix(".0")
    items = [_value(item) for item in value]
    if len(items) <= 4:
        return f"[{', '.join(items)}]"
    return "[\n" + "".join(f"    {', '.join(items[n : n + 4])},\n" for n in range(0, len(items), 4)) + "]"
