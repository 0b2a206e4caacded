from decimal import Decimal

from django.urls import reverse
from playwright.sync_api import expect

from inspections.models import Calculation, PileTest

PASTE = """(box, text) => {
  const clipboardData = new DataTransfer();
  clipboardData.setData("text", text);
  box.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }));
}"""


def test_from_the_plan_to_a_curve_on_a_phone(site, build):
    built = build("db13-123", 6, design={"composite_kpa": 240, "grade": "B"})
    built.log()
    page = site.page
    site.login(built.users.inspector)
    site.phone()
    site.goto(reverse("sampling", args=[built.unit.pk]))
    site.check()
    page.click(".proposed a >> nth=0")
    page.fill("[name=tested_on]", built.project.today().isoformat())
    page.fill("[name=plate_m]", "1")
    page.fill("[name=ratio]", "0.01")
    page.fill("[name=pressure_kpa]", "100 3\n200 8\n300 12\n400 18\n500 26\n600 36\n0 25")
    site.check()
    page.click("main button.primary")
    page.wait_for_selector(".plot")
    site.check()
    assert PileTest.objects.get().value == 250  # 10 mm is half-way from (200, 8) to (300, 12)


def test_layers_are_pasted_and_a_resistance_chosen_from_the_table(site, build):
    built = build("db13-123", 3, design={"length_m": 10})
    page = site.page
    site.login(built.users.designer)
    site.goto(reverse("design-review", args=[built.design.pk]) + "?kind=bearing")
    page.locator(".layers input").first.evaluate(PASTE, "2\t30\r\n3\t40\r\n3\t50\r\n4\r\n")
    last = page.locator(".layers li").nth(3).locator("select")
    last.select_option(index=1)
    chosen = last.input_value()
    page.select_option("[name=layout]", "square")
    for name, typed in {
        "tip_kpa": "900",
        "pile_factor": "0.9",
        "soil_factor": "0.9",
        "soil_kpa": "120",
    }.items():
        page.fill(f"[name={name}]", typed)
    page.click("main button.primary")
    page.wait_for_selector("#result")
    site.check()
    page.click("[name=save]")
    page.wait_for_url("**/calculations/**")
    layers = Calculation.objects.get().inputs["layers"]
    assert [Decimal(layer["side_kpa"]) for layer in layers] == [30, 40, 50, Decimal(chosen)]


def test_what_was_typed_goes_along_to_another_way_of_giving_the_result(site, build, users, project):
    build(piles=3)
    site.login(users.inspector)
    site.goto(f"/projects/{project.pk}/tests/new/?kind=pile_load")
    typed = {"pile": "A-2", "tested_on": "2025-05-06", "report_number": "JC-7"}
    for name, value in typed.items():
        site.page.fill(f"[name={name}]", value)
    site.page.click("[data-ways] >> text=报告值")
    expect(site.page.locator("[name=reported]")).to_be_visible()
    for name, value in typed.items():
        expect(site.page.locator(f"[name={name}]")).to_have_value(value)
    site.page.reload()
    expect(site.page.locator("[name=report_number]")).to_have_value("")
