"""What only the solution has: the supervisor's notes and the marking sheet."""

from markupsafe import Markup

from protokoll.analysis.engine import Analysis
from protokoll.report.columns import text_column
from protokoll.report.sections.introduction import own_text
from protokoll.report.writer import Writer

_DRESDEN_POINTS = {"form": 2, "measurement": 5, "evaluation": 10, "discussion": 3}


def write_supervision(writer: Writer, analysis: Analysis) -> None:
    writer.section("supervision")
    own_text(writer, "notes", analysis.estimates)
    writer.heading(writer.say("heading.marking"))
    marking = writer.definition.marking
    criteria = [(Markup.escape(item.criterion), item.points) for item in marking or ()]
    if marking is None:
        criteria = [(writer.say(f"marking.{key}"), points) for key, points in _DRESDEN_POINTS.items()]
    criteria.append((writer.say("head.sum"), sum(points for _, points in criteria)))
    columns = [
        text_column(writer.say("head.criterion"), [text for text, _ in criteria]),
        text_column(
            writer.say("head.possible"),
            [writer.math(writer.numerals.digits(points, 6)) for _, points in criteria],
            "center",
        ),
        text_column(writer.say("head.reached"), [Markup()] * len(criteria), "center"),
    ]
    writer.table(writer.say("heading.marking") + ".", columns, footer=True, blank=True)
