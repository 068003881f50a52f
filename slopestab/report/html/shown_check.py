"""A check as the page shows it: with the model of its stage, and the surfaces that can be chosen."""

from dataclasses import dataclass, replace
from typing import NamedTuple

from slopestab.i18n.language import Language, Message
from slopestab.model.notice import Notice
from slopestab.model.project import Project
from slopestab.report.flow_model import model_with_flow
from slopestab.report.plots import styles
from slopestab.report.plots.artist import Pen
from slopestab.results.bounds import is_bound
from slopestab.results.check import CheckResult
from slopestab.results.run import Results
from slopestab.results.summary import check_notices, notice_texts
from slopestab.results.surface import SurfaceResult

# By the key of the plates' legend. The plates do not draw Bishop's circle.
_PENS = {
    "critical": styles.CRITICAL,
    "given": styles.CRITICAL,
    "other": styles.OTHER,
    "mechanism": styles.MECHANISM,
    "local": styles.LOCAL,
    "bishop": Pen(width=0.25, dashes=(3, 0.7, 0.5, 0.7)),
    "disproved": styles.DISPROVED,
}
_NAMES = {"bishop": Message("Bishop’s least circle"), "disproved": Message("Disproved surface")}


class ListedSurface(NamedTuple):
    """`place` counts from 0 in the list of its check, and `mark` its name on the plates, such as 3, M2 or L1."""

    place: int
    kind: str
    mark: str
    result: SurfaceResult

    @property
    def when(self) -> str:
        return f"surface={self.place}"

    @property
    def pen(self) -> Pen:
        return _PENS[self.kind]

    @property
    def chosen_pen(self) -> Pen:
        return replace(self.pen, width=styles.CRITICAL.width, dashes=())

    def name(self, language: Language) -> str:
        if self.kind in _NAMES:
            return _NAMES[self.kind].text(language)
        return language.tr("Surface {mark}", mark=self.mark)


@dataclass(frozen=True)
class ShownCheck:
    """`index` is its place among the checks of the run."""

    index: int
    result: CheckResult
    model: Project
    surfaces: tuple[ListedSurface, ...]

    @property
    def when(self) -> str:
        return f"check={self.index}"

    @property
    def opening(self) -> str:
        """The choices that open it. A verdict that rests on limit analysis opens with its mechanism."""
        return f"{self.when} surface=0" + " collapse=on" * is_bound(self.result.basis)

    def with_only(self, *surfaces: ListedSurface) -> CheckResult:
        """For the tables and sentences that describe the first surface of a check."""
        return self.result.model_copy(update={"surfaces": tuple(one.result for one in surfaces)})

    def own_notices(self, surface: ListedSurface) -> list[Notice]:
        """Those of a surface that its check does not have."""
        common = check_notices(self.result)
        return [one for one in surface.result.notices if one not in common]

    def own_warnings(self, surface: ListedSurface, language: Language) -> list[str]:
        return notice_texts(self.own_notices(surface), language)


def shown_checks(results: Results) -> list[ShownCheck]:
    return [
        ShownCheck(
            index, check, model_with_flow(results.project, check.stage, results.seepage), _listed(check)
        )
        for index, check in enumerate(results.checks)
    ]


def _listed(check: CheckResult) -> tuple[ListedSurface, ...]:
    """M1 is left out, as it is the critical surface."""
    found = [("critical" if check.search else "given", "1", check.surfaces[0])]
    found += [("other", str(n), one) for n, one in enumerate(check.surfaces[1:], 2)]
    found += [("mechanism", f"M{n}", one) for n, one in enumerate(check.mechanisms[1:], 2)]
    found += [("local", f"L{n}", one) for n, one in enumerate(check.local, 1)]
    if check.bishop:
        found.append(("bishop", "Bishop", check.bishop))
    if check.bounds and check.bounds.disproved:
        found.append(("disproved", "✕", check.bounds.disproved))
    return tuple(ListedSurface(index, *one) for index, one in enumerate(found))
