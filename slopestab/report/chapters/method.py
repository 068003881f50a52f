"""The method of slices, and the search."""

from collections.abc import Iterator

from slopestab.report.chapters.subject import Subject
from slopestab.report.document.blocks import Block, Bullets, Heading, Paragraph
from slopestab.report.table import Cell, Column, Table
from slopestab.results.check import CheckResult

_METHODS = {
    "morgenstern-price": (
        "satisfies the equilibrium of forces and of moments. Between slices, shear and normal force are related "
        "by X = λ·f(x)·E, where f is a half-sine; λ is found together with Fs.",
        "soddisfa l’equilibrio delle forze e dei momenti. Tra i conci, taglio e forza normale sono legati da "
        "X = λ·f(x)·E, con f semisinusoidale; λ è determinato insieme a Fs.",
    ),
    "spencer": (
        "satisfies the equilibrium of forces and of moments, with parallel forces between slices: X = λ·E.",
        "soddisfa l’equilibrio delle forze e dei momenti, con forze di interconcio parallele: X = λ·E.",
    ),
    "bishop": (
        "the simplified method. It satisfies the vertical equilibrium of each slice and the overall equilibrium of "
        "moments, with no shear between slices.",
        "metodo semplificato. Soddisfa l’equilibrio verticale di ogni concio e l’equilibrio globale dei momenti, "
        "trascurando il taglio tra i conci.",
    ),
    "janbu": (
        "the simplified method. It satisfies the equilibrium of forces alone, with no shear between slices.",
        "metodo semplificato. Soddisfa il solo equilibrio delle forze, trascurando il taglio tra i conci.",
    ),
    "janbu-corrected": (
        "satisfies the equilibrium of forces alone, with no shear between slices; Fs is then multiplied by the "
        "correction f0.",
        "soddisfa il solo equilibrio delle forze, trascurando il taglio tra i conci; Fs è poi moltiplicato per il "
        "fattore correttivo f0.",
    ),
    "ordinary": (
        "satisfies the overall equilibrium of moments alone, and neglects the forces between slices.",
        "soddisfa il solo equilibrio globale dei momenti e trascura le forze di interconcio.",
    ),
}


def chapter(subject: Subject) -> Iterator[Block]:
    say, checks = subject.say, subject.results.checks
    yield Heading(say("Method of analysis", "Metodo di calcolo"))
    yield Heading(say("Limit equilibrium", "Equilibrio limite"), 2)
    yield Paragraph(
        say(
            "The mass above a slip surface is cut into vertical slices, with an edge wherever the geometry or the "
            "material at the base changes. Fs is the ratio, the same on every base, of the design shear strength "
            "τf to the shear stress τm that equilibrium needs:",
            "La massa delimitata dalla superficie di scorrimento è suddivisa in conci verticali, con un lato in "
            "corrispondenza di ogni variazione della geometria o del materiale alla base. Fs è il rapporto, uguale "
            "su tutte le basi, tra la resistenza al taglio di progetto τf e la tensione τm necessaria all’equilibrio:",
        )
    )
    drained, undrained = say("drained", "condizioni drenate"), say("undrained", "condizioni non drenate")
    yield Paragraph("Fs = τf / τm", "formula")
    yield Paragraph(f"τf = c′d + (σn − u)·tan φ′d  ({drained});    τf = cu,d  ({undrained})", "formula")
    used = dict.fromkeys(check.method for check in checks)
    yield Bullets([f"{subject.language.term('method', method)}: {say(*_METHODS[method])}" for method in used])
    if any(check.kh or check.kv for check in checks):
        yield Paragraph(
            say(
                "The earthquake is represented by the static forces kh·W, in the direction of sliding, and kv·W, at "
                "the centroid of each slice of total weight W. Unless kv is given, both its signs are tried on "
                "every surface, and the lower Fs is kept.",
                "L’azione sismica è rappresentata dalle forze statiche equivalenti kh·W, nel verso dello scorrimento, "
                "e kv·W, applicate nel baricentro di ogni concio di peso totale W. Se kv non è assegnato, su ogni "
                "superficie se ne considerano entrambi i segni e si assume il minore Fs.",
            )
        )
    if searched := [check for check in checks if check.search]:
        yield from _search(subject, searched)
    if any(check.bounds for check in checks):
        yield from _limit_analysis(subject)


def _limit_analysis(subject: Subject) -> Iterator[Block]:
    say = subject.say
    yield Heading(say("Check by limit analysis", "Controllo con l’analisi limite"), 2)
    yield Paragraph(
        say(
            "The result of each search is checked by finite-element limit analysis, with the same design values, for "
            "rigid-plastic soil with associated flow. A stress field that is in equilibrium, and nowhere exceeds the "
            "strength divided by Fs, proves a lower bound. A mechanism on which the loads do more work than the soil "
            "can absorb proves an upper bound. Neither depends on the choice of a slip surface.",
            "Il risultato di ogni ricerca è controllato con l’analisi limite agli elementi finiti, con gli stessi "
            "valori di progetto, per terreno rigido-plastico con legge di flusso associata. Un campo di tensioni "
            "equilibrato, che in nessun punto supera la resistenza divisa per Fs, dimostra un limite inferiore "
            "(teorema statico). "
            "Un meccanismo in cui il lavoro dei carichi supera la dissipazione dimostra un limite superiore (teorema "
            "cinematico). Nessuno dei due dipende dalla scelta di una superficie di scorrimento.",
        )
    )
    yield Paragraph(
        say(
            "The slices are confirmed if they are within 5% of the lower bound. If they are proved too high, or pass "
            "where failure is proved, the verdict is taken on the lower bound. If they are proved too low, and the "
            "check names no method, it is taken on circles that the bounds confirm, or else on the lower bound.",
            "Il metodo dei conci è confermato se si scosta dal limite inferiore per non più del 5%. Se risulta troppo "
            "alto, o soddisfa una verifica di cui è dimostrato l’esito negativo, vale il limite inferiore. Se risulta "
            "troppo basso, e la verifica non prescrive un metodo, valgono le superfici circolari confermate "
            "dall’analisi limite o, in mancanza, il limite inferiore.",
        )
    )


def _search(subject: Subject, checks: list[CheckResult]) -> Iterator[Block]:
    say = subject.say
    yield Heading(say("Search for the critical surface", "Ricerca della superficie critica"), 2)
    yield Paragraph(
        say(
            "Trial surfaces of every size are drawn within the limits below, and the lowest are refined until Fs "
            "stops falling. Independent searches, from different trial surfaces, show whether the minimum is "
            "reproduced. Surfaces on which the mass could not slide, and solutions without physical meaning, are "
            "refused and counted. The same input and seed give the same result.",
            "Entro i limiti indicati si generano superfici di tentativo di ogni dimensione; le più critiche sono "
            "ottimizzate finché Fs non cessa di diminuire. Ricerche indipendenti, avviate da superfici diverse, "
            "mostrano se il minimo è riproducibile. Le superfici cinematicamente inammissibili e le soluzioni prive "
            "di significato fisico sono scartate e conteggiate. A parità di dati e di seme il risultato non cambia.",
        )
    )
    if any(check.least_height for check in checks):
        yield Paragraph(
            say(
                "The verdict is taken on slides of engineering size: those at least h high, or with an area of at "
                "least 4h². A slide that carries the edge of a load, or lies on a reinforced face, also needs an "
                "area of h²/2. The length h is a quarter of the height of the slope, and at most 1.5 m. Smaller "
                "slips are searched too, and are listed as local where they matter.",
                "L’esito è determinato dagli scivolamenti di dimensione significativa: quelli di altezza non "
                "inferiore a h, oppure di area non inferiore a 4h². Se la massa comprende il bordo di un carico, o "
                "interessa un paramento rinforzato, l’area deve essere almeno h²/2. La lunghezza h è un quarto "
                "dell’altezza del pendio, con un massimo di 1,5 m. Anche gli scivolamenti minori sono ricercati e, "
                "se rilevanti, elencati come locali.",
            )
        )
    yield _settings(subject, checks)
    yield Paragraph(
        say(
            "Toe and head are the lower and upper ends of a surface. What is not listed has no limit.",
            "Piede e testa sono le estremità di valle e di monte della superficie. Dove nulla è indicato non vi sono "
            "limiti.",
        ),
        "note",
    )


def _settings(subject: Subject, checks: list[CheckResult]) -> Table:
    say, language = subject.say, subject.language
    columns = (
        Column("check", language.say("check")),
        Column("shape", say("Surfaces", "Superfici")),
        Column("towards", say("Towards", "Verso")),
        *(Column(key, language.say(key), "m") for key in ("toe-x", "head-x")),
        Column("lowest", say("Lowest y", "Quota minima"), "m", 2),
        Column("depth", say("Least depth", "Spessore minimo"), "m", 2),
        Column("height", "h", "m", 2),
        Column("segment", say("Least segment", "Segmento minimo"), "m", 2),
        Column("obstacles", say("Obstacles", "Ostacoli"), digits=0),
        Column("samples", say("Samples", "Tentativi iniziali"), digits=0),
        Column("effort", say("Effort", "Intensità"), digits=0, most=2),
    )
    sides = {"left": say("left", "sinistra"), "right": say("right", "destra"), None: say("both", "entrambi")}
    rows: list[tuple[Cell, ...]] = []
    for check in checks:
        if search := check.search:
            shape = (
                say("circles", "circolari") if search.shape == "circle" else say("polylines", "poligonali")
            )
            if search.follow_base and search.shape == "circle":
                shape += say(", which may follow the base", ", anche composite")
            windows = (
                w and say(" to ", " ÷ ").join(map(subject.number, w)) for w in (search.toe, search.head)
            )
            limits = (
                search.lowest,
                None if check.least_height else search.min_depth,
                check.least_height,
                search.min_segment or None,
                len(search.obstacles) or None,
            )
            effort = None if search.effort == 1 else search.effort
            rows.append((check.name, shape, sides[search.towards], *windows, *limits, search.samples, effort))
    return Table(
        say("Search settings", "Impostazioni della ricerca"), columns, tuple(rows), language
    ).without_empty()
