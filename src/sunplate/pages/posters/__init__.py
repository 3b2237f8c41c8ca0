"""Posters: a file for each view, and the parts that they share."""
