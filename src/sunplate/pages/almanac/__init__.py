"""The almanac as printed month and year pages.

A constant that ends in `_MM` is a length on A4 paper: multiply it by the artist's `scale` for the page in hand.
One in `_EM` is a multiple of a lettering size. A *share* is a fraction of whatever holds the thing.
"""
