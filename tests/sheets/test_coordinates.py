import io
from decimal import Decimal as D

import ezdxf
import pytest

from qa.problems import Refused
from qa.sheets.cass import is_cass, read_cass
from qa.sheets.coordinates import Axes, read_schedule, read_survey, swapped_fits_better
from qa.sheets.dxf import read_dxf, read_layers
from tests.sheets.making import causes


def points(table):
    return {
        row.values["pile"]: (row.values["north_m"], row.values["east_m"]) for row in table.require_clean()
    }


@pytest.mark.parametrize("header", ["桩号,X,Y", "点号,X坐标(m),Y坐标(m)", "桩号,设计坐标,\n,X,Y"])
def test_the_axes_are_as_the_caller_says(header):
    text = f"桩位坐标表\n{header}\nA-1,100,200"
    assert points(read_schedule(text, axes=Axes.X_NORTH)) == {"A-1": (100, 200)}
    assert points(read_schedule(text, axes=Axes.X_EAST)) == {"A-1": (200, 100)}


@pytest.mark.parametrize("axes", Axes)
def test_named_axes_need_no_telling(axes):
    assert points(read_schedule("桩号,东坐标(mm),N\n1,200500,100", axes=axes)) == {"1": (100, D("200.5"))}


def test_a_schedule_may_be_numbers_alone_or_say_much_more():
    assert [row.values for row in read_schedule("桩号\n1\n2", axes=Axes.X_NORTH).rows] == [
        {"pile": "1"},
        {"pile": "2"},
    ]
    (row,) = read_schedule(
        "桩号,位置,条基方向,桩型,检验批,桩顶标高\n1,边桩,90°,甲,一区,-1.5", axes=Axes.X_NORTH
    ).require_clean()
    assert list(row.values.values()) == ["1", "edge", 90, "甲", "一区", D("-1.5")]


def test_a_survey_takes_the_measured_coordinates_and_never_the_designs():
    text = "桩号,设计坐标,,实测坐标,,桩径(m)\n,X,Y,X,Y,\n1,100,200,100.05,200.02,0.49"
    (row,) = read_survey(text, axes=Axes.X_NORTH).require_clean()
    assert row.values == {"pile": "1", "north_m": D("100.05"), "east_m": D("200.02"), "diameter_mm": 490}


def test_half_a_point_and_an_empty_survey_row_are_refused():
    assert causes(read_survey("桩号,X,Y\n1,100,\n2,,", axes=Axes.X_NORTH)) == [
        (2, "Both coordinates are needed"),
        (3, "This row has no surveyed value"),
    ]


@pytest.mark.parametrize("header", ["横坐标,纵坐标", "X(东),Y(北)", "E(Y),N(X)"])
def test_other_names_that_settle_the_axes(header):
    assert points(read_survey(f"桩号,{header}\n1,200,100", axes=Axes.X_NORTH)) == {"1": (100, 200)}


def test_offsets_are_never_taken_for_coordinates():
    assert not read_survey("桩号,△X,△Y\n1,30,40", axes=Axes.X_NORTH).good_rows


def test_a_list_of_piles_may_name_them_in_words():
    assert [row.values["pile"] for row in read_schedule("桩号\n东一", axes=Axes.X_NORTH).rows] == ["东一"]


def test_cass():
    data = "2\r\n1,桩A,500200.5,4060100.25,31.2\r\n2,桩B,500202,4060100,-0.5\r\n".encode("gb18030")
    assert is_cass(data)
    assert not is_cass("桩号,编码,X,Y,H\n1,,2,3,4")
    table = read_cass(data, axes=Axes.X_EAST)
    assert table.require_clean()[0].values == {
        "pile": "1",
        "north_m": D("4060100.25"),
        "east_m": D("500200.5"),
        "level_m": D("31.2"),
    }
    assert points(read_cass(data, axes=Axes.X_NORTH, number_in_code=True))["桩B"] == (500202, 4060100)


def test_a_cass_line_without_its_code_is_not_read_shifted():
    table = read_cass("1,,200,100,31\n2,202,100,31\n3,,x,100,31\n4,,200,100,31", axes=Axes.X_EAST)
    assert [row.values["pile"] for row in table.good_rows] == ["1", "4"]
    assert [row for row, _ in causes(table)] == [2, 3]


def test_swapped_axes_are_noticed():
    known = {"a-1": (D(100), D(200)), "A-2": (D(100), D(202))}
    text = "桩号,X,Y\nA-1,100.03,200\nA-2,100,202.4\nB-9,0,0"
    assert swapped_fits_better(read_survey(text, axes=Axes.X_EAST).rows, known)
    assert not swapped_fits_better(read_survey(text, axes=Axes.X_NORTH).rows, known)
    assert not swapped_fits_better(read_survey(text, axes=Axes.X_EAST).rows, {})


def saved(document):
    document.write(text := io.StringIO())
    return text.getvalue().encode(document.output_encoding)


def test_dxf_circles_and_inserts_take_the_nearest_text():
    document = ezdxf.new(units=4)
    space, piles = document.modelspace(), {"layer": "桩"}
    document.blocks.new("P").add_circle((100, 0), 250)
    space.add_circle((1000, 5000), 400, dxfattribs=piles)
    space.add_circle((1000, 5000), 200, dxfattribs=piles)  # its core
    space.add_circle(
        (-3000, 5000), 400, dxfattribs=piles | {"extrusion": (0, 0, -1)}
    )  # mirrored: at x = 3000
    space.add_blockref("P", (4900, 5000), dxfattribs=piles)
    space.add_blockref("P", (6900, 5000), dxfattribs=piles).add_attrib("NO", "补1")
    space.add_circle((0, 0), 400, dxfattribs={"layer": "轴线"})
    space.add_text("007", dxfattribs={"insert": (1300, 5300), "layer": "桩号"})
    space.add_text("A-2", dxfattribs={"insert": (3300, 5300), "layer": "桩号"})
    space.add_mtext(r"{\C1;A-3}", dxfattribs={"insert": (5300, 5300), "layer": "桩号"})
    data = saved(document)
    assert read_layers(data) == ([("桩", 5, 0), ("桩号", 0, 3), ("轴线", 1, 0)], "mm")
    table = read_dxf(data, layer="桩", unit="mm", axes=Axes.X_EAST)
    assert points(table) == {"007": (5, 1), "A-2": (5, 3), "A-3": (5, 5), "补1": (5, 7)}
    assert "no circles" in causes(read_dxf(data, layer="桩号", unit="m", axes=Axes.X_EAST))[0][1]


def test_a_dxf_pile_with_no_text_of_its_own_or_with_two_is_refused():
    document = ezdxf.new()
    for x in (0, 2, 20, 40):
        document.modelspace().add_circle((x, 0), 0.4)
    for text, x in (("1", 0.3), ("2", 19), ("3", 21), ("4", 40)):
        document.modelspace().add_text(text, dxfattribs={"insert": (x, 0)})
    table = read_dxf(saved(document), layer="0", unit="m", axes=Axes.X_EAST)
    assert [row.values["pile"] for row in table.good_rows] == ["4"]


@pytest.mark.parametrize(
    ("data", "cause"), [(b"AC1032\0\0", "DWG"), (saved(ezdxf.new())[:-500], "incomplete")], ids=["dwg", "cut"]
)
def test_what_is_no_whole_dxf_is_refused(data, cause):
    with pytest.raises(Refused) as refused:
        read_layers(data)
    assert cause in refused.value.problems[0].message.en
