"""Draw the tutorial's made-up section, in metres: python draw_section.py [OUT.dxf]"""

import sys
from pathlib import Path

import ezdxf

LINES = {
    "TERRENO": [(0, 100), (12, 100), (20, 107), (32, 107.5), (45, 109)],
    "TETTO_MARNA": [(0, 97.5), (18, 98.5), (45, 101)],
    "FALDA": [(0, 98.5), (12, 99), (45, 102.5)],
    "BASE": [(0, 92), (45, 92)],
    "SOVRACCARICO": [(22, 107.083), (30, 107.417)],
}
TEXTS = {"Limo sabbioso": (30, 104), "Marna": (22, 95), "10 kPa": (25, 108)}

drawing = ezdxf.new(units=ezdxf.units.M)
for layer, points in LINES.items():
    drawing.layers.add(layer)
    drawing.modelspace().add_lwpolyline(points, dxfattribs={"layer": layer})
drawing.layers.add("TESTI")
for text, place in TEXTS.items():
    drawing.modelspace().add_text(text, height=0.6, dxfattribs={"layer": "TESTI", "insert": place})
drawing.saveas(sys.argv[1] if len(sys.argv) > 1 else Path(__file__).with_name("section.dxf"))
