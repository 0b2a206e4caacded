import datetime as dt
import json
from dataclasses import replace
from decimal import Decimal

import pytest

from qa.pdf.construction_record import LogRow, construction_record
from qa.pdf.frame import Stamp
from qa.standards import STANDARDS
from qa.standards.fields import Span
from tests.pdf.examples import PROJECT
from tests.pdf.logs import SAMPLES, judged, sample
from tests.pdf.reading import assert_nothing_overlaps_or_overflows, pages_of, squashed, text_of

ISSUED = Stamp(draft=False)


def record(standard_id, *changes):
    """Of the sample's first log, which passes, changed in each of these ways."""
    standard, design, logs = sample(standard_id)
    logs = [logs[0] | {"pile": f"P{n}", "serial": None} | change for n, change in enumerate(changes, 1)]
    return construction_record(standard, judged(standard, design, logs), design=design, stamp=ISSUED)


@pytest.mark.parametrize("standard_id", STANDARDS)
def test_each_sample_prints_on_its_own_form_with_every_pile_marked_as_expected(standard_id):
    standard, design, logs = sample(standard_id)
    rows = judged(standard, design, logs)
    pdf = construction_record(standard, rows, design=design, project=PROJECT, stamp=ISSUED)
    pages = pages_of(pdf)
    for page in pages:
        assert standard.form.title.zh in page
        assert PROJECT in page
        assert all(f"{role}：" in page for role in standard.form.signatures)
        assert ("征求意见稿" in page) == standard.draft
    assert all(squashed(column.label.zh) in pages[0] for column in standard.columns if column.on_form)
    text, signs = "".join(pages), {"fail": "▲", "incomplete": "◇", "warn": "△", "pass": ""}
    expected = json.loads((SAMPLES / standard_id / "expected.json").read_text("utf-8"))
    for serial, (pile, outcome) in enumerate(expected.items(), 1):
        lead = signs[outcome["status"]] + pile
        assert f"{serial}{lead}" in text or f"{logs[serial - 1]['date']}{lead}" in text
    assert pdf.missing == ()
    assert_nothing_overlaps_or_overflows(pdf)


def test_a_failure_is_marked_in_its_cell_and_listed_with_limit_and_clause():
    text = text_of(record("db37-5140", {"cement_kg": Decimal(3199)}))
    assert "25▲319909:55" in text
    assert "P1水泥用量(kg)主控项目3199≥3200C.0.1" in text
    assert "本表共1根，不合格1根" in text


def test_a_value_never_taken_says_so_even_in_a_shared_cell():
    text = text_of(record("db37-5140", {"cement_kg": None, "bottom_level_m": None}))
    assert "◇P1" in text
    assert "20.00/未记录" in text
    assert "25未记录09:55" in text


def test_ranges_and_times_past_midnight():
    late = {"core_start": dt.timedelta(hours=23, minutes=50), "core_end": dt.timedelta(days=1, minutes=20)}
    text = text_of(record("db37-5140", late | {"slurry_pressure_mpa": Span(Decimal(22), Decimal(23))}))
    assert "23:50次日00:20" in text
    assert "22~23" in text


def test_each_rig_has_its_sheet_and_its_days_run_on_in_order():
    days = [dt.date(2026, 4, day) for day in (15, 13, 14)]
    pages = pages_of(record("db37-5140", {"rig": "10号"}, *({"rig": "2号", "date": day} for day in days)))
    assert len(pages) == 2
    assert "桩机型号与编号：2号" in pages[0]
    assert pages[0].index("P3") < pages[0].index("P4") < pages[0].index("P2")
    assert "P1" in pages[1]


def test_a_form_whose_head_has_the_date_takes_a_sheet_a_day():
    first, second = pages_of(
        record("db37-5124", {}, {"date": dt.date(2026, 4, 14)}, {"slump_mm": Decimal(25)})
    )
    assert "施工日期：2026年4月13日" in first
    assert "混合料坍落度：见续表" in first
    assert "施工日期：2026年4月14日" in second
    assert "混合料坍落度：20mm" in second


def test_piles_of_another_design_do_not_stand_under_this_ones_head():
    standard, design, logs = sample("cecs-jet-expanded")
    longer = replace(design, values={**design.values, "length_m": Decimal(30)})
    one, other = judged(standard, design, logs[:2])
    pages = pages_of(
        construction_record(standard, [one, LogRow(*other, longer)], design=design, stamp=ISSUED)
    )
    assert ["桩长：25m" in page for page in pages] == [True, False]
    assert "桩长：30m" in pages[1]


def test_a_long_remark_prints_whole_below_the_table():
    pdf = record("db13-123", {"remarks": "遇孤石" * 600})
    assert "见附注" in text_of(pdf)
    assert text_of(pdf).count("孤") == 600
    assert_nothing_overlaps_or_overflows(pdf)


def test_no_logs_give_an_empty_form():
    assert "本表共0根" in text_of(record("db37-5124"))
