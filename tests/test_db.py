from decimal import Decimal

import pytest
from django.core.exceptions import FieldError, ValidationError
from django.db import connection, models
from django.test.utils import isolate_apps

from qa.db import ExactDecimalField


@pytest.fixture
def reading(transactional_db):
    with isolate_apps("qa.web"):

        class Reading(models.Model):
            value = ExactDecimalField(null=True)

            class Meta:
                app_label = "web"

    with connection.schema_editor() as editor:
        editor.create_model(Reading)
    yield Reading
    with connection.schema_editor() as editor:
        editor.delete_model(Reading)


def test_every_digit_comes_back(reading):
    written = ["3200", "3200.00", "0.1", "-0.050", "0.000", "3199.9999999999999999999999999999999"]
    reading.objects.bulk_create([reading(value=Decimal(text)) for text in written] + [reading()])
    values = list(reading.objects.order_by("pk").values_list("value", flat=True))
    assert [str(value) for value in values[:-1]] == written
    assert values[-1] is None


def test_sql_may_not_compare_what_sqlite_holds_as_text(reading):
    with pytest.raises(FieldError):
        reading.objects.filter(value__gt=9)


@pytest.mark.parametrize("value", ["NaN", "Infinity", "1e999999", "a lot"])
def test_what_is_no_number_is_not_stored(value):
    with pytest.raises(ValidationError):
        ExactDecimalField().get_prep_value(value)
