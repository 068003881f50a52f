"""The spectra that are tabulated and plotted."""

from typing import NamedTuple

from slopestab.i18n.language import Language
from slopestab.model.seismic import LimitState
from slopestab.report.seismic.tables import compact_table, means
from slopestab.results.table import Column, Table
from slopestab.seismic_action.action import SeismicAction, SiteAction, SiteResponseResult
from slopestab.seismic_action.spectra import LONGEST, Spectrum, regularised_spectrum, spectrum

_ULTIMATE = ("SLV", "SLC")


class CodeSpectrum(NamedTuple):
    """One of the code's spectra: elastic or, with `q`, for design."""

    state: LimitState
    vertical: bool
    q: float | None
    spectrum: Spectrum

    @property
    def symbol(self) -> str:
        return ("Sv" if self.vertical else "S") + ("e" if self.q is None else "d")


def code_spectra(action: SeismicAction, site: SiteAction) -> list[CodeSpectrum]:
    """The elastic spectra of each limit state, and the design spectra of the ultimate ones."""
    curves = []
    for vertical, q in ((False, action.q), (True, action.q_vertical)):
        for factor in dict.fromkeys((None, q)):
            for name, state in site.limit_states.items():
                if state.tc is not None and (factor is None or name in _ULTIMATE):
                    shape = spectrum(state, vertical=vertical, damping=action.damping, q=factor)
                    curves.append(CodeSpectrum(name, vertical, factor, shape))
    return curves


def periods_for(*spectra: Spectrum) -> list[float]:
    """Every 0.01 s, and the corners."""
    corners = {round(t, 4) for s in spectra for t in (s.tb, s.tc, s.td) if t < LONGEST}
    return sorted(corners | {step / 100 for step in range(round(100 * LONGEST) + 1)})


def spectra_table(action: SeismicAction, language: Language) -> Table:
    """Every spectrum of every site; with several sites, one under another."""
    curves = [
        (site, {f"{c.state} {c.symbol}": c.spectrum for c in code_spectra(action, site)})
        for site in action.sites
    ]
    names = list(dict.fromkeys(name for _, spectra in curves for name in spectra))
    columns = (
        Column("site", language.tr("Site")),
        Column("period", "T", "s", 4),
        *(Column(name, name, "g", 5) for name in names),
    )
    rows = (
        (
            site.name if len(curves) > 1 else None,
            t,
            *(spectra[name](t) if name in spectra else None for name in names),
        )
        for site, spectra in curves
        if spectra
        for t in periods_for(*spectra.values())
    )
    return compact_table(language.tr("Response spectra"), columns, rows, language)


def code_spectrum_for_comparison(site: SiteAction) -> Spectrum | None:
    """The code's SLV spectrum as a study is compared with it: at 5% damping, and without St."""
    state = site.limit_states["SLV"]
    return None if state.tc is None else spectrum(state.replace(st=1, s=state.ss))


def study_spectra_table(site: SiteAction, study: SiteResponseResult, language: Language) -> Table:
    tr, fit, code = language.tr, regularised_spectrum(study.regularised), code_spectrum_for_comparison(site)
    series = [
        (tr("mean"), list(study.mean)),
        (tr("regularised"), [fit(t) for t in study.periods]),
    ]
    if code is not None:
        series.append((tr("code"), [code(t) for t in study.periods]))
    if study.column is not None:
        series.append((tr("mean of the inputs"), means(study.column, "input_spectrum")))
        series += [(record.name, list(record.spectrum)) for record in study.column.records]
    columns = (
        Column("period", "T", "s", 2, 5),
        *(Column(str(n), s[0], "g", 5) for n, s in enumerate(series)),
    )
    rows = zip(study.periods, *(values for _, values in series), strict=True)
    return compact_table(tr("Site spectra, SLV"), columns, rows, language)
