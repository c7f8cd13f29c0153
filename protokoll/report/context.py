"""What every section needs beside the results: the definition, and the words of the report's language."""

import re
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from copy import copy
from decimal import Decimal
from typing import Literal

from protokoll.analysis.derivation import Derivation, plan_derivations
from protokoll.analysis.engine import Analysis
from protokoll.basics.units import Unit
from protokoll.basics.variants import Variant
from protokoll.definition.conventions import Diagnostic
from protokoll.definition.model import Definition, Fit, Instrument, Mean, Quantity, Step
from protokoll.definition.names.scopes import Scope
from protokoll.nodes.blocks import Column, Note, Show
from protokoll.nodes.inline import Inline, Math, Once, Reference, joined, parts_of, plain_text, span
from protokoll.nodes.walking import find
from protokoll.notation.estimates import Notation
from protokoll.notation.letters import Role
from protokoll.notation.nouns import with_article, within_sentence
from protokoll.notation.numbers import over_unit
from protokoll.notation.wording import Wording
from protokoll.report.brevity import find_repetitions
from protokoll.report.checklist import missing_parts
from protokoll.report.columns import aligned_cells, shared_power
from protokoll.report.topics import Topic, Topics

_OPENING_SLOTS = ("{subject}", "{sample_word}")

_SETTING = re.compile(r"(\S+\s*=\s*)?[-−+]?\d[\d.,]*\s*[^\d.,\s]")
"""A title such as 200 mA or T = 20 °C."""


class Context:
    """It holds no state, so sections can be made in any order, and more than once."""

    def __init__(self, definition: Definition, variant: Variant, analysis: Analysis | None = None) -> None:
        """A handout has no analysis."""
        self.definition, self.variant, self.convention = definition, variant, definition.convention
        self.wording = Wording(definition.language, definition.convention, definition.writing.lines)
        self.notation = Notation(definition, self.wording)
        self.numerals = self.wording.numerals
        self.missing = missing_parts(definition)
        self.topics = Topics(definition)
        self.topic = self.topics.before
        self.derivations: Mapping[str, Derivation] = {}
        self._repetitions: frozenset[tuple[str, str]] = frozenset()
        self._is_weighted = {name: item.weighted for name, item in analysis.means.items()} if analysis else {}
        notices = analysis.notices if analysis else ()
        self.with_outlier = {notice.names[0] for notice in notices if notice.code == "outlier"}
        if analysis:
            steps = [step for topic in self.topics.derived for step in topic.steps]
            self.derivations = plan_derivations(analysis, steps)
            self._repetitions = find_repetitions(self.topics.derived, analysis, self.derivations)
        written = (*definition.writing.texts.values(), *definition.writing.lines.values())
        labels = {item.label for item in find(written, Reference)} | {
            item.label for item in find(written, Show)
        }
        self._referred = labels | {label.replace("-", ":", 1) for label in labels}
        self._parts_of_runs = {
            part.scope.part
            for part in definition.parts
            if all(_SETTING.match(plain_text(self.own(sample.title))) for sample in part.samples)
        }
        self.in_own_tables = {name for table in definition.tables for name in table.columns}

    def within(self, topic: Topic) -> "Context":
        """The same for one topic, from which the symbols of other parts and samples get an index."""
        narrowed = copy(self)
        narrowed.topic, narrowed.notation = topic, self.notation.seen_from(topic.scope)
        return narrowed

    @property
    def gathers_readings(self) -> bool:
        """Whether the readings of all parts stand in the procedure, and not each in its part's evaluation."""
        is_wanted = self.convention.part_readings == "procedure"
        return is_wanted and bool(self.definition.parts) and self.definition.has_section("procedure")

    def is_brief(self, item: Quantity | Step) -> bool:
        """Whether its derivation is left out or cut down to its numbers."""
        return ("fit" if isinstance(item, Fit) else "value", item.name) in self._repetitions

    def repeats(self, role: Literal["budget", "expansion", "literature"], name: str) -> bool:
        """Whether a short report has shown this for an earlier result."""
        return (role, name) in self._repetitions

    def is_weighted(self, mean: Mean) -> bool:
        """As it was calculated: values without uncertainties cannot be weighted, whatever the file says."""
        return self._is_weighted.get(mean.name, mean.weighted)

    def defines_in_place(self, name: str) -> bool:
        """Whether a formula is first written where it is worked out, and not in the introduction."""
        return bool(self.definition.parts) or self.definition.named[name].is_unnamed

    def labels(self, kind: str, key: str) -> list[str]:
        """What a text may call the block about this key: also without its sample, or its part."""
        steps = key.split(".")
        is_key = not re.search(r"[(\[]", key)
        names = [key, f"{steps[0]}.{steps[-1]}", steps[-1]] if is_key and len(steps) > 1 else [key]
        return list(dict.fromkeys(f"{kind}:{name}" if kind else name for name in names))

    def shows(self, diagnostic: Diagnostic) -> bool:
        """Whether the course asks for this test or table."""
        return diagnostic in self.convention.diagnostics

    def is_referred_to(self, *labels: str) -> bool:
        """Whether the user's text needs one of these. Such a table is printed even where a line would do."""
        return not self._referred.isdisjoint(labels)

    def say(self, key: str, /, **slots: Inline | int) -> Inline:
        """The sentence with this key in the wording, with its slots filled."""
        texts = {name: str(value) if isinstance(value, int) else value for name, value in slots.items()}
        sentence = self.wording.sentence(key, self.sample_words(self.topic.scope) | texts)
        return _capitalised(sentence) if self.wording[key].startswith(_OPENING_SLOTS) else sentence

    @property
    def attached(self) -> Inline:
        """Where the data are that the report does not print."""
        return self.say("word.attached" if self.definition.attachments else "word.not_attached")

    def sample_words(self, scope: Scope) -> dict[str, Inline]:
        """The slots for what this part's samples are called. Those named after a setting are no specimens."""
        if scope.part in self._parts_of_runs:
            return {"sample_word": self.wording["word.run"], "sample_words": self.wording["word.runs"]}
        return {"sample_word": self.wording["word.specimen"], "sample_words": self.wording["word.specimens"]}

    def listed(self, items: Iterable[Inline]) -> Inline:
        """a, b and c."""
        return self.wording.listed(list(items))

    def own(self, text: str | None) -> Inline:
        """A name, title or caption from the user's file."""
        return self.definition.inline(text)

    def symbol(self, name: str) -> Math:
        return Math(self.notation.symbol(name))

    def symbols(self, names: Iterable[str]) -> Inline:
        """Listed. The same quantity of three or more samples is named once."""
        families = {name: self.definition.family_of(name) for name in names}
        members = Counter(families.values())
        shown = (family if family and members[family] > 2 else name for name, family in families.items())
        return self.listed(map(self.symbol, dict.fromkeys(shown)))

    def helper_symbol(self, role: Role) -> str:
        """The course's letter for it, unless a quantity has that letter."""
        return self.notation.letter(role, self.topic.scope)

    def titled(self, name: str) -> Inline:
        """Fadenlänge l, or the symbol alone."""
        return joined([self.own(self.definition.named[name].title), self.symbol(name)])

    def in_sentence(self, title: str | None) -> Inline:
        """A title from the user's file that does not open a sentence: spezifischer Widerstand."""
        first, *others = parts_of(self.own(title)) or [""]
        if isinstance(first, str):
            first = within_sentence(first, self.definition.language)
        return span(first, *others)

    def in_list(self, name: str) -> Inline:
        """As `titled`, but within a sentence."""
        return joined([self.in_sentence(self.definition.named[name].title), self.symbol(name)])

    def with_article(self, name: str) -> Inline | None:
        """die Fadenlänge l, in the nominative. None where the article is not certain."""
        first, *others = parts_of(self.own(self.definition.named[name].title))
        phrase = with_article(first, self.definition.language) if isinstance(first, str) else None
        return span(phrase, *others, " ", self.symbol(name)) if phrase else None

    def subject(self, name: str) -> Inline:
        """For the slot `subject`: with its article, or else as `described`."""
        return self.with_article(name) or self.described(name)

    def introduced(self, name: str) -> Inline:
        """With its title where no list of symbols gives that."""
        return self.described(name) if self.definition.parts else self.symbol(name)

    def title_of(self, scope: Scope) -> Inline:
        """That of a part or sample."""
        return self.own(self.definition.title_of(scope))

    def described(self, name: str) -> Inline:
        """l (Fadenlänge): this form needs no article, and so fits every case."""
        title = self.in_sentence(self.definition.named[name].title)
        return span(self.symbol(name), " (", title, ")") if title else self.symbol(name)

    def axes_of(self, fit: Fit) -> Inline:
        """y against x."""
        return self.say("word.over", y=self.symbol(fit.y), x=self.symbol(fit.x))

    def instrument_title(self, instrument: Instrument) -> Inline:
        """In the report's language if it has one in that."""
        titles = instrument.title
        return self.own(titles.get(self.wording.language) or next(iter(titles.values())))

    def place_of(self, scope: Scope) -> Inline:
        """The titles of the part and sample; nothing for the top level."""
        return joined((self.title_of(around) for around in scope.outwards()[-2::-1]), ", ")

    def located(self, name: str) -> Inline:
        """As `described`, but a value of another part or sample is told by where it comes from."""
        scope = self.definition.named[name].scope
        if scope in self.topic.scope.outwards():
            return self.described(name)
        return span(self.symbol(name), " (", self.place_of(scope), ")")

    def explain_indices(self, name: str) -> list[Inline]:
        """What the indices of a value from another part stand for. Each is said once."""
        scope, sentences = self.definition.named[name].scope, []
        if tag := self.notation.part_tag(name):
            sentences.append(self.say("parts.index", tag=Math(tag), title=self.title_of(Scope(scope.part))))
        if scope.sample and scope != self.topic.scope and (tag := self.notation.sample_tag(scope)):
            words = self.sample_words(scope)
            sentences.append(self.say("samples.index", tag=tag, title=self.title_of(scope), **words))
        return [Once(sentence) for sentence in sentences]

    def note(self, role: Literal["prompt", "warning", "explanation"], text: Inline) -> Note:
        return Note(role, self.wording[f"note.{role}"], text)

    def explain(self, key: str, **slots: Inline) -> list[Note]:
        """The reason for a step, which only a worked solution gives."""
        if self.variant != "solution":
            return []
        return [self.note("explanation", self.say(f"why.{key}", **slots))]

    def number_column(self, symbol: str, unit: Unit, numbers: Sequence[Decimal | None]) -> Column:
        """Headed T / K, and aligned on the decimal mark."""
        power = shared_power(numbers)
        cells = aligned_cells(numbers, self.numerals, power)
        return Column(Math(over_unit(symbol, unit, power)), tuple(cells), "decimal")


def _capitalised(sentence: Inline) -> Inline:
    first, *others = parts_of(sentence)
    return span(first[:1].upper() + first[1:], *others) if isinstance(first, str) else sentence
