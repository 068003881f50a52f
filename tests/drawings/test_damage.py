"""Damaged and outsized drawings end in a result or a refusal."""

import random
from contextlib import suppress
from functools import cache

import pytest
from support.drawings import FRAME, SLOPE, completed, content, document, drafted, label, saved

from slopestab import InputError
from slopestab.io.dxf import limits
from slopestab.io.dxf.reader import read_modelspace

VALUES = [
    b"",
    b"0",
    b"-1",
    b"1",
    b"7.5",
    b"25",
    b"1e9",
    b"1e308",
    b"nan",
    b"abc",
    b"99999999",
    b"1e-9",
    b"LINE",
]


@cache
def sample(layered, binary=False):
    """Every kind of entity, on layers of their own or on one."""
    names = ("terreno", "cornice", "a", "b", "c", "d") if layered else ("0",) * 6
    dxf = document(
        (names[0], SLOPE), (names[1], FRAME), ("falda", [(0, 3), (50, 9)]), ("pali", [(25, 17), (25, 5)])
    )
    space = dxf.modelspace()
    space.add_lwpolyline([(0, 8, 0.02), (50, 12, 0)], "xyb", dxfattribs={"layer": names[2]})
    space.add_spline([(0, 2), (20, 3), (50, 2)], dxfattribs={"layer": names[3]})
    space.add_hatch(dxfattribs={"layer": names[4]}).paths.add_edge_path().add_arc((40, 6), 2)
    dxf.blocks.new("lens").add_ellipse((0, 0), (3, 0), 0.3)
    space.add_blockref("lens", (10, 5), dxfattribs={"layer": names[5], "xscale": 2})
    space.add_mtext("Argilla", dxfattribs={"insert": (35, 17), "char_height": 0.5})
    label(dxf, "Marna", (30, 1))
    return content(dxf, binary)


def mutated(seed):
    chance = random.Random(seed)
    if seed % 5 == 0:
        file = bytearray(sample(True, binary=True))
        for _ in range(chance.randint(1, 3)):
            file[chance.randrange(file.index(b"BLOCKS"), file.index(b"OBJECTS"))] = chance.randrange(256)
        return bytes(file)
    lines = sample(seed % 2 == 0).split(b"\n")
    for _ in range(chance.randint(1, 3)):
        at = chance.randrange(lines.index(b"BLOCKS"), lines.index(b"OBJECTS") - 4) | 1
        action = chance.random()
        if action < 0.75:
            lines[at] = chance.choice(VALUES)
        elif action < 0.9:
            del lines[at - 1 : at + 1]
        else:
            lines[at - 1 : at - 1] = lines[at - 1 : at + chance.choice([0, 1, 11])]
    return b"\n".join(lines)


@pytest.mark.parametrize("layered", [True, False])
def test_the_sample_is_sound(tmp_path, layered):
    assert len(completed(drafted(saved(tmp_path, sample(layered))), tmp_path).materials) == 5


def test_mutations_end_in_a_result_or_a_refusal(tmp_path):
    results = 0
    for seed in range(60):
        draft = None
        with suppress(InputError):
            draft = drafted(saved(tmp_path, mutated(seed)))
        if draft:
            # Whatever init writes must load.
            results += bool(completed(draft, tmp_path))
    assert 10 < results < 55


@pytest.mark.parametrize(
    ("damage", "words"),
    [
        (lambda file: b"AC1032\0\0", "DWG file.*Save As"),
        (lambda file: b"", "is empty"),
        (lambda file: file[: file.index(b"30.0")], "damaged"),
        (lambda file: file.replace(b"30.0", b"30,0"), "decimal point"),
        (lambda file: file + b" " * limits.BYTES, "larger than 50 MB"),
        (
            lambda file: file.replace(b"ENTITIES\n", b"ENTITIES\n" + b"0\nPOINT\n" * limits.RECORDS),
            "300,000 records",
        ),
        (lambda file: content(document()), "no lines in its model space"),
    ],
)
def test_a_file_that_cannot_be_read_says_why(damage, words):
    with pytest.raises(InputError, match=words):
        read_modelspace("s.dxf", damage(content(document(("A", SLOPE)))))


def nested(depth, copies=1, corners=2):
    dxf = document()
    dxf.blocks.new("b1").add_lwpolyline([(x, x % 2) for x in range(corners)])
    for level in range(2, depth + 1):
        block = dxf.blocks.new(f"b{level}")
        for _ in range(copies):
            block.add_blockref(f"b{level - 1}", (0, 0))
    dxf.modelspace().add_blockref(f"b{depth}", (0, 0))
    return dxf


def test_blocks_are_read_up_to_the_limits():
    assert len(read_modelspace("s.dxf", content(nested(limits.NESTING))).layers["0"].shapes) == 1
    looped, array = nested(3), nested(1)
    looped.blocks["b1"].add_blockref("b3", (0, 0))
    array.modelspace()[0].grid((30_000, 30_000), (1, 1))
    for dxf, words in (
        (nested(limits.NESTING + 1), "nested more than 32"),
        (nested(20, copies=10), "more than 100,000 entities"),
        (nested(4, copies=10, corners=2000), "more than 1,000,000 vertices"),
        (looped, "contains itself"),
        (array, "more than 100,000 entities"),
    ):
        with pytest.raises(InputError, match=words):
            read_modelspace("s.dxf", content(dxf))


def test_an_exploded_hatch_is_refused_before_it_is_cut_into_faces(tmp_path):
    dxf = document()
    for step in range(500):
        dxf.modelspace().add_line((0, step / 10), (50, step / 10))
        dxf.modelspace().add_line((step / 10, 0), (step / 10, 50))
    with pytest.raises(InputError, match="cross more than"):
        drafted(saved(tmp_path, dxf))


@pytest.mark.parametrize("binary", [False, True])
def test_too_many_entities_are_refused_before_parsing(monkeypatch, binary):
    dxf = document(("A", SLOPE))
    for x in range(20):
        dxf.modelspace().add_point((x, 0))
    monkeypatch.setattr(limits, "ENTITIES", 21)
    assert read_modelspace("s.dxf", content(dxf, binary)).layers["0"].others["POINT"] == 20
    monkeypatch.setattr(limits, "ENTITIES", 20)
    monkeypatch.setattr("slopestab.io.dxf.parsing.DxfDocument", None)
    with pytest.raises(InputError, match="it has more than 20 entities"):
        read_modelspace("s.dxf", content(dxf, binary))
