"""The plan as a PDF: a key page where the site needs several sheets, the sheets, then the schedules."""

from collections import defaultdict
from collections.abc import Sequence

from qa.pdf.blocks import listing, notes, signature_line, signer
from qa.pdf.content import Line, Listing
from qa.pdf.document import Document, Pdf
from qa.pdf.frame import Stamp
from qa.pdf.ink import BLUE, GREY
from qa.pdf.paging import height_of
from qa.pdf.plan.content import Plan
from qa.pdf.plan.symbols import LABEL_SIZE, LABEL_WIDTH, draw_panel, draw_piles
from qa.pdf.plan.tiles import Tile, View, tiles, whole_view
from qa.pdf.ranges import pile_ranges
from qa.pdf.sketch import CENTRE, RIGHT, Sketch
from qa.pdf.table import Strip

_PANEL = 96
_MARGIN = 30  # round the ground that a sheet holds, for the labels of the piles at its edge
_LEAST_PITCH = 25  # a symbol and two lines of label


def as_built_plan(plan: Plan, stamp: Stamp) -> Pdf:
    document = Document(plan.title, stamp, landscape=True)
    head = document.heading(plan.title, size=14, height=22)
    names = f"工程名称：{plan.project} {plan.unit}　　施工单位：{plan.contractor}"
    line = Sketch(document.ink)
    line.boxed_text(names, (0, 16, document.width, 15), 9)
    head.append(Strip(17, drawing=str(line)))
    foot = signature_line(
        document, [signer("测量"), signer("制图"), signer("技术负责人"), signer("监理工程师")]
    )
    if plan.piles:
        height = document.height - height_of(head) - height_of(foot)
        for drawing in _Sheets(document, plan, height).drawings():
            document.add([Strip(height, drawing=drawing, ruled=True)], head=head, foot=foot)
    if (schedules := _schedules(document, plan)) or not plan.piles:
        document.add(schedules or document.paragraphs("没有可绘制的桩。"), head=head, foot=foot)
    return document.finish()


class _Sheets:
    def __init__(self, document: Document, plan: Plan, height: float) -> None:
        self.document, self.sheet_height = document, height
        self.width, self.height = document.width - _PANEL - 2 * _MARGIN, height - 2 * _MARGIN
        ruler = Sketch(document.ink)
        widths = sorted(ruler.width(pile.number, LABEL_SIZE) for pile in plan.piles)
        pitch = max(_LEAST_PITCH, min(widths[len(widths) * 9 // 10], LABEL_WIDTH) + 3)
        self.tiles = tiles(plan.piles, self.width, self.height, pitch=pitch)
        self.numbers = {(tile.column, tile.row): number for number, tile in enumerate(self.tiles, 1)}

    def drawings(self) -> list[str]:
        sheets = [self._sheet(tile) for tile in self.tiles]
        return [self._key(), *sheets] if len(sheets) > 1 else sheets

    def _sheet(self, tile: Tile) -> str:
        ground = Sketch(self.document.ink)
        draw_piles(ground, tile.piles, tile.view)
        out = _MARGIN - 5
        edges = {
            (0, 1): (self.width / 2, self.height + out, 0),
            (0, -1): (self.width / 2, -out, 0),
            (-1, 0): (-out, self.height / 2, 90),
            (1, 0): (self.width + out, self.height / 2, 90),
        }
        for (across, up), (x, y, degrees) in edges.items():
            if number := self.numbers.get((tile.column + across, tile.row + up)):
                ground.turned_text(f"接分图 {number}", (x, y), 7, degrees, colour=BLUE)
        number, count = self.numbers[tile.column, tile.row], len(self.tiles)
        return self._framed(ground, tile.view, f"分图 {number} / {count}" if count > 1 else "全图")

    def _key(self) -> str:
        views = [tile.view for tile in self.tiles]
        across_m, up_m = self.width / views[0].points_per_m, self.height / views[0].points_per_m
        easts, norths = [view.east_m for view in views], [view.north_m for view in views]
        bounds = min(easts), min(norths), max(easts) + across_m, max(norths) + up_m
        key = whole_view(bounds, self.width, self.height)
        ground = Sketch(self.document.ink)
        dots = (key.place(pile.east_m, pile.north_m) for tile in self.tiles for pile in tile.piles)
        squares = " ".join(f"{x - 0.4:.1f} {y - 0.4:.1f} .8 .8 re" for x, y in dots)
        ground.operators.append(f"q .6 .6 .6 rg {squares} f Q")
        width, height = across_m * key.points_per_m, up_m * key.points_per_m
        for number, view in enumerate(views, 1):
            x, y = key.place(view.east_m, view.north_m)
            ground.rectangle(x, y, width, height, colour=BLUE)
            size = min(16, max(height / 2, 6))
            ground.text(str(number), x + width / 2, y + height / 2, size, align=CENTRE, colour=BLUE)
        return self._framed(ground, key, "分幅索引图")

    def _framed(self, ground: Sketch, view: View, name: str) -> str:
        """With the coordinates of two corners, from which any point can be scaled off."""
        m, right = 1 / view.points_per_m, self.document.width - _PANEL
        sketch = Sketch(self.document.ink)
        sketch.operators.append(f"q 1 0 0 1 {_MARGIN} {_MARGIN} cm {ground} Q")
        low = f"X={view.north_m - _MARGIN * m:.3f}  Y={view.east_m - _MARGIN * m:.3f}"
        north_m, east_m = view.north_m + (self.height + _MARGIN) * m, view.east_m + (self.width + _MARGIN) * m
        sketch.text(f"↙ {low}", 2, 6, 6, colour=GREY)
        high = f"X={north_m:.3f}  Y={east_m:.3f} ↗"
        sketch.text(high, right - 2, self.sheet_height - 6, 6, align=RIGHT, colour=GREY)
        sketch.line([(right, 0), (right, self.sheet_height)])
        draw_panel(sketch, right, self.sheet_height, _PANEL, view, name)
        return str(sketch)


def _schedules(document: Document, plan: Plan) -> list[Strip]:
    kinds: defaultdict[str, list[str]] = defaultdict(list)
    for pile in plan.piles:
        for test in pile.tests:
            kinds[f"检测桩：{test}"].append(pile.number)
    groups: dict[str, Sequence[str]] = {
        **kinds,
        "不合格桩": [pile.number for pile in plan.piles if pile.verdict == "fail"],
        "废桩": [pile.number for pile in plan.piles if pile.abandoned],
        "无坐标、未绘出的桩": plan.unplaced,
    }
    lines = [Line((name, str(len(piles)), pile_ranges(piles))) for name, piles in groups.items() if piles]
    if swaps := [f"{pile.number}（代替 {pile.replaces}）" for pile in plan.piles if pile.replaces]:
        lines.append(Line(("补桩", str(len(swaps)), "、".join(swaps))))
    table = listing(document, Listing("附表", ("类别", "根数", "桩号"), tuple(lines))) if lines else []
    return table + notes(document, plan.notes)
