"""The headers of a table of materials, in Italian and in English."""

from functools import partial

from slopestab.io.tables.columns import ColumnSpec
from slopestab.io.tables.units import LENGTHS, STRESSES, UNIT_WEIGHTS
from slopestab.io.tables.words import both_orders

_CHARACTERISTIC = (
    "k", "caratteristico", "caratteristica", "caratteristici", "caratteristiche", "characteristic", "parametri",
    "parameters", "terreno", "soil", "condizioni",
)  # fmt: skip
_VARIANTS = (
    "picco", "peak", "p", "residuo", "residua", "residui", "residue", "residual", "res", "r", "medio", "media",
    "medi", "mean", "progetto", "design",
)  # fmt: skip
_EFFECTIVE = (
    "efficace",
    "efficaci",
    "effective",
    "eff",
    "drenata",
    "drenato",
    "drenate",
    "drenati",
    "drained",
)
_UNDRAINED = ("non drenata", "non drenate", "non drenato", "non drenati", "undrained")
_UNDRAINED_WORDS = r"non dren\w*|undrained|breve termine|short term"
_SATURATED = ("saturo", "satura", "sat", "saturated")
_WEIGHT = (
    "γ", "peso di volume", "unit weight", "peso volume", "peso unità di volume", "peso dell'unità di volume",
    "peso unità volume", "peso per unità di volume", "peso vol", "peso di vol", "peso unitario",
)  # fmt: skip
_NATURAL = ("naturale", "nat", "umido", "totale", "bulk", "natural", "moist", "total", "unsat", "unsaturated")
_COHESION = ("c", "coesione", "cohesion")

_Optional = partial(ColumnSpec, required=False)
_Strength = partial(ColumnSpec, required=False, variants=_VARIANTS)

NAME = ColumnSpec(
    "name",
    ("material", "materiale", "nome", "soil", "terreno", "litotipo", "unità", "unità geotecnica", "strato",
     "layer", "litologia", "lithology", "formazione", "unità litotecnica"),
    preferring=True,
    text=True,
    unnamed="first-text",
)  # fmt: skip
NUMBERS = (
    ColumnSpec(
        "gamma",
        (*_WEIGHT, "γn", "γnat", "γk", "γt", "γunsat", *both_orders(("peso",), _NATURAL[:2])),
        UNIT_WEIGHTS,
        beside=(*_CHARACTERISTIC, *_NATURAL),
        variants=("medio", "medi", "mean", "progetto", "design"),
        # A γ set in the Symbol font is the letter g.
        hints=r"peso|gamma\w*|weight|densit\w+|[gy]",
        excludes=r"secco|dry|immerso|sommerso|buoyant|submerged|saturo|saturated",
        usual=(5, 35),
    ),
    _Optional(
        "gamma_sat",
        ("γ saturo", "saturated unit weight", "gsat", *both_orders((*_WEIGHT, "peso"), _SATURATED)),
        UNIT_WEIGHTS,
        beside=(*_CHARACTERISTIC, *_WEIGHT, *_SATURATED),
        hints=r"(?:gamma|[gy])?sat|satur[oa]|saturated|gammasat\w+|sotto falda",
        usual=(5, 35),
    ),
    _Strength(
        "c",
        (*_COHESION[1:], "ck", "coes"),
        STRESSES,
        beside=(*_CHARACTERISTIC, *_EFFECTIVE),
        hints=r"c|c[dpr]|cres|coes\w*|cohes\w*",
        excludes=_UNDRAINED_WORDS,
        usual=(0.1, 20_000),
    ),
    _Strength(
        "phi",
        ("angolo di attrito", "friction angle", "φk", "fi", "attrito", "angolo d'attrito", "angolo attrito",
         "ang attrito", "ang attr", "angolo di resistenza al taglio", "angolo resistenza al taglio",
         "angolo resistenza taglio", "angle of friction", "angle of internal friction", "friction",
         "angle of shearing resistance"),
        {"°": 1},
        beside=(*_CHARACTERISTIC, *_EFFECTIVE, "interno", "internal"),
        # A φ set in the Symbol font is the letter f or j.
        hints=r"(?:tan|tg)?phi\w*|fi|[fj]|attr\w*|friction|angolo\b.*taglio",
        excludes=_UNDRAINED_WORDS,
        usual=(1, 70),
    ),
    _Strength(
        "cu",
        ("su", "coesione non drenata", "undrained strength", "cuk", "suk",
         *both_orders((*_COHESION, "resistenza", "resistenza al taglio", "shear strength"), _UNDRAINED)),
        STRESSES,
        beside=(*_CHARACTERISTIC, *_COHESION, *_UNDRAINED, "resistenza"),
        hints=rf"c ?u[dpr]?|su[dpr]|^su|{_UNDRAINED_WORDS}",
        usual=(1, 20_000),
    ),
    _Optional("cu_gradient", ("gradiente cu", "cu gradien"), {"kPa/m": 1}, hints=r"gradient\w*|incremento"),
    _Optional("cu_datum", ("quota cu",), LENGTHS),
    _Optional(
        "cu_ratio",
        ("cu/σ'v", "cu/σ'v0", "su/σ'v", "su/σ'v0", "cu/p'", "su/p'", "su ratio", "rapporto cu"),
        {"-": 1},
        usual=(0.05, 2),
    ),
    _Optional(
        "k",
        ("kx", "permeabilità", "permeability", "conducibilità idraulica", "hydraulic conductivity"),
        {"m/s": 1, "cm/s": 0.01},
        beside=("coefficiente", "coeff", "orizzontale", "horizontal"),
    ),
    _Optional("k_ratio", ("kz/kx", "ky/kx", "kv/kh"), {"-": 1}),
    # A bare D is Hoek-Brown's disturbance, ψ is often the dilatancy, and cr and φr are residual values.
    _Optional("d", ("d kc", "d kc=1"), STRESSES, by_key=False),
    _Optional("psi", ("ψ kc", "ψ kc=1", "psi kc", "psi kc=1"), {"°": 1}, by_key=False),
    _Optional("c_r", ("c inviluppo R", "c R envelope"), STRESSES, by_key=False),
    _Optional("phi_r", ("φ inviluppo R", "φ R envelope"), {"°": 1}, by_key=False),
    _Optional("sigma_ci", ("sigci", "ucs"), {"MPa": 1} | {u: size / 1000 for u, size in STRESSES.items()}),
    _Optional("gsi", (), {"-": 1}),
    _Optional("mi", (), {"-": 1}),
    _Optional(
        "disturbance", ("d", "disturbo", "fattore di disturbo", "disturbance factor"), {"-": 1}, hints=r"disturb\w*"
    ),
    _Optional(
        "ru",
        ("pore pressure ratio", "coefficiente di pressione neutra", "coefficiente di pressione interstiziale"),
        {"-": 1, "%": 0.01},
        beside=("coefficiente", "coeff", "rapporto"),
        hints=r"r ?u|pression\w (?:neutr|interstizial)\w|pore pressure",
        usual=(0, 1),
    ),
)  # fmt: skip
FLAGS = (
    _Optional("impenetrable", ("impenetrabile", "impenetrab"), text=True),
    _Optional("pore_pressure", ("pressione neutra", "pore press"), text=True),
)
