"""Reading a Word file back, checking what Word is strict about, and converting it with LibreOffice."""

import io
import posixpath
import re
import subprocess
import zipfile
from dataclasses import replace
from functools import cache

from lxml import etree

import protokoll
from protokoll.formats.editable.word import word_file
from protokoll.nodes.blocks import Heading, Section
from protokoll.nodes.resolving import resolve
from protokoll.report.assembly import assemble_report

NAMESPACES = {
    "w": "http://schemas.openxmlformats.org/wordprocessingml/2006/main",
    "m": "http://schemas.openxmlformats.org/officeDocument/2006/math",
    "r": "http://schemas.openxmlformats.org/officeDocument/2006/relationships",
    "wp": "http://schemas.openxmlformats.org/drawingml/2006/wordprocessingDrawing",
}

# From the schemas of ECMA-376, part 4, without elements that no report needs.
ORDER = {
    "w:pPr": "pStyle keepNext keepLines pageBreakBefore widowControl numPr pBdr shd tabs suppressAutoHyphens "
    "spacing ind contextualSpacing jc outlineLvl rPr sectPr",
    "w:rPr": "rStyle rFonts b bCs i iCs caps smallCaps strike noProof color sz szCs u shd vertAlign lang",
    "w:tblPr": "tblStyle tblW jc tblInd tblBorders shd tblLayout tblCellMar tblLook",
    "w:tcPr": "tcW gridSpan tcBorders shd tcMar vAlign",
    "w:tbl": "tblPr tblGrid tr",
    "w:tr": "trPr tc",
    "w:pBdr": "top left bottom right between",
    "w:tblBorders": "top left bottom right insideH insideV",
    "w:numPr": "ilvl numId",
    "w:sectPr": "headerReference|footerReference type pgSz pgMar cols vAlign titlePg",
    "w:style": "name basedOn next link uiPriority qFormat pPr rPr tblPr trPr tcPr tblStylePr",
    "w:numbering": "abstractNum num",
    "w:abstractNum": "nsid multiLevelType lvl",
    "w:lvl": "start numFmt pStyle suff lvlText lvlJc pPr rPr",
    "w:settings": "zoom defaultTabStop autoHyphenation consecutiveHyphenLimit hyphenationZone "
    "doNotHyphenateCaps characterSpacingControl footnotePr compat mathPr themeFontLang "
    "doNotAutoCompressPictures decimalSymbol listSeparator",
    "m:r": "rPr t",
    "m:d": "dPr e",
    "m:dPr": "begChr sepChr endChr grow",
    "m:m": "mPr mr",
    "m:mPr": "baseJc plcHide rSpRule cGpRule rSp cSp cGp mcs",
    "m:naryPr": "chr limLoc grow subHide supHide",
    "m:groupChrPr": "chr pos vertJc",
    "m:phantPr": "show zeroWid zeroAsc zeroDesc",
    "m:borderBoxPr": "hideTop hideBot hideLeft hideRight strikeH strikeV strikeBLTR strikeTLBR",
}
ARGUMENTS = {
    "m:f": "num den",
    "m:rad": "deg e",
    "m:sSub": "e sub",
    "m:sSup": "e sup",
    "m:sSubSup": "e sub sup",
    "m:sPre": "sub sup e",
    "m:nary": "sub sup e",
    "m:limLow": "e lim",
    "m:limUpp": "e lim",
    **dict.fromkeys(["m:acc", "m:bar", "m:groupChr", "m:phant", "m:borderBox"], "e"),
}
INSTRUCTION = re.compile(
    r" (PAGE|NUMPAGES|SEQ [A-Za-z]+ \\\* ARABIC|(PAGE)?REF (?P<bookmark>\w+)( \\r)? \\h"
    r'|TOC \\o "1-2" \\h \\z \\u) '
)


def select(node, path):
    return node.xpath(path, namespaces=NAMESPACES)


def text_in(node):
    """With the characters of equations, and without the spaces that have no width."""
    return "".join(select(node, ".//w:t/text() | .//m:t/text()")).replace("\u200b", "")


class WordFile:
    def __init__(self, content, complaints=()):
        self.content, self.complaints = content, complaints
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            self.files = {name: archive.read(name) for name in archive.namelist()}
        self.parts = {
            name: etree.fromstring(data) for name, data in self.files.items() if "/media/" not in name
        }
        self.body = self.parts["word/document.xml"][0]

    def select(self, path, part="document"):
        return select(self.parts[f"word/{part}.xml"], path)

    def texts(self, style):
        return [text_in(found) for found in self.select(f"//w:p[w:pPr/w:pStyle/@w:val='{style}']")]

    def fields(self):
        """Each instruction with the text that is stored for it."""
        return [
            (found.text.strip(), "".join(select(found, "../following-sibling::w:r[2]/w:t/text()")))
            for found in self.select("//w:instrText")
        ]

    def links(self, part="document"):
        relationships = self.parts[f"word/_rels/{part}.xml.rels"]
        return [item.get("Target") for item in relationships if item.get("TargetMode") == "External"]


@cache
def _plain_document():
    return assemble_report(protokoll.analyse({"quantities": {"x": "1 ± 0.1"}})._analysis, "draft")


def written(*blocks, **changes):
    """The Word file of one section with these blocks."""
    document = _plain_document()
    sections = resolve((Section("own", Heading("Probe", 1), blocks),), document.words).sections
    printed = word_file(replace(document, **{"sections": sections, "fields": (), **changes}))
    return WordFile(printed.content, printed.complaints)


def rendered(source, path, **options):
    report = protokoll.render(source, path, **options)
    complaints = tuple(warning.message for warning in report.warnings if warning.code == "layout")
    return WordFile(path.read_bytes(), complaints)


def assert_valid(word):
    for name, root in word.parts.items():
        assert_schema_order(root)
        _assert_relationships(word, name, root)
    _assert_references(word)
    assert not word.select(
        "//w:tc[not(*[last()][self::w:p])] | //w:tbl[following-sibling::*[1][self::w:tbl]]"
    )
    assert not word.select("//w:tbl[not(w:tr)] | //w:tr[count(w:tc) != count(../w:tblGrid/*)]")
    assert not word.select("//w:tblGrid[count(*) > 63] | //w:gridCol[@w:w <= 0]")
    assert [etree.QName(last).localname for last in word.body[-2:]] == ["p", "sectPr"]
    for path in ("//w:bookmarkStart/@w:id", "//wp:docPr/@id", "//w:footnoteReference/@w:id"):
        assert len(set(word.select(path))) == len(word.select(path))


def assert_schema_order(root):
    for parent, order in ORDER.items():
        ranks = {name: rank for rank, names in enumerate(order.split()) for name in names.split("|")}
        for found in select(root, f"//{parent}"):
            own = [ranks[etree.QName(child).localname] for child in found]
            assert own == sorted(own), parent
    for parent, arguments in ARGUMENTS.items():
        for found in select(root, f"//{parent}"):
            names = [etree.QName(child).localname for child in found]
            assert names in (arguments.split(), [f"{parent[2:]}Pr", *arguments.split()])


def _assert_relationships(word, name, root):
    folder, file = posixpath.split(name)
    targets = {item.get("Id"): item for item in word.parts.get(f"{folder}/_rels/{file}.rels", ())}
    assert set(select(root, "//@r:id | //@r:embed")) <= set(targets)
    for item in targets.values():
        if item.get("TargetMode") == "External":
            assert re.fullmatch(r"(https?://|mailto:)[!#-;=?-Z_a-z~]+", item.get("Target"))
        else:
            assert f"{folder}/{item.get('Target')}" in word.files


def _assert_references(word):
    styles = set(word.select("//@w:styleId", "styles"))
    lists = {"0", *word.select("//w:num/@w:numId", "numbering")}
    bookmarks = word.select("//w:bookmarkStart/@w:name")
    assert len({name.lower() for name in bookmarks}) == len(bookmarks)
    assert all(re.fullmatch("[A-Za-z][A-Za-z0-9_]{0,39}", name) for name in bookmarks)
    assert word.select("//w:bookmarkStart/@w:id") == word.select("//w:bookmarkEnd/@w:id")
    assert set(word.select("//w:footnoteReference/@w:id")) == set(
        word.select("//w:footnote[not(@w:type)]/@w:id", "footnotes")
    )
    for root in word.parts.values():
        used = select(root, "(//w:pStyle | //w:rStyle | //w:tblStyle | //w:basedOn | //w:next)/@w:val")
        assert set(used) <= styles
        assert set(select(root, "//w:numId/@w:val")) <= lists
        assert set(select(root, "//w:hyperlink/@w:anchor")) <= set(bookmarks)
        instructions = select(root, "//w:instrText/text()")
        for instruction in instructions:
            assert INSTRUCTION.fullmatch(instruction)["bookmark"] in (None, *bookmarks)
        for kind in ("begin", "separate", "end"):
            assert len(select(root, f"//w:fldChar[@w:fldCharType='{kind}']")) == len(instructions)


def convert(paths, folder):
    """One run of LibreOffice, with a profile of its own. Returns the paths of the PDFs."""
    assert paths, "without a file, LibreOffice would wait for ever"
    profile = f"-env:UserInstallation={(folder / 'profile').as_uri()}"
    command = ["soffice", profile, "--headless", "--convert-to", "pdf", "--outdir", folder, *paths]
    subprocess.run(command, check=True, capture_output=True, timeout=900)
    return [folder / f"{path.stem}.pdf" for path in paths]
