"""The cut-and-fold model."""
