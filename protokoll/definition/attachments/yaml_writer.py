"""Writing a document as YAML that `read_yaml` reads back unchanged."""

import sys
from typing import Any, ClassVar

import yaml

_LONGEST_IN_BRACES = 100
_NULL = "tag:yaml.org,2002:null"


class _Dumper(yaml.SafeDumper):
    # The reader takes \n and \\ in double quotes for LaTeX, but never \x0A and \x5C.
    ESCAPE_REPLACEMENTS: ClassVar[dict[str, str]] = {'"': '"'}  # type: ignore[misc]

    # To the reader every scalar is text, so a number needs no quotes.
    yaml_implicit_resolvers: ClassVar[dict[Any, Any]] = {  # type: ignore[misc]
        first: [resolver for resolver in resolvers if resolver[0] == _NULL]
        for first, resolvers in yaml.SafeDumper.yaml_implicit_resolvers.items()
    }


def _represent_text(dumper: _Dumper, text: str) -> yaml.ScalarNode:
    style = None
    if "\n" in text:
        style = "|"
    elif text.startswith(tuple("„“”‚‘’«»")) or text.count("(") != text.count(")"):
        # The reader would take these for quotes, or for a call that a comma has split.
        style = "'"
    return dumper.represent_scalar("tag:yaml.org,2002:str", text, style)


def _represent_mapping(dumper: _Dumper, mapping: dict[str, Any]) -> yaml.MappingNode:
    node = dumper.represent_dict(mapping)
    if node.flow_style and len(str(mapping)) > _LONGEST_IN_BRACES:
        node.flow_style = False
    return node


_Dumper.add_representer(str, _represent_text)
_Dumper.add_representer(dict, _represent_mapping)


def write_yaml(document: dict[str, Any]) -> bytes:
    """Return a document of dicts, lists, text and None as a YAML file."""
    return _dump(document, in_brackets=None).encode()


def write_in_line(content: Any, *, in_brackets: bool) -> str:
    """Return one value on one line, to stand in [ ] or { }, or else after a key or a dash."""
    if in_brackets or not isinstance(content, str) or "\n" in content:
        return _dump([content], in_brackets=True).strip()[1:-1]
    return _dump([content], in_brackets=False).strip().removeprefix("- ")


def _dump(content: Any, *, in_brackets: bool | None) -> str:
    """Return YAML. If `in_brackets` is None, only the innermost collections get brackets."""
    return yaml.dump(
        content,
        Dumper=_Dumper,
        allow_unicode=True,
        sort_keys=False,
        default_flow_style=in_brackets,
        width=sys.maxsize,
    )
