import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from qa.pdf.ranges import pile_ranges


@pytest.mark.parametrize(
    ("numbers", "expected"),
    [
        ([f"A-{n}" for n in range(300, 0, -1)], "A-1~A-300"),
        (["A-1", "A-2", "A-3", "A-5", "A-6", "A-7"], "A-1~A-3、A-5~A-7"),
        (["A-10", "A-2", "A-1", "A-1"], "A-1、A-2、A-10"),
        (["008", "009", "010", "11"], "008~010、11"),
        (["1", "02", "3"], "1、02、3"),
        (["1-8", "1-9", "1-10", "2-11"], "1-8~1-10、2-11"),
        (["58#", "59#", "60#", "61"], "58#~60#、61"),
        (["A-1", "A-2", "A-2补", "A-3", "试桩"], "A-1~A-3、A-2补、试桩"),
        (["1~3", "4、5"], "“1~3”、“4、5”"),
        ([], ""),
    ],
)
def test_ranges(numbers, expected):
    assert pile_ranges(numbers) == expected


@settings(derandomize=True, deadline=None)
@given(
    st.sets(st.builds("{}{:0{}}".format, st.sampled_from(["", "A-"]), st.integers(0, 14), st.integers(1, 2)))
)
def test_expanding_the_ranges_gives_exactly_the_piles(numbers):
    expanded = []
    for part in filter(None, pile_ranges(numbers).split("、")):
        first, _, last = part.partition("~")
        prefix, digits = re.fullmatch(r"(\D*)(\d+)", first).groups()
        end = int((last or first).removeprefix(prefix))
        expanded += [prefix + str(n).zfill(len(digits)) for n in range(int(digits), end + 1)]
    assert sorted(expanded) == sorted(numbers)
