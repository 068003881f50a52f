"""The facts of the project's `[report]` table, as the cover and the title block print them."""

import re

from slopestab.i18n.language import Language
from slopestab.model.cover import Cover


def cover_facts(cover: Cover, language: Language) -> list[tuple[str, str]]:
    """The name and the text of each fact that is given."""
    tr = language.tr
    facts = (
        (tr("Client"), cover.client),
        (tr("Location"), cover.site),
        (tr("Designer"), cover.designer),
        (tr("Date"), date_text(cover, language)),
        (tr("Revision"), cover.revision),
    )
    return [(name, text) for name, text in facts if text.strip()]


def date_text(cover: Cover, language: Language) -> str:
    iso = re.fullmatch(r"(\d{4})-(\d\d)-(\d\d)", cover.date)
    return "/".join(reversed(iso.groups())) if iso and language is Language.IT else cover.date
