import json

import pytest
from playwright.sync_api import expect

pytestmark = pytest.mark.slow

HAMMER = "chapters/13_water_hammer"
MARKUP = "<img src=x onerror=alert(1)>"
FILL_STORAGE = """() => {
    try { for (let n = 0; ; n++) localStorage.setItem(n, 'x'.repeat(100_000)) } catch {}
}"""


def import_file(page, content):
    text = content if isinstance(content, str) else json.dumps(content)
    file = {"name": "work.json", "mimeType": "application/json", "buffer": text.encode()}
    page.locator(".pf-keeping [type=file]").set_input_files(file)
    return page.locator(".pf-outcome")


def exported(values, version=1):
    return {"format": "pipeflow-progress", "version": version, "values": values}


def test_work_outlasts_the_page_and_can_be_exported_erased_and_imported(open_page, address):
    page = open_page(HAMMER)
    page.on("dialog", lambda dialog: dialog.accept())
    exercise = page.locator('[data-exercise="13a"]')
    entry, verdict = exercise.locator("[type=text]"), exercise.get_by_role("status")
    count = page.locator(".bd-links a.current .pf-count")
    entry.fill("70 MPa")
    entry.press("Enter")
    expect(count).to_have_text(f"1/{page.locator('[data-exercise]:has(form)').count()}")
    exercise.get_by_role("button", name="New numbers").click()
    expect(entry).to_have_value("")
    statement = exercise.locator(".pf-statement").text_content()
    entry.fill(f"70 {MARKUP}")
    entry.press("Enter")
    expect(verdict.locator(".pf-warning")).to_be_visible()
    words = verdict.text_content()

    page.goto(f"{address}book/progress.html")
    mark = page.locator("[data-progress] a[href$='#exercise-13a']")
    expect(mark).to_have_accessible_name("Exercise 13a: right")
    with page.expect_download() as download:
        page.get_by_role("button", name="Export").click()
    page.evaluate("localStorage.setItem('pipeflow /another/ units', '\"US\"')")
    page.get_by_role("button", name="Erase").click()
    expect(mark).to_have_accessible_name("Exercise 13a: not tried")
    assert page.evaluate("localStorage.getItem('pipeflow /another/ units')") == '"US"'

    page.evaluate(FILL_STORAGE)
    for content, reason in (
        ("[1, 2", "not a file that this page exported"),
        (exported([]), "not a file that this page exported"),
        (exported({"units": "US"}, version=2), "later version"),
        (exported({"units": "US", "exercise:13a": "x"}), "“exercise:13a” is damaged"),
        (exported({"units": "US", "large": {"text": "x" * 200_000}}), "storage is full"),
    ):
        expect(import_file(page, content)).to_contain_text(reason)
    assert not any(
        key.endswith("html/ units") for key in page.evaluate("Object.keys(localStorage)")
    )
    page.evaluate("localStorage.clear()")
    work = json.loads(download.value.path().read_text("utf-8"))
    work["values"]["exercise:13b"] = {"seed": MARKUP, "typed": 7, "checked": MARKUP}
    expect(import_file(page, work)).to_contain_text("Imported")
    expect(mark).to_have_accessible_name("Exercise 13a: right")

    page.goto(f"{address}{HAMMER}.html")
    expect(verdict).to_have_text(words)
    expect(entry).to_have_value(f"70 {MARKUP}")
    expect(exercise.locator(".pf-statement")).to_have_text(statement)
    assert page.locator("img[src=x]").count() == 0


def test_tabs_share_the_store_and_a_later_or_refused_one_is_left_alone(open_page, site):
    page = open_page("book/progress")
    other = page.context.new_page()
    other.goto(page.url)
    for tab, id in ((page, "13a"), (other, "1a")):
        expect(tab.get_by_role("button", name="Import")).to_be_enabled()
        import_file(tab, exported({f"exercise:{id}": {"solved": True}}))
    for tab in (page, other):
        expect(tab.locator("[data-progress]")).to_contain_text("You have 2 of")
    other.close()

    stored = "Object.entries(localStorage).filter(([key]) => key.startsWith('pipeflow')).sort()"
    page.evaluate("item => localStorage.setItem(item, 2)", f"pipeflow /{site.name}/")
    before = page.evaluate(stored)
    expect(import_file(page, exported({"units": "US"}))).to_contain_text("later version")
    assert page.evaluate(stored) == before

    page.evaluate(
        "Object.defineProperty(window, 'localStorage', { get() { throw new Error('refused') } }), 0"
    )
    expect(import_file(page, exported({"units": "US"}))).to_contain_text("does not let the book")


def test_pasted_readings_are_there_at_the_next_visit(open_page):
    page = open_page("chapters/12_head_loss_laboratory")
    form = page.locator("[data-lab][data-state=live]")
    pasted, field = form.locator("textarea"), form.locator("[type=text]").first
    pasted.fill(f"Q (L/s),h (mm)\n0.1,{MARKUP}")
    field.fill("17.5")
    page.reload()
    expect(pasted).to_have_value(f"Q (L/s),h (mm)\n0.1,{MARKUP}")
    expect(field).to_have_value("17.5")
