"""Plates as PNG, SVG or PDF."""

import io
import struct
import zlib
from collections import deque
from collections.abc import Iterable
from concurrent.futures import Future, ThreadPoolExecutor

import matplotlib
import numpy as np
from matplotlib.backends.backend_agg import RendererAgg
from matplotlib.figure import Figure
from numpy.typing import NDArray

from slopestab.report.plate.canvas import MARGIN
from slopestab.report.plate.plates import Plate

# Six dots to the millimetre.
_MIN_DPI = 152.4


def plate_files(plates: Iterable[Plate | Figure], kind: str, trimmed: bool = False) -> list[bytes]:
    """A file for each plate; for PDF, one file of them all. The same plates give the same bytes.

    A `trimmed` PNG has only 0.5 mm of the margin around its frame.
    """
    figures = (plate if isinstance(plate, Figure) else plate.figure() for plate in plates)
    with matplotlib.rc_context():
        # A user's matplotlibrc could crop the sheet, and so change its scale.
        matplotlib.rcdefaults()
        matplotlib.rcParams.update({"svg.hashsalt": "slopestab", "pdf.fonttype": 42})
        return _pngs(figures, trimmed) if kind == "png" else {"svg": _svgs, "pdf": _pdf}[kind](figures)


def _pngs(plates: Iterable[Figure], trimmed: bool) -> list[bytes]:
    files: list[bytes] = []
    pending: deque[Future[bytes]] = deque()
    # One plate is compressed while the next is drawn.
    with ThreadPoolExecutor(1) as compressor:
        for plate in plates:
            plate.set_dpi(max(plate.dpi, _MIN_DPI))
            renderer = RendererAgg(round(plate.bbox.width), round(plate.bbox.height), plate.dpi)  # type: ignore[no-untyped-call]
            plate.draw(renderer)
            pixels = np.asarray(renderer.buffer_rgba())  # type: ignore[no-untyped-call]
            if trimmed:
                cut = round((MARGIN - 0.5) * plate.dpi / 25.4)
                pixels = pixels[cut:-cut, cut:-cut]
            pending.append(compressor.submit(png_bytes, pixels, plate.dpi))
            if len(pending) > 2:
                files.append(pending.popleft().result())
        return files + [future.result() for future in pending]


def _svgs(plates: Iterable[Figure]) -> list[bytes]:
    files = []
    for plate in plates:
        out = io.BytesIO()
        plate.savefig(out, format="svg", metadata={"Date": None})
        files.append(out.getvalue())
    return files


def _pdf(plates: Iterable[Figure]) -> list[bytes]:
    from matplotlib.backends.backend_pdf import PdfPages

    out = io.BytesIO()
    with PdfPages(out, metadata={"Creator": "slopestab", "CreationDate": None}) as pages:
        for plate in plates:
            pages.savefig(plate)
    return [out.getvalue()]


def png_bytes(rgba: NDArray[np.uint8], dpi: float) -> bytes:
    """The file of a (height, width, 4) picture, which prints at `dpi`."""
    height, width, _ = rgba.shape
    # Each row starts with the number of its filter.
    rows = np.zeros((height, 1 + 4 * width), np.uint8)
    rows[:, 1:] = rgba.reshape(height, -1)
    per_metre = round(dpi / 0.0254)
    chunks = {
        b"IHDR": struct.pack(">IIBBBBB", width, height, 8, 6, 0, 0, 0),
        b"pHYs": struct.pack(">IIB", per_metre, per_metre, 1),
        b"IDAT": zlib.compress(rows.data, 1),
        b"IEND": b"",
    }
    return b"\x89PNG\r\n\x1a\n" + b"".join(
        struct.pack(">I", len(data)) + kind + data + struct.pack(">I", zlib.crc32(kind + data))
        for kind, data in chunks.items()
    )
