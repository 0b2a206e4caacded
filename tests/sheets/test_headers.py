from decimal import Decimal as D

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from qa.sheets.header import IGNORE
from qa.sheets.logs import read_logs
from qa.sheets.reader import read_table
from qa.standards.fields import column
from tests.sheets.making import AUGER, BULB, CORED, column_of, notes, refusals, sample_rows, xlsx


@pytest.mark.parametrize(
    ("heading", "cell"),
    [
        *(
            (heading, 3200)
            for heading in ("水泥用量", "水泥 用量（ＫＧ）", '"水泥\n用量\n(kg)"', "水泥土桩-水泥用量")
        ),
        *((heading, 3200) for heading in ("SOIL-CEMENT CEMENT (KG)", "实际水泥用量", "cement_kg")),
        *((heading, 3.2) for heading in ("水泥用量(T)", "水泥用量/t", "水泥用量t", "水泥用量[吨]")),
        ("水泥用量(t)", "3200kg"),
    ],
)
def test_spellings_of_a_heading_and_its_unit(heading, cell):
    assert column_of("cement_kg", f"桩位编号,{heading}\n1,{cell}", CORED) == [3200]


def test_synonyms():
    (row,) = read_logs(BULB, "桩编号,混凝土实际灌注量(m³),竖直度\n1,6.4,0.5").require_clean()
    assert (row.values["concrete_m3"], row.values["verticality_pct"]) == (D("6.4"), D("0.5"))


def test_columns_in_any_order():
    rows = sample_rows(CORED)
    forwards, backwards = (
        read_logs(CORED, "\n".join(",".join(row[::step]) for row in rows)) for step in (1, -1)
    )
    assert [row.values for row in backwards.require_clean()] == [row.values for row in forwards.rows]


def test_a_row_of_units_under_the_headings():
    assert column_of("diameter_mm", "桩号,桩径,孔口标高\n,(cm),m\n1,40,2") == [400]


@pytest.mark.parametrize(
    ("header", "cause"),
    [
        ("水泥用量(m),气压", "no unit that converts"),
        ("水泥用量(袋),气压", "no unit that converts"),
        ("水泥用量(kg/m),气压", "no unit that converts"),
        ("水泥用量(kg),水泥用量(t)", "both hold"),
        ("桩长,桩长", "could be any of"),
        ("垂直度,气压", "could be any of"),
        ("水泥土桩桩顶/底标高,桩底标高", "both hold"),
    ],
)
def test_a_doubtful_heading_spoils_every_row_under_it(header, cause):
    table = read_logs(CORED, f"桩号,{header}\n1,1,1")
    assert cause in table.problems[0].message.en
    assert table.problems[0].row == 1
    assert not table.good_rows


def test_a_heading_without_its_group_is_settled_by_the_other_being_there():
    assert column_of("length_m", "桩号,桩长,芯桩桩长\n1,18,14", CORED) == [18]


@pytest.mark.parametrize(
    "text",
    [
        "桩号,设计,,实测,\n,孔深,桩径,孔深,桩径\n1,18,400,17,370",
        ",设计,,实测,\n桩号,孔深,桩径,孔深,桩径\n1,18,400,17,370",
        "桩号,桩径,\n,设计,实测\n1,400,370",
        "桩号,桩径(设计),桩径(实测)\n1,400,370",
        "桩号,设计桩径,桩径\n1,400,370",
    ],
)
def test_a_design_value_is_never_taken_for_the_measurement(text):
    assert column_of("diameter_mm", text) == [370]


def test_an_unrecognised_column_is_listed_and_can_be_mapped():
    text = "桩位,钻头 (cm),孔深,天气\n1,40,18,晴"
    table = read_logs(AUGER, text)
    assert "no “Pile” column" in table.problems[0].message.en
    assert [(c.key, c.examples) for c in table.unrecognised] == [
        ("桩位", ("1",)),
        ("钻头(cm)", ("40",)),
        ("天气", ("晴",)),
    ]
    table = read_logs(AUGER, text, mapping={"桩位": "pile", "钻头(cm)": "diameter_mm", "天气": IGNORE})
    assert table.require_clean()[0].values == {"pile": "1", "diameter_mm": 400, "hole_depth_m": 18}
    assert not table.unrecognised


def test_a_mapping_settles_two_like_headings_but_not_a_wrong_unit():
    mapping = {"桩长": "core_length_m", "桩长#2": "length_m", "量(袋)": "cement_kg"}
    assert column_of("length_m", "桩号,桩长,桩长\n1,14,18", CORED, mapping=mapping) == [18]
    assert "no unit" in refusals("桩号,气压,量(袋)\n1,1,64", CORED, mapping=mapping)[0][1]


def test_values_under_no_heading_are_noted():
    assert "Column C" in notes(read_logs(AUGER, xlsx([["桩号", "桩径"], ["1", 400, 370]]))).replace(
        "column", "Column"
    )


@pytest.mark.parametrize(
    "text", ["100\t1.5\n200\t3.5", "试验记录\n沉降(cm),荷载\n0.15,100\n0.35,200\n合计,300"]
)
def test_pasted_readings_with_or_without_a_header(text):
    columns = [column("load_kn", "荷载", "Load", "kN"), column("settlement_mm", "沉降", "Settlement", "mm")]
    rows = read_table(columns, text).require_clean()
    assert [(row.values["load_kn"], row.values["settlement_mm"]) for row in rows] == [
        (100, D("1.5")),
        (200, D("3.5")),
    ]


CELLS = [
    "",
    "",
    "",
    "桩号",
    "桩号",
    "桩长",
    "芯桩",
    "时间",
    "开始",
    "(m)",
    "水泥用量(t)",
    "施工日期",
    "气压",
    "1",
    "2",
    "0,5",
]
CELLS += [
    "A-1",
    "同上",
    "合计",
    "施工日期：",
    "4.20",
    "桩机：1",
    "8:05",
    "/",
    "20/2",
    "'",
    "2026年",
    "桩顶/底标高",
]


@settings(derandomize=True, max_examples=400, deadline=None)
@given(
    st.lists(st.lists(st.sampled_from(CELLS) | st.text("(:：)m桩号 1", max_size=5), max_size=6), max_size=8)
)
def test_any_header_gives_rows_or_a_problem(rows):
    table = read_logs(CORED, "\n".join("\t".join(row) for row in rows) + "\n.")
    assert table.rows or table.problems
    assert all(row.values["pile"] for row in table.good_rows)


def test_a_lower_heading_under_a_blank_that_cannot_be_its_group_is_refused():
    assert "could be any of" in refusals("桩号,芯桩,\n,桩长,桩径\n1,14,0.4", CORED)[0][1]


def test_a_unit_for_the_whole_sheet_is_never_passed_over():
    assert "says its unit is cm" in refusals("单位：cm\n桩号,桩径\n1,40")[0][1]
    assert column_of("diameter_mm", "单位：m\n桩号,孔深,桩径(mm)\n1,18,400") == [400]


def test_a_second_column_of_words_under_a_synonym_is_only_listed():
    table = read_logs(AUGER, "桩号,桩径,Remarks,备注\n1,400,a,b")
    assert table.require_clean()[0].values["remarks"] == "b"
    assert [column.key for column in table.unrecognised] == ["remarks"]


def test_an_export_saved_again_as_csv_reads_through_its_signs():
    assert column_of("diameter_mm", "桩号,桩径,判定\n1,▲370,✗ 不合格") == [370]


@pytest.mark.parametrize("units", ["—,(m),(cm)", "单位,m,cm", "(#),m,cm", ",,\n,m,cm"])
def test_a_row_of_units_is_never_passed_over(units):
    assert column_of("diameter_mm", f"桩号,孔深,桩径\n{units}\n1,18,37") == [370]


@pytest.mark.parametrize(
    "header",
    [
        *(
            "桩号,成孔参数,\n,孔深,桩径",
            "桩号,成孔参数,\n,,\n,孔深,桩径",
            "桩号 Pile No.,孔深,桩径 Diameter (mm)",
        ),
        *("施工桩号,孔深H(m),桩径D(mm)", "桩号,孔深,桩径:mm"),
    ],
)
def test_headers_of_a_sites_own_making(header):
    assert column_of("diameter_mm", f"{header}\n1,18,370") == [370]


@pytest.mark.parametrize("group", ["偏差", "扩径体", "设计参数", "控制指标", "技术参数", "质量指标"])
def test_a_group_that_changes_the_meaning_is_not_passed_over(group):
    assert column_of("diameter_mm", f"桩号,孔深,{group},\n,,桩径,垂直度\n1,18,900,1") == [None]


def test_a_quantity_may_stand_over_what_it_is_of():
    (row,) = read_logs(CORED, "桩号,垂直度(‰),\n,水泥土桩,芯桩\n1,8,4").require_clean()
    assert (row.values["verticality_pct"], row.values["core_verticality_pct"]) == (D("0.8"), D("0.4"))


def test_a_verticality_given_as_a_length_is_only_listed():
    assert column_of("verticality_pct", "桩号,垂直度偏差(%),垂直度偏差(mm)\n1,0.5,90") == [D("0.5")]


@pytest.mark.parametrize("numbers", ["1,2,3,4,5,6", "(1),(2),(3),(4),(5),(6)", "①,②,③,④,⑤,⑥"])
def test_the_columns_numbers_are_no_pile(numbers):
    assert column_of("pile", f"序号,桩号,孔深,桩径,坍落度,垂直度\n{numbers}\n1,A-1,18,400,200,1") == ["A-1"]


def test_a_start_and_an_end_in_one_column():
    (row,) = read_logs(AUGER, "桩号,钻孔起止时间\n1,8:00-8:12").require_clean()
    assert [row.values[key].seconds // 60 for key in ("drilling_start", "drilling_end")] == [480, 492]
