"""Triangular meshes of a section, for finite elements."""
