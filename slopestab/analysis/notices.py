"""Warnings about a surface and about a search."""

from slopestab.model.notice import Wording

INTERSLICE_TENSION = Wording(
    "interslice-tension",
    "Slices pull on each other, by up to {force:.1f} kN/m at x = {x:.2f}. Soil cracks there, so Fs may be too "
    "high.",
    "Tra i conci vi è trazione, fino a {force:.1f} kN/m a x = {x:.2f}. Il terreno lì si fessura, quindi Fs può "
    "essere sovrastimato.",
)
HEAD_TENSION = Wording(
    "interslice-tension",
    "Fs relies on tension between the slices at the head. With a crack there, {depth:.2f} m deep, this surface "
    'has Fs = {fs:.3f}: consider a [tension_crack] with depth = "auto".',
    "Fs fa affidamento sulla trazione tra i conci in testa. Con una frattura profonda {depth:.2f} m questa "
    'superficie ha Fs = {fs:.3f}: valutare una frattura di trazione ([tension_crack]) con depth = "auto".',
)
CRACK_RAISES_FS = Wording(
    "crack-raises-fs",
    "The tension crack cuts off soil or load that drives the slide: without it this surface has Fs = {fs:.3f}. "
    'Check without the crack too, or with depth = "auto".',
    "La frattura di trazione esclude terreno o carichi che spingono la massa: senza di essa questa superficie ha "
    'Fs = {fs:.3f}. Verificare anche senza frattura, o con depth = "auto".',
)
CRACK_SHORTENED = Wording(
    "crack-shortened",
    "The mass is thinner than the tension crack's {wanted:.2f} m: it is cut at its deepest point, x = {x:.2f}, "
    "by a crack of {depth:.2f} m.",
    "La massa è meno spessa della frattura di trazione ({wanted:.2f} m): è interrotta nel punto più profondo, "
    "x = {x:.2f}, da una frattura di {depth:.2f} m.",
)
CRACK_OMITTED = Wording(
    "crack-shortened",
    "The mass is thinner than the tension crack's {wanted:.2f} m, and thickest at its toe: it has no crack.",
    "La massa è meno spessa della frattura di trazione ({wanted:.2f} m) e ha spessore massimo al piede: è "
    "analizzata senza frattura.",
)
CRACK_UNDER_TABLE = Wording(
    "crack-under-table",
    "The tension crack reaches {table:.2f} m below the water table, but holds {water:.2f} m of water, so Fs may "
    "be too high: raise water_fill.",
    "La frattura di trazione scende {table:.2f} m sotto la falda, ma contiene {water:.2f} m d'acqua, quindi Fs può "
    "essere sovrastimato: aumentare water_fill.",
)
DRAINED_UNDER_POND = Wording(
    "drained-under-pond",
    "Under ponded water, the pore pressure in {names} is well below the pond's head. The water's weight then adds "
    "friction, so Fs may be too high: check ru, piezometric_line and pore_pressure.",
    "Sotto l'acqua libera la pressione interstiziale in {names} è molto inferiore al carico dell'acqua. Il peso "
    "dell'acqua aumenta quindi l'attrito e Fs può essere sovrastimato: controllare ru, piezometric_line e "
    "pore_pressure.",
)
BASE_TENSION = Wording(
    "base-tension",
    "The effective normal stress is negative on {share:.0f}% of the base, down to {stress:.1f} kPa at x = {x:.2f}.",
    "La tensione normale efficace è negativa sul {share:.0f}% della base, fino a {stress:.1f} kPa a x = {x:.2f}.",
)
THRUST_OUTSIDE = Wording(
    "thrust-line-outside",
    "The line of thrust lies outside the sliding mass over {share:.0f}% of its width.",
    "La linea di spinta è esterna alla massa instabile per il {share:.0f}% della sua larghezza.",
)
SMALL_M_ALPHA = Wording(
    "small-m-alpha",
    "m-alpha falls to {value:.2f} at x = {x:.2f}: below 0.2 the normal force on that slice is unreliable.",
    "m-alfa scende a {value:.2f} a x = {x:.2f}: sotto 0,2 la forza normale su quel concio è poco attendibile.",
)
SKIN_SLIDE = Wording(
    "skin-slide",
    "This is a skin slide, only {depth:.2f} m thick. Look at the deeper mechanisms too, or set min_depth.",
    "È uno scivolamento corticale, spesso solo {depth:.2f} m. Esaminare anche i meccanismi più profondi, o "
    "impostare min_depth.",
)
PLANE = Wording(
    "plane-surface",
    "The surface is a plane: Fs follows from the forces alone, and no λ is given.",
    "La superficie è piana: Fs discende dal solo equilibrio delle forze, e λ non è indicato.",
)
CASE_UNSOLVED = Wording(
    "load-case-unsolved",
    "One sign of kv, combination of loads or direction of sliding has no admissible solution on this surface. "
    "Fs is that of the others, and may be too high.",
    "Per un segno di kv, una combinazione dei carichi o un verso di scorrimento questa superficie non ha soluzione "
    "ammissibile. Fs è quello degli altri casi e può essere sovrastimato.",
)
DEFAULT_AXIS = Wording(
    "default-axis",
    "This method is meant for circles. On a polyline its Fs depends on the moment axis, taken at "
    "({x:.2f}; {y:.2f}): prefer Morgenstern-Price or Spencer.",
    "Il metodo è pensato per superfici circolari. Su una spezzata Fs dipende dal polo dei momenti, posto in "
    "({x:.2f}; {y:.2f}): preferire Morgenstern-Price o Spencer.",
)
CLOSE_PILES = Wording(
    "close-piles",
    "Pile row {row}: the gap is only {ratio:.2f} of the spacing, where the Ito-Matsui force is far too high. "
    "The force is set by {bound}.",
    "Fila di pali {row}: la luce netta è solo {ratio:.2f} volte l'interasse, e la forza di Ito-Matsui è molto "
    "sovrastimata. La forza è data {bound_it}.",
)
PILES_PASSED = Wording(
    "piles-passed",
    "Pile row {row} gives no force: the surface cuts it {depth:.2f} m deep, in the length that it needs for embedment.",
    "La fila di pali {row} non reagisce: la superficie la taglia a {depth:.2f} m di profondità, nel tratto "
    "necessario all'ammorsamento.",
)
PILES_IN_ROCK = Wording(
    "piles-in-rock",
    "Pile row {row} takes the Ito-Matsui force in {names}. That formula is for soil, and far too high in rock: "
    "give a shear_capacity.",
    "La fila di pali {row} reagisce con la forza di Ito-Matsui in {names}. La formula vale per i terreni, e in "
    "roccia è molto sovrastimata: indicare shear_capacity.",
)
POINTS_AT_TOE = Wording(
    "reinforcement-reversed",
    "Reinforcement {number} crosses the surface, but runs from its head towards the toe, and is left out: check "
    "which end is its head.",
    "Il rinforzo {number} attraversa la superficie, ma dalla testa è diretto verso il piede, e non è considerato: "
    "controllare quale estremo è la testa.",
)
PILE_BOUNDS = {
    "limit": {
        "bound": "that formula: give a reduction or a shear_capacity",
        "bound_it": "da tale formula: indicare reduction o shear_capacity",
    },
    "thrust": {"bound": "the thrust of the soil instead", "bound_it": "invece dalla spinta del terreno"},
    "shear": {
        "bound": "the piles' shear capacity instead",
        "bound_it": "invece dalla resistenza a taglio dei pali",
    },
}
TOE_AT_LIMIT = Wording(
    "window-limit",
    "The toe is at the limit of its window (x = {x:.2f}): a lower Fs may lie beyond it.",
    "Il piede è al limite della finestra di ricerca (x = {x:.2f}): oltre può esservi un Fs minore.",
)
HEAD_AT_LIMIT = Wording(
    "window-limit",
    "The head is at the limit of its window (x = {x:.2f}): a lower Fs may lie beyond it.",
    "La testa è al limite della finestra di ricerca (x = {x:.2f}): oltre può esservi un Fs minore.",
)
AT_LOWEST = Wording(
    "window-limit",
    "The surface reaches the lowest level searched (y = {y:.2f}): a lower Fs may lie below it.",
    "La superficie raggiunge la quota minima di ricerca (y = {y:.2f}): più in basso può esservi un Fs minore.",
)
AT_MIN_DEPTH = Wording(
    "window-limit",
    "The mass is as thin as min_depth allows ({depth:.2f} m): a thinner one may have a lower Fs.",
    "La massa ha lo spessore minimo ammesso da min_depth ({depth:.2f} m): una più sottile può avere Fs minore.",
)
AT_MIN_SEGMENT = Wording(
    "window-limit",
    "The surface has segments as short as min_segment allows ({length:.2f} m): shorter ones may give a lower Fs.",
    "La superficie ha segmenti della lunghezza minima ammessa da min_segment ({length:.2f} m): segmenti più corti "
    "possono dare un Fs minore.",
)
AT_EDGE = Wording(
    "section-edge",
    "The surface ends at the edge of the section (x = {x:.2f}): extend the section, as a lower Fs may lie beyond.",
    "La superficie termina al bordo della sezione (x = {x:.2f}): estendere la sezione, perché oltre può esservi "
    "un Fs minore.",
)
ON_BASE = Wording(
    "hard-base",
    "The surface runs on the bottom of the section: if the ground below is not much stronger, deepen the section.",
    "La superficie scorre sul fondo della sezione: se il terreno sottostante non è molto più resistente, "
    "approfondire la sezione.",
)
CIRCLE_STOPPED = Wording(
    "hard-base",
    "The circle touches the bottom of the section or an impenetrable material, and deeper circles were left out. "
    "A surface that runs along it may have a lower Fs: set follow_base = true, or search polylines.",
    "Il cerchio tocca il fondo della sezione o un materiale impenetrabile, e i cerchi più profondi sono stati "
    "esclusi. Una superficie che lo segue può avere Fs minore: impostare follow_base = true, o cercare spezzate.",
)
RESTARTS_DIFFER = Wording(
    "restarts-differ",
    "Only one of {count} independent searches reached this minimum; the next gave {next:.3f}. A lower Fs may "
    "exist: raise the search's effort.",
    "Solo una di {count} ricerche indipendenti ha raggiunto questo minimo; la successiva ha dato {next:.3f}. Può "
    "esistere un Fs minore: aumentare effort.",
)
NOT_CONFIRMED = Wording(
    "restarts-differ",
    "No independent search confirms this minimum. A lower Fs may exist: raise the search's effort.",
    "Nessuna ricerca indipendente conferma questo minimo. Può esistere un Fs minore: aumentare effort.",
)
BISHOP_LOWER = Wording(
    "bishop-lower",
    "Bishop's method gives {fs:.3f} on a circle. This method may have no solution on the most critical surfaces, "
    "so Fs may be too high. Add a [tension_crack], or check with Bishop too.",
    "Il metodo di Bishop dà {fs:.3f} su un cerchio. Questo metodo può non avere soluzione sulle superfici più "
    "critiche, e Fs può essere sovrastimato. Aggiungere una frattura di trazione ([tension_crack]), o verificare "
    "anche con Bishop.",
)
LOWER_OUTSIDE = Wording(
    "lower-outside-window",
    "Outside the limits of the search there is a slide with Fs = {fs:.3f}, from x = {left:.2f} to {right:.2f}. "
    "The verdict does not cover it.",
    "Fuori dai limiti della ricerca vi è uno scivolamento con Fs = {fs:.3f}, da x = {left:.2f} a {right:.2f}. "
    "L’esito non ne tiene conto.",
)
FAILS_OUTSIDE = Wording(
    "lower-outside-window",
    "Outside the limits of the search there is a slide that FAILS, with Fs = {fs:.3f}, from x = {left:.2f} to "
    "{right:.2f}. The verdict does not cover it.",
    "Fuori dai limiti della ricerca vi è uno scivolamento NON verificato, con Fs = {fs:.3f}, da x = {left:.2f} a "
    "{right:.2f}. L’esito non ne tiene conto.",
)
AT_LEAST_SIZE = Wording(
    "least-size",
    "The slide is as small as one that takes the verdict may be. A smaller, local slip may have a lower Fs.",
    "Lo scivolamento ha la dimensione minima per determinare l’esito. Uno più piccolo, locale, può avere Fs minore.",
)
ONLY_SMALL = Wording(
    "only-small-slides",
    "The limits of the search leave no slide of engineering size: the verdict is taken on a smaller one.",
    "I limiti della ricerca non ammettono scivolamenti di dimensione significativa: l’esito è dato su uno più piccolo.",
)
BEARING_FAILURE = Wording(
    "bearing-failure",
    "This is a bearing failure of the ground under the load at x = {x:.2f}, which weighs more than the sliding soil.",
    "È una rottura per carico limite del terreno sotto il carico a x = {x:.2f}, che pesa più del terreno in "
    "scorrimento.",
)
NOT_ROUNDED = Wording(
    "rounding-matters",
    "This surface's Fs changes when its points are rounded to the millimetre: to check it, take them in full from "
    "results.json.",
    "L’Fs di questa superficie cambia se i punti sono arrotondati al millimetro: per riprodurlo, usarli con tutte "
    "le cifre di results.json.",
)
LOWEST_REFUSED = Wording(
    "rounding-matters",
    "The search reached Fs = {fs:.3f} on a surface at the very edge of the admissible ones, which is refused "
    "when it is analysed again. Compare with another seed, and with another method.",
    "La ricerca ha raggiunto Fs = {fs:.3f} su una superficie al limite di quelle ammissibili, che è scartata "
    "quando viene rianalizzata. Confrontare con un altro seme e con un altro metodo.",
)
FEW_SURFACES = Wording(
    "few-surfaces",
    "The search found only {count} different admissible surfaces.",
    "La ricerca ha trovato solo {count} superfici ammissibili distinte.",
)
TRIMMED = Wording(
    "surface-trimmed",
    "The given surface sticks out of the ground: it is analysed from x = {left:.2f} to {right:.2f}.",
    "La superficie assegnata esce dal terreno: è analizzata da x = {left:.2f} a {right:.2f}.",
)
VERTICAL_HEAD = Wording(
    "vertical-head",
    "The vertical end of the given surface, {depth:.2f} m high, is taken as a tension crack.",
    "Il tratto verticale finale della superficie assegnata, alto {depth:.2f} m, è trattato come frattura di trazione.",
)
SEVERAL_ARCS = Wording(
    "several-arcs",
    "The given circle bounds {count} masses: the one with the lowest Fs is reported.",
    "Il cerchio assegnato delimita {count} masse: è riportata quella con Fs minore.",
)
NEAR_CONTACT = Wording(
    "just-under-boundary",
    "The given surface runs within 10 cm of a weaker material, in which it would have Fs = {fs:.3f}. Move it onto "
    "the contact if it is meant to follow it.",
    "La superficie assegnata corre a meno di 10 cm da un materiale più debole, nel quale avrebbe Fs = {fs:.3f}. "
    "Spostarla sul contatto se deve seguirlo.",
)
BAR_IN_CRACK = Wording(
    "bar-in-crack",
    "The tension crack cuts the given surface short of a reinforcement, which is left out. Across the crack it "
    "would give Fs = {fs:.3f}: to count it, end the surface at the foot of the crack.",
    "La frattura di trazione interrompe la superficie assegnata prima di un rinforzo, che non è considerato. "
    "Attraverso la frattura darebbe Fs = {fs:.3f}: per tenerne conto, terminare la superficie al piede della frattura.",
)
BURIED_HEAD = Wording(
    "vertical-head",
    "The given surface ends {depth:.2f} m under the ground: a tension crack rises from there.",
    "La superficie assegnata termina {depth:.2f} m sotto il piano campagna: da lì sale una frattura di trazione.",
)
CIRCLE_FOLLOWS = Wording(
    "circle-follows-base",
    "The given circle meets the bottom of the section or an impenetrable material, and follows it from "
    "x = {left:.2f} to {right:.2f}.",
    "Il cerchio assegnato incontra il fondo della sezione o un materiale impenetrabile, e lo segue da "
    "x = {left:.2f} a {right:.2f}.",
)
UPHILL = Wording(
    "slides-uphill",
    "The mass is analysed as sliding towards its higher end. If that is not meant, check the loads, the supports, "
    "and that the toe is on the ground.",
    "La massa è analizzata come se scorresse verso l'estremo più alto. Se non è voluto, controllare i carichi, i "
    "sostegni e che il piede sia sul piano campagna.",
)
LOAD_MISSED = Wording(
    "load-just-outside",
    "Line load {number} is {distance:.3f} m outside the sliding mass, and does not act. Move it inside if it should.",
    "Il carico lineare {number} è {distance:.3f} m fuori dalla massa instabile e non agisce. Spostarlo all'interno "
    "se deve agire.",
)
