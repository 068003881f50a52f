"""The most that a drawing may hold. Each is far above what a section needs."""

from slopestab.i18n.language import Message

BYTES = 50_000_000
# In the file, where each vertex of an old-style POLYLINE is one. They are counted before it is parsed.
RECORDS = 300_000
# With every block expanded. Those outside blocks are counted before the file is parsed too.
VERTICES = 1_000_000
ENTITIES = 100_000
NESTING = 32
# Of the lines that are joined into one line, or into faces.
SEGMENTS = 100_000
CONTACTS = 200_000
COORDINATE = 1e12

CURE = Message("copy the section alone into a new drawing (WBLOCK), and purge it")
