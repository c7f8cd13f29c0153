"""Figures from results. Everything is placed in millimetres, so that the printed grid is true."""
