from decimal import Decimal

import pytest

from inspections.overview.plots import Series, plot


@pytest.mark.parametrize(("deepest", "left"), [(500, 52), (5000, 60), (50000, 68)])
def test_the_grid_makes_room_for_its_longest_label(deepest, left):
    drawn = plot("", "", "", [Series("", [(Decimal(0), Decimal(0)), (Decimal(10), Decimal(deepest))])])
    assert (drawn["grid"]["left"], drawn["xs"][0][0], drawn["xs"][-1][0]) == (left, f"{left}.0", "380.0")
