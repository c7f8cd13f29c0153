"""Where the tables in a grid are, and which runs they form."""
