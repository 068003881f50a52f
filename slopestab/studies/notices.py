"""Warnings about the deterministic studies."""

from slopestab.model.notice import Wording

NO_RESULT = Wording(
    "study-no-result",
    "There is no Fs for these values, which therefore do not count as safe ({reason}).",
    "Per questi valori Fs non è determinato, quindi non sono considerati sicuri ({reason}).",
)
NO_INFLUENCE = Wording(
    "study-no-influence",
    "Fs is the same for every value of {path}: the check does not use that number, or its critical surface "
    "does not feel it.",
    "Fs è lo stesso per ogni valore di {path}: la verifica non usa tale grandezza, oppure la superficie critica "
    "non ne risente.",
)
NOT_MONOTONIC = Wording(
    "study-not-monotonic",
    "Fs both rises and falls with {path}: between the values tried it may be lower than the curve shows.",
    "Fs non è monotono in {path}: tra i valori esaminati può essere inferiore a quanto mostra la curva.",
)
SEVERAL_ROOTS = Wording(
    "study-several-roots",
    "Fs crosses the target {count} times in the range. The answer is one of them: narrow the range to find another.",
    "Fs attraversa il valore obiettivo {count} volte nell’intervallo. Il risultato è una di esse: restringere "
    "l’intervallo per trovare le altre.",
)
JUMPS = Wording(
    "study-jump",
    "Fs jumps over the target, from {unsafe:.3f} to {safe:.3f}, so no value gives the target itself. The answer is "
    "on the safe side of the jump, but right beside it: leave a margin.",
    "Fs salta il valore obiettivo, da {unsafe:.3f} a {safe:.3f}: nessun valore lo realizza esattamente. Il "
    "risultato è dal lato sicuro del salto, ma a ridosso di esso: lasciare un margine.",
)
ENDS_UNSOLVED = Wording(
    "study-ends-unsolved",
    "The answer is where the check stops having a result, not where Fs reaches the target: Fs is {safe:.3f} there.",
    "Il risultato è il valore oltre il quale la verifica non ha soluzione, non quello in cui Fs raggiunge "
    "l’obiettivo: qui Fs vale {safe:.3f}.",
)
OTHER_CHECK = Wording(
    "study-other-check-fails",
    "With the value found, check “{name}” fails: its Fs is {fs:.3f}, and {required:g} is required.",
    "Con il valore trovato la verifica «{name}» non è soddisfatta: Fs vale {fs:.3f} contro {required:g} richiesto.",
)
OTHER_REFUSED = Wording(
    "study-other-check-refused",
    "With the value found, check “{name}” has no result.",
    "Con il valore trovato la verifica «{name}» non ha soluzione.",
)
BELOW_REQUIRED = Wording(
    "study-target-below-required",
    "The target, {target:g}, is under the check’s required Fs of {required:g}: reaching it does not pass the check.",
    "L’obiettivo, {target:g}, è inferiore all’Fs richiesto, {required:g}: raggiungerlo non soddisfa la verifica.",
)
FACTORED_BACK = Wording(
    "study-factored-back-analysis",
    "The check divides the strengths by partial factors, so this is no back-analysis: for one, use a check with "
    'situation = "characteristic".',
    "La verifica divide le resistenze per i coefficienti parziali, quindi questa non è un’analisi a ritroso: per "
    'eseguirla usare una verifica con situation = "characteristic".',
)
PONDS = Wording(
    "study-ponds",
    "{path} lifts the water above the ground, where it is ponded and holds the slope. For groundwater that stops "
    "at the ground, vary {other}.",
    "{path} porta l’acqua sopra il piano campagna, dove ristagna e sostiene il pendio. Per una falda che si "
    "arresta al piano campagna variare {other}.",
)
GIVEN_SURFACE = Wording(
    "study-given-surface",
    "The check has a given surface, so nothing is searched: another surface may become critical.",
    "La verifica ha una superficie assegnata, quindi non vi è ricerca: un’altra superficie può divenire critica.",
)
STILL_SHORT = Wording(
    "support-still-short",
    "As designed, the support gives enough on the governing surface but less on others: the check’s Fs is "
    "{fs:.3f}, under the target.",
    "Così come progettato, il sostegno è sufficiente sulla superficie determinante ma fornisce meno su altre: "
    "l’Fs della verifica è {fs:.3f}, inferiore all’obiettivo.",
)
BOUND_BY_GROUND = Wording(
    "support-bound-by-ground",
    "A structural resistance equal to that force is not enough: Fs would be {fs:.3f}, because the ground passes "
    "less to the support (limit force, thrust or pull-out). Change its size, spacing or length too.",
    "Una resistenza strutturale pari a tale forza non basta: Fs varrebbe {fs:.3f}, perché il terreno trasmette al "
    "sostegno una forza minore (forza limite, spinta o sfilamento). Modificarne anche dimensioni, interasse o "
    "lunghezza.",
)
MORE_IS_WORSE = Wording(
    "support-more-is-worse",
    "A greater force, {force:g} kN/m, does not reach the target: check the support’s direction, and compare with "
    "another method.",
    "Una forza maggiore, {force:g} kN/m, non raggiunge l’obiettivo: controllare la direzione del sostegno e "
    "confrontare con un altro metodo.",
)
LEFT_OUT = Wording(
    "ranking-left-out",
    "{path} is not ranked, as a share of its value takes it out of its range: list it with its own between.",
    "{path} non è in graduatoria, perché la variazione percentuale lo porta fuori dai limiti: indicarlo con un "
    "proprio between.",
)
ON_HIGH_SLICES = Wording(
    "slices-above-bound",
    "This study uses the slices, which give {slices:.3f} for the check as it stands, where its Fs is {fs:.3f}. "
    "Its answers may be unsafe: put them in the project, and run it.",
    "Lo studio usa il metodo dei conci, che per la verifica allo stato attuale dà {slices:.3f} anziché Fs = {fs:.3f}. "
    "I risultati possono essere a sfavore di sicurezza: inserirli nel progetto e ripetere la verifica.",
)
ON_LOW_SLICES = Wording(
    "slices-below-bound",
    "This study uses the slices, which give {slices:.3f} for the check as it stands, where its Fs is {fs:.3f}. "
    'Its answers may be too cautious: try shape = "circle".',
    "Lo studio usa il metodo dei conci, che per la verifica allo stato attuale dà {slices:.3f} anziché Fs = {fs:.3f}. "
    'I risultati possono essere troppo cautelativi: provare shape = "circle".',
)
