"""What was measured in the parts of a lab day. The course says in which section it stands."""

from protokoll.analysis.engine import Analysis
from protokoll.nodes.blocks import Heading
from protokoll.report.building import Blocks
from protokoll.report.context import Context
from protokoll.report.sections.own_tables import holds_only_readings, write_own_table
from protokoll.report.sections.readings import write_readings
from protokoll.report.sections.samples import write_sample_readings, write_sample_values
from protokoll.report.topics import PartTopics


def write_gathered_readings(context: Context, analysis: Analysis) -> Blocks:
    """Those of all parts, each under its title."""
    for topics in context.topics.parts:
        own = context.within(topics.own)
        blocks = [
            *write_sample_values(own, topics),
            *write_readings_of_samples(own, topics, analysis),
            *write_measured(context.within(topics.across), analysis),
        ]
        if blocks:
            yield Heading(context.title_of(topics.part.scope), 3, is_numbered=False)
            yield from blocks


def write_measured(context: Context, analysis: Analysis) -> Blocks:
    """The topic's readings, in the user's own tables where there are any."""
    yield from write_readings(context, context.topic.quantities)
    yield from _own_tables(context, analysis)


def write_readings_of_samples(context: Context, topics: PartTopics, analysis: Analysis) -> Blocks:
    """What the samples of a part share, and then their series and repeats."""
    if not topics.samples:
        return
    yield from write_measured(context.within(topics.shared), analysis)
    yield from write_sample_readings(context, topics)
    for topic in topics.samples:
        yield from _own_tables(context.within(topic), analysis)


def _own_tables(context: Context, analysis: Analysis) -> Blocks:
    for own in context.topic.tables:
        if holds_only_readings(context, own):
            yield from write_own_table(context, own, analysis)
