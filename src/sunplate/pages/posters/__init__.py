"""Posters. Each view has a module of its own name, with a subclass of `View`; the other modules are their tools.

A constant that ends in `_MM` is a length on A4 paper: multiply it by the artist's `scale` for the page in hand.
One in `_EM` is a multiple of a lettering size. A *day* is an instant, counted from the start of the year.
"""
