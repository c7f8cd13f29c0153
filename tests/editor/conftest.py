import shutil

import pytest
from support import EXAMPLES


@pytest.fixture
def course(tmp_path):
    """A folder with the course example."""
    return shutil.copytree(EXAMPLES / "kurs", tmp_path / "kurs")
