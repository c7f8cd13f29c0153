import gzip

import pytest
from datafiles.formats.samples import QTI, read, seen, zipped

from protokoll.basics.problems import InputError

CASES = {
    "is HTML": '<!DOCTYPE HTML PUBLIC "-//W3C//DTD HTML 4.0//EN">\n<HTML><TD>1</TD></HTML>',
    "HTML": "<table>\n<tr><td>1</td></tr>\n</table>",
    "XML of an unknown kind": "<log>\n1 2\n3 4\n</log>\n",
    "Tracker file": '<?xml version="1.0"?>\n<object class="org.opensourcephysics.TrackerPanel"/>',
    "ProcSpec": zipped({"ps_123.xml": "", "OOIVersion.txt": ""}),
    "Origin": b"CPYUA 4.3445 188\n\0\1\2",
    "Apple Numbers": zipped({"Index/Document.iwa": ""}),
    "oscilloscope": b"#9000020446WAVEDESC\0\0\0\0",
    "Chn": b"\xff\xff\1\0\1\0" + bytes(40),
    "JSON": '{"t": [\n1,\n2\n]}',
    "image": b"\x89PNG\r\n",
    "compressed sound": b"ID3\3\0\0\0",
    "Audacity": b"\0\0\0\x20ftypM4A \0\0",
    "git lfs pull": "version https://git-lfs.github.com/spec/v1\noid sha256:12\nsize 345\n",
    "gzip": gzip.compress(QTI.encode()),
    "Unpack it": zipped({"data.xml": "<other/>"}),
}


@pytest.mark.parametrize("words", CASES)
def test_advice(words):
    with pytest.raises(InputError, match=words) as refusal:
        read(CASES[words])
    assert "CASSY Lab" not in str(refusal.value)


@pytest.mark.parametrize("header", ["<U>\tI", "ID3\tI", "RG01\tI", "[U]\tI", "<title>\tI", "CL4\tI"])
def test_tables_that_only_start_alike(header):
    assert seen(read(f"{header}\n1\t2\n3\t4\n"), "2") == ([2, 4], "")
