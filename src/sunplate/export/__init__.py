"""Drawings to bytes, and bytes to files."""
