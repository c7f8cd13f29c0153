"""A fit on the page: its method, parameters, quality and uncertainties."""
