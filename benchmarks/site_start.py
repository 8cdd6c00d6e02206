"""How long a built page takes to go live, beside a bare Pyodide worker, and what it downloads."""

import argparse
import gzip
import statistics
import tempfile
from pathlib import Path
from shutil import copytree
from urllib.parse import urlsplit

from playwright.sync_api import Browser

from tooling.browser import PATIENCE, chromium
from tooling.environment import ROOT
from tooling.server import serving

BARE_PAGE = """<body><script>
new Worker("bare.js", { type: "module" }).onmessage = () => (window.liveAt = performance.now());
</script>"""
BARE_WORKER = """import { loadPyodide } from "./_static/pipeflow/pyodide/pyodide.mjs";
postMessage((await loadPyodide()).runPython("1 + 1"));"""
NOTE_WHEN_LIVE = """new MutationObserver(() => {
    if (document.querySelector("[data-explorer]:not([data-state=live])") === null)
        window.liveAt ??= performance.now();
}).observe(document, { subtree: true, attributeFilter: ["data-state"] });"""


def cold_start(browser: Browser, url: str) -> tuple[float, set[str]]:
    """Milliseconds until Python has answered, with nothing cached, and the paths requested."""
    paths: set[str] = set()
    with browser.new_context() as context:
        context.on("request", lambda request: paths.add(urlsplit(request.url).path))
        context.add_init_script(NOTE_WHEN_LIVE)
        page = context.new_page()
        page.goto(url, wait_until="commit")
        live = page.wait_for_function("window.liveAt", polling=250, timeout=PATIENCE)
        return live.json_value(), paths


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("pages", nargs="*", default=["chapters/03_pipe_friction"])
    parser.add_argument("--site", type=Path, default=ROOT / "_build" / "html")
    parser.add_argument("--runs", type=int, default=5)
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        site = copytree(options.site, Path(folder) / "html")
        (site / "bare.html").write_text(BARE_PAGE)
        (site / "bare.js").write_text(BARE_WORKER)
        with serving(site) as address, chromium() as browser:
            for name in options.pages:
                runs = [
                    [cold_start(browser, f"{address}{page}.html") for page in ("bare", name)]
                    for _ in range(options.runs)
                ]
                bare, ours = (statistics.median(run[i][0] for run in runs) for i in (0, 1))
                files = [site.parent / path.lstrip("/") for path in runs[0][1][1]]
                size = sum(len(gzip.compress(f.read_bytes(), 6)) for f in files if f.is_file())
                print(
                    f"{name}: live in {ours:.0f} ms, bare Pyodide {bare:.0f} ms, "
                    f"ratio {ours / bare:.2f}; {size / 1e6:.2f} MB gzipped"
                )


if __name__ == "__main__":
    main()
