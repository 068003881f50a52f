"""What 1,000 samples of section EE cost, in default searches, and how near their short searches come to full ones.

    python benchmarks/probability.py PROJECT.toml [CHECK ...]

Without CHECK, a static and a seismic check search the whole section with default settings.
Times are CPU time on one thread. Besides the study's own comparison, further samples are searched in full.
"""

import argparse
import statistics
import time

import numpy as np

import slopestab
from slopestab.analysis.evaluation import check_named
from slopestab.studies.probability.trials import Sample, SampleRunner


def variables_of(project):
    """c′ (lognormal, 30%) and φ′ (normal, 10%) of every drained soil, correlated by −0.3, and the water level."""
    variables, correlations = [{"vary": "water.table.rise", "distribution": "normal", "std": 0.5}], []
    for name, material in project.materials.items():
        if material.c and material.phi:
            c, phi = f"materials.{name}.c", f"materials.{name}.phi"
            variables.append({"vary": c, "distribution": "lognormal", "cov": 0.3})
            variables.append({"vary": phi, "distribution": "normal", "cov": 0.1})
            correlations.append({"between": [c, phi], "rho": -0.3})
    return {"variables": variables, "correlations": correlations}


def timed(work):
    start = time.process_time()
    result = work()
    return result, time.process_time() - start


def measure(project, check, samples, further):
    alone = project.replace(checks=[check.replace(bounds=False)])
    slopestab.run(alone, threads=1)
    search = statistics.median(timed(lambda: slopestab.run(alone, threads=1))[1] for _ in range(5))
    asked = variables_of(project) | {"samples": samples}
    results, cost = timed(lambda: slopestab.study(alone, threads=1, probability=asked))
    (study,) = results.studies

    rows = [row for row, source in enumerate(study.sources) if source.endswith("-search")]
    rows = np.random.default_rng(0).permutation(rows)[:further].tolist()
    trials = SampleRunner(alone, check.name, tuple(one.vary for one in study.variables))
    full = trials([Sample(row, tuple(one.values[row] for one in study.variables)) for row in rows])
    excess = [study.fs[row] / one.fs - 1 for row, one in zip(rows, full, strict=True)]
    own = max((one.excess for one in study.comparisons), default=0)
    print(
        f"{check.name}: {len(study.variables)} variables, Pf {study.probability:.3f}; a search {search:.2f} s, "
        f"{samples} samples {cost:.1f} s = {cost / search:.0f} searches "
        f"({study.sources.count('full-search')} in full); short over full: "
        f"at most {own:+.2%} in the study's {len(study.comparisons)}, and {min(excess):+.2%} to {max(excess):+.2%}, "
        f"mean {statistics.fmean(excess):+.2%}, in {len(rows)} more",
        flush=True,
    )


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("project")
    parser.add_argument("checks", nargs="*", help="checks of the project, with their own windows")
    parser.add_argument("--samples", type=int, default=1000)
    parser.add_argument(
        "--further", type=int, default=30, help="samples to search in full, outside the timing"
    )
    given = parser.parse_args()
    project = slopestab.load(given.project)
    checks = [check_named(project, name) for name in given.checks] or [
        slopestab.Check(name=f"whole-section-{kind}", situation=kind) for kind in ("static", "seismic")
    ]
    for check in checks:
        measure(project, check, given.samples, given.further)


if __name__ == "__main__":
    main()
