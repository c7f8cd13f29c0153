"""Results that a student worked out alone, for `protokoll grade` to check."""
