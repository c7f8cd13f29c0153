"""What was measured in the parts of a lab day. The course says in which section it stands."""

from protokoll.analysis.engine import Analysis
from protokoll.nodes.blocks import Heading
from protokoll.report.building import Blocks
from protokoll.report.context import Context
from protokoll.report.sections.lab_day.sample_readings import write_sample_readings, write_sample_values
from protokoll.report.sections.measured.reading_tables import write_readings
from protokoll.report.sections.tables.user_tables import write_user_tables
from protokoll.report.topics import PartTopics


def write_gathered_readings(context: Context, analysis: Analysis) -> Blocks:
    """Writes the readings of all parts, each under its title."""
    for topics in context.topics.parts:
        in_part = context.within(topics.whole)
        blocks = [
            *write_sample_values(in_part, topics),
            *write_readings_of_samples(in_part, topics, analysis),
            *write_topic_readings(context.within(topics.across), analysis),
        ]
        if blocks:
            yield Heading(context.title_of(topics.part.scope), 3, is_numbered=False)
            yield from blocks


def write_topic_readings(context: Context, analysis: Analysis) -> Blocks:
    """Writes the topic's readings, in the user's own tables where there are any."""
    yield from write_readings(context, context.topic.quantities)
    yield from write_user_tables(context, analysis, of_readings=True)


def write_readings_of_samples(context: Context, topics: PartTopics, analysis: Analysis) -> Blocks:
    """Writes what the samples of a part share, and then their series and repeats."""
    if not topics.samples:
        return
    yield from write_topic_readings(context.within(topics.shared), analysis)
    yield from write_sample_readings(context, topics)
    for topic in topics.samples:
        yield from write_user_tables(context.within(topic), analysis, of_readings=True)
