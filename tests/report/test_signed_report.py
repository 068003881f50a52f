"""The report as its signer reads it: the cover, the names, the words, and only what the job uses."""

import gzip
import re
import runpy
from dataclasses import fields, is_dataclass
from string import Formatter

import docx
import pytest
from support import made_up_results as made_up
from support.documents import open_word, word_text
from support.plates import texts
from support.shared import ROOT

import slopestab
from slopestab.analysis import local_slips
from slopestab.analysis import notices as analysis_notices
from slopestab.codes import notices as code_notices
from slopestab.i18n.language import Language
from slopestab.model import notices as model_notices
from slopestab.model.notice import Notice, NoticeTemplate
from slopestab.model.stage_notices import project_notices
from slopestab.report.chapters import report_blocks, summary
from slopestab.report.chapters.context import ReportContext
from slopestab.report.document.blocks import Heading
from slopestab.report.document.word import word_bytes
from slopestab.report.phrases import bounds_sentences
from slopestab.report.plate import export
from slopestab.report.plate.plates import all_plates
from slopestab.report.signed_wording import as_signed, with_report_wording
from slopestab.report.studies import presentation_of
from slopestab.report.workbook_sheets import sheets_of
from slopestab.results.bounds import Bounds
from slopestab.results.table import Table

PROGRAM_WORDS = re.compile(
    r"\b[a-z0-9]+_[a-z0-9_]+|\b(?:psi2|cos2|gamma|phi|effort|m-alpha|Python|None|nan)\b|= (?:true|false|\")"
    r"|\[\[?[a-z]{4,}\]|[a-z]\[[\d*]+\]|\b[a-z]{3,}\.[a-z]{3,}|\.md\b|docs/|--[a-z]|`|taglio invertito"
)
SITE = {"hazard": {"SLV": {"ag": 0.16, "f0": 2.45, "tc_star": 0.29}}, "soil": "C"}
NAIL = {"kind": "nail", "head": (26, 14), "tail": (36, 11), "spacing": 1.5, "capacity": 190, "bond": 20}
COVER = '[report]\nclient = "A & <B> kh"\nsite = "Example site"\ndesigner = "Example designer"\n'
PROJECT = """format = 1
title = "A cut"
[materials.clay]
gamma = 19
c = 12
phi = 22
description = "Stiff grey clay"
[section]
ground = [[0, 10], [20, 10], [35, 20], [60, 20]]
bottom = 0
strata = [{ material = "clay" }]
"""


def lines_of(part):
    """Every text that some blocks print."""
    if isinstance(part, str):
        yield part
    elif isinstance(part, Table):
        if part.rows:
            yield from lines_of([part.title, [column.label for column in part.columns], part.texts()])
    elif is_dataclass(part):
        yield from lines_of([getattr(part, one.name) for one in fields(part) if one.name != "kind"])
    elif isinstance(part, list | tuple):
        for item in part:
            yield from lines_of(item)


@pytest.fixture
def blocks_of(monkeypatch):
    """A report's blocks, without the seconds that its pictures take."""
    monkeypatch.setattr(export, "plate_files", lambda plates, kind: [b""] * len(plates))
    monkeypatch.setattr("matplotlib.figure.Figure.savefig", lambda *_, **__: None)
    return report_blocks


def made_up_run(project):
    results = made_up.results(project, notices=project_notices(project))
    return results.model_copy(
        update={"seismic": project.seismic and slopestab.seismic.resolve(project.seismic)}
    )


def nailed_cut():
    return made_up_run(
        made_up.cut(names=(), seismic=SITE, reinforcements=[NAIL], surcharges=[{"x": (40, 70), "q": 10}])
    )


def careless_slope():
    project = made_up.cut(
        materials={"clay": {"gamma": 1.9, "gamma_sat": 1.8, "c": 5000, "phi": 0.4}},
        section={
            "ground": [(0, 10), (20, 10), (35, 20), (60, 20)],
            "bottom": 0,
            "strata": [{"material": "clay"}],
            "regions": [{"material": "clay", "polygon": [(40, 18), (45, 18), (45, 23), (40, 23)]}],
        },
        checks=[{"name": "slope", "work": "natural-slope"}, {"name": "cut", "factors": {"gamma_phi": 1.1}}],
    )
    return made_up_run(project)


@pytest.mark.parametrize("language", Language)
@pytest.mark.parametrize("job", [nailed_cut, careless_slope, lambda: made_up_run(made_up.everything())])
def test_no_word_of_the_program_is_in_a_report_or_on_its_plates(job, language, blocks_of):
    results = job()
    printed = [*lines_of(blocks_of(results, language)), *texts(all_plates(results, language)[0].figure())]
    assert len(printed) > 500
    assert [line for line in printed if PROGRAM_WORDS.search(line)] == []


@pytest.mark.parametrize("name", ["design-questions", "risk"])
def test_no_word_of_the_program_is_in_the_answer_of_a_study(name, tmp_path):
    path = tmp_path / "results.json"
    path.write_bytes(gzip.decompress((ROOT / f"tests/data/{name}-format-1.json.gz").read_bytes()))
    results = slopestab.load_results(path)
    shown = [presentation_of(study, results, language) for study in results.studies for language in Language]
    printed = list(lines_of([(one.findings, one.method, one.tables[:1]) for one in shown]))
    assert [line for line in printed if PROGRAM_WORDS.search(line)] == []


class Anything:
    def __format__(self, spec):
        return "1"


def test_no_warning_names_a_key_in_a_report():
    sources = runpy.run_path(str(ROOT / "tools/translations.py"))["source_texts"]()
    # What `init` says of its guesses and of an SSAP model is about the project file that it writes.
    files = {one.file for one in sources if one.code and not re.match("slopestab/io/(init|ssap)", one.file)}
    modules = (__import__(file.removesuffix(".py").replace("/", "."), fromlist="*") for file in files)
    values = [value for module in modules for value in vars(module).values()]
    values += [one for value in values if isinstance(value, dict) for one in value.values()]
    templates = [value for value in values if isinstance(value, NoticeTemplate)]
    assert len(templates) > 200
    printed = []
    for template in templates:
        whole = template.english + (template.advice._english if template.advice else "")
        notice = template(**{name: Anything() for _, name, _, _ in Formatter().parse(whole) if name})
        printed += map(with_report_wording(notice).text, Language)
    assert [line for line in printed if PROGRAM_WORDS.search(line)] == []


def test_the_terminal_keeps_the_advice_that_the_report_leaves_out():
    notice = analysis_notices.CRACK_UNDER_TABLE(table=1.0, water=0.0)
    assert notice.en.endswith("so Fs may be too high: raise water_fill.")
    assert notice.for_report().en.endswith("so Fs may be too high.")
    assert Notice.model_validate_json(notice.model_dump_json()) == notice
    assert code_notices.NO_REQUIRED_ON_SLOPE().en.endswith("there is no verdict. Give required to have one.")
    cause = NoticeTemplate("x", "It slips.", advice=code_notices.NO_REQUIRED_ON_SLOPE.advice)()
    nested = local_slips.UNDER_REQUIRED(fs=0.5, left=0.0, right=1.0, depth=0.2, cause=cause)
    assert nested.for_report().en.endswith("It slips.") and nested.en.endswith("to have one.")


def test_a_warning_names_a_part_of_the_model_in_words():
    notice = with_report_wording(model_notices.NO_AREA(place="section.regions[2].polygon", material="clay"))
    assert notice.en.startswith("Region 2 (clay)") and notice.it.startswith("Regione 2 (clay)")
    stated = Notice(code="stated-in-project", en="See piles[1].length", it="piles[1].length")
    assert with_report_wording(stated) == stated


def test_default_checks_take_the_language_of_the_report_and_keep_their_file_names(blocks_of):
    results = nailed_cut()
    # As a run stores them.
    given = [{"name": name, "situation": name, "substitute": True} for name in ("static", "seismic")]
    for one in (results, results.model_copy(update={"project": results.project.replace(checks=given)})):
        text = "\n".join(lines_of(blocks_of(one, Language.IT)))
        assert "Verifica «statica»" in text and "Verifica «sismica»" in text
        assert not re.search(r"\b(static|seismic)\b", text)
        assert [row[0] for row in next(iter(sheets_of(one, Language.IT).values()))[0].rows] == [
            "statica",
            "sismica",
        ]
        plate = all_plates(one, Language.IT)[0]
        assert (plate.key, plate.check.name, plate.caption) == (
            "static",
            "static",
            "Verifica di stabilità: statica",
        )


def test_default_checks_of_stages_are_renamed_and_a_users_checks_are_not():
    staged = made_up.results(made_up.cut(names=(), stages=[{"name": "prima"}, {"name": "dopo"}]))
    assert [check.name for check in as_signed(staged, Language.IT).checks] == [
        "prima-statica",
        "dopo-statica",
    ]
    own = made_up.results(made_up.cut(names=("static", "statica")))
    assert [check.name for check in as_signed(own, Language.IT).checks] == ["static", "statica"]


def test_a_nailed_cut_has_nothing_on_walls_piles_or_undrained_soil(blocks_of):
    text = "\n".join(lines_of(blocks_of(nailed_cut(), Language.EN)))
    unused = (
        r"\b(walls?|βm|piles?|geogrids?|anchors|undrained|natural slope|Janbu|vertical spectra|regions)\b"
    )
    assert re.findall(unused, text, re.IGNORECASE) == []
    # Ss = 1.7 − 0.6·2.45·0.16 = 1.4648, so amax = 0.23437 g and kh = 0.38·amax = 0.08906.
    assert set(re.findall(r"0\.089\d*", text)) == {"0.0891"}
    assert set(re.findall(r"1\.46\d*", text)) == {"1.465"}


def test_a_wall_that_is_checked_as_a_cut_is_still_left_to_its_own_checks():
    project = made_up.cut()
    wall = {"material": "wall", "polygon": [(20, 8), (22, 8), (22, 11), (20, 10)]}
    walled = project.replace(
        materials={**project.materials, "wall": {"gamma": 25, "impenetrable": True}},
        section=project.section.replace(regions=[wall]),
    )
    for one, expected in ((project, False), (walled, True)):
        text = " ".join(
            lines_of(list(summary.conclusions(ReportContext(made_up.results(one), Language.EN, "A4"))))
        )
        assert ("structural or local checks of the retaining structures" in text) == expected


def test_the_counts_of_the_search_are_in_an_annex(blocks_of):
    blocks = blocks_of(nailed_cut(), Language.EN)
    start = next(i for i, block in enumerate(blocks) if isinstance(block, Heading) and block.annex)
    assert "sharp bend" not in " ".join(lines_of(blocks[:start]))
    (counts,) = [
        one for one in blocks[start:] if getattr(one, "title", "") == "Surfaces examined and discarded"
    ]
    assert counts.rows[:3] == (
        ("Surfaces examined", 48211, 48211),
        ("Surfaces discarded", 120 + 31 + 2, 120 + 31 + 2),
        ("– sharp bend", 120, 120),
    )


@pytest.mark.parametrize(
    ("fs", "proved", "shown"),
    [
        (
            1.12,
            "1.100 ≤ Fs ≤ 1.130 (gap 2.7%).",
            "1.120 is confirmed: it differs from the lower bound by 1.8%",
        ),
        (
            1.15,
            "Lower bound 1.100, upper bound 1.130 (gap 2.7%).",
            "1.150 is confirmed: it differs from the lower",
        ),
        (1.0998, "Lower bound 1.100, upper bound 1.130 (gap 2.7%).", "1.099 is confirmed"),
    ],
)
def test_a_line_that_confirms_fs_holds_it_and_the_tolerance(fs, proved, shown):
    bounds = Bounds(
        lower=1.1, upper=1.13, finding="confirmed", slices_fs=fs, slices_method="morgenstern-price"
    )
    check = made_up.results(made_up.cut(), fs=fs).checks[0].model_copy(update={"bounds": bounds})
    first, second = (line.replace("\xa0", " ") for line in bounds_sentences(check, Language.EN))
    assert first == proved and shown in second and "tolerance of 5%" in second


def stored_run(tmp_path, cover):
    (tmp_path / "p.toml").write_text(PROJECT + cover, encoding="utf-8")
    slopestab.write(made_up.results(slopestab.load(tmp_path / "p.toml")), tmp_path, "json")
    return slopestab.load_results(tmp_path / "results.json")


def front_pages(results, language=Language.IT, template=None):
    blocks = [*summary.front_page(ReportContext(results, language, "A4")), Heading("Uno")]
    return open_word(word_bytes(blocks, language, template))


def starts_page(document, text):
    return bool(next(p for p in document.paragraphs if p.text == text).paragraph_format.page_break_before)


@pytest.mark.parametrize(
    ("keys", "date", "revision"),
    [
        ("date = 2026-03-05\nrevision = 0", "05/03/2026", "0"),
        ('date = "marzo 2026"\nrevision = "B"', "marzo 2026", "B"),
    ],
)
def test_the_cover_has_a_page_with_the_facts_of_the_project_file(keys, date, revision, tmp_path):
    document = front_pages(stored_run(tmp_path, COVER + keys))
    assert [[cell.text for cell in row.cells] for row in document.tables[0].rows][:5] == [
        ["Committente", "A & <B> kh"],
        ["Località", "Example site"],
        ["Progettista", "Example designer"],
        ["Data", date],
        ["Revisione", revision],
    ]
    assert not document.tables[0]._tbl.xpath(".//w:vertAlign")
    assert starts_page(document, "Indice") and document.sections[0].different_first_page_header_footer


def test_the_cover_has_no_row_and_no_page_for_what_is_not_given(tmp_path):
    assert "Data" not in word_text(front_pages(stored_run(tmp_path, COVER)))
    bare = front_pages(stored_run(tmp_path, ""))
    assert "Committente" not in word_text(bare) and not starts_page(bare, "Indice")


def test_a_template_with_a_cover_gets_no_second_one(tmp_path):
    firm = docx.Document()
    firm.add_paragraph("Frontespizio")
    firm.save(tmp_path / "firm.docx")
    document = front_pages(stored_run(tmp_path, COVER), template=tmp_path / "firm.docx")
    assert "Example site" in word_text(document)
    assert starts_page(document, "A cut") and not starts_page(document, "Indice")


@pytest.mark.parametrize("line", ["clint = 'x'", "revision = true", "date = 5"])
def test_a_wrong_key_of_the_cover_is_refused(line, tmp_path):
    with pytest.raises(slopestab.InputError, match=line.split()[0]):
        stored_run(tmp_path, f"[report]\n{line}")


def test_a_description_is_in_the_report_and_the_workbook(tmp_path, blocks_of):
    results = stored_run(tmp_path, COVER)
    assert "Stiff grey clay" in lines_of(blocks_of(results, Language.EN))
    assert sheets_of(results, Language.EN)["Materials"][-1].rows == (("clay", "Stiff grey clay"),)
