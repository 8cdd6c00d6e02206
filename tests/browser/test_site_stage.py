"""The stage of an explorer, tried on chapter 1's."""

import re

import pytest
from playwright.sync_api import expect

from pipeflow_nb.explorers import EXPLORERS
from tooling.browser import wait_until_live

PAGE = "chapters/01_energy_and_grade_lines"
GRADE_LINES = EXPLORERS["grade-lines"]
PREDICTION = next(each for each in GRADE_LINES.predictions if each.setting == {"ridge": 30})
LAPTOP, PHONE = {"width": 1366, "height": 768}, {"width": 390, "height": 844}

UNCOVERED = """element => {
    const { x, y, width, height } = element.getBoundingClientRect();
    return [2, height - 2].every(dy => {
        const top = document.elementFromPoint(x + width / 2, y + dy);
        return element.contains(top) || Boolean(top?.closest('.pf-stage')?.contains(element));
    });
}"""
MOTION = """root => ['.pf-stream', '.pf-moving'].map(each => root.querySelector(each).outerHTML)"""
TEN_FRAMES = "async () => { for (let i = 0; i < 10; i++) await new Promise(requestAnimationFrame) }"


def opened(open_page, query="", **options):
    page = open_page(PAGE, query, **options)
    wait_until_live(page)
    root = page.locator('[data-explorer="grade-lines"]')
    root.evaluate("root => root.scrollIntoView()")
    page.evaluate(TEN_FRAMES)
    return page, root


def settle(root):
    root.page.evaluate(TEN_FRAMES)
    expect(root).to_have_attribute("aria-busy", "false")


def entry(root, name):
    return root.locator(f"[data-input={name}] .pf-entry")


def prediction(root):
    return root.locator(".pf-prediction").nth(GRADE_LINES.predictions.index(PREDICTION))


def centre(element):
    box = element.bounding_box()
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2


def check_every_slider_keeps_the_picture(root):
    root.locator("[data-input=machine] select").select_option("pump")
    height = root.locator(".pf-stage").bounding_box()["height"]
    for slider in root.locator(".pf-controls [type=range]").all():
        slider.evaluate("slider => slider.scrollIntoView({block: 'end'})")
        settle(root)
        place = slider.bounding_box()
        for key in ("Home", "End"):  # The ends bring warnings and errors.
            slider.press(key)
            settle(root)
            assert slider.bounding_box() == pytest.approx(place, abs=1)
            assert root.locator(".pf-stage").bounding_box()["height"] == height
            for part in (slider, root.locator(".pf-area").first, root.locator(".pf-headline")):
                assert part.evaluate(UNCOVERED)
    root.get_by_role("button", name="Reset").click()
    settle(root)


def test_dragging_ghosts_and_motion_on_a_laptop(open_page):
    page, root = opened(open_page, viewport=LAPTOP)
    expect(entry(root, "head")).to_be_disabled()

    axes, ridge = root.locator(".pf-axes").first, root.locator("[data-y-input=ridge]")
    ticks, (x, y) = axes.inner_html(), centre(ridge)
    metre = (centre(root.locator("[data-y-input=level]"))[1] - y) / (22 - 15)
    page.mouse.move(x, y)
    page.mouse.down()
    page.mouse.move(x + 30, y - 16 * metre, steps=3)
    expect(entry(root, "ridge")).to_have_value("38")
    settle(root)
    assert axes.inner_html() == ticks
    page.mouse.up()
    expect(axes).to_contain_text("40")
    expect(page).to_have_url(re.compile(r"grade-lines\.ridge=38"))
    shown = root.locator("[data-result=ridge_pressure_head]").get_attribute("data-value")
    assert float(shown) == pytest.approx(GRADE_LINES.solve().values["ridge_pressure_head"] - 16)

    entry(root, "level").fill("20")
    expect(root.locator('.pf-plot path[opacity="0.35"]')).not_to_have_count(0)
    root.get_by_role("button", name="Pin").click()
    entry(root, "level").fill("25")
    expect(root.locator('.pf-plot path[opacity="0.55"]')).not_to_have_count(0)

    settle(root)
    before = root.evaluate(MOTION)
    page.wait_for_function(
        f"([root, before]) => ({MOTION})(root).every((now, i) => now !== before[i])",
        arg=[root.element_handle(), before],
    )
    root.get_by_role("button", name="Pause the motion").click()
    root.get_by_label("Time", exact=True).fill("0")
    expect(root.locator(".pf-time")).to_have_text(re.compile(r"0\.?0* s"))
    root.get_by_role("button", name="Play the motion").click()
    check_every_slider_keeps_the_picture(root)

    page.evaluate("scrollTo({top: 0, behavior: 'instant'})")
    settle(root)
    before = root.locator(".pf-stream").first.get_attribute("stroke-dashoffset")
    page.evaluate(TEN_FRAMES)
    assert root.locator(".pf-stream").first.get_attribute("stroke-dashoffset") == before


def test_touch_and_reduced_motion_on_a_phone(open_page):
    page, root = opened(open_page, viewport=PHONE, has_touch=True, reduced_motion="reduce")
    before = root.evaluate(MOTION)
    page.evaluate(TEN_FRAMES)
    assert root.evaluate(MOTION) == before
    expect(root.get_by_role("button", name="Play the motion")).to_be_visible()

    x, y = centre(root.locator("[data-y-input=level]"))
    metre = (y - centre(root.locator("[data-y-input=ridge]"))[1]) / (22 - 15)
    scroll, screen = page.evaluate("scrollY"), page.context.new_cdp_session(page)
    for kind, rise in (("Start", 0), ("Move", 5), ("Move", 10), ("End", None)):
        points = [] if rise is None else [{"x": x - 15, "y": y - rise * metre}]
        screen.send("Input.dispatchTouchEvent", {"type": f"touch{kind}", "touchPoints": points})
    expect(entry(root, "level")).to_have_value("25")
    assert page.evaluate("scrollY") == scroll
    check_every_slider_keeps_the_picture(root)


def test_predictions_and_units_are_remembered_and_an_explorer_stands_alone(open_page):
    page, root = opened(open_page, viewport=LAPTOP)
    question = prediction(root)
    options = question.get_by_role("radio")
    right, wrong = options.nth(PREDICTION.right), options.nth(PREDICTION.right - 1)
    expect(question.locator(".pf-reason")).to_be_hidden()
    expect(question.get_by_role("button")).to_be_disabled()
    entry(root, "level").fill("10")
    wrong.check()
    question.get_by_role("button", name="Try it").click()
    expect(question.locator(".pf-verdict")).to_have_text("Not what you predicted.")
    expect(question.locator(".pf-reason p")).to_be_visible()
    expect(entry(root, "ridge")).to_have_value("30")
    expect(entry(root, "level")).to_have_value("15")

    root.get_by_label("US", exact=True).check()
    expect(entry(root, "diameter")).to_have_value("7.874")
    expect(question.locator("legend")).to_contain_text("98.4 ft", use_inner_text=True)
    expect(page).to_have_url(re.compile(r"ridge=30&grade-lines\.units=US"))
    root.get_by_label("SI", exact=True).check()
    root.get_by_role("button", name="Embed").click()
    code = root.locator("textarea").input_value()
    address = re.fullmatch(r'<iframe src="(.*?)" title=".*</iframe>', code)[1]
    root.get_by_label("US", exact=True).check()

    root.get_by_role("button", name="Full screen").click()
    expect(root.get_by_role("button", name="Close")).to_be_visible()
    assert root.bounding_box()["width"] == page.evaluate("innerWidth")
    root.get_by_role("button", name="Close").click()
    expect(root.get_by_role("button", name="Full screen")).to_be_visible()

    page.goto(address.replace("&amp;", "&"))
    wait_until_live(page)
    assert root.bounding_box() == {"x": 0, "y": 0, **LAPTOP}
    expect(page.locator("article h1")).to_be_hidden()
    expect(entry(root, "ridge")).to_have_value("98.43")
    expect(wrong).to_be_checked()
    expect(right).to_be_disabled()
    page.goto(f"{page.url}&grade-lines.units=SI")
    expect(entry(root, "ridge")).to_have_value("30")


def test_predictions_read_without_javascript(open_page, problems):
    page = open_page(PAGE, java_script_enabled=False)
    question = prediction(page.locator('[data-explorer="grade-lines"]'))
    question.locator("summary").press("Enter")
    expect(question.locator("legend").get_by_text("30 m")).to_be_visible()
    expect(question.locator("legend").get_by_text("98.4 ft")).to_be_hidden()
    expect(question.locator(".pf-reason p").first).to_be_visible()
    # With scripts off, the browser itself blocks the theme's preloading of them.
    problems[:] = [problem for problem in problems if "/_static/scripts/" not in problem]
