import pytest

from hrvlib._book.zhao2015 import explorer
from hrvlib.studies.zhao2015 import STUDY


@pytest.fixture(scope="module")
def markup():
    return explorer(STUDY.stored()["whole_ms"]).data


@pytest.fixture
def page(tab, markup):
    (page, listen), errors = tab, []
    listen("pageerror", lambda error: errors.append(error))
    page.set_content(markup)
    yield page
    assert errors == []


def mean_position(page, group):
    return page.locator(f"[data-group={group}] .mean").evaluate("e => parseFloat(e.style.left)")


def test_moving_r_makes_the_groups_change_places(page):
    page.select_option("[name=n]", label="1000")
    assert "NSR: mean 1.91, 54 of 54 subjects" in page.inner_text("body")
    assert mean_position(page, "NSR") > mean_position(page, "CHF")
    page.press("[name=r]", "End")
    assert page.inner_text("[data-value=r]") == "0.25"
    assert mean_position(page, "NSR") < mean_position(page, "CHF")
    assert page.inner_text(".verdict").startswith("CHF has the higher mean")


def test_moving_m_makes_subjects_drop_out_of_sampen_only(page):
    dots = page.locator("[data-group=NSR] .dot:visible")
    page.fill("[name=m]", "2")
    assert dots.count() == 6
    page.fill("[name=m]", "3")
    assert dots.count() == 0
    assert "Too few subjects" in page.inner_text(".verdict")
    page.select_option("[name=measure]", label="FuzzyMEn")
    assert dots.count() == 54


def test_the_arrow_keys_move_a_slider_on_a_page_that_wants_them(page):
    page.evaluate("document.addEventListener('keydown', event => event.preventDefault())")
    page.press("[name=r]", "ArrowRight")
    assert page.inner_text("[data-value=r]") == "0.15"


def test_each_copy_of_an_output_gets_its_own_controls(page, markup):
    # JupyterLab inserts the markup, and runs the script only if the notebook is trusted.
    page.evaluate(
        """markup => {
            document.body.innerHTML = `<div>${markup}</div>`;
            document.body.append(document.createRange().createContextualFragment(markup));
        }""",
        markup,
    )
    untrusted, trusted = page.locator(".verdict").all_inner_texts()
    assert "run this cell" in untrusted
    assert trusted.startswith("NSR has the higher mean")
