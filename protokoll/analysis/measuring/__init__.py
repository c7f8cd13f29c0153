"""From what was written down to measured values with their uncertainties."""
