import pytest

from qa.errors import Invalid
from records.numbering import expand_numbers


@pytest.mark.parametrize(
    ("text", "numbers"),
    [
        ("A-1~A-3", ["A-1", "A-2", "A-3"]),
        ("A-9 to A-10，7、1-2", ["A-9", "A-10", "7", "1-2"]),
        ("B8～10", ["B8", "B9", "B10"]),
        ("008至010", ["008", "009", "010"]),
        ("1#~2#", ["1#", "2#"]),
        ("2-1~2-2", ["2-1", "2-2"]),
    ],
)
def test_lists_and_ranges(text, numbers):
    assert expand_numbers(text) == numbers


@pytest.mark.parametrize("text", ["", "A-3~A-1", "A-1~B-3", "A~C", "1~2~3", "1~100001", "A-1~"])
def test_refused(text):
    with pytest.raises(Invalid):
        expand_numbers(text)
