import io
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest
import reportlab
from fontTools.ttLib import TTFont
from pypdf import PdfReader

from qa.pdf.document import Document
from qa.pdf.frame import Stamp
from qa.problems import Refused
from tests.pdf.reading import text_of


def printed(text):
    document = Document("字", Stamp(draft=False))
    document.add(document.paragraphs(text))
    return document.finish()


def fonts_of(pdf):
    return [font.get_object() for font in PdfReader(io.BytesIO(pdf)).pages[0]["/Resources"]["/Font"].values()]


@pytest.mark.parametrize("text", ["堃䶮", "³±≤ΦⅢ√□", "<b>A&B</b>(\\)", "\U0002cb4a", "dₑs₁", "A-1~A-3"])
def test_text_reads_back_as_typed(text):
    pdf = printed(text)
    assert text in text_of(pdf)
    assert pdf.missing == ()


def test_a_character_that_the_font_lacks_is_reported_and_shown_by_its_code_point():
    pdf = printed("桩😀\ud800")
    assert "桩[U+1F600][U+D800]" in text_of(pdf)
    assert pdf.missing == ("\ud800", "😀")


def test_control_characters_do_no_harm():
    pdf = printed("甲\x00\x1b乙\u202e丙\t丁\r\n戊")
    assert "甲乙丙丁戊" in text_of(pdf)
    assert pdf.missing == ()


def test_every_font_is_embedded_with_the_outlines_in_use_and_no_more():
    ideographs = "".join(map(chr, range(0x4E00, 0x4E00 + 300)))  # more than one subset holds
    pdf = printed(ideographs)
    assert ideographs in text_of(pdf)
    files = [TTFont(io.BytesIO(font["/FontDescriptor"]["/FontFile2"].get_data())) for font in fonts_of(pdf)]
    drawn = sum(file["glyf"][name].numberOfContours > 0 for file in files for name in file.getGlyphOrder())
    assert drawn == 300 + len("第1页共")


def test_different_subsets_have_different_names():
    [one], [other] = fonts_of(printed("甲")), fonts_of(printed("乙"))
    assert one["/BaseFont"] != other["/BaseFont"]
    assert one["/BaseFont"] == one["/FontDescriptor"]["/FontName"]


def test_threads_give_the_bytes_that_one_gives():
    texts = ["".join(map(chr, range(0x6000 + 20 * n, 0x6040 + 20 * n))) for n in range(8)]
    with ThreadPoolExecutor(8) as pool:
        together = list(pool.map(printed, texts))
    assert together == [printed(text) for text in texts]


def test_a_named_font_comes_first_and_the_usual_one_fills_its_gaps(monkeypatch):
    monkeypatch.setenv("PILEQA_FONT", str(Path(reportlab.__file__).parent / "fonts" / "Vera.ttf"))
    pdf = printed("Åš桩")
    assert "Vera" in fonts_of(pdf)[0]["/BaseFont"]
    assert "Åš桩" in text_of(pdf)


def test_a_named_font_that_cannot_be_read_is_refused_by_name(monkeypatch, tmp_path):
    (tmp_path / "font.ttf").write_text("not a font")
    monkeypatch.setenv("PILEQA_FONT", str(tmp_path / "font.ttf"))
    with pytest.raises(Refused, match=r"font\.ttf"):
        printed("桩")
