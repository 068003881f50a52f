"""Lower and upper bounds on Fs, by finite-element limit analysis. docs/bounds.md has the method."""
