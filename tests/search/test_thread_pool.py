"""Checks and restarts that run side by side."""

import threading
import time

import numpy as np
import pytest
from support.projects import on_polyline, uniform_slope

import slopestab
from slopestab.equilibrium.thread_pool import ThreadPool


def test_nested_work_keeps_its_order_and_shares_the_threads():
    workers = set()

    def task(product):
        workers.add(threading.get_ident())
        time.sleep(0.001)
        return product

    def outer(n):
        return thread_pool.map_nested(
            lambda m: sum(thread_pool.map(task, [n * m * k for k in range(4)])), range(5)
        )

    with ThreadPool(3) as thread_pool:
        assert thread_pool.map_nested(outer, range(6)) == [[6 * n * m for m in range(5)] for n in range(6)]
    assert len(workers) <= 3


def test_an_interruption_ends_every_check():
    def interrupt(name, share):
        if name == "second" and share:
            raise KeyboardInterrupt

    checks = [{"name": name, "search": {"samples": 10**9}} for name in ("second", "first")]
    with pytest.raises(KeyboardInterrupt):
        slopestab.run(uniform_slope(checks=checks), threads=2, progress=interrupt, bounds=False)
    for thread in threading.enumerate():
        if thread.name.startswith("slopestab"):
            thread.join(30)
            assert not thread.is_alive()


def test_progress_rises_to_one():
    shares = []
    slopestab.run(
        uniform_slope(checks=[{"name": name} for name in "abc"]),
        progress=lambda _, s: shares.append(s),
        bounds=False,
    )
    assert shares == sorted(shares) and shares[-1] == 1


@pytest.mark.parametrize("x", [(0, 10), (-10, 0)])
def test_evaluate_takes_level_ends_the_worse_way(x):
    project = uniform_slope([(-20, 0), (20, 0)], {"gamma": 19, "cu": 20}, -10, surcharges=[{"x": x, "q": 80}])
    angles = np.linspace(-1.1, 1.1, 15)
    arc = np.column_stack([6 * np.sin(angles), 6 * (np.cos(1.1) - np.cos(angles))])
    check = {"name": "check", "situation": "characteristic", "kh": 0.1, "kv": 0}
    (fs,) = slopestab.evaluate(project.replace(checks=[check]), "check", [arc])
    assert fs == pytest.approx(on_polyline(project, arc, kh=0.1, kv=0).fs, rel=1e-5)
