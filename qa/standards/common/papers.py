"""Lists of acceptance papers."""

from qa.standards.forms import Paper
from qa.text import Text


def paper(key: str, zh: str, en: str, *made: str, upload: bool | None = None, if_any: bool = False) -> Paper:
    """An entry that PileQA makes needs no upload unless `upload` says so."""
    return Paper(key, Text(zh, en), made, not made if upload is None else upload, if_any)


# DB13(J)/T 123, 6.3.1. The CECS draft has no list of its own and borrows this one.
CAST_PILE_PAPERS = (
    paper("ground_report", "岩土工程勘察报告", "Ground investigation report"),
    paper("materials", "材料合格证及检验报告", "Material certificates and reports", "materials", upload=True),
    paper("strength", "混凝土强度试验报告", "Concrete strength reports", "strength_evaluation"),
    paper("drawings", "施工图及竣工图", "Working and as-built drawings", "as_built_plan", upload=True),
    paper("records", "施工记录", "Construction records", "construction_record", "inspection_records"),
    paper(
        "changes", "设计变更及事故处理记录", "Design changes and incidents", "nonconformities", if_any=True
    ),
    paper(
        "completion",
        *("竣工报告", "Completion report", "unit_summary", "lot_records", "concealed_works", "settlement"),
        upload=True,
    ),
    paper("integrity", "桩身质量检验报告", "Integrity reports", "integrity_reports"),
    paper(
        "composite_load", "复合地基承载力检测报告", "Composite load test reports", "composite_load_reports"
    ),
    paper("pile_load", "单桩竖向承载力检测报告", "Single-pile load test reports", "pile_load_reports"),
)
