"""The compiled search: random trial surfaces, their Fs, and their refinement to a local minimum."""
