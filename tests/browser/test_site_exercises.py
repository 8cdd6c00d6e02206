import re

from playwright.sync_api import expect


def test_a_wrong_answer_then_a_right_one_then_new_numbers(open_page):
    exercise = open_page("chapters/13_water_hammer").locator('[data-exercise="13a"]')
    entry, verdict = exercise.get_by_label("Hoop stress"), exercise.get_by_role("status")
    expect(exercise.locator(".pf-worked")).to_be_hidden()

    def answer(text, words):
        entry.fill(text)
        entry.press("Enter")
        expect(verdict).to_contain_text(words)

    answer("140 MPa", "diameter was used as the radius")
    answer("70 <b>", "“<b>” is not known")
    answer("70000 kPa", "Right")
    exercise.get_by_role("button", name="New numbers").click()
    expect(entry).to_have_value("")
    statement = exercise.locator(".pf-statement").inner_text()
    bore, wall, pressure = map(float, re.findall(r"\d+", statement))
    answer(f"{pressure * bore / (2 * wall):.0f} kPa", "Right")
    exercise.get_by_text("Solution").click()
    expect(exercise.locator(".pf-worked")).to_contain_text(
        f"{pressure * bore / (2000 * wall):.4g} MPa"
    )
