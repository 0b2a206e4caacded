from django.urls import reverse

from inspections.models import Nonconformity
from qa.standards.items import Stage
from records.models import Pile
from records.services.base import afresh


def press(person, name):
    with person.page.expect_navigation():
        person.page.locator("main").locator("a, button").get_by_text(name, exact=True).first.click()


def test_a_failed_pile_is_replaced_and_its_lot_accepted(site, build, users):
    built = build("db37-5140", 10)
    lot = built.add_lot()
    built.sign_off(lot)
    built.inspect(lot, Stage.BEFORE)
    built.log(changes={"A-3": built.recipe.main_failure})
    lot_page = reverse("lot", args=[lot.pk])
    its_page = reverse("nonconformity", args=[Nonconformity.objects.get().pk])
    inspector, supervisor, designer = site, site.open(), site.open()
    for person, user in (
        (inspector, users.inspector),
        (supervisor, users.supervisor),
        (designer, users.designer),
    ):
        person.login(user)
        person.language("en")
        person.page.on("dialog", lambda dialog: dialog.accept())
    inspector.phone()

    supervisor.goto(reverse("nonconformities", args=[lot.project_id]))
    supervisor.page.get_by_label("Tick all").check()
    supervisor.check()
    press(supervisor, "Confirm the failure")
    press(supervisor, "Confirm the failure")

    designer.goto(its_page)
    designer.page.get_by_label("Replacement pile").check()
    designer.page.get_by_label("The decision").fill("在原桩旁补桩一根。")
    designer.check()
    press(designer, "Decide the remedy")

    inspector.goto(lot_page)
    inspector.check()
    assert not inspector.page.get_by_text("Submit for acceptance").count()
    inspector.page.locator("#obstacles").get_by_text("NC-001").click()
    press(inspector, "Add the replacement pile")
    press(inspector, "Save")
    replacement = Pile.objects.get(number="A-3补")
    assert str(replacement.pk) in inspector.page.get_by_text("Log this pile").get_attribute("href")
    built.log([replacement])
    inspector.page.reload()
    inspector.page.get_by_label("What was done").fill("已补桩。")
    press(inspector, "Record the remedy")

    supervisor.goto(its_page)
    press(supervisor, "Close the nonconformity")

    built.run_tests(lot)
    inspector.goto(reverse("lot-inspection", args=[lot.pk, "after"]))
    inspector.page.locator("#pile_count input").fill("11")
    design = built.design.values
    for pile in (*built.piles[:2], replacement):  # 20 % of 11 piles, rounded up
        typed = {"head_diameter": design["diameter_mm"], "position": 20, "head_level": design["top_level_m"]}
        for key, value in typed.items():
            inspector.page.fill(f'[name="{key}.{pile.pk}.value"]', str(value))
    inspector.check()
    press(inspector, "Save the readings")
    press(inspector, "Back to the lot")
    press(inspector, "Submit for acceptance")

    supervisor.goto(lot_page)
    assert "在原桩旁补桩一根。" in supervisor.page.inner_text("main")
    press(supervisor, "Approve the lot")
    assert afresh(lot).state == "accepted"
