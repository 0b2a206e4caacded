"""Content for every layout, with long names, rare characters and markup in it."""

from qa.pdf.concealed_works import ConcealedItem, ConcealedWorks
from qa.pdf.content import Fact, Line, Listing, SignOff
from qa.pdf.frame import Stamp
from qa.pdf.inspection_record import InspectionRecord, InspectionRow, Reading
from qa.pdf.inspection_request import InspectionRequest
from qa.pdf.lot_record import LotRecord, LotRow
from qa.pdf.nonconformity import Failure, NonconformityRecord, NonconformityRegister, RegisterEntry
from qa.pdf.plan.content import Plan, PlanPile
from qa.pdf.plot import Curve, Plot
from qa.pdf.reports import Report
from qa.pdf.settlement_record import Observation, SettlementPoint, SettlementRecord
from qa.pdf.unit_summary import LotSummary, UnitSummary
from qa.pdf.working import Step, Working

PROJECT = "示例市东部新区堃䶮片区棚户区改造安置房及配套设施<b>二期</b>A&B地块"
CONTRACTOR = "示例岩土基础工程有限责任公司第三分公司"
BASIS = "《水泥土插芯组合桩复合地基技术规程》DB37/T 5140-2019"
REMARK = "钻进至 12.5 m 遇孤石，移位后复钻，已通知监理旁站。"
PILES = tuple(f"A-{number}" for number in range(1, 501) if number != 77)
APPROVED = Stamp(
    number="JYP-2026-0007",
    draft=False,
    chain_head="9f" * 32,
    url="https://pileqa.example/check/6f1c2b1e-8a57-4c1b-9d55-0e6c7a1b2c3d/",
    approved_by="监理堃",
    approved_at="2026-05-28 15:04",
)
DRAFT = Stamp(number="JYP-2026-0008", demo=True, consultation=True)
FACTS = (
    Fact("工程名称", PROJECT),
    Fact("部位", "1号楼 A区"),
    Fact("施工单位", CONTRACTOR),
    Fact("依据", BASIS),
)
CHECKED = SignOff("主控项目全部合格，一般项目满足规范规定要求。", "质检䶮", "2026年5月27日")
ACCEPTED = SignOff("同意验收。", "监理堃", "2026年5月28日")

_MAIN = ["复合地基承载力", "单桩承载力", "桩数", "桩径", "水泥土强度", "芯桩桩身完整性"]
LOT = LotRecord(
    title="水泥土插芯组合桩复合地基检验批质量验收记录",
    project=PROJECT,
    unit="1号楼",
    work="水泥土插芯组合桩",
    location="A区 ①~⑫轴",
    capacity="499 根",
    contractor=CONTRACTOR,
    contractor_lead="负责人",
    construction_basis="施工组织设计",
    acceptance_basis=BASIS,
    rows=(
        *(
            LotRow(
                "主控项目", str(number), item, "不小于设计值", "3/3", "实测 412~455", "合格", "pass", "合格"
            )
            for number, item in enumerate(_MAIN, 1)
        ),
        LotRow(
            "一般项目", "1", "桩位 (mm)", "满堂布桩 ≤0.4D\n条基布桩 ≤0.25D", "100/120", "合格 118 处", "98.3%"
        ),
        LotRow(
            "一般项目", "2", "桩顶标高 (mm)", "±50", "100/120", "抽查 120 处，合格 90 处", "75.0%", "fail"
        ),
        LotRow("一般项目", "3", "褥垫层夯填度", "≤0.9", "/", "见褥垫层检验批", "/"),
    ),
    foreman="工长",
    checked=CHECKED,
    accepted=ACCEPTED,
    piles=PILES,
    notes=("A-7 水泥用量 3150 kg（≥ 3200）不合格，经设计复核后关闭。", "褥垫层另行验收。"),
)
INSPECTION = InspectionRecord(
    title="水泥土插芯组合桩施工后质量检验记录",
    facts=FACTS,
    rows=(
        InspectionRow("主控项目", "1", "桩数", "按设计要求", "现场清点", "499 根", "合格", "pass"),
        InspectionRow(
            *(
                "一般项目",
                "1",
                "桩顶标高 (mm)",
                "±50",
                "水准测量",
                "抽查 499 处，合格 498 处",
                "合格",
                "pass",
            ),
            tuple(Reading(pile, "+51", "fail") if pile == "A-9" else Reading(pile, "-12") for pile in PILES),
        ),
    ),
    inspector="质检䶮",
)
REQUEST = InspectionRequest(
    project=PROJECT,
    supervision="示例工程监理有限公司",
    work="1号楼 A区 水泥土插芯组合桩",
    self_checked=True,
    attachments=("检验批质量验收记录", "隐蔽工程验收记录"),
    reviewed=ACCEPTED,
)
CONCEALED = ConcealedWorks(
    project=PROJECT,
    unit="1号楼",
    contractor=CONTRACTOR,
    work="水泥土插芯组合桩",
    location="A区",
    basis=BASIS,
    description=REMARK * 4,
    piles=PILES,
    items=(ConcealedItem("桩径 (mm)", "≥ 800", "实测 795~830", "不合格", "fail"),),
    checked=CHECKED,
)
NONCONFORMITY = NonconformityRecord(
    number="NC-003",
    project=PROJECT,
    unit="1号楼",
    contractor=CONTRACTOR,
    opened="2026-04-21",
    state="已关闭",
    description=REMARK,
    failures=(Failure("A-7", "水泥用量 (kg)", "3150", "≥ 3200", "C.0.1"),),
    decided=SignOff("补桩一根。" + REMARK * 3, "设计", "2026年4月23日"),
    closed=ACCEPTED,
    evidence=("设计变更通知单.pdf",),
)
REGISTER = NonconformityRegister(
    project=PROJECT,
    contractor=CONTRACTOR,
    entries=tuple(
        RegisterEntry(
            number=f"NC-{number:03}",
            opened="2026-04-21",
            piles=PILES[:number],
            description=REMARK * (number % 4),
            decision="补桩",
            state="待处理" if number == 2 else "已关闭",
            is_open=number == 2,
        )
        for number in range(1, 25)
    ),
)
UNIT = UnitSummary(
    project=PROJECT,
    unit="1号楼",
    work="水泥土插芯组合桩",
    basis=BASIS,
    contractor=CONTRACTOR,
    owner="示例置业有限公司",
    designer="示例建筑设计研究院",
    lots=tuple(LotSummary(f"第 {n} 检验批", "100 根", f"{n} 区", "合格", "同意验收") for n in range(1, 6)),
    listings=(Listing("", ("检测项目", "应检", "实检", "结果"), (Line(("低应变", "50", "52", "合格")),)),),
)
REPORT = Report(
    title="复合地基静载荷试验报告",
    facts=FACTS,
    workings=(
        Working(
            title="试验点 1",
            given=(Fact("承压板边长 (m)", "1.5"),),
            plots=(Plot("p-s 曲线", "p (kPa)", "s (mm)", (Curve("加载", ((0, 0), (300, 6), (600, 19))),)),),
            steps=(Step("等效直径", "dₑ = 1.13 √(s₁s₂)", "1.13 √(2×2)", "2.26 m", "4.3.3"),),
            checks=(Line(("承载力 (kPa)", "300", "≥ 320", "6.4.4", "不合格"), "fail"),),
        ),
    ),
    conclusion="承载力特征值 300 kPa，低于设计值。",
    verdict="fail",
)
SETTLEMENT = SettlementRecord(
    facts=FACTS,
    points=tuple(
        SettlementPoint(
            f"CJ{point}",
            tuple(
                Observation(
                    f"2026-0{n + 3}-01", f"{25 - n * point / 1000:.3f}", str(n and point), str(n * point)
                )
                for n in range(6)
            ),
        )
        for point in range(1, 6)
    ),
)


def plan(count, across):
    """Piles 2 m apart. A-5 failed, and A-5补 stands beside it."""
    piles = [
        PlanPile(
            number=f"A-{n + 1}",
            east_m=500_000 + n % across * 2.0,
            north_m=4_060_000 + n // across * 2.0,
            diameter_m=0.8,
            deviation=str(n * 37 % 90) if n % 3 else "",
            offset_mm=(n % 5 - 2, n % 7 - 3) if n % 3 else None,
            verdict="fail" if n == 4 else "",
            abandoned=n == 4,
            tests=("低应变",) if n % 10 == 7 else (),
        )
        for n in range(count)
    ]
    extra = PlanPile(number="A-5补", east_m=500_009, north_m=4_060_000.6, diameter_m=0.8, replaces="A-5")
    return Plan(
        project=PROJECT, unit="1号楼", contractor=CONTRACTOR, piles=(*piles, extra), unplaced=("B-1",)
    )
