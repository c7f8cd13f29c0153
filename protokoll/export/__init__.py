"""Exports the results without a report: as JSON, text, CSV, LaTeX or an HTML table."""
