"""A standard's declaration as tables, for an engineer to check against the printed text."""

from qa.standards.reference import inputs, judged, plan
from qa.standards.reference.section import Section
from qa.standards.standard import Standard


def sections(standard: Standard) -> list[Section]:
    found = [
        judged.items(standard),
        *judged.checks(standard),
        judged.across(standard),
        judged.interpretations(standard),
        *judged.printed_tables(standard),
        plan.sampling(standard),
        plan.borrowed(standard),
        plan.papers(standard),
        inputs.design_values(standard),
        inputs.method_ranges(standard),
        inputs.columns(standard),
    ]
    return [section for section in found if section.rows]
