"""Reads what the head of the report says: title, date, people and room conditions."""

import datetime
import re

from protokoll.basics.problems import Problems, quoted
from protokoll.definition.documents.document import Place
from protokoll.definition.documents.files import Files
from protokoll.definition.model import ReportHeader
from protokoll.definition.pictures.images import read_image
from protokoll.definition.schema import ExperimentSpec

_GERMAN_DATE = re.compile(r"(\d\d?)\.\s*(?:(\d\d?)\.|([^\W\d]{3})[^\W\d]*\.?)\s*(\d{4}|\d\d)")
_MONTHS = ["jan", "feb", "mär", "apr", "mai", "jun", "jul", "aug", "sep", "okt", "nov", "dez"]


def read_header(
    spec: ExperimentSpec, root: Place, stem: str, files: Files, problems: Problems
) -> ReportHeader:
    """Returns the header, without a logo or date that has a fault. `stem` stands in for a missing title."""
    logo = date = None
    with problems.gather(), (root / "logo").locate_errors():
        logo = read_image(spec.logo, (root / "logo").location, files) if spec.logo else None
    with problems.gather():
        date = _read_date(spec.date, root / "date") if spec.date else None
    return ReportHeader(
        title=spec.title or stem,
        has_title=bool(spec.title),
        code=spec.code,
        date=date,
        place=spec.place,
        authors=tuple(spec.authors),
        partners=None if spec.partners is None else tuple(spec.partners),
        supervisor=spec.supervisor,
        institution=spec.institution,
        logo=logo,
        conditions=spec.conditions,
    )


def _read_date(text: str, place: Place) -> datetime.date:
    """Reads `2026-11-03`, `3.11.2026`, `3.11.26` or `3. November 2026`."""
    german = _GERMAN_DATE.fullmatch(text.strip())
    try:
        if not german:
            return datetime.datetime.fromisoformat(text.strip()).date()
        day, month, month_name, year = german.groups()
        month_number = int(month) if month else _MONTHS.index(month_name.lower()) + 1
        century = 2000 if len(year) == 2 else 0
        return datetime.date(century + int(year), month_number, int(day))
    except ValueError:
        raise place.error(f"{quoted(text)} is not a date", "Write it like 2026-11-03 or 3.11.2026.") from None
