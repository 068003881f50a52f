"""The three steps of a rapid drawdown on a solved surface, and their warnings."""

import math
from collections.abc import Iterator, Sequence

import numpy as np

from slopestab.equilibrium.kernels.dtypes import NO_DRIVING_FORCE, OK
from slopestab.equilibrium.problem import Solution
from slopestab.i18n.language import Message
from slopestab.model.design import Design
from slopestab.model.notice import Notice, NoticeTemplate
from slopestab.results.check import DrawdownResult, UndrainedEnvelope
from slopestab.results.rounding import rounded_fs
from slopestab.results.surface import DrawdownSteps, SurfaceResult

FAILS_BEFORE = NoticeTemplate(
    "drawdown-fails-before",
    "Fs is under 1 at the high water, before the drawdown starts. The Fs and the forces given are those "
    "of step 1.",
    advice=Message("make the slope stable there first, then check the drawdown again."),
)
LOW_BEFORE = NoticeTemplate(
    "drawdown-low-before",
    "At the high water, before the drawdown, the surface from x = {left:.2f} to {right:.2f} has Fs = "
    "{fs:.3f}, under the required value. This check does not look for the least Fs there.",
    advice=Message("add one without drawdown."),
)
FIRST_UNSOLVED = NoticeTemplate(
    "drawdown-step-unsolved",
    "Step 1 of the drawdown has no admissible solution on this surface. The undrained strengths rest on stresses "
    "found without shear between slices: compare with another method.",
)
THIRD_UNSOLVED = NoticeTemplate(
    "drawdown-step-unsolved",
    "Step 3 of the drawdown has no admissible solution on this surface. Fs is that of step 2, and may be too "
    "high: compare with another method.",
)


def drawdown_result(design: Design) -> DrawdownResult | None:
    if design.drawdown is None:
        return None
    slow = {name: UndrainedEnvelope(d=one.d, psi=one.psi) for name, one in design.drawdown.slow.items()}
    return DrawdownResult(table=design.drawdown.table, slow=slow)


def drawdown_steps(solution: Solution) -> DrawdownSteps | None:
    """None if the check has no drawdown."""
    slope, surface = solution.problem.slope, solution.scratch.surfaces[0]
    if len(slope.settings) == 1:
        return None
    found = [float(surface[name]) for name in ("first_fs", "second_fs", "third_fs")]
    governs = 1 if surface["first_governs"] else 3 if found[2] < found[1] else 2
    # Only the step that governs was solved to full precision. Step 3 repeats step 2 if no base drained.
    values = [solution.fs if fs == found[governs - 1] else fs if math.isfinite(fs) else None for fs in found]
    slices = solution.scratch.slices[1 : surface["slices"] + 1][:: solution.problem.frame.sign]
    slow = slope.cells["slow_share"][slices["cell"][:, 0].astype(int)] > 0
    undrained = slow & (slices["undrained"][:, 0] > 0) & (governs > 1)
    return DrawdownSteps(
        fs=values,
        governs=governs,
        first_normal=slices["first_normal"][:, 0].tolist(),
        first_shear=slices["first_shear"][:, 0].tolist(),
        su=np.where(undrained, slices["c"][:, 0].astype(object), np.array(None)).tolist(),
    )


def step_notices(solution: Solution, steps: DrawdownSteps | None) -> Iterator[Notice]:
    if steps is None:
        return
    if steps.governs == 1:
        yield FAILS_BEFORE()
        return
    if solution.scratch.surfaces[0]["first_outcome"] not in (OK, NO_DRIVING_FORCE) and any(steps.su):
        yield FIRST_UNSOLVED()
    if steps.fs[2] is None:
        yield THIRD_UNSOLVED()


def high_water_notices(surfaces: Sequence[SurfaceResult], required: float | None) -> Iterator[Notice]:
    """The lowest step 1 of the reported surfaces, the first of which is critical, if it is too low."""
    first = [(one.drawdown.fs[0], one) for one in surfaces if one.drawdown and one.drawdown.fs[0]]
    critical = surfaces[0].drawdown
    if required and first and critical and critical.governs > 1:
        fs, surface = min(first, key=lambda pair: pair[0])
        if fs < required:
            yield LOW_BEFORE(
                fs=rounded_fs(fs, required), left=surface.points[0][0], right=surface.points[-1][0]
            )
