import os

import pytest
from hypothesis import settings

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")


@pytest.fixture(scope="session", autouse=True)
def own_cache(tmp_path_factory):
    """Tests neither use nor fill the user's cache, speak English, and show the traceback of a crash."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("PROTOKOLL_CACHE", str(tmp_path_factory.mktemp("cache")))
        patch.setenv("PROTOKOLL_DEBUG", "1")
        patch.setenv("LANGUAGE", "en")
        patch.delenv("SOURCE_DATE_EPOCH", raising=False)
        yield
