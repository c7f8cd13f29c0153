"""Sizes past which input is refused. docs/limits.md lists them for users."""

DATA_FILE_BYTES = 100 * 2**20
UNPACKED_BYTES = 200 * 2**20  # The contents of a zipped data file.
ROWS = 1_000_000
COLUMNS = 1_000
COLUMNS_IN_FILE = 10_000  # All tables of a data file together.
TABLE_CELLS = 10_000_000
SERIES_CELLS = 10_000_000  # The values and derivatives of all series together.

YAML_BYTES = 2 * 2**20
YAML_NODES = 300_000  # With aliases expanded.
YAML_ALIASES = 1_000
YAML_DEPTH = 30
INCLUDE_DEPTH = 10
NAMES = 5_000
CHAINED_STEPS = 300  # Steps that build on each other.
SAMPLES_IN_PART = 500
PRINTED_ROWS = 2_000  # In a table of the user's own.

EXPRESSION_CHARACTERS = 2_000
EXPRESSION_DEPTH = 60
PARAMETERS = 30  # In one fit.
MARKS = 30  # In one plot.
TRIALS = 10_000_000  # In a Monte Carlo check.
SAMPLES = 500_000_000  # The numbers that a Monte Carlo check draws, over all names.

TEXT_BYTES = 200_000
TEXT_FORMULAS = 1_000
IMAGE_BYTES = 20 * 2**20
IMAGE_PIXELS = 50_000_000
SVG_ELEMENTS = 50_000
