"""Reading a PDF back, as its reader would."""

import io
import re

from pypdf import PdfReader


def squashed(text):
    return re.sub(r"\s+", "", text)


def pages_of(pdf):
    """Each page's text without white space, which wrapping adds at will."""
    return [squashed(page.extract_text()) for page in PdfReader(io.BytesIO(pdf), strict=True).pages]


def text_of(pdf):
    return "".join(pages_of(pdf))


def placed_text(pdf):
    """Page, left, right, baseline and size of each run of text, from the file's own widths."""
    found = []
    for number, page in enumerate(PdfReader(io.BytesIO(pdf)).pages):
        fonts = page["/Resources"]["/Font"]
        shift, saved = (0, 0), []
        for operands, operator in page.get_contents().operations:
            if operator == b"q":
                saved.append(shift)
            elif operator == b"Q":
                shift = saved.pop()
            elif operator == b"cm":
                shift = (shift[0] + operands[4], shift[1] + operands[5])
            elif operator == b"Td":
                x, y = shift[0] + operands[0], shift[1] + operands[1]
            elif operator == b"Tf":
                widths, size = fonts[operands[0]]["/Widths"], operands[1]
            elif operator == b"Tj":
                width = sum(widths[code] for code in operands[0].original_bytes) * size / 1000
                found.append((number, x, x + width, y, size))
                x += width
    return found


def assert_nothing_overlaps_or_overflows(pdf):
    """Only for documents with no turned text, such as the watermark."""
    box = PdfReader(io.BytesIO(pdf)).pages[0].mediabox
    runs = sorted(placed_text(pdf), key=lambda run: (run[0], run[3]))
    for index, (page, left, right, y, size) in enumerate(runs):
        assert 20 <= left <= right <= box.width - 20
        assert 15 <= y <= box.height - 20
        for other_page, other_left, other_right, other_y, _ in runs[index + 1 :]:
            if other_page != page or other_y - y > 0.9 * size:
                break
            assert other_left >= right - 0.1 or other_right <= left + 0.1
