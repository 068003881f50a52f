"""Warnings about the factors of a check."""

from slopestab.model.notice import Wording

UNVERIFIED_SEISMIC_2008 = Wording(
    "unverified-seismic-2008",
    "The NTC 2008 rules for cuts and fills in an earthquake (M2 strengths, βs of Tab. 7.11.I, Fs ≥ 1.1) "
    "were not checked against the decree's text. Confirm them; factors, beta_s and required override them.",
    "Le regole delle NTC 2008 per fronti di scavo e rilevati in condizioni sismiche (parametri M2, βs della "
    "Tab. 7.11.I, Fs ≥ 1,1) non sono state riscontrate sul testo del decreto. Vanno confermate; si possono "
    "modificare con factors, beta_s e required.",
)
UNVERIFIED_G2_2008 = Wording(
    "unverified-g2-2008",
    "The NTC 2008 factors on non-structural loads (0 if favourable, 1.3 if not) were not checked against "
    "the decree's text. Confirm them; factors overrides them.",
    "I coefficienti delle NTC 2008 sui carichi permanenti non strutturali (0 se favorevoli, 1,3 se "
    "sfavorevoli) non sono stati riscontrati sul testo del decreto. Vanno confermati; si possono modificare "
    "con factors.",
)
FACTOR_LESS_SAFE = Wording(
    "factor-less-safe",
    "The given {name}, {given:g}, is less safe than the code's {code:g}.",
    "Il valore assegnato di {name}, {given:g}, è meno cautelativo di quello di norma, {code:g}.",
)
REQUIRED_BELOW_CODE = Wording(
    "required-below-code",
    "The required Fs is set to {given:g}, less than the code's {code:g}.",
    "Il coefficiente di sicurezza richiesto è posto pari a {given:g}, meno del valore di norma, {code:g}.",
)
REQUIRED_BELOW_ONE = Wording(
    "required-below-one",
    "The required Fs is set to {given:g}: below 1, a slope that is not in equilibrium can pass.",
    "Il coefficiente di sicurezza richiesto è posto pari a {given:g}: al di sotto di 1 può risultare "
    "verificato un pendio che non è in equilibrio.",
)
NO_REQUIRED_ON_SLOPE = Wording(
    "no-required-on-slope",
    "The code leaves the required Fs of a natural slope to the designer, so there is no verdict. "
    "Give required to have one.",
    "Per i pendii naturali la norma rimette al progettista il coefficiente di sicurezza richiesto: la "
    "verifica è quindi senza esito. Per ottenerlo, assegnare required.",
)
NO_REQUIRED_AT_SLD = Wording(
    "no-required-at-sld",
    "The code's required Fs holds at SLV only, so there is no verdict at SLD. Give required to have one.",
    "Il coefficiente di sicurezza richiesto dalla norma vale solo allo SLV: allo SLD la verifica è quindi "
    "senza esito. Per ottenerlo, assegnare required.",
)
CU_IN_LONG_TERM = Wording(
    "cu-in-long-term",
    "The check is long term, but uses cu for the materials that have no drained strength: {names}.",
    "La verifica è a lungo termine, ma usa cu per i materiali privi di resistenza drenata: {names}.",
)
PSI2_ASSUMED = Wording(
    "psi2-assumed",
    "{load} is variable and has no psi2: ψ2 = {psi2:g} was assumed (categories A, B and G of Tab. 2.5.I). "
    "Categories C, D and F take 0.6, and E takes 0.8.",
    "{carico} è variabile e non ha psi2: si è assunto ψ2 = {psi2:g} (categorie A, B e G della Tab. 2.5.I). "
    "Per le categorie C, D e F vale 0,6 e per la E 0,8.",
)
PSI2_UNUSED = Wording(
    "psi2-unused",
    "{load} is not variable, so its psi2 is not used: it acts in full.",
    "{carico} non è variabile, quindi il suo psi2 non è usato: agisce per intero.",
)
KV_BELOW_CODE = Wording(
    "kv-below-code",
    "kv is set to {given:.4f}, less than the code's ±0.5·kh = ±{code:.4f}.",
    "kv è posto pari a {given:.4f}, meno del valore di norma, ±0,5·kh = ±{code:.4f}.",
)
KV_ONE_SIGN = Wording(
    "kv-one-sign",
    "Only the given kv, {given:.4f} (positive downward), was tried. The code asks for both signs, "
    "±{code:.4f}, and the other can give a lower Fs.",
    "È stato considerato solo il kv assegnato, {given:.4f} (positivo verso il basso). La norma richiede "
    "entrambi i versi, ±{code:.4f}, e l'altro può dare un Fs minore.",
)
NO_INERTIA = Wording(
    "no-inertia",
    "The check is seismic, but kh is set to 0.",
    "La verifica è sismica, ma kh è posto pari a 0.",
)
INERTIA_IN_STATIC = Wording(
    "inertia-in-static",
    "The check is static, but has a seismic coefficient: it was applied, with the static factors.",
    "La verifica è statica, ma ha un coefficiente sismico: è stato applicato, con i coefficienti parziali "
    "della verifica statica.",
)
BETA_ON_ROCK = Wording(
    "beta-on-rock",
    "βs = {beta:.2f} is a value for soil. For a slide in rock ({names}) the designer must choose a higher one "
    "(beta_s), up to 1 (Circolare 2019, {clause}).",
    "βs = {beta:.2f} è un valore per i terreni. Per scorrimenti in roccia ({names}) il progettista "
    "deve adottarne uno maggiore (beta_s), fino a 1 (Circolare 2019, {clause}).",
)
STRENGTH_LOSS = Wording(
    "strength-loss",
    "Above amax = 0.15 g, saturated soil may lose strength: this is not included, and must be allowed for in a "
    "static check after the earthquake (§7.11.3.5.2).",
    "Per amax > 0,15 g i terreni saturi possono perdere resistenza: la riduzione non è inclusa e va considerata "
    "in una verifica statica post-sisma (§7.11.3.5.2).",
)
