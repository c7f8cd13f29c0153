"""Where a name is defined: at the top level, in a part, or in one of a part's samples.

A *name* is what the user writes, such as `E`. Its *key* has the scope in front, such as `biegung.alu.E`, and
is unique in the experiment.
"""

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
    """The top level, a part, or a sample of a part.

    In a part with samples, the scope without a sample holds what they share and what is `across` them.
    """

    part: str | None = None
    sample: str | None = None

    def key(self, name: str) -> str:
        """Returns what a name of this scope is called from anywhere, such as `biegung.alu.E`."""
        return ".".join([*filter(None, (self.part, self.sample)), name])

    def key_in_part(self, key: str) -> str:
        """Returns what a key of this scope is called without the sample: `biegung.E` for `biegung.alu.E`."""
        return Scope(self.part).key(local_name(key))

    def outwards(self) -> list["Scope"]:
        """Returns this scope and those around it, the nearest first."""
        return list(dict.fromkeys([self, Scope(self.part), TOP]))


TOP = Scope()


def local_name(key: str) -> str:
    """Returns a key's name without its scope: `E` for `biegung.alu.E`."""
    return key.rpartition(".")[2]


def as_typed(key: str) -> str:
    """Returns a key as an expression has to spell it: the sample `stufe-1` is `stufe_1` there."""
    return re.sub(r"[^\w.]", "_", key)


def check_name_count(count: int, place: Place) -> None:
    """Refuses more names than can be evaluated."""
    if count > limits.NAMES:
        remedy = "Each sample counts with all names of its part. Split the experiment into several files."
        raise place.error(f"more than {limits.NAMES} names", remedy)


@dataclass
class NameDirectory:
    """All names of an experiment. Those whose entry has a fault are there too, to spare a second message."""

    problems: Problems
    places: dict[str, Place] = field(default_factory=dict)
    """Where each key is defined."""

    _keys: dict[str, str] = field(default_factory=dict)
    """The key for each spelling that an expression may use."""

    def declare(self, scope: Scope, name: str, place: Place) -> None:
        """Enters a name. Too many names raise an error; any other fault only goes to `problems`."""
        check_name_count(len(self.places) + 1, place)
        key = scope.key(name)
        with self.problems.gather():
            if key in self.places:
                remedy = "Quantities, formulas, means and fit parameters need different names."
                raise place.error(f"{quoted(name)} is already defined at {self.places[key].location}", remedy)
            self.places[key], self._keys[as_typed(key)] = place, key
            if not NAME.fullmatch(name) or name in CONSTANTS or len(name) > _LONGEST_NAME:
                remedy = "Start with a letter and use letters, digits and _; 'symbol' sets how it prints."
                raise place.error(f"{quoted(name)} cannot be a name", remedy)

    def add_alias(self, key: str, shared: str) -> None:
        """Makes a sample's `key` another name for the quantity `shared`."""
        self._keys[as_typed(key)] = shared

    def find(self, name: str, scope: Scope) -> str | None:
        """Returns the key that a name stands for in this scope or the nearest one around it, if any."""
        if as_typed(name) != name and "." not in name:
            return None
        keys = (self._keys.get(as_typed(around.key(name))) for around in scope.outwards())
        return next(filter(None, keys), None)

    def look_up(self, name: str, scope: Scope) -> str:
        """Returns the key like `find`, but raises `Refusal` for an unknown name."""
        key = self.find(name, scope)
        if key is None:
            raise Refusal(f"unknown name {quoted(name)}", self.remedy(name, scope))
        return key

    def remedy(self, name: str, scope: Scope) -> str:
        """Returns advice on a name that is unknown in this scope: where it is, or what may be meant."""
        elsewhere = sorted((key for key in self._keys if key.endswith(f".{name}")), key=len)
        if elsewhere and not elsewhere[0][0].isalpha():
            return "It belongs to another part. Let that part's key start with a letter, and write part.name."
        if elsewhere:
            return f"It belongs to another part or sample; from here, write {elsewhere[0]}."
        if name == "e":
            return f"Write exp(x) for a power of e. {constant_hint(name)}"
        visible = dict.fromkeys(self._visible_names(scope))
        for left, right in ((name[:cut], name[cut:]) for cut in range(1, len(name))):
            if (left in visible or left == "pi") and right in visible:
                return f"Did you mean '{left}*{right}'?"
        if name.lower() == "pi":
            return "Did you mean 'pi'?"
        close = suggestion(name, self._keys if "." in name else visible)
        return f"{close} {constant_hint(name)}".rstrip()

    def _visible_names(self, scope: Scope) -> Iterator[str]:
        for around in scope.outwards():
            yield from (local_name(key) for key in self.places if key == around.key(local_name(key)))
