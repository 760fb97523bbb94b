"""The pages on loopback, each drawn when it is first asked for and again after each run."""

from collections.abc import Callable
from http import HTTPStatus
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from threading import Lock
from urllib.parse import urlsplit

from payback.report.errors import ReportError

HOST = "127.0.0.1"


class PageServer(ThreadingHTTPServer):
    def __init__(
        self, port: int, marts: Path, file_names: list[str], render: Callable[[str], str]
    ) -> None:
        self.file_names = file_names
        self._marts = marts
        self._render = render
        self._drawn: dict[str, tuple[tuple[int, int], str]] = {}
        self._drawing = Lock()
        super().__init__((HOST, port), _Handler)

    def page(self, file_name: str) -> str:
        with self._drawing:
            status = self._marts.stat()
            version = (status.st_ino, status.st_mtime_ns)
            if file_name not in self._drawn or self._drawn[file_name][0] != version:
                self._drawn[file_name] = (version, self._render(file_name))
            return self._drawn[file_name][1]


class _Handler(BaseHTTPRequestHandler):
    server: PageServer

    def do_GET(self) -> None:
        file_name = urlsplit(self.path).path.removeprefix("/") or self.server.file_names[0]
        # A web site could otherwise read the pages, by pointing a name of its own at loopback.
        if self.headers.get("Host", "").partition(":")[0] not in (HOST, "localhost"):
            self.send_error(HTTPStatus.FORBIDDEN, explain=f"Open this page at {HOST}")
        elif file_name not in self.server.file_names:
            self.send_error(HTTPStatus.NOT_FOUND)
        else:
            self._send_page(file_name)

    def _send_page(self, file_name: str) -> None:
        try:
            body = self.server.page(file_name).encode()
        except (ReportError, OSError) as error:
            self.send_error(HTTPStatus.INTERNAL_SERVER_ERROR, explain=str(error))
            return
        self.send_response(HTTPStatus.OK)
        self.send_header("Content-Type", "text/html; charset=utf-8")
        self.send_header("Content-Length", str(len(body)))
        self.send_header("Cache-Control", "no-store")
        self.end_headers()
        self.wfile.write(body)
