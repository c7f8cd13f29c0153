"""One build of the draft for the page: its pictures, results, verdicts and warnings."""

from dataclasses import dataclass, replace
from typing import Any

from protokoll.analysis.engine import Analysis
from protokoll.api.rendering import layout_notices
from protokoll.basics.notices import Notice
from protokoll.definition.model import Definition
from protokoll.definition.names.scopes import as_typed
from protokoll.definition.presentation.answers import answer_to
from protokoll.definition.schema import Language
from protokoll.editor.pages import Pages, pages_of
from protokoll.export.claims import Grades
from protokoll.export.text import result_html
from protokoll.formats.typst_engine import print_with_typst
from protokoll.notation.estimates import Notation
from protokoll.notation.wording import Wording
from protokoll.report.assembly import Document, assemble_handout, assemble_report
from protokoll.report.context import Context


@dataclass(frozen=True)
class Preview:
    """What the editor shows beside the form: the draft, or without an `analysis` the handout."""

    pages: Pages
    analysis: Analysis | None = None
    warnings: tuple[Notice, ...] = ()

    def results(self) -> list[dict[str, str]]:
        """Return the final results as HTML, rounded as in the report."""
        if self.analysis is None:
            return []
        definition = self.analysis.definition
        notation = Notation(definition, Wording(definition.language, definition.convention))
        estimates = [self.analysis.estimates[name] for name in definition.discussed or definition.final]
        return [
            {
                "key": as_typed(estimate.named.name),
                "title": definition.title_of(estimate.named.scope) if estimate.named.scope.part else "",
                "html": result_html(estimate, notation),
            }
            for estimate in estimates
        ]

    def verdicts(self, language: Language) -> dict[str, Any]:
        """Return the verdict on each claim by its key. A hint names the step to look at, and no number."""
        if self.analysis is None or not self.analysis.definition.claims:
            return {}
        return Grades(self.analysis, language).hints()

    def context(self, language: Language) -> Context:
        """Return the report's context in the editor's language, for wording the warnings."""
        assert self.analysis is not None
        return Context(replace(self.analysis.definition, language=language), "draft", self.analysis)


def draft_preview(analysis: Analysis) -> Preview:
    """Typeset the draft. Raises `InputError`."""
    document = assemble_report(analysis, "draft")
    pages, complaints = _typeset(document)
    notices = [*document.notices, *layout_notices(complaints)]
    unanswered = [notice for notice in notices if not answer_to(notice, analysis.definition)]
    return Preview(pages, analysis, tuple(unanswered))


def handout_preview(without_readings: Definition) -> Preview:
    """Typeset the handout, which is shown until there are readings."""
    return Preview(_typeset(assemble_handout(without_readings))[0])


def _typeset(document: Document) -> tuple[Pages, tuple[str, ...]]:
    printed = print_with_typst(replace(document, attachments={}), None)
    return pages_of(printed.content), printed.complaints
