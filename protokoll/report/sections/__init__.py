"""The sections of a report: `write_…` functions turn results into blocks, `describe_…` into sentences."""
