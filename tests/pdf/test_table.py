import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from qa.pdf.blocks import grouped, notes, sign_off
from qa.pdf.content import SignOff
from qa.pdf.document import Document, closed
from qa.pdf.frame import Stamp
from qa.pdf.ink import Ink
from qa.pdf.table import Cell
from qa.pdf.wrap import fitted, wrapped
from tests.pdf.reading import assert_nothing_overlaps_or_overflows, pages_of, text_of


def signed_table(rows, *, remarks=()):
    document = Document("表", Stamp(draft=False))
    table = document.grid([1, 3, 8]).table([["类", "名称", "内容"]], rows)
    signatures = sign_off(document, "结论", SignOff(), "签字：")
    document.add(closed(table + notes(document, remarks), signatures))
    return document.finish()


@pytest.mark.parametrize(
    ("text", "lines"),
    [
        ("一二三四，五", ["一二三", "四，五"]),  # a comma never opens a line
        ("一二三（四）", ["一二三", "（四）"]),
        ("一二三12.50", ["一二三", "12.50"]),
        ("一二三1 根", ["一二三", "1 根"]),
        ("一二5 MPa", ["一二", "5 MPa"]),
        ("一二（≥ 28", ["一二", "（≥ 28"]),
        ("一\n二", ["一", "二"]),
    ],
)
def test_lines_break_as_chinese_typesetting_asks(text, lines):
    ink = Ink()
    assert wrapped(ink, ink.printable(text), 4) == lines


def test_a_figure_shrinks_rather_than_breaks():
    lines, size = fitted(Ink(), "12345.678", 32, 9)
    assert lines == ["12345.678"]
    assert size < 9


def test_the_header_and_a_spanning_label_repeat_on_each_page():
    pages = pages_of(signed_table(grouped(["一般项目"] * 120, [[f"行{n}号", ""] for n in range(120)])))
    assert len(pages) == 3
    for number, page in enumerate(pages, 1):
        assert page.startswith("类名称内容")
        assert "一般项目" in page
        assert f"第{number}页共3页" in page


def test_a_row_taller_than_a_page_is_split_and_nothing_is_lost():
    pdf = signed_table([["", "备注", "甲" * 6000]])
    assert pdf.pages > 2
    assert text_of(pdf).count("甲") == 6000
    assert_nothing_overlaps_or_overflows(pdf)


@pytest.mark.parametrize("count", range(38, 50))
def test_signatures_stay_whole_and_with_the_last_row(count):
    last_page = pages_of(signed_table([["", f"行{n}号", ""] for n in range(count)], remarks=["一", "二"]))[-1]
    assert f"行{count - 1}号" in last_page
    assert "结论" in last_page
    assert "签字：" in last_page


def test_a_failure_has_a_sign_as_well_as_a_colour():
    assert "▲3150△2.1" in text_of(
        signed_table([["", Cell("3150", verdict="fail"), Cell("2.1", verdict="warn")]])
    )


@settings(derandomize=True, deadline=None, max_examples=15)
@given(
    st.lists(st.tuples(st.integers(0, 150), st.sampled_from([0, 5, 200, 900, 2500])), min_size=1, max_size=8),
    st.sampled_from([0, 3, 70]),
)
def test_any_table_prints_whole_and_within_its_pages(sizes, remarks):
    pdf = signed_table([["", "W" * word, "甲" * prose] for word, prose in sizes], remarks=["乙"] * remarks)
    pages = pages_of(pdf)
    assert "".join(pages).count("W") == sum(word for word, _ in sizes)
    assert "".join(pages).count("甲") == sum(prose for _, prose in sizes)
    assert not pages[-1].startswith("签字")
    assert_nothing_overlaps_or_overflows(pdf)


def test_the_later_pages_say_what_they_are_about():
    document = Document("表", Stamp(draft=False))
    document.add(document.paragraphs(*["一行"] * 70), about="1号楼 A-7")
    assert ["（续）1号楼A-7" in page for page in pages_of(document.finish())] == [False, True]
