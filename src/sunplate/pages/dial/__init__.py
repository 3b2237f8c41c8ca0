"""The pages of a dial."""
