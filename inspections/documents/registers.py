"""The materials list, the settlement record and a calculation's sheet."""

from django.db.models import Q, QuerySet

from inspections.acceptance.settlement import settlement_of
from inspections.documents.wording import STROKE, basis, day, stamp_of, unit_facts
from inspections.models import Calculation, Delivery, Machine
from qa.pdf.content import Fact, Line, Listing
from qa.pdf.document import Pdf
from qa.pdf.reports import Report, calculation_sheet, materials_list
from qa.pdf.settlement_record import Observation, SettlementPoint, SettlementRecord, settlement_record
from qa.pdf.working import working_of
from qa.standards.numbers import plain, rounded, trimmed
from records.models import Unit
from records.selectors.lookups import standards_of

_RETESTS = {True: ("合格", "pass"), False: ("不合格", "fail"), None: ("无复验结果", "incomplete")}


def deliveries_of(unit: Unit) -> QuerySet[Delivery]:
    deliveries = Delivery.objects.filter(Q(unit=unit) | Q(unit=None), project=unit.project_id)
    return deliveries.order_by("delivered_on", "created_at")


def materials_pdf(unit: Unit) -> Pdf:
    deliveries = tuple(map(_delivery, deliveries_of(unit)))
    machines = tuple(map(_machine, Machine.objects.filter(project=unit.project_id).select_related("project")))
    delivered = ("进场日期", "材料", "供应商", "批号", "数量", "合格证号", "复验报告号", "复验结果")
    calibrated = ("名称", "型号及编号", "证书编号", "标定日期", "有效期至", "状态")
    listings = (Listing("进场材料", delivered, deliveries), Listing("机械及计量器具", calibrated, machines))
    failed = sum(line.verdict == "fail" for line in deliveries)
    report = Report(
        title="材料进场及机具标定汇总表",
        facts=unit_facts(unit),
        listings=tuple(listing for listing in listings if listing.lines),
        conclusion=f"进场材料 {len(deliveries)} 批，其中复验不合格 {failed} 批；机具 {len(machines)} 台（件）。",
        notes=("本表包括本单位工程专用的和全项目共用的材料。",),
    )
    return materials_list(report, stamp_of(unit.project, standards_of(unit), draft=False))


def settlement_pdf(unit: Unit) -> Pdf:
    series, standards = settlement_of(unit), standards_of(unit)
    places = max(
        (len(trimmed(one.total_mm).partition(".")[2]) for levels in series.values() for one in levels),
        default=0,
    )
    points = tuple(
        SettlementPoint(
            point.name,
            tuple(
                Observation(
                    str(one.taken_on),
                    plain(one.level_m),
                    plain(rounded(one.since_last_mm, places)),
                    plain(rounded(one.total_mm, places)),
                    one.progress,
                )
                for one in levels
            ),
        )
        for point, levels in series.items()
    )
    where = "；".join(f"{point.name} {point.location}" for point in series if point.location)
    record = SettlementRecord(
        facts=(*unit_facts(unit), Fact("依据", basis(*standards))),
        points=points,
        notes=(where and f"观测点位置：{where}。", "" if any(series.values()) else "尚无观测数据。"),
    )
    return settlement_record(record, stamp_of(unit.project, standards, draft=False))


def calculation_pdf(calculation: Calculation) -> Pdf:
    project, design, result = calculation.project, calculation.design, calculation.result
    about = " ".join(str(part) for part in (calculation.pile, calculation.nonconformity) if part)
    verdict = result.verdict
    report = Report(
        title=f"{result.title.zh}计算书".replace("计算计算书", "计算书"),
        facts=(
            Fact("工程名称", project.name),
            Fact("设计", f"{design.name} 第 {calculation.revision_number} 版"),
            Fact("计算人及日期", f"{calculation.made_by} {day(project, calculation.created_at)}"),
            Fact("桩号及不符合项", about or STROKE),
            Fact("依据", basis(design.standard)),
        ),
        workings=(working_of(result),),
        conclusion=f"验算结果：{verdict.label.zh}。" if verdict else "仅给出计算值，未作判定。",
        verdict=verdict.value if verdict else "",
        notes=(calculation.note,),
    )
    return calculation_sheet(report, stamp_of(project, [design.standard], draft=False))


def _delivery(one: Delivery) -> Line:
    words, verdict = _RETESTS[one.retest_passed]
    material = f"{one.get_material_display()} {one.description}"
    quantity = f"{trimmed(one.quantity)} {one.quantity_unit}"
    cells = (
        one.delivered_on,
        material,
        one.supplier,
        one.batch,
        quantity,
        one.certificate_number,
        one.retest_number,
    )
    return Line((*(str(cell or STROKE) for cell in cells), words), verdict)


def _machine(one: Machine) -> Line:
    state = "标定已过期" if one.expired else "在用" if one.in_use else "已停用"
    cells = (one.name, one.serial, one.certificate_number, one.calibrated_on, one.valid_until, state)
    return Line(tuple(str(cell or STROKE) for cell in cells), "warn" if one.expired else "")
