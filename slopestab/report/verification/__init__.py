"""The validation record of `slopestab verify`, and the page docs/verification.md."""
