"""Rapid drawdown in three stages on the reference solver, as USACE EM 1110-2-1902, appendix G, writes it."""

import numpy as np

from support.reference import reference_solution
from support.reference_soil import _material_at, weigh


def reference_stages(project, table, points, *, kh=0.0, kv=0.0, factors=None, first_factors=None, **options):
    """The Fs of the three stages. `factors` are on the loads after the drawdown, and `first_factors` before it."""
    first = reference_solution(project, points, surcharge_factors=first_factors, **options)
    normal = first.slices.normal - first.slices.u
    shear = (first.slices.c + normal * first.slices.tan_phi) / first.fs
    low = project.replace(water=project.water.replace(table=table), checks=())

    def after(drained):
        def revise(s):
            weigh(project, s)
            sigma, tau = (np.interp(s.x, first.slices.x, stress) for stress in (normal, shear))
            s.su, s.drained = np.full_like(s.x, np.nan), np.array([s.c, s.tan_phi])
            at_base = _material_at(project, s.x, s.y + 3e-6)
            for index, material in enumerate(project.materials.values()):
                if material.psi is not None or material.phi_r is not None:
                    here = at_base == index
                    s.su[here] = undrained_strength(material, sigma, tau)[here]
            s.su /= 1.4 if options.get("m2") else 1
            undrained = ~np.isnan(s.su) & ~drained
            s.c[undrained], s.tan_phi[undrained] = s.su[undrained], 0

        return reference_solution(
            low, points, kh=kh, kv=kv, surcharge_factors=factors, revise=revise, **options
        )

    second = after(np.False_)
    s = second.slices
    third = after(s.drained[0] + (s.normal - s.u) * s.drained[1] < s.su)
    return first.fs, second.fs, third.fs


def undrained_strength(material, sigma, tau):
    """From the effective stresses on the failure plane at consolidation."""
    c, phi = material.c or 0, np.radians(material.phi)
    sin, cos = np.sin(phi), np.cos(phi)
    if material.phi_r is None:
        isotropic = material.d + sigma * np.tan(np.radians(material.psi))
    else:
        # The circle at failure that starts at σ3 = sigma and touches the R envelope; τ on its failure plane.
        total = np.radians(material.phi_r)
        isotropic = cos * (material.c_r * np.cos(total) + sigma * np.sin(total)) / (1 - np.sin(total))
    drained = c + sigma * np.tan(phi)
    tau = np.maximum(tau, 0)
    minor, minor_at_failure = sigma + tau * (sin - 1) / cos, (sigma - c * cos) * (1 - sin)
    with np.errstate(divide="ignore", invalid="ignore"):
        kf = (sigma + c * cos) * (1 + sin) / minor_at_failure
        k1 = np.minimum((sigma + tau * (sin + 1) / cos) / minor, kf)
        between = ((kf - k1) * isotropic + (k1 - 1) * drained) / (kf - 1)
    return np.maximum(
        np.where(
            (minor > 0) & (minor_at_failure > 0), between, np.minimum(np.maximum(isotropic, tau), drained)
        ),
        0,
    )
