"""A rapid drawdown in the report: its water and strengths, its method, and the steps of a check."""

from collections.abc import Iterator

from slopestab.codes.strengths import used_materials
from slopestab.model.base import Line
from slopestab.report.chapters.context import ReportContext
from slopestab.report.document.blocks import Block, Bullets, Heading, Paragraph
from slopestab.report.phrases import drawdown_sentence
from slopestab.results.check import CheckResult
from slopestab.results.drawdown import envelopes_table, steps_note, steps_table


def _checks(context: ReportContext) -> list[CheckResult]:
    return [check for check in context.results.checks if check.drawdown]


def summary(context: ReportContext) -> Iterator[Block]:
    if checks := _checks(context):
        yield steps_table(checks, context.language)
        yield Paragraph(steps_note((check.surfaces[0] for check in checks), context.language), "note")


def model(context: ReportContext) -> Iterator[Block]:
    tr, checks = context.language.tr, _checks(context)
    if not checks:
        return
    yield Heading(tr("Rapid drawdown"), 2)
    yield Paragraph(
        tr(
            "In {names} the water falls rapidly from the level described above to a lower table, whose coordinates "
            "are in the annexes. After the fall, pore pressure is hydrostatic below that table. The soil between "
            "the two levels stays saturated.",
            names=context.quoted(check.name for check in checks),
        )
    )
    for sentence, names in _drainage(context, checks).items():
        yield Paragraph(f"{context.quoted(names)}: {sentence}" if len(names) < len(checks) else sentence)
    envelopes = envelopes_table(checks, context.language)
    yield envelopes
    if any(context.project.materials[str(row[0])].phi_r is not None for row in envelopes.rows):
        text = tr("Where the R envelope (cR, φR) is given, d and ψ follow from it:")
        yield Paragraph(text)
        yield Paragraph(
            "d = cR·cos φR·cos φ′ / (1 − sin φR);    tan ψ = sin φR·cos φ′ / (1 − sin φR)", "formula"
        )


def _drainage(context: ReportContext, checks: list[CheckResult]) -> dict[str, list[str]]:
    """How each material drains, in words, and the checks in which it is so."""
    tr = context.language.tr
    found: dict[str, list[str]] = {}
    for check in checks:
        assert check.drawdown
        used = used_materials(context.models[check.stage])
        soils = {name: one for name, one in check.materials.items() if name in used and not one.impenetrable}
        groups = {
            tr("Materials that drain slowly"): list(check.drawdown.slow),
            tr("Materials that keep their cu"): [name for name, one in soils.items() if one.undrained],
            tr("Materials that drain freely"): [
                name for name, one in soils.items() if not one.undrained and name not in check.drawdown.slow
            ],
        }
        sentence = " ".join(f"{title}: {context.quoted(names)}." for title, names in groups.items() if names)
        found.setdefault(sentence, []).append(check.name)
    return found


def method(context: ReportContext) -> Iterator[Block]:
    tr, checks = context.language.tr, _checks(context)
    if not checks:
        return
    yield Heading(tr("Rapid drawdown"), 2)
    yield Paragraph(
        tr(
            "The method is that of Duncan, Wright and Wong (1990), as in USACE EM 1110-2-1902, appendix G. Every "
            "trial surface is analysed in three steps. Materials that drain freely keep c′ and φ′ in all three."
        )
    )
    yield Bullets(
        [
            tr(
                "Step 1, with the high water and the drained strengths, gives Fs1, and the effective normal stress "
                "σ′c and the shear stress τc under which each base has consolidated."
            ),
            tr(
                "Step 2, with the low water, gives Fs2. Each base that drains slowly has φ = 0 and the undrained "
                "strength sᵤ, interpolated between the envelope of isotropic consolidation and the drained one."
            ),
            tr(
                "Step 3, with the low water, gives Fs3. Each base whose drained strength, under the stresses of "
                "step 2, is less than sᵤ takes c′ and φ′ again."
            ),
        ]
    )
    for formula in (
        "sᵤ = [(Kf − Kc)·(d + σ′c·tan ψ) + (Kc − 1)·(c′ + σ′c·tan φ′)] / (Kf − 1)",
        "Kc = [σ′c + τc·(sin φ′ + 1)/cos φ′] / [σ′c + τc·(sin φ′ − 1)/cos φ′]",
        "Kf = (σ′c + c′·cos φ′)·(1 + sin φ′) / [(σ′c − c′·cos φ′)·(1 − sin φ′)]",
    ):
        yield Paragraph(formula, "formula")
    yield Paragraph(
        tr(
            "Kc is at most Kf. Where the denominator of either is not positive, sᵤ is the lower of the two "
            "envelopes, the first of which is taken as at least τc. Fs is the lower of Fs2 and Fs3; it is Fs1 if the "
            "slope already fails at the high water."
        )
    )
    yield Paragraph(
        tr(
            "The treatment of partial factors and seismic forces is the program’s own choice, and no part of the "
            "method. sᵤ is worked out from characteristic values, and then divided by γcu. Step 1 has no "
            "earthquake, and each load has its favourable factor. Steps 2 and 3 have the check’s kh and kv, and the "
            "worst factors on the loads. Piles and geogrids keep the resistance that they have at the high water."
        )
    )
    yield Paragraph(
        tr(
            "Limit analysis gives no bounds for a drawdown, as the undrained strength at a point depends on the "
            "surface that passes through it. Its Fs rests on the slices alone."
        )
    )


def facts(context: ReportContext, check: CheckResult) -> Iterator[tuple[str, str]]:
    """For the table that opens a check's results."""
    if sentence := drawdown_sentence(check, context.language):
        yield context.language.tr("Rapid drawdown"), sentence


def low_water_lines(context: ReportContext) -> Iterator[tuple[str, Line]]:
    """For the annex of coordinates."""
    names: dict[Line, list[str]] = {}
    for check in context.results.checks:
        if check.drawdown:
            names.setdefault(check.drawdown.table, []).append(check.name)
    for table, who in names.items():
        yield f"{context.language.tr('Water table after the drawdown')} ({', '.join(who)})", table


def slices_legend(context: ReportContext) -> str:
    """What the annex of slices adds to its legend."""
    return bool(_checks(context)) * context.language.tr(
        " In a drawdown the forces are those of the step that governs. σ′c, τc: stresses on the base in step 1; "
        "su,d: design undrained strength, on the bases that have it, where u has no effect."
    )
