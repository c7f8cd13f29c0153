"""Finds the block that a label names."""

from collections import Counter

from protokoll.basics.notices import Notice
from protokoll.basics.problems import Location
from protokoll.nodes.blocks import Section, Target, UserText
from protokoll.nodes.walking import find


def unresolved_notice(label: str, location: Location | None) -> Notice:
    """Make the notice that neither a block nor an entry of the bibliography has this label."""
    return Notice("unresolved", details={"label": label, "place": location.short if location else ""})


def with_colon(label: str) -> str:
    """Convert `fig-NAME`, the Markdown spelling of a label, to `fig:NAME`."""
    return label.replace("-", ":", 1)


class LabelIndex:
    """Finds targets by label. A user's labels and the generated ones do not get in each other's way."""

    def __init__(self, sections: tuple[Section, ...]) -> None:
        users = list(find(tuple(find(sections, UserText)), Target))
        user_ids = set(map(id, users))
        self._users = _by_label(users)
        self._generated = _by_label(
            [target for target in find(sections, Target) if id(target) not in user_ids]
        )
        counts = Counter(label for target in users for label in target.labels)
        self.repeated = [label for label, count in counts.items() if count > 1]
        """The labels that the user has given more than once."""

    def find_generated(self, label: str) -> Target | None:
        """Find the target of a reference in generated text."""
        # A generated block that a user has moved with `show` stands within their text.
        return self._generated.get(label) or self._users.get(label)

    def find_for_user(self, label: str) -> Target | None:
        """Find the target of a reference that a user wrote, in either spelling. Their labels come first."""
        for spelling in (label, with_colon(label)):
            if target := self._users.get(spelling) or self._generated.get(spelling):
                return target
        return None


def _by_label(targets: list[Target]) -> dict[str, Target]:
    """Index the targets. A target's first label is its name; its others count only where they are free."""
    by_label: dict[str, Target] = {}
    for chosen in (slice(1), slice(1, None)):
        for target in targets:
            for label in target.labels[chosen]:
                by_label.setdefault(label, target)
    return by_label
