import io
import math
import re
from dataclasses import replace

import ezdxf
import pytest
from pypdf import PdfReader

from qa.pdf.plan.content import PlanPile
from qa.pdf.plan.dxf import as_built_dxf
from qa.pdf.plan.sheets import as_built_plan
from tests.pdf.examples import APPROVED, DRAFT, plan
from tests.pdf.reading import pages_of, text_of


def with_piles(*places):
    piles = (
        PlanPile(number=f"P{n}", east_m=e, north_m=north, diameter_m=0.5)
        for n, (e, north) in enumerate(places)
    )
    return replace(plan(0, 1), piles=tuple(piles), unplaced=())


def test_a_small_site_takes_one_sheet_and_a_schedule():
    sheet, schedule = pages_of(as_built_plan(plan(40, 10), APPROVED))
    assert all(words in sheet for words in ("全图", "北", "图例", "▲A-5", "A-5补", "A-237A-3"))
    assert "检测桩：低应变4A-8、A-18、A-28、A-38" in schedule
    assert "A-5补（代替A-5）" in schedule
    assert "未绘出的桩1B-1" in schedule


def test_piles_stand_at_the_printed_scale_with_north_up():
    pdf = as_built_plan(with_piles((100, 200), (130, 210)), APPROVED)
    page = PdfReader(io.BytesIO(pdf)).pages[0]
    scale = int(re.search(r"1:(\d+)", page.extract_text())[1])
    centres = re.findall(
        rb"1 0 0 1 (\S+) (\S+) cm \S+ 0 m \S+ \S+ \S+ \S+ 0 \S+ c", page.get_contents().get_data()
    )
    across, up = (float(b) - float(a) for a, b in zip(*centres[:2], strict=True))
    # A point is 25.4 / 72 mm of paper.
    assert (across * 25.4 / 72 * scale, up * 25.4 / 72 * scale) == pytest.approx((30_000, 10_000), abs=2)


def test_a_large_site_is_tiled_behind_a_key_and_each_pile_is_on_one_sheet():
    reader = PdfReader(io.BytesIO(as_built_plan(plan(900, 45), APPROVED)))
    key, *sheets, _ = (page.extract_text() for page in reader.pages)
    assert "分幅索引图" in key
    assert "接分图 2" in sheets[0]
    drawn = [int(number) for sheet in sheets for number in re.findall(r"A-(\d+)\b", sheet)]
    assert sorted(drawn) == list(range(1, 901))


@pytest.mark.parametrize(
    "places",
    [[(0, 0)], [(5, 5)] * 3, [(0, 0), (0, 2), (0, 4)], [(0, 0), (2, 0), (4, 0), (4e6, 5e5)]],
    ids=["one", "coincident", "in a line", "one far astray"],
)
def test_odd_sites_are_drawn_on_few_pages(places):
    pdf = as_built_plan(with_piles(*places), DRAFT)
    assert pdf.pages <= 4
    assert all(f"P{n}" in text_of(pdf) for n in range(len(places)))


def test_a_plan_with_no_piles_says_so():
    assert "没有可绘制的桩" in text_of(as_built_plan(with_piles(), DRAFT))
    assert not read_dxf(with_piles()).audit().has_errors


def read_dxf(content):
    return ezdxf.read(io.StringIO(as_built_dxf(content, DRAFT).decode()))


def test_the_dxf_passes_its_audit_and_holds_each_pile_at_its_coordinates():
    drawing = read_dxf(plan(40, 10))
    audit = drawing.audit()
    assert (audit.errors, audit.fixes) == ([], [])
    circles = drawing.modelspace().query('CIRCLE[layer=="工程桩"]')
    assert len(circles) == 39  # A-5 is abandoned
    assert math.dist(circles[1].dxf.center.vec2, (500_002, 4_060_000)) == 0
    assert circles[1].dxf.radius == 0.4
    texts = [text.dxf.text for text in drawing.modelspace().query("TEXT")]
    assert {"▲A-5", "A-5补", "37", "低应变", "北"} <= set(texts)
    assert any("草稿" in text for text in texts)


def test_a_pile_number_cannot_become_a_dxf_code():
    pile = PlanPile(number="1\n0\nEOF%%d\\U+0041^J", east_m=0, north_m=0, diameter_m=0.5)
    [text] = read_dxf(replace(with_piles(), piles=(pile,))).modelspace().query('TEXT[layer=="桩号"]')
    assert text.plain_text() == "1 0 EOF％%d＼U+0041＾J"
