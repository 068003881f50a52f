"""What a study works with."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import TypeVar

from slopestab.equilibrium.thread_pool import ThreadPool
from slopestab.i18n.language import gettext
from slopestab.model.check import Check
from slopestab.model.errors import InputError
from slopestab.model.notice import Notice
from slopestab.model.project import Project
from slopestab.parallel import Executor
from slopestab.results.check import CheckResult
from slopestab.studies import notices

Item = TypeVar("Item")
Result = TypeVar("Result")


@dataclass(frozen=True)
class StudyContext:
    """What one study is given: the project, its check with that check's result, and the workers."""

    name: str
    project: Project
    check: Check
    result: CheckResult
    # Threads for searches that must follow one another.
    thread_pool: ThreadPool
    # Takes the share of this study that is done.
    progress: Callable[[float], None]
    executor: Executor

    def map(self, function: Callable[[Item], Result], items: Sequence[Item]) -> Iterator[Result]:
        """Results in order, from local cores or the cluster. `function` and the items must pickle."""
        return self.executor.map(function, items, lambda done: self.progress(done / len(items)))


def target_of(given: float | None, required: float | None) -> float:
    target = given or required
    if target is None:
        raise InputError(gettext("its check has no required Fs: give the study a target"))
    return target


def target_notices(target: float, required: float | None) -> Iterator[Notice]:
    if required is not None and target < required:
        yield notices.BELOW_REQUIRED(target=target, required=required)
