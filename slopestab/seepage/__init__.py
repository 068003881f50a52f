"""Steady seepage by finite elements. It knows no design code and no file."""
