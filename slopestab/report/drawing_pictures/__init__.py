"""Pictures of a drawing: what was understood of it, and where it was refused."""
