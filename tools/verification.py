"""Runs every case of `slopestab verify`, and writes docs/verification.md."""

import sys
from pathlib import Path

from slopestab.report.verification.markdown_page import verification_page
from slopestab.verification.runner import run_verification

PAGE = Path(__file__).parents[1] / "docs/verification.md"

if __name__ == "__main__":
    verification = run_verification()
    PAGE.write_text(verification_page(verification), encoding="utf-8", newline="\n")
    print(
        f"{len(verification.cases)} cases, of which {verification.count('outside')} are outside their limits."
    )
    sys.exit(0 if verification.passed else 1)
