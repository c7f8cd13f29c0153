"""Tables of series: their columns, their rows, and those that the user has put together."""
