"""A slow textbook solver for every method. It shares no code with the kernels.

It cuts thin slices, looks each material up by point in the project's own strata and regions, and
balances one slice after another. It leaves piles out (pass their `force`), and needs a crack's depth.
Its interslice forces are total ones, also in a drowned mass.
"""

from types import SimpleNamespace
from typing import NamedTuple

import numpy as np

from support import reference_forces
from support.reference_soil import cut, find_strengths, rising, rock_tangent, weigh


class Solution(NamedTuple):
    """Fs, λ, and the interslice normal force at each slice edge x. `slices.normal` is the stress on each base."""

    fs: float
    lambda_: float
    x: np.ndarray
    thrust: np.ndarray
    weight: float
    slices: SimpleNamespace


def reference_fs(project, points, **options):
    """The Fs of a polyline; the options are those of `reference_solution`."""
    return reference_solution(project, points, **options).fs


def reference_solution(
    project,
    points,
    *,
    method="morgenstern-price",
    axis=None,
    kh=0.0,
    kv=0.0,
    m2=False,
    term=None,
    surcharge_factors=None,
    force=None,
    slices=2000,
    revise=None,
):
    """Solve a polyline that slides towards its lower end. Bishop and Ordinary need an `axis`.

    `kv` is positive downward. `m2` divides c′, tan φ′ and rock strength by 1.25, and cu by 1.4. Loads act in
    full unless `surcharge_factors` has a factor for each surcharge, then each line load. `force` is
    (x, kN/m): a horizontal force against the slide, where the surface passes x, not divided by Fs.
    `revise` may change the slices' weights and strengths before they are solved.
    """
    points = rising(points)
    head = 1 if points[0, 1] < points[-1, 1] else -1
    points, active = reference_forces.cracked(project, points, head)
    s = cut(project, points, slices)
    weigh(project, s)
    rocks = find_strengths(project, s, m2, term)
    if revise:
        revise(s)

    active.append((s.x, s.y + s.weight_moment / np.maximum(s.weight, 1e-300), -head * kh * s.weight, 0))
    active.append((s.x, s.y, 0, -(1 + kv) * s.weight))
    active += reference_forces.loads(project, s, surcharge_factors, -head * kh, kv)
    active += reference_forces.pond(project, s, points)
    if force is not None:
        assert s.edges[0] < force[0] < s.edges[-1], "the force is outside the surface"
        active.append((force[0], np.interp(force[0], *points.T), head * force[1], 0))
    passive = []
    for element in project.reinforcements:
        (passive if element.application == "passive" else active).append(
            reference_forces.pull(element, points, head, project.tension_crack)
        )
    s.active, s.passive = _on_slices(s, active, head), _on_slices(s, passive, head)

    share = (s.edges - s.edges[0]) / np.ptp(s.edges)
    s.shape = np.sin(np.pi * share) if method == "morgenstern-price" else np.ones_like(share)
    toe_first = SimpleNamespace(**{name: column[..., ::head] for name, column in vars(s).items()})
    toe_first.x, toe_first.alpha = head * toe_first.x, head * toe_first.alpha
    pivot = (toe_first.x[-1], toe_first.y[-1]) if axis is None else (head * axis[0], axis[1])
    # On a plane, Fs is the same for every λ, and none need balance the moments: take λ = 0.
    plane = np.ptp(s.alpha) < 1e-6 and np.ptp(s.tan_phi) == 0 and not rocks
    rigorous = method in ("morgenstern-price", "spencer") and not plane

    def residual(unknowns):
        left = _balance(toe_first, *unknowns, pivot, method)[0]
        return left if rigorous else np.array([left[int(method in ("bishop", "ordinary"))], unknowns[1]])

    # From above: the steep tangents of small stresses would put the toe past its pole.
    effective = np.full_like(s.x, s.stress.max())
    for _ in range(10 if rocks else 1):
        for material, here in rocks:
            s.c[here], s.tan_phi[here] = np.divide(rock_tangent(material, effective[here]), 1.25 if m2 else 1)
        fs, lambda_ = _newton(residual, 0.2 + 1.5 * kh)
        _, thrust, normal = _balance(toe_first, fs, lambda_, pivot, method)
        effective = np.maximum(normal[::head] / s.length - s.u, effective / 4)
    s.normal = normal[::head] / s.length
    f0 = _janbu_correction(s, points) if method == "janbu-corrected" else 1
    return Solution(f0 * fs, lambda_, s.edges, thrust[::head], s.weight.sum(), s)


def _on_slices(s, forces, head):
    """For each slice: the force down, the force towards the toe, and their moment about the base's middle."""
    sums = np.zeros((3, len(s.x)))
    for force in forces:
        x, y, fx, fy = np.broadcast_arrays(*map(np.atleast_1d, force))
        i = np.clip(np.searchsorted(s.edges, x) - 1, 0, len(s.x) - 1)
        for row, part in zip(
            sums, (-fy, -head * fx, head * ((x - s.x[i]) * fy - (y - s.y[i]) * fx)), strict=True
        ):
            np.add.at(row, i, part)
    return sums


def _balance(s, fs, lambda_, pivot, method):
    """From the toe, at low x, to the head: the force and moment left over, each E, and each N.

    On a slice, with base shear S = s0 + s1·N and interslice shear X = λ·f·E:
        E_toe − E_head − N·sin α + S·cos α − push = 0
        X_toe − X_head + N·cos α + S·sin α − down = 0
    """
    down, push, turn = s.active + s.passive / fs
    sin, cos, ratio = np.sin(s.alpha), np.cos(s.alpha), lambda_ * s.shape
    s0, s1 = (s.c - s.u * s.tan_phi) * s.length / fs, s.tan_phi / fs
    nx, ny = s1 * cos - sin, s1 * sin + cos
    rest_x, rest_y = s0 * cos - push, s0 * sin - down
    if method == "ordinary":
        thrust, normal = np.zeros(len(s.x) + 1), down * cos - push * sin
    else:
        # The two equations give N = n0 + n1·E_toe.
        divisor = ny - ratio[1:] * nx
        n0, n1 = (ratio[1:] * rest_x - rest_y) / divisor, np.diff(ratio) / divisor
        thrust = [0.0]
        for gain, step in zip((1 + nx * n1).tolist(), (rest_x + nx * n0).tolist(), strict=True):
            thrust.append(gain * thrust[-1] + step)
        thrust = np.array(thrust)
        normal = n0 + n1 * thrust[:-1]
    fx, fy = rest_x + nx * normal, rest_y + ny * normal
    moment = ((s.x - pivot[0]) * fy - (s.y - pivot[1]) * fx + turn).sum()
    return np.array([thrust[-1], moment / np.ptp(s.x)]) / s.weight.sum(), thrust, normal


def _janbu_correction(s, points):
    run, rise = points[-1] - points[0]
    sag = ((points - points[0]) @ (rise, -run)).max() / (run**2 + rise**2)
    b = 0.69 if not s.tan_phi.any() else 0.31 if not s.c.any() else 0.5
    return 1 + b * (sag - 1.4 * sag**2)


def _newton(residual, first_lambda):
    """Fs and λ, by Newton's method with differences and short steps."""
    unknowns = np.array([1.5, first_lambda])
    for _ in range(100):
        left = residual(unknowns)
        if np.abs(left).max() < 1e-11:
            return tuple(map(float, unknowns))
        jacobian = np.column_stack([(residual(unknowns + 1e-7 * step) - left) / 1e-7 for step in np.eye(2)])
        step = np.linalg.solve(jacobian, -left)
        unknowns += step / max(1, abs(step[0]) / (0.25 * unknowns[0]), abs(step[1]) / 0.25)
    raise ArithmeticError("the reference solver did not converge")
