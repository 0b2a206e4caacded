"""CECS consultation draft (征求意见稿), 2019: cast piles with a jetted bulb."""

from dataclasses import replace
from decimal import Decimal

from qa.standards import common as c
from qa.standards import rules as r
from qa.standards.common import ADVICE, GENERAL, MAIN, also, item, method_item
from qa.standards.fields import Column, Field, Kind, column
from qa.standards.forms import HeadField, RecordForm, Table, general_row, main_row
from qa.standards.items import Measure, Stage, off_design_top, thousandfold
from qa.standards.numbers import trimmed
from qa.standards.rules import Design
from qa.standards.sampling import Quota, Setting, Site, Specimens, Testing
from qa.standards.standard import DesignRule, MethodRange, Standard
from qa.text import Text

DESIGN = (
    *c.GEOMETRY,
    c.design_field("bulb_diameter_mm", "扩径体直径", "Bulb diameter", "mm"),
    c.CEMENT,
    c.design_field("concrete_m3", "单桩混凝土量（含扩径体）", "Concrete per pile, bulb included", "m³"),
    c.design_field("cage", "配钢筋笼", "Has a cage", kind=Kind.FLAG),
    c.design_field("cover_mm", "保护层厚度", "Cover", "mm", required=False),
    c.choice_field("use", "用途", "Use",
                   ("composite", "复合地基", "Composite ground"), ("foundation", "桩基础", "Pile foundation")),
    *c.LAYOUT,
    replace(c.COMPOSITE_CAPACITY, required=False),
    c.CONCRETE_GRADE,
    c.design_field("uplift_kn", "单桩抗拔承载力特征值", "Uplift capacity", "kN", required=False),
    c.design_field("lateral_kn", "单桩水平承载力特征值", "Lateral capacity", "kN", required=False),
)  # fmt: skip
DESIGN_RULES = (
    c.greater("bulb_diameter_mm", "diameter_mm", "扩径体直径应大于桩径", "The bulb must be wider than the pile"),
    DesignRule("cover_mm", Text("配钢筋笼时须填写保护层厚度", "A pile with a cage needs its cover"),
               lambda design: not design["cage"] or design.get("cover_mm") is not None),
)  # fmt: skip
SLURRY_PRESSURE = replace(c.SLURRY_PRESSURE, label=Text("喷浆压力", "Slurry pressure"))
WATER_CEMENT_RATIO = replace(c.WATER_CEMENT_RATIO, offered=("0.9", "1.5"))  # 7.3.3
REPRESS_DEPTH = MethodRange("repress_depth_m", Text("振挤复压混凝土深度", "Re-pressing depth"), "m")

COLUMNS = (
    c.serial_column(),
    c.pile_column(),
    c.COLLAR_LEVEL,
    column("top_level_m", "桩顶标高", "Top level", "m", signed=True),
    column("hole_depth_m", "成孔深度", "Hole depth", "m", synonyms=("孔深", "钻孔深度")),
    column("slurry_pressure_mpa", "喷浆压力", "Slurry pressure", "MPa", ranged=True, synonyms=("浆液压力",)),
    column("air_pressure_mpa", "喷气压力", "Air pressure", "MPa", ranged=True, synonyms=("气压",)),
    column("bulb_time_min", "扩径体喷扩时间", "Bulb jetting time", "min", synonyms=("喷扩时间",)),
    column("repress_depth_m", "振挤复压砼深度", "Re-pressing depth", "m", ranged=True,
           synonyms=("振挤复压深度", "复压深度")),
    Column(Text("成桩时间", "Piling time"),
           (Field("piling_start", Text("成桩开始时间", "Piling start"), Kind.TIME),
            Field("piling_end", Text("成桩结束时间", "Piling end"), Kind.TIME)),
           synonyms=("成桩起止时间",), joiner="-", lone=1),
    column("cement_t", "水泥用量", "Cement", "t", most=100),
    column("theoretical_m3", "砼理论灌注量", "Theoretical concrete", "m³", synonyms=("理论灌注量", "理论方量", "砼理论方量")),
    column("concrete_m3", "砼实际灌注量", "Concrete poured", "m³", most=c.LARGEST_M3,
           synonyms=("实际灌注量", "砼灌注量", "实际方量", "砼实际方量", "实灌量")),
    c.FILLING_FACTOR,
    c.date_column("日期"),
    c.REMARKS,
    also("diameter_mm", "桩径", "Diameter", "mm", synonyms=("孔径", "成桩直径")),
    also("verticality_pct", "垂直度", "Verticality", "%", signed=True),
    also("water_cement_ratio", "水灰比", "Water-cement ratio", ranged=True),
    also("lift_speed_cm_min", "提升速度", "Lifting speed", "cm/min", ranged=True),
    also("cage_level_mm", "钢筋笼标高偏差", "Cage level, off design", "mm", signed=True),
    also("cover_mm", "保护层厚度", "Cover", "mm", synonyms=("保护层", "钢筋保护层厚度", "钢筋笼保护层")),
    also("slump_mm", "坍落度", "Slump", "mm", synonyms=("砼坍落度",)),
    *c.SLURRY_TIMES,
    *c.RIG_AND_SHIFT,
)  # fmt: skip


def _overdepth_mm(design: Design, depth_m: Decimal, collar_m: Decimal) -> Decimal:
    return thousandfold(depth_m - (collar_m - design.tip_level_m))


def _filling_factor(design: Design, poured_m3: Decimal, theoretical_m3: Decimal | None) -> Decimal | None:
    return c.quotient(poured_m3, max(theoretical_m3 or Decimal(0), design.get("concrete_m3") or Decimal(0)))


def _position(divisor: int, most_mm: int) -> r.Rule:
    return r.ceiling(f"d/{divisor} 且 ≤ {most_mm}", f"d/{divisor} and {most_mm}",
                     lambda design: min(design["diameter_mm"] / divisor, Decimal(most_mm)))  # fmt: skip


FILLING = Measure(("concrete_m3",), _filling_factor, ("theoretical_m3",), places=2)
CAGED = c.only("仅配钢筋笼时", "with a cage only", lambda design: design["cage"])

ITEMS = (
    item("hole_depth", "孔深偏差", "Hole depth, off design", MAIN, "H", r.between(0, 300), "mm",
         Measure(("hole_depth_m", "collar_level_m"), _overdepth_mm),
         note=Text("设计孔深取孔口标高减设计桩底标高。", "The design depth is the collar level less the design tip.")),
    item("concrete", "混凝土用量", "Concrete", MAIN, "H", r.as_designed("concrete_m3"), "m³", "concrete_m3"),
    item("cement", "水泥用量", "Cement", MAIN, "H", r.as_designed("cement_kg"), "kg",
         Measure(("cement_t",), lambda design, tonnes: thousandfold(tonnes)),
         note=Text("记录表以吨计。", "The form logs it in tonnes.")),
    item("diameter", "桩径", "Diameter", MAIN, "8.1.3, H", r.as_designed("diameter_mm"), "mm", "diameter_mm",
         note=Text("8.1.3 列为主控项目，附录 H 列为一般项目；从严按主控项目。",
                   "8.1.3 makes it main and appendix H general; the stricter is taken.")),
    c.verticality_item("H"),
    item("cage_level", "钢筋笼标高偏差", "Cage level, off design", GENERAL, "H", r.within(100), "mm",
         "cage_level_mm", only=CAGED),
    item("cover", "保护层厚度", "Cover", GENERAL, "H", r.as_designed("cover_mm"), "mm", "cover_mm", only=CAGED),
    item("top_level", "桩顶标高偏差", "Top level, off design", GENERAL, "H", r.between(-50, 30), "mm",
         Measure(("top_level_m",), off_design_top)),
    method_item("slurry_pressure", SLURRY_PRESSURE, "H"),
    method_item("air_pressure", c.AIR_PRESSURE, "H"),
    method_item("water_cement_ratio", WATER_CEMENT_RATIO, "H"),
    method_item("lift_speed", c.LIFT_SPEED, "H"),
    replace(method_item("repress_depth", REPRESS_DEPTH, "H"),
            note=Text("附录 H 的单位为 mm，记录表为 m；按记录表。", "Appendix H has mm and the form m; the form is followed.")),
    item("jet_pressure_floor", "扩孔喷射压力下限", "Least jetting pressure", GENERAL, "7.3.2", r.at_least(12), "MPa",
         "slurry_pressure_mpa"),
    item("filling_factor", "充盈系数", "Filling factor", GENERAL, "7.3.3 (JGJ 94)", r.at_least(1), "", FILLING,
         note=Text("理论灌注量取记录值与设计值中的较大者。",
                   "The theoretical volume is the greater of the row's and the design's.")),
    *c.slurry_time_items("7.3.3", least_mixing_min=3),
    item("slump", "坍落度", "Slump", ADVICE, "7.3.3", r.between(230, 250), "mm", "slump_mm"),
    c.filling_agrees_item(FILLING),
)  # fmt: skip

SITE_ITEMS = (
    c.below_collar_item("top_agrees", Text("桩顶", "Top"), "top_level_m"),
    c.not_doubled_item("cover_agrees", Text("保护层厚度", "Cover"), "cover_mm", "mm", only=CAGED),
)

NEIGHBOUR_REST = item(
    "neighbour_rest", "相邻桩施工间隔", "Time since a neighbour was finished", GENERAL, "7.3.3", r.at_least(8), "h",
    Measure(()), optional=True,
    note=Text("相邻桩指 1.2 倍设计桩间距以内的桩，需有坐标。只有结束时间时仅作提醒。",
              "A neighbour is within 1.2 × the design spacing, so piles need coordinates. "
              "With only a finishing time it warns."),
)  # fmt: skip

CHECKS = (
    c.outcome("materials", "水泥、外加剂、混凝土、钢筋质量", "Cement, admixtures, concrete and steel", MAIN, "G, 8.1.3"),
    c.machines("G"),
    c.setout_check("G"),
    c.outcome("cage_quality", "钢筋笼质量", "Cage quality", GENERAL, "G", only=CAGED),
    c.rating("pump_rating", "注浆泵额定压力", "Slurry pump's rated pressure", "7.2.2", "1.2", SLURRY_PRESSURE),
    c.check("pump_flow", "注浆泵额定流量与设计值之比", "Slurry pump's rated flow ÷ design", GENERAL, "7.2.2",
            r.at_least("1.2")),
    c.check("concrete_pump", "混凝土泵额定压力、流量与设计值之比（取小）",
            "Concrete pump's rated pressure or flow ÷ design, the lesser", GENERAL, "7.2.2", r.at_least("1.2")),
    c.rating("compressor_rating", "空压机额定压力", "Compressor's rated pressure", "7.2.2", "1.0", c.AIR_PRESSURE),
    c.check("compressor_flow", "空压机供气量与设计值之比", "Compressor's delivery ÷ design", GENERAL, "7.2.2",
            r.at_least(1), only=c.WITH_AIR),
    c.check("hose_length", "高压输送管长度", "High-pressure hose length", ADVICE, "7.3.3", r.at_most(60), "m"),
    c.cement_grade("7.3.3"),
    c.check("rig_rotation", "扩孔时钻机转速", "Rig's rotation while jetting", ADVICE, "7.3.2", r.between(10, 25), "r/min"),
    c.check("cage_tip_bend", "钢筋笼底部主筋弯折角", "Bend of the bars at the cage's foot", ADVICE, "7.3.5",
            r.between(15, 30), "°", only=CAGED),
    c.check("cage_guides", "钢筋笼导向支架间距", "Spacing of the cage's guides", GENERAL, "7.3.5", r.at_most(2), "m",
            only=CAGED),
    c.mix_report("8.3.2"),
    c.outcome("trial_piles", "工艺性试验成桩质量", "Trial piles", GENERAL, "8.2.4"),
    c.check("trial_bulb", "试桩扩径体直径", "Bulb diameter of the trial pile", GENERAL, "8.2.4",
            r.as_designed("bulb_diameter_mm"), "mm", slip_at=2),
    c.setout_sign_off("7.3.1"),

    c.tested("composite_load", "J",
             only=c.only("仅复合地基", "composite ground only", lambda design: design["use"] == "composite")),
    c.tested("pile_load", "J"),
    c.position(MAIN, "H, J", _position(6, 100), relaxed=_position(4, 150),
               note=Text("附录 H、J 为同一次开挖后测量，只录入一次。前一限值用于边桩、1～3 桩承台及垂直于条基轴线方向，"
                         "后一限值用于中间桩及沿轴线方向；位置或方向不明时从严。",
                         "H and J are one survey after excavation, entered once. The first limit is for edge piles, "
                         "pads and across a strip; the second for inner piles and along it. "
                         "An unknown place or direction takes the first.")),
    c.tested("integrity", "J"),
    c.pile_count("J"),
    c.head_level("J", r.between(-50, 30)),
    c.head_diameter(MAIN, "8.4.1, 8.1.3", note=Text("8.4.1 要求检验，附录 J 未列。", "8.4.1 asks for it; J omits it.")),
    c.after("head_concrete", "桩顶混凝土质量", "Concrete of the pile head", GENERAL, "8.4.1", r.SATISFACTORY),
    c.tested("strength", "8.1.3"),
    c.tested("uplift", "8.4.4",
             only=c.only("设计要求时", "where the design asks", lambda design: design.get("uplift_kn") is not None)),
    c.tested("lateral", "8.4.4",
             only=c.only("设计要求时", "where the design asks", lambda design: design.get("lateral_kn") is not None)),
)  # fmt: skip

AS_MADE, BY_METHOD, BY_LOG, BY_LEVEL = "符合出厂及设计要求", "按施工组织设计要求", "查施工记录", "用水准仪量"
POSITION = "1～3根桩、边桩、垂直条基轴线：d/6且≤100；中间桩、沿条基轴线：d/4且≤150"
TABLES = (
    Table(Stage.BEFORE, "附录 G", (
        main_row(1, "水泥、混凝土、钢筋质量", AS_MADE, "查产品合格证和抽样送检", "materials"),
        general_row(1, "施工机械设备及性能", AS_MADE, "查设备标定记录", "machines"),
        general_row(2, "桩位(mm)", "10", "查放线记录", "setout_error"),
        general_row(3, "钢筋笼质量", "按设计及施工组织设计要求", "用钢尺量、直观", "cage_quality"),
    )),
    Table(Stage.DURING, "附录 H", (
        main_row(1, "桩位(mm)", POSITION, "开挖后量桩中心", "position"),
        main_row(2, "孔深(mm)", "+300，0", "测钻具长度", "hole_depth"),
        main_row(3, "混凝土用量", "按设计要求", BY_LOG, "concrete"),
        main_row(4, "水泥用量", "按设计要求", BY_LOG, "cement"),
        general_row(1, "桩径(mm)", "不小于设计值", "用钢尺量", "diameter"),
        general_row(2, "垂直度(%)", "≤1/100", "测钻杆的垂直度", "verticality"),
        general_row(3, "钢筋笼安装深度(mm)", "±100", BY_LEVEL, "cage_level"),
        general_row(4, "钢筋笼保护层(mm)", "不小于设计值", "用钢尺量", "cover"),
        general_row(5, "桩顶标高(mm)", "+30，-50", BY_LEVEL, "top_level"),
        general_row(6, "喷浆压力", BY_METHOD, BY_LOG, "slurry_pressure"),
        general_row(7, "气压", BY_METHOD, BY_LOG, "air_pressure"),
        general_row(8, "水灰比", BY_METHOD, BY_LOG, "water_cement_ratio"),
        general_row(9, "旋喷扩孔钻杆的提升（下放）速度", BY_METHOD, BY_LOG, "lift_speed"),
        general_row(10, "振挤复压混凝土深度", BY_METHOD, BY_LOG, "repress_depth"),
    ), "桩径依第 8.1.3 条按主控项目判定。"),
    Table(Stage.AFTER, "附录 J", (
        main_row(1, "承载力", "不小于设计值", "静载试验", "composite_load", "pile_load"),
        main_row(2, "桩位偏差(mm)", POSITION, "用全站仪及钢尺量", "position"),
        main_row(3, "桩身完整性", "按设计要求", "低应变法", "integrity"),
        main_row(4, "桩数", "按设计要求", "现场清点", "pile_count"),
        general_row(1, "桩顶标高(mm)", "+30，-50", BY_LEVEL, "head_level"),
    )),
)  # fmt: skip


def _composite(site: Site) -> bool:
    return site.use == "composite"


def _foundation(site: Site) -> bool:
    return site.use == "foundation"


COMPOSITE, FOUNDATION = Text("复合地基", "composite ground"), Text("桩基础", "pile foundation")
FOUNDATION_LOAD = Setting("foundation_pile_load_percent",
                          Text("桩基础单桩静载比例", "Pile load tests, pile foundation"), Decimal(1), "%", "†")  # fmt: skip
TESTING = Testing(
    quotas=(
        Quota("composite_load",
              Setting("composite_load_percent", Text("复合地基静载比例", "Composite load tests"), Decimal(1), "%", "††"),
              3, "8.4.3", _composite, COMPOSITE),
        Quota("pile_load",
              Setting("pile_load_percent", Text("复合地基单桩静载比例", "Pile load tests, composite ground"),
                      Decimal(1), "%", "††"),
              3, "8.4.2", _composite, COMPOSITE),
        Quota("integrity",
              Setting("integrity_percent", Text("复合地基完整性检测比例", "Integrity tests, composite ground"),
                      Decimal(10), "%", "†"),
              10, "8.4.2", _composite, COMPOSITE),
        Quota("pile_load", FOUNDATION_LOAD, 3, "8.4.2", lambda site: _foundation(site) and site.piles >= 50,
              Text("桩基础，不少于 50 根", "pile foundation of 50 piles or more")),
        Quota("pile_load", FOUNDATION_LOAD, 2, "8.4.2", lambda site: _foundation(site) and site.piles < 50,
              Text("桩基础，少于 50 根", "pile foundation of under 50 piles"), "small_foundation_pile_load_least"),
        Quota("integrity",
              Setting("foundation_integrity_percent", Text("桩基础完整性检测比例", "Integrity tests, pile foundation"),
                      Decimal(20), "%", "†"),
              10, "8.4.2", _foundation, FOUNDATION),
        Quota("integrity",
              Setting("grade_a_integrity_percent", Text("甲级桩基础完整性检测比例", "Integrity tests, grade A foundation"),
                      Decimal(30), "%", "†"),
              20, "8.4.2", lambda site: _foundation(site) and site.grade == "A",
              Text("甲级桩基础", "grade A pile foundation")),
    ),
    specimens=Specimens(
        "concrete_set", Text("每 50 m³† 1 组", "1 set per 50 m³†"), "8.1.1", volume_field="concrete_m3",
        volume=Setting("specimen_m3", Text("每组试件代表的混凝土量", "Concrete per specimen set"), Decimal(50), "m³", "†"),
    ),
    plate_cap_m=Decimal("2.0"),
    plate_cap_mark="††",
)  # fmt: skip

STANDARD = Standard(
    id="cecs-jet-expanded",
    number="CECS XXX:2019",
    draft=True,
    title=Text("喷扩锥台组合桩技术标准", "Cast piles with a jetted, double-cone bulb"),
    pile=Text("喷扩锥台压灌桩", "Cast pile with a jetted bulb"),
    design_fields=DESIGN,
    design_rules=DESIGN_RULES,
    method_ranges=(SLURRY_PRESSURE, c.AIR_PRESSURE, WATER_CEMENT_RATIO, c.LIFT_SPEED, REPRESS_DEPTH),
    form=RecordForm(Text("喷扩锥台压灌桩施工记录表", "Construction record: jetted-bulb piles"), "附录 F", c.SIGNATURES),
    head=(
        c.PROJECT_HEAD,
        c.CONTRACTOR_HEAD,
        HeadField("design_diameter", Text("桩径", "Diameter"), from_design=lambda d: f"{trimmed(d['diameter_mm'])} mm"),
        HeadField("design_length", Text("桩长", "Length"), from_design=lambda d: f"{trimmed(d['length_m'])} m"),
        HeadField("design_bulb", Text("扩径体直径", "Bulb diameter"),
                  from_design=lambda d: f"{trimmed(d['bulb_diameter_mm'])} mm"),
        HeadField("design_ratio", Text("水灰比", "Water-cement ratio"),
                  from_design=lambda d: "~".join(map(trimmed, d.span("water_cement_ratio")))),
        HeadField("design_grade", Text("砼等级", "Concrete grade"), from_design=lambda d: f"C{trimmed(d['strength_mpa'])}"),
    ),
    columns=COLUMNS,
    items=ITEMS,
    site_items=SITE_ITEMS,
    neighbour_rest=NEIGHBOUR_REST,
    checks=CHECKS,
    tables=TABLES,
    testing=TESTING,
    papers=c.CAST_PILE_PAPERS,
    papers_clause="8.5.1",
    quantities=(("cement", "cement_kg"), ("concrete", "concrete_m3")),
    notes=(
        Text("本标准为征求意见稿，尚无编号；所据文本的公式均已缺失。",
             "The text is a consultation draft with no number, and our copy has lost every formula."),
        Text("本标准未列验收资料目录，借用 DB13(J)/T 123 第 6.3.1 条；亦未规定褥垫层的检验项目。",
             "It lists no acceptance papers, so DB13(J)/T 123, 6.3.1 is borrowed. It has no cushion checks."),
        Text("记录表表头的桩径、桩长、水灰比为设计值，不作为实测值读取。",
             "The diameter, length and ratio in the form's head are the design's, never read as measurements."),
    ),
)  # fmt: skip
