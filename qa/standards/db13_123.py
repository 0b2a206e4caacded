"""DB13(J)/T 123-2011: long-auger pumped concrete (CFG) piles."""

from decimal import Decimal

from qa.standards import common as c
from qa.standards import rules as r
from qa.standards.common import ADVICE, GENERAL, MAIN, item
from qa.standards.fields import Field, Kind, column
from qa.standards.forms import RecordForm, Table, general_row, main_row
from qa.standards.items import Measure, Source, Stage
from qa.standards.limits import Limit
from qa.standards.numbers import circle_area
from qa.standards.rules import Design
from qa.standards.sampling import Quota, Specimens, Testing
from qa.standards.standard import Standard
from qa.text import Text

DESIGN = (
    *c.GEOMETRY,
    c.design_field("slump_mm", "要求坍落度", "Slump ordered", "mm"),
    *c.LAYOUT,
    c.COMPOSITE_CAPACITY,
    c.CONCRETE_GRADE,
    c.CUSHION_THICKNESS,
    c.CUSHION_RATIO,
    c.choice_field("soil", "主要土类", "Main soil", ("silt_clay", "粉土、黏性土", "Silt or clay"), ("sand", "砂类土", "Sand")),
    c.TRIAL_REQUIRED,
    c.design_field("pile_tests_required", "须做单桩静载试验（6.2.4）", "Single-pile tests required (6.2.4)", kind=Kind.FLAG),
    c.design_field("more_integrity_tests", "设计要求按 30 % 检测桩身质量（6.2.5）",
                   "The design asks for 30 % integrity tests (6.2.5)", kind=Kind.FLAG, required=False),
    c.design_field("unreliable", "成桩可靠性差（6.2.5）", "Piling is unreliable here (6.2.5)", kind=Kind.FLAG),
)  # fmt: skip

COLUMNS = (
    c.serial_column(),
    c.date_column(),
    c.pile_column(),
    c.COLLAR_LEVEL,
    column(
        "hole_depth_m",
        "钻孔深度",
        "Drilled depth",
        "m",
        most=c.LONGEST_M,
        synonyms=("孔深", "成孔深度", "钻深"),
    ),
    column("diameter_mm", "桩径", "Diameter", "mm", synonyms=("孔径", "成孔直径", "成桩直径")),
    *c.period_columns("drilling", (Text("钻孔时间", "Drilling time"),), Text("钻孔", "Drilling"), "起", "止"),
    *c.period_columns("pumping", (Text("泵送时间", "Pumping time"),), Text("泵送", "Pumping"), "起", "止"),
    column("final_current_a", "终孔电流", "Final current", "A", synonyms=("终孔电流值",)),
    column(
        "lift_speed_m_min",
        "提钻速度",
        "Lifting speed",
        "m/min",
        ranged=True,
        synonyms=("提升速度", "拔管速度"),
    ),
    column("slump_mm", "坍落度", "Slump", "mm", synonyms=("砼坍落度",)),
    column(
        "concrete_m3",
        "灌注量",
        "Concrete poured",
        "m³",
        most=c.LARGEST_M3,
        synonyms=("砼灌注量", "砼实际灌注量", "砼用量", "灌注方量", "实灌量"),
    ),
    c.FILLING_FACTOR,
    column("poured_top_level_m", "施工桩顶标高", "Top level as poured", "m", signed=True),
    column("verticality_pct", "垂直度", "Verticality", "%", signed=True),
    column(
        "bearing_stratum",
        "持力层",
        "Bearing stratum",
        kind=Kind.OUTCOME,
        synonyms=("持力层情况", "是否进入持力层"),
    ),
    c.REMARKS,
    *c.RIG_AND_SHIFT,
)


def _filling_factor(
    design: Design, concrete_m3: Decimal, top_m: Decimal, collar_m: Decimal, depth_m: Decimal
) -> Decimal | None:
    return c.quotient(concrete_m3, circle_area(design["diameter_mm"] / 1000) * (top_m - (collar_m - depth_m)))


FILLING = Measure(
    ("concrete_m3", "poured_top_level_m", "collar_level_m", "hole_depth_m"), _filling_factor, places=2
)
AS_ORDERED = r.Rule(
    Text("要求值 ± 20", "ordered ± 20"), lambda d: Limit(d["slump_mm"] - 20, d["slump_mm"] + 20)
)

ITEMS = (
    item("hole_depth", "孔底标高", "Level of the hole's bottom", MAIN, "5.3.3", r.DOWN_TO_TIP, "m",
         Measure(("hole_depth_m", "collar_level_m"), lambda design, depth_m, collar_m: collar_m - depth_m),
         note=Text("按孔底标高判定，桩顶以上的空孔不计入桩长。",
                   "Judged by level, so that empty bore above the pile never counts as length.")),
    item("diameter", "桩径", "Diameter", MAIN, "5.3.2", r.DESIGN_DIAMETER_LESS_20, "mm", "diameter_mm"),
    item("filling_factor", "充盈系数", "Filling factor", MAIN, "5.4.1", r.at_least(1), "", FILLING,
         note=Text("灌注量 ÷ [设计截面积 × (施工桩顶标高 − 孔底标高)]。",
                   "Concrete ÷ (design section × (top as poured − the hole's bottom)).")),
    item("top_level", "施工桩顶标高", "Top level as poured", GENERAL, "5.4.1", r.as_designed("top_level_m"), "m",
         "poured_top_level_m"),
    c.verticality_item("5.3.2"),
    item("slump", "坍落度", "Slump", GENERAL, "5.2.2", AS_ORDERED, "mm", "slump_mm"),
    item("bearing_stratum", "持力层", "Bearing stratum", GENERAL, "5.3.1", r.SATISFACTORY, "", "bearing_stratum",
         optional=True),
    item("lift_speed", "提钻速度", "Lifting speed", ADVICE, "5.4.1", r.between("2.0", "3.5"), "m/min", "lift_speed_m_min"),
    item("overpour", "保护桩长（施工桩顶标高）", "Overpour (top level as poured)", ADVICE, "5.4.1",
         r.above_design_top("0.5"), "m", "poured_top_level_m"),
    c.filling_agrees_item(FILLING),
)  # fmt: skip

SITE_ITEMS = (
    c.below_collar_item("top_agrees", Text("施工桩顶", "Top as poured"), "poured_top_level_m"),
    c.pace_item(Text("泵送时长", "Pumping time"),
                Measure(("pumping_start", "pumping_end", "lift_speed_m_min", "hole_depth_m"),
                        lambda design, start, end, speed, depth: c.pace(
                            start, end, (min(depth, design["length_m"]), speed)))),
)  # fmt: skip

CHECKS = (
    c.outcome("materials", "水泥、砂、石、粉煤灰等材料", "Cement, sand, stone and fly ash", MAIN, "5.2.1"),
    c.outcome("admixtures", "外加剂（未使用时按合格填写）", "Admixtures (satisfactory if none is used)", MAIN, "5.2.6"),
    c.check("retardation", "混凝土缓凝时间", "Retardation", GENERAL, "5.2.4", r.at_least(6), "h"),
    c.machines("5.6.2"),
    c.mix_report("6.1.3"),
    c.outcome("trial_piles", "工艺性试验施工", "Trial piles", GENERAL, "3.1.1, 3.1.4",
              only=c.only("甲级或设计要求时", "grade A, or where the design asks",
                          lambda design: design["grade"] == "A" or design["trial_required"])),
    c.check("aggregate_largest", "粗骨料最大粒径", "Largest aggregate", ADVICE, "5.2.3", r.at_most(30), "mm"),
    c.check("slump_ordered", "配合比坍落度", "Slump of the mix", ADVICE, "5.2.2", r.between(180, 220), "mm"),
    c.check("hopper_depth", "料斗内混凝土高度", "Depth of concrete in the hopper", GENERAL, "5.4.1", r.at_least(400),
            "mm", optional=True),
    c.setout_sign_off("5.1.2", note=Text("规程只要求设定控制桩；复核签证比照其他三部标准。",
                                         "The text asks only for control points; the sign-off follows "
                                         "the other three standards.")),

    c.check("undersize_share", "桩径负偏差的桩所占比例", "Share of piles under the design diameter", MAIN, "5.3.2",
            r.at_most(5), "%", stage=Stage.DURING, source=Source.LOGS,
            entry=Field("diameter_mm", Text("桩径", "Diameter"), unit="mm"),
            counts=lambda design, diameter_mm: diameter_mm < design["diameter_mm"],
            note=Text("−20 mm 仅适用于个别桩；5 % 取自条文说明。",
                      "The −20 mm is for the odd pile only; the 5 % is the commentary's.")),

    c.tested("composite_load", "6.2.3",
             note=Text("甲级按试验值的 0.9 倍与设计值比较（4.3.1）。",
                       "Under grade A, 0.9 of the tested value is compared with the design (4.3.1).")),
    c.tested("pile_load", "6.2.4"),
    c.tested("integrity", "6.2.5"),
    c.tested("strength", "5.2.5"),
    c.pile_count("", note=Text("规程未列此项，比照其他三部标准。", "The text has no such check; it follows the other three.")),
    c.position(GENERAL, "5.3.2", r.at_most(70), relaxed=r.at_most(150),
               note=Text("前一限值用于边桩及垂直于条基轴线方向，后一限值用于中间桩及沿轴线方向；位置或方向不明时从严。",
                         "The first limit is for edge piles and across a strip, the second for inner piles "
                         "and along it. An unknown place or direction takes the first.")),

    c.cushion_grain(ADVICE, "4.1.2", 30),
    c.cushion_thickness("5.5.1", 10),
    c.cushion_ratio("4.1.2, 5.5.2", c.CUSHION_RATIO_CEILING,
                    note=Text("5.5.2 写作“不得小于”，但夯填度越小越密实，故按 4.1.2 取上限。",
                              "5.5.2 words it the other way round, but a smaller ratio is denser, as in 4.1.2.")),
)  # fmt: skip

COMPOSED = Text(
    "本规程无检验表，所据文本亦缺附录 D；本表及项目分类依第 5.2～6.2 节编制。",
    "The standard has no inspection tables or classes, and our copy lacks form D. Ours are composed from 5.2 to 6.2.",
)
BY_LOG, BY_PAPERS = "查施工记录", "查合格证及检验报告"
TABLES = (
    Table(Stage.BEFORE, "第 5.2、5.6 节", (
        main_row(1, "水泥、砂、石、粉煤灰等材料", "检验合格", BY_PAPERS, "materials"),
        main_row(2, "外加剂", "检验合格", BY_PAPERS, "admixtures"),
        general_row(1, "混凝土缓凝时间(h)", "≥6", "查配合比报告", "retardation"),
        general_row(2, "施工机械", "试运转正常", "现场检查", "machines"),
    ), COMPOSED.zh),
    Table(Stage.DURING, "第 5.2～5.4 节", (
        main_row(1, "孔底标高(m)", "达到设计桩底标高", "测钻杆长度", "hole_depth"),
        main_row(2, "桩径(mm)", "-20，且负偏差桩不超过5%", "用钢尺量", "diameter", "undersize_share"),
        main_row(3, "充盈系数", "≥1.0", BY_LOG, "filling_factor"),
        general_row(1, "施工桩顶标高", "不低于设计标高", "水准测量", "top_level"),
        general_row(2, "垂直度(%)", "≤1", "测钻杆垂直度", "verticality"),
        general_row(3, "坍落度(mm)", "要求值±20", "坍落度筒", "slump"),
        general_row(4, "持力层", "符合设计要求", "观察出土", "bearing_stratum"),
    ), COMPOSED.zh),
    Table(Stage.AFTER, "第 5.3、5.5、6.2 节", (
        main_row(1, "复合地基承载力", "不小于设计值", "载荷试验", "composite_load"),
        main_row(2, "单桩承载力", "不小于设计值", "载荷试验", "pile_load"),
        main_row(3, "桩身完整性", "Ⅰ类或Ⅱ类", "动测法", "integrity"),
        main_row(4, "混凝土强度", "不小于设计值", "28d试块强度", "strength"),
        main_row(5, "桩数", "按设计要求", "现场清点", "pile_count"),
        general_row(1, "桩位(mm)", "边桩、垂直条基轴线：70；中间桩、沿条基轴线：150", "用全站仪及钢尺量", "position"),
        general_row(2, "褥垫层厚度(mm)", "±10", "水准测量", "cushion_thickness"),
        general_row(3, "褥垫层夯填度", "≤0.9且不大于设计值", "水准测量", "cushion_ratio"),
    ), COMPOSED.zh),
)  # fmt: skip

GRADE_A = Text("甲级", "grade A")
TESTING = Testing(
    quotas=(
        Quota("composite_load", Decimal("0.5"), 3, "6.2.3"),
        Quota("composite_load", Decimal(1), 3, "6.2.3", lambda site: site.grade == "A", GRADE_A),
        Quota("pile_load", Decimal(1), 3, "6.2.4, 4.3.3", lambda site: site.pile_tests_required,
              Text("符合 6.2.4 时", "where 6.2.4 applies")),
        Quota("integrity", Decimal(10), 10, "6.2.5"),
        Quota("integrity", Decimal(30), 10, "6.2.5", lambda site: site.grade == "A" or site.more_integrity_tests,
              Text("甲级或设计有要求时", "grade A, or where the design asks")),
        Quota("integrity", Decimal(100), 10, "6.2.5", lambda site: site.unreliable,
              Text("成桩可靠性差时", "where piling is unreliable")),
    ),
    specimens=Specimens("concrete_set", Text("每班 1 组", "1 set per shift"), "5.2.5", per=("date", "shift")),
    plate_cap_m=None,
    grade_a_factor=Decimal("0.9"),  # 4.3.1
    per_design=("pile_load",),
    rest_days=15,  # 6.2.2
    rest_days_by_soil=(("sand", 10), ("silt_clay", 15)),
    early_tests_count=False,
)  # fmt: skip

STANDARD = Standard(
    id="db13-123",
    number="DB13(J)/T 123-2011",
    title=Text(
        "长螺旋钻孔泵压混凝土桩复合地基技术规程", "Composite ground on long-auger pumped concrete piles"
    ),
    pile=Text("长螺旋钻孔泵压混凝土桩", "Long-auger (CFG) pile"),
    design_fields=DESIGN,
    method_ranges=(),
    form=RecordForm(
        Text("长螺旋钻孔泵压混凝土桩施工记录", "Construction record: long-auger piles"),
        "",
        c.SIGNATURES,
        COMPOSED,
    ),
    head=(c.PROJECT_HEAD, c.CONTRACTOR_HEAD),
    columns=COLUMNS,
    items=ITEMS,
    site_items=SITE_ITEMS,
    checks=CHECKS,
    tables=TABLES,
    testing=TESTING,
    papers=c.CAST_PILE_PAPERS,
    papers_clause="6.3.1",
    notes=(
        COMPOSED,
        Text(
            "规程未规定褥垫层的检验点数，每项至少要求一个实测值。",
            "The text gives no number of cushion points, so one reading of each check is the least asked.",
        ),
    ),
)
