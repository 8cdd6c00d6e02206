"""Searching, and finding one's way about a page."""

import re

import pytest
from playwright.sync_api import expect

from tooling.browser import wait_until_live

pytestmark = pytest.mark.slow


def test_search_ranks_lessons_first_and_knows_abbreviations_and_both_chinese_scripts(open_page):
    page = open_page("search", "?q=Joukowsky")
    box, status = page.locator(".pf-search input"), page.locator("#search-status")
    results = page.locator("#search-results li")
    expect(page.locator("#search-results a[href*='chapters/']").first).to_be_visible()

    def best(query):
        box.fill(query)
        box.press("Enter")
        expect(status).to_contain_text(f"“{query}”")
        return results.locator("a").evaluate_all("links => links.slice(0, 5).map(a => a.href)")

    assert best("水錘") == best("水锤") != []
    for query in ("水锤", "water hamer", "water hammer"):
        assert "chapters/" in best(query)[0], query
        expect(results.locator("mark", has_text=re.compile("hammer|水")).first).to_be_visible()
    lessons = results.filter(has=page.locator("a[href*='chapters/']"))
    assert not re.search(r"\\|from \S+ import ", " ".join(lessons.locator("p").all_inner_texts()))
    assert "chapters/" in best("HGL")[0]
    expect(results.locator("mark", has_text="grade").first).to_be_visible()
    assert best("headloss") == best("what is head loss") != []
    assert best("exercise 3c")[0].endswith("#exercise-3c")
    assert "chapters/" in best("Colebrook roughness zzqqzz")[0]
    assert best("<img src=x> zzqqzz") == []


def test_on_a_phone_the_drawer_closes_nothing_floats_and_tab_skips_what_fits(open_page):
    page = open_page("book/formulas", viewport={"width": 375, "height": 800})
    drawer = page.locator("#pst-secondary-sidebar-checkbox")
    page.locator(".secondary-toggle:visible").click()
    expect(drawer).to_be_checked()
    page.locator(".bd-toc-nav a").last.click()
    expect(drawer).not_to_be_checked()
    back = page.locator("#pst-back-to-top")
    back.evaluate("button => button.style.display = 'block'")  # As the theme does on scrolling up.
    expect(back).to_be_hidden()

    page.locator("article").evaluate(
        """article => article.insertAdjacentHTML('afterbegin', `<a id="from" href="#">From</a>
            <div class="pf-scroll">Fits</div>
            <div class="pf-scroll" id="wide"><p style="width: 900px">Wide</p></div>`)"""
    )
    page.locator("#from").press("Tab")
    expect(page.locator("#wide")).to_be_focused()


def test_with_storage_refused_the_theme_switches_and_a_link_finds_the_warning(new_page, address):
    page = new_page(color_scheme="light")
    page.add_init_script(
        "Object.defineProperty(window, 'localStorage', { get() { throw new Error('refused') } })"
    )
    page.goto(f"{address}book/progress.html#move-or-erase-your-work")
    expect(page.locator("[data-progress] li").first).to_be_attached()
    expect(page.locator(".pf-outcome")).to_contain_text("does not let the book")
    expect(page.locator(".pf-outcome")).to_be_in_viewport()
    page.locator(".theme-switch-button:visible").click()
    expect(page.locator("html")).to_have_attribute("data-theme", "dark")


def test_a_link_lands_on_its_section_and_a_reload_keeps_the_place(open_page):
    page = open_page("chapters/03_pipe_friction", "#manning-and-hazen-williams")
    section = page.locator("#manning-and-hazen-williams")
    top = "each => each.getBoundingClientRect().top"
    wait_until_live(page)
    assert 0 <= section.evaluate(top) < 200
    page.locator(".bd-toc-nav a", has_text="Ducts, air and other liquids").last.click()
    section = page.locator("#ducts-air-and-other-liquids")
    page.evaluate("scrollBy(0, 500)")
    wait_until_live(page)
    before = section.evaluate(top)
    assert -500 <= before < -300
    page.reload()
    wait_until_live(page)
    assert section.evaluate(top) == pytest.approx(before, abs=100)
