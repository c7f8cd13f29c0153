"""A random table in a random layout is read exactly, or refused, or warned about. It is never misread."""

import random
from collections import Counter

import numpy as np
import pytest
from datafiles.random_layouts import random_file

from protokoll.basics.problems import InputError, Refusal
from protokoll.basics.units import parse_unit
from protokoll.datafiles import read_data_file


def outcome(text, series, asked):
    """What a user gets who asks for the series in its SI unit."""
    expected = parse_unit(series.si_unit)
    try:
        column = read_data_file(text.encode(), "a.csv").column(asked, expected=expected)
        factor = 1 if column.unit is None else column.unit.factor_to(expected)
    except (InputError, Refusal):
        return "refused"
    unit = column.column_unit
    if column.notes or unit.unknown or unit.is_doubtful or unit.unplaced:
        return "warned"
    # A shorter table beside a longer one may end in gaps.
    values, rest = np.split(column.values * factor, [len(series.values)])
    is_exact = len(values) == len(series.values) and np.allclose(values, series.values, rtol=1e-12, atol=0)
    return "exact" if is_exact and np.isnan(rest).all() else "misread"


def outcomes(seed):
    text, all_series = random_file(random.Random(seed))
    for series in all_series:
        for asked in [series.name, *([str(series.number)] if series.number else [])]:
            yield outcome(text, series, asked), asked, text


@pytest.mark.parametrize("first_seed", range(0, 400, 100))
def test_random_layouts_are_never_misread(first_seed):
    counts = Counter()
    for seed in range(first_seed, first_seed + 100):
        for result, asked, text in outcomes(seed):
            assert result != "misread", f"seed {seed}, column {asked}:\n{text}"
            counts[result] += 1
    assert counts["exact"] > 0.95 * counts.total(), counts
