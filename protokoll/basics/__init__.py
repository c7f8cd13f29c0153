"""What every layer needs: errors, limits, numbers as typed, units."""
