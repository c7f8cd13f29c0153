"""Series functions, picked rows and conditions, each with the uncertainty that it carries on."""
