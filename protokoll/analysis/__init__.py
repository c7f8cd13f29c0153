"""The calculation: a `Definition` goes in, and an `Analysis` with all values and uncertainties comes out.

Nothing here knows a file, a language or HTML. `engine` runs the steps, and `uncertainty.uncertain` holds the
value type that they all pass on. In the terms of the GUM (JCGM 100), an `ErrorSource` is an input quantity,
and a sensitivity is its coefficient cᵢ. Three more words recur:

The *level* is the confidence level at which the convention states uncertainties, or its factor on one
standard deviation. A *part* is the statistical or the systematic side of an uncertainty. The *leaves* of a
formula are the measured quantities and results of other steps that remain when all formulas in it are written
out.
"""
