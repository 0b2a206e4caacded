from types import SimpleNamespace

import pytest
from rest_framework.exceptions import ValidationError

from qa.accounts.models import Membership
from qa.api.fields import ExactDecimal, InProject


def test_a_decimal_keeps_its_digits_both_ways():
    field = ExactDecimal()
    assert field.to_representation(field.run_validation("0.9960")) == "0.9960"


@pytest.mark.parametrize("value", ["NaN", "1e999999", "many", True, []])
def test_what_is_no_decimal_is_refused(value):
    with pytest.raises(ValidationError):
        ExactDecimal().run_validation(value)


def test_an_id_from_another_project_does_not_exist(project, users):
    field = InProject(queryset=Membership.objects.all())
    field._context = {"view": SimpleNamespace(project=project)}
    own = users.viewer.memberships.get()
    assert field.run_validation(str(own.pk)) == own
    for other in (str(users.outsider.memberships.get().pk), "not an id", {}):
        with pytest.raises(ValidationError):
            field.run_validation(other)
