"""Finding what a label names."""

from collections import Counter

from protokoll.basics.notices import Notice
from protokoll.basics.problems import Location
from protokoll.nodes.blocks import (
    OwnText,
    Section,
    Target,
)
from protokoll.nodes.walking import find


def unresolved_notice(label: str, location: Location | None) -> Notice:
    """Says that neither a label nor a source has this name."""
    return Notice("unresolved", details={"label": label, "place": location.short if location else ""})


class Labels:
    """Finds targets by label. A user's own labels and the generated ones do not get in each other's way."""

    def __init__(self, sections: tuple[Section, ...]) -> None:
        own = list(find(tuple(find(sections, OwnText)), Target))
        own_ids = set(map(id, own))
        generated = [target for target in find(sections, Target) if id(target) not in own_ids]
        self._generated = self._by_label(generated)
        self._own = self._by_label(own)
        self.repeated = [
            label
            for label, count in Counter(label for item in own for label in item.labels).items()
            if count > 1
        ]

    @staticmethod
    def _by_label(targets: list[Target]) -> dict[str, Target]:
        """A target's first label is its name; the others are only offered where they are free."""
        found: dict[str, Target] = {}
        for labels in (slice(1), slice(1, None)):
            for target in targets:
                for label in target.labels[labels]:
                    found.setdefault(label, target)
        return found

    def find_generated(self, label: str) -> Target | None:
        # A generated block that a user has moved with `show` stands within their text.
        return self._generated.get(label) or self._own.get(label)

    def find_for_user(self, label: str) -> Target | None:
        """`fig-NAME` is the Markdown spelling of `fig:NAME`."""
        spellings = (label, label.replace("-", ":", 1))
        found = (table.get(spelling) for spelling in spellings for table in (self._own, self._generated))
        return next(filter(None, found), None)
