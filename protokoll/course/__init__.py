"""Building many experiments at once: finding them, running them side by side, and summing up."""
