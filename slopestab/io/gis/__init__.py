"""Sections from shapefiles, GeoPackages and GeoJSON. Their features become the layers of a drawing."""
