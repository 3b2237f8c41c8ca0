"""The almanac as printed month and year pages."""
