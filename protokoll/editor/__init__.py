"""`protokoll edit`: a form and the report side by side, in the browser."""
