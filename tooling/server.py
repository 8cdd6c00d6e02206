"""A static file server on the loopback address."""

import contextlib
import threading
from collections.abc import Iterator
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from typing import Any


def static_server(folder: Path, port: int = 0) -> ThreadingHTTPServer:
    """A server for the folder, not yet running. Port 0 takes any free port."""

    class Handler(SimpleHTTPRequestHandler):
        # Some systems' own tables lack these, and browsers refuse modules of the wrong type.
        extensions_map = SimpleHTTPRequestHandler.extensions_map | {
            ".js": "text/javascript",
            ".mjs": "text/javascript",
            ".wasm": "application/wasm",
        }

        def __init__(self, *args: Any) -> None:
            with contextlib.suppress(ConnectionError):  # A reader may leave in mid-download.
                super().__init__(*args, directory=str(folder))

        def end_headers(self) -> None:
            self.send_header("Cache-Control", "no-cache")  # A rebuild shows at the next reload.
            super().end_headers()

        def log_message(self, format: str, *args: Any) -> None:
            """Keep the terminal quiet."""

    class Server(ThreadingHTTPServer):
        request_queue_size = 64

    return Server(("127.0.0.1", port), Handler)


@contextlib.contextmanager
def serving(site: Path) -> Iterator[str]:
    """Serve a built site in the background, under a sub-path, and give its address."""
    with static_server(site.parent) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        try:
            yield f"http://127.0.0.1:{server.server_port}/{site.name}/"
        finally:
            server.shutdown()
