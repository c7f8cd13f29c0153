"""How uncertainties are worked out, from the inputs to the budget and its checks."""
