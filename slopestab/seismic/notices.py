"""Warnings about the seismic action."""

from slopestab.model.notice import Wording

AMAX_BELOW_CODE = Wording(
    "amax-below-code",
    "The given amax, {given:.3f} g, is less than the {code:.3f} g of Ss·St·ag. "
    "It needs a site-response study to support it.",
    "Il valore assegnato di amax, {given:.3f} g, è inferiore a Ss·St·ag = {code:.3f} g. "
    "Deve essere giustificato da un'analisi di risposta sismica locale.",
)
ST_NOT_APPLIED = Wording(
    "st-not-applied",
    "The given amax is used as it is: it must already include the topographic amplification "
    "({topography}, St = {st:.1f}).",
    "Il valore assegnato di amax è usato tal quale: deve già comprendere l'amplificazione topografica "
    "({topography}, St = {st:.1f}).",
)
AMAX_IS_SLV = Wording(
    "amax-is-slv",
    "The given amax holds at SLV only. At {limit_state}, amax is Ss·St·ag, from the soil category.",
    "Il valore assegnato di amax vale solo allo SLV. Allo {limit_state} si è assunto amax = Ss·St·ag, "
    "in base alla categoria di sottosuolo.",
)
STUDY_BELOW_CODE = Wording(
    "study-below-code",
    "The site-response study gives amax = {given:.3f} g, less than the {code:.3f} g of Ss·St·ag. kh uses the study's.",
    "L'analisi di risposta sismica locale fornisce amax = {given:.3f} g, inferiore a Ss·St·ag = {code:.3f} g. "
    "Per kh si è usato il valore dell'analisi.",
)
NO_BETA = Wording(
    "no-beta",
    "At {limit_state}, ag is above 0.4 g, where the code's table of β has no row: the designer must choose β.",
    "Allo {limit_state} ag supera 0,4 g, oltre l'ultima riga della tabella dei β: "
    "la scelta di β spetta al progettista.",
)
NO_BETA_AT_SLD = Wording(
    "no-beta-at-sld",
    "At SLD, βs of a slope lies between its value at SLV and 1. Tab. 7.11.I gives none at SLV with these data: "
    "the designer must choose βs.",
    "Allo SLD βs dei pendii è compreso tra il valore allo SLV e 1. Con questi dati la Tab. 7.11.I non fornisce "
    "quello allo SLV: la scelta di βs spetta al progettista.",
)
BETA_AT_SLD = Wording(
    "beta-at-sld",
    "At SLD the designer chooses βs (beta_s), from the SLV's {beta:.2f} up to 1, by the displacement that is "
    "acceptable (Circolare 2019, C7.11.3.5). The least, {beta:.2f}, is used.",
    "Allo SLD la scelta di βs (beta_s) spetta al progettista, tra il valore allo SLV, {beta:.2f}, e 1, in base allo "
    "spostamento accettabile (Circolare 2019, C7.11.3.5). Si è usato il minimo, {beta:.2f}.",
)
BETA_UNCHECKED = Wording(
    "beta-unchecked",
    "βs = {given:.2f} may be too low: Tab. 7.11.I reaches {greatest:.2f}, and gives no value at SLV with these data.",
    "βs = {given:.2f} potrebbe essere troppo basso: la Tab. 7.11.I arriva a {greatest:.2f} e con questi dati non "
    "fornisce il valore allo SLV.",
)
KH_BELOW_CODE = Wording(
    "kh-below-code",
    "kh is set to {given:.4f}, less than the code's {code:.4f}.",
    "kh è posto pari a {given:.4f}, meno del valore di norma, {code:.4f}.",
)
DAMPING_AS_FRACTION = Wording(
    "damping-as-fraction",
    "The spectra are for a damping of {damping:g}%. The key damping is a percentage, not a fraction.",
    "Gli spettri sono calcolati per uno smorzamento dello {damping:g}%: il dato è una percentuale, non una frazione.",
)

LIFE_ASSUMED = Wording(
    "life-assumed",
    "nominal_life or use_class is not given: the action is for {life:g} years and class {use_class}. "
    "A longer life or a higher class raises it.",
    "Vita nominale o classe d'uso non assegnate: l'azione è calcolata per {life:g} anni e classe {use_class}. "
    "Una vita più lunga o una classe superiore la aumentano.",
)
REFERENCE_RAISED = Wording(
    "reference-period-raised",
    "VN·CU is {reference:g} years: the reference period is raised to the least value, 35 years.",
    "VN·CU vale {reference:g} anni: il periodo di riferimento è portato al valore minimo di 35 anni.",
)
REFERENCE_BELOW_CODE = Wording(
    "reference-period-below-code",
    "The given reference period, {given:g} years, is less than the usual {code:g}.",
    "Il periodo di riferimento assegnato, {given:g} anni, è inferiore a quello ordinario di {code:g} anni.",
)
RETURN_PERIOD_HELD = Wording(
    "return-period-held",
    "At {limit_state} the return period, {period:.0f} years, is outside the code's tables: {held:.0f} is used.",
    "Allo {limit_state} il periodo di ritorno, {period:.0f} anni, è fuori dalle tabelle di norma: "
    "si è assunto {held:.0f} anni.",
)
GRID_NOT_USED = Wording(
    "grid-not-used",
    "ag, F0 and Tc* are the given ones: the coordinates are only recorded, and the grid is not read.",
    "I valori di ag, F0 e Tc* sono quelli assegnati: le coordinate sono solo riportate, senza uso del reticolo.",
)
GRID_UNITS = Wording(
    "grid-units",
    "In {file}, ag is in {units}, not in the decree's g/10: it has been converted.",
    "In {file} ag è espressa in {units}, anziché in g/10 come nel decreto: è stata convertita.",
)

SOIL_DIFFERS = Wording(
    "soil-differs",
    "The given soil category, {given}, is used. The measurements give {derived}.",
    "Si è usata la categoria di sottosuolo assegnata, {given}. Le misure indicano la categoria {derived}.",
)
NO_CATEGORY = Wording(
    "no-soil-category",
    "The subsoil is softer than category D: the code asks for a site-response study at every limit state.",
    "Il sottosuolo è più deformabile della categoria D: la norma richiede un'analisi di risposta sismica locale "
    "per ogni stato limite.",
)
INVERSION = Wording(
    "velocity-inversion",
    "At a depth of {depth:g} m, Vs falls from {upper:.0f} to {lower:.0f} m/s. The soil categories assume that "
    "stiffness grows with depth: consider a site-response study.",
    "Alla profondità di {depth:g} m Vs scende da {upper:.0f} a {lower:.0f} m/s. Le categorie di sottosuolo "
    "presuppongono una rigidezza crescente con la profondità: valutare un'analisi di risposta sismica locale.",
)
BEDROCK_ASSUMED = Wording(
    "bedrock-assumed",
    "bedrock_depth is not given: bedrock is taken to be deeper than {depth:g} m. Otherwise the category is E.",
    "La profondità del substrato non è assegnata e si è assunta maggiore di {depth:g} m. "
    "In caso contrario la categoria è E.",
)
TOPOGRAPHY_ASSUMED = Wording(
    "topography-assumed",
    "Neither topography nor slope_angle is given: T1 is assumed. On a slope steeper than 15°, "
    "the action is 20 to 40% greater.",
    "La categoria topografica non è assegnata: si è assunta T1. Su pendii con inclinazione maggiore di 15° "
    "l'azione aumenta dal 20 al 40%.",
)
TOPOGRAPHY_DIFFERS = Wording(
    "topography-differs",
    "The given topographic category, {given}, is used. The mean slope gives {derived}.",
    "Si è usata la categoria topografica assegnata, {given}. L'inclinazione media indica la categoria {derived}.",
)
ST_REDUCED = Wording(
    "st-reduced",
    "St is {st:.3f}, for the site's height on the slope. At the crest it is {crest:.1f}.",
    "St vale {st:.3f}, in base alla quota del sito lungo il pendio. In sommità vale {crest:.1f}.",
)

FEW_RECORDS = Wording(
    "few-records",
    "A mean spectrum needs at least seven different records, and the study has {count}.",
    "Uno spettro medio richiede almeno sette accelerogrammi distinti; l'analisi ne usa {count}.",
)
NOT_CONVERGED = Wording(
    "not-converged",
    "With {record}, the analysis did not converge in {iterations} iterations: the last one is used.",
    "Con {record} l'analisi non converge in {iterations} iterazioni: si è usata l'ultima.",
)
LARGE_STRAIN = Wording(
    "large-strain",
    "The shear strain reaches {strain:.2f}%. Above 1%, an equivalent-linear analysis may understate amax.",
    "La deformazione di taglio raggiunge {strain:.2f}%. Oltre l'1% l'analisi lineare equivalente "
    "può sottostimare amax.",
)
BEYOND_CURVES = Wording(
    "beyond-curves",
    "The strain passes the end of the curves {name}: their last values are used.",
    "La deformazione supera l'ultimo punto delle curve {name}: si sono usati i loro ultimi valori.",
)
SOFT_BEDROCK = Wording(
    "soft-bedrock",
    "The column ends on Vs = {vs:g} m/s. The code's hazard is that of rock of at least 800 m/s.",
    "La colonna poggia su Vs = {vs:g} m/s. La pericolosità di base è riferita a roccia con almeno 800 m/s.",
)
RECORDS_TOO_WEAK = Wording(
    "records-too-weak",
    "At T = {period:.2f} s, the records' mean spectrum is {shortfall:.0f}% below the code's on rock; "
    "10% is allowed. amax may be too low: choose or scale the records again.",
    "Per T = {period:.2f} s lo spettro medio degli accelerogrammi è inferiore del {shortfall:.0f}% a quello di "
    "norma su roccia, contro il 10% ammesso. amax può essere sottostimata: rivedere la scelta o la scalatura.",
)
RECORDS_TOO_STRONG = Wording(
    "records-too-strong",
    "At T = {period:.2f} s, the records' mean spectrum is {excess:.0f}% above the code's on rock; "
    "30% is allowed (§3.2.3.6). Choose or scale the records again.",
    "Per T = {period:.2f} s lo spettro medio degli accelerogrammi è superiore del {excess:.0f}% a quello di "
    "norma su roccia, contro il 30% ammesso (§3.2.3.6): rivedere la scelta o la scalatura.",
)
RECORDS_UNCHECKED = Wording(
    "records-unchecked",
    "Without tc_star, the records are not checked against the code's spectrum on rock.",
    "In assenza di Tc* non si è verificata la compatibilità degli accelerogrammi con lo spettro su roccia.",
)
AMAX_BELOW_PGA = Wording(
    "amax-below-pga",
    "The regularised amax, {amax:.3f} g, is well below the spectrum's own {pga:.3f} g at 0.01 s. kh uses the first.",
    "Il valore regolarizzato di amax, {amax:.3f} g, è molto inferiore all'ordinata dello spettro a 0,01 s, "
    "{pga:.3f} g. Per kh si è usato il primo.",
)
NOT_COMPARED = Wording(
    "spectrum-not-compared",
    "The site's spectrum is not compared with the code's: that needs periods = [Tmin, Tmax], the soil and tc_star.",
    "Lo spettro di sito non è confrontato con quello di norma: occorrono Tmin e Tmax, "
    "la categoria di sottosuolo e Tc*.",
)
COMPARED_TOO_FAR = Wording(
    "comparison-beyond-range",
    "The spectra are compared up to 2·Tmax = {end:g} s. Beyond {longest:g} s the criterion of Ordinanza 55/2018 "
    "may not apply.",
    "Il confronto tra gli spettri arriva a 2·Tmax = {end:g} s. Oltre {longest:g} s il criterio dell'Ordinanza "
    "55/2018 potrebbe non essere applicabile.",
)

# What concerns a given amax or a study, and so no other limit state.
ABOUT_SLV = {
    wording.code
    for wording in (
        *(AMAX_BELOW_CODE, ST_NOT_APPLIED, STUDY_BELOW_CODE, FEW_RECORDS, NOT_CONVERGED, LARGE_STRAIN),
        *(BEYOND_CURVES, SOFT_BEDROCK, RECORDS_TOO_WEAK, RECORDS_UNCHECKED, AMAX_BELOW_PGA, NOT_COMPARED),
        *(RECORDS_TOO_STRONG, COMPARED_TOO_FAR),
    )
}
