import io
from decimal import Decimal

import ezdxf
import pytest

from records.models import Pile
from tests.imports.steps import again, causes, confirm, imported, preview, settled


@pytest.fixture
def built(build):
    return build("db13-123", 3)


def place(number):
    pile = Pile.objects.get(number=number)
    return pile.north_m, pile.east_m


@pytest.mark.parametrize(("axes", "north_east"), [("x_north", (100, 200)), ("x_east", (200, 100))])
def test_the_axes_are_read_as_the_user_says(project, users, built, axes, north_east):
    imported(project, users.manager, "桩号,X,Y\nB-1,100,200", "schedule", axes=axes)
    assert place("B-1") == north_east


@pytest.mark.parametrize("content", ["桩号,X,Y\nB-1,100,200", b"B-1,,100,200,45.3\n"])
def test_the_axes_are_asked_for_once_the_file_needs_them(project, users, built, login, content):
    client = login(users.manager)
    assert "坐标轴方向" not in client.get(f"/projects/{project.pk}/imports/new/?kind=schedule").text
    upload = preview(project, users.manager, content, "schedule")
    assert (upload.counts, "which way the axes run" in causes(upload)[0]) == ({}, True)
    for url in (f"/imports/{upload.pk}/", f"/projects/{project.pk}/imports/"):
        assert "待选择" in client.get(url).text
    assert client.post(f"/imports/{upload.pk}/preview/", {"version": 1}).status_code == 400
    client.post(f"/imports/{upload.pk}/preview/", {"version": 1, "axes": "x_east"})
    confirm(settled(upload))
    assert place("B-1") == (200, 100)


def test_named_axes_are_not_asked_for_and_are_drawn(project, users, built, login):
    upload = preview(project, users.manager, "桩号,东坐标,北坐标\nB-1,200,100", "schedule")
    page = login(users.manager).get(f"/imports/{upload.pk}/").text
    assert ("坐标轴方向" in page, 'class="card sketch"' in page) == (False, True)
    confirm(upload)
    assert place("B-1") == (100, 200)


def test_a_corner_pile_is_an_edge_pile(project, users, built):
    imported(project, users.manager, "桩号,位置\nB-1,角桩\nB-2,中桩", "schedule")
    assert [Pile.objects.get(number=number).edge for number in ("B-1", "B-2")] == [True, False]


def test_a_cass_file_moves_a_pile_with_a_reason(project, users, built):
    dat = b"A-1,,512400.500,4061200.000,45.3\nB-1,,512410.000,4061210.000,45.3\n"
    upload = preview(project, users.manager, dat, "schedule", axes="x_east")
    assert (upload.counts, upload.preview["swapped"]) == ({"changed": 1, "new": 1}, False)
    assert upload.rows.get(pile="A-1").detail["before"] == {"east_m": "512400.000"}
    assert again(upload, axes="x_north").preview["swapped"]
    confirm(again(settled(upload), axes="x_east"), reason="设计变更")
    assert place("A-1") == (4061200, Decimal("512400.5"))
    assert Pile.objects.get(number="A-1").edge is True


def test_a_drawing_asks_for_its_layer_and_unit(project, users, built, login):
    drawing = ezdxf.new()
    for number, x, y in (("C-1", 1000, 2000), ("C-2", 4000, 2000)):
        drawing.modelspace().add_circle((x, y), 200, dxfattribs={"layer": "桩"})
        drawing.modelspace().add_text(number, dxfattribs={"layer": "桩号", "insert": (x + 250, y)})
    drawing.write(text := io.StringIO())
    upload = preview(project, users.manager, text.getvalue().encode(), "schedule", axes="x_east")
    assert upload.undecided
    client = login(users.manager)
    assert "桩 (2)" in client.get(f"/imports/{upload.pk}/").text
    client.post(
        f"/imports/{upload.pk}/preview/", {"version": 1, "axes": "x_east", "layer": "桩", "drawn_in": "mm"}
    )
    upload = settled(upload)
    # 3 m apart on one line, across a 600 wide picture with margins of 24.
    assert 'd="M24 180h0M576 180h0"' in client.get(f"/imports/{upload.pk}/").text
    confirm(upload)
    assert (place("C-1"), place("C-2")) == ((2, 1), (2, 4))


def test_lots_are_joined_and_added_by_name(project, users, built):
    lot = built.add_lot("1区", built.piles[:1])
    sheet = "桩号,位置,检验批\nA-2,中间桩,1区\nB-1,边桩,2区\nB-2,,2区"
    upload = preview(project, users.manager, sheet, "schedule", axes="x_north")
    assert upload.rows.get(pile="B-1").detail["notes"][0][1] == "Lot “2区” will be added to 1号楼"
    confirm(upload, reason="分区")
    assert [pile.number for pile in lot.piles.all()] == ["A-1", "A-2"]
    assert [(p.number, p.edge) for p in Pile.objects.filter(lot__name="2区")] == [
        ("B-1", True),
        ("B-2", None),
    ]
    assert preview(project, users.manager, sheet, "schedule", axes="x_north").counts == {"unchanged": 3}


def test_what_the_service_would_refuse_is_refused_in_the_preview(project, users, built):
    sheet = f"桩号,桩型,方位角\nB-1,没有,\nB-2,,361\nB-3,,360\n{'9' * 51},,\nB-4,,\nb-4,,"
    upload = preview(project, users.manager, sheet, "schedule", axes="x_north")
    assert upload.counts == {"new": 1, "refused": 5}
    assert "no design “没有”" in causes(upload)[0]
    assert confirm(upload, readable_only=True).state == "done"
