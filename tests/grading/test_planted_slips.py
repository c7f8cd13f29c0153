"""A short run of the study in `students.py`."""

from grading.students import CODES, study


def test_planted_slips_are_named_and_right_claims_pass():
    counts = study(range(1000, 1000 + 4 * len(CODES)))
    assert counts["named"] >= 38
    assert counts["right claims that differ from the exact one"] > 0
    assert counts["right claims called wrong"] == 0


def test_planted_pairs_are_mostly_named():
    assert study(range(2000, 2000 + len(CODES)), 2)["named"] >= 6
