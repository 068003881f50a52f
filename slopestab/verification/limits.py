"""How far a computed value may be from the one that is expected."""

from slopestab.verification.problem import AllowedRange

# Shares of a published Fs, which was read from a drawing and computed with other slices.
PUBLISHED = 0.015
# A published minimum is only an upper bound, so a search may end further below it than above.
SEARCH_BELOW = 0.03
# Shares of an Fs that another program found on the very same input.
INDEPENDENT = 0.005
POLYLINE_ABOVE = 0.01
# In g.
YIELD_COEFFICIENT = 0.003

# Shares of an exact value.
SLICES = 0.001
STRESS_HISTORY = 0.005
FLOW = 0.01
BOUND = 0.021
ARITHMETIC = 1e-5
# The search for ky stops once Fs is above 1 by no more than this.
FS_AT_YIELD = 0.002


def around(value: float, share: float) -> AllowedRange:
    return AllowedRange(value * (1 - share), value * (1 + share))


def spanning(kind: str, *values: float) -> AllowedRange:
    """From under the least of the values to over the greatest. `kind` is "given" or "search"."""
    below = PUBLISHED if kind == "given" else SEARCH_BELOW
    return AllowedRange(min(values) * (1 - below), max(values) * (1 + PUBLISHED))


def near_recomputed(kind: str, shape: str, published: float, recomputed: float) -> AllowedRange:
    """`kind` is "given", "search" or "yield", and `shape` is "circle" or "polyline"."""
    if kind == "yield":
        return AllowedRange(recomputed - YIELD_COEFFICIENT, recomputed + YIELD_COEFFICIENT)
    if kind == "given":
        wide, narrow = around(published, PUBLISHED), around(recomputed, INDEPENDENT)
        return AllowedRange(max(wide.low, narrow.low), min(wide.high, narrow.high))
    above = INDEPENDENT if shape == "circle" else POLYLINE_ABOVE
    return AllowedRange(recomputed * (1 - SEARCH_BELOW), recomputed * (1 + above))
