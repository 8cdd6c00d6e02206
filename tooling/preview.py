"""Build a few pages alone, and take screenshots: wide and phone-sized, light and dark."""

import argparse
import io
import json
import shutil
import subprocess
from pathlib import Path

from PIL import Image
from playwright.sync_api import Page

from tooling.browser import PATIENCE, chromium, wait_until_live
from tooling.environment import ROOT
from tooling.server import serving

PREVIEW = ROOT / "_build" / "preview"
VIEWS = {"wide-light": 1400, "phone-dark": 375, "wide-dark": 1400, "phone-light": 375}
_SHEET_WIDTH, _SHEET_HEIGHT, _GUTTER = 1900, 1500, 16


def build_alone(pages: list[str]) -> Path:
    """Build a site of only these pages, and give its folder."""
    PREVIEW.mkdir(parents=True, exist_ok=True)
    toc = PREVIEW / "_toc.yml"
    chapters = {"chapters": [{"file": page} for page in pages[1:]]} if pages[1:] else {}
    toc.write_text(json.dumps({"format": "jb-book", "root": pages[0], **chapters}))
    command = ["jupyter-book", "build", "-q", ".", "--toc", str(toc), "--path-output", str(PREVIEW)]
    subprocess.run(command, check=True, cwd=ROOT, stdout=subprocess.DEVNULL)
    return PREVIEW / "_build" / "html"


def photograph(page: Page, stem: Path) -> int:
    """Save the article as sheets of side-by-side columns, and give the number of sheets."""
    box = page.locator("article.bd-article").bounding_box()
    assert box is not None
    left, width = max(box["x"] - 8, 0), round(box["width"]) + 16
    per_sheet = _SHEET_WIDTH // (width + _GUTTER) or 1
    sheet_length = per_sheet * _SHEET_HEIGHT
    bottom = round(box["y"] + box["height"])
    tops = range(0, bottom, sheet_length)
    for number, top in enumerate(tops, start=1):
        length = min(sheet_length, bottom - top)
        png = page.screenshot(
            full_page=True, clip={"x": left, "y": top, "width": width, "height": length}
        )
        strip = Image.open(io.BytesIO(png))
        sheet = Image.new("RGB", (per_sheet * (width + _GUTTER), _SHEET_HEIGHT), "grey")
        for column, start in enumerate(range(0, length, _SHEET_HEIGHT)):
            piece = strip.crop((0, start, strip.width, min(start + _SHEET_HEIGHT, length)))
            sheet.paste(piece, (column * (width + _GUTTER), 0))
        sheet.save(f"{stem}-{number}.png", compress_level=1)
    return len(tops)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("paths", nargs="+", type=Path)
    parser.add_argument("--views", nargs="*", choices=VIEWS, default=list(VIEWS))
    parser.add_argument("--link", default="", help="explorer settings, as in 11.1.flow=3")
    parser.add_argument("--site", type=Path, help="photograph this built site, and build nothing")
    options = parser.parse_args()
    pages = [path.resolve().relative_to(ROOT).with_suffix("").as_posix() for path in options.paths]
    site = options.site.resolve() if options.site else build_alone(pages)
    with serving(site) as address, chromium() as browser:
        page = browser.new_page(service_workers="block")
        page.set_default_timeout(PATIENCE)
        page.on("pageerror", lambda error: print(f"Script error: {error}"))
        for name in pages:
            folder = PREVIEW / "screenshots" / Path(name).name
            shutil.rmtree(folder, ignore_errors=True)
            folder.mkdir(parents=True)
            page.goto(f"{address}{name}.html?{options.link}")
            wait_until_live(page)
            page.evaluate(
                "document.querySelectorAll('article details').forEach(d => d.open = true)"
            )
            for view in options.views:
                page.set_viewport_size({"width": VIEWS[view], "height": 900})
                page.emulate_media(color_scheme="dark" if view.endswith("dark") else "light")
                page.evaluate(
                    "mode => document.documentElement.dataset.theme = mode", view.split("-")[1]
                )
                page.wait_for_timeout(500)
                if page.evaluate("document.documentElement.scrollWidth > innerWidth"):
                    print(f"{name} is wider than the {view} screen.")
                print(f"{folder / view}-N.png, N = 1 to {photograph(page, folder / view)}")


if __name__ == "__main__":
    main()
