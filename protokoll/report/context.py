"""What every section needs beside the results: the definition, the wording and the notation."""

import re
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from copy import copy
from decimal import Decimal
from typing import Literal

from protokoll.analysis.engine import Analysis
from protokoll.analysis.explaining.derivation import Derivation, plan_derivations
from protokoll.analysis.steps.means import MeanOutcome
from protokoll.basics.units import Unit
from protokoll.basics.variants import Variant
from protokoll.definition.conventions import Diagnostic
from protokoll.definition.model import Definition, Fit, Instrument, LabPart, Mean, Quantity, Step
from protokoll.definition.names.scopes import TOP, Scope
from protokoll.nodes.blocks import Column, Note, Show
from protokoll.nodes.inline import Inline, Math, Once, Reference, joined, parts_of, plain_text, span
from protokoll.nodes.labels import with_colon
from protokoll.nodes.walking import find
from protokoll.notation.estimates import Notation
from protokoll.notation.letters import Role
from protokoll.notation.nouns import with_article, within_sentence
from protokoll.notation.numbers import over_unit
from protokoll.notation.wording import Wording
from protokoll.report.brevity import find_repetitions
from protokoll.report.building import with_remark
from protokoll.report.checklist import missing_parts
from protokoll.report.columns import aligned_cells, shared_power
from protokoll.report.topics import Topic, Topics

_OPENING_SLOTS = ("{subject}", "{sample_word}")
"""A sentence that starts with one of these slots needs its first letter made a capital."""


_SETTING = re.compile(r"(\S+\s*=\s*)?[-−+]?\d[\d.,]*\s*[^\d.,\s]")
"""Matches a sample's title that names a setting, such as 200 mA or T = 20 °C."""


class Context:
    """Gives a section the experiment's definition, and words its sentences, symbols and titles.

    It does not change once it is made, so sections can be written in any order, and more than once.
    A `name` is a key of `Definition.named`.
    """

    def __init__(self, definition: Definition, variant: Variant, analysis: Analysis | None = None) -> None:
        """A handout has no analysis."""
        self.definition, self.variant, self.convention = definition, variant, definition.convention
        self.wording = Wording(definition.language, definition.convention, definition.writing.lines)
        self.notation = Notation(definition, self.wording)
        self.numerals = self.wording.numerals
        self.missing = missing_parts(definition)
        self.topics = Topics(definition)
        self.topic = self.topics.before
        self.names_in_user_tables = {name for table in definition.tables for name in table.columns}
        self._referred_labels = _referred_labels(definition)
        self._parts_with_runs = {part.scope.part for part in definition.parts if _has_runs(part, definition)}
        self.derivations: Mapping[str, Derivation] = {}
        self.names_with_outlier: set[str] = set()
        self._repetitions: frozenset[tuple[str, str]] = frozenset()
        self._means: Mapping[str, MeanOutcome] = analysis.means if analysis else {}
        if analysis:
            steps = [step for topic in self.topics.derived for step in topic.steps]
            self.derivations = plan_derivations(analysis, steps)
            self.names_with_outlier = {
                notice.names[0] for notice in analysis.notices if notice.code == "outlier"
            }
            self._repetitions = find_repetitions(self.topics.derived, analysis, self.derivations)

    def within(self, topic: Topic) -> "Context":
        """Return the context for one topic, in which the symbols of other parts and samples get an index."""
        narrowed = copy(self)
        narrowed.topic, narrowed.notation = topic, self.notation.seen_from(topic.scope)
        return narrowed

    def seen_from(self, scope: Scope) -> "Context":
        """Return the context in which the symbols of this part or sample have no index."""
        return self.within(Topic(scope, self.definition.detail))

    @property
    def gathers_readings(self) -> bool:
        """Whether the readings of all parts stand in the procedure, and not in each part's evaluation."""
        is_wanted = self.convention.part_readings == "procedure"
        return is_wanted and bool(self.definition.parts) and self.definition.has_section("procedure")

    def is_brief(self, step: Quantity | Step) -> bool:
        """Tell whether the derivation of a quantity or step is left out, or cut down to its numbers."""
        role = "fit" if isinstance(step, Fit) else "value"
        return (role, step.name) in self._repetitions

    def is_repeated(self, role: Literal["budget", "expansion", "literature"], name: str) -> bool:
        """Tell whether this passage on a result is cut short, since an earlier one was like it."""
        return (role, name) in self._repetitions

    def is_weighted(self, mean: Mean) -> bool:
        """Tell whether a mean was in fact weighted. Without uncertainties it cannot be."""
        return self._means.get(mean.name, mean).weighted

    def defines_in_place(self, name: str) -> bool:
        """Tell whether a formula is first written where it is worked out, and not in the introduction."""
        return bool(self.definition.parts) or self.definition.named[name].is_unnamed

    def labels(self, kind: str, key: str) -> list[str]:
        """Return the labels for the block about this key: `tab:part.sample.x`, `tab:part.x` and `tab:x`."""
        path, names = key.split("."), [key]
        is_expression = "(" in key or "[" in key
        if len(path) > 1 and not is_expression:
            names += [f"{path[0]}.{path[-1]}", path[-1]]
        prefix = f"{kind}:" if kind else ""
        return [prefix + name for name in dict.fromkeys(names)]

    def labels_and_bare_names(self, kind: str, key: str) -> list[str]:
        """Return the labels of a plot or table that the user has named, also without their `kind`."""
        return [*self.labels("", key), *self.labels(kind, key)]

    def shows(self, diagnostic: Diagnostic) -> bool:
        """Tell whether the course asks for this test or table."""
        return diagnostic in self.convention.diagnostics

    def is_referred_to(self, *labels: str) -> bool:
        """Tell whether a user's text refers to any of these labels, so that its block must be printed."""
        return not self._referred_labels.isdisjoint(labels)

    def say(self, key: str, /, **slots: Inline | int) -> Inline:
        """Return the wording's sentence with this key, with its slots filled."""
        texts = {name: str(value) if isinstance(value, int) else value for name, value in slots.items()}
        sentence = self.wording.sentence(key, self.sample_words(self.topic.scope) | texts)
        return _capitalise(sentence) if self.wording[key].startswith(_OPENING_SLOTS) else sentence

    @property
    def attachment_words(self) -> Inline:
        """The words that say whether the data which are not printed are attached to the report."""
        return self.say("word.attached" if self.definition.attachments else "word.not_attached")

    def sample_words(self, scope: Scope) -> dict[str, Inline]:
        """Return the slots for what a part's samples are called: runs or specimens."""
        if scope.part in self._parts_with_runs:
            return {"sample_word": self.wording["word.run"], "sample_words": self.wording["word.runs"]}
        return {"sample_word": self.wording["word.specimen"], "sample_words": self.wording["word.specimens"]}

    def listed(self, phrases: Iterable[Inline]) -> Inline:
        """Join phrases as in "a, b and c"."""
        return self.wording.listed(list(phrases))

    def user_text(self, text: str | None) -> Inline:
        """Return a name, title or caption from the user's file as a node, with the formulas in it parsed."""
        return self.definition.inline(text)

    def symbol(self, name: str) -> Math:
        """Return a name's symbol as a node."""
        return Math(self.notation.symbol(name))

    def symbols(self, names: Iterable[str]) -> Inline:
        """List the symbols of these names. The same quantity of three or more samples is named once."""
        families = {name: self.definition.family_of(name) for name in names}
        members = Counter(families.values())
        shown = (family if family and members[family] > 2 else name for name, family in families.items())
        return self.listed(map(self.symbol, dict.fromkeys(shown)))

    def letter(self, role: Role) -> str:
        """Return the course's letter for this role, or a spare one if a quantity has that letter here."""
        return self.notation.letter(role, self.topic.scope)

    def title_and_symbol(self, name: str) -> Inline:
        """Return title and symbol, as in "Fadenlänge l", or the symbol alone if there is no title."""
        return joined([self.user_text(self.definition.named[name].title), self.symbol(name)])

    def title_in_sentence(self, title: str | None) -> Inline:
        """Return a user's title for the middle of a sentence, as in "spezifischer Widerstand"."""
        first, *others = parts_of(self.user_text(title)) or [""]
        if isinstance(first, str):
            first = within_sentence(first, self.definition.language)
        return span(first, *others)

    def title_and_symbol_in_sentence(self, name: str) -> Inline:
        """Return title and symbol for the middle of a sentence, as in "spezifischer Widerstand ρ"."""
        return joined([self.title_in_sentence(self.definition.named[name].title), self.symbol(name)])

    def with_article(self, name: str) -> Inline | None:
        """Return "die Fadenlänge l", in the nominative, or None if the article is not certain."""
        first, *others = parts_of(self.user_text(self.definition.named[name].title))
        phrase = with_article(first, self.definition.language) if isinstance(first, str) else None
        return span(phrase, *others, " ", self.symbol(name)) if phrase else None

    def subject(self, name: str) -> Inline:
        """Return a quantity as the subject of a sentence: "die Fadenlänge l", or else "l (Fadenlänge)"."""
        return self.with_article(name) or self.symbol_and_title(name)

    def first_mention(self, name: str) -> Inline:
        """Return a symbol for its first mention: with its title, unless a list of symbols gives that."""
        return self.symbol_and_title(name) if self.definition.parts else self.symbol(name)

    def title_of(self, scope: Scope) -> Inline:
        """Return the title of a part or sample."""
        return self.user_text(self.definition.title_of(scope))

    def symbol_and_title(self, name: str) -> Inline:
        """Return symbol and title, as in "l (Fadenlänge)". This needs no article, and so fits every case."""
        return with_remark(self.symbol(name), self.title_in_sentence(self.definition.named[name].title))

    def axes_of(self, fit: Fit) -> Inline:
        """Return the words "y against x" for a fit."""
        return self.say("word.over", y=self.symbol(fit.y), x=self.symbol(fit.x))

    def instrument_title(self, instrument: Instrument) -> Inline:
        """Return an instrument's title, in the report's language if it has one in that."""
        titles = instrument.title
        return self.user_text(titles.get(self.wording.language) or next(iter(titles.values())))

    def place_of(self, scope: Scope) -> Inline:
        """Return the titles of a scope's part and sample, or an empty text for the top level."""
        return joined([self.title_of(outer) for outer in reversed(scope.outwards()) if outer != TOP], ", ")

    def symbol_and_origin(self, name: str) -> Inline:
        """Return a symbol with its title, or with its part and sample if it comes from elsewhere."""
        scope = self.definition.named[name].scope
        if scope in self.topic.scope.outwards():
            return self.symbol_and_title(name)
        return span(self.symbol(name), " (", self.place_of(scope), ")")

    def explain_indices(self, name: str) -> list[Inline]:
        """Return the sentences that explain the indices of a value from elsewhere. Each is printed once."""
        scope, sentences = self.definition.named[name].scope, []
        if tag := self.notation.part_tag(name):
            sentences.append(self.say("parts.index", tag=Math(tag), title=self.title_of(Scope(scope.part))))
        if scope.sample and scope != self.topic.scope and (tag := self.notation.sample_tag(scope)):
            words = self.sample_words(scope)
            sentences.append(self.say("samples.index", tag=tag, title=self.title_of(scope), **words))
        return [Once(sentence) for sentence in sentences]

    def note(self, role: Literal["prompt", "warning", "explanation"], text: Inline) -> Note:
        """Make a note, labelled with the wording's word for its role."""
        return Note(role, self.wording[f"note.{role}"], text)

    def explain(self, key: str, **slots: Inline) -> list[Note]:
        """Return the note `why.KEY` with the reason for a step, or none unless this is a solution."""
        if self.variant != "solution":
            return []
        return [self.note("explanation", self.say(f"why.{key}", **slots))]

    def number_column(self, symbol: str, unit: Unit, numbers: Sequence[Decimal | None]) -> Column:
        """Make a column with a head such as T / K, and its numbers aligned on the decimal mark."""
        power = shared_power(numbers)
        cells = aligned_cells(numbers, self.numerals, power)
        return Column(Math(over_unit(symbol, unit, power)), tuple(cells), "decimal")


def _referred_labels(definition: Definition) -> set[str]:
    """Return the labels that the user's texts refer to or show, in both spellings."""
    written = (*definition.writing.texts.values(), *definition.writing.lines.values())
    nodes: list[Reference | Show] = [*find(written, Reference), *find(written, Show)]
    return {label for node in nodes for label in (node.label, with_colon(node.label))}


def _has_runs(part: LabPart, definition: Definition) -> bool:
    """Tell whether all samples of a part are titled after a setting, and so are runs and not specimens."""
    return all(_SETTING.match(plain_text(definition.inline(sample.title))) for sample in part.samples)


def _capitalise(sentence: Inline) -> Inline:
    first, *others = parts_of(sentence)
    return span(first[:1].upper() + first[1:], *others) if isinstance(first, str) else sentence
