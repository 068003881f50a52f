"""The seismic action as tables, plots and a chapter of the report."""

from slopestab.i18n.language import Language
from slopestab.report.document.blocks import Block
from slopestab.seismic_action.action import SeismicAction


def seismic_blocks(action: SeismicAction, language: Language) -> list[Block]:
    """The seismic chapter, from its heading to its warnings."""
    # Imported here, because it loads Matplotlib.
    from slopestab.report.seismic.chapter import chapter

    return chapter(action, language)
