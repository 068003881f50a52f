"""The guesses that `init` makes about a drawing."""

from slopestab.io.dxf.layer_names import Role
from slopestab.model.notice import NoticeTemplate

GROUND_BY_NAME = NoticeTemplate(
    "init-guess", "The ground is layer {layer}, by its name (--ground picks another)."
)
GROUND_BY_PLACE = NoticeTemplate("init-guess", "The ground is layer {layer} (--ground picks another).")
GROUND_OF_FACES = NoticeTemplate(
    "init-guess", "No layer holds the ground alone: it is the top of the regions."
)
OTHER_GROUNDS = NoticeTemplate(
    "init-doubt",
    "These layers are also named like the ground, and are taken as boundaries of strata: {layers}.",
)
EXISTING_BY_PLACE = NoticeTemplate(
    "init-doubt",
    "No layer is named like the existing ground. It is taken to be layer {layer}, the highest line across the "
    "section (--ground picks another).",
)
DESIGN = NoticeTemplate(
    "init-guess",
    "The ground after the works is layer {layer}, with {cut:.1f} m² of cut and {fill:.1f} m² of fill (--design picks "
    "another, and --no-stages reads the drawing as one state).",
)
SAME_PROFILE = NoticeTemplate("init-guess", "Layer {layer} retraces the existing ground, and is left out.")
PROFILES_APART = NoticeTemplate(
    "init-doubt",
    "The design profile on layer {layer} nowhere meets the existing ground. If it is drawn apart, as a section of its "
    "own, Fs is wrong: pick one section with --window.",
)
OTHER_DESIGNS = NoticeTemplate(
    "init-doubt",
    "These layers are also named like the works, and are NOT in the model: {layers}. If one is a phase of the works, "
    "such as a temporary excavation, add a stage with that layer as its ground.",
)
SECOND_PROFILE = NoticeTemplate(
    "init-doubt",
    "TWO PROFILES? The line on layer {layer} may be the ground before or after the works, and is not read as that. "
    "If it is, Fs is wrong: name the existing profile with --ground, and the new one with --design.",
)
EXISTING_PARTIAL = NoticeTemplate(
    "init-doubt",
    "The existing ground on layer {layer} does not cross the whole section, so only the state after the works is "
    "read. To have both, extend that line to the edges.",
)
TWO_ON_ONE_LAYER = NoticeTemplate(
    "init-doubt",
    "TWO PROFILES? Layer {layer} holds several lines, and the highest is the ground at each point. If they are the "
    "ground before and after the works, Fs is wrong: give each a layer of its own.",
)
WORKS_AS_SOIL = NoticeTemplate(
    "init-doubt",
    "Layer {layer} is named like a state of the ground, but holds more than a profile, and is read as boundaries of "
    "soils. If it shows the ground before or after the works, Fs is wrong: put that line on a layer of its own.",
)
BUILT_LATER = NoticeTemplate(
    "init-guess", "Taken as a part of the works, and so only in the stage after them: {layers}."
)
WALL_EXISTS = NoticeTemplate(
    "init-doubt", "Taken as walls that are there today, and so in both stages: {layers}."
)
IN_BOTH_STAGES = NoticeTemplate("init-guess", "Taken to be there before and after the works: {layers}.")
LOAD_ON_OLD_GROUND = NoticeTemplate(
    "init-doubt",
    "Layer {layer}: a load stands on ground that the works change. It is in both stages: if it goes, give it stages.",
)
DESIGN_WATER = NoticeTemplate("init-guess", "The water table after the works is layer {layer}, by its name.")
ONLY_DESIGN_WATER = NoticeTemplate(
    "init-doubt",
    "Layer {layer} is named like the water after the works, and is used before them too. If the water is higher "
    "today, Fs before the works is too high.",
)
UNCHOSEN_WATERS = NoticeTemplate("init-doubt", "Other water lines are left out: {layers}.")
LEVEL_GROUND = NoticeTemplate(
    "init-doubt",
    "The ground comes out level. If that is the top of a frame, leave it out (--leave-out, --window).",
)
WATER = NoticeTemplate("init-guess", "The water table is layer {layer} (--water picks another).")
NO_WATER = NoticeTemplate(
    "init-doubt", "No layer is named like a water table, so the section is dry (--water names one)."
)
OTHER_WATERS = NoticeTemplate("init-doubt", "Lower water lines are left out: {layers}.")
TWO_SCALES = NoticeTemplate(
    "init-doubt",
    "The drawing states different scales ({scales}). If its heights are exaggerated, give --exaggeration.",
)
MAYBE_STACKED = NoticeTemplate(
    "init-doubt",
    "ONE SECTION OR {count}? Lines that lie far apart, one above the other, are taken as the ground and the strata of "
    "one section. If they are different sections, Fs is wrong: pick one with {windows}.",
)
FRAMES = NoticeTemplate(
    "init-guess", "Layer {layers}: a rectangle around all the rest is taken as a frame, and left out."
)
TRIAL_ARCS = NoticeTemplate(
    "init-doubt",
    "Layer {layers}: arcs that cut across other lines are taken as trial surfaces, and left out ({count}).",
)
AS_TOPS = NoticeTemplate(
    "init-guess",
    "Each open line is the top of a stratum, clipped to the ground; each outline is a region over the strata.",
)
AS_OUTLINES = NoticeTemplate("init-guess", "The outlines and hatches fill the section: each is a region.")
AS_FACES = NoticeTemplate(
    "init-guess", "Each face that the lines on these layers enclose is a region: {layers}."
)
BASE_DRAWN = NoticeTemplate(
    "init-guess", "The underside of the drawn section is the hard base: no slip surface goes below it."
)
BASE_LEVEL = NoticeTemplate(
    "init-guess", "The hard base is at y = {bottom:.2f}, the level of the drawn base or frame."
)
BASE_ASSUMED = NoticeTemplate(
    "init-guess",
    "No base is drawn: the hard base is put at y = {bottom:.0f}, {depth:.1f} m under the lowest line (bottom).",
)
OVERLAP = NoticeTemplate(
    "init-doubt",
    "The outline on {layer} overlaps that on {under} by {area:.3g} m², at {at}, and is laid over it.",
)
CROSSING = NoticeTemplate(
    "init-doubt", "The line on {layer} rises above that on {upper} near {at}, and its stratum prevails there."
)
SEVERAL_NAMES = NoticeTemplate(
    "init-doubt",
    "One zone holds several names ({texts}), and is called {name}. If they are different soils, a boundary "
    "is missing.",
)
LOAD_READ = NoticeTemplate(
    "init-guess",
    "Layer {layer}: a surcharge from x = {start:.2f} to {end:.2f}, of {q:g} kPa by the text beside it.",
)
LOAD_WANTED = NoticeTemplate(
    "init-doubt",
    "Layer {layer}: a surcharge from x = {start:.2f} to {end:.2f}. Give its q in the project file.",
)
LOAD_POSSIBLE = NoticeTemplate(
    "init-doubt",
    "Layer {layer}: lines on the ground from x = {start:.2f} to {end:.2f} are NOT in the model. If they are a load, "
    "complete the surcharge that is in the project file as a comment.",
)
ONE_SOIL = NoticeTemplate("init-guess", "The outlines on layer {layer} are taken as one material.")
COMMENTED_OUT = NoticeTemplate(
    "init-doubt",
    "Layer {layer}: its items ({count}) are in the project file as comments. Complete and uncomment them.",
)
NO_FITTING = NoticeTemplate(
    "init-doubt",
    "Layer {layer} is named like a load or a support, but none could be read from it: add it by hand.",
)
ROLES = {
    Role.ANNOTATION: NoticeTemplate("init-guess", "Left out as annotation, by name: {layers}."),
    Role.FRAME: NoticeTemplate("init-guess", "Taken as a frame: {layers}."),
    Role.BASE: NoticeTemplate("init-guess", "Taken as the base, by name: {layers}."),
    Role.HIDDEN: NoticeTemplate("init-doubt", "Left out, as they are switched off or frozen: {layers}."),
    Role.MARKS: NoticeTemplate("init-guess", "Left out, as their short lines bound nothing: {layers}."),
    Role.TABLE: NoticeTemplate("init-guess", "Left out as a table under the section: {layers}."),
    Role.OUTSIDE: NoticeTemplate(
        "init-doubt", "Left out, as they lie on or above the ground, or beside the section: {layers}."
    ),
    Role.RETRACED: NoticeTemplate("init-guess", "Left out, as they retrace the outlines: {layers}."),
}
NOT_IN_TABLE = NoticeTemplate(
    "init-doubt",
    "{table} has no row for “{name}”. Rename that material to one of its rows ({rows}), or fill in its values.",
)
