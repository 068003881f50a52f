"""Getting the kernels ready before the work starts, so that a first run can say why it is slow."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

import numpy as np
from numba.core import event

from slopestab.equilibrium.crew import Crew
from slopestab.equilibrium.problem import Problem
from slopestab.equilibrium.solving import solve_one
from slopestab.model.check import Search
from slopestab.search.explorer import FULL, Explorer, Job
from slopestab.search.kernels.records import ASSESS, TRIAL
from slopestab.search.size_rule import SizeRule


def load_kernels(problem: Problem, searching: bool) -> None:
    """Compile or load them in the caller's thread, where Ctrl-C can stop it."""
    solve_one(problem, np.zeros((2, 2)))
    if searching:
        explorer = Explorer.of([problem], Search(), SizeRule.of(problem, Search()), Crew(1))
        explorer.run(Job(ASSESS, FULL), np.zeros(1, TRIAL))


@contextmanager
def on_compiling(tell: Callable[[], None]) -> Iterator[None]:
    """Call `tell` when Numba starts to compile, which it does only where it has no cached code."""

    class Listener(event.Listener):  # type: ignore[misc]
        told = False

        def on_start(self, _: Any) -> None:
            if not self.told:
                self.told = True
                tell()

        def on_end(self, _: Any) -> None:
            pass

    with event.install_listener("numba:compile", Listener()):
        yield
