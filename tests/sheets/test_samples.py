from pathlib import Path

import pytest

from qa.problems import Refused
from qa.sheets.logs import read_logs
from qa.standards import STANDARDS
from tests.sheets.making import CORED, SAMPLES, expected, refusals, verdicts

RESAVED = Path(__file__).parent / "resaved"  # by LibreOffice, from the db37-5140 samples
each_standard = pytest.mark.parametrize("standard", STANDARDS.values(), ids=STANDARDS)


@each_standard
@pytest.mark.parametrize("name", ["logs.csv", "form.xlsx"])
def test_each_sample_gives_its_verdicts(standard, name):
    data = (SAMPLES / standard.id / name).read_bytes()
    assert verdicts(standard, data) == expected(standard)
    assert read_logs(standard, data).notes == []


@pytest.mark.parametrize(
    "path",
    [
        *(
            SAMPLES / "messy" / name
            for name in ("chinese-dates.csv", "form-gb18030.csv", "pages.xlsx", "percent-cells.xlsx")
        ),
        *(RESAVED / name for name in ("form.xls", "form.csv", "percent-cells.xls", "percent-cells.csv")),
    ],
    ids=lambda path: path.name,
)
def test_the_same_piles_saved_another_way_read_the_same(path):
    clean = read_logs(CORED, (SAMPLES / CORED.id / "logs.csv").read_bytes())
    table = read_logs(CORED, path.read_bytes())
    assert [row.values for row in table.require_clean()] == [row.values for row in clean.rows]
    assert table.notes == []
    assert verdicts(CORED, path.read_bytes()) == expected(CORED)


@pytest.mark.parametrize(
    ("name", "cause"),
    [
        ("refuse-stray-cell.xlsx", "XFD1048576"),
        ("refuse-text-in-number.csv", "not a number"),
        ("refuse-unsaved-formula.xlsx", "no saved value"),
    ],
)
def test_refusals_name_their_cause(name, cause):
    with pytest.raises(Refused) as refused:
        read_logs(CORED, (SAMPLES / "messy" / name).read_bytes()).require_clean()
    assert cause in refused.value.problems[0].message.en


@each_standard
def test_another_standards_form_is_refused_by_name(standard):
    for other in STANDARDS.values():
        if other is not standard:
            ((row, message),) = refusals((SAMPLES / other.id / "logs.csv").read_bytes(), standard)
            assert row is None
            assert message.startswith(f"This is the form of {other.name.en}")
