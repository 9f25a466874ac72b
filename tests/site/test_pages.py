"""The built book, as a reader's browser shows it."""

import filecmp
import io
import json
import os
import pkgutil
import re
from importlib import import_module
from pathlib import Path

import numpy as np
import pytest
from PIL import Image

import hrvlib

pytestmark = pytest.mark.slow

ROOT = Path(__file__).parent.parent.parent
SITE = ROOT / "_build" / "html"
PAGES = re.findall(r"(?:root|file): (\S+)", (ROOT / "_toc.yml").read_text(encoding="utf-8"))
NOTEBOOKS = [page for page in PAGES if page.startswith("notebooks/")]

# What reaches past the text column with no box around it that scrolls.
CLIPPED = """() => {
  const article = document.querySelector("article.bd-article");
  const edge = article.getBoundingClientRect().right + 2;
  const scrolls = (element) => element !== article &&
    (/auto|scroll/.test(getComputedStyle(element).overflowX) || scrolls(element.parentElement));
  return [...article.querySelectorAll("p, li, dt, img, table, pre, mjx-math, h1, h2, h3")]
    .filter((e) => e.checkVisibility() && e.getBoundingClientRect().right > edge && !scrolls(e))
    .map((e) => e.outerHTML.slice(0, 120));
}"""

# The tables of results that do not fit.
SCROLLING = """() => [...document.querySelectorAll(".hrv-table .hrv-scroll")]
  .filter((e) => e.scrollWidth > e.clientWidth + 1)
  .map((e) => e.parentElement.textContent.slice(0, 80))"""

ALT_AND_CAPTION = """images =>
  images.map((e) => [e.alt, e.closest("figure")?.querySelector("figcaption")?.textContent])"""
WIDTHS = "images => images.map((e) => e.getBoundingClientRect().width)"


@pytest.fixture
def page(tab):
    (page, listen), faults = tab, []
    listen("pageerror", lambda error: faults.append(error.message))
    listen("requestfailed", lambda request: faults.append(request.url))
    yield page
    assert faults == []


def visit(page, name):
    page.goto((SITE / f"{name}.html").as_uri())
    page.evaluate("window.MathJax?.startup?.promise")
    return page.locator("article.bd-article")


def is_checked(name):
    """Whether a page is the same, byte for byte, in a build that has just passed these tests.

    CI builds the book twice from one checkout. A picture is named after its checksum.
    """
    checked = os.environ.get("CHECKED_SITE")
    return bool(checked) and filecmp.cmp(f"{checked}/{name}.html", SITE / f"{name}.html", False)


@pytest.mark.parametrize("name", [name for name in PAGES if not is_checked(name)])
def test_a_page_is_clean_and_fits_offline(page, name):
    article = visit(page, name)
    assert article.locator(".stderr, .traceback, .output.text_plain, mjx-merror").count() == 0
    assert article.locator(".math:not(:has(mjx-container))").count() == 0
    text = article.text_content()
    assert not re.search(r"\d+%\||\{glue|\{cite|\{doc\}|np\.float64\(", text)
    for alt, caption in article.locator("img").evaluate_all(ALT_AND_CAPTION):
        assert len(alt) > 30 and "_images" not in alt
        assert caption
    # The widest of the usual fonts.
    page.add_style_tag(content="body { font-family: 'DejaVu Sans' !important; }")
    page.evaluate("document.querySelectorAll('.hrv-table details').forEach(e => e.open = true)")
    assert page.evaluate(SCROLLING) == [] and page.evaluate(CLIPPED) == []
    page.set_viewport_size({"width": 390, "height": 800})
    assert page.evaluate(CLIPPED) == []
    assert all(width > 550 for width in article.locator("img").evaluate_all(WIDTHS))
    assert page.evaluate("document.documentElement.scrollWidth") <= 390


@pytest.mark.parametrize("name", NOTEBOOKS)
def test_a_chapter_can_be_downloaded_as_a_notebook(name):
    html = (SITE / f"{name}.html").read_text(encoding="utf-8")
    assert f'href="../_sources/{name}.ipynb"' in html
    notebook = json.loads((SITE / "_sources" / f"{name}.ipynb").read_text(encoding="utf-8"))
    assert any(cell.get("outputs") for cell in notebook["cells"])


def test_no_file_gives_away_a_path_of_this_machine():
    files = [path for end in ("html", "ipynb", "md") for path in SITE.rglob(f"*.{end}")]
    assert len(files) > len(PAGES)
    local = re.compile("|".join(re.escape(f"{path}/") for path in (ROOT, Path.home(), "/tmp")))
    assert [path.name for path in files if local.search(path.read_text(encoding="utf-8"))] == []


def test_the_explorer_works_in_its_chapter(page):
    visit(page, "notebooks/zhao2015")
    assert page.inner_text(".hrv-explorer .verdict").startswith("NSR has the higher mean")
    page.press(".hrv-explorer [name=r]", "End")
    assert page.inner_text(".hrv-explorer .verdict").startswith("CHF has the higher mean")


def test_the_scorecard_downloads_whole_and_its_links_lead_somewhere(page):
    article = visit(page, "notebooks/scorecard")
    with page.expect_download() as download:
        page.click("a[download='scorecard.csv']")
    lines = Path(download.value.path()).read_text(encoding="utf-8-sig").splitlines()
    assert len(lines) - 1 == article.locator("details .hrv-verdict").count()
    links = set(
        article.locator(".hrv-table a").evaluate_all("a => a.map(e => e.getAttribute('href'))")
    )
    assert links and all((SITE / "notebooks" / link).is_file() for link in links)


def test_the_api_reference_has_every_public_name():
    summary = (SITE / "book" / "reference" / "api.html").read_text(encoding="utf-8")
    pages = {path.stem: path.read_text("utf-8") for path in SITE.glob("book/reference/api/*.html")}
    packages = [found.name for found in pkgutil.iter_modules(hrvlib.__path__)]
    public = [name for name in packages if not name.startswith("_") and name != "cli"]
    absent = [
        f"{package}.{name}"
        for package in public
        for name in import_module(f"hrvlib.{package}").__all__
        if not re.search(rf'id="hrvlib\.({package}\.)?{name}"', pages[package])
    ]
    assert public and absent == []
    assert all(f'href="api/{name}.html"' in summary for name in pages)
    assert all("viewcode-link" in text for text in pages.values())


def test_a_figure_in_the_dark_theme_is_no_bright_slab(page):
    page.emulate_media(color_scheme="dark")
    picture = visit(page, "notebooks/introduction").locator("img").first.screenshot()
    assert np.median(np.asarray(Image.open(io.BytesIO(picture)).convert("L"))) < 40


def test_the_menu_opens_on_a_phone(page):
    page.set_viewport_size({"width": 390, "height": 800})
    visit(page, "notebooks/guide")
    page.click(".bd-header-article .primary-toggle")
    page.locator(".bd-links").get_by_role("link", name="The scorecard").click(timeout=5000)
    assert page.url.endswith("scorecard.html")
