"""Drives every page of a reports folder in Chromium: python browser.py REPORTS."""

import shutil
import sys
from pathlib import Path
from urllib.parse import urlparse
from urllib.request import url2pathname

from playwright.sync_api import Browser, Page, expect, sync_playwright

QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"]

# The page itself, and each box that would get a scroll bar of its own.
TOO_WIDE = """() => [document.documentElement, ...document.querySelectorAll('.scroll, pre')]
    .filter(box => box.scrollWidth > box.clientWidth + 1)
    .map(box => `${box.scrollWidth} px: ${box.parentElement?.innerText.slice(0, 60) ?? 'the page'}`)"""


def problems_of(page: Page, path: Path) -> list[str]:
    """Console errors, requests to the network, broken links and images, and sideways scrolling."""
    problems: list[str] = []
    page.on("console", lambda message: problems.append(message.text) if message.type == "error" else None)
    page.on("pageerror", lambda error: problems.append(str(error)))
    page.on("request", lambda request: None if request.url.startswith("file:") else problems.append(request.url))
    page.goto(path.as_uri())
    page.evaluate("document.querySelectorAll('details').forEach(details => details.open = true)")

    broken = page.evaluate("[...document.images].filter(image => !image.naturalWidth).map(image => image.src)")
    problems += [f"broken image {source}" for source in broken]
    for link in map(urlparse, page.evaluate("[...document.links].map(link => link.href)")):
        if not Path(url2pathname(link.path)).is_file() or (
            link.fragment and not page.locator(f'[id="{link.fragment}"]').count()
        ):
            problems.append(f"broken link {link.geturl()}")
    for width in (390, 1280):
        page.set_viewport_size({"width": width, "height": 800})
        problems += [f"scrolls sideways at {width} px: {box}" for box in page.evaluate(TOO_WIDE)]
    return problems


def check_front_page(browser: Browser, path: Path) -> None:
    """The first screen answers the question, and the switches work, all without JavaScript."""
    page = browser.new_page(java_script_enabled=False, viewport={"width": 1280, "height": 800})
    page.goto(path.as_uri())
    for part in (".verdict", ".abreast img", ".abreast table"):
        box = page.locator(part).first.bounding_box()
        assert box and box["y"] + box["height"] <= 800, f"{part} is not on the first screen"

    papers, true, published = (page.locator(part).first for part in (".measure-paper", ".measure-exact", "td .published"))
    expect(papers).to_be_visible()
    expect(published).to_be_visible()
    expect(true).to_be_hidden()
    page.locator("#show-published").uncheck()
    expect(published).to_be_hidden()
    page.locator("#measure-exact").check()
    expect(papers).to_be_hidden()
    expect(true).to_be_visible()
    assert true.locator("td").all_text_contents() != papers.locator("td").all_text_contents()


def main(reports: Path) -> int:
    pages = sorted(reports.resolve().rglob("index.html"))
    failed = 0
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"), args=QUIET)
        if (reports / "index.html").exists():
            check_front_page(browser, reports.resolve() / "index.html")
        for path in pages:
            page = browser.new_page()
            problems = problems_of(page, path)
            page.close()
            failed += bool(problems)
            for problem in problems:
                print(f"{path}: {problem}")
    print(f"browser: {len(pages) - failed} passed, {failed} failed")
    return int(failed > 0 or not pages)


if __name__ == "__main__":
    sys.exit(main(Path(sys.argv[1])))
