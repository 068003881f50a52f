"""Which slopestab this is."""

import hashlib
import sys
from functools import cache
from pathlib import Path

import slopestab


@cache
def build() -> str:
    """The version with a digest of the source and the translations, since two checkouts can share a version number."""
    package, digest = Path(slopestab.__file__).parent, hashlib.sha256()
    files = [*package.rglob("[a-z_]*.py"), *package.glob("i18n/*.po")]
    for name in sorted(path.relative_to(package).as_posix() for path in files):
        digest.update((package / name).read_bytes().replace(b"\r\n", b"\n"))
    return f"{slopestab.__version__}+{digest.hexdigest()[:8]}"


def installation() -> str:
    """What a worker must have in common with the caller."""
    return f"slopestab {build()} on Python {sys.version_info.major}.{sys.version_info.minor}"
