from decimal import Decimal

import pytest
from django.db import IntegrityError, transaction

from qa import bulk
from records.models import Pile


def new_piles(built, norths):
    where = {"project": built.project, "unit": built.unit, "design": built.design}
    return [Pile(**where, number=f"N{n}", key=f"N{n}", north_m=north) for n, north in enumerate(norths)]


def stored(name):
    return list(Pile.objects.filter(key__startswith="N").order_by("key").values_list(name, flat=True))


def test_equal_numbers_keep_their_own_digits_across_batches(build, monkeypatch):
    monkeypatch.setattr(bulk, "AT_ONCE", 2)
    bulk.insert_all(new_piles(build(), [Decimal("1.0"), Decimal("1.00"), None, Decimal("-0.5"), Decimal(1)]))
    assert list(map(str, stored("north_m"))) == ["1.0", "1.00", "None", "-0.5", "1"]


def test_an_update_saves_the_fields_named_or_else_all(build):
    piles = new_piles(build(), [None, None])
    bulk.insert_all(piles)
    piles[1].edge, piles[1].number = True, "改'"
    bulk.update_all(piles, ["edge"])
    assert (stored("edge"), stored("number")) == ([None, True], ["N0", "N1"])
    bulk.update_all(piles)
    assert stored("number") == ["N0", "改'"]


def test_a_constraint_refuses_the_rows_as_it_would_a_save(build):
    built = build()
    with pytest.raises(IntegrityError), transaction.atomic():
        bulk.insert_all([*new_piles(built, [None, None]), *new_piles(built, [None])])
    assert stored("number") == []
