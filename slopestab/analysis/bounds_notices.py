"""Warnings that come from the bounds, and notes on what the bounds leave out."""

from slopestab.model.notice import Wording

TOO_HIGH = Wording(
    "slices-above-bound",
    "The slices give Fs = {fs:.3f}, but limit analysis proves that it is at most {upper:.3f}, by a mechanism from "
    "x = {left:.2f} to {right:.2f}.",
    "Il metodo dei conci dà Fs = {fs:.3f}, ma l’analisi limite dimostra che Fs non supera {upper:.3f}, con un "
    "meccanismo da x = {left:.2f} a {right:.2f}.",
)
TOO_LOW = Wording(
    "slices-below-bound",
    "The slices give Fs = {fs:.3f}, but limit analysis proves that it is at least {lower:.3f}.",
    "Il metodo dei conci dà Fs = {fs:.3f}, ma l’analisi limite dimostra che Fs è almeno {lower:.3f}.",
)
# Each of these ends one of the two above.
TAKES_LOWER = Wording(
    "",
    "The verdict is taken on the lower bound, {fs:.3f}.",
    "L’esito è determinato dal limite inferiore, {fs:.3f}.",
)
TAKES_UNCRACKED = Wording(
    "",
    "The verdict is taken on the lower bound without the tension crack, {fs:.3f}. With the crack, Fs may be lower.",
    "L’esito è determinato dal limite inferiore senza frattura di trazione, {fs:.3f}. Con la frattura, Fs può "
    "essere minore.",
)
TAKES_UPPER = Wording(
    "",
    "No lower bound was proved, so the verdict is taken on the upper one. Fs may be lower still.",
    "Non è stato dimostrato un limite inferiore: l’esito è determinato da quello superiore, e Fs può essere minore.",
)
TAKES_CIRCLES = Wording(
    "",
    "The verdict is taken on circles by {method}, whose Fs = {fs:.3f} agrees with the bounds within 5%.",
    "L’esito è determinato dalle superfici circolari con il metodo di {method}, il cui Fs = {fs:.3f} concorda "
    "con l’analisi limite entro il 5%.",
)
KEEPS_SLICES = Wording(
    "",
    "The check names its method or shape, so its lower Fs stands.",
    "La verifica indica il metodo o la forma delle superfici: resta quindi il suo Fs, a favore di sicurezza.",
)
BY_SLICES = Wording("", "This answer comes from the slices.", "Questo risultato deriva dal metodo dei conci.")

NOT_PROVED = Wording(
    "bounds-not-proved",
    "Fs = {fs:.3f} is not proved: limit analysis shows only that it is at least {lower:.3f}. The slices may be "
    "too high.",
    "Fs = {fs:.3f} non è dimostrato: l’analisi limite mostra solo che è almeno {lower:.3f}. Il metodo dei conci può "
    "sovrastimarlo.",
)
NO_LOWER = Wording(
    "bounds-not-proved",
    "Fs is not proved: limit analysis reached no lower bound. The slices may be too high.",
    "Fs non è dimostrato: l’analisi limite non ha fornito un limite inferiore. Il metodo dei conci può sovrastimarlo.",
)
TOO_DETAILED = Wording(
    "bounds-not-proved",
    "Fs is not proved: the section has too much detail for the mesh of limit analysis. Simplify its lines, or "
    "narrow the search with toe and head.",
    "Fs non è dimostrato: la sezione è troppo dettagliata per la mesh dell’analisi limite. Semplificarne le linee, "
    "o restringere la ricerca con toe e head.",
)
FAILED = Wording(
    "bounds-not-proved",
    "Fs is not proved: limit analysis failed on this section ({error}). The slices may be too high. Slivers and "
    "lines that almost touch are the usual cause.",
    "Fs non è dimostrato: l’analisi limite non è riuscita su questa sezione ({error}). Il metodo dei conci può "
    "sovrastimarlo. La causa più comune sono zone sottilissime o linee quasi coincidenti.",
)
WIDE = Wording(
    "bounds-wide",
    "The bounds are still {gap:.1f}% apart at the limit of their work. The true Fs lies between them.",
    "Al termine del calcolo i due limiti distano ancora il {gap:.1f}%. Il vero Fs è compreso tra essi.",
)
WALL_BREAKS = Wording(
    "wall-breaks",
    "This mechanism bends or shears “{material}”, which is taken as soil. If it is a wall whose strength is checked "
    "elsewhere, give it structure = true.",
    "Questo meccanismo inflette o taglia «{material}», trattato come terreno. Se è un muro la cui resistenza è "
    "verificata a parte, indicare structure = true.",
)
OUTSIDE = Wording(
    "lower-outside-window",
    "Outside the limits of this search, limit analysis proves a mechanism with Fs of at most {fs:.3f}, from "
    "x = {left:.2f} to {right:.2f}. Check it too.",
    "Fuori dai limiti di questa ricerca l’analisi limite dimostra un meccanismo con Fs non superiore a {fs:.3f}, da "
    "x = {left:.2f} a {right:.2f}. Va verificato anch’esso.",
)

CRACK = Wording(
    "tension-crack",
    "Limit analysis has no tension crack, so it gives no lower bound for this check. Without the crack, Fs is at "
    "least {lower:.3f}.",
    "L’analisi limite non considera la frattura di trazione e non fornisce quindi un limite inferiore per questa "
    "verifica. Senza frattura, Fs è almeno {lower:.3f}.",
)
SIMPLIFIED = Wording(
    "simplified",
    "The mesh follows the section’s lines within {distance:.1f} cm.",
    "La mesh segue le linee della sezione entro {distance:.1f} cm.",
)
SOME_COMBINATIONS = Wording(
    "load-combinations",
    "The lower bound holds for the load factors of the critical surface, for all loads unfavourable, and for all "
    "favourable. Other combinations were not tried.",
    "Il limite inferiore vale per i coefficienti dei carichi della superficie critica, per tutti i carichi "
    "sfavorevoli e per tutti favorevoli. Le altre combinazioni non sono state esaminate.",
)
LOCAL_SLIPS = Wording(
    "local-slips-held",
    "Slips that do not take the verdict are held by extra cohesion, which adds {share:.1f}% to the strength along "
    "the critical surface.",
    "Gli scivolamenti che non determinano l’esito sono trattenuti da una coesione aggiuntiva, che aumenta del "
    "{share:.1f}% la resistenza lungo la superficie critica.",
)
WITHIN_WINDOWS = Wording(
    "within-windows",
    "The ground beyond the limits of the search is taken as fixed.",
    "Il terreno oltre i limiti della ricerca è considerato fisso.",
)
STRUCTURES = Wording(
    "structures",
    "Structures are taken as rigid: their bending and shear are not checked.",
    "Le strutture sono considerate rigide: flessione e taglio non sono verificati.",
)
