"""Memory against the number of surfaces, and time against the number of vertices."""

import resource
import time
from concurrent.futures import ProcessPoolExecutor

import acads
import numpy as np

import slopestab


def peak_memory(samples: int) -> tuple[int, float]:
    """The surfaces tried, and the process's peak in MB (on Linux)."""
    project = acads.project()
    check = project.checks[0].replace(search={"towards": "left", "samples": samples})
    evaluated = slopestab.run(project.replace(checks=[check]), bounds=False).checks[0].evaluated
    return evaluated, resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024


def surveyed(vertices: int) -> slopestab.Project:
    """A hillside whose ground, two boundaries and water table are each surveyed at points of their own."""
    random = np.random.default_rng(0)

    def line(depth: float) -> list[list[float]]:
        count = vertices // 4
        x = np.linspace(0, 200, count) + np.pad(random.uniform(-60, 60, count - 2) / count, 1)
        y = 15 * np.tanh((x - 100) / 35) + 0.4 * np.sin(x / 3 + depth) + random.normal(0, 0.01, count)
        return np.column_stack([x, y - depth]).tolist()

    return slopestab.Project(
        materials={
            "cover": {"gamma": 19, "c": 10, "phi": 28},
            "clay": {"gamma": 20, "c": 8, "phi": 20},
            "marl": {"gamma": 22, "c": 60, "phi": 34},
        },
        section={
            "ground": line(0),
            "bottom": -40,
            "strata": [
                {"material": "cover"},
                {"material": "clay", "top": line(4)},
                {"material": "marl", "top": line(9)},
            ],
        },
        water={"table": line(3)},
    )


if __name__ == "__main__":
    # The first may have to compile, which takes memory of its own.
    for number, samples in enumerate((1000, 100_000, 10_000_000)):
        with ProcessPoolExecutor(1) as fresh:
            evaluated, peak = fresh.submit(peak_memory, samples).result()
        if number:
            print(f"{evaluated:,} surfaces: {peak:.0f} MB")
    slopestab.run(acads.project(), bounds=False)
    for vertices in (500, 5000):
        start = time.process_time()
        checks = [{"name": str(seed), "search": {"seed": seed}} for seed in range(3)]
        fs = min(
            check.fs
            for check in slopestab.run(surveyed(vertices).replace(checks=checks), bounds=False).checks
        )
        print(f"{vertices:,} vertices: {(time.process_time() - start) / 3:.2f} CPU-s a search, Fs {fs:.3f}")
