import json
import subprocess
import sys

import pytest

from qa.cli.main import main

TOML = """# 1 号楼
kind = "composite_load"
standard = "db13-123"
plate_m = 1.0
ratio = 0.01
pressure_kpa = [100, 200, 300, 600]
settlement_mm = [3, 8, 12, 36]
design_kpa = 250.000000000000000001
"""


@pytest.fixture
def evaluate(tmp_path, capsys):
    def run(content):
        path = tmp_path / "input"
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return main(["evaluate", str(path), "--json"]), json.loads(capsys.readouterr().out)

    return run


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "gb18030"])
def test_toml_is_read_exactly_and_a_failure_exits_zero(evaluate, encoding):
    status, printed = evaluate(TOML.replace("\n", "\r\n").encode(encoding))
    assert (status, printed["errors"]) == (0, [])
    assert (printed["characteristic_kpa"], printed["governed_by"]) == ("250", "settlement")
    assert printed["verdict"] == "fail"


def test_json_gives_counts_as_integers_and_null_for_no_value(evaluate):
    _, printed = evaluate('\u3000{"kind":\xa0"sampling", "standard": "db37-5140", "piles": 300}')
    assert (printed["integrity"], printed["cores"]) == (30, 0)
    _, printed = evaluate('{"kind": "load_group", "values": [100.5, 200, 300]}')
    assert printed["value"] is None
    assert "verdict" not in printed


@pytest.mark.parametrize(
    ("content", "row", "column"),
    [
        ("", None, "kind"),
        ("kind = ", None, None),
        ('{"kind": ', None, None),
        ("[1]", None, None),
        ("[" * 100_000, None, None),
        ("#" * 1_000_001, None, None),
        (b"\x89PNG\xff\xff", None, None),
        ('{"kind": "load_group", "values": [1e99999999999999999999]}', None, None),
        ('{"kind": "load_group", "values": [200, NaN]}', 2, "values"),
        ('{"kind": "load_group", "values": [100], "values": [200]}', None, "values"),
        ('{"kind": "load_group", "values": [100], "\\ud800": 1}', None, "\ud800"),
        (TOML.replace("design_kpa", "design"), None, "design"),
    ],
    ids=range(12),
)
def test_refusals_exit_two_and_say_where(evaluate, content, row, column):
    status, printed = evaluate(content)
    [error] = printed["errors"]
    assert (status, error["row"], error["column"]) == (2, row, column)


def test_an_absent_file_is_named(tmp_path, capsys):
    assert main(["evaluate", str(tmp_path / "nowhere.toml")]) == 2
    assert "nowhere.toml" in capsys.readouterr().err


def test_people_see_the_working_and_django_is_not_loaded(tmp_path):
    path = tmp_path / "test.toml"
    path.write_text(TOML, encoding="utf-8")
    script = (
        "import sys; from qa.cli.main import main; main(sys.argv[1:]); assert 'django' not in sys.modules"
    )
    command = [sys.executable, "-c", script, "--lang", "en", "evaluate", path]
    printed = subprocess.run(command, capture_output=True, check=True, encoding="utf-8").stdout
    assert printed.startswith("Plate load test on composite ground: Fail\n")
    assert "200 + (300 - 200) × (10 - 8) / (12 - 8) = 250 kPa" in printed
