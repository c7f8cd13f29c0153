"""What the discussion draws on: comparisons, the table of results, and what would improve them."""
