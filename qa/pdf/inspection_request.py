"""报验表: the contractor asks the supervisor to inspect."""

from dataclasses import dataclass, replace

from qa.pdf.blocks import notes, sign_off, signer
from qa.pdf.content import UNSIGNED, SignOff
from qa.pdf.document import Document, Pdf, closed
from qa.pdf.frame import Stamp


@dataclass(frozen=True, slots=True, kw_only=True)
class InspectionRequest:
    title: str = "检验批报验表"
    project: str
    supervision: str  # the supervising firm
    work: str  # what was finished: 1号楼 A区 水泥土插芯组合桩（300 根）
    self_checked: bool  # whether the contractor's own check has passed
    attachments: tuple[str, ...] = ()
    requested: SignOff = UNSIGNED
    reviewed: SignOff = UNSIGNED


def inspection_request(request: InspectionRequest, stamp: Stamp) -> Pdf:
    document = Document(request.title, stamp)
    state = "经自检合格，请予以审查或验收。" if request.self_checked else "自检尚未合格，暂不具备验收条件。"
    letter = [
        "",
        f"致：{request.supervision or '　' * 12}（项目监理机构）",
        "",
        f"　　我方已完成 {request.work} 工作，{state}",
        "",
        "　　附件：",
        *(f"　　　　{number}. {name}" for number, name in enumerate(request.attachments, 1)),
        "",
        request.requested.conclusion,
    ]
    asked = sign_off(
        document,
        "",
        replace(request.requested, conclusion="\n".join(letter)),
        "施工项目经理部（盖章）：",
        signer("项目经理或项目技术负责人", request.requested.name),
        room=250,
    )
    answered = sign_off(
        document,
        "",
        replace(request.reviewed, conclusion=f"\n审查或验收意见：\n\n　　{request.reviewed.conclusion}"),
        "项目监理机构（盖章）：",
        signer("专业监理工程师", request.reviewed.name),
        room=200,
    )
    body = closed(document.paragraphs(f"工程名称：{request.project}", size=10) + asked, answered)
    below = notes(document, ["本表一式二份，项目监理机构、施工单位各一份。"])
    document.add(body + below, head=document.heading(request.title))
    return document.finish()
