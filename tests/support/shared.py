"""Third-party files that lie beside the checkout, outside the project."""

from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
SHARED = ROOT.parent / "shared"
BOUNDS = ROOT / "tests/data/bounds"
FAULTS = ROOT / "tests/data/faults/mechanics"


def shared_path(relative):
    """The path of a file in ../shared; skips the test where it is absent."""
    path = SHARED / relative
    if not path.exists():
        pytest.skip(f"../shared/{relative} is not part of the project, and is absent here")
    return path
