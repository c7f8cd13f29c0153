"""The sections of a handout. They are never given a reading or a result, so they can reveal none."""
