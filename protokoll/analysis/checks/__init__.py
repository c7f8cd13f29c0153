"""Checks of the finished results: curvature, Monte Carlo, and the notices that follow from them."""
