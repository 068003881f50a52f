"""The names that the outputs give to keys and stored values, such as a method or a reason for refusal."""

from slopestab.i18n.language import Language, Message

# By group, then by key. A plain string is the same in both languages.
TERMS: dict[str, dict[str, str | Message]] = {
    "situation": {
        "static": Message("static"),
        "seismic": Message("seismic"),
        "characteristic": Message("characteristic"),
    },
    "default-check": {
        "static": Message("static"),
        "seismic": Message("seismic"),
        "static-short-term": Message("short-term static"),
        "static-long-term": Message("long-term static"),
        "seismic-short-term": Message("short-term seismic"),
        "seismic-long-term": Message("long-term seismic"),
    },
    "work": {
        "cut-or-fill": Message("cut or fill"),
        "natural-slope": Message("natural slope"),
        "wall": Message("retaining wall"),
        "pile-wall": Message("pile wall"),
    },
    "term": {
        "short": Message("short term"),
        "long": Message("long term"),
    },
    "method": {
        "morgenstern-price": "Morgenstern-Price",
        "spencer": "Spencer",
        "bishop": "Bishop",
        "janbu": "Janbu",
        "janbu-corrected": Message("Janbu corrected"),
        "ordinary": Message("Ordinary"),
    },
    "verdict": {
        "pass": Message("PASS"),
        "fail": Message("FAIL"),
        "none": Message("no verdict"),
    },
    "limit": {
        "pass": Message("not below the required {required}"),
        "fail": Message("below the required {required}"),
    },
    "factor": {
        "gamma_phi": "γφ′",
        "gamma_c": "γc′",
        "gamma_cu": "γcu",
        "gamma_rock": Message("γτ(rock)"),
        "gamma_weight": "γγ",
        "gamma_g1": "γG1",
        "gamma_g2_favourable": "γG2(fav.)",
        "gamma_g2_unfavourable": Message("γG2(unfav.)"),
        "gamma_q_favourable": "γQ(fav.)",
        "gamma_q_unfavourable": Message("γQ(unfav.)"),
        "gamma_r": "γR",
        "ag": "ag/g",
        "ss": "Ss",
        "st": "St",
        "amax": "amax/g",
        "beta_s": "βs",
    },
    "shape": {
        "polyline": Message("Polygonal surfaces"),
        "circle": Message("Circular surfaces"),
    },
    "towards": {
        "left": Message("sliding to the left"),
        "right": Message("sliding to the right"),
    },
    "search": {
        "toe": Message("toe at x = {low} to {high} m"),
        "head": Message("head at x = {low} to {high} m"),
        "lowest": Message("above y = {value} m"),
        "min_depth": Message("least depth {value} m"),
        "least_height": Message("least slide h = {value} m"),
        "min_segment": Message("least segment {value} m"),
    },
    "refused": {
        "outside": Message("outside the section"),
        "above-ground": Message("above the ground"),
        "below-base": Message("below the base"),
        "impenetrable": Message("impenetrable material"),
        "obstacle": Message("obstacle"),
        "window": Message("outside the window"),
        "too-shallow": Message("too shallow"),
        "too-small": Message("too small"),
        "short-segment": Message("short segment"),
        "too-steep": Message("too steep"),
        "kink": Message("sharp bend"),
        "no-driving-force": Message("no driving force"),
        "no-convergence": Message("no convergence"),
        "m-alpha": Message("mα too low"),
        "lambda": Message("λ out of range"),
        "reversed-shear": Message("shear between slices against the sliding"),
    },
    "bound": {
        "limit": Message("Ito-Matsui limit"),
        "thrust": Message("thrust"),
        "shear": Message("pile shear"),
        "moment": Message("pile bending"),
        "embedment": Message("short embedment"),
        "not-crossed": Message("not crossed"),
        "tensile": Message("tensile strength"),
        "pull-out": Message("pull-out"),
    },
    "kind": {
        "anchor": Message("anchor"),
        "nail": Message("nail"),
        "geogrid": Message("geogrid"),
    },
    "application": {
        "active": Message("active"),
        "passive": Message("passive"),
    },
    "key": {
        "critical": Message("critical surface"),
        "other": Message("other surfaces"),
        "crack": Message("tension crack"),
        "water": Message("water table"),
        "high-water": Message("water before the drawdown"),
        "high-free-surface": Message("free surface before the drawdown"),
        "high-equipotential": Message("equipotential before the drawdown (m)"),
        "high-fixed-head": Message("fixed head before the drawdown"),
        "low-water": Message("water after the drawdown"),
        "pond": Message("ponded water"),
        "piezometric": Message("piezometric line"),
        "fixed-head": Message("fixed head"),
        "drain": Message("drain"),
        "seepage-face": Message("seepage face"),
        "free-surface": Message("free surface"),
        "equipotential": Message("equipotential, with its head in m"),
        "flow-line": Message("flow line"),
        "load": Message("load"),
        "factored-load": Message("load × factor applied"),
        "pile": Message("pile row"),
        "reinforcement": Message("reinforcement"),
        "joint": Message("joint"),
        "obstacle": Message("obstacle to the search"),
        "base": Message("hard base"),
        "mechanism": Message("other mechanisms, with their Fs"),
        "local": Message("local slips, with their Fs"),
        "shear-zone": Message("limit analysis: shear zone"),
        "velocity": Message("limit analysis: motion"),
        "disproved": Message("surface whose Fs is proved too low"),
        "given": Message("given surface"),
        "lowest": Message("lowest level searched"),
        "crack-depth": Message("depth of the tension crack"),
        "untried": Message("no valid surface tried"),
        "slices": Message("slices"),
        "thrust": Message("line of thrust"),
    },
    "window": {
        "toe": Message("search: toe"),
        "head": Message("search: head"),
    },
    "diagram": {
        "stresses": Message("Stresses on the slip surface"),
        "interslice": Message("Interslice forces"),
    },
    "curve": {
        "sigma": Message("σ total"),
        "sigma-effective": Message("σ′ effective"),
        "u": Message("u pore pressure"),
        "strength": Message("τf strength"),
        "tau": Message("τ mobilised"),
        "normal": Message("E normal"),
        "shear": Message("X shear"),
        "water": Message("ponded water, in E"),
        "surface": Message("slip surface"),
        "limit": Message("limit pressure p"),
        "reduced": Message("p / {reduction}"),
    },
    "note": {
        "mechanisms": Message(
            "Each mechanism is the surface of least Fs in a separate family of surfaces. M1 is the critical "
            "one."
        ),
        "map": Message(
            "Each cell of the map, {width} × {height} m, has the least Fs of the tried surfaces that cross it. "
            "Away from the mechanisms the search is coarser, and the true least Fs may be lower."
        ),
        "stresses": Message("Stresses are means over the base of each slice, positive in compression."),
        "interslice": Message(
            "E is the total force, positive in compression. X is positive where the slice nearer the head "
            "pushes its neighbour down."
        ),
        "thrust": Message(
            "The line of thrust joins the points where E acts. It is left out where E is negligible."
        ),
        "no-thrust": Message(
            "This solution does not balance the moments on each slice, so it has no line of thrust."
        ),
        "f0": Message("The forces are those before Janbu’s correction f0."),
        "pressure": Message(
            "p is the limit pressure of Ito and Matsui (1975), with the design strengths. The limit force is "
            "its area, from the head to the slip surface, divided by the spacing."
        ),
        "pile-force": Message(
            "The force applied is at most the limit force divided by the reduction. The table names what "
            "governs it."
        ),
    },
    "layer": {
        "ground": Message("GROUND"),
        "base": "BASE",
        "water": Message("WATER"),
        "low-water": Message("LOW_WATER"),
        "piezometric": Message("PIEZOMETRIC"),
        "heads": Message("FIXED_HEADS"),
        "drains": Message("DRAINS"),
        "ponds": Message("PONDS"),
        "free-surface": Message("FREE_SURFACE"),
        "seepage-faces": Message("SEEPAGE_FACES"),
        "equipotentials": Message("EQUIPOTENTIALS"),
        "flow-lines": Message("FLOW_LINES"),
        "material": Message("MATERIAL"),
        "text": Message("TEXT"),
        "loads": Message("LOADS"),
        "piles": Message("PILES"),
        "reinforcements": Message("REINFORCEMENTS"),
        "joints": Message("JOINTS"),
        "critical": Message("CRITICAL"),
        "others": Message("OTHERS"),
        "mechanisms": Message("MECHANISMS"),
        "slices": Message("SLICES"),
        "thrust": Message("THRUST"),
        "obstacles": Message("OBSTACLES"),
    },
    "column": {
        "check": Message("Check"),
        "situation": Message("Situation"),
        "method": Message("Method"),
        "rank": Message("No."),
        "kind": Message("Kind"),
        "application": Message("Action"),
        "toe-x": Message("Toe x"),
        "toe-y": Message("Toe y"),
        "head-x": Message("Head x"),
        "head-y": Message("Head y"),
        "depth": Message("Depth"),
        "centre-x": Message("Centre x"),
        "centre-y": Message("Centre y"),
        "radius": Message("Radius"),
        "crack-depth": Message("Crack depth"),
    },
    "plate": {
        "check": Message("Slope stability check: {name}"),
        "mechanisms": Message("Mechanisms and map of Fs: {name}"),
        "diagrams": Message("Stresses and forces: {name}"),
        "piles": Message("Pressure on the piles: {name}"),
    },
    "basis": {
        "lower-bound": Message("lower bound"),
        "upper-bound": Message("upper bound"),
    },
}


def term(language: Language, group: str, key: str, /, **values: object) -> str:
    """The name of `key`. A key without one, such as a value stored by a later release, stands for itself."""
    name = TERMS[group].get(key, key)
    return name if isinstance(name, str) else name.text(language, **values)
