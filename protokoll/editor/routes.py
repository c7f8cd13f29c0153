"""What the page can ask of the server. These addresses are no public interface."""

import json
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any
from urllib.parse import quote

from flask import Blueprint, Response, abort, request, send_from_directory
from pydantic import TypeAdapter

from protokoll.basics import limits
from protokoll.definition.documents.files import Files
from protokoll.definition.schema import Language
from protokoll.editor.draft import Draft
from protokoll.editor.form.changes import Change
from protokoll.editor.form.model import MOST_ROWS
from protokoll.editor.uploads import check_image, columns_in
from protokoll.editor.words import editor_words
from protokoll.editor.workspace import Workspace, examples

_STATIC = Path(__file__).with_name("static")
# On Windows, the registry may call a script plain text, and a browser then refuses it.
_STATIC_TYPES = {".html": "text/html", ".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml"}
_DOWNLOADS = {
    "pdf": (".pdf", "application/pdf"),
    "latex": ("-latex.zip", "application/zip"),
    "typst": ("-typst.zip", "application/zip"),
    "docx": (".docx", "application/vnd.openxmlformats-officedocument.wordprocessingml.document"),
}
_CHANGES = TypeAdapter(list[Change])
_TEXTS = TypeAdapter(dict[str, str])
Json = dict[str, Any]


def requested_language() -> Language:
    """Return the language of the page that sent this request."""
    return "en" if request.args.get("language") == "en" else "de"


class Routes:
    """The server's views. One request works on the files at a time, so that no two saves overlap."""

    def __init__(self, workspace: Workspace) -> None:
        self._workspace, self._lock = workspace, threading.Lock()

    def blueprint(self) -> Blueprint:
        """Return all routes, to be registered below the token. A view's name is its address."""
        routes = Blueprint("editor", __name__)
        routes.add_url_rule("/", "index", self.static, defaults={"name": "index.html"})
        routes.add_url_rule("/static/<name>", view_func=self.static)
        routes.add_url_rule("/pages/<name>/<int:index>-<int(min=1):width>.png", view_func=self.page)
        for view in (self.words, self.overview, self.entries, self.built, self.version, self.download):
            routes.add_url_rule(f"/{view.__name__}", view_func=view)
        for action in (self.start, self.fields, self.text, self.columns, self.upload):
            routes.add_url_rule(f"/{action.__name__}", view_func=action, methods=["POST"])
        return routes

    @contextmanager
    def _draft(self) -> Iterator[Draft]:
        with self._lock:
            yield self._workspace.draft(request.args["file"])

    def static(self, name: str) -> Response:
        """Send one of the page's own files."""
        return send_from_directory(_STATIC, name, mimetype=_STATIC_TYPES.get(Path(name).suffix))

    def words(self) -> Json:
        """Send the page's labels, and the limits that it must know."""
        sizes = {"rows": MOST_ROWS, "upload_bytes": limits.DATA_FILE_BYTES}
        return {"words": editor_words(requested_language())["page"], "limits": sizes}

    def overview(self) -> Json:
        """List the folder's experiments and the shipped examples, for the start page."""
        workspace = self._workspace
        return {
            "folder": str(workspace.folder),
            "experiments": workspace.experiments(),
            "examples": examples(),
        }

    def start(self) -> Json:
        """Make a new experiment file from an example or a course's definition."""
        choice = _TEXTS.validate_json(request.data)
        with self._lock:
            if "example" in choice:
                return {"file": self._workspace.start_from_example(choice["example"])}
            return {
                "file": self._workspace.start_from_definition(request.args["file"], choice.get("name", ""))
            }

    def entries(self) -> Json:
        """Send the form without a build, so that it shows at once."""
        with self._draft() as draft:
            return draft.entries(requested_language())

    def built(self) -> Json:
        """Build the report, and send it with the form."""
        with self._draft() as draft:
            return draft.built(requested_language())

    def version(self) -> Json:
        """Tell the polling page whether a file has changed on disk."""
        with self._draft() as draft:
            return {"version": draft.version()}

    def page(self, name: str, index: int, width: int) -> Response:
        """Send one page of the preview as a picture."""
        # Without the lock, so that pages load while the next build runs.
        pages = self._workspace.pages(name)
        if pages is None or index >= len(pages.texts):
            abort(404)
        headers = {"Cache-Control": "private, max-age=600"}
        return Response(pages.picture(index, width), mimetype="image/png", headers=headers)

    def fields(self) -> Json:
        """Save changed fields of the form."""
        changes = _CHANGES.validate_json(request.data)
        with self._draft() as draft:
            return {"outcomes": draft.save_fields(changes)}

    def text(self) -> Json:
        """Save the whole file as it was typed in the text view."""
        text = request.data.decode(errors="replace")
        with self._draft() as draft:
            return {"revision": draft.save_text(text, request.args["revision"])}

    def columns(self) -> Json:
        """List the columns of a dropped data file, without storing it."""
        content, decimal = request.data, request.args.get("decimal") or None
        with self._lock:
            return {"columns": columns_in(content, request.args["name"], decimal, requested_language())}

    def upload(self) -> Json:
        """Store a dropped image or data file beside the experiment, if it can be read."""
        content, name = request.data, request.args["name"]
        with self._draft() as draft:
            if request.args["kind"] == "image":
                check_image(content, name, Files(draft.path.parent, [draft.path.parent]))
            else:
                columns_in(content, name, request.args.get("decimal") or None, requested_language())
            return {"name": self._workspace.store(request.args["file"], name, content)}

    def download(self) -> Response:
        """Send the report as a PDF or as an export."""
        file_format = request.args["format"]
        ending, media_type = _DOWNLOADS.get(file_format) or abort(400)
        with self._draft() as draft:
            printed = draft.download(file_format)
        headers = {
            "Content-Disposition": f"attachment; filename*=UTF-8''{quote(draft.path.stem + ending, safe='')}",
            "Protokoll-Complaints": quote(json.dumps(printed.complaints[:10])),
        }
        return Response(printed.content, mimetype=media_type, headers=headers)
