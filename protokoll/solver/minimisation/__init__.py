"""Finding the least-squares minimum: directly for a linear model, else from starting values."""
