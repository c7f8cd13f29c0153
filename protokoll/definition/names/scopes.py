"""Where a name is defined: at the top level, in a part, or in one of a part's samples."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from protokoll.algebra.parser import CONSTANTS, NAME
from protokoll.basics import limits
from protokoll.basics.problems import Problems, Refusal, quoted, suggestion
from protokoll.definition.documents.document import Place
from protokoll.definition.quantities.constants import constant_hint

_LONGEST_NAME = 60


@dataclass(frozen=True)
class Scope:
    """In a part with samples, the scope without a sample holds what they share and what is `across` them."""

    part: str | None = None
    sample: str | None = None

    def key(self, name: str) -> str:
        """What a name of this scope is called from anywhere, such as `biegung.alu.E`."""
        return ".".join([*filter(None, (self.part, self.sample)), name])

    def outwards(self) -> list["Scope"]:
        """This scope and those around it, the nearest first."""
        return list(dict.fromkeys([self, Scope(self.part), TOP]))


TOP = Scope()


def local_name(key: str) -> str:
    """The name as its own scope writes it."""
    return key.rpartition(".")[2]


def as_typed(key: str) -> str:
    """In an expression, the sample `stufe-1` is written `stufe_1`."""
    return re.sub(r"[^\w.]", "_", key)


@dataclass
class Directory:
    """All names of an experiment, also those whose entry has a fault, so that it causes no second message."""

    problems: Problems
    places: dict[str, Place] = field(default_factory=dict)
    aliases: dict[str, str] = field(default_factory=dict)
    """For a sample's key, that of the quantity which it shares with the other samples."""

    _keys: dict[str, str] = field(default_factory=dict)

    def declare(self, scope: Scope, name: str, place: Place) -> None:
        """Too many names end the reading; any other fault is only noted."""
        self.check_count(len(self.places) + 1, place)
        key = scope.key(name)
        with self.problems.gather():
            if key in self.places:
                cause = f"{quoted(name)} is already defined at {self.places[key].location}"
                raise place.error(
                    cause, "Quantities, formulas, means and fit parameters need different names."
                )
            self.places[key], self._keys[as_typed(key)] = place, key
            if not NAME.fullmatch(name) or name in CONSTANTS or len(name) > _LONGEST_NAME:
                remedy = "Start with a letter and use letters, digits and _; 'symbol' sets how it prints."
                raise place.error(f"{quoted(name)} cannot be a name", remedy)

    @staticmethod
    def check_count(count: int, place: Place) -> None:
        """Refuses more names than can be evaluated."""
        if count > limits.NAMES:
            remedy = "Each sample counts with all names of its part. Split the experiment into several files."
            raise place.error(f"more than {limits.NAMES} names", remedy)

    def add_alias(self, key: str, shared: str) -> None:
        """`key` is another name for `shared`."""
        self.aliases[key] = self._keys[as_typed(key)] = shared

    def find(self, name: str, scope: Scope) -> str | None:
        """The key that a name stands for in this scope."""
        keys = (self._keys.get(as_typed(around.key(name))) for around in scope.outwards())
        return next(filter(None, keys), None) if as_typed(name) == name or "." in name else None

    def look_up(self, name: str, scope: Scope) -> str:
        """As `find`, but an unknown name is refused."""
        key = self.find(name, scope)
        if key is None:
            raise Refusal(f"unknown name {quoted(name)}", self.remedy(name, scope))
        return key

    def remedy(self, name: str, scope: Scope) -> str:
        """For a name that is unknown in this scope."""
        elsewhere = sorted((key for key in self._keys if key.endswith(f".{name}")), key=len)
        if elsewhere and not elsewhere[0][0].isalpha():
            return "It belongs to another part. Let that part's key start with a letter, and write part.name."
        if elsewhere:
            return f"It belongs to another part or sample; from here, write {elsewhere[0]}."
        if name == "e":
            return f"Write exp(x) for a power of e. {constant_hint(name)}"
        close = suggestion(name, self._keys if "." in name else dict.fromkeys(self._visible(scope)))
        return f"{close} {constant_hint(name)}".rstrip()

    def _visible(self, scope: Scope) -> Iterator[str]:
        for around in scope.outwards():
            yield from (local_name(key) for key in self.places if key == around.key(local_name(key)))
