"""Fits under a course's rules: weights, systematic tube, graphical method, and how good the fit is.

`regression.run_fit` is the entry. The *tube* is the region that the points' systematic uncertainties span,
and the *band* is its counterpart in the graphical method. docs/fits.md has the mathematics.
"""
