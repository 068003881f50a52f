"""The guesses and repairs of a draft, lettered alike in its picture, its project file and the terminal."""

from typing import TYPE_CHECKING, NamedTuple

from slopestab.report.language import Language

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
        language.pick("To check", "Da verificare"): doubts,
        language.pick("Guesses", "Ipotesi"): [g for g in draft.guesses if g not in doubts],
        language.pick("Repaired or left out", "Correzioni ed esclusioni"): repairs,
    }
    notes: dict[str, list[Note]] = {}
    remarks = [(heading, remark) for heading, remarks in groups.items() for remark in remarks]
    for index, (heading, (notice, spots)) in enumerate(remarks):
        tag = chr(ord("A") + index % 26) + str(index // 26 or "")
        note = Note(tag, language.pick(notice.en, notice.it), spots, notice.code in _DOUBTS)
        notes.setdefault(heading, []).append(note)
    return notes


def part_lines(draft: "Draft", language: Language) -> list[str]:
    """Each stratum and region, with its number, its material and where it comes from."""
    pick, lines = language.pick, []
    for number, (part, area) in enumerate(zip(draft.plan.parts, draft.areas, strict=True), 1):
        if number <= len(draft.plan.strata):
            under = f"layer {part.layer}" if part.layer else pick("the ground", "profilo")
            origin = pick(f"under {under}", f"sotto il {under}")
        elif part.layer:
            origin = pick(f"outline on layer {part.layer}", f"contorno sul layer {part.layer}")
        else:
            origin = pick("face of the lines", "area tra le linee")
        lines.append(f'{number}: "{part.material}", {origin}, {language.number(area.area, 1)} m²')
    return lines
