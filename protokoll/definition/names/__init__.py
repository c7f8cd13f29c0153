"""Which name means what in each part and sample, and in which order the steps are calculated."""
