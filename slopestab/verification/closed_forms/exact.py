"""From an exact value to the cases of a problem."""

from collections.abc import Callable, Iterable, Iterator

from slopestab.i18n.language import Message
from slopestab.i18n.terms import TERMS
from slopestab.results.run import Results
from slopestab.verification import limits
from slopestab.verification.notation import slices_check
from slopestab.verification.problem import ProjectKeys, VerificationCase, Wording

STATICS = Message("Statics of a rigid body")
# The default method, the other rigorous one, and one of forces alone.
_USUAL_METHODS = ("morgenstern-price", "spencer", "janbu")


def exact_case(
    name: str,
    label: Wording,
    check: ProjectKeys | None,
    exact: float,
    read: Callable[[Results], float | None],
    share: float = limits.ARITHMETIC,
) -> VerificationCase:
    return VerificationCase(name, label, check, exact, limits.around(exact, share), read)


def fs_cases(
    analysis: ProjectKeys, exact: float, methods: Iterable[str] = _USUAL_METHODS, share: float = limits.SLICES
) -> Iterator[VerificationCase]:
    """A case for each method, all of which must give this Fs."""
    for method in methods:
        label = Message("Fs, {method}", method=TERMS["method"][method])
        check = slices_check(method, method, analysis)
        yield VerificationCase(method, label, check, exact, limits.around(exact, share))
