"""What the tests' own server lets a request do."""

import io
import os
import socket
from urllib.parse import parse_qs, urlsplit

import pytest
from editing import Client, editor_in
from PIL import Image
from support import EXAMPLES, run, write

from protokoll.basics import limits
from protokoll.basics.problems import InputError
from protokoll.definition.loading import Choices
from protokoll.editor.server import EditorServer
from protokoll.editor.workspace import Workspace

EXPERIMENT = "authors: [A. Muster]\nquantities:\n  x: 1.0 ± 0.1\n"
CHANGE = [{"path": ["title"], "kind": "line", "stamp": "", "value": "Neu"}]
TABLE = b"t / s;U / V\n1;2\n2;4\n3;6\n"


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    outside = tmp_path_factory.mktemp("outside")
    write(outside / "secret.yaml", EXPERIMENT.replace("Muster", "Geheim"))
    write(outside / "secret.md", "Geheim")
    write(outside / "served/a.yaml", EXPERIMENT)
    write(outside / "served/notes.txt", "Geheim")
    return outside / "served"


@pytest.fixture(scope="module")
def client(folder):
    with editor_in(folder) as address:
        assert address.startswith("http://127.0.0.1:")
        yield Client(address)


@pytest.mark.parametrize("route", ["", "static/main.js", "overview", "entries?file=a.yaml", "nothing"])
def test_a_request_without_the_token_is_refused(client, route):
    wrong = client.base[:-2] + ("a/" if client.base[-2] != "a" else "b/")
    for start in ("/", wrong, "/%C3%A4/", client.base[:-2] + "/"):
        status, body, _ = client.send(start + route)
        assert status == 403
        assert client.base.encode() not in body
    assert client.send(client.base + route)[0] == (404 if route == "nothing" else 200)


@pytest.mark.parametrize(
    "headers",
    [
        {"Host": "other.example"},
        {"Host": "other.example:{port}"},
        {"Host": "127.0.0.1.other.example:{port}"},
        {"Host": "127.0.0.1:1"},
        {"Origin": "http://other.example"},
        {"Origin": "http://127.0.0.1:1"},
        {"Origin": "null"},
    ],
)
def test_a_foreign_host_or_origin_is_refused_even_with_the_token(client, folder, headers):
    headers = {name: value.format(port=client.port) for name, value in headers.items()}
    assert client.send(f"{client.base}entries?file=a.yaml", headers=headers)[0] == 403
    assert client.send(f"{client.base}upload?file=a.yaml&kind=data&name=x.csv", TABLE, headers)[0] == 403
    assert not (folder / "x.csv").exists()


def test_the_page_may_load_nothing_from_elsewhere(client):
    own = f"localhost:{client.port}"
    status, _, headers = client.send(client.base, headers={"Host": own, "Origin": f"http://{own}"})
    assert status == 200
    assert "default-src 'none'" in headers["Content-Security-Policy"]


@pytest.mark.skipif(os.name == "nt", reason="links need a privilege")
def test_nothing_outside_the_folder_is_read_or_written(client, folder):
    secret = folder.parent / "secret.yaml"
    before = secret.read_bytes()
    (folder / "link.yaml").symlink_to(secret)
    (folder / "door").symlink_to(folder.parent)
    for name in ("../secret.yaml", str(secret), "link.yaml", "door/secret.yaml", "notes.txt", "a\0.yaml"):
        assert client.ask("entries", file=name)[0] == 422
        assert client.ask("fields", CHANGE, file=name)[0] == 422
        assert client.ask("start", {"name": "b"}, file=name)[0] == 422
    write(folder / "b.yaml", "extends: ../secret.yaml\n")
    write(folder / "c.yaml", EXPERIMENT + "text:\n  task: {file: ../secret.md}\n")
    for name in ("b.yaml", "c.yaml"):
        state = client.ask("built", file=name)[1]
        assert "Geheim" not in str(state)
        assert "außerhalb des Versuchsordners" in state["report"]["notes"][0]["message"]
    assert "Geheim" not in str(client.ask("overview")[1])
    assert client.send(f"{client.base}static/..%2Fserver.py")[0] == 404
    assert secret.read_bytes() == before


def test_an_upload_stays_in_the_folder_and_replaces_nothing(client, folder):
    def upload(name, content, kind="data"):
        return client.ask("upload", content, file="a.yaml", kind=kind, name=name)

    assert upload("../up.csv", TABLE) == (200, {"name": "up.csv"})
    assert upload("C:\\Daten\\up.csv", TABLE) == (200, {"name": "up.csv"})
    assert upload("up.csv", TABLE + b"4;8\n") == (200, {"name": "up-2.csv"})
    assert upload(".hidden", TABLE) == (200, {"name": "hidden"})
    assert (folder / "up.csv").read_bytes() == TABLE
    assert not (folder.parent / "up.csv").exists()
    assert upload("words.txt", b"no numbers at all")[0] == 422
    assert upload("photo.png", TABLE, "image")[0] == 422
    assert "erlaubten 20 MB" in upload("photo.png", bytes(limits.IMAGE_BYTES + 1), "image")[1]["message"]
    assert not list(folder.glob("words*")) + list(folder.glob("photo*"))


def test_too_large_a_request_is_refused_before_it_is_read(client):
    headers = {"Content-Length": str(limits.DATA_FILE_BYTES + 1)}
    assert client.send(f"{client.base}upload?file=a.yaml&kind=data&name=x.csv", b"", headers)[0] == 413


def test_a_page_is_an_a4_picture_of_the_wanted_width(client):
    report = client.ask("built", file="a.yaml")[1]["report"]
    address = f"{client.base}pages/{report['pdf']}"
    picture = Image.open(io.BytesIO(client.send(f"{address}/0-420.png")[1]))
    assert picture.size == pytest.approx((420, 594), abs=1)
    assert picture.convert("L").getextrema()[0] < 100
    assert client.send(f"{address}/{len(report['pages'])}-420.png")[0] == 404


def test_a_malformed_change_is_refused(client, folder):
    for body in (
        b"{",
        [{"path": [], "kind": "line", "stamp": "", "value": ""}],
        [CHANGE[0] | {"value": [1]}],
    ):
        assert client.ask("fields", body, file="a.yaml")[0] == 400
    assert (folder / "a.yaml").read_text(encoding="utf-8") == EXPERIMENT


def test_it_takes_the_given_port_and_says_so_if_that_is_in_use(course):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        with pytest.raises(InputError, match=f"cannot listen on port {port}"):
            EditorServer(Workspace(course, Choices()), port)
    with editor_in(course, "gruppe-1.yaml", "--port", port) as address:
        assert urlsplit(address).port == port
        assert parse_qs(urlsplit(address).query) == {"file": ["gruppe-1.yaml"]}


def test_a_definition_is_not_opened_but_extended(course):
    before = (course / "freier-fall.yaml").read_bytes()
    with editor_in(course.parent, "kurs/freier-fall.yaml") as address:
        assert parse_qs(urlsplit(address).query) == {"definition": ["freier-fall.yaml"]}
        client = Client(address)
        assert client.ask("start", {"name": "gruppe-1"}, file="freier-fall.yaml")[0] == 422
        assert client.ask("start", {"name": "Gruppe 3"}, file="freier-fall.yaml")[1] == {
            "file": "Gruppe-3.yaml"
        }
    assert (course / "Gruppe-3.yaml").read_text(encoding="utf-8").startswith("extends: freier-fall.yaml\n")
    assert (course / "freier-fall.yaml").read_bytes() == before


def test_a_data_file_is_no_experiment():
    outcome = run("edit", EXAMPLES / "fadenpendel/pendel.csv")
    assert outcome.exit_code == 2
    assert "ends in .yaml" in outcome.stderr
