"""Rewriting as SVG text the labels that draw.io and others write as HTML, which only browsers draw."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import groupby
from xml.etree.ElementTree import Element, SubElement

from protokoll.definition.pictures.css import read_length, read_style
from protokoll.definition.pictures.lettering import LabelFont, LabelLine, StyledRun, break_lines

SVG = "{http://www.w3.org/2000/svg}"
XML_SPACE = "{http://www.w3.org/XML/1998/namespace}space"
_VIEWER_HINTS = ("Text is not SVG", "Viewer does not support full SVG")
_SHARES = {"center": 0.5, "middle": 0.5, "flex-end": 1, "end": 1, "right": 1}
_ANCHORS = {0: "start", 0.5: "middle", 1: "end"}
_ASCENT, _DESCENT = 0.95, 0.25
"""How far a font reaches above and below its baseline, in em. The sum is the height of a line."""


@dataclass(frozen=True)
class _Frame:
    """Where a label stands.

    The share `across` of its width lies left of x, and `down` of its height above y.
    """

    x: float
    y: float
    across: float
    down: float
    width: float | None = None
    """The width at which lines are wrapped, if they are."""


def rewrite_labels(root: Element) -> None:
    """Put each label's full text in place of its shortened fallback, and drop the editor's hint on those."""
    for parent in list(root.iter()):
        if not parent.tag.startswith(SVG):
            continue
        is_switch = parent.tag == f"{SVG}switch"
        if is_switch and _is_viewer_hint(parent):
            parent.clear()
            parent.tag = f"{SVG}g"
        for index, child in enumerate(parent):
            if child.tag != f"{SVG}foreignObject":
                continue
            fallback = parent.find(f"{SVG}text") if is_switch else None
            label = _draw_label(child, fallback)
            if is_switch and len(label):
                parent.tag, parent[:] = f"{SVG}g", [label]
                break
            if len(label):
                parent[index] = label


def _is_viewer_hint(switch: Element) -> bool:
    texts = [link.text or "" for link in switch.findall(f"{SVG}a/{SVG}text")]
    return any(text.strip().startswith(_VIEWER_HINTS) for text in texts)


def _draw_label(foreign: Element, fallback: Element | None) -> Element:
    font = _read_font(fallback)
    frame = _find_frame(foreign, fallback, font)
    lines = break_lines(foreign, font, frame.width)
    extents = [_measure_line(line) for line in lines]
    top = frame.y - frame.down * sum(above + below for above, below in extents)
    group = Element(f"{SVG}g")
    if transform := foreign.get("transform"):
        group.set("transform", transform)
    baselines = []
    for line, (above, below) in zip(lines, extents, strict=True):
        group.extend(_draw_backing(line, frame, top, above + below))
        baselines.append(top + above)
        top += above + below
    for line, baseline in zip(lines, baselines, strict=True):
        group.extend(_draw_line(line, frame, baseline))
    return group


def _read_font(fallback: Element | None) -> LabelFont:
    plain = LabelFont()
    if fallback is None:
        return plain
    size = read_length(fallback.get("font-size")) or plain.size
    return LabelFont(size, fallback.get("font-family", plain.family), fallback.get("fill", plain.colour))


def _find_frame(foreign: Element, fallback: Element | None, font: LabelFont) -> _Frame:
    styles = [read_style(element) for element in foreign.iterfind(".//{*}div")] or [{}]
    outer = styles[0]
    wraps = all(style.get("white-space") != "nowrap" for style in styles[:3])
    x, y, width, height = (read_length(foreign.get(key)) or 0 for key in ("x", "y", "width", "height"))
    if outer.get("display") == "flex" and "padding-top" in outer:
        # Since 2020 draw.io spreads a label over the whole drawing, and pushes the text to its place.
        x += read_length(outer.get("margin-left")) or 0
        y += read_length(outer["padding-top"]) or 0
        width, height = (read_length(outer.get(key)) or 0 for key in ("width", "height"))
        across, down = (_read_share(outer.get(key)) for key in ("justify-content", "align-items"))
    elif width and height:
        across, down = _read_share(outer.get("text-align")), 0.5
        # Before, the box was as wide as its text had come out, which an estimate must not undercut.
        wrap_width = 1.05 * width if wraps else None
        return _Frame(x + across * width, y + down * height, across, down, wrap_width)
    elif fallback is not None:
        x, baseline = (read_length(fallback.get(key)) or 0 for key in ("x", "y"))
        return _Frame(x, baseline - _ASCENT * font.size, _read_share(fallback.get("text-anchor")), 0)
    else:
        across = down = 0
    wrap_width = width if wraps and width > 1 else None
    return _Frame(x + across * width, y + down * height, across, down, wrap_width)


def _read_share(alignment: str | None) -> float:
    return _SHARES.get((alignment or "").removeprefix("unsafe "), 0)


def _measure_line(line: LabelLine) -> tuple[float, float]:
    """Return how far the line reaches above and below its baseline."""
    extents = [_measure_run(run) for run in line]
    return max(above for above, _ in extents), max(below for _, below in extents)


def _measure_run(run: StyledRun) -> tuple[float, float]:
    size = run.font.size
    if run.formula is None:
        return _ASCENT * size + run.font.rise, _DESCENT * size - run.font.rise
    height = read_length(run.formula.get("height"), size) or size
    rise = read_length(read_style(run.formula).get("vertical-align"), size) or 0
    return height + rise, -rise


def _draw_backing(line: LabelLine, frame: _Frame, top: float, height: float) -> Iterator[Element]:
    """Yield the rectangles behind a line, which hide a connector that runs through the label."""
    left = frame.x - frame.across * sum(run.width for run in line)
    for colour, runs in groupby(line, lambda run: run.font.backing):
        width = sum(run.width for run in runs)
        if colour:
            box = _as_attributes(x=left, y=top, width=width, height=height)
            yield Element(f"{SVG}rect", box, fill=colour, stroke="none")
        left += width


def _draw_line(line: LabelLine, frame: _Frame, baseline: float) -> Iterator[Element]:
    left = frame.x - frame.across * sum(run.width for run in line)
    for formula, grouped in groupby(line, lambda run: run.formula):
        runs = list(grouped)
        width = sum(run.width for run in runs)
        if formula is not None:
            above, below = _measure_run(runs[0])
            formula.attrib |= _as_attributes(x=left, y=baseline - above, width=width, height=above + below)
            formula.set("style", f"color: {runs[0].font.colour}")
            formula.tail = None
            yield formula
        elif any(run.text for run in runs):
            yield _draw_text(runs, left + frame.across * width, baseline, _ANCHORS[frame.across])
        left += width


def _draw_text(runs: LabelLine, x: float, y: float, anchor: str) -> Element:
    attributes = _as_attributes(x=x, y=y) | {"text-anchor": anchor, "stroke": "none", XML_SPACE: "preserve"}
    text = Element(f"{SVG}text", attributes)
    rise = 0.0
    for font, alike in groupby(runs, lambda run: run.font):
        span = SubElement(text, f"{SVG}tspan", _describe_font(font))
        span.text = "".join(run.text for run in alike)
        # WeasyPrint knows no baseline-shift.
        if font.rise != rise:
            span.attrib |= _as_attributes(dy=rise - font.rise)
            rise = font.rise
    return text


def _describe_font(font: LabelFont) -> dict[str, str]:
    attributes = {"fill": font.colour, "font-family": font.family, "font-size": f"{font.size:g}"}
    if font.is_bold:
        attributes["font-weight"] = "bold"
    if font.is_italic:
        attributes["font-style"] = "italic"
    if font.is_underlined:
        attributes["text-decoration"] = "underline"
    return attributes


def _as_attributes(**lengths: float) -> dict[str, str]:
    return {key: f"{length:g}" for key, length in lengths.items()}
