"""The partial factors and the seismic action of NTC 2018, worked out from its formulas on a wedge.

The code's figures are written here again, so that a slip in the program's own tables shows.
"""

from collections.abc import Callable
from math import log

from slopestab.i18n.language import Message
from slopestab.results.run import Results
from slopestab.seismic_action.action import SiteAction
from slopestab.verification import limits
from slopestab.verification.closed_forms import wedge
from slopestab.verification.closed_forms.exact import exact_case
from slopestab.verification.closed_forms.wedge import GAMMA, LENGTH, PLANE, TAN_PHI, WEIGHT, C, wedge_fs
from slopestab.verification.notation import model, slices_check, soil
from slopestab.verification.problem import (
    ProblemGroup,
    ProjectKeys,
    VerificationCase,
    VerificationProblem,
    check_of,
    fs_of,
)

# 20 kPa on 6 m of the wedge's top.
_TRAFFIC = {"x": (12, 18), "q": 20, "action": "variable", "psi2": 0.6}
_Q = 20 * 6


def _check(situation: str, work: str = "cut-or-fill") -> ProjectKeys:
    return slices_check(situation, "morgenstern-price", {**PLANE, "situation": situation, "work": work})


def _fs(check: ProjectKeys, exact: float) -> VerificationCase:
    return exact_case("fs", "Fs, Morgenstern-Price", check, exact, fs_of, limits.SLICES)


def _required(check: ProjectKeys, exact: float) -> VerificationCase:
    return exact_case("required", "γR", check, exact, lambda run: check_of(run).required)


def _kh(check: ProjectKeys, exact: float) -> VerificationCase:
    return exact_case("kh", "kh", check, exact, lambda run: check_of(run).kh)


def _site(results: Results) -> SiteAction:
    assert results.seismic is not None
    return results.seismic.sites[0]


def _at_slv(key: str) -> Callable[[Results], float | None]:
    return lambda run: getattr(_site(run).limit_states["SLV"], key)


def _shaken_fs(down: float, kh: float) -> float:
    return min(wedge_fs(down * (1 + kv), down * kh) for kv in (0.5 * kh, -0.5 * kh))


def _drained_cut() -> VerificationProblem:
    check = _check("static")
    fs = wedge_fs(WEIGHT + 1.3 * _Q, cohesion=C / 1.25 * LENGTH, tan_phi=TAN_PHI / 1.25)
    return VerificationProblem(
        "ntc-static-drained",
        Message("Drained cut with a variable load, A2+M2+R2"),
        ("NTC 2018, §6.8.2, Tab. 6.2.I, 6.2.II, 6.8.I",),
        model(wedge.SOIL, surcharges=[_TRAFFIC]),
        (_fs(check, fs), _required(check, 1.1)),
        (
            "Fs = (c′·L / 1.25 + V·cos α·tan φ′ / 1.25) / (V·sin α);  γR = 1.1",
            f"V = W + 1.3·Q;  Q = {_Q} kN/m;  {wedge.DIMENSIONS}",
        ),
    )


def _undrained_cut() -> VerificationProblem:
    load = {"x": (12, 18), "q": 20, "action": "non-structural"}
    return VerificationProblem(
        "ntc-static-undrained",
        Message("Undrained cut with a non-structural load, A2+M2+R2"),
        ("NTC 2018, §6.8.2, Tab. 6.2.I, 6.2.II",),
        model(soil(wedge.OUTLINE, gamma=GAMMA, cu=40), surcharges=[load]),
        (_fs(_check("static"), wedge_fs(WEIGHT + 1.3 * _Q, cohesion=40 / 1.4 * LENGTH, tan_phi=0)),),
        ("Fs = (cu·L / 1.4) / (V·sin α)", f"V = W + 1.3·G₂;  G₂ = {_Q} kN/m;  {wedge.DIMENSIONS}"),
    )


def _shaken_cut() -> VerificationProblem:
    ag, f0, tc_star, check = 0.2, 2.5, 0.3, _check("seismic")
    site = {
        "nominal_life": 50,
        "use_class": "III",
        "hazard": {"SLV": {"ag": ag, "f0": f0, "tc_star": tc_star}},
        "vs_profile": [(6, 170), (4, 200), (25, 330)],
        "topography": "T2",
    }
    vs_eq = 30 / (6 / 170 + 4 / 200 + 20 / 330)
    ss = min(max(1.7 - 0.6 * f0 * ag, 1), 1.5)
    amax = ss * 1.2 * ag
    kh = 0.38 * amax
    years = Message("TR, in years")
    return VerificationProblem(
        "ntc-seismic-cut",
        Message("Cut at SLV, on subsoil C and topography T2"),
        ("NTC 2018, §2.4.3, §3.2, §7.11.4",),
        model(wedge.SOIL, surcharges=[_TRAFFIC], seismic=site),
        (
            exact_case("tr", years, check, -50 * 1.5 / log(1 - 0.1), _at_slv("return_period")),
            exact_case("vs-eq", "Vs,eq, m/s", check, vs_eq, lambda run: _site(run).vs_eq),
            exact_case("ss", "Ss", check, ss, _at_slv("ss")),
            exact_case("tc", "TC, s", check, 1.05 * tc_star**-0.33 * tc_star, _at_slv("tc")),
            exact_case("amax", "amax/g", check, amax, _at_slv("amax")),
            _kh(check, kh),
            _fs(check, _shaken_fs(WEIGHT + 0.6 * _Q, kh)),
            _required(check, 1.2),
        ),
        (
            "TR = −VN·CU / ln(1 − 0.10);  VN = 50;  CU = 1.5;  Vs,eq = 30 / (6/170 + 4/200 + 20/330)",
            f"ag/g = {ag};  F0 = {f0};  Tc* = {tc_star} s;  Ss = 1.70 − 0.60·F0·ag/g;  TC = 1.05·Tc*^0.67",
            "amax = Ss·St·ag;  St = 1.2;  kh = 0.38·amax/g;  kv = ±0.5·kh;  γR = 1.2",
            wedge.FORMULA,
            f"V = (1 + kv)·(W + ψ2·Q);  H = kh·(W + ψ2·Q);  ψ2 = 0.6;  Q = {_Q} kN/m",
            wedge.DIMENSIONS,
        ),
        Message("Fs is the lower of the values for the two signs of kv."),
    )


def _shaken_slope() -> VerificationProblem:
    ag, f0, check = 0.15, 2.4, _check("seismic", "natural-slope")
    site = {
        "nominal_life": 50,
        "use_class": "II",
        "hazard": {"SLV": {"ag": ag, "f0": f0, "tc_star": 0.3}},
        "soil": "B",
        "topography": "T1",
    }
    ss = min(1.4 - 0.4 * f0 * ag, 1.2)
    kh = 0.24 * ss * ag
    return VerificationProblem(
        "ntc-seismic-slope",
        Message("Natural slope at SLV, on subsoil B and topography T1"),
        ("NTC 2018, §3.2, §7.11.3.5.2, Tab. 7.11.I",),
        model(wedge.SOIL, seismic=site),
        (
            exact_case("ss", "Ss", check, ss, _at_slv("ss")),
            _kh(check, kh),
            _fs(check, _shaken_fs(WEIGHT, kh)),
        ),
        (
            f"ag/g = {ag};  F0 = {f0};  Ss = min(1.40 − 0.40·F0·ag/g; 1.20);  St = 1",
            "kh = βs·Ss·St·ag/g;  βs = 0.24;  kv = ±0.5·kh",
            wedge.FORMULA,
            f"V = (1 + kv)·W;  H = kh·W;  {wedge.DIMENSIONS}",
        ),
        Message("Fs is the lower of the values for the two signs of kv."),
    )


GROUP = ProblemGroup(
    "ntc",
    Message("Partial factors and seismic action"),
    (_drained_cut(), _undrained_cut(), _shaken_cut(), _shaken_slope()),
    published=False,
)
