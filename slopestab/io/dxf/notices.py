"""Warnings about what was assumed, repaired or left out in a drawing."""

from slopestab.model.notice import Wording

UNITS_ASSUMED = Wording(
    "dxf-units-assumed",
    "The drawing {header_en}. By its size it is taken to be in {units}, which makes the section "
    "{size:.1f} m across. Set units in [section] to confirm or change this.",
    "Il disegno {header_it}. Per le sue dimensioni si assume che sia in {units}: la sezione misura così "
    "{size:.1f} m. Indicare units in [section] per confermare o correggere.",
)
UNITS_IN_DOUBT = Wording(
    "dxf-units-in-doubt",
    "CHECK THE UNITS: Fs depends on them. The drawing {header_en}. It is taken to be in {units}, which makes "
    "the section {size:.1f} m across, but in {rival} it would be {other:.1f} m. Set units in [section].",
    "VERIFICARE LE UNITÀ: Fs ne dipende. Il disegno {header_it}. Si assume che sia in {units}: la sezione "
    "misura così {size:.1f} m, ma in {rival} misurerebbe {other:.1f} m. Indicare units in [section].",
)
LEFT_OUT = Wording(
    "dxf-left-out", "Layer {layer}: left out {entities}.", "Layer {layer}: esclusi {entities}."
)
NOTHING_TO_LEAVE_OUT = Wording(
    "dxf-nothing-to-leave-out",
    "leave_out names what the drawing does not hold: {names}.",
    "leave_out indica elementi che il disegno non contiene: {names}.",
)
UNUSED_LAYERS = Wording(
    "dxf-unused-layers",
    "Layers whose lines the project does not use: {layers}.",
    "Layer le cui linee non sono usate dal progetto: {layers}.",
)
NOT_FLAT = Wording(
    "dxf-not-flat",
    "Layer {layer} is not parallel to the xy plane: its z coordinates are ignored. If it is a survey line "
    "with its levels in z, draw the section from it first.",
    "Il layer {layer} non è parallelo al piano xy: le sue coordinate z sono ignorate. Se è un rilievo con "
    "le quote in z, ricavarne prima la sezione.",
)
GAPS = Wording(
    "dxf-gaps-closed",
    "Layer {layer}: gaps of up to {width:.3g} mm closed ({count}), at {at_en}.",
    "Layer {layer}: chiuse interruzioni fino a {width:.3g} mm ({count}), in {at_it}.",
)
SPARE = Wording(
    "dxf-spare-pieces",
    "Layer {layer}: overshoots, marks and symbols beside the line left out ({count}), at {at_en}.",
    "Layer {layer}: esclusi prolungamenti, segni e simboli accanto alla linea ({count}), in {at_it}.",
)
OVERSHOOTS = Wording(
    "dxf-overshoots",
    "Layer {layer}: overshoots trimmed ({count}), at {at_en}.",
    "Layer {layer}: tagliati i tratti che superano un incrocio ({count}), in {at_it}.",
)
LOOSE_LINES = Wording(
    "dxf-loose-line",
    "Layer {layer}: lines that close nothing left out ({count}), at {at_en}. If one is a boundary, extend "
    "it in the drawing.",
    "Layer {layer}: escluse linee che non chiudono alcuna area ({count}), in {at_it}. Se una è un limite di "
    "strato, prolungarla nel disegno.",
)
SLIVERS = Wording(
    "dxf-slivers",
    "Layer {layer}: faces thinner than {width:.0f} mm joined to a neighbour ({count}), at {at_en}. If one is "
    "a real seam, lower tolerance.",
    "Layer {layer}: aree più sottili di {width:.0f} mm unite a una adiacente ({count}), in {at_it}. Se una è "
    "un livello reale, ridurre tolerance.",
)
EXTENDED = Wording(
    "dxf-line-extended",
    "Layer {layer}: the line stops {length:.3f} m short of the edge, at {at_en}, and is extended straight on.",
    "Layer {layer}: la linea termina a {length:.3f} m dal bordo, in {at_it}, ed è prolungata in linea retta.",
)
OUTCROP = Wording(
    "dxf-outcrop",
    "Layer {layer}: the line ends on the ground or on the line above it, at {at_en}, and follows it from "
    "there to the edge: the stratum above pinches out.",
    "Layer {layer}: la linea termina sul profilo o sulla linea superiore, in {at_it}, e da lì ne segue "
    "l'andamento fino al bordo: lo strato soprastante si chiude.",
)
SPRING = Wording(
    "dxf-water-on-ground",
    "Layer {layer}: the water line ends on the ground at {at_en}, and follows the ground for the last "
    "{length:.2f} m. If the water runs lower there, draw it.",
    "Layer {layer}: la linea di falda termina sul profilo in {at_it}, e lo segue per gli ultimi "
    "{length:.2f} m. Se lì la falda è più profonda, disegnarla.",
)
OUTLINE_CLOSED = Wording(
    "dxf-outline-closed",
    "Layer {layer}: the outline is open at {at_en}, and is closed by a straight side of {width:.3f} m.",
    "Layer {layer}: il contorno è aperto in {at_it}, ed è chiuso con un lato rettilineo di {width:.3f} m.",
)
FACE_LAYERS = Wording(
    "dxf-face-layers",
    "For the regions given by inside, every line on these layers is taken as a boundary: {layers}. "
    "Set boundaries in [section] to choose them.",
    "Per le regioni indicate con inside, ogni linea di questi layer è considerata un limite: {layers}. "
    "Indicare boundaries in [section] per sceglierli.",
)
ISLANDS = Wording(
    "dxf-face-islands",
    "Layer {layer}: the outline around {at_en} encloses others. Its material fills them too, except where a "
    "later region lies over it.",
    "Layer {layer}: il contorno attorno a {at_it} ne racchiude altri. Il suo materiale riempie anche questi, "
    "salvo dove vi si sovrappone una regione successiva.",
)
ABOVE_GROUND = Wording(
    "dxf-above-ground",
    "Layer {layer}: {area:.2f} m² lie above the ground line, around {at_en}, and are left out, so Fs may be "
    "too high. If that is a fill or a wall, lead the ground over it.",
    "Layer {layer}: {area:.2f} m² sono sopra il profilo del terreno, attorno a {at_it}, e sono esclusi: Fs può "
    "essere sovrastimato. Se è un rilevato o un muro, far passare il profilo sopra di essi.",
)
FACES_UNUSED = Wording(
    "dxf-faces-unused",
    "Layer {layer}: faces that no region takes ({count}), around {at_en}. If one is soil, give it a region.",
    "Layer {layer}: aree non assegnate ad alcuna regione ({count}), attorno a {at_it}. Se una è terreno, "
    "assegnarle una regione.",
)
