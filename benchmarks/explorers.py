"""Each explorer's median time from input to painted result, on the site and in JupyterLab.

The peer is the same setting solved and laid out by CPython, with nothing sent or painted.
"""

import argparse
import statistics
import time
from pathlib import Path

from playwright.sync_api import Locator

from pipeflow_nb.display.view import view_of
from pipeflow_nb.explorers import EXPLORERS, Explorer
from tooling.browser import PATIENCE, chromium, wait_until_live
from tooling.environment import ROOT
from tooling.jupyterlab import panel_of, running_lab
from tooling.moves import telling_move
from tooling.server import serving

MOVES = 9

# Presses a key on the handle, waits until the page has stopped changing, and gives the time from
# the press to the end of the first frame after the last change.
TIME_ONE_MOVE = """async (root, [handle, key, quiet]) => {
    let paintedAt, timer;
    const settled = new Promise((resolve) => {
        const changed = () => {
            requestAnimationFrame(() => setTimeout(() => (paintedAt = performance.now())));
            clearTimeout(timer);
            timer = setTimeout(() => resolve(observer.disconnect()), quiet);
        };
        const observer = new MutationObserver(changed);
        const solution = root.querySelector(".pf-solution") ?? root.lastElementChild;
        observer.observe(solution, { subtree: true, childList: true, attributeFilter: ["src"] });
        timer = setTimeout(resolve, 5000);
    });
    const start = performance.now();
    if (handle.type === "range") {
        handle.stepUp(key === "ArrowRight" ? 1 : -1);
        handle.dispatchEvent(new Event("input"));
    } else {
        handle.dispatchEvent(new KeyboardEvent("keydown", { key, bubbles: true }));
    }
    await settled;
    return paintedAt - start;
}"""


def painted_median(root: Locator, handle: Locator, key: str, quiet: int) -> float:
    """Moves the handle on by a stop at a time, so that no cache has seen the setting."""
    root.evaluate("root => root.querySelector('.pf-figures, img').scrollIntoView({block: 'start'})")
    element = handle.element_handle()
    times = [root.evaluate(TIME_ONE_MOVE, [element, key, quiet]) for _ in range(MOVES)]
    return float(statistics.median(each for each in times if each > 0))


def cpython_time(explorer: Explorer) -> float:
    slider = telling_move(explorer)[0]
    times = []
    for move in range(1, MOVES + 1):
        value = slider.default + (slider.high - slider.default) * move / 1000
        start = time.perf_counter()
        view_of(explorer, {slider.name: round(value) if slider.whole else value}, explorer.system)
        times.append(1000 * (time.perf_counter() - start))
    return statistics.median(times)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("ids", nargs="*", default=list(EXPLORERS))
    parser.add_argument("--site", type=Path, default=ROOT / "_build" / "html")
    options = parser.parse_args()
    explorers = [EXPLORERS[name] for name in options.ids]
    on_site, in_lab = {}, {}
    with serving(options.site.resolve()) as address, chromium() as browser:
        page = browser.new_page(viewport={"width": 1400, "height": 1000})
        page.set_default_timeout(PATIENCE)
        for explorer in explorers:
            chapter = next(ROOT.glob(f"chapters/{EXPLORERS.chapter_of(explorer.id):02}_*.ipynb"))
            if chapter.stem not in page.url:
                page.goto(f"{address}chapters/{chapter.stem}.html")
                wait_until_live(page)
            slider, key, _ = telling_move(explorer)
            root = page.locator(f'[data-explorer="{explorer.id}"]')
            handle = root.locator(f'[data-input="{slider.name}"] [type=range]')
            on_site[explorer.id] = painted_median(root, handle, key, quiet=80)
        cells = [f"EXPLORERS[{explorer.id!r}]" for explorer in explorers]
        with running_lab(page, ["from pipeflow_nb.explorers import EXPLORERS", *cells]):
            panel_of(page, explorers[-1].id).wait_for()
            for explorer in explorers:
                slider, key, _ = telling_move(explorer)
                root = panel_of(page, explorer.id)
                row = root.locator(".pf-row").nth(explorer.inputs.index(slider))
                in_lab[explorer.id] = painted_median(root, row.locator(".noUi-handle"), key, 250)
    print("| Explorer | CPython (ms) | Site (ms) | JupyterLab (ms) |\n|---|--:|--:|--:|")
    for explorer in explorers:
        name = explorer.id
        print(
            f"| {name} | {cpython_time(explorer):.1f} | {on_site[name]:.0f} | {in_lab[name]:.0f} |"
        )
    for place, times in (("site", on_site), ("JupyterLab", in_lab)):
        print(
            f"{place}: median {statistics.median(times.values()):.0f} ms, "
            f"slowest {max(times.values()):.0f} ms"
        )


if __name__ == "__main__":
    main()
