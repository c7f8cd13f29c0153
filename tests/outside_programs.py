"""Programs that only some tests need. Where one is missing, those tests are skipped with a word."""

import os
import shutil

import pytest


def needs(*programs):
    """With PROTOKOLL_NO_SKIPS set, as in CI, a missing program makes the tests fail instead."""
    missing = [program for program in programs if not shutil.which(program)]
    may_skip = not os.environ.get("PROTOKOLL_NO_SKIPS")
    return pytest.mark.skipif(bool(missing) and may_skip, reason=f"needs {', '.join(missing)}")
