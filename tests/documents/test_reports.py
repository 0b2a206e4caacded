"""The documents of tests, nonconformities and units."""

import io

import ezdxf
import pytest
from django.urls import reverse

from inspections.demo.evidence import paper
from inspections.documents import asking, catalogue
from inspections.documents.units import gaps_of
from inspections.models import Nonconformity, PileTest, Reading
from inspections.services import overrides, pile_tests
from inspections.services.calculations import save_calculation
from inspections.services.nonconformities import raise_nonconformity
from qa.jobs.queue import run_pending
from qa.standards import STANDARDS
from records.services.base import afresh
from tests.documents.reading import body, record_text, row_of, unit_text
from tests.pdf.reading import text_of


def add_test(built, kind, **fields):
    fields["tested_on"] = built.project.today()
    return pile_tests.add_test(
        pile=built.piles[0], kind=kind, fields=fields, report=paper("报告"), by=built.users.inspector
    )


def test_a_test_report_gives_its_curve_and_both_values_of_an_override(build, users):
    built = build("db37-5140", 4)
    built.log()
    # 40 mm is passed halfway from 2000 to 3000 kN: the ultimate is 2500, and half of it under 1600.
    test = add_test(
        built, "pile_load", readings={"load_kn": [1000, 2000, 3000], "settlement_mm": [10, 30, 50]}
    )
    assert "▲不合格。采用值1250" in record_text(test)
    assert "▲不合格。共1项" in unit_text(built.unit, "pile-load-tests")
    override = overrides.propose_override(
        test=test,
        version=afresh(test).version,
        value="1650",
        reason="按 s-lgt 判定",
        report=paper("报告"),
        by=users.inspector,
    )
    overrides.approve_override(override=override, version=1, by=users.supervisor)
    text = record_text(test)
    for words in (
        "Q-s曲线",
        "按读数评定值1250",
        "检测单位改判值1650kN",
        "按s-lgt判定",
        "NC-001",
        "合格。采用值1650",
    ):
        assert words in text
    assert "尚不能作出结论" in unit_text(built.unit, "pile-load-tests")  # the plan asks for three
    pile_tests.strike_test(test=test, version=afresh(test).version, reason="误录", by=users.inspector)
    assert "▲已划去" in record_text(test)
    assert "NC-001" in unit_text(built.unit, "pile-load-tests")


def test_the_strength_evaluation_follows_the_statistics(build):
    built = build("db13-123", 4)
    built.log()
    add_test(built, "concrete_set", readings={"strengths_mpa": [26, 27, 28]})  # over C25, under 1.15 × 25
    text = unit_text(built.unit, "strength-evaluation")
    assert "≥28.75" in text
    assert "评定结论▲不合格" in text


def test_a_nonconformitys_record_and_the_register(build):
    built = build("db37-5140", 4)
    built.log(changes={"A-2": {"cement_kg": "3100"}})
    one = Nonconformity.objects.get()
    assert "草稿" in record_text(one)
    assert "共1项，其中未关闭1项" in unit_text(built.unit, "register")
    built.settle(one, text="复核 <b>A&B</b>")
    text = record_text(one)
    for words in ("≥3200▲3100", "复核<b>A&B</b>", "同意关闭", "设计复核意见.pdf"):
        assert words in text
    assert "草稿" not in text


def test_a_unit_is_complete_only_with_its_cushion_and_nothing_since(build, project, users):
    built = build("db13-123", 4)
    built.accept(built.ready_lot())
    assert "尚未建立检验批" in unit_text(built.unit, "summary")
    cushion = built.add_cushion_lot()
    built.inspect(cushion)
    assert "尚未验收的检验批：褥垫层" in unit_text(built.unit, "summary")
    built.accept(cushion)
    text = unit_text(built.unit, "summary")
    for words in ("全部检验批均已验收合格", "JYP-002-1", project.owner, project.surveyor, project.designer):
        assert words in text
    assert "草稿" not in text
    one = raise_nonconformity(
        project=project, description="桩头破损", pile=built.piles[0], by=users.supervisor
    )
    assert "尚不具备分项工程验收条件" in unit_text(built.unit, "summary")
    built.settle(one, wider_tests={"composite_load": 1})
    assert len(gaps_of(built.unit)) == 1  # the wider testing


def test_the_plan_draws_piles_where_they_were_surveyed(build):
    built = build("cecs-jet-expanded", 6)
    built.ready_lot({"A-2": built.recipe.main_failure})
    drawing = ezdxf.read(io.StringIO(catalogue.unit_document(built.unit, "plan-dxf").data.decode()))
    assert not drawing.audit().has_errors
    centres = {
        (round(c.dxf.center.x, 3), round(c.dxf.center.y, 3)) for c in drawing.modelspace().query("CIRCLE")
    }
    surveyed = Reading.objects.filter(key="position")
    assert len(surveyed) == 6
    assert {(float(one.east_m), float(one.north_m)) for one in surveyed} <= centres
    assert f"▲A-2{surveyed.get(pile__number='A-2').findings['position'][1]}" in unit_text(built.unit, "plan")


@pytest.mark.parametrize("prefix", ["", "api-"])
def test_every_document_by_page_and_api(build, project, users, login, api, prefix):
    built = build("db13-123", 4)
    lot = built.ready_lot({"A-2": built.recipe.main_failure})
    inputs = {"diameter_mm": 400, "layout": "square", "spacing_m": 1.6, "ra_kn": 600}
    inputs |= {"pile_factor": 0.9, "soil_factor": 0.9, "soil_kpa": 120}
    calculation = save_calculation(design=built.design, kind="bearing", inputs=inputs, by=users.designer)
    routes = [
        *(("lot-document", lot.pk, kind) for kind in ("request", "lot-record-xlsx")),
        *(("unit-document", built.unit.pk, kind) for kind in catalogue.UNIT_DOCUMENTS),
        ("test-pdf", PileTest.objects.first().pk),
        ("nonconformity-pdf", Nonconformity.objects.get().pk),
        ("calculation-pdf", calculation.pk),
        ("register-pdf", project.pk),
        ("record-pdf", project.pk),
    ]
    viewer, outsider = map(api if prefix else login, (users.viewer, users.outsider))
    for name, *args in routes:
        url = reverse(prefix + name, args=args)
        assert body(viewer.get(url)).lstrip().startswith((b"%PDF", b"PK", b"0")), url
        assert outsider.get(url).status_code == 404
    for name, pk in (("lot-document", lot.pk), ("unit-document", built.unit.pk)):
        assert viewer.get(reverse(prefix + name, args=[pk, "other"])).status_code == 404


def test_the_construction_record_is_filtered_and_a_job_when_large(build, project, users, api, monkeypatch):
    for index, standard_id in enumerate(list(STANDARDS)[:2]):
        built = build(standard_id, 3, name=f"{index}号楼", prefix=f"{'AB'[index]}-")
        built.log()
    client, url = api(users.viewer), reverse("api-record-pdf", args=[project.pk])
    text = text_of(body(client.get(url, {"unit": built.unit.pk})))
    assert "B-3" in text
    assert "A-3" not in text
    assert client.get(url, {"search": "none"}).status_code == 400
    assert client.get(url, {"date_from": "soon"}).status_code == 400
    monkeypatch.setattr(asking, "MOST_PILES_AT_ONCE", 5)
    first, again = client.get(url), client.get(url)
    assert (first.status_code, first.json()["id"]) == (202, again.json()["id"])
    run_pending()
    text = text_of(body(client.get(reverse("api-job-file", args=[first.json()["id"]]))))
    assert "A-3" in text
    assert "B-3" in text


def test_a_failed_test_is_no_pass_until_the_wider_testing_is_done(build):
    built = build("db37-5140", 12)
    lot = built.ready_lot()
    add_test(built, "integrity", reported="Ⅲ")
    built.settle(Nonconformity.objects.get(), wider_tests={"integrity": 2})
    assert row_of(lot, "完整性").result == "扩大检测\n未完成"
    text = unit_text(built.unit, "integrity")
    assert "尚不能作出结论。共11项；不合格、已按设计意见处理1项；扩大检测尚缺2项" in text
