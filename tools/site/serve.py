"""A plain web server for this computer alone."""

from __future__ import annotations

import contextlib
import functools
import http.server
import threading
from collections.abc import Iterator
from pathlib import Path


class _Files(http.server.SimpleHTTPRequestHandler):
    # Some systems map these wrongly or not at all, and browsers then refuse to run them.
    extensions_map = {".js": "text/javascript", ".mjs": "text/javascript", ".wasm": "application/wasm"}

    def log_message(self, format: str, *args: object) -> None:
        pass

    def handle(self) -> None:
        with contextlib.suppress(ConnectionError):  # the visitor left the page
            super().handle()


class _Server(http.server.ThreadingHTTPServer):
    request_queue_size = 128  # JupyterLite asks for many files at once


@contextlib.contextmanager
def serving(folder: Path, port: int = 0) -> Iterator[str]:
    """Serve `folder` on the loopback address, and give its URL. Port 0 takes any free one."""
    with _Server(("127.0.0.1", port), functools.partial(_Files, directory=folder)) as server:
        threading.Thread(target=server.serve_forever, args=[0.05], daemon=True).start()
        try:
            yield f"http://127.0.0.1:{server.server_port}/"
        finally:
            server.shutdown()
