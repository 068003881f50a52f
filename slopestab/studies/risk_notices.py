"""The warnings of the studies of displacement and of probability."""

from slopestab.model.notice import Wording

FEW_RECORDS = Wording(
    "displacement-few-records",
    "The Circolare (C7.11.3.5) asks for at least seven different records, and the study has {count}.",
    "La Circolare (C7.11.3.5) indica almeno sette accelerogrammi distinti; l’analisi ne usa {count}.",
)
NOT_NATURAL = Wording(
    "records-not-natural",
    "The records are not stated to be of real earthquakes, and the code does not allow artificial ones in "
    "geotechnical analyses (§3.2.3.6). If they are real, write natural = true.",
    "Non è dichiarato che gli accelerogrammi siano naturali (natural = true); la norma non consente quelli "
    "artificiali nelle analisi geotecniche (§3.2.3.6).",
)
WEAK_RECORDS = Wording(
    "records-below-amax",
    "The records peak at {pga:.3f} g on average, under the site’s amax of {amax:.3f} g: the displacements may be "
    "too small. Scale each record, or write scale_to_amax = true.",
    "Il picco medio degli accelerogrammi, {pga:.3f} g, è inferiore ad amax del sito, {amax:.3f} g: gli "
    "spostamenti possono essere sottostimati. Rivedere la scalatura (scale_to_amax = true).",
)
STRONG_RECORDS = Wording(
    "records-above-amax",
    "The records peak at {pga:.3f} g on average, more than 30% over the site’s amax of {amax:.3f} g: check their "
    "units and their scale.",
    "Il picco medio degli accelerogrammi, {pga:.3f} g, supera di oltre il 30% amax del sito, {amax:.3f} g: "
    "controllare unità di misura e scalatura.",
)
NO_AMAX = Wording(
    "records-without-amax",
    "The project gives no amax at {state}, so the records’ peaks are not compared with the site’s.",
    "Il progetto non definisce amax allo {state}: i picchi degli accelerogrammi non sono confrontati con quello "
    "del sito.",
)
CUT_SHORT = Wording(
    "record-ends-sliding",
    "The block still slides at the end of {record}. It is followed until it stops, over still ground: see that "
    "the record is whole.",
    "Al termine di {record} il blocco è ancora in moto ed è seguito fino all’arresto con terreno fermo: "
    "verificare che la registrazione sia completa.",
)
KY_BOUND = Wording(
    "ky-lower-bound",
    "The slope does not yield up to kh = {kh:.1f}, the greatest tried: that is taken for ky.",
    "Il pendio non raggiunge l’equilibrio limite fino a kh = {kh:.1f}, il massimo esaminato, assunto come ky.",
)

INVALID = Wording(
    "samples-invalid",
    "{count} of {size} samples have values that the project cannot take, and count as failures. Make the "
    "variable lognormal, or give it bounds. The first is sample {sample}: {reason}.",
    "{count} campioni su {size} hanno valori non ammessi e sono contati come collassi; il primo è il n. {sample}. "
    "Usare una distribuzione lognormale o troncata (bounds).",
)
NO_SURFACE = Wording(
    "samples-without-surface",
    "{count} of {size} samples have no admissible surface, and count as failures. The first is sample {sample}: "
    "run it as a check to see why.",
    "{count} campioni su {size} non hanno superfici ammissibili e sono contati come collassi; il primo è il "
    "n. {sample}.",
)
IDLE = Wording(
    "variable-idle",
    "{name} plays no part in this check, so its scatter adds nothing to the probability.",
    "{name} non interviene in questa verifica: la sua variabilità non contribuisce alla probabilità.",
)
SHORT_TOO_HIGH = Wording(
    "short-searches-high",
    "The short search of sample {sample} is {excess:.1f}% above its full search. Others may be too, and the "
    "probability too low: write full_searches = true.",
    "La ricerca abbreviata del campione {sample} supera del {excess:.1f}% quella completa. Può valere anche per "
    "altri, con probabilità sottostimata: ripetere con full_searches = true.",
)
FEW_FAILURES = Wording(
    "few-failures",
    "With {count} failures in {size} samples, only the interval is meaningful. More samples would narrow it.",
    "Con {count} collassi su {size} campioni è significativo solo l’intervallo di confidenza, che si riduce "
    "aumentando i campioni.",
)
GIVEN_SURFACE = Wording(
    "probability-of-one-surface",
    "This is the probability of the given surface alone. That of the slope may be higher.",
    "La probabilità è riferita alla sola superficie assegnata: quella del pendio può essere maggiore.",
)
