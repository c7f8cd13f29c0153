import pytest

from protokoll.basics.decoding import decode
from protokoll.basics.problems import Refusal

TEXT = "Länge in µm;T / °C\n1,5;20\n\n2,5;21\n"
ENCODINGS = [
    "utf-8",
    "utf-8-sig",
    "cp1252",
    "utf-16",
    "utf-16-le",
    "utf-16-be",
    "utf-32",
    "utf-32-le",
    "utf-32-be",
]


@pytest.mark.parametrize("encoding", ENCODINGS)
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r", "\r\r\n"])
def test_encodings_and_line_ends(encoding, line_end):
    assert decode(TEXT.replace("\n", line_end).encode(encoding)) == TEXT


def test_stray_nul_bytes():
    assert decode(b"a;b\n\x001;2\n" + bytes(500)) == "a;b\n1;2\n"


@pytest.mark.parametrize("content", [bytes(range(256)), b"%PDF-1.7\n", b"PK\x03\x04"])
def test_binary_content(content):
    with pytest.raises(Refusal, match="not a text file"):
        decode(content)
