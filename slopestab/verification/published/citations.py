"""How a source is cited."""

from slopestab.i18n.language import Message

# Who published a value: the verification manuals of these programs.
SLIDE2, SLIDE2_GLE, SLIDE2_IN_RS2, SLOPE_W = "Slide2", "Slide2 (GLE)", "RS2 (Slide2)", "SLOPE/W"


def slide2(number: int) -> Message:
    return Message("Slide2 verification manual, problem {number}", number=number)


def rs2(number: int) -> Message:
    return Message("RS2 slope verification manual, problem {number}", number=number)


def slope_w(section: str) -> Message:
    return Message("SLOPE/W verification manual, §{section}", section=section)


def example(work: str, number: int | str) -> Message:
    return Message("{work}, example {number}", work=work, number=number)


def acads(number: str) -> Message:
    return Message("Giam & Donald 1989, ACADS problem {number}", number=number)
