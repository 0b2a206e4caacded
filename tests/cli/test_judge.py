import json
import subprocess
import sys

import pytest
from pypdf import PdfReader

from qa.cli.main import main
from qa.sheets.raw import text_width
from qa.standards import STANDARDS
from tests.sheets.making import CORED, SAMPLES, expected, hide_second_sheet, sample_rows, xlsx

SHEET, DESIGN = SAMPLES / CORED.id / "logs.csv", SAMPLES / CORED.id / "design.toml"


@pytest.fixture
def judge(capsys):
    def run(sheet=SHEET, design=DESIGN, *more):
        status = main(["judge", str(sheet), "--design", str(design), "--json", *map(str, more)])
        return status, json.loads(capsys.readouterr().out)

    return run


@pytest.mark.parametrize("standard", STANDARDS.values(), ids=STANDARDS)
def test_each_sample_gives_its_verdicts_with_every_item(judge, standard):
    status, result = judge(SAMPLES / standard.id / "form.xlsx", SAMPLES / standard.id / "design.toml")
    assert (status, result["standard"], result["errors"]) == (1, standard.id, [])
    assert {pile["pile"]: pile["status"] for pile in result["piles"]} == {
        pile: verdicts["status"] for pile, verdicts in expected(standard).items()
    }
    assert list(result["piles"][0]["items"]) == [item.key for item in standard.items]
    assert any("征求意见稿" in note for note in result["notes"]) == standard.draft


def test_an_item_has_its_value_unit_limit_and_clause(judge):
    pile = judge()[1]["piles"][2]
    assert (pile["pile"], pile["row"]) == ("A-3", 4)
    cement = {"verdict": "fail", "value": "3199", "unit": "kg", "limit": "≥ 3200"}
    assert pile["items"]["cement"] == cement | {"clause": CORED.criteria["cement"].clause}


@pytest.mark.parametrize(("statuses", "exit_status"), [(("pass", "warn"), 0), (("pass", "incomplete"), 1)])
def test_the_exit_status(judge, tmp_path, statuses, exit_status):
    header, *rows = sample_rows(CORED)
    rows = [row for row in rows if expected(CORED)[row[2]]["status"] in statuses]
    (sheet := tmp_path / "记录.csv").write_text("\n".join(map(",".join, [header, *rows])), "utf-8")
    assert judge(sheet)[0] == exit_status


def test_a_bad_cell_is_named_by_row_and_column(judge, tmp_path):
    (sheet := tmp_path / "a.csv").write_text("桩号,水泥用量(kg)\n1,3200\n2,多", "utf-8")
    status, result = judge(sheet)
    assert (status, result["piles"]) == (2, [])
    assert [(error["row"], error["column"]) for error in result["errors"]] == [(3, "水泥用量(kg)")]


@pytest.mark.parametrize(
    ("design", "named"),
    [
        (None, "design.toml"),
        ("standard = ", "TOML"),
        ('standard = "gb-1"', "gb-1"),
        ('standard = "db37-5140"\n[design]\nlength_m = "long"', "design.length_m"),
        ('standard = "db37-5140"\n[limit]\nverticality = 0.5', "limit"),
    ],
)
def test_a_bad_design_file_is_a_fault_of_the_whole(judge, tmp_path, design, named):
    if design:
        (tmp_path / "design.toml").write_text(design)
    status, result = judge(SHEET, tmp_path / "design.toml")
    (error,) = result["errors"]
    assert (status, error["row"], error["column"]) == (2, None, None)
    assert named in error["message"]


def test_an_absent_sheet_or_a_folder_is_refused(judge, tmp_path):
    assert [judge(path)[0] for path in (tmp_path / "absent.csv", tmp_path)] == [2, 2]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "gb18030", "utf-16"])
def test_a_design_file_as_windows_saves_it(judge, tmp_path, encoding):
    (design := tmp_path / "design.toml").write_text(DESIGN.read_text("utf-8"), encoding, newline="\r\n")
    assert judge(SHEET, design) == judge()


def test_the_pdf(judge, tmp_path):
    assert judge(SHEET, DESIGN, "--pdf", tmp_path / "record.pdf")[0] == 1
    text = "".join(page.extract_text() for page in PdfReader(tmp_path / "record.pdf").pages)
    assert "A-40" in text
    assert "示例工程" in text
    assert judge(SHEET, DESIGN, "--pdf", tmp_path / "absent" / "record.pdf")[0] == 2


def test_the_pdf_never_overwrites_the_sheet(judge, tmp_path):
    (sheet := tmp_path / "logs.csv").write_bytes(SHEET.read_bytes())
    assert judge(sheet, DESIGN, "--pdf", sheet)[0] == 2
    assert sheet.read_bytes() == SHEET.read_bytes()


def test_people_get_an_aligned_table_with_failures_first_and_no_django():
    code = "import sys; from qa.cli.main import main; main(sys.argv[1:]); assert 'django' not in sys.modules"
    arguments = ["--lang", "zh", "judge", SHEET, "--design", DESIGN]
    done = subprocess.run(
        [sys.executable, "-c", code, *arguments], capture_output=True, encoding="utf-8", check=True
    )
    heading, first = done.stdout.splitlines()[2:4]
    assert first.split()[:3] == ["A-3", "4", "不合格"]
    assert text_width(heading.partition("实测值")[0]) == text_width(first.partition("3199")[0])


def test_a_failing_pile_on_a_hidden_sheet_fails_the_file(judge, tmp_path):
    header, sound, _, short_of_cement, *_ = sample_rows(CORED)
    data = xlsx([header, sound], [header, short_of_cement], change=hide_second_sheet)
    (sheet := tmp_path / "logs.xlsx").write_bytes(data)
    status, result = judge(sheet)
    assert (status, [pile["status"] for pile in result["piles"]]) == (1, ["pass", "fail"])


@pytest.mark.parametrize("joint", ["WELDED", "ｗｅｌｄｅｄ", "焊接"])
def test_a_designs_words_in_any_case_or_in_chinese(judge, tmp_path, joint):
    text = DESIGN.read_text("utf-8").replace("welded", joint).replace("db37", "DB37")
    (design := tmp_path / "design.toml").write_text(text, "utf-8")
    assert judge(SHEET, design) == judge()


@pytest.mark.parametrize(("pile", "exit_status"), [("a-1#", 0), ("B-7", 2)])
def test_a_sheet_with_no_measurement_is_skipped_only_if_its_piles_are_judged(
    judge, tmp_path, pile, exit_status
):
    other = [["桩号", "灰量", "甲", "乙", "丙"], [pile, 3100, 1, 2, 3], ["合计", 3100]]
    (path := tmp_path / "logs.xlsx").write_bytes(xlsx(sample_rows(CORED)[:2], other))
    status, result = judge(path)
    assert status == exit_status
    assert [(error["sheet"], pile in error["message"]) for error in result["errors"]] == [
        ("S2", True)
    ] * bool(status)


@pytest.mark.parametrize(
    ("heading", "typed", "told"),
    [
        ("水泥用量", "6400", ""),  # twice the design's 3200
        ("水泥用量", "6401", "2 倍"),
        ("停浆面标高", "210.0", "停浆面"),
    ],
)
def test_a_passing_value_that_can_hardly_be_true_is_noted(judge, tmp_path, heading, typed, told):
    header, row, *_ = sample_rows(CORED)
    row[next(n for n, text in enumerate(header) if heading in text)] = typed
    (sheet := tmp_path / "记录.csv").write_text("\n".join(map(",".join, [header, row])), "utf-8")
    status, result = judge(sheet)
    assert status == 0
    assert [told in note and "A-1" in note for note in result["notes"]] == ([True] if told else [])
