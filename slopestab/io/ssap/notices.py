"""What an import from SSAP leaves out or assumes."""

from slopestab.model.notice import NoticeTemplate

LEFT_OUT_CODE = "ssap-left-out"
LEFT_OUT = {
    "pil": NoticeTemplate(
        "ssap-left-out",
        "{file} is left out: add each row of piles as [[piles]], with head, length, diameter, spacing and reduction.",
    ),
    "grd": NoticeTemplate(
        "ssap-left-out",
        '{file} is left out: add each geogrid as [[reinforcements]], with kind = "geogrid", head, '
        "tail, tensile and bond.",
    ),
    "wrm": NoticeTemplate(
        "ssap-left-out",
        "{file} is left out: wire mesh is not modelled. Add the force that it gives as "
        "[[line_loads]], if you rely on it.",
    ),
    "jrc": NoticeTemplate(
        "ssap-left-out",
        "{file} is left out: joints are not modelled, so Fs may be too high. Draw each joint that "
        "matters as a thin region with its own c and phi.",
    ),
    "liq": NoticeTemplate(
        "ssap-left-out",
        "{file} is left out: liquefaction is not modelled, so Fs may be too high. Give the layers "
        "that liquefy a residual cu, or an ru.",
    ),
    "utm": NoticeTemplate(
        "ssap-left-out", "{file} is left out: it places the section on the map, and does not change Fs."
    ),
}
NOT_FLAGGED = NoticeTemplate(
    "ssap-left-out", "{file} is left out: {mod} lists it, but its first line does not switch it on."
)
OTHER_SURFACES = NoticeTemplate(
    "ssap-left-out",
    "Slip surfaces left out, because their name is not the model's: {files}. To use one, give a check "
    'surface.points = "NAME.sin".',
)
SPARE_ROWS = NoticeTemplate(
    "ssap-left-out", "{file} has more rows than the {layers} layers: the further ones are left out."
)
IDLE_ANCHOR = NoticeTemplate("ssap-left-out", "Anchor {index} of {file} has no force, and is left out.")
HEAD_FACTOR = NoticeTemplate(
    "ssap-left-out",
    "The seventh column of {file}, which reduces the force at the anchor's head, is left out, so Fs may be "
    "too high. Lower tensile where the head limits the force.",
)
ROCK_AND_SOIL = NoticeTemplate(
    "ssap-left-out", "Layer {layer} is taken as Hoek-Brown rock: its {keys} are left out."
)
SETTINGS = NoticeTemplate(
    "ssap-settings",
    "The model's files do not hold SSAP's seismic coefficients, search limits, tension crack or aquifer "
    "settings: add those that you used. Strengths are taken as characteristic, and each check factors them.",
)
BOTTOM = NoticeTemplate(
    "ssap-bottom", "The model has no hard base: one is put at y = {bottom}, well under all its lines."
)
NO_GAMMA_SAT = NoticeTemplate(
    "ssap-no-gamma-sat", "Layer {layer} has a saturated unit weight of 0: its gamma is used under water too."
)
BOTH_STRENGTHS = NoticeTemplate(
    "ssap-both-strengths",
    "Layers with both a drained and an undrained strength: {layers}. There is a check for each term.",
)
OVERLAP = NoticeTemplate(
    "ssap-overlap",
    "Layers {first} and {second} overlap by {area:.2f} m², which are given to layer {kept}. SSAP may choose "
    "otherwise.",
)
CROSSING = NoticeTemplate(
    "ssap-overlap",
    "The top of layer {second} rises above that of layer {first}, over {area:.2f} m². There, all the soil "
    "under it is given to layer {second}. SSAP may choose otherwise.",
)
MORE_OVERLAPS = NoticeTemplate("ssap-overlap", "{count} more pairs of layers overlap.")
WATER_EXTENDED = NoticeTemplate(
    "ssap-water-extended",
    "The water table of {file} runs only from x = {start:.2f} to {end:.2f}. It is carried level to the edges "
    "of the section, making no new pond. Raise it if the water is higher there.",
)
PERMANENT = NoticeTemplate(
    "ssap-loads-permanent",
    "The loads of {file} are taken as permanent, with mass, so they act as given. For traffic or snow write "
    'action = "variable", which the static check multiplies by 1.3.',
)
INCLINED = NoticeTemplate(
    "ssap-load-inclined",
    "Surcharge {index} has an angle of {angle:g}°, whose sense is not known. It is made to push downhill, with "
    "inclination = {inclination:g}: change the sign if it pushes into the slope.",
)
ANCHORS = NoticeTemplate(
    "ssap-anchors",
    "The anchors of {file} are taken as passive, and run towards the higher ground. Their force falls to 0 "
    'along the grouted length. For prestressed ones write application = "active".',
)
