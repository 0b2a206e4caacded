"""DB37/T 5124-2018: pervious concrete piles, by driven tube."""

import datetime as dt
from decimal import Decimal

from qa.standards import common as c
from qa.standards import rules as r
from qa.standards.common import ADVICE, CROSS_CHECK, GENERAL, MAIN, also, item, method_item, paper
from qa.standards.fields import Kind, Span, column
from qa.standards.forms import HeadField, LotForm, RecordForm, Table, general_row, main_row
from qa.standards.items import (
    Estimate,
    Measure,
    Quantity,
    Stage,
    off_design_top,
    size_of,
    thousandfold,
)
from qa.standards.limits import Limit
from qa.standards.numbers import circle_area, plain, trimmed
from qa.standards.rules import Design
from qa.standards.sampling import Quota, Setting, Specimens, Testing
from qa.standards.standard import MethodRange, OfferedRemedy, Standard
from qa.text import Text

USUAL_OVERPOUR_M = Decimal("0.5")  # 5.3.5

DESIGN = (
    *c.GEOMETRY,
    c.CEMENT,
    c.design_field("ground_level_m", "施工地面标高", "Ground level", "m", signed=True),
    c.design_field("tube_diameter_mm", "沉管外径", "Tube's outer diameter", "mm"),
    c.design_field("tube_length_m", "沉管长度", "Tube length", "m"),
    *c.LAYOUT,
    c.COMPOSITE_CAPACITY,
    c.CONCRETE_GRADE,
    c.CUSHION_THICKNESS,
    c.CUSHION_RATIO,
    c.design_field("cushion_ratio_least", "设计夯填度（下限）", "Least cushion ratio", required=False),
)
DESIGN_RULES = (
    c.greater("tube_length_m", "length_m", "沉管长度不能小于桩长", "The tube cannot be shorter than the pile",
              or_equal=True),
    c.greater("cushion_ratio", "cushion_ratio_least", "夯填度的上限不能小于下限",
              "The greatest cushion ratio cannot be under the least", or_equal=True),
)  # fmt: skip
SLUMP = MethodRange("slump_mm", Text("混凝土坍落度", "Slump"), "mm")
WITHDRAW_SPEED = MethodRange("withdraw_speed_m_min", Text("拔管速度", "Withdrawal speed"), "m/min",
                             offered=("2.2", "2.5"))  # fmt: skip
VOLUME = MethodRange("volume_m3", Text("单桩灌注量", "Volume per pile"), "m³")
POUR_TIME = MethodRange("pour_minutes", Text("单桩灌注时长", "Pouring time"), "min")
LAYER = MethodRange("cushion_layer_mm", Text("褥垫层每层填料厚度", "Thickness of a cushion layer"), "mm",
                    offered=("100", "150"))  # fmt: skip
COMPACTION = MethodRange("cushion_compaction", Text("褥垫层每层压实系数", "Compaction of a cushion layer"))

CURRENT = Text("激振电流", "Vibrator current")
COLUMNS = (
    c.serial_column("施工序号"),
    c.pile_column("桩位编号"),
    column("driven_depth_m", "桩入土深度", "Driven depth", "m", synonyms=("入土深度", "沉管深度")),
    column("length_m", "有效桩长", "Effective length", "m"),
    *c.period_columns("sinking", (Text("沉管时间", "Sinking time"),), Text("沉管", "Sinking"), "起", "止"),
    *c.period_columns("withdrawal", (Text("拔管时间", "Withdrawal time"),), Text("拔管", "Withdrawal"), "起", "止"),
    column("volume_m3", "投料量", "Volume fed", "m³", ranged=True, synonyms=("灌注量", "砼灌注量", "砼投料量")),
    column("laitance_mm", "浮浆高度", "Laitance", "mm"),
    *(column(f"current_{n}_a_m", str(n), str(n), "A/m", group=(CURRENT,),
             name=Text(f"{CURRENT.zh} {n}", f"{CURRENT.en} {n}")) for n in range(1, 6)),
    c.REMARKS,
    c.date_column(on_form=False),
    also("cement_kg", "水泥用量", "Cement", "kg"),
    also("mix", "配合比", "Mix", kind=Kind.OUTCOME, synonyms=("混凝土配合比",)),
    also("slump_mm", "坍落度", "Slump", "mm", ranged=True, synonyms=("混合料坍落度", "混凝土坍落度")),
    also("withdraw_speed_m_min", "拔管速度", "Withdrawal speed", "m/min", ranged=True, synonyms=("沉管提升速度",)),
    also("setout_mm", "桩位放样偏差", "Setting-out error", "mm", signed=True, synonyms=("放样偏差",)),
    also("verticality_pct", "垂直度", "Verticality", "%", signed=True),
    also("top_level_m", "桩顶标高", "Top level", "m", signed=True),
    also("overpour_m", "超灌高度", "Overpour", "m"),
    *c.RIG_AND_SHIFT,
    c.constant_column("pile_type", "桩体类型", "Pile type"),
    c.constant_column("shoe_type", "桩尖类型", "Shoe type"),
)  # fmt: skip


def _withdraw_speed(
    design: Design,
    logged: Decimal | Span | None,
    depth_m: Decimal | None,
    start: dt.timedelta | None,
    end: dt.timedelta | None,
) -> Quantity:
    """Clock times are written to the minute, so a speed worked out from them is known only that well."""
    if logged is not None or depth_m is None or start is None or end is None:
        return logged
    taken = c.minutes(start, end)
    slowest = depth_m / (taken + 1)
    fastest = depth_m / (taken - 1) if taken > 1 else Decimal("Infinity" if depth_m else 0)
    return Estimate(depth_m / taken if taken else slowest, slowest, fastest)


def _filling_factor(
    design: Design, volume_m3: Decimal | Span, length_m: Decimal, overpour_m: Decimal | None
) -> Decimal | None:
    height_m = length_m + (USUAL_OVERPOUR_M if overpour_m is None else overpour_m)
    least_m3 = volume_m3.low if isinstance(volume_m3, Span) else volume_m3
    return c.quotient(least_m3, circle_area(design["diameter_mm"] / 1000) * height_m)


def _position_e(design: Design) -> Decimal:
    return 100 + Decimal("0.005") * thousandfold(
        max(design["ground_level_m"] - design["top_level_m"], Decimal(0))
    )


def _position_f(design: Design) -> Decimal:
    share = {"raft": Decimal("0.40"), "strip": Decimal("0.25")}.get(design["footing"])
    return design["diameter_mm"] * share if share else Decimal(60)


def _cushion_ratio(design: Design) -> Limit:
    least, greatest = design.get("cushion_ratio_least"), design.get("cushion_ratio")
    if greatest is not None:
        return Limit(least, greatest)
    return Limit(least or Decimal("0.87"), Decimal("0.9"))


ITEMS = (
    item("cement", "水泥用量", "Cement", MAIN, "D", r.as_designed("cement_kg"), "kg", "cement_kg"),
    item("mix", "混凝土配合比", "Mix", MAIN, "D", r.SATISFACTORY, "", "mix"),
    method_item("slump", SLUMP, "D", MAIN),
    item("withdraw_speed", "拔管速度", "Withdrawal speed", MAIN, "D", r.method(WITHDRAW_SPEED.key), "m/min",
         Measure((), _withdraw_speed, ("withdraw_speed_m_min", "driven_depth_m", "withdrawal_start", "withdrawal_end")),
         note=Text("未记录时按桩入土深度 ÷ 拔管时长推算；时长增减 1 分钟仍不在范围内才判不合格。",
                   "When not logged it is the driven depth ÷ the minutes of withdrawal, and fails only if "
                   "a minute more or less would not bring it within range.")),
    item("filling_factor", "充盈系数", "Filling factor", MAIN, "5.3.6", r.at_least(1), "",
         Measure(("volume_m3", "length_m"), _filling_factor, ("overpour_m",), places=2),
         note=Text("投料量 ÷ [设计截面积 × (有效桩长 + 超灌高度)]；超灌高度未记录时取 0.5 m。",
                   "Volume ÷ (design section × (effective length + overpour)); an overpour not logged is 0.5 m.")),
    item("setout", "桩位放样偏差", "Setting-out error", GENERAL, "D", r.at_most(10), "mm", size_of("setout_mm")),
    method_item("volume", VOLUME, "D"),
    item("pour_time", "单桩灌注时长", "Pouring time", GENERAL, "D", r.method(POUR_TIME.key), "min",
         Measure(("withdrawal_end", "sinking_end"), lambda design, end, start: c.minutes(start, end)),
         note=Text("自沉管结束至拔管结束。", "From the end of sinking to the end of withdrawal.")),
    c.verticality_item("D"),
    item("top_level", "桩顶标高偏差", "Top level, off design", GENERAL, "D", r.within(50), "mm",
         Measure(("top_level_m",), off_design_top)),
    item("length", "桩长偏差", "Length, off design", GENERAL, "F", r.between(0, 100), "mm",
         Measure(("length_m",), lambda design, length_m: thousandfold(length_m - design["length_m"])),
         note=Text("表中“+100”按 0～+100 mm 理解。", "The form's “+100” is read as 0 to +100 mm.")),
    item("overpour", "超灌高度", "Overpour", ADVICE, "5.3.5", r.at_least("0.5"), "m", "overpour_m"),
)  # fmt: skip

SITE_ITEMS = (
    item("depth_agrees", "有效桩长超出桩入土深度", "Effective length, beyond the driven depth", CROSS_CHECK, "",
         r.at_most("0.05"), "m", Measure(("length_m", "driven_depth_m"), lambda design, length, depth: length - depth)),
    item("tube_agrees", "桩入土深度大于沉管长度", "Driven deeper than the tube is long", CROSS_CHECK, "",
         r.ceiling("沉管长度", "tube length", lambda design: design["tube_length_m"]), "m", "driven_depth_m"),
    c.pace_item(Text("拔管时长", "Withdrawal time"),
                Measure(("withdrawal_start", "withdrawal_end", "withdraw_speed_m_min", "length_m"),
                        lambda design, start, end, speed, length, depth: c.pace(start, end, (depth or length, speed)),
                        ("driven_depth_m",))),
)  # fmt: skip

BOTH = Text(
    "附录 E、F 的规定不一致，各自判定，均须满足。",
    "Tables E and F disagree; each is judged, and a lot needs both.",
)
CHECKS = (
    c.outcome("materials", "水泥及外掺剂质量", "Cement and admixtures", MAIN, "C"),
    c.check("aggregate_silt", "粗集料含泥量", "Silt in the coarse aggregate", MAIN, "C", r.at_most(1), "%"),
    c.check("aggregate_crushing", "粗集料压碎值", "Aggregate crushing value", MAIN, "C", r.at_most(16), "%", slip_at=5),
    c.machines("C"),
    c.setout_check("C"),
    c.deviation("tube_diameter", "沉管管径偏差", "Tube diameter, off nominal", "C", r.within(5)),
    c.check("tube_length", "沉管长度", "Tube length", GENERAL, "C", r.as_designed("tube_length_m"), "m", slip_at=3),
    c.offset("shoe_centre", "桩尖中心线偏差", "Shoe, off centre", "C", r.at_most(2)),
    c.offset("tube_end_tilt", "沉管端部倾斜", "Tube end tilt", "C",
             r.ceiling("0.5 % D", "0.5 % D", lambda design: design["tube_diameter_mm"] / 200)),
    c.offset("tube_bend", "沉管弯曲", "Tube bend", "C",
             r.ceiling("l/1000", "l/1000", lambda design: design["tube_length_m"])),
    c.mix_report("5.1.5"),
    c.check("trial_holes", "试成孔数量", "Number of trial holes", GENERAL, "5.1.6", r.at_least(3)),
    c.cement_grade("5.2.1"),
    c.check("aggregate_size", "粗集料粒径", "Aggregate size", ADVICE, "5.2.1", r.between(5, 10), "mm"),
    c.check("aggregate_largest", "粗集料最大粒径", "Largest aggregate", ADVICE, "5.2.1", r.at_most(25), "mm"),
    c.check("target_porosity", "目标孔隙率", "Target porosity", ADVICE, "5.2.2", r.between(10, 20), "%"),
    c.check("first_mixing", "集料加水预拌时间", "First mixing, with part of the water", GENERAL, "5.3.5",
            r.at_least(30), "s", optional=True,
            note=Text("5.3.5 的 30 s、1 min 和 10 s 按下限理解，有实测值时判定。",
                      "The 30 s, 1 min and 10 s of 5.3.5 are read as least times, judged where they are recorded.")),
    c.check("second_mixing", "混合料搅拌时间", "Second mixing", GENERAL, "5.3.5", r.at_least(60), "s", optional=True),
    c.check("dwell", "拔管前留振时间", "Vibration before withdrawal", GENERAL, "5.3.5", r.at_least(10), "s",
            optional=True),
    c.check("reinsertion_dwell", "每次反插留振时间", "Vibration at each reinsertion", GENERAL, "5.3.5", r.at_least(10),
            "s", optional=True),
    c.setout_sign_off("5.3.1"),

    c.tested("strength", "E"),
    c.tested("pile_load", "E"),
    c.tested("composite_load", "E"),
    c.position(MAIN, "E", r.ceiling("100 + 0.005 H", "100 + 0.005 H", _position_e),
               note=Text("H 为地面标高减设计桩顶标高，以 mm 计。", "H is the ground level less the design top, in mm.")),
    c.tested("integrity", "E",
             note=Text("附录 E 为主控项目，附录 F 为一般项目；按主控项目判定。", "Main in E and general in F; judged as main.")),
    c.pile_count("E"),
    c.head_diameter(GENERAL, "E", note=BOTH),
    c.head_level("E", r.within(50)),
    c.after("head_diameter_f", "桩径（附录 F）", "Diameter at the head (form F)", MAIN, "F", r.DESIGN_DIAMETER_LESS_20,
            "mm", shares="head_diameter", slip_at=2, note=BOTH),
    c.after("position_f", "桩位偏差（附录 F）", "Position (form F)", GENERAL, "F",
            r.ceiling("0.40 d（满堂），0.25 d（条基），60（单排）", "0.40 d raft, 0.25 d strip, 60 single row", _position_f),
            "mm", shares="position",
            note=Text("1～3 桩承台表中未列，取单排桩的限值。", "The form omits pads, which take the single row's limit.")),

    c.cushion_grain(GENERAL, "C", 30),
    c.cushion("cushion_layer", LAYER.label.zh, LAYER.label.en, GENERAL, "D", r.method(LAYER.key), "mm"),
    c.cushion("cushion_compaction", COMPACTION.label.zh, COMPACTION.label.en, GENERAL, "D", r.method(COMPACTION.key)),
    c.cushion_thickness("5.3.12", 10),
    c.cushion_ratio("F", r.Rule(Text("0.87 ~ 0.9 或设计要求", "0.87 ~ 0.9, or the design's"), _cushion_ratio)),
)  # fmt: skip

BY_TAPE, BY_METHOD, BY_LOG, BY_SAMPLE = "用钢尺量", "按施工组织设计要求", "查施工记录", "现场取样送检"
TABLES = (
    Table(Stage.BEFORE, "附录 C", (
        main_row(1, "水泥及外掺剂质量", "符合出厂和设计要求", "查产品合格证和抽样送检", "materials"),
        main_row(2, "粗集料含泥量", "≤1%", BY_SAMPLE, "aggregate_silt"),
        main_row(3, "粗集料压碎值", "≤16%", BY_SAMPLE, "aggregate_crushing"),
        general_row(1, "施工机械设备及性能", "符合出厂和设计要求", "查设备标定记录", "machines"),
        general_row(2, "桩位放样(mm)", "10", "查放线记录", "setout_error"),
        general_row(3, "沉管管径(mm)", "±5", BY_TAPE, "tube_diameter"),
        general_row(4, "沉管长度", "按设计要求", BY_TAPE, "tube_length"),
        general_row(5, "桩尖中心线(mm)", "2", BY_TAPE, "shoe_centre"),
        general_row(6, "端部倾斜(mm)", "0.5%D", "用水平尺量", "tube_end_tilt"),
        general_row(7, "沉管弯曲(mm)", "l/1000", BY_TAPE, "tube_bend"),
        general_row(8, "褥垫层材料最大粒径(mm)", "≤30", BY_SAMPLE, "cushion_grain"),
    ), "D：沉管外径；l：沉管长度。"),
    Table(Stage.DURING, "附录 D", (
        main_row(1, "水泥用量", "按设计要求", BY_LOG, "cement"),
        main_row(2, "混凝土配合比", BY_METHOD, BY_LOG, "mix"),
        main_row(3, "混凝土坍落度", BY_METHOD, BY_LOG, "slump"),
        main_row(4, "沉管提升速度", BY_METHOD, BY_LOG, "withdraw_speed"),
        general_row(1, "桩位放样偏差(mm)", "10", "用全站仪及钢尺量", "setout"),
        general_row(2, "单桩灌注量", BY_METHOD, BY_LOG, "volume"),
        general_row(3, "单桩灌注时长", BY_METHOD, BY_LOG, "pour_time"),
        general_row(4, "透水混凝土桩垂直度(%)", "1", "经纬仪", "verticality"),
        general_row(5, "桩顶标高(mm)", "±50", "水准仪", "top_level"),
        general_row(6, "褥垫层每层填料厚度", BY_METHOD, BY_LOG, "cushion_layer"),
        general_row(7, "褥垫层每层填料压实系数", BY_METHOD, BY_LOG, "cushion_compaction"),
    )),
    Table(Stage.AFTER, "附录 E", (
        main_row(1, "桩身混凝土强度", "按设计要求", "混凝土试块评定法", "strength"),
        main_row(2, "单桩承载力和复合地基承载力", "按设计要求", "现场载荷试验", "pile_load", "composite_load"),
        main_row(3, "桩位偏差(mm)", "100+0.005H", "用全站仪及钢尺量", "position"),
        main_row(4, "桩身完整性", "按设计要求", "按本规范", "integrity"),
        main_row(5, "桩数", "按设计要求", "现场清点", "pile_count"),
        general_row(1, "透水混凝土桩桩径", "按设计要求", BY_TAPE, "head_diameter"),
        general_row(2, "桩顶标高(mm)", "±50", "水准仪", "head_level"),
    ), "H：施工地面至设计桩顶的距离。"),
)  # fmt: skip

FORM_F = LotForm("own", "附录 F", (
    main_row(1, "原材料", "设计要求", "", "materials", "aggregate_silt", "aggregate_crushing"),
    main_row(2, "桩径(mm)", "-20", "", "head_diameter_f"),
    main_row(3, "桩身强度", "设计要求", "", "strength"),
    main_row(4, "单桩承载力和复合地基承载力", "设计要求", "", "pile_load", "composite_load"),
    general_row(1, "桩身完整性", "设计与规范要求", "", "integrity"),
    general_row(2, "桩位偏差", "满堂布桩≤0.40d；条基布桩≤0.25d；单排≤60mm", "", "position_f"),
    general_row(3, "桩垂直度(%)", "≤1", "", "verticality"),
    general_row(4, "桩长(mm)", "+100", "", "length"),
    general_row(5, "褥垫层夯填度", "0.87～0.9或设计要求", "", "cushion_ratio"),
), "d：桩体直径(mm)。")  # fmt: skip

TESTING = Testing(
    quotas=(
        Quota("composite_load",
              Setting("composite_load_percent", Text("复合地基静载比例", "Composite load tests"), Decimal(1), "%", "††"),
              3, "6.4.6"),
        Quota("pile_load", Decimal(1), 3, "6.4.4", lambda site: site.piles >= 50, Text("不少于 50 根", "50 piles or more")),
        Quota("pile_load", Decimal(1), 2, "6.4.4", lambda site: site.piles < 50, Text("少于 50 根", "under 50 piles")),
        Quota("integrity",
              Setting("integrity_percent", Text("完整性检测比例", "Integrity tests"), Decimal(10), "%", "††"),
              10, "6.4.1"),
    ),
    specimens=Specimens(
        "concrete_set", Text("每台机械每天 1 组，每组 3 块，并测孔隙率", "1 set of 3 per rig per day, with its porosity"),
        "5.3.5", per=("date", "rig"), with_porosity=True,
    ),
    plate_cap_m=Decimal("2.0"),
    plate_cap_mark="††",
    per_design=("pile_load",),
    cushion_least=1,
    general_percent=Decimal(80),  # 6.1.5
)  # fmt: skip

PAPERS = (
    paper("ground_report", "勘察报告、施工图、图纸会审纪要、设计变更", "Ground report, drawings, review and changes"),
    paper("method_statement", "施工组织设计、施工方案、技术交底及变更单", "Method statement, briefings and changes"),
    paper("materials", "原材料合格证及复验报告", "Material certificates and retests", "materials", upload=True),
    paper("strength", "混凝土质量检验报告", "Concrete test reports", "strength_evaluation"),
    paper("setout", "桩位测量放线图及复核签证单", "Setting-out plan and its sign-off"),
    paper("records", "施工记录、隐蔽工程验收文件、桩位编号图", "Construction and concealed-works records, pile plan",
          "construction_record", "concealed_works", "as_built_plan"),
    paper("integrity", "成桩质量检查报告", "Pile quality reports",
          "inspection_records", "lot_records", "unit_summary", "integrity_reports"),
    paper("cushion", "褥垫层施工与质量检查记录", "Cushion records", "cushion_records"),
    paper("tests", "复合地基及单桩承载力检验报告", "Load test reports", "composite_load_reports", "pile_load_reports"),
    paper("changes", "质量事故及处理资料", "Incidents and their remedies", "nonconformities", if_any=True),
    paper("monitoring", "变形监测点布置图", "Plan of the settlement points", "settlement", upload=True),
)  # fmt: skip

REDRIVING = OfferedRemedy("filling_factor", Text("全长复打", "Redrive the whole length"), "5.3.6, 5.3.7", (
    ("depth", Text("复打深度接近原桩长，首次灌注已到地面", "Redriven to nearly the same depth; first pour reached the ground")),
    ("cleaned", Text("管壁及地面的混凝土已随时清除", "Concrete cleared from the tube and the ground")),
    ("same_axis", Text("两次沉管轴线重合", "Both drives on one axis")),
    ("before_set", Text("在首次灌注的混凝土初凝前完成", "Finished before the first pour began to set")),
))  # fmt: skip

STANDARD = Standard(
    id="db37-5124",
    number="DB37/T 5124-2018",
    title=Text("透水混凝土桩复合地基技术规范", "Composite ground on pervious concrete piles"),
    pile=Text("透水混凝土桩", "Pervious concrete pile"),
    design_fields=DESIGN,
    design_rules=DESIGN_RULES,
    method_ranges=(SLUMP, WITHDRAW_SPEED, VOLUME, POUR_TIME, LAYER, COMPACTION),
    form=RecordForm(Text("透水混凝土桩施工记录表", "Construction record: pervious concrete piles"), "附录 B",
                    ("施工单位", "施工员", "机长", "监理单位", "监理员")),
    head=(
        c.PROJECT_HEAD,
        HeadField("date", Text("施工日期", "Date"), serves=True),
        HeadField("design_size", Text("设计桩长/桩径", "Design length/diameter"),
                  from_design=lambda d: f"{trimmed(d['length_m'])}/{trimmed(d['diameter_mm'] / 1000)} m"),
        HeadField("design_levels", Text("地坪/桩顶标高", "Ground/top level"),
                  from_design=lambda d: f"{'—' if d.get('ground_level_m') is None else plain(d['ground_level_m'])}"
                                        f"/{plain(d['top_level_m'])} m"),
        HeadField("pile_type", Text("桩体类型", "Pile type"), serves=True),
        HeadField("shoe_type", Text("桩尖类型", "Shoe type"), serves=True),
        HeadField("slump_mm", Text("混合料坍落度", "Slump"), serves=True),
    ),
    columns=COLUMNS,
    items=ITEMS,
    site_items=SITE_ITEMS,
    checks=CHECKS,
    tables=TABLES,
    lot_form=FORM_F,
    testing=TESTING,
    papers=PAPERS,
    papers_clause="6.5.3",
    remedies=(REDRIVING,),
    quantities=(("cement", "cement_kg"),),
    notes=(
        Text("5.3.6 要求桩顶不低于设计标高，附录 D、E 则为 ±50 mm；按附录判定。",
             "5.3.6 wants the top no lower than designed and tables D and E allow ±50 mm; the tables are followed."),
        Text("6.3.4 规定每 50～100 m² 一个褥垫层检验点，取 100 m²。",
             "6.3.4 asks for a cushion point every 50 to 100 m²; 100 is taken."),
        Text("5.3.5 的拔管速度为 2.2～2.5 m/min，条文说明 5.3.4 则更慢；以批准的施工组织设计为准。",
             "5.3.5 gives 2.2 to 2.5 m/min for withdrawal and the commentary on 5.3.4 much less; "
             "the approved method statement decides."),
    ),
)  # fmt: skip
