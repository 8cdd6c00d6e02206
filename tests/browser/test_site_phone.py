"""What is easily lost on a narrow screen."""

import pytest
from playwright.sync_api import expect

from tooling.browser import wait_until_live
from tooling.cell_controls import press, write

pytestmark = pytest.mark.slow

PHONE = {"viewport": {"width": 390, "height": 844}, "has_touch": True, "is_mobile": True}
CHAPTER = "chapters/03_pipe_friction"

STRANDED_PUNCTUATION = """() => [...document.querySelectorAll('p span.math')].filter(math => {
    const next = math.nextSibling, last = math.querySelector('.katex-html').lastChild;
    if (!/^[.,;:]/.test(next?.data) || !math.checkVisibility()) return false;
    const sign = new Range();
    sign.setStart(next, 0);
    sign.setEnd(next, 1);
    return sign.getBoundingClientRect().left < last.getBoundingClientRect().left;
}).map(math => math.querySelector('annotation').textContent).filter(tex => tex.length < 20)"""


@pytest.mark.parametrize("name", ["formulas", "glossary"])
def test_the_revision_tables_need_no_scrolling_to_be_read(open_page, name):
    page = open_page(f"book/{name}", **PHONE)
    edges = page.locator("article td:last-child").evaluate_all(
        "cells => cells.map(cell => cell.getBoundingClientRect().left + cell.clientWidth)"
    )
    assert max(edges) <= 390


def test_no_line_starts_with_a_short_formulas_comma(open_page):
    page = open_page(CHAPTER)
    for width in (360, 390):
        page.set_viewport_size({"width": width, "height": 844})
        assert page.evaluate(STRANDED_PUNCTUATION) == []


def test_run_shows_its_answer_from_halfway_down_a_long_cell(open_page):
    page = open_page(CHAPTER, **PHONE)
    cell = page.locator("[data-cell]").first
    write(cell, "diameter = 1\n" * 80 + "diamter")
    cell.evaluate("cell => scrollBy(0, cell.getBoundingClientRect().top + 200)")
    press(cell, "Run")
    expect(cell.locator(".pf-error")).to_contain_text("Did you mean: 'diameter'?")
    expect(cell.locator(".pf-error")).to_be_in_viewport(ratio=1)


def test_a_long_message_says_so_and_a_lone_figure_keeps_its_place(open_page):
    page = open_page("chapters/27_weirs", "#explorer-weir", **PHONE)
    wait_until_live(page)
    root = page.locator('[data-explorer="weir"]')
    figures, messages = root.locator(".pf-figures > *"), root.locator(".pf-messages")
    place = "figure => [figure.offsetTop, figure.offsetHeight, figure.offsetWidth]"
    before = figures.first.evaluate(place)
    root.get_by_role("slider", name="Tailwater").press("End")
    expect(root.locator(".pf-error")).to_be_visible()
    assert figures.first.evaluate(place) == before

    cue = "([box, state]) => getComputedStyle(box, '::after').visibility === state"
    page.wait_for_function(cue, arg=[messages.element_handle(), "hidden"])
    root.locator(".pf-error").evaluate("error => error.append(' And more.'.repeat(40))")
    page.wait_for_function(cue, arg=[messages.element_handle(), "visible"])
    messages.tap()
    assert messages.evaluate("box => box.scrollTop") > 0
