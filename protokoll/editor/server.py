"""The editor's web server, which only this machine can reach."""

import os
import secrets
import socket
import threading
import traceback
from pathlib import Path
from typing import Any

from flask import Flask, Response, request
from pydantic import ValidationError
from waitress.server import create_server
from werkzeug.exceptions import HTTPException

from protokoll.basics import limits
from protokoll.basics.problems import InputError, Location, error_at
from protokoll.course.jobs import describe_crash, free_memory
from protokoll.editor.guards import guard
from protokoll.editor.notes import NoteWriter
from protokoll.editor.routes import Routes, requested_language
from protokoll.editor.storage import ChangedMeanwhile
from protokoll.editor.workspace import Workspace

_LOOPBACK = "127.0.0.1"
_PAUSE_BEFORE_FREEING = 0.5
"""In seconds."""

Failure = tuple[dict[str, Any], int]


class EditorServer:
    """The web server. It listens from the moment that it is made; port 0 takes a free port."""

    def __init__(self, workspace: Workspace, port: int) -> None:
        try:
            listener = socket.create_server((_LOOPBACK, port))
        except OSError as error:
            remedy = "Choose another with --port, or leave that out to get a free one."
            cause = f"cannot listen on port {port}: {os.strerror(error.errno or 0)}"
            raise error_at(Location("edit"), cause, remedy) from None
        port, token = listener.getsockname()[1], secrets.token_urlsafe(24)
        self.address = f"http://{_LOOPBACK}:{port}/{token}/"
        self._server = create_server(
            _application(workspace, token, port),
            sockets=[listener],
            threads=8,
            ident="protokoll",
            max_request_body_size=limits.DATA_FILE_BYTES + 1,
            # No upload or page is to pass through a temporary file.
            inbuf_overflow=limits.DATA_FILE_BYTES + 1,
            outbuf_overflow=limits.DATA_FILE_BYTES,
        )

    def run(self) -> None:
        """Serve until Ctrl+C."""
        self._server.run()


def _application(workspace: Workspace, token: str, port: int) -> Flask:
    app = Flask(__name__, static_folder=None)
    guard(app, token, port)
    app.register_blueprint(Routes(workspace).blueprint(), url_prefix=f"/{token}")
    app.register_error_handler(Exception, _failure)
    app.after_request(_free_memory_later)
    return app


def _failure(error: Exception) -> Failure | HTTPException:
    """Turn an exception into the message and status that the page shows."""
    if isinstance(error, HTTPException):
        return error
    if isinstance(error, ChangedMeanwhile):
        return {"message": "the file has been changed elsewhere"}, 409
    if isinstance(error, InputError):
        writer = NoteWriter(Path(), [], requested_language(), None)
        notes = map(writer.of_problem, error.problems[:3])
        return {"message": "\n".join(f"{note.place}: {note.message}" for note in notes)}, 422
    if isinstance(error, ValidationError):
        return {"message": "the request is malformed"}, 400
    if os.environ.get("PROTOKOLL_DEBUG"):
        traceback.print_exception(error)
    return {"message": f"{describe_crash(error)}. Please report it with your files."}, 500


def _free_memory_later(response: Response) -> Response:
    """Free a build's memory after a pause, in which its pages are drawn."""
    if request.endpoint == "editor.built":
        threading.Timer(_PAUSE_BEFORE_FREEING, free_memory).start()
    return response
