"""The form that an experiment file makes, and what an entry in it changes in that file."""
