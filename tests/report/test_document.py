"""The writers of Word files and workbooks, on blocks made for them."""

import io
import re
import zipfile

import docx
import numpy as np
import pytest
from docx.opc.constants import RELATIONSHIP_TYPE
from docx.shared import Mm, Pt
from hypothesis import given, settings
from hypothesis import strategies as st
from support.documents import open_word, open_workbook, word_tables, word_text

from slopestab import InputError
from slopestab.i18n.language import Language
from slopestab.report.document.blocks import (
    Bullets,
    Contents,
    FullPagePicture,
    Heading,
    KeyValueTable,
    Landscape,
    Paragraph,
    Picture,
    Title,
)
from slopestab.report.document.markup import with_subscripts
from slopestab.report.document.word import word_bytes
from slopestab.report.document.workbook import xlsx_bytes
from slopestab.report.plate.export import png_bytes
from slopestab.results.table import Column, Table

COLUMNS = Column("name", "Nome"), Column("value", "amax", "g", 2)
TABLE = Table("Valori", COLUMNS, (("=1+1", 1.2345), ("b", None)), Language.IT)
# An A4 sheet at one dot to the millimetre.
SHEET = png_bytes(np.full((210, 297, 4), 255, np.uint8), 25.4)
BLOCKS = [
    *(
        Title("Scavo", "Relazione"),
        Contents(),
        Heading("Uno"),
        Heading("Due", 2),
        Paragraph("kh"),
        Bullets(["a"]),
    ),
    *(
        TABLE,
        Picture(SHEET, "Sezione"),
        FullPagePicture(SHEET, "Tavola"),
        Heading("Tre"),
        KeyValueTable([("a", "b")]),
    ),
    Landscape([Heading("Conci", annex=True), TABLE]),
]


def written(template=None, blocks=BLOCKS):
    return open_word(word_bytes(blocks, Language.IT, template))


def styled(document, name):
    return [p.text for p in document.paragraphs if p.style and p.style.name == name]


def test_headings_captions_and_header_rows_are_words_own():
    document = written()
    assert styled(document, "Heading 1") == ["Uno", "Tre", "Conci"]
    assert document.styles["Heading 2"].element.xpath("w:pPr/w:numPr/w:ilvl/@w:val") == ["1"]
    captions = [text.split("\t")[0] for text in styled(document, "Caption")]
    assert captions == ["Tabella 1 – Valori", "Figura 1 – Sezione", "Figura 2 – Tavola", "Tabella 2 – Valori"]
    assert sum("SEQ" in code for code in document.element.xpath("//w:instrText/text()")) == 4
    assert styled(document, "toc 1") == ["1  Uno\t", "2  Tre\t", "Allegato A  Conci\t"]
    assert word_tables(document)["Valori"] == [["Nome", "amax [g]"], ["=1+1", "1,23"], ["b", "–"]]
    assert len(document.tables[0]._tbl.xpath("w:tr[1]/w:trPr/w:tblHeader")) == 1
    assert " PAGE " in document.sections[0].footer._element.xpath(".//w:instrText/text()")


def test_a_plate_keeps_its_size_and_a_picture_fits_the_text():
    document = written()
    pages = [(round(s.page_width.mm), round(s.page_height.mm)) for s in document.sections]
    assert pages == [(210, 297), (297, 210), (210, 297), (297, 210)]
    assert document.element.xpath("//wp:anchor/wp:extent/@cx") == [str(Mm(297))]
    assert document.inline_shapes[0].width.mm == pytest.approx(210 - 2 * 22, abs=0.1)


@pytest.fixture
def firm():
    document = docx.Document()
    document.sections[0].header.paragraphs[0].text = "Studio tecnico"
    document.styles["Heading 1"].font.size = Pt(31)
    document.add_paragraph("Frontespizio")
    return document


def test_a_template_keeps_its_cover_styles_and_header(firm, tmp_path):
    firm.save(tmp_path / "firm.docx")
    document = written(tmp_path / "firm.docx")
    assert [p.text for p in document.paragraphs[:2]] == ["Frontespizio", "Scavo"]
    assert document.paragraphs[1].paragraph_format.page_break_before
    assert document.styles["Heading 1"].font.size == Pt(31)
    assert document.element.xpath("//w:p[w:r/w:t='Indice']//w:numId/@w:val") == ["0"]
    headers = [section.header.paragraphs[0].text for section in document.sections]
    assert headers == ["Studio tecnico", "", "Studio tecnico", "Studio tecnico"]


def test_a_template_without_styles_lists_or_page_size(firm, tmp_path):
    for style in list(firm.styles):
        style.delete()
    firm.element.body.remove(firm.element.body.sectPr)
    (lists,) = [key for key, r in firm.part.rels.items() if r.reltype == RELATIONSHIP_TYPE.NUMBERING]
    del firm.part.rels[lists]
    firm.save(tmp_path / "bare.docx")
    document = written(tmp_path / "bare.docx")
    assert styled(document, "Heading 1") == ["Uno", "Tre", "Conci"]
    lists = set(document.part.numbering_part.element.xpath("w:num/@w:numId"))
    assert set(document.styles.element.xpath("//w:numId/@w:val")) < lists


def test_a_dotx_from_an_italian_word(firm, tmp_path):
    saved = io.BytesIO()
    firm.save(saved)
    with zipfile.ZipFile(saved) as source, zipfile.ZipFile(tmp_path / "firm.dotx", "w") as copy:
        for name in source.namelist():
            part = source.read(name).replace(b"document.main+xml", b"template.main+xml")
            copy.writestr(name, part.replace(b'"Heading1"', b'"Titolo1"'))
    document = written(tmp_path / "firm.dotx")
    assert document.element.xpath("//w:pStyle/@w:val").count("Titolo1") == 3
    assert document.part.content_type.endswith("document.main+xml")


def test_headings_go_on_from_a_templates_own_numbering(tmp_path):
    (tmp_path / "first.docx").write_bytes(word_bytes(BLOCKS, Language.IT))
    first, second = written(), written(tmp_path / "first.docx")
    lists = [document.styles["Heading 1"].element.xpath(".//w:numId/@w:val") for document in (first, second)]
    assert lists[0] == lists[1]
    for path in ("//w:bookmarkStart/@w:name", "//w:bookmarkStart/@w:id", "//wp:docPr/@id"):
        assert len(set(second.element.xpath(path))) == 2 * len(first.element.xpath(path))


@pytest.mark.parametrize(
    "content", [None, b"", b"\xd0\xcf\x11\xe0 an old .doc", xlsx_bytes([TABLE])], ids=range(4)
)
def test_what_is_no_template_is_refused(tmp_path, content):
    if content is not None:
        (tmp_path / "firm.docx").write_bytes(content)
    with pytest.raises(InputError, match=re.escape("firm.docx: ")):
        written(tmp_path / "firm.docx")


def test_subscripts_are_for_symbols_alone():
    assert list(with_subscripts("kh = βs·amax")) == [
        *(("k", False), ("h", True), (" = ", False), ("β", False), ("s", True), ("·", False)),
        *(("a", False), ("max", True)),
    ]
    assert not any(
        low for _, low in with_subscripts("clay-cu, cu.dxf, cut, pag. 3, “kh”, «cu», St. Vincent. Se no")
    )


@settings(max_examples=15, deadline=None, derandomize=True)
@given(
    st.text(max_size=30) | st.sampled_from(["=1+1", "<w:p>&amp;", "<r>x</r>", "{=A1}", "'a'", "a\0\ufffe"])
)
def test_any_text_stays_text(text):
    table = Table(text, COLUMNS, ((text, 1.0),), Language.IT)
    document = written(blocks=[Title(text), Contents(), Heading(text), table, Picture(SHEET, text)])
    cell = open_workbook(xlsx_bytes([table, table])).worksheets[1]["A3"]
    assert cell.data_type != "f"
    if text.isprintable():
        assert word_text(document).count(text) >= 6
        assert (cell.value or "").strip() == text.strip()


def test_a_workbook_holds_whole_numbers_and_shows_the_printed_decimals():
    book = open_workbook(xlsx_bytes({"a/b": [TABLE, TABLE], "empty": [], "A:B": [TABLE]}))
    assert book.sheetnames == ["a b", "A B (2)"]
    sheet = book.worksheets[0]
    assert [cell.value for cell in sheet["B"]][:8] == [
        None,
        "amax (g)",
        1.2345,
        None,
        None,
        None,
        "amax (g)",
        1.2345,
    ]
    assert sheet["B3"].number_format == "0.00"


@given(st.integers(1, 30), st.integers(1, 5))
def test_folding_loses_no_row(count, times):
    table = Table("", COLUMNS[1:], tuple((n,) for n in range(count)), Language.EN).folded(times)
    assert [cell for column in zip(*table.rows, strict=True) for cell in column if cell != ""] == list(
        range(count)
    )
