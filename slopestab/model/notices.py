"""Warnings about the model."""

from slopestab.model.notice import Wording

END_STEP = Wording(
    "ground-ends-in-step",
    "The ground ends in a vertical step at x = {x:.2f}, which is taken as the side of the section: no slip "
    "surface comes out of it. If it is a free face, continue the ground beyond it.",
    "Il profilo termina con un gradino verticale a x = {x:.2f}, assunto come bordo della sezione: nessuna "
    "superficie di scorrimento vi emerge. Se è un fronte libero, prolungare il profilo oltre il gradino.",
)
LOOSE_END = Wording(
    "stratum-ends-in-soil",
    "{place} stops at ({x:.2f}, {y:.2f}), so the stratum ends there in a vertical side. If it goes on, "
    "continue the line to the edge of the section, along or above the ground where the stratum crops out.",
    "{place} si interrompe in ({x:.2f}; {y:.2f}), dove lo strato termina con un lato verticale. Se prosegue, "
    "continuare la linea fino al bordo della sezione, lungo il profilo o sopra di esso dove lo strato "
    "affiora.",
)
VOIDS_FILLED = Wording(
    "voids-filled",
    "Voids up to 2 cm wide beside the regions were filled with a neighbouring material: {count} in all, "
    "{area:.2g} m², the largest at ({x:.2f}, {y:.2f}).",
    "I vuoti larghi fino a 2 cm accanto alle regioni sono stati riempiti con un materiale adiacente: {count} "
    "in tutto, {area:.2g} m², il maggiore in ({x:.2f}; {y:.2f}).",
)
NO_AREA = Wording(
    "no-area",
    "{place} ({material}) takes no part in the analysis: it has no area, lies outside the section, or is "
    "covered by later strata or regions.",
    "{place} ({material}) non entra nel calcolo: ha area nulla, è fuori dalla sezione, oppure è coperto da "
    "strati o regioni successivi.",
)
ALL_ABOVE_GROUND = Wording(
    "no-area",
    "{place} ({material}) takes no part in the analysis: its {area:.2f} m² lie above the ground line. If it "
    "is a fill or a wall, lead the ground over it.",
    "{place} ({material}) non entra nel calcolo: i suoi {area:.2f} m² sono sopra il profilo del terreno. Se è "
    "un rilevato o un muro, far passare il profilo sopra di esso.",
)
ABOVE_GROUND = Wording(
    "region-above-ground",
    "{place} ({material}) loses {area:.2f} of its {whole:.2f} m², which lie above the ground line around "
    "({x:.2f}, {y:.2f}), so Fs may be too high. If it is a fill or a wall, lead the ground over it.",
    "{place} ({material}) perde {area:.2f} dei suoi {whole:.2f} m², che sono sopra il profilo del terreno "
    "attorno a ({x:.2f}; {y:.2f}): Fs può essere sovrastimato. Se è un rilevato o un muro, far passare il "
    "profilo sopra di esso.",
)
OVERHANG = Wording(
    "overhang-simplified",
    "The overhang at ({x:.2f}, {y:.2f}), {width:.2f} m wide and of {area:.2g} m², is cut back to a vertical "
    "face at x = {face:.2f}. Its weight acts just behind that face. Its own stability is not checked.",
    "L'aggetto in ({x:.2f}; {y:.2f}), largo {width:.2f} m e di {area:.2g} m², è ricondotto a un fronte "
    "verticale a x = {face:.2f}. Il suo peso agisce subito dietro il fronte. La sua stabilità non è verificata.",
)
LOAD_ON_OVERHANG = Wording(
    "load-on-overhang",
    "{place} reaches over the overhang at x = {face:.2f}. That part does not load the top of the face, so Fs "
    "may be too high: move it behind the face.",
    "{place} insiste sull'aggetto a x = {face:.2f}. Quella parte non grava sulla sommità del fronte e Fs può "
    "essere sovrastimato: spostarla dietro il fronte.",
)
BOTTOM_UNUSED = Wording(
    "bottom-unused",
    "section.bottom ({bottom:.2f}) is below all the regions and has no effect: their underside is the hard "
    "base.",
    "section.bottom ({bottom:.2f}) è sotto tutte le regioni e non ha effetto: la base rigida è il loro "
    "limite inferiore.",
)
UNUSED_MATERIAL = Wording(
    "unused-material",
    "No stratum or region is made of the material {material}.",
    "Il materiale {material} non è assegnato ad alcuno strato o regione.",
)
LIGHT_MATERIAL = Wording(
    "light-material",
    "The material {material} has gamma = {gamma:g} kN/m³, which looks like t/m³. Unless it is a lightweight "
    "fill, multiply it by 9.81.",
    "Il materiale {material} ha gamma = {gamma:g} kN/m³, un valore che sembra in t/m³. Se non è un "
    "riempimento alleggerito, moltiplicarlo per 9,81.",
)
LIGHTER_WHEN_WET = Wording(
    "gamma-sat-below-gamma",
    "The material {material} has gamma_sat = {gamma_sat:g}, less than gamma = {gamma:g} kN/m³. gamma_sat is "
    "the total unit weight under water, not the buoyant one.",
    "Il materiale {material} ha gamma_sat = {gamma_sat:g}, minore di gamma = {gamma:g} kN/m³. gamma_sat è il "
    "peso di volume totale sotto falda, non quello immerso.",
)
SURCHARGE_OUTSIDE = Wording(
    "surcharge-partly-outside",
    "Surcharge {index} goes beyond the section: only its part from x = {start:.2f} to {end:.2f} acts.",
    "Il sovraccarico {index} esce dalla sezione: ne agisce solo il tratto da x = {start:.2f} a {end:.2f}.",
)
PILE_HEAD_ABOVE = Wording(
    "pile-head-above-ground",
    "The head of pile row {index} is {distance:.2f} m above the ground, and its length counts from there. "
    "Check its level.",
    "La testa della fila di pali {index} è {distance:.2f} m sopra il piano campagna, e la lunghezza è "
    "misurata da lì. Controllarne la quota.",
)
PILE_HEAD_BELOW = Wording(
    "pile-head-below-ground",
    "The head of pile row {index} is {distance:.2f} m below the ground: the row does not hold surfaces that "
    "pass above it. Check its level.",
    "La testa della fila di pali {index} è {distance:.2f} m sotto il piano campagna: la fila non trattiene "
    "le superfici che passano al di sopra. Controllarne la quota.",
)
HEAD_IN_AIR = Wording(
    "reinforcement-head-in-air",
    "The head of reinforcement {index} is in the air, {distance:.2f} m from the ground. Check its position.",
    "La testa del rinforzo {index} è fuori terra, a {distance:.2f} m dal profilo. Controllarne la posizione.",
)
TAIL_IN_AIR = Wording(
    "reinforcement-tail-in-air",
    "The tail of reinforcement {index} is in the air, {distance:.2f} m from the ground. Check its position, "
    "and that head and tail are not swapped.",
    "La coda del rinforzo {index} è fuori terra, a {distance:.2f} m dal profilo. Controllarne la posizione, "
    "e che testa e coda non siano scambiate.",
)
SLOPING_POND = Wording(
    "sloping-pond",
    "From x = {start:.2f} to {end:.2f} the water table is above the ground and counts as ponded water, but "
    "its level varies by {fall:.2f} m. If there is no free water, draw the table along the ground; for "
    "artesian pressure, give the material a piezometric_line.",
    "Da x = {start:.2f} a {end:.2f} la falda è sopra il piano campagna ed è trattata come acqua libera, ma "
    "il suo livello varia di {fall:.2f} m. Se non c'è acqua libera, tracciare la falda lungo il profilo; "
    "per una falda in pressione, assegnare al materiale una piezometric_line.",
)
STEP_AT_FACE = Wording(
    "water-step-at-face",
    "{place} has a step beside the face at x = {x:.2f}. It is taken at the face, a move of {distance:g} mm.",
    "{place} ha un gradino accanto al fronte a x = {x:.2f}. È assunto sul fronte, spostandolo di "
    "{distance:g} mm.",
)
CHANGED = Wording(
    "changed-after-reading",
    "The model was changed from Python after it was read, so the input files alone do not give these results.",
    "Il modello è stato modificato da Python dopo la lettura: i soli file di ingresso non riproducono questi "
    "risultati.",
)
