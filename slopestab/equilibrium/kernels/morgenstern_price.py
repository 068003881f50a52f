"""The equilibrium of the slices (Morgenstern and Price, 1965), as a recurrence on the interslice force.

The mass slides to the left. Slice i lies between the edges i − 1 and i, and edge 0 is the toe. Forces are in kN
per metre run, stresses in kPa and lengths in m. docs/theory.md has a drawing.

    g        1/Fs, in which the equations are polynomials; `inverse_fs` in the records
    b, t     the width of the slice, and tan α of its base, which is positive where the base rises to the head
    c, φ, u  the design strength and the pore pressure on the base
    v, h     the known forces on the slice, downward and towards the toe: weight, inertia, loads, active supports
    m        their moment about the middle of the base, anticlockwise
    vp, hp   the forces of passive supports, which act as g·vp and g·hp
    E, X     the normal and the shear force on an edge; X = λ·f·E, where f is a half-sine over the surface

With the forces on its two edges, a slice carries V downward and H towards the toe:

    V = v + g·vp + X[i] − X[i−1]          H = h + g·hp + E[i] − E[i−1]

The base takes them as the normal force N = (V − H·t)·cos α and the shear force T = (H + V·t)·cos α. At limit
equilibrium T = g·(c·l + (N − u·l)·tan φ), with l = b / cos α. Dividing by cos α, and collecting E, gives

    E[i]·D(f[i]) = E[i−1]·D(f[i−1]) − driving + g·resisting + g²·passive_friction

    D(f)             = 1 + g·t·tan φ + λ·f·(t − g·tan φ)
    driving          = h + v·t
    resisting        = (c − u·tan φ)·b·(1 + t²) + (v − h·t)·tan φ − (hp + vp·t)
    passive_friction = (vp − hp·t)·tan φ

Both D's take α and φ of slice i. They differ only in f, which is that of the left or of the right edge.

E is 0 at the toe, so one pass gives it on every edge. Two residuals are left, and both are 0 at a root:

    force  = E[n], at the head
    moment = Σ (m + g·mp) + Σ E[i]·(rise − λ·f[i]·run)

Here mp is the moment of the passive supports, and `run` and `rise` lead from the middle of base i to the middle
of base i + 1. The pass also carries the derivatives of E by g and λ, so Newton's method needs no second pass.

Spencer's method is the case f = 1. With λ = 0, `force` = 0 is Janbu's method and `moment` = 0 is Bishop's.
"""

import math

from slopestab.equilibrium.kernels.dtypes import (
    MORGENSTERN_PRICE,
    ORDINARY,
    Record,
    Records,
    Slices,
    SolverState,
)
from slopestab.equilibrium.kernels.jit import inlined, kernel, linked
from slopestab.equilibrium.kernels.simd import Lanes, broadcast, load_vector, maximum, minimum, store_vector


@inlined
def _half_sine(share: Lanes) -> Lanes:
    """sin(π·share) for share in 0…1, to 1e-8: the cosine's series about the middle."""
    z = (share - 0.5) * (share - 0.5) * math.pi**2
    tail = 1 / 40320 + z * (-1 / 3628800 + z * (1 / 479001600))
    return 1.0 + z * (-1 / 2 + z * (1 / 24 + z * (-1 / 720 + z * tail)))


@kernel
def assemble_coefficients(settings: Record, slices: Records, count: int, solver: Record) -> None:
    """Fill in `driving`, `resisting`, `passive_friction` and f of each slice, the sum of m, and a first guess of g."""
    kh, gravity, loaded = settings.kh, 1.0 + load_vector(solver.kv), settings.loaded
    sine = settings.method == MORGENSTERN_PRICE
    start, per_span = load_vector(solver.start), 1.0 / load_vector(solver.span)
    weight = moment = passive_moment = all_driving = all_resisting = last_run = last_rise = broadcast(0.0)
    left = start
    for i in range(1, count + 1):
        slice_ = slices[i]
        right, t, tan_phi = load_vector(slice_.x), load_vector(slice_.t), load_vector(slice_.tan_phi)
        width = right - left
        soil = load_vector(slice_.stress) * width
        v, h, m = gravity * soil, kh * soil, kh * load_vector(slice_.moment) * width
        resisting = (load_vector(slice_.c) - load_vector(slice_.u) * tan_phi) * width * (1.0 + t * t)
        passive_friction = broadcast(0.0)
        if loaded:
            v += load_vector(slice_.water_v) + load_vector(slice_.load_v) + load_vector(slice_.active_v)
            h += load_vector(slice_.water_h) + load_vector(slice_.load_h) + load_vector(slice_.active_h)
            m += load_vector(slice_.water_m) + load_vector(slice_.load_m) + load_vector(slice_.active_m)
            resisting -= load_vector(slice_.passive_h) + load_vector(slice_.passive_v) * t
            passive_friction = (load_vector(slice_.passive_v) - load_vector(slice_.passive_h) * t) * tan_phi
            passive_moment += load_vector(slice_.passive_m)
        driving = h + v * t
        resisting += (v - h * t) * tan_phi
        store_vector(slice_.v, v)
        store_vector(slice_.h, h)
        store_vector(slice_.m, m)
        store_vector(slice_.driving, driving)
        store_vector(slice_.resisting, resisting)
        store_vector(slice_.passive_friction, passive_friction)
        store_vector(slice_.f, _half_sine((right - start) * per_span) if sine else broadcast(1.0))
        run = 0.5 * width
        store_vector(slice_.run, last_run + run)
        store_vector(slice_.rise, last_rise + run * t)
        # `share` is about cos α, so that the guess is close to the result of the Ordinary method.
        share = 1.0 / (1.0 + 0.25 * (t * t + maximum(t, 0.0 - t)))
        all_driving += driving * share
        all_resisting += resisting * share
        weight += soil
        moment += m
        left, last_run, last_rise = right, run, run * t
    store_vector(solver.weight, weight)
    store_vector(solver.load_moment, moment)
    store_vector(solver.passive_moment, passive_moment)
    store_vector(
        solver.inverse_fs_guess, all_driving / maximum(all_resisting, 1e-6 * maximum(all_driving, 1e-300))
    )


@inlined
def _interslice_pass(slices: Records, count: int, solver: Record) -> None:
    """Run the recurrence from toe to head, and store E, the two residuals and their derivatives.

    Where `force` is not 0, as in Bishop's method, the moment is taken about the solver's axis. The last slice
    must be one of no width, which carries the lever arm of E to the head.
    """
    g, lam = load_vector(solver.inverse_fs), load_vector(solver.lam)
    e = de_dg = de_dlam = dmoment_dlam = f_left = broadcast(0.0)
    dmoment_dg = load_vector(solver.passive_moment)
    moment = load_vector(solver.load_moment) + g * dmoment_dg
    min_d = broadcast(1.0)
    for i in range(1, count + 1):
        slice_ = slices[i]
        t, tan_phi, f_right = load_vector(slice_.t), load_vector(slice_.tan_phi), load_vector(slice_.f)
        shear_arm = f_left * load_vector(slice_.run)
        arm = load_vector(slice_.rise) - lam * shear_arm
        moment += e * arm
        dmoment_dg += de_dg * arm
        dmoment_dlam += de_dlam * arm - e * shear_arm

        friction = g * tan_phi
        d_without_shear, d_per_shear = 1.0 + friction * t, t - friction
        d_left, d_right = (
            d_without_shear + lam * d_per_shear * f_left,
            d_without_shear + lam * d_per_shear * f_right,
        )
        per_d_right = 1.0 / d_right
        passive_friction = g * load_vector(slice_.passive_friction)
        resisting = load_vector(slice_.resisting) + passive_friction
        e_next = (e * d_left + (g * resisting - load_vector(slice_.driving))) * per_d_right
        # The recurrence differentiated by g and by λ. `shear_change` is (X[i−1] − X[i]) / λ.
        shear_change = e * f_left - e_next * f_right
        de_dg = (
            de_dg * d_left
            + (tan_phi * (t * (e - e_next) - lam * shear_change) + resisting + passive_friction)
        ) * per_d_right
        de_dlam = (de_dlam * d_left + d_per_shear * shear_change) * per_d_right
        e, f_left = e_next, f_right
        store_vector(slice_.thrust, e)
        min_d = minimum(min_d, d_right)
    lever = load_vector(solver.axis_y) - load_vector(slices[count].y)
    store_vector(solver.force, e)
    store_vector(solver.dforce_dg, de_dg)
    store_vector(solver.dforce_dlam, de_dlam)
    store_vector(solver.moment, moment + e * lever)
    store_vector(solver.dmoment_dg, dmoment_dg + de_dg * lever)
    store_vector(solver.dmoment_dlam, dmoment_dlam + de_dlam * lever)
    store_vector(solver.min_d, min_d)


@inlined
def _ordinary_pass(slices: Records, count: int, solver: Record) -> None:
    """The moment about the axis when slices do not push on each other."""
    g = load_vector(solver.inverse_fs)
    moment = dmoment_dg = broadcast(0.0)
    for i in range(1, count + 1):
        slice_, previous = slices[i], slices[i - 1]
        t = load_vector(slice_.t)
        x = 0.5 * (load_vector(previous.x) + load_vector(slice_.x)) - load_vector(solver.axis_x)
        y = 0.5 * (load_vector(previous.y) + load_vector(slice_.y)) - load_vector(solver.axis_y)
        # Only the forces along the base are out of balance.
        arm = (x * t - y) / (1.0 + t * t)
        passive_friction = g * load_vector(slice_.passive_friction)
        resisting = load_vector(slice_.resisting) + passive_friction
        moment += (g * resisting - load_vector(slice_.driving)) * arm
        dmoment_dg += (resisting + passive_friction) * arm
        store_vector(slice_.thrust, 0.0)
    store_vector(
        solver.moment, moment + load_vector(solver.load_moment) + g * load_vector(solver.passive_moment)
    )
    store_vector(solver.dmoment_dg, dmoment_dg + load_vector(solver.passive_moment))
    store_vector(solver.min_d, 1.0)


@linked
def compute_residuals(slices: Slices, count: int, solver: SolverState, method: int) -> None:
    """Evaluate the residuals at the solver's g and λ, in all lanes."""
    if method == ORDINARY:
        _ordinary_pass(slices, count, solver)
    else:
        _interslice_pass(slices, count, solver)
