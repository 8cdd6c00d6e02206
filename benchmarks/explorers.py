"""The explorers' time from input to painted result, and the frame rate of their motion.

An explorer's time is the median of nine moves; the table gives the median explorer and the worst.
The peer is the same setting solved and laid out by CPython, with nothing sent or painted.
"""

import argparse
import statistics
import time
from pathlib import Path

from playwright.sync_api import Locator

from pipeflow_nb.display.view import Viewer
from pipeflow_nb.explorers import EXPLORERS, Explorer
from tooling.browser import PATIENCE, chromium, wait_until_live
from tooling.environment import ROOT
from tooling.jupyterlab import by_chapter, panel_of, running_lab, show_explorers
from tooling.moves import telling_move
from tooling.server import serving

MOVES = 9

# Presses a key on the handle, and gives the time from the press to the end of the first frame after
# the picture and the results have changed. The working follows once the input rests.
TIME_ONE_MOVE = """async (root, [handle, key, quiet]) => {
    let paintedAt, timer;
    const settled = new Promise((resolve) => {
        const observer = new MutationObserver((records) => {
            if (records.every(({ target }) => target.closest?.(".widget-htmlmath"))) return;
            requestAnimationFrame(() => setTimeout(() => (paintedAt = performance.now())));
            clearTimeout(timer);
            timer = setTimeout(() => resolve(observer.disconnect()), quiet);
        });
        const onSite = root.querySelectorAll(".pf-stage .pf-headline, .pf-results");
        for (const part of onSite.length ? onSite : root.querySelectorAll(".widget-html-content")) {
            observer.observe(part, { subtree: true, childList: true, characterData: true });
        }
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

FRAME_RATE = """async () => {
    await new Promise((resolve) => setTimeout(resolve, 1000)); // Until the frames have come.
    const start = await new Promise(requestAnimationFrame);
    let frames = 0, now = start;
    for (; now - start < 2000; frames++) now = await new Promise(requestAnimationFrame);
    return (1000 * frames) / (now - start);
}"""


def painted_median(root: Locator, handle: Locator, key: str, quiet: int) -> float:
    """Moves the handle on by a stop at a time, so that no cache has seen the setting."""
    root.evaluate("root => root.scrollIntoView({block: 'start'})")
    root.page.wait_for_timeout(1000)
    element = handle.element_handle()
    times = [root.evaluate(TIME_ONE_MOVE, [element, key, quiet]) for _ in range(MOVES)]
    return float(statistics.median(each for each in times if each > 0))


def cpython_time(explorer: Explorer) -> float:
    slider, viewer = telling_move(explorer)[0], Viewer(explorer)
    times = []
    for move in range(1, MOVES + 1):
        value = slider.default + (slider.high - slider.default) * move / 1000
        start = time.perf_counter()
        viewer.view({slider.name: round(value) if slider.whole else value}, explorer.system)
        times.append(1000 * (time.perf_counter() - start))
    return statistics.median(times)


def page_with(explorer: Explorer, site: Path) -> str:
    pages = site.glob(f"chapters/{EXPLORERS.chapter_of(explorer.id):02}_*.html")
    mark = f'data-explorer="{explorer.id}"'
    return next(page.name for page in pages if mark in page.read_text("utf-8"))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("ids", nargs="*", default=list(EXPLORERS))
    parser.add_argument("--site", type=Path, default=ROOT / "_build" / "html")
    parser.add_argument("--each", action="store_true", help="also list every explorer's figures")
    options = parser.parse_args()
    explorers = [EXPLORERS[name] for name in options.ids]
    on_site, in_lab, rates = {}, {}, {}
    with serving(options.site.resolve()) as address, chromium() as browser:
        page = browser.new_page(viewport={"width": 1400, "height": 1000})
        page.set_default_timeout(PATIENCE)
        for explorer in explorers:
            if (url := f"{address}chapters/{page_with(explorer, options.site)}") not in page.url:
                page.goto(url)
                wait_until_live(page)
            slider, key, _ = telling_move(explorer)
            root = page.locator(f'[data-explorer="{explorer.id}"]')
            handle = root.locator(f'[data-input="{slider.name}"] [type=range]')
            on_site[explorer.id] = painted_median(root, handle, key, quiet=80)
            if root.locator(".pf-run").is_visible():
                rates[explorer.id] = float(page.evaluate(FRAME_RATE))
        with running_lab(page):
            for ids in by_chapter(options.ids):
                show_explorers(page, ids)
                for each in ids:
                    slider, key, _ = telling_move(EXPLORERS[each])
                    root = panel_of(page, each)
                    row = root.locator(".pf-row").nth(EXPLORERS[each].inputs.index(slider))
                    in_lab[each] = painted_median(root, row.locator(".noUi-handle"), key, 250)
    in_cpython = {each.id: cpython_time(each) for each in explorers}
    for each in options.ids if options.each else ():
        print(each, *(f"{row.get(each, 0):.0f}" for row in (in_cpython, on_site, in_lab, rates)))
    print("| | Median | Worst |\n|---|--:|--:|")
    for title, figures, worst_of in (
        ("CPython (ms)", in_cpython, max),
        ("Site (ms)", on_site, max),
        ("JupyterLab (ms)", in_lab, max),
        ("Motion on the site (frames a second)", rates, min),
    ):
        if figures:
            worst, name = worst_of((value, name) for name, value in figures.items())
            print(f"| {title} | {statistics.median(figures.values()):.1f} | {worst:.1f} ({name}) |")


if __name__ == "__main__":
    main()
