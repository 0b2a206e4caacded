import pytest
from playwright.sync_api import expect

from records.models import Lot
from records.services.piles import add_piles


@pytest.fixture
def built(site, build):
    """Three by three: A-1 to A-3 run northwards on the west side, and A-5 is in the middle."""
    built = build("db37-5140", 9)
    built.log(built.piles[:5], {"A-5": built.recipe.main_failure})
    return built


def open_plan(site, built):
    site.language("en")
    site.login(built.users.manager)
    site.goto(f"/projects/{built.project.pk}/plan/")
    site.page.wait_for_selector("#plan-canvas:not([aria-busy])")
    box = site.page.locator("#plan-canvas").bounding_box()
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2


def test_north_is_up_and_a_tap_leads_to_the_history(site, built):
    x, y = open_plan(site, built)
    page, summary = site.page, site.page.locator("#plan-pile h2")
    expect(page.locator("[data-mark=unlogged] b")).to_have_text("4")
    page.mouse.click(x + 80, y - 80)  # a small site is drawn with 80 px between neighbours
    expect(summary).to_contain_text("A-9")
    page.mouse.click(x, y)
    expect(summary).to_contain_text("Fail")
    site.check()
    page.click("text=Whole history")
    expect(page.locator("h1")).to_contain_text("A-5")
    site.check()


def test_by_keyboard_and_by_search(site, built):
    add_piles(unit=built.unit, design=built.design, piles=[{"number": "B-1"}], by=built.users.manager)
    site.phone()
    open_plan(site, built)
    page, summary = site.page, site.page.locator("#plan-pile h2")
    for typed, found in (("b-1", "B-1"), ("ａ-4#", "A-4")):
        page.fill("#plan-search input", typed)
        page.keyboard.press("Enter")
        expect(summary).to_contain_text(found)
    page.focus("#plan-canvas")
    for key in ("0", *["ArrowUp"] * 9, *["ArrowLeft"] * 9, "Enter"):
        page.keyboard.press(key)
    expect(summary).to_contain_text("A-3")
    page.fill("#plan-search input", "Z-1")
    page.keyboard.press("Enter")
    expect(page.locator("#plan-not-found")).to_be_visible()
    site.check()


def test_two_fingers_zoom(site, built):
    x, y = open_plan(site, built)
    touch = site.context.new_cdp_session(site.page)
    for kind, apart in (("touchStart", 30), ("touchMove", 45), ("touchMove", 60), ("touchEnd", 0)):
        fingers = [{"x": x + side * apart, "y": y} for side in (-1, 1) if apart]
        touch.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": fingers})
    site.page.mouse.click(x + 160, y)
    expect(site.page.locator("#plan-pile h2")).to_contain_text("A-8")


def test_drawing_round_piles_makes_a_lot(site, built):
    x, y = open_plan(site, built)
    page = site.page
    page.click("text=Draw a lot")
    page.mouse.move(x - 120, y - 120)
    page.mouse.down()
    for dx, dy in ((-40, -120), (-40, 120), (-120, 120)):
        page.mouse.move(x + dx, y + dy, steps=3)
    page.mouse.up()
    page.mouse.click(x, y)
    expect(page.locator("[data-count=selected]")).to_have_text("4")
    site.check()
    page.fill("[name=name]", "西区")
    page.click("#plan-lot .primary")
    expect(page.locator(".notice.success")).to_be_visible()
    assert [pile.number for pile in Lot.objects.get(name="西区").piles.all()] == ["A-1", "A-2", "A-3", "A-5"]


def test_the_overview_and_the_progress_page_draw_their_charts(site, built):
    site.phone()
    site.login(built.users.manager)
    for page in ("", "progress/"):
        site.goto(f"/projects/{built.project.pk}/{page}")
        expect(site.page.locator(".run").first.locator("path.fail")).to_be_visible()
        expect(site.page.locator("path.bar").first).to_be_visible()
        site.check()
