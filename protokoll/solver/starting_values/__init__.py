"""Starting values for a nonlinear fit, from the form of the model and the shape of the data."""
