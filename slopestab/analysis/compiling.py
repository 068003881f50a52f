"""Getting the kernels ready before the work starts, so that a first run can say why it is slow."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

import numpy as np
from numba.core import event

from slopestab.equilibrium.problem import SlopeProblem, solve_one
from slopestab.equilibrium.thread_pool import ThreadPool
from slopestab.model.check import Search
from slopestab.search.job_runner import FULL, JobRunner, SearchJob
from slopestab.search.kernels.dtypes import EVALUATE, TRIAL
from slopestab.search.size_rule import SizeRule


def load_kernels(problem: SlopeProblem, searching: bool) -> None:
    """Compile or load them in the caller's thread, where Ctrl-C can stop it."""
    solve_one(problem, np.zeros((2, 2)))
    if searching:
        job_runner = JobRunner.of([problem], Search(), SizeRule.of(problem, Search()), ThreadPool(1))
        job_runner.run(SearchJob(EVALUATE, FULL), np.zeros(1, TRIAL))


@contextmanager
def on_compiling(report: Callable[[], None]) -> Iterator[None]:
    """Call `report` when Numba starts to compile, which it does only where it has no cached code."""

    class Listener(event.Listener):  # type: ignore[misc]
        announced = False

        def on_start(self, _: Any) -> None:
            if not self.announced:
                self.announced = True
                report()

        def on_end(self, _: Any) -> None:
            pass

    with event.install_listener("numba:compile", Listener()):
        yield
