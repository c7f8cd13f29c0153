"""The section that ends a solution: the handout's questions, notes, common slips and the marking sheet."""

from protokoll.analysis.engine import Analysis
from protokoll.report.building import Blocks
from protokoll.report.context import Context
from protokoll.report.handout.texts import write_questions
from protokoll.report.sections.solution.expectations import write_common_slips
from protokoll.report.sections.solution.marking import write_marking_sheet
from protokoll.report.sections.user_text import write_subsection


def write_supervision(context: Context, analysis: Analysis) -> Blocks:
    """Writes all that only the tutor gets to see after the report itself."""
    yield from write_questions(context, analysis)
    yield from write_subsection(context, "notes", analysis)
    yield from write_common_slips(context, analysis)
    yield from write_marking_sheet(context, analysis)
