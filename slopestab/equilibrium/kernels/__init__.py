"""The compiled path from a slip surface to its Fs. The equations are in morgenstern_price.py.

Kernels see a mass that slides to the left, in coordinates about a local origin. Forces `v` act downward and `h`
towards the toe. Moments `m` are anticlockwise about the middle of a slice's base.

Four surfaces are solved at once, each in one lane of the processor's SIMD registers. `lane` is the index of
one, and `lanes` is a bit mask of several.
"""
