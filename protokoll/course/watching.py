"""Waiting for a handful of files to change.

Their time stamps are polled: that works on network drives and with editors that replace a file,
and it catches a change made during a build, which event-based watchers that start afterwards miss.
"""

import time
from collections.abc import Callable

from protokoll.definition.documents.files import Stamps, stamps_of

_INTERVAL = 0.015


def repeat_on_change(build: Callable[[], Stamps]) -> None:
    """Call `build` for ever: at once, and again whenever one of the files that it returned has changed."""
    seen: Stamps = {}
    while True:
        # Earlier files stay watched, since a build that fails early has not met them all.
        seen = seen | build()
        while (current := stamps_of(seen)) == seen:
            time.sleep(_INTERVAL)
        # An editor may write in several steps.
        while current != seen:
            time.sleep(_INTERVAL)
            seen, current = current, stamps_of(current)
