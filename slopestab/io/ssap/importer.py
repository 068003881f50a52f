"""From an SSAP model to a commented project file."""

from collections.abc import Callable
from os import PathLike
from pathlib import Path

from slopestab.i18n.language import current_language, gettext
from slopestab.io.document import SoilReading
from slopestab.io.ssap import notices
from slopestab.io.ssap.loads import add_anchors, add_surcharges
from slopestab.io.ssap.mod_file import SsapModel, open_model
from slopestab.io.ssap.parsing import SsapSurface, number_rows, points_in
from slopestab.io.ssap.project_writer import ProjectWriter, block, comment
from slopestab.io.ssap.section import add_materials, add_section, add_water, read_surfaces
from slopestab.model.errors import InputError
from slopestab.model.lines import Floats
from slopestab.model.project import Project, Provenance

_OPTIONAL: dict[str, Callable[[ProjectWriter, SsapModel, Floats], None]] = {
    "fld": add_water,
    "svr": add_surcharges,
    "tir": add_anchors,
}

# Without these Fs may be too high, or the critical surface another.
_LASTING = ("jrc", "liq", "pil")


def init_ssap(
    path: str | PathLike[str], readings: dict[tuple[str, str], SoilReading] | None = None
) -> tuple[str, Project]:
    """The text of a project file for a .MOD, and its project.

    What was left out or assumed heads the text, and is in the notices of the project's provenance. The
    place of each soil value is added to `readings`.
    """
    folder = open_model(Path(path))
    draft = ProjectWriter(notices=[*folder.notices, notices.SETTINGS()])
    both_strengths = add_materials(draft, folder)
    if readings is not None:
        readings |= draft.readings
    slips = _slip_surfaces(draft, folder)
    ground = add_section(draft, read_surfaces(folder), slips)
    problems = []
    for kind, add in _OPTIONAL.items():
        try:
            if kind in folder.names:
                add(draft, folder, ground)
        except InputError as error:
            problems.append(str(error))
    if problems:
        raise InputError("\n".join(problems))
    add_left_out(draft, folder)
    _add_checks(draft, slips, both_strengths)
    for notice in draft.lasting:
        note = gettext("Every result repeats this warning. Delete the table once you have dealt with it.")
        draft.item("warnings", {"en": notice.en, "it": notice.it}, "", note)

    # What is left out matters most.
    warnings = sorted(draft.notices, key=lambda notice: notice.code != notices.LEFT_OUT_CODE)
    head = comment(
        gettext(
            "From the SSAP model {name}. Metres, kPa, kN/m³ and degrees. Check these first:",
            name=folder.mod.name,
        )
    )
    head += "".join(comment(f"- {notice.text(current_language())}", indent="  ") for notice in warnings)
    text = "\n".join([head, block("", {"format": 1, "title": folder.mod.stem}), *draft.blocks])
    return text, draft.project(
        text, Provenance(file=folder.mod.name, inputs=folder.inputs, notices=tuple(warnings))
    )


def _slip_surfaces(draft: ProjectWriter, folder: SsapModel) -> list[SsapSurface]:
    """The .SIN that the .MOD names, or that has its name. A folder often holds those of other models too."""
    paths = folder.beside("sin")
    named = [path for path in paths if path.stem.casefold() == folder.mod.stem.casefold()]
    own = [folder.path("sin")] if "sin" in folder.names else named[:1]
    if others := [path.name for path in paths if path not in own]:
        draft.notices.append(notices.OTHER_SURFACES(files=", ".join(others)))
    return [SsapSurface(str(path), points_in(str(path), folder.lines(path))) for path in own]


def _add_checks(draft: ProjectWriter, slips: list[SsapSurface], both_strengths: bool) -> None:
    note = gettext("For seismic checks, remove the # marks here and from the last check, and give amax in g.")
    draft.suggest("[seismic]", {"amax": 0}, note)
    for term in ("long", "short") if both_strengths else ("",):
        suffix, keys = (f"-{term}-term", {"term": term}) if term else ("", {})
        note = gettext(
            'A search of the whole section, with the factors of NTC 2018; "characteristic" applies none.'
        )
        draft.item("checks", {"name": f"static{suffix}", "situation": "static"} | keys, "", note)
        for place, points in slips:
            given = {
                "name": f"given-surface{suffix}",
                "situation": "static",
                **keys,
                "surface.points": points,
            }
            draft.item("checks", given, place, gettext("The surface of {name}.", name=Path(place).name))
        draft.suggest("[[checks]]", {"name": f"seismic{suffix}", "situation": "seismic"} | keys, "")


def add_left_out(draft: ProjectWriter, folder: SsapModel) -> None:
    for kind, template in notices.LEFT_OUT.items():
        if kind in folder.names:
            report = draft.warn_always if kind in _LASTING else draft.notices.append
            report(template(file=folder.names[kind]))
    for x, y, length, diameter, _, spacing, reduction in _pile_rows(folder) if "pil" in folder.names else ():
        keys = {"head": (x, y), "length": length, "diameter": diameter, "spacing": spacing}
        note = gettext(
            "A row of {pil}, read as x, y, length, diameter, gap, spacing, reduction, because gap + diameter "
            "= spacing. Compare it with SSAP's report, then remove the # marks.",
            pil=folder.names["pil"],
        )
        draft.suggest("[[piles]]", keys | {"reduction": reduction}, note)


def _pile_rows(folder: SsapModel) -> list[tuple[float, ...]]:
    """The rows that agree with the table of piles in SSAP's report."""
    try:
        rows = [row.values for row in number_rows(folder.lines(folder.path("pil")), (7,), "")]
    except InputError:
        # The notice already says that the whole file is left out.
        return []
    return [row for row in rows if abs(row[3] + row[4] - row[5]) <= 0.011]
