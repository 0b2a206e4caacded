from datetime import date

import pytest
from django.core.exceptions import ValidationError

from qa.web.forms import DateField


@pytest.mark.parametrize("typed", ["2026-04-13", "2026年4月13日", "2026.4.13", "２０２６/4/13"])
def test_a_date_box_takes_a_cells_spellings(typed):
    assert DateField().clean(typed) == date(2026, 4, 13)


@pytest.mark.parametrize("typed", ["4/5/2026", "2026-02-30", ""])
def test_a_date_box_guesses_nothing(typed):
    with pytest.raises(ValidationError):
        DateField().clean(typed)
