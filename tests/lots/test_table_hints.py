"""What a lot's pages say so that nobody types the wrong thing, or misreads what they typed."""

import uuid

from django.urls import reverse

from inspections.models import Remedy
from inspections.overview.tables import what_to_type
from inspections.services.acceptance import reject_lot, revoke_lot
from inspections.services.remedies import add_replacement
from records.services.base import afresh
from tests.inspections import steps


def table(lot, stage):
    return reverse("lot-inspection", args=[lot.pk, stage])


def test_a_late_date_is_warned_of_before_and_after_saving(build, login, users, project):
    built = build(piles=3)
    lot, today = built.add_lot(), project.today()
    built.log()
    materials = {f"materials.{built.design.pk}.value": "pass", "batch_id": uuid.uuid4(), "taken_on": today}
    for user, address, posted, warning in (
        (users.inspector, table(lot, "before"), materials, "施工早于材料验收"),
        (
            users.supervisor,
            reverse("lot-sign-off", args=[lot.pk]),
            {"signed_on": today},
            "施工早于桩位放样复核",
        ),
    ):
        client = login(user)
        assert f"第一根桩于 {built.first_day} 施工" in client.get(address).text
        page = client.post(address, posted | {"version": afresh(lot).version}, follow=True).text
        assert f"有 3 条施工记录早于 {today}，已标上提醒“{warning}”" in page
    in_time = {"signed_on": built.first_day, "version": afresh(lot).version}
    assert "已标上提醒" not in client.post(address, in_time, follow=True).text


def test_a_deviation_row_says_what_to_type(build, login, users):
    built = build("db13-123", 3, design={"cushion_mm": 200})
    page = login(users.inspector).get(table(built.add_cushion_lot(), "cushion")).text
    assert "填实测值：190 ~ 210 mm（设计 200）" in page
    built = build(piles=3, name="2号楼")
    checks = built.standard.checks_by_key
    said = [
        what_to_type(checks[key], built.design)[:4]
        for key in ("pipe_diameter", "position", "head_level", "materials")
    ]
    assert said == ["填偏差值", "填偏差值", "填实测值", ""]


def test_the_pile_that_lacks_its_position_is_named(build, login, users):
    built = build("db37-5124", 4)
    lot = built.ready_lot({"A-2": built.recipe.main_failure})
    add_replacement(
        nonconformity=steps.decided(built, Remedy.REPLACEMENT), pile={"number": "A-2补"}, by=users.inspector
    )
    row = (
        login(users.inspector)
        .get(table(lot, "after"))
        .text.partition('id="position"')[2]
        .partition("</tr>")[0]
    )
    assert "3 / 4" in row
    assert "未测：A-2补<" in row


def test_a_pass_rate_reads_the_same_on_the_lot_and_in_the_progress(build, api, login, users, project):
    built = build(piles=12)
    lot = built.add_lot()
    built.log(changes={"A-1": {"cement_kg": "3000"}})
    client = api(users.viewer)
    rates = client.get(reverse("api-progress", args=[project.pk])).json()["standards"][0]["pass_rates"]
    assert next(one["percent"] for one in rates if one["key"] == "cement") == "91.7"  # 11 of 12
    assert "91.7 %" in login(users.viewer).get(reverse("lot", args=[lot.pk])).text


def test_a_revoked_acceptance_is_not_called_a_return(build, login, users):
    built = build(piles=3)
    lot, client = built.accept(built.ready_lot()), login(users.viewer)
    revoke_lot(lot=lot, version=lot.version, reason="资料有误", by=users.supervisor)
    page = client.get(reverse("lot", args=[lot.pk])).text
    assert ("验收已撤销" in page, "撤销验收的原因" in page, "已退回" in page) == (True, True, False)
    reject_lot(lot=lot, version=built.submit(lot).version, reason="照片不全", by=users.supervisor)
    page = client.get(reverse("lot", args=[lot.pk])).text
    assert ("撤销验收的原因" in page, "已退回" in page) == (False, True)


def test_a_general_item_does_not_wait_for_the_designer(build, login, users):
    built = build(piles=3)
    lot = built.add_lot()
    steps.read(built, lot, "setout_error", ["11"])
    steps.step(built, "confirm", steps.unsettled()[0], users.supervisor)
    page = login(users.viewer).get(reverse("lot", args=[lot.pk])).text
    assert ("已确认，待检验批验收" in page, "待设计意见" in page) == (True, False)


def test_the_manager_is_told_of_a_cushion_with_no_lot(build, login, users, project):
    built, client = build(piles=3), login(users.manager)
    build("cecs-jet-expanded", 3, name="2号楼").add_lot()
    built.add_lot()

    def waiting():
        return [
            one
            for one in client.get(reverse("project", args=[project.pk])).context["tasks"]
            if one.key == "cushion_lots"
        ]

    (task,) = waiting()
    assert (task.count, client.get(task.url).context["cushion"]) == (1, True)
    built.add_cushion_lot()
    assert not waiting()
