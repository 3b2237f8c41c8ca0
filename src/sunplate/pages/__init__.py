"""Compose dials and their instructions into drawings."""
