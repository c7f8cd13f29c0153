"""What was measured: the instruments, the readings as typed, and the means of repeats."""
