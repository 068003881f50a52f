"""Rounding that never changes a verdict."""

from slopestab.i18n.language import Language

FS_DIGITS = 3
# A required Fs is printed in full, up to this many decimals.
LIMIT_DIGITS = 9
# Of kh and kv.
COEFFICIENT_DIGITS = 4
# More decimals than a float has.
UNROUNDED = 20


def rounded_fs(fs: float, required: float | None, digits: int = FS_DIGITS) -> float:
    """Fs to `digits` decimals, on the same side of `required` as it was, and never up to 1."""
    shown, step = round(fs, digits), 10.0**-digits
    if fs < 1 <= shown or (required is not None and fs < required <= shown):
        shown = round(shown - step, digits)
    if required is not None and shown < required <= fs:
        shown = round(shown + step, digits)
    return shown


def printed_fs(fs: float, required: float | None, language: Language) -> str:
    return language.number(rounded_fs(fs, required), FS_DIGITS)


def coefficient_text(value: float, language: Language) -> str:
    """kh or kv."""
    return language.number(value, COEFFICIENT_DIGITS if value else 0)


def rounded_ratio(fs: float, required: float | None, digits: int = FS_DIGITS) -> float | None:
    """Fs over the required one: under 1 if and only if the check fails."""
    return None if required is None else rounded_fs(fs / required, 1, digits)


def rounded_down(value: float, digits: int = FS_DIGITS) -> float:
    """For a figure that is safer when it is lower, such as ky."""
    shown = round(value, digits)
    return shown if shown <= value else round(shown - 10.0**-digits, digits)
