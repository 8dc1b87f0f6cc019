"""Whatever is in a file, the reader gives a solid or its own error.

Any warning of Python's fails a test.
"""

import gzip
import re

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from manualgen.errors import InputError
from manualgen.geometry.mesh import signed_volume
from tests.readers.meshes import BOX, ghs, ghs_part, ghs_shape, measures, obj_prism, read, text_stl
from tests.sampling import examples
from tests.shapes import box_mesh, stl, subdivided

HALF = [(0, 0), (10, 0), (10, 12), (0, 12)]
ELL = [(2, 0), (8, 0), (8, 5), (6, 5), (6, 2), (2, 2)]
TEXTS = {
    "text": text_stl(box_mesh()),
    "obj": f"o a\n{obj_prism(ELL, 0, 100)}".encode(),
    "ghs": ghs(
        ghs_shape(
            "s",
            [(-100, [(0, 12)]), (-80, HALF), (-40, [(0, 0), (8, 0), (10, 2), (10, 12)]), (0, HALF)],
        ),
        ghs_shape("t", [(-40, ELL), (-20, ELL), (-20, ELL[:3]), (-10, ELL[:3])]),
        ghs_part("HULL", 1, ("s", 0, 1, "0,0,0"), ("t", 1, -1, "0,0,1")),
        ghs_part("T", 4, ("t", -1, 1, "0,0,0")),
    ).encode(),
}
FILES = TEXTS | {"binary": stl(box_mesh()), "gzip": gzip.compress(stl(box_mesh()), mtime=0)}
WORDS = [
    b"",
    b"0",
    b"1",
    b"-1",
    b"2",
    b"7",
    b"-50",
    b"0.001",
    b"1e-320",
    b"9e6",
    b"1e999",
    b"nan",
    b"*",
    b"\n",
    b"x",
]


def solid_or_refusal(data, is_hull):
    try:
        triangles, _ = read(data, is_hull)
    except InputError as error:
        assert all(fault.file and fault.problem and fault.remedy for fault in error.faults)
        return None
    assert np.isfinite(triangles).all()
    assert signed_volume(triangles) > 0
    return triangles


@given(
    st.sampled_from([b"", b"\x1f\x8b", b"v ", b"vertex 1 2 3\n", b"t\n*\n", bytes(80)]),
    st.binary(),
    st.booleans(),
)
def test_any_bytes(start, rest, is_hull):
    solid_or_refusal(start + rest, is_hull)


@pytest.mark.parametrize("form", FILES)
@examples(20)
@given(
    st.lists(
        st.tuples(st.integers(0, 9999), st.integers(0, 60), st.binary(max_size=4)), max_size=3
    ),
    st.booleans(),
)
def test_files_with_bytes_changed(form, edits, is_hull):
    data = FILES[form]
    for start, dropped, new in edits:
        start %= len(data) + 1
        data = data[:start] + new + data[start + (dropped if dropped % 2 else len(new)) :]
    solid_or_refusal(data, is_hull)


@pytest.mark.parametrize("form", TEXTS)
@examples(25)
@given(
    st.lists(st.tuples(st.integers(0, 9999), st.sampled_from(WORDS)), min_size=1, max_size=3),
    st.booleans(),
)
def test_files_with_numbers_changed(form, edits, is_hull):
    pieces = re.split(rb"(-?[\d.]+)", TEXTS[form])
    for index, word in edits:
        pieces[2 * (index % (len(pieces) // 2)) + 1] = word
    solid_or_refusal(b"".join(pieces), is_hull)


@given(st.lists(st.tuples(*[st.sampled_from([0, 1, 10, 12, 100])] * 9), max_size=12), st.booleans())
def test_any_triangles(corners, is_hull):
    solid_or_refusal(stl(np.array(corners, dtype=float).reshape(-1, 3, 3)), is_hull)


@given(
    st.lists(
        st.tuples(st.integers(0, 47), st.sampled_from(["drop", "turn", "repeat", "split", "move"])),
        max_size=6,
    )
)
def test_a_spoilt_box_is_the_box_or_is_refused(edits):
    faces = [triangle[None] for triangle in subdivided(box_mesh())]
    for index, edit in edits:
        old = faces[index]
        new = {
            "drop": old[:0],
            "turn": old[:, ::-1],
            "repeat": np.tile(old, (2, 1, 1)),
            "move": old + 1e-4,
        }
        faces[index] = subdivided(old) if edit == "split" else new[edit]
    triangles = solid_or_refusal(text_stl(np.concatenate(faces)), is_hull=True)
    assert triangles is not None or any(edit == "drop" for _, edit in edits)
    assert triangles is None or measures(triangles) == pytest.approx(BOX, rel=1e-4, abs=1e-3)
