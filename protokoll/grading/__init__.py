"""Checking results that a student worked out alone, and finding the slips behind wrong ones.

A claim is a result as the student wrote it down. A habit is a way to round intermediate values, which is
allowed; a slip is a mistake. Both are changes (`changes`) with which the engine runs again (`recalculation`).
`verdicts` is the entry: it marks each claim (`marks`), and searches for slips that reproduce it (`search`).
"""
