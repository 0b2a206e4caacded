"""The construction record, and its table's cells in the same font by ReportLab's own two ways."""

import io
from xml.sax.saxutils import escape

from reportlab.lib.pagesizes import A4, landscape
from reportlab.lib.styles import ParagraphStyle
from reportlab.pdfgen.canvas import Canvas
from reportlab.platypus import LongTable, Paragraph, SimpleDocTemplate

from qa.pdf.construction_record import construction_record
from qa.pdf.font import current_font
from qa.pdf.frame import Stamp
from qa.sheets.logs import read_logs
from qa.sheets.spelling import cell_text, with_spelt_times
from records.models import PileDesign
from tests.benchmarks.building import FOLDER, STANDARD
from tests.benchmarks.timing import seconds

WIDTH, HEIGHT = PAGE = landscape(A4)
MARGIN, LINE, SIZE = 30, 16, 7
COLUMN = (WIDTH - 2 * MARGIN) / len(STANDARD.columns)
HEADINGS = [column.label.zh for column in STANDARD.columns]


def measure(way):
    """From judged values to the file's bytes."""
    judge = PileDesign.objects.get().revision.judge
    table = read_logs(STANDARD, (FOLDER / "logs.xlsx").read_bytes())
    logs = [(row.values, judge(row.values).findings) for row in table.rows]
    current_font()
    if way == "ours":
        return {"seconds": seconds(construction_record, STANDARD, logs, design=judge.design, stamp=Stamp())}
    return {"seconds": seconds({"long_table": _long_table, "canvas": _canvas}[way], logs)}


def _cells(logs):
    spelt = (with_spelt_times(STANDARD, values) for values, _findings in logs)
    return [[cell_text(column, values, "zh") for column in STANDARD.columns] for values in spelt]


def _long_table(logs):
    font = current_font().fontName
    style = ParagraphStyle("cell", fontName=font, fontSize=SIZE, leading=SIZE + 2, wordWrap="CJK")
    rows = [[Paragraph(escape(text), style) for text in row] for row in (HEADINGS, *_cells(logs))]
    ruled = [(side, (0, 0), (-1, -1), 1) for side in ("LEFTPADDING", "RIGHTPADDING")]
    ruled += [("GRID", (0, 0), (-1, -1), 0.5, "black"), ("FONTNAME", (0, 0), (-1, -1), font)]
    margins = dict.fromkeys(("leftMargin", "rightMargin", "topMargin", "bottomMargin"), MARGIN)
    document = SimpleDocTemplate(io.BytesIO(), pagesize=PAGE, initialFontName=font, **margins)
    document.build([LongTable(rows, colWidths=COLUMN, repeatRows=1, style=ruled)])


def _canvas(logs):
    canvas = Canvas(io.BytesIO(), PAGE, initialFontName=current_font().fontName, initialFontSize=SIZE)
    rows, on_a_page = _cells(logs), int((HEIGHT - 2 * MARGIN) / LINE) - 1
    lefts = [MARGIN + index * COLUMN for index in range(len(HEADINGS) + 1)]
    for start in range(0, len(rows), on_a_page):
        page = [HEADINGS, *rows[start : start + on_a_page]]
        tops = [HEIGHT - MARGIN - index * LINE for index in range(len(page) + 1)]
        canvas.grid(lefts, tops)
        for bottom, row in zip(tops[1:], page, strict=True):
            for left, text in zip(lefts, row, strict=False):
                canvas.drawString(left + 1, bottom + 5, text)
        canvas.showPage()
    canvas.save()
