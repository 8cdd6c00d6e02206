import re

import pytest
from playwright.sync_api import expect

from tests.browser.test_access import AXE, FLATTEN_FORMULAS, serious_faults
from tests.browser.test_site_phone import PHONE
from tooling.browser import wait_until_live

pytestmark = pytest.mark.slow

# Side by side, K = 100 and 400 share 30 L/s as 20 and 10.
TYPED = """reservoir 水塔: head 30 m  # <b>mine</b> & more
junction B: demand 30 L/s
pipe 水塔 B: K 100 s2/m5, guess 15 L/s
pipe 水塔 B: K 400 s2/m5, guess 15 L/s
"""


def test_a_typed_network_is_mapped_stepped_and_kept_in_its_link(open_page):
    page = open_page("chapters/08_pipe_networks", "?own-network.network=%0A<img src=x>")
    wait_until_live(page)
    root = page.locator('[data-explorer="own-network"]')
    box, menu = root.get_by_label("The network", exact=True), root.get_by_label("Start from")
    error, tables = root.locator(".pf-error"), root.locator(".pf-tables")
    expect(error).to_contain_text("Line 2: Unknown part '<img'")

    box.fill("#" * 8000)
    expect(error).to_contain_text("4,000 characters")
    expect(root.get_by_text("too long for a link")).to_be_visible()

    box.fill(TYPED)
    expect(root.locator("[data-result=correction]")).to_have_text("4.5 L/s")
    expect(root.locator(".pf-figures")).to_contain_text("水塔")
    menu.select_option("Three reservoirs")
    expect(tables).to_contain_text("rise in level")
    menu.select_option("Your own")
    root.locator("[data-input=iteration] .pf-entry").fill("3")
    page.wait_for_function("location.search.includes('iteration=3')")

    page.reload()
    wait_until_live(page)
    expect(box).to_have_value(TYPED)
    expect(tables).to_contain_text("Hand table for iteration 3")
    expect(tables).to_contain_text("20.000")


class Pad:
    """The Draw panel, once it is open."""

    def __init__(self, page):
        wait_until_live(page)
        self.root = page.locator('[data-explorer="own-network"]')
        self.box = self.root.get_by_label("The network", exact=True)
        self.panel, self.sheet = self.root.locator(".pf-draw"), self.root.locator(".pad-sheet")
        self.panel.locator("summary").click()
        expect(self.sheet).to_be_visible()

    def settle(self):
        expect(self.panel).to_have_attribute("aria-busy", "false")

    def press(self, name):
        self.panel.get_by_role("button", name=name, exact=True).click()
        self.settle()

    def enter(self, name, text):
        field = self.panel.get_by_role("textbox", name=name, exact=True)
        field.fill(text)
        field.press("Enter")
        self.settle()

    def at(self, x, y):
        """Where a point of the grid is on the screen."""
        self.settle()
        self.sheet.scroll_into_view_if_needed()
        return self.sheet.evaluate(
            """(svg, [x, y]) => {
                const point = new DOMPoint(40 * x, -40 * y).matrixTransform(svg.getScreenCTM());
                return { x: point.x, y: point.y };
            }""",
            [x, y],
        )

    def expect_text(self, pattern):
        expect(self.box).to_have_value(re.compile(pattern))


def test_a_network_drawn_with_a_mouse_is_solved_and_kept_in_its_link(open_page):
    page = open_page("chapters/08_pipe_networks", viewport={"width": 1366, "height": 768})
    wait_until_live(page)
    scripts = "performance.getEntriesByType('resource').map(each => each.name).join()"
    assert "network_pad" not in page.evaluate(scripts)
    pad = Pad(page)
    assert "network_pad" in page.evaluate(scripts)
    parts = pad.sheet.locator("[data-part]")
    expect(parts).to_have_count(13)

    def drag(start, end):
        page.mouse.move(**pad.at(*start))
        page.mouse.down()
        page.mouse.move(**pad.at(*end), steps=3)
        page.mouse.up()
        pad.settle()

    pad.press("Blank sheet")
    page.mouse.click(**pad.at(1, 2))
    expect(pad.panel).to_contain_text("No pipe joins R to the rest")
    pad.press("Pipe")
    drag((1, 2), (5, 2))
    pad.panel.get_by_label("kind").select_option("pipe with K")
    pad.enter("K", "100")
    drag((1, 2), (5, 2))
    pad.enter("K", "<img src=x>")
    expect(pad.panel.get_by_role("status")).to_contain_text("Pipe R A, K: Type a number")
    pad.enter("K", "400")
    pad.press("Select")
    drag((5, 2), (6, 4))
    pad.enter("demand", "30")
    drawn = (
        "version 1\nreservoir R: head 50 m, x 1, y 2\njunction A: demand 30 L/s, x 6, y 4\n"
        "pipe R A: K 100 s2/m5\npipe R A: K 400 s2/m5\n"
    )
    expect(pad.box).to_have_value(drawn)
    expect(pad.root.locator(".pf-tables")).to_contain_text(re.compile(r"R → A20\.0.*R → A10\.0"))

    pad.press("Erase")
    page.mouse.click(**pad.at(6, 4))
    expect(parts).to_have_count(1)
    for typed, shown in (("junction 水塔", "水塔"), ("junction 水塔: demand <b>=5 L/s", "<b>=5")):
        pad.box.fill(drawn.split("junction")[0] + typed)
        expect(pad.sheet).to_contain_text(shown)
    for name, count in (("Undo", 1), ("Redo", 2), ("Undo", 1), ("Undo", 4)):
        pad.press(name)
        expect(parts).to_have_count(count)
    page.wait_for_function(
        "text => new URLSearchParams(location.search).get('own-network.network') === text",
        arg=drawn,
    )
    page.reload()
    expect(Pad(page).sheet.locator("[data-part]")).to_have_count(4)


def test_a_finger_draws_on_a_dark_phone(open_page):
    page = open_page("chapters/08_pipe_networks", color_scheme="dark", **PHONE)
    pad, screen = Pad(page), page.context.new_cdp_session(page)

    def swipe(*points):
        for index, point in enumerate([pad.at(*each) for each in points]):
            touch = {"type": "touchMove" if index else "touchStart", "touchPoints": [point]}
            screen.send("Input.dispatchTouchEvent", touch)
        screen.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})

    pad.press("Blank sheet")
    swipe((1.2, 0.8))
    pad.press("Junction")
    swipe((4, 1))
    pad.press("Pump")
    swipe((1, 1))
    expect(pad.panel).to_contain_text("where the pump from R ends")
    swipe((4.3, 1))
    pad.expect_text("pump R A: shutoff 60 m")
    pad.press("Select")
    swipe((4, 1), (4, 2), (4, 4))  # Upward, as if to scroll the page.
    pad.panel.get_by_label("demand").fill("100")
    swipe((2.5, 2.5))  # Going to another part enters what was typed.
    pad.expect_text("junction A: demand 100 L/s, x 4, y 4")
    expect(pad.panel.get_by_label("shutoff")).to_have_value("60 m")
    expect(pad.root.locator(".pf-tables")).to_contain_text("−45.00")  # 60 (1 − ½²) m of lift.

    pad.press("Junction")
    pad.at(7, 1)
    text = pad.box.input_value()
    top = page.evaluate("scrollY")
    swipe((7, 1), (7, 2), (7, 4))
    page.wait_for_function("top => scrollY > top", arg=top)
    pad.settle()
    assert pad.box.input_value() == text
    pad.press("Select")
    page.keyboard.press("Control+z")
    pad.expect_text("junction A: x 4, y 4")

    assert page.evaluate("document.documentElement.scrollWidth") <= 390
    page.evaluate(FLATTEN_FORMULAS)
    page.add_script_tag(path=AXE)
    assert serious_faults(page) == []
