"""A short run of the study in `students.py`."""

from grading.students import CODES, is_right, planted, study, verdict_on


def test_planted_slips_are_named_and_right_claims_pass():
    counts = study(range(1000, 1000 + 4 * len(CODES)))
    assert counts["named"] >= 38
    assert counts["right claims that differ from the exact one"] > 0
    assert counts["right claims called wrong"] == 0


def test_planted_pairs_are_mostly_named():
    assert study(range(2000, 2000 + len(CODES)), 2)["named"] >= 6


def test_an_exact_half_on_the_way_may_go_down_at_any_number_of_digits():
    # The angles have the mean 19.8075°, and 81.56 cm · tan 19.807° = 29.3747 cm. Unrounded, it is 29.3755 cm.
    exercise, _, _ = planted(20234, 1)
    assert is_right(verdict_on(exercise, "29.37 ± 0.53"))
    assert not is_right(verdict_on(exercise, "29.33 ± 0.53"))
