"""The targets of links. Word refuses a whole file over one that is not a valid URI."""

import re
from urllib.parse import quote, urlsplit, urlunsplit

_HOST = re.compile(r"(?:[\w.~-]+@)?\w[\w-]*(?:\.[\w-]+)*\.?(?::\d+)?", re.ASCII)
_MAILBOX = re.compile(r"[\w.+-]+@\w[\w-]*(?:\.[\w-]+)*", re.ASCII)
_STRAY_PERCENT = re.compile("%(?![0-9A-Fa-f]{2})")
_RESERVED = "%/:?@!$&'()*+,;="
_LONGEST = 2048


def as_uri(address: str) -> str | None:
    """Return a web or mail address with its special characters encoded, or None for anything else."""
    try:
        parts = urlsplit(address)
        host = parts.netloc.encode("idna").decode()
        path, query, fragment = (quote(_STRAY_PERCENT.sub("%25", part), _RESERVED) for part in parts[2:])
        # Reading the port checks its range.
        is_web = parts.scheme in ("http", "https") and parts.port != 0 and _HOST.fullmatch(host)
    except ValueError:
        return None
    is_mail = parts.scheme == "mailto" and not host and _MAILBOX.fullmatch(path)
    uri = urlunsplit((parts.scheme, host, path, query, fragment))
    return uri if (is_web or is_mail) and len(uri) <= _LONGEST else None
