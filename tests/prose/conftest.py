from pathlib import Path

import pytest
from PIL import Image

from protokoll.basics.problems import Location, Problems
from protokoll.definition.documents.document import Place
from protokoll.definition.documents.files import Files
from protokoll.definition.names.namespace import Namespace
from protokoll.definition.names.scopes import TOP
from protokoll.definition.prose import ProseReader, TextSource
from protokoll.nodes.blocks import Paragraph


class Desk:
    """A folder with two images, in which texts are read as if they began in line 1 of `e.yaml`."""

    def __init__(self, folder: Path):
        self.folder = folder
        self.location = Location(str(folder / "e.yaml"), 1)
        self.namespace = Namespace(Problems())
        self.namespace.directory.declare(TOP, "g", Place(None, self.location))
        self.notices = []
        self.bibtex = None
        for name in ("a.png", "Foto (1).png"):
            Image.new("RGB", (2, 2)).save(folder / name)

    def reader(self, *texts, language="de"):
        sources = [TextSource(text, self.location, "text.task") for text in texts]
        reader = ProseReader(
            Files(self.folder, [self.folder]), self.namespace, language, sources, self.notices
        )
        if self.bibtex:
            content = self.bibtex if isinstance(self.bibtex, bytes) else self.bibtex.encode()
            (self.folder / "q.bib").write_bytes(content)
            place = Place(None, self.location, ("bibliography",))
            self.sources = {source.key: source.text for source in reader.read_bibliography(place, "q.bib")}
        return reader

    def blocks(self, text, *others, language="de"):
        reader = self.reader(text, *others, language=language)
        return reader.blocks(TextSource(text, self.location, "text.task"))

    def inline(self, text, language="de"):
        (paragraph,) = self.blocks(text, language=language)
        assert isinstance(paragraph, Paragraph)
        return paragraph.text

    def at(self, line):
        return Location(self.location.file, line)

    @property
    def places(self):
        return [notice.details["place"] for notice in self.notices]


@pytest.fixture
def desk(tmp_path):
    return Desk(tmp_path)
