"""The files from which an evaluation can be repeated, with only what went into the report.

A group's PDF is in the group's hands, so nothing else of the definition may travel along.
"""

from protokoll.definition.attachments.packing import attachments

__all__ = ["attachments"]
