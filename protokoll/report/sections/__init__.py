"""The sections of a report: `write_…` functions turn results into blocks, `describe_…` into sentences.

A *portion* is one of the uncertainties that a course states: `stat` and `syst`, or else `total`.
"""
