"""What a lot's forms say, against the records."""

import io
from decimal import Decimal

import pytest
from django.utils import translation
from python_calamine import CalamineWorkbook

from inspections.documents import lots
from inspections.documents.rows import tables_of
from inspections.models import Nonconformity, Reading
from inspections.services.nonconformities import declare_log_values_not_taken
from inspections.services.rates import approve_rates, propose_rates
from inspections.services.readings import correct_reading
from qa.standards import STANDARDS
from records.models import Log
from records.services.logs import correct_log
from tests.documents.reading import lot_text, revoke, row_of
from tests.pdf.reading import squashed


@pytest.mark.parametrize("standard", STANDARDS.values(), ids=STANDARDS)
def test_an_accepted_lot_prints_every_row_and_item_in_chinese(build, standard):
    built = build(standard.id, 6)
    with translation.override("en"):
        lot = built.accept(built.ready_lot())
        record, inspections = lot_text(lot), lot_text(lot, "inspection-records")
    for table in standard.tables:
        assert squashed(table.footnote) in inspections
        for row in table.rows:
            assert squashed(row.label) in inspections
    for row in standard.lot_form.rows or [row for table in standard.tables for row in table.rows]:
        assert squashed(row.label) in record
    printed = {key for table in tables_of(lots.evidence_of(lot)) for row in table.rows for key in row.keys}
    assert {key for key, one in standard.criteria.items() if one.item_class.binding} <= printed
    assert "A-1~A-6" in record
    assert "主控项目全部合格" in record
    assert "施工后实测桩数比例20%†" in record
    assert ("征求意见稿" in record) == standard.draft
    assert ("见褥垫层检验批" in record) == standard.has_cushion
    assert not any(word in record for word in ("草稿", "▲", "缺项"))
    for reading in Reading.objects.filter(key="position"):
        assert f"{reading.pile}{reading.findings['position'][1]}" in inspections


def test_a_main_failure_from_open_to_resolved(build):
    built = build("db37-5140", 6)
    lot = built.ready_lot({"A-3": {"cement_kg": "3199"}})  # the design asks 3200
    greatest = max(log.values["cement_kg"] for log in Log.objects.all())
    row = row_of(lot, "水泥用量")
    assert (row.sampled, row.result, row.verdict) == ("6/6", "不合格", "fail")
    assert row.record == f"检查 6 根，合格 5 根，不合格 1 根；实测 3199~{greatest} kg；见 NC-001"
    assert "≥ 3200 kg" in row.requirement
    for kind in ("lot-record", "concealed-works"):
        assert "不具备验收条件" in lot_text(lot, kind)
    assert "自检尚未合格" in lot_text(lot, "request")
    assert "A-3▲3199" in lot_text(lot, "inspection-records")

    built.settle(Nonconformity.objects.get())
    assert row_of(lot, "水泥用量").result == "处理后合格"
    record = lot_text(built.accept(lot))
    assert "NC-001A-3：水泥用量3199kg（要求≥3200）。已按设计意见处理" in record
    assert "主控项目全部合格" not in record


def test_a_general_failure_in_a_log_is_no_pass_while_it_awaits_the_designer(build):
    built = build("db37-5140", 6)
    row = row_of(built.ready_lot({"A-3": built.recipe.general_failure}), "水泥土桩垂直度")
    assert (row.result, row.verdict) == ("不符合项\n待处理", "fail")  # though 5 of 6 is over 80 %


def test_a_tolerated_failure_prints_its_rate_and_one_more_fails_the_row(build):
    built = build("db37-5140", 5)
    lot = built.ready_lot()

    def spoil(number):
        reading = Reading.objects.get(key="position", pile__number=number)
        typed = {
            "north_m": reading.pile.north_m + Decimal("0.321"),
            "east_m": reading.pile.east_m,
        }  # 0.4 × 800
        correct_reading(reading=reading, version=1, typed=typed, reason="重测", by=built.users.inspector)

    spoil("A-1")
    assert row_of(lot, "施工后：桩位").result == "合格\n合格率80.0%"
    record = lot_text(built.accept(lot))
    assert "321mm（要求≤320）。一般项目，合格率满足要求，监理工程师验收时确认" in record
    revoke(built, lot)
    spoil("A-2")
    assert row_of(lot, "施工后：桩位").result == "不合格\n合格率60.0%"


def test_a_missing_value_and_one_never_taken_print_differently(build):
    built = build("db37-5124", 6)
    lot = built.ready_lot({"A-2": {"cement_kg": None}})
    assert (row_of(lot, "水泥用量").result, row_of(lot, "水泥用量").sampled) == ("缺项", "6/5")
    log = Log.objects.get(pile__number="A-2")
    built.settle(
        declare_log_values_not_taken(log=log, items=["cement"], reason="漏记", by=built.users.inspector)
    )
    row = row_of(lot, "水泥用量")  # not a row of form F, so it is added to it
    assert (row.number[0], row.result) == ("补", "合格\n部分未记录")
    assert "A-2◇未记录" in lot_text(built.accept(lot), "inspection-records")


def test_a_corrected_failure_stays_on_the_documents(build):
    built = build("db37-5140", 6)
    lot = built.ready_lot({"A-3": {"cement_kg": "2300"}})
    log = Log.objects.get(pile__number="A-3")
    correct_log(
        log=log, version=log.version, typed={"cement_kg": "3300"}, reason="抄错", by=built.users.recorder
    )
    built.accept(lot)
    assert "NC-001（已撤销）" in lot_text(lot)
    construction = lot_text(lot, "construction-record")
    assert "更正前不合格：水泥用量2300kg（要求≥3200）" in construction
    assert "原因：抄错" in construction


@pytest.mark.parametrize("piles", [None, []])
def test_a_lot_with_no_records_passes_nothing(build, piles):
    built = build("db13-123", 6)
    lot = built.add_lot(piles=piles)
    for kind in ("lot-record", "inspection-records", "concealed-works"):
        text = lot_text(lot, kind)
        assert "◇缺项" in text
        assert "均合格" not in text
    assert "草稿" in lot_text(lot, "construction-record")


def test_rows_that_do_not_apply_show_a_stroke(build):
    row = row_of(build("db37-5140", 6).ready_lot(), "空心方桩最小壁厚")  # its cores are pipes
    assert (row.sampled, row.record, row.result) == ("/", "/", "/")


def test_a_cushion_lot_has_only_the_cushions_rows(build):
    built = build("db37-5124", 6)
    piles, cushion = built.ready_lot(), built.add_cushion_lot("东区垫层")
    built.inspect(cushion)
    assert row_of(piles, "夯填度").record == "见褥垫层检验批“东区垫层”"
    built.accept(piles)
    record = lot_text(built.accept(cushion))
    assert "主控项目全部合格" not in record
    assert "夯填度" in record
    assert "承载力" not in record
    assert not cushion.documents.filter(kind="construction-record")


def test_a_projects_own_rate_is_printed_as_such(build, project, users):
    lot = build("cecs-jet-expanded", 6).add_lot()
    setting = propose_rates(
        project=project,
        standard_id=lot.standard_id,
        rates={"measured_percent": "30"},
        reason="地方规定",
        by=users.manager,
    )
    approve_rates(setting=setting, version=1, by=users.supervisor)
    record = lot_text(lot)
    assert "施工后实测桩数比例30%†（项目设定）" in record
    assert "桩基础单桩静载" not in record  # this design is composite ground


def test_the_spreadsheet_is_frozen_and_keeps_text_as_text(build, project):
    project.contractor = "=1+1"
    project.save()
    built = build("db13-123", 6)
    lot = built.accept(built.ready_lot())
    project.contractor = "改名"
    project.save()
    book = CalamineWorkbook.from_filelike(io.BytesIO(lots.lot_document(lot, "lot-record-xlsx").data))
    cells = [cell for row in book.get_sheet_by_index(0).to_python() for cell in row]
    assert {"=1+1", "6 根", "6/6", "编号：JYP-001-1"} <= set(cells)
