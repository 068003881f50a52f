"""The guesses and repairs of a draft, lettered alike in its picture, its project file and the terminal."""

from typing import TYPE_CHECKING, NamedTuple

from slopestab.i18n.language import Language

if TYPE_CHECKING:
    from slopestab.io.init.draft import Draft

_DOUBTS = ("init-doubt", "dxf-units-in-doubt", "dxf-above-ground", "region-above-ground")


class Note(NamedTuple):
    """A `doubt` is a guess that the user must settle."""

    tag: str
    text: str
    spots: tuple[tuple[float, float], ...]
    doubt: bool

    def __str__(self) -> str:
        return f"{self.tag}. {self.text}"


def notes_of(draft: "Draft", language: Language) -> dict[str, list[Note]]:
    """The notes under each heading that has any."""
    doubts = [remark for remark in draft.guesses + draft.repairs if remark.notice.code in _DOUBTS]
    repairs = [remark for remark in draft.repairs if remark not in doubts]
    groups = {
        language.tr("To check"): doubts,
        language.tr("Guesses"): [g for g in draft.guesses if g not in doubts],
        language.tr("Repaired or left out"): repairs,
    }
    notes: dict[str, list[Note]] = {}
    remarks = [(heading, remark) for heading, remarks in groups.items() for remark in remarks]
    for index, (heading, (notice, spots)) in enumerate(remarks):
        tag = chr(ord("A") + index % 26) + str(index // 26 or "")
        note = Note(tag, notice.text(language), spots, notice.code in _DOUBTS)
        notes.setdefault(heading, []).append(note)
    return notes


def part_lines(draft: "Draft", language: Language) -> list[str]:
    """Each stratum and region, with its number, its material and where it comes from."""
    tr, lines = language.tr, []
    for number, (part, area) in enumerate(zip(draft.plan.parts, draft.areas, strict=True), 1):
        if number <= len(draft.plan.strata):
            origin = tr("under layer {layer}", layer=part.layer) if part.layer else tr("under the ground")
        elif part.layer:
            origin = tr("outline on layer {layer}", layer=part.layer)
        else:
            origin = tr("face of the lines")
        lines.append(f'{number}: "{part.material}", {origin}, {language.number(area.area, 1)} m²')
    return lines
