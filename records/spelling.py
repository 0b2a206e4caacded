"""A log's values as text that reads back to the same values: for forms, the API and the audit trail."""

from qa.sheets.spelling import plain_value, with_spelt_times
from qa.standards.fields import Values
from qa.standards.standard import Standard

Spelt = str | bool | None
spell = plain_value


def spell_values(standard: Standard, values: Values) -> dict[str, Spelt]:
    """The fields that have a value."""
    spelt = with_spelt_times(standard, values)
    return {key: plain_value(value) for key, value in spelt.items() if value is not None}
