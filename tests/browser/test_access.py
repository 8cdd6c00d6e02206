import json
import re
from html import unescape
from urllib.parse import unquote, urlsplit

import pytest
from playwright.sync_api import expect

from pipeflow_nb.explorers import EXPLORERS
from tests.browser.watching import watched_page
from tooling.browser import wait_until_live
from tooling.environment import ROOT
from tooling.moves import telling_move

pytestmark = pytest.mark.slow

PAGES = re.findall(r"(?:root|file): (\S+)", (ROOT / "_toc.yml").read_text())
ALSO_IN_LIGHT = ("book/index", "chapters/19_inverted_siphons", "book/progress")
AXE = ROOT / "book" / "node_modules" / "axe-core" / "axe.min.js"

PROSE = """article => {
    const copy = article.cloneNode(true);
    copy.querySelectorAll('.katex, pre, code, script, textarea, dl.py').forEach(e => e.remove());
    return copy.textContent;
}"""
SCROLLING_WITHOUT_FOCUS = """article => [...article.querySelectorAll('div, pre, table, section')]
    .filter(each => /auto|scroll/.test(getComputedStyle(each).overflowX))
    .filter(each => each.scrollWidth > each.clientWidth + 13 && each.tabIndex < 0)
    .map(each => each.outerHTML.slice(0, 200))"""  # axe allows the same 13 pixels.
# KaTeX's own markup is most of a page's elements, and would be most of axe's time.
FLATTEN_FORMULAS = "document.querySelectorAll('.katex').forEach(each => each.textContent = 'x')"


def serious_faults(page, rules=None):
    """What axe-core finds in the article. The rest of the page is the theme's markup."""
    return page.evaluate(
        """async rules => {
            const options = { resultTypes: ['violations'], preload: false };
            if (rules) options.runOnly = rules;
            const { violations } = await axe.run('article.bd-article', options);
            return violations.filter(each => ['serious', 'critical'].includes(each.impact))
                .map(({ id, nodes }) => `${id} × ${nodes.length}: ${nodes[0].html}`);
        }""",
        rules,
    )


def check_explorer_answers_as_cpython_does(root):
    explorer = EXPLORERS[root.get_attribute("data-explorer")]
    slider, key, expected = telling_move(explorer)
    root.locator(f'[data-input="{slider.name}"] [type=range]').press(key)
    expect(root).to_have_attribute("aria-busy", "false")
    shown = root.locator("[data-result]").evaluate_all(
        "cells => cells.map(({ dataset }) => [dataset.result, Number(dataset.value)])"
    )
    assert dict(shown) == pytest.approx(expected, rel=1e-6, abs=1e-9), explorer.id
    expect(root.locator(".pf-error")).to_be_hidden()
    expect(root.locator("svg[role=img]").first).to_be_visible()


@pytest.fixture(scope="module")
def phone(browser):
    """One tab reads the whole book, as a reader's does, so that Python starts only once."""
    seen = []
    options = {"color_scheme": "dark", "reduced_motion": "reduce", "kept_python": True}
    page = watched_page(browser, seen, viewport={"width": 375, "height": 800}, **options)
    yield page, seen
    page.context.close()


@pytest.mark.parametrize("name", PAGES)
def test_page_works_on_a_dark_phone_and_with_a_screen_reader(phone, address, name):
    page, problems = phone
    problems.clear()
    page.goto(f"{address}{name}.html")
    wait_until_live(page)
    for root in page.locator("[data-explorer]").all():
        check_explorer_answers_as_cpython_does(root)

    page.evaluate("document.fonts.ready.then(() => new Promise(requestAnimationFrame))")
    assert page.evaluate("document.documentElement.scrollWidth") <= 375
    article = page.locator("article.bd-article")
    assert article.evaluate(SCROLLING_WITHOUT_FOCUS) == []
    page.evaluate(FLATTEN_FORMULAS)
    prose = article.evaluate(PROSE)
    assert not re.findall(r".{0,20}(?:\\[a-z(\[]|\$[A-Za-z]|_\{|\ufffd|\*\*).{0,20}", prose)
    page.add_script_tag(path=AXE)
    assert serious_faults(page) == []
    if name in ALSO_IN_LIGHT:
        page.add_style_tag(content="* { transition: none !important }")
        page.evaluate("document.documentElement.dataset.theme = 'light'")
        assert serious_faults(page, ["color-contrast", "link-in-text-block"]) == []
    assert problems == []


def test_the_landing_explorer_works_by_keyboard_and_prints(open_page):
    page = open_page("book/index")
    wait_until_live(page)
    root = page.locator("[data-explorer]").first
    root.get_by_role("button", name="Reset").focus()
    for _ in range(20):
        page.keyboard.press("Tab")
        if root.locator("[data-input] [type=range]:focus").count():
            break
    page.keyboard.press("ArrowRight")
    expect(root.locator("[aria-live]").filter(has_text=re.compile(r": .*\d"))).to_have_count(1)
    page.emulate_media(media="print")
    expect(root.locator("svg[role=img]").first).to_be_visible()
    expect(root.locator("[data-result]").first).to_be_visible()
    expect(root.locator("[type=range]").first).to_be_hidden()


def test_every_link_lands_and_every_chapter_offers_its_explorers_and_notebook(site):
    pages = {(path := site / f"{name}.html"): path.read_text("utf-8") for name in PAGES}
    anchors = {path: set(re.findall(r' id="([^"]*)"', html)) for path, html in pages.items()}
    broken, explorers = [], set()
    for path, html in pages.items():
        for address in map(urlsplit, map(unescape, re.findall(r'<a [^>]*?href="([^"]*)"', html))):
            target = (path.parent / unquote(address.path)).resolve() if address.path else path
            lands = not address.fragment or unquote(address.fragment) in anchors.get(target, ())
            if not address.scheme and not (target.exists() and lands):
                broken.append((path.name, address.geturl()))
        if path.parent.name == "chapters":
            explorers |= set(re.findall(r'data-explorer="([^"]*)"', html))
            download = path.parent / re.search(r'"pf-download"><a href="([^"]*)"', html)[1]
            ours, stored = (
                [cell["source"] for cell in json.loads(each.read_bytes())["cells"]]
                for each in (download, ROOT / "chapters" / download.name)
            )
            (added,) = (source for source in ours if source not in stored)
            assert "%pip install" in added and len(ours) == len(stored) + 1
    assert broken == []
    assert explorers == set(EXPLORERS)
