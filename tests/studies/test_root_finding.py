import math

from hypothesis import given, settings
from hypothesis import strategies as st

from slopestab.analysis.root_finding import TOLERANCE, FsPoint, find_crossing

CURVES = {
    "line": lambda x, root: 1 + 0.05 * (x - root),
    "steep": lambda x, root: math.exp(x - root),
    "level": lambda x, root: min(1 + 0.05 * (x - root), 1.004),
    "jump": lambda x, root: 1.3 if x >= root else 0.7,
    "hole": lambda x, root: 1.3 if x >= root else math.nan,
    "noisy": lambda x, root: 1 + 0.05 * (x - root) + 0.002 * math.sin(1e4 * x),
}


@settings(max_examples=200, deadline=None, derandomize=True)
@given(st.sampled_from(sorted(CURVES)), st.floats(0.5, 9.5), st.sampled_from([1, -1]))
def test_it_ends_soon_on_the_safe_side_at_the_target_or_beside_a_jump(kind, root, side):
    calls = []

    def fs_at(x):
        calls.append(x)
        return CURVES[kind](side * x, root)

    safe, unsafe = find_crossing(fs_at, 1, FsPoint(10 * side, fs_at(10 * side)), FsPoint(0, fs_at(0)), 3)
    assert safe.fs >= 1 and not unsafe.fs >= 1
    assert safe.fs <= 1 + TOLERANCE or abs(safe.value - unsafe.value) < 0.0011
    assert safe.value == round(safe.value, 3)
    assert len(calls) < 30
