"""What only the solution has: the supervisor's notes and the marking sheet."""

from protokoll.analysis.engine import Analysis
from protokoll.nodes.blocks import Heading
from protokoll.nodes.inline import Math, span
from protokoll.report.building import Blocks, table
from protokoll.report.columns import text_column
from protokoll.report.context import Context
from protokoll.report.sections.own_text import write_subsection

_DRESDEN_POINTS = {"form": 2, "measurement": 5, "evaluation": 10, "discussion": 3}


def write_supervision(context: Context, analysis: Analysis) -> Blocks:
    yield from write_subsection(context, "notes", analysis)
    yield Heading(context.say("heading.marking"))
    marking = context.definition.marking
    criteria = [(context.own(item.criterion), item.points) for item in marking or ()]
    if marking is None:
        criteria = [(context.say(f"marking.{key}"), points) for key, points in _DRESDEN_POINTS.items()]
    criteria.append((context.say("head.sum"), sum(points for _, points in criteria)))
    columns = [
        text_column(context.say("head.criterion"), [text for text, _ in criteria]),
        text_column(
            context.say("head.possible"),
            [Math(context.numerals.digits(points, 6)) for _, points in criteria],
            "center",
        ),
        text_column(context.say("head.reached"), [""] * len(criteria), "center"),
    ]
    yield table(span(context.say("heading.marking"), "."), columns, footer=True, blank=True)
