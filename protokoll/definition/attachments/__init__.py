"""The files attached to a report, from which its evaluation can be repeated.

The students get the PDF, so nothing may travel along that did not go into the report.
"""

from protokoll.definition.attachments.packing import pack_attachments

__all__ = ["pack_attachments"]
