"""The steps of a tutorial page, done as its reader would."""

import re
import shutil
from pathlib import Path

from support.line import status
from support.shared import ROOT

_STEP = re.compile(
    r"^```(sh|toml|diff)\n(.*?)^```|((?:^\| s[a-z]+ \| \d[^\n]*\n)+)", re.MULTILINE | re.DOTALL
)


def steps(page):
    """Each command, edit and table of results, in order, as (kind, text)."""
    text = (ROOT / "docs" / page).read_text(encoding="utf-8")
    return [(kind or "table", block or table) for kind, block, table in _STEP.findall(text)]


def follow(page):
    """Do the steps in the current folder. Yields each command and table, with the last exit status."""
    for name in ("section.dxf", "soils.csv"):
        shutil.copy(ROOT / "examples/tutorial" / name, name)
    project, code = Path("project.toml"), None
    for kind, text in steps(page):
        if kind == "sh":
            code = status(text.removeprefix("slopestab "))
        if kind in ("sh", "table"):
            yield kind, text, code
            continue
        content = project.read_text(encoding="utf-8")
        if kind == "diff":
            old, new = (
                "".join(line[1:] for line in text.splitlines(True) if line[0] == mark) for mark in "-+"
            )
            assert content.count(f"\n{old}") == 1
            content = content.replace(f"\n{old}", f"\n{new}")
        project.write_text(content + f"\n{text}" * (kind == "toml"), encoding="utf-8")
