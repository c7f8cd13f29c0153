"""Running `protokoll edit`, and using it over HTTP or in Chromium."""

import contextlib
import http.client
import json
import shutil
import subprocess
import sys
from urllib.parse import urlencode, urlsplit


@contextlib.contextmanager
def editor_in(folder, *arguments):
    """The address that the command prints."""
    command = [sys.executable, "-m", "protokoll", "edit", "--no-browser", *map(str, arguments)]
    with subprocess.Popen(command, cwd=folder, stdout=subprocess.PIPE, text=True) as process:
        try:
            yield process.stdout.readline().strip()
        finally:
            process.terminate()


class Client:
    """It only ever talks to the port of the address that it is given."""

    def __init__(self, address):
        parts = urlsplit(address)
        self.port, self.base = parts.port, parts.path

    def send(self, path, body=None, headers=None):
        """The status, the body and the headers."""
        with contextlib.closing(
            http.client.HTTPConnection("127.0.0.1", self.port, timeout=120)
        ) as connection:
            connection.request("GET" if body is None else "POST", path, body, headers or {})
            response = connection.getresponse()
            return response.status, response.read(), response.headers

    def ask(self, route, body=None, **parameters):
        """The status and the JSON."""
        if isinstance(body, list | dict):
            body = json.dumps(body).encode()
        status, content, _ = self.send(f"{self.base}{route}?{urlencode(parameters)}", body)
        return status, json.loads(content)


@contextlib.contextmanager
def chromium():
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        quiet = ["--disable-background-networking", "--disable-component-update", "--disable-quic"]
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"), args=quiet)
        yield browser
        browser.close()


def paste(page, text):
    """Through the real clipboard, at the cursor."""
    page.context.grant_permissions(["clipboard-read", "clipboard-write"])
    page.evaluate("text => navigator.clipboard.writeText(text)", text)
    page.keyboard.press("ControlOrMeta+v")


def drop(target, name, content):
    """A file from the desktop, onto this element."""
    make = """([name, bytes]) => {
        const transfer = new DataTransfer();
        transfer.items.add(new File([new Uint8Array(bytes)], name));
        return transfer;
    }"""
    transfer = target.page.evaluate_handle(make, [name, list(content)])
    for event in ("dragover", "drop"):
        target.dispatch_event(event, {"dataTransfer": transfer})
