"""Draws the figures. Everything is placed in millimetres, so that a printed grid is true to scale.

`figures` lists what is drawn. `fit_plot` and `series_plot` gather a plot's content, `composition` turns
that into a drawing, `sheets` and `scales` choose the axes, and a `Panel` draws in the data's own numbers.
"""
