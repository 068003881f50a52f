"""The files of `slopestab verify`."""

from collections.abc import Collection
from datetime import datetime

from slopestab.report.formats import Files, OutputOptions
from slopestab.report.verification.json_record import record_json
from slopestab.report.verification.project_toml import project_toml
from slopestab.verification.computer import this_computer
from slopestab.verification.outcome import Verification

RECORD = "verification.docx"


def render_verification(verification: Verification, formats: Collection[str], layout: OutputOptions) -> Files:
    """The content of every file of those formats, by name."""
    computer, date = this_computer(), datetime.now().astimezone()
    files: Files = {}
    if "docx" in formats:
        # Imported here, because they load Matplotlib and python-docx.
        from slopestab.report.document.word import word_bytes
        from slopestab.report.verification.record import record_blocks

        blocks = record_blocks(verification, computer, date, layout.language)
        files[RECORD] = word_bytes(blocks, layout.language, layout.template)
    if "json" in formats:
        files["verification.json"] = record_json(verification, computer, date)
    if "toml" in formats:
        for outcome in verification.problems:
            # The prefix keeps them from replacing a project of the user's.
            name = f"verification-{outcome.problem.name}.toml"
            files[name] = project_toml(outcome.problem, name, layout.language)
    return files
