"""What only the solution has: expected results, common slips and the marking sheet."""
