"""Turns a definition and its results into a tree of nodes, which `formats` then prints.

`assembly` puts the functions of `sections` or `handout` in order, and gives each a `Context`.
"""
