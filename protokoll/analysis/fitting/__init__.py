"""Fits under a course's rules: weights, tube, graphical method, and how good the fit is."""
