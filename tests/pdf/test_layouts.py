import json
from dataclasses import asdict, replace

import pytest

from qa.calculations import evaluate
from qa.pdf.concealed_works import concealed_works
from qa.pdf.content import Fact
from qa.pdf.inspection_record import inspection_records
from qa.pdf.inspection_request import inspection_request
from qa.pdf.lot_record import lot_record
from qa.pdf.nonconformity import nonconformity_record, nonconformity_register
from qa.pdf.plot import ticks
from qa.pdf.reports import Report, calculation_sheet, report_of_test, strength_evaluation
from qa.pdf.settlement_record import settlement_record
from qa.pdf.unit_summary import unit_summary
from qa.pdf.working import working_of
from tests.pdf import examples as ex
from tests.pdf.reading import assert_nothing_overlaps_or_overflows, pages_of, text_of

LAYOUTS = {
    "form E": (lot_record, ex.LOT, ["最小/实际抽样数量", "±50100/120", "▲75.0%", "A-1~A-76、A-78~A-500"]),
    "form F": (lot_record, replace(ex.LOT, layout="F"), ["施工质量验收的规定", "施工班组长", "▲75.0%"]),
    "inspection": (
        lambda record, stamp: inspection_records([record], stamp),
        ex.INSPECTION,
        ["现场清点", "原始记录", "A-9▲+51", "A-500-12"],
    ),
    "request": (inspection_request, ex.REQUEST, ["经自检合格", "2.隐蔽工程验收记录", "同意验收。"]),
    "concealed": (concealed_works, ex.CONCEALED, ["共499根", "实测795~830▲不合格"]),
    "nonconformity": (nonconformity_record, ex.NONCONFORMITY, ["C.0.1≥3200▲3150", "补桩一根。"]),
    "register": (nonconformity_register, ex.REGISTER, ["▲待处理", "A-1~A-24", "共24项，其中未关闭1项"]),
    "unit": (unit_summary, ex.UNIT, ["建设单位勘察单位设计单位施工单位监理单位", "第5检验批100根"]),
    "test": (report_of_test, ex.REPORT, ["p-s曲线", "dₑ=1.13√(s₁s₂)", "检测结论▲承载力特征值300kPa"]),
    "strength": (strength_evaluation, ex.REPORT, ["评定结论"]),
    "calculation": (calculation_sheet, ex.REPORT, ["2.26m4.3.3", "校对："]),
    "settlement": (settlement_record, ex.SETTLEMENT, ["24.975525", "时间—沉降曲线"]),
}
each_layout = pytest.mark.parametrize(("layout", "content", "expected"), LAYOUTS.values(), ids=LAYOUTS)


@each_layout
def test_the_content_prints_and_freezes(layout, content, expected):
    pdf = layout(content, ex.APPROVED)
    text = text_of(pdf)
    assert [words for words in [ex.PROJECT, *expected] if words not in text] == []
    assert pdf.missing == ()
    assert pdf == layout(content, ex.APPROVED)
    assert ex.PROJECT in json.dumps(asdict(content), ensure_ascii=False)


@each_layout
def test_very_long_names_are_never_clipped(layout, content, expected):
    name = "鑫" * 400
    long = {"project": name} if hasattr(content, "project") else {"facts": (Fact("工程名称", name),)}
    pdf = layout(replace(content, **long), replace(ex.APPROVED, number="N" * 90, approved_by="名" * 150))
    assert name in text_of(pdf)
    if layout not in (report_of_test, strength_evaluation, calculation_sheet, settlement_record):
        assert_nothing_overlaps_or_overflows(pdf)


def test_every_page_of_an_approved_document_says_who_approved_it_and_when():
    for page in pages_of(inspection_records([ex.INSPECTION], ex.APPROVED)):
        assert "编号：JYP-2026-0007" in page
        assert "监理堃批准时间：2026-05-2815:04" in page
        assert "9f" * 32 in page
        assert "不是电子签名" in page
        assert "草稿" not in page


def test_every_page_of_a_draft_carries_its_marks():
    for page in pages_of(inspection_records([ex.INSPECTION], ex.DRAFT)):
        assert page.startswith("草稿")
        assert "演示数据" in page
        assert "征求意见稿" in page


def test_the_signed_page_of_a_long_lot_record_names_its_lot():
    first, second = pages_of(lot_record(replace(ex.LOT, rows=ex.LOT.rows[:1] * 43), ex.APPROVED))
    assert "（续）" not in first
    assert f"（续）{ex.PROJECT}1号楼A区" in second
    assert "专业监理工程师" in second


def test_a_request_claims_no_self_check_that_has_not_passed():
    assert "经自检合格" not in text_of(inspection_request(replace(ex.REQUEST, self_checked=False), ex.DRAFT))


def test_an_evaluated_load_test_prints_its_readings_working_and_verdict():
    # 0.008 × 1500 = 12 mm is reached at 200 + 100 × (12 − 8) / (16 − 8) = 250 kPa, under half of 600.
    readings = {"pressure_kpa": [100, 200, 300, 400, 500, 600], "settlement_mm": [3, 8, 16, 25, 35, 47]}
    given = {"standard": "db37-5140", "plate_m": "1.5", "ratio": "0.008", "design_kpa": 260, **readings}
    working = working_of(evaluate("composite_load", given))
    text = text_of(report_of_test(Report(title="报告", facts=(), workings=(working,)), ex.DRAFT))
    assert "3816253547" in text
    assert "250kPa" in text
    assert "判定▲不合格" in text
    assert json.loads(json.dumps(asdict(working)))["plots"][0]["curves"][0]["points"][-1] == [600, 47]


@pytest.mark.parametrize(
    ("low", "high", "first", "last"), [(80, 640, 0, 700), (-1.2, 3, -2, 3), (0, 0, 0, 0.2)]
)
def test_an_axis_takes_in_zero_and_every_reading(low, high, first, last):
    assert (ticks(low, high)[0], ticks(low, high)[-1]) == pytest.approx((first, last))
