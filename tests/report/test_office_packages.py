"""Word and Excel must open the files without offering to repair them."""

import io
import zipfile
from dataclasses import replace

import docx
import numpy as np
import pytest
from support.office_files import schema_errors, undefined_references
from support.stored import STORED

import slopestab
from slopestab.i18n.language import Language
from slopestab.report.document import blocks
from slopestab.report.document.word import word_bytes
from slopestab.report.document.workbook import xlsx_bytes
from slopestab.report.plate.export import png_bytes
from slopestab.report.workbook_sheets import sheets_of
from slopestab.results.table import Column, Table

SHEET = png_bytes(np.full((210, 297, 4), 255, np.uint8), 25.4)
TABLE = Table("Values", (Column("name", "Name"), Column("kh", "kh", "g", 2)), (("a", 1.2),), Language.EN)
# So wide that its type shrinks.
WIDE = replace(TABLE, columns=TABLE.columns[1:] * 20, rows=((4_900_000.0,) * 20,))
EVERY_BLOCK = [
    blocks.CoverPage(blocks.Title("A cut", "Report"), [("Client", "Example client")]),
    blocks.Contents(),
    *(blocks.Heading("Chapter", level) for level in (1, 2, 3)),
    *(blocks.Paragraph("Fs = 1:", kind) for kind in ("body", "note", "formula", "finding")),
    blocks.Bullets(["kh"]),
    TABLE,
    blocks.Paragraph("After a table"),
    blocks.KeyValueTable([("a", "b")]),
    WIDE,
    blocks.Picture(SHEET, "Section"),
    blocks.Signature("Date", "Designer", "Example designer"),
    blocks.Heading("Plates", annex=True),
    blocks.FullPagePicture(SHEET, "Section", "1a"),
    blocks.FullPagePicture(SHEET, "Section"),
    blocks.Landscape([blocks.Heading("Slices", annex=True), TABLE]),
]


def firms_template(path):
    """With a cover, and with the ids that an Italian Word gives to the styles of headers and footers."""
    firm, saved = docx.Document(), io.BytesIO()
    firm.add_paragraph("Frontespizio")
    firm.save(saved)
    with zipfile.ZipFile(saved) as source, zipfile.ZipFile(path, "w") as copy:
        for name in source.namelist():
            part = source.read(name).replace(b'"Header"', b'"Intestazione"')
            copy.writestr(name, part.replace(b'"Footer"', b'"Pidipagina"'))
    return path


@pytest.mark.parametrize("on_template", [False, True])
def test_every_kind_of_block_makes_a_valid_word_file(on_template, tmp_path):
    template = firms_template(tmp_path / "firm.docx") if on_template else None
    content = word_bytes(EVERY_BLOCK, Language.IT, template)
    assert undefined_references(content) == []
    assert schema_errors(content, tmp_path / "report.docx") == []


def test_both_checks_find_an_undefined_style(tmp_path):
    document, saved = docx.Document(io.BytesIO(word_bytes(EVERY_BLOCK[:3], Language.EN))), io.BytesIO()
    document.paragraphs[1]._p.style = "Missing"
    document.save(saved)
    assert undefined_references(saved.getvalue()) == ["word/document.xml: style Missing"]
    assert any("Missing" in error for error in schema_errors(saved.getvalue(), tmp_path / "report.docx"))


def test_the_workbook_of_a_run_is_valid(tmp_path):
    sheets = sheets_of(slopestab.load_results(STORED), Language.IT)
    # The rows of a table are all written alike, and the checker is slow on thousands of cells.
    short = {name: [replace(one, rows=one.rows[:3]) for one in tables] for name, tables in sheets.items()}
    assert schema_errors(xlsx_bytes(short), tmp_path / "results.xlsx") == []
