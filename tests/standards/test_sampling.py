from decimal import Decimal

import pytest

from qa.standards import STANDARDS
from qa.standards.sampling import Site, required_tests
from tests.standards.sound import AUGER, BULB, CORED, PERVIOUS


@pytest.mark.parametrize(
    ("standard", "rates", "expected"),
    [
        (PERVIOUS, {}, 10),
        (PERVIOUS, {"integrity_percent": 20}, 16),
        (PERVIOUS, {"integrity_least": 12}, 12),
        (CORED, {"integrity_percent": 1, "integrity_least": 1}, 10),  # the standard's own figures stay
    ],
)
def test_a_project_sets_only_the_counts_and_rates_of_other_codes(standard, rates, expected):
    rates = {key: Decimal(rate) for key, rate in rates.items()}
    assert required_tests(STANDARDS[standard], Site(80), rates)["integrity"] == expected


def test_settings_have_keys_of_their_own():
    keys = [setting.key for setting in STANDARDS[BULB].testing.settings]
    assert len(keys) == len(set(keys))


def test_a_design_may_ask_db13_for_thirty_per_cent():
    assert required_tests(STANDARDS[AUGER], Site(101, more_integrity_tests=True))["integrity"] == 31
