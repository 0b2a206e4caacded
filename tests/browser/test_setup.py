from django.urls import reverse

from records.models import Lot
from records.services.designs import revise_design


def test_a_manager_sets_up_an_empty_project_by_following_the_pages(site, project, users):
    page = site.page
    site.login(users.manager)
    site.language("en")
    site.goto(reverse("units", args=[project.pk]))
    page.get_by_label("Unit name").fill("Block 1")
    page.get_by_role("button", name="Add a unit").click()
    page.get_by_role("link", name="Add a design").click()
    page.get_by_role("link", name="DB13(J)/T 123").click()
    page.get_by_label("Design name").fill("ZH-1")
    for box in page.locator("input[name^='design.'][required]").all():
        box.fill("20")
    for box in page.locator("select[name^='design.']").all():
        box.select_option(index=1)
    page.get_by_text("Limits stricter").click()
    page.fill("[name='limits.verticality']", "1.5")
    page.get_by_role("button", name="Save").click()
    page.get_by_text("may only be tightened").wait_for()
    page.fill("[name='limits.verticality']", "0.8")
    page.get_by_role("button", name="Save").click()
    page.get_by_role("link", name="Add piles").click()
    page.get_by_label("Pile numbers").fill("A-1~A-20")
    page.get_by_role("button", name="Save").click()
    page.get_by_role("link", name="New pile lot").click()
    page.get_by_label("Lot name").fill("Zone 1")
    page.get_by_role("button", name="Save").click()
    page.wait_for_url("/lots/*/")
    assert Lot.objects.get().piles.count() == 20


def test_the_pages_fit_a_phone_and_are_accessible(site, build, project, users):
    built = build("db37-5140", 8)
    lot = built.add_lot(piles=built.piles[:5])
    built.log(built.piles[:3])
    data = built.design.revision.data | {"limits": {"verticality": "0.8"}}
    revise_design(design=built.design, version=1, data=data, reason="从严", notice="BG-1", by=users.manager)
    site.login(users.manager)
    site.phone()
    for name, subject in (
        *(
            (name, project.pk)
            for name in ("units", "designs", "design-new", "piles", "piles-change", "lot-new")
        ),
        ("design", built.design.pk),
        ("design-revise", built.design.pk),
        ("pile-edit", built.piles[0].pk),
        ("lot-piles", lot.pk),
        ("standard", "db13-123"),
    ):
        site.goto(reverse(name, args=[subject]))
        site.check()
