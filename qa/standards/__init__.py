"""The standards, each declared once, and the one judge. Plain Python: no Django."""

from qa.problems import Problem, Refused
from qa.standards import cecs_jet_expanded, db13_123, db37_5124, db37_5140
from qa.standards.standard import Standard
from qa.text import Text

STANDARDS: dict[str, Standard] = {
    module.STANDARD.id: module.STANDARD for module in (db37_5140, cecs_jet_expanded, db37_5124, db13_123)
}


def get_standard(standard_id: object) -> Standard:
    if isinstance(standard_id, str) and standard_id in STANDARDS:
        return STANDARDS[standard_id]
    message = Text("未知的标准“{given}”，可用：{known}", "Unknown standard “{given}”; use one of {known}")
    raise Refused(Problem(message.format(given=standard_id, known=", ".join(STANDARDS)), field="standard"))
