import io
from pathlib import Path

import pytest
from django.core.management import call_command

from qa.standards import STANDARDS
from qa.standards.reference.markdown import markdown

DOCS = Path(__file__).parents[2] / "docs" / "standards"


def test_the_docs_are_not_stale(tmp_path):
    call_command("reference_docs", tmp_path, stdout=io.StringIO())
    fresh, kept = ({p.name: p.read_text("utf-8") for p in folder.iterdir()} for folder in (tmp_path, DOCS))
    assert set(fresh) == {f"{standard_id}.md" for standard_id in STANDARDS}
    assert kept == fresh, "run: python manage.py reference_docs"


@pytest.mark.parametrize("standard", STANDARDS.values(), ids=STANDARDS)
def test_nothing_declared_is_left_out(standard):
    page = markdown(standard).replace("\\~", "~")
    declared = (*standard.design_fields, *standard.method_ranges, *standard.testing.settings)
    for key in (*standard.criteria, *standard.fields, *(each.key for each in declared)):
        assert f"`{key}`" in page
    for note in (*standard.notes, *(each.note for each in standard.criteria.values() if each.note)):
        assert note.en in page


@pytest.mark.parametrize(
    ("standard_id", "key", "says"),
    [
        ("db37-5140", "cement", ["水泥用量", "Main (appendix)", "≥ design", "C.0.1"]),
        ("db37-5140", "bottom_level", ["Main (ours)", "6.3.2"]),
        ("db37-5140", "weld_rest", ["General (appendix)", "> 5", "welded joints only"]),
        ("db37-5140", "stop_level", ["when recorded"]),
        ("db37-5140", "core_bend", ["≤ 1 % l", "warns unless ≤ l/1000"]),
        ("cecs-jet-expanded", "diameter", ["Main (ours)"]),  # appendix H has it as general
        ("cecs-jet-expanded", "position", ["d/6", "d/4", "every pile"]),
        ("db37-5124", "length", ["General (appendix)"]),  # only form F has it
        ("db13-123", "hole_depth", ["Main (ours)"]),  # the standard has no classes
        ("db13-123", "position", ["≤ 70", "≤ 150", "20 %† of the piles"]),
    ],
)
def test_a_row_says_what_the_standard_does(standard_id, key, says):
    row = next(line for line in markdown(STANDARDS[standard_id]).splitlines() if f"| `{key}` |" in line)
    assert [words for words in says if words not in row] == []
