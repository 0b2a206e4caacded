import datetime as dt

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from inspections.models import Decision, Nonconformity, PileTest
from inspections.services.pile_tests import correct_test
from records.services.base import afresh


def paper():
    return SimpleUploadedFile("意见.pdf", b"%PDF-1.4")


def states():
    return list(Nonconformity.objects.order_by("number").values_list("state", flat=True))


@pytest.fixture
def step(login, project):
    def take(user, name, chosen, **body):
        query = "&".join(f"chosen={one.pk}:{afresh(one).version}" for one in chosen)
        return login(user).post(f"{reverse('nonconformity-step', args=[project.pk, name])}?{query}", body)

    return take


def test_each_step_covers_many(failed, step, read, users):
    assert step(users.inspector, "confirm", failed).status_code == 403
    step(users.supervisor, "confirm", failed[:1])
    step(users.supervisor, "confirm", failed)  # the first is left out
    assert states() == ["confirmed"] * 2
    decision = {"remedy": "design_recheck", "text": "复核满足", "wider_integrity": 2}
    assert step(users.inspector, "decide", failed, **decision).status_code == 403
    step(users.designer, "decide", failed, **decision)
    assert Decision.objects.get().wider_tests == {"integrity": 2}
    assert "0 / 2" in read(users.inspector, "nonconformity", failed[0].pk)
    refused = step(users.inspector, "remedy", failed, work_done="已交底")
    assert (refused.status_code, "已交底" in refused.text) == (409, True)
    step(users.inspector, "remedy", failed, work_done="已交底", evidence=paper())
    step(users.supervisor, "send-back", failed[:1], reason="照片不清")
    step(users.supervisor, "close", failed)
    assert states() == ["decided", "closed"]
    assert "Why it was sent back" in read(users.viewer, "nonconformity", failed[0].pk)
    register = read(users.viewer, "nonconformities", failed[0].project_id, query="?state=unsettled")
    assert ("NC-001" in register, "NC-002" in register) == (True, False)


def test_a_step_on_what_has_changed_since_is_refused(failed, login, users):
    url = reverse("nonconformity-step", args=[failed[0].project_id, "confirm"])
    assert login(users.supervisor).post(f"{url}?chosen={failed[0].pk}:7").status_code == 409
    assert login(users.supervisor).post(f"{url}?chosen=x").status_code == 400
    assert states() == ["open"] * 2


def test_with_no_designer_the_inspector_attaches_the_signed_decision(failed, step, read, project, users):
    project.memberships.filter(role="designer").update(active=False)
    step(users.supervisor, "confirm", failed)
    decision = {"remedy": "rework", "text": "返工", "signed_by": "设计负责人"}
    assert list(step(users.inspector, "decide", failed, **decision).context["form"].errors) == [
        "signed_paper"
    ]
    step(users.inspector, "decide", failed, signed_paper=paper(), **decision)
    assert "意见.pdf" in read(users.viewer, "nonconformity", failed[1].pk)


def test_rework_is_recorded_with_its_day(built, failed, step, read, users):
    step(users.supervisor, "confirm", failed)
    step(users.designer, "decide", failed, remedy="rework", text="返工")
    refused = step(users.inspector, "remedy", failed, work_done="已返工", evidence=paper())
    assert list(refused.context["form"].errors) == ["reworked_on"]
    day = str(built.project.today() - dt.timedelta(3))
    step(users.inspector, "remedy", failed, work_done="已返工", reworked_on=day, evidence=paper())
    assert states() == ["remedied"] * 2
    assert day in read(users.viewer, "nonconformity", failed[0].pk)


def test_the_api_takes_one_through_a_replacement(built, failed, call, api, users):
    one, project = failed[0], built.project

    def take(user, name, **body):
        chosen = [{"id": one.pk, "version": afresh(one).version}]
        return call(user, f"api-nonconformities-{name}", project, nonconformities=chosen, **body)

    assert take(users.supervisor, "close").json()["code"] == "wrong_state"
    take(users.supervisor, "confirm")
    assert take(users.inspector, "decide", remedy="rework", text="x").status_code == 403
    take(users.designer, "decide", remedy="replacement_pile", text="补一根")
    assert take(users.inspector, "remedy", work_done="已补").json()["code"] == "no_evidence"
    assert call(users.viewer, "api-nonconformity", one, "get").json()["lacking"]
    assert call(users.inspector, "api-nonconformity-replacement", one, number="A-3补").status_code == 201
    built.log(list(one.pile.replacements.all()))
    body = {
        "nonconformities[0]id": one.pk,
        "nonconformities[0]version": 3,
        "work_done": "已补",
        "evidence": paper(),
    }
    api(users.inspector).post(
        reverse("api-nonconformities-remedy", args=[project.pk]), body, format="multipart"
    )
    assert take(users.supervisor, "close").json()["nonconformities"][0]["state"] == "closed"
    listed = call(users.viewer, "api-nonconformities", project, "get", state="unsettled", lot=one.pile.lot_id)
    assert [found["pile"] for found in listed.json()["results"]] == ["A-4"]
    assert (
        call(users.viewer, "api-nonconformities", project, "get", needs_designer="false").json()["count"] == 0
    )


def test_values_never_taken_are_declared_once_and_may_be_withdrawn(built, call, login, users):
    lot, client = built.add_lot(), login(users.inspector)
    built.log(changes={"A-1": dict.fromkeys(built.recipe.main_failure, "")})
    log = built.piles[0].log
    items = list(call(users.viewer, "api-log-not-taken", log, "get").json()["items"])
    declared = client.post(reverse("log-not-taken", args=[log.pk]), {"items": items, "reason": "仪表损坏"})
    one = Nonconformity.objects.get(origin="not_taken")
    assert (declared.url, list(one.findings)) == (reverse("nonconformity", args=[one.pk]), items)
    assert call(users.inspector, "api-log-not-taken", log, items=items, reason="再报").status_code == 400
    assert call(users.supervisor, "api-nonconformity-withdraw", one, version=1, reason="x").status_code == 403
    client.post(reverse("nonconformity-withdraw", args=[one.pk]), {"version": 1, "reason": "找到了"})
    assert afresh(one).state == "withdrawn"

    shift = next(iter(call(users.viewer, "api-lot-not-taken", lot, "get").json()["shifts"]))
    url = reverse("lot-not-taken", args=[lot.pk])
    assert client.get(url, {"shift": shift}).text.count(" checked") == 1
    client.post(url, {"items": [shift, "retardation"], "reason": "漏做"})
    left = call(users.viewer, "api-lot-not-taken", lot, "get").json()
    assert (shift in left["shifts"], "retardation" in left["items"]) == (False, False)
    assert (
        call(users.inspector, "api-lot-not-taken", lot, items=["machines"], reason="漏做").status_code == 201
    )


def test_a_broken_pile_prompts_wider_testing_and_links_to_its_retest(built, step, read, users):
    lot = built.ready_lot()
    test = PileTest.objects.filter(kind="integrity").first()
    correct_test(
        test=test, version=test.version, fields={"reported": "Ⅲ"}, reason="据报告", by=users.inspector
    )
    one = Nonconformity.objects.get()
    step(users.supervisor, "confirm", [one])
    assert "call for wider testing" in read(users.designer, "nonconformity", one.pk)
    decision = {"remedy": "verification_test", "test_kind": "integrity", "text": "复测验证"}
    step(users.designer, "decide", [one], **decision)
    assert Nonconformity.objects.get().state == "confirmed"  # the question of wider testing needs an answer
    step(users.designer, "decide", [one], wider_integrity="0", **decision)
    page = read(users.inspector, "nonconformity", one.pk)
    assert f"kind=integrity&amp;nonconformity={one.pk}&amp;retest_of={test.pk}" in page
    assert 'name="work_done"' not in page  # it would only be refused until the test is in
    assert "Ⅲ" in read(users.supervisor, "lot", lot.pk).partition('id="corrections"')[2]
