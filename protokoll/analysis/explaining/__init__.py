"""What a report needs beyond the results: derivations, digits, and what limits a result."""
