import hashlib
import re
import subprocess
import sys

import pytest
from hypothesis import given
from hypothesis import strategies as st

from slopestab import InputError, load

CLEAN = """\
format = 1
title = "Località Pié di Costa"

[materials.clay]
gamma = 19.9
c = 12
phi = 22

[section]
ground = [
    [0, 10], [10, 10],
    [30, 20], [50, 20],
]
bottom = 0

[[section.strata]]
material = "clay"

[[surcharges]]
x = [32, 40]
q = 10
action = "permanent"

[[checks]]
name = "first"

[[checks]]
name = "second"
search = { toe = [1, 12], min_segment = 1.5 }
"""


@pytest.fixture
def edited(tmp_path):
    def write(*edits):
        text = CLEAN
        for old, new in edits:
            assert old in text
            text = text.replace(old, new, 1)
        (tmp_path / "p.toml").write_text(text, encoding="utf-8")
        return tmp_path / "p.toml"

    return write


def refusal(path):
    with pytest.raises(InputError) as caught:
        load(path)
    return str(caught.value)


def test_values_and_provenance(edited):
    path = edited()
    project = load(str(path))
    assert project.section.ground == ((0, 10), (10, 10), (30, 20), (50, 20))
    assert project.materials["clay"].gamma == 19.9
    assert project.provenance.file == "p.toml"
    assert project.provenance.inputs == {"p.toml": hashlib.sha256(path.read_bytes()).hexdigest()}
    assert project.provenance.drawing is None


def test_ezdxf_is_not_imported_without_a_drawing(edited):
    code = "import sys, slopestab; slopestab.load(sys.argv[1]); print('ezdxf' in sys.modules)"
    assert subprocess.check_output([sys.executable, "-c", code, edited()], text=True).strip() == "False"


@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"])
def test_encodings(tmp_path, encoding, newline):
    (tmp_path / "p.toml").write_bytes(CLEAN.replace("\n", newline).encode(encoding))
    project = load(tmp_path / "p.toml")
    assert project.title == "Località Pié di Costa"
    expected = ["code-page-assumed"] if encoding == "cp1252" else []
    assert [notice.code for notice in project.provenance.notices] == expected


@pytest.mark.parametrize(
    ("old", "new", "line", "words"),
    [
        ("phi = 22", "phi = 220", 7, ["materials.clay.phi", "220", "from 0 to 70", "degrees"]),
        ("19.9", "1990", 5, ["materials.clay.gamma", "1990", "kN/m³", "kg/m³"]),
        ("c = 12", "c = nan", 6, ["materials.clay.c", "nan", "finite"]),
        ("gamma", "gama", 5, ["materials.clay.gama", 'did you mean "gamma"']),
        ("gamma = 19.9\n", "", 4, ["materials.clay.gamma", "missing"]),
        ("[30, 20]", "[30, inf]", 12, ["section.ground[3][2]", "inf"]),
        ("[30, 20]", "[30,5, 20,5]", 12, ["section.ground[3]", "decimal comma"]),
        ("[1, 12]", "[12, 1]", 29, ['checks[2].search.toe (check "second")', "backwards"]),
        ("bottom = 0", 'dfx = "a.dxf"', 14, ['did you mean "dxf"']),
        ("[section]", '[section]\nunits = "m"', 10, ["section.units", "add dxf"]),
        ("[section]", '[section]\ndxf = "absent.dxf"', 10, ["absent.dxf does not exist"]),
        ("[section]", '[section]\ndxf = "dati\\terreno.dxf"', 10, ["backslash"]),
        ("[section]", '[section]\ndxf = "C:\\Users\\sezione.dxf"', 10, ["backslash"]),
        ('"clay"', '"clay"\ntop = "TETTO"', 18, ['"TETTO" names a layer', "no drawing"]),
        ('"clay"', '"cley"', 17, ["section.strata[1].material", "cley", "clay"]),
        ("format = 1", 'format = "1"', 1, ["write format = 1"]),
        ("format = 1", "format = true", 1, ["write format = 1"]),
        ("[section]", "[provenance]\n[section]", 9, ["provenance", "remove it"]),
        ("[[surcharges]]", "[surcharges]", 19, ["double brackets"]),
        ("19.9", "19,9", 5, ["decimal comma", "write 19.9"]),
        ("1.5 }", "1,5 }", 29, ["decimal comma", "write 1.5"]),
        ('"first"', "first", 25, ["needs quotes"]),
        ('"first"', "“first”", 25, ["curly quote"]),
        ('"first"', '"first', 25, ["not closed"]),
        ("phi = 22", "phi = 22°", 7, ["remove the unit"]),
        ("phi = 22", "phi = 22\nphi = 23", 8, ["already given"]),
    ],
)
def test_one_mistake_gives_one_message_with_its_line(edited, old, new, line, words):
    path = edited((old, new))
    (message,) = refusal(path).splitlines()
    assert message.startswith(f"{path}, line {line}: ")
    assert [word for word in words if word not in message] == []


def test_all_problems_come_at_once_in_the_order_of_the_file(edited):
    path = edited(("q = 10", "q = -1"), ("phi = 22", "phi = 220"), ("[section]", '[section]\ndxf = "no.dxf"'))
    assert re.findall(r"line (\d+)", refusal(path)) == ["7", "10", "22"]


def test_every_decimal_comma_is_listed(edited):
    path = edited(("19.9", "19,9"), ("q = 10", "q = 10,5"), ('"first"', '"a = 1,5"  # b = 2,5'))
    assert re.findall(r"line (\d+)", refusal(path)) == ["5", "21"]


def test_a_later_format_is_said_alone(edited):
    (message,) = refusal(edited(("format = 1", "format = 2"), ("phi = 22", "new_key = 1"))).splitlines()
    assert "upgrade slopestab" in message


def test_a_missing_format_comes_with_the_other_problems(edited):
    first, second = refusal(edited(("format = 1", ""), ("phi = 22", "phi = 220"))).splitlines()
    assert "write format = 1" in first
    assert "220" in second


@pytest.mark.parametrize(("written", "warned"), [("[10,5]", True), ("[10, 5]", False), ("[10.0,5]", False)])
def test_a_pair_that_may_be_a_decimal_comma(edited, written, warned):
    project = load(edited(("q = 10", f"q = {written}")))
    assert project.surcharges[0].q == (10, 5)
    assert ("pair-or-decimal" in [notice.code for notice in project.provenance.notices]) == warned


def test_what_is_not_a_project_file(edited, tmp_path):
    edited()
    assert 'did you mean "p.toml"' in refusal(tmp_path / "p.tml")
    assert "is a folder" in refusal(tmp_path)
    for name, content, words in [
        ("empty.toml", b"", "is empty"),
        ("book.xlsx", b"PK\x03\x04\x14\x00\x06\x00\x08\x81\x8d", "not text"),
        ("section.dxf", b"0\nSECTION\n", "is a drawing"),
    ]:
        (tmp_path / name).write_bytes(content)
        assert words in refusal(tmp_path / name)


PIECES = re.findall(r'"[^"]*"|[\w.]+|\s+|.', CLEAN)
SLIPS = ["", ",", "[", "]", "{}", "[]", '"x"', "true", "-1", "1e999", "9" * 400, "2024-01-01", "\n", "\\"]


@given(st.dictionaries(st.integers(0, len(PIECES) - 1), st.sampled_from(SLIPS), min_size=1, max_size=2))
def test_any_slip_gives_a_project_or_a_message_with_the_file(tmp_path_factory, slips):
    path = tmp_path_factory.getbasetemp() / "slip.toml"
    path.write_text("".join(slips.get(i, piece) for i, piece in enumerate(PIECES)), encoding="utf-8")
    try:
        assert load(path).provenance.file == "slip.toml"
    except InputError as error:
        assert all(line.startswith(str(path)) for line in str(error).splitlines())


def test_every_decimal_comma_comes_in_one_round(edited):
    lines = refusal(edited(("19.9", "19,9"), ("c = 12", "c = 12,5"), ("phi = 22", "fi = 22"))).splitlines()
    assert re.findall(r"line (\d+)", "".join(lines)) == ["5", "6"]
    assert "write 19.9" in lines[0] and "write 12.5" in lines[1]


def test_values_and_contradictions_come_in_one_round(edited):
    path = edited(
        ("phi = 22", "fi = 22"), ('"clay"', '"cley"'), ("[32, 40]", "[60, 70]"), ("[1, 12]", "[-9, -2]")
    )
    causes = ['mean "phi"', 'mean "clay"', "outside", "outside"]
    lines = refusal(path).splitlines()
    assert re.findall(r"line (\d+)", "".join(lines)) == ["7", "17", "20", "29"]
    assert all(cause in line for cause, line in zip(causes, lines, strict=True))


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("[30, 20], [50, 20],\n]", "[30, 20], [50, 20],"),
        ("[10, 10],", "[10, 10]"),
        ("[materials.clay]", "[materials.soft clay]"),
        ('[[checks]]\nname = "second"', 'name = "second"'),
        ("phi = 22", "phi: 22"),
        ("phi = 22", "phi = 22\n// from the laboratory"),
    ],
)
def test_a_syntax_error_brings_no_false_problems(edited, old, new):
    assert len(refusal(edited((old, new))).splitlines()) == 1


def points(count):
    return str([[n, 10] for n in range(count)])


LONG = points(17_000)


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("[section]", "#" * 2_000_000 + "\n[section]", "the limit is 2 MB"),
        ("[32, 40]", "[" + "1," * 200_000 + "]", "more than 200,000 values"),
        ("[section]", f"[water]\ntable = {points(20_001)}\n[section]", "more than 20,000 points"),
        (
            "[[surcharges]]",
            f'[[section.strata]]\nmaterial = "clay"\ntop = {LONG}\n' * 3 + "[[surcharges]]",
            "50,000",
        ),
        ("[[surcharges]]", '[[section.strata]]\nmaterial = "clay"\n' * 500 + "[[surcharges]]", "500 strata"),
        ("[[checks]]", "[[surcharges]]\nx = [1, 2]\nq = 1\n" * 500 + "[[checks]]", "more than 500 items"),
        ("min_segment = 1.5", "samples = 10_000_000_000", "1_000_000_000"),
    ],
    ids=["bytes", "values", "points", "vertices", "strata", "loads", "samples"],
)
def test_limits(edited, old, new, words):
    (message,) = refusal(edited((old, new))).splitlines()
    assert words in message


def test_a_change_after_reading_is_noted_once(edited):
    changed = load(edited()).replace(surcharges=()).replace(title="")
    assert [notice.code for notice in changed.provenance.notices] == ["changed-after-reading"]
