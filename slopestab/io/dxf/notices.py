"""Warnings about what was assumed, repaired or left out in a drawing."""

from slopestab.i18n.language import Message
from slopestab.model.notice import NoticeTemplate

UNITS_ASSUMED = NoticeTemplate(
    "dxf-units-assumed",
    "The drawing {header}. By its size it is taken to be in {units}, which makes the section {size:.1f} "
    "m across.",
    advice=Message("Set units in [section] to confirm or change this."),
)
UNITS_IN_DOUBT = NoticeTemplate(
    "dxf-units-in-doubt",
    "CHECK THE UNITS: Fs depends on them. The drawing {header}. It is taken to be in {units}, which "
    "makes the section {size:.1f} m across, but in {rival} it would be {other:.1f} m.",
    advice=Message("Set units in [section]."),
)
LEFT_OUT = NoticeTemplate("dxf-left-out", "Layer {layer}: left out {entities}.")
NOTHING_TO_LEAVE_OUT = NoticeTemplate(
    "dxf-nothing-to-leave-out",
    "leave_out names what the drawing does not hold: {names}.",
    report=Message("These items, which are excluded from the model, are not in the drawing: {names}."),
)
UNUSED_LAYERS = NoticeTemplate(
    "dxf-unused-layers",
    "Layers that are not used, being annotation, beside the section, or in leave_out: {layers}.",
    report=Message("Layers of the drawing that are not part of the model: {layers}."),
)
UNUSED_ON_GROUND = NoticeTemplate(
    "dxf-unused-on-ground",
    "Layer {layer}: lines on the ground are NOT in the model ({total}), at {at}. If they are a load, a building or a "
    "fill, Fs is too high: add it. If not, add the layer to leave_out.",
    report=Message(
        "Layer {layer}: lines on the ground are NOT in the model ({total}), at {at}. If they are a load, a "
        "building or a fill, Fs is too high."
    ),
)
UNUSED_IN_SOIL = NoticeTemplate(
    "dxf-unused-in-soil",
    "Layer {layer}: lines in the soil are NOT in the model ({total}), at {at}.",
    advice=Message(
        "If they are a stratum, water, a wall or a support, add it. If not, add the layer to leave_out."
    ),
)
UNUSED_ABOVE = NoticeTemplate(
    "dxf-unused-above-ground",
    "Layer {layer}: lines above the ground are NOT in the model ({total}), at {at}.",
    advice=Message(
        "If they are water, a fill or another section, add or check it. If not, add the layer to leave_out."
    ),
)
LOAD_IN_TEXT = NoticeTemplate(
    "dxf-load-in-text",
    "Layer {layer} states {stated:g} kPa over the ground at x = {x:.1f}, where the model has a surcharge of "
    "{q:g} kPa. If the drawing is right, Fs is too high.",
)
HIDDEN_LAYERS = NoticeTemplate(
    "dxf-hidden", "Layers that are switched off or frozen, and are left out: {layers}."
)
HIDDEN_USED = NoticeTemplate(
    "dxf-hidden-layer-used",
    "Layer {layer} is switched off or frozen, so CAD does not show it, but the project names it and it IS in the "
    "model.",
)
IN_FROZEN_BLOCK = NoticeTemplate(
    "dxf-hidden",
    "Layer {layer}: entities in a block on the frozen layer {other} are left out, as in CAD ({count}).",
)
CLIPPED = NoticeTemplate(
    "dxf-hidden",
    "Layer {layer}: entities that a block's clipping boundary hides are cut or left out, as in CAD "
    "({count}).",
)
INVISIBLE = NoticeTemplate(
    "dxf-hidden", "Layer {layer}: invisible entities are left out, as in CAD ({count})."
)
EXTERNAL_BLOCK = NoticeTemplate(
    "dxf-external-reference",
    "Layer {layer}: external references are NOT read ({count}), though CAD shows them.",
    advice=Message("If they hold a part of the section, bind them to the drawing."),
)
UNROLLED = NoticeTemplate(
    "dxf-unrolled",
    "The levels are in z, from {low:.2f} to {high:.2f}, so the section is unrolled: x is the distance along the line "
    "on layer {layer}, from 0 at its first vertex to {length:.2f}, and y is the level.",
)
BENT_TRACE = NoticeTemplate(
    "dxf-bent-trace",
    "The line on layer {layer} bends in plan: it is {length:.1f} long, between ends that are {chord:.1f} apart. Where "
    "it does not run straight down the slope, the section is flatter than the slope, and Fs is too high.",
)
OFF_TRACE = NoticeTemplate(
    "dxf-off-trace",
    "Layer {layer}: lines that lie off the section's trace, or have no levels, are left out ({count}).",
)
NOT_FLAT = NoticeTemplate(
    "dxf-not-flat",
    "Layer {layer} is not parallel to the xy plane: its z coordinates are ignored.",
    advice=Message("If it is a survey line with its levels in z, set unroll = true in [section]."),
)
GAPS = NoticeTemplate(
    "dxf-gaps-closed", "Layer {layer}: gaps of up to {width:.3g} mm closed ({count}), at {at}."
)
SPARE = NoticeTemplate(
    "dxf-spare-pieces",
    "Layer {layer}: overshoots, marks and symbols beside the line left out ({count}), at {at}.",
)
NOT_BARS = NoticeTemplate(
    "dxf-not-reinforcements",
    "Layer {layer}: short lines and closed outlines are taken for plates and bulbs, and left out ({count}), at {at}.",
)
HEAD_IN_DOUBT = NoticeTemplate(
    "dxf-head-in-doubt",
    "Layer {layer}: of some lines ({count}), both ends are at a face or neither is. Their heads are "
    "taken at {at}. If that is wrong, Fs may be too high.",
    advice=Message("give their head and tail."),
)
OVERSHOOTS = NoticeTemplate("dxf-overshoots", "Layer {layer}: overshoots trimmed ({count}), at {at}.")
LOOSE_LINES = NoticeTemplate(
    "dxf-loose-line",
    "Layer {layer}: lines that close nothing left out ({count}), at {at}.",
    advice=Message("If one is a boundary, extend it in the drawing."),
)
SLIVERS = NoticeTemplate(
    "dxf-slivers",
    "Layer {layer}: faces thinner than {width:.0f} mm joined to a neighbour ({count}), at {at}.",
    advice=Message("If one is a real seam, lower tolerance."),
)
EXTENDED = NoticeTemplate(
    "dxf-line-extended",
    "Layer {layer}: the line stops {length:.3f} m short of the edge, at {at}, and is extended straight on.",
)
PROFILE_TRIMMED = NoticeTemplate(
    "dxf-profile-trimmed",
    "Layer {layer}: the line goes on beyond the existing ground, to {at}, and is cut at the edge of the "
    "section.",
    advice=Message("If the works there matter, extend the existing ground."),
)
OUTCROP = NoticeTemplate(
    "dxf-outcrop",
    "Layer {layer}: the line ends on the ground or on the line above it, at {at}, and follows it from "
    "there to the edge: the stratum above pinches out.",
)
SPRING = NoticeTemplate(
    "dxf-water-on-ground",
    "Layer {layer}: the water line ends on the ground at {at}, and follows the ground for the last "
    "{length:.2f} m.",
    advice=Message("If the water runs lower there, draw it."),
)
OUTLINE_CLOSED = NoticeTemplate(
    "dxf-outline-closed",
    "Layer {layer}: the outline is open at {at}, and is closed by a straight side of {width:.3f} m.",
)
FACE_LAYERS = NoticeTemplate(
    "dxf-face-layers",
    "For the regions given by inside, every line on these layers is taken as a boundary: {layers}. "
    "Set boundaries in [section] to choose them.",
    report=Message("Every line on these layers is taken as a boundary between regions: {layers}."),
)
ISLANDS = NoticeTemplate(
    "dxf-face-islands",
    "Layer {layer}: the outline around {at} encloses others. Its material fills them too, except where a "
    "later region lies over it.",
)
ABOVE_GROUND = NoticeTemplate(
    "dxf-above-ground",
    "Layer {layer}: {area:.2f} m² lie above the ground line, around {at}, and are left out, so Fs may "
    "be too high.",
    advice=Message("If that is a fill or a wall, lead the ground over it."),
)
CUT_UNUSED = NoticeTemplate(
    "dxf-cut-unused",
    "Layer {layer} also runs under the ground, at {at}, and only its fill is taken. If that is an "
    "excavation, Fs may be too high.",
    advice=Message("name the layer as the ground of a stage."),
)
FACES_UNUSED = NoticeTemplate(
    "dxf-faces-unused",
    "Layer {layer}: faces that no region takes ({count}), around {at}.",
    advice=Message("If one is soil, give it a region."),
)
