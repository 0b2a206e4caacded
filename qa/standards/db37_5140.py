"""DB37/T 5140-2019: jet-mixed soil-cement with a precast core."""

from decimal import Decimal

from qa.standards import common as c
from qa.standards import rules as r
from qa.standards.common import ADVICE, CROSS_CHECK, GENERAL, MAIN, also, item, method_item, paper
from qa.standards.fields import Column, Field, Kind, Span, column
from qa.standards.forms import HeadField, RecordForm, Table, general_row, main_row
from qa.standards.items import Condition, Measure, Source, Stage, size_of, thousandfold
from qa.standards.rules import Design
from qa.standards.sampling import Quota, Specimens, Testing
from qa.standards.standard import MethodRange, Standard
from qa.text import Text

CEMENT_DENSITY = Decimal("3.1")  # g/cm³

DESIGN = (
    *c.GEOMETRY,
    c.CEMENT,
    c.design_field("core_length_m", "芯桩桩长", "Core length", "m"),
    c.design_field("core_top_level_m", "芯桩桩顶标高（不填则同桩顶）", "Core top level (blank: the pile's)", "m",
                   signed=True, required=False),
    c.choice_field("core_joint", "芯桩接头", "Core joint",
                   ("welded", "焊接", "Welded"), ("mechanical", "机械连接", "Mechanical"),
                   ("none", "无接头", "None")),
    c.choice_field("core_type", "芯桩类型", "Core type",
                   ("pipe", "管桩", "Pipe"), ("hollow_square", "空心方桩", "Hollow square"),
                   ("solid_square", "实心方桩", "Solid square")),
    c.design_field("core_size_mm", "芯桩直径或边长", "Core diameter or side", "mm"),
    *c.LAYOUT,
    c.COMPOSITE_CAPACITY,
    c.design_field("strength_mpa", "水泥土强度", "Soil-cement strength", "MPa"),
    c.CUSHION_THICKNESS,
    c.CUSHION_RATIO,
    c.TRIAL_REQUIRED,
)  # fmt: skip
DESIGN_RULES = (
    c.greater("diameter_mm", "core_size_mm", "桩径应大于芯桩直径或边长", "The pile must be wider than its core"),
)  # fmt: skip
WATER_PRESSURE = MethodRange("water_pressure_mpa", Text("水压", "Water pressure"), "MPa", may_be_unused=True)
SINK_SPEED = MethodRange("sink_speed_cm_min", Text("下沉速度", "Sinking speed"), "cm/min")
ROTATION = MethodRange("rotation_rpm", Text("旋转速度", "Rotation speed"), "r/min")

SOIL, CORE, TIME = Text("水泥土桩", "Soil-cement"), Text("芯桩", "Core"), Text("时间", "Time")
COLUMNS = (
    c.serial_column(),
    c.date_column(),
    c.pile_column(),
    c.COLLAR_LEVEL,
    *c.period_columns("jetting", (SOIL, TIME), SOIL, "开始", "结束"),
    Column(Text("桩顶/底标高", "Top/bottom level"),
           (Field("top_level_m", Text("水泥土桩桩顶标高", "Soil-cement top level"), unit="m", signed=True),
            Field("bottom_level_m", Text("水泥土桩桩底标高", "Soil-cement bottom level"), unit="m", signed=True)),
           (SOIL,)),
    column("length_m", "桩长", "Length", "m", most=c.LONGEST_M, group=(SOIL,),
           name=Text("水泥土桩桩长", "Soil-cement length"), synonyms=("水泥土桩长", "水泥土桩长度")),
    column("diameter_m", "桩径", "Diameter", "m", most=20, group=(SOIL,),
           name=Text("水泥土桩桩径", "Soil-cement diameter"), synonyms=("水泥土桩径", "水泥土桩直径")),
    Column(Text("水灰比/水泥浆密度", "Water-cement ratio/slurry density"),
           (Field("water_cement_ratio", c.WATER_CEMENT_RATIO.label, ranged=True),
            Field("slurry_density_g_cm3", Text("水泥浆密度", "Slurry density"), unit="g/cm³")),
           (SOIL,), synonyms=("水灰比/密度", "水灰比/比重"), lone=0),
    column("slurry_pressure_mpa", "浆液压力", "Slurry pressure", "MPa", group=(SOIL,), ranged=True,
           synonyms=("喷浆压力", "注浆压力")),
    column("air_pressure_mpa", "气压", "Air pressure", "MPa", group=(SOIL,), ranged=True,
           synonyms=("空气压力", "喷气压力")),
    column("water_pressure_mpa", "水压", "Water pressure", "MPa", group=(SOIL,), ranged=True),
    column("cement_kg", "水泥用量", "Cement", "kg", group=(SOIL,)),
    *c.period_columns("core", (CORE, TIME), CORE, "开始", "结束"),
    column("core_model", "型号", "Model", group=(CORE,), name=Text("芯桩型号", "Core model"), kind=Kind.TEXT,
           constant=True),
    column("core_length_m", "桩长", "Length", "m", most=c.LONGEST_M, group=(CORE,),
           name=Text("芯桩桩长", "Core length"), synonyms=("芯桩长", "芯桩长度")),
    column("core_top_level_m", "桩顶标高", "Top level", "m", group=(CORE,), signed=True,
           name=Text("芯桩桩顶标高", "Core top level"), synonyms=("芯桩顶标高",)),
    column("follower_depth_m", "送桩深度", "Follower depth", "m", group=(CORE,)),
    column("joint_time_min", "接桩时间", "Jointing time", "min", group=(CORE,)),
    c.REMARKS,
    also("sink_speed_cm_min", "下沉速度", "Sinking speed", "cm/min", ranged=True),
    also("lift_speed_cm_min", "提升速度", "Lifting speed", "cm/min", ranged=True),
    also("rotation_rpm", "旋转速度", "Rotation speed", "r/min", ranged=True, synonyms=("转速",)),
    also("verticality_pct", "水泥土桩垂直度", "Soil-cement verticality", "%", signed=True),
    also("core_verticality_pct", "芯桩垂直度", "Core verticality", "%", signed=True),
    also("joint_quality", "接桩质量", "Joint quality", kind=Kind.OUTCOME),
    also("joint_offset_mm", "接桩平面偏差", "Joint offset", "mm", signed=True, synonyms=("接桩上下节平面偏差",)),
    also("weld_rest_min", "焊接停歇时间", "Rest after welding", "min", synonyms=("焊接接桩停歇时间",)),
    also("stop_level_m", "停浆面标高", "Slurry stop level", "m", signed=True),
    also("core_position_mm", "芯桩定位偏差", "Core position error", "mm", signed=True),
    also("mixing_count", "每米搅拌次数", "Mixings per metre"),
    *c.SLURRY_TIMES,
    also("remixed", "复搅复喷", "Remixed and rejetted", kind=Kind.OUTCOME),
    *c.RIG_AND_SHIFT,
    c.constant_column("cement_type", "水泥品种", "Cement type"),
)  # fmt: skip


def _core_top_mm(design: Design, level_m: Decimal) -> Decimal:
    own = design.get("core_top_level_m")
    return thousandfold(level_m - (design["top_level_m"] if own is None else own))


def _density_gap(design: Design, density: Decimal, ratio: Decimal | Span) -> Decimal:
    """The measured density less the nearest that the logged water-cement ratio would give."""
    ratios = ratio if isinstance(ratio, Span) else (ratio,)
    expected = [(1 + end) / (1 / CEMENT_DENSITY + end) for end in ratios]
    return density - min(max(density, min(expected)), max(expected))


def _core(core_type: str, zh: str, en: str) -> Condition:
    return c.only(f"仅{zh}", f"{en} cores only", lambda design: design["core_type"] == core_type)


def _of_core_size(percent: str, symbol: str) -> r.Rule:
    return r.ceiling(f"{percent} % {symbol}", f"{percent} % {symbol}",
                     lambda design: design["core_size_mm"] * Decimal(percent) / 100)  # fmt: skip


JOINTED = c.only("仅有接头的芯桩", "jointed cores only", lambda design: design["core_joint"] != "none")
WELDED = c.only("仅焊接接头", "welded joints only", lambda design: design["core_joint"] == "welded")
PIPE = _core("pipe", "管桩", "pipe")
HOLLOW = _core("hollow_square", "空心方桩", "hollow square")
SOLID = _core("solid_square", "实心方桩", "solid square")

ITEMS = (
    item("cement", "水泥用量", "Cement", MAIN, "C.0.1", r.as_designed("cement_kg"), "kg", "cement_kg"),
    item("length", "桩长", "Length", MAIN, "C.0.1", r.as_designed("length_m"), "m", "length_m"),
    item("diameter", "桩径", "Diameter", MAIN, "5.3.5, 6.1.3", r.as_designed("diameter_mm"), "mm",
         Measure(("diameter_m",), lambda design, metres: thousandfold(metres))),
    method_item("slurry_pressure", c.SLURRY_PRESSURE, "C.0.1"),
    method_item("water_pressure", WATER_PRESSURE, "C.0.1"),
    method_item("air_pressure", c.AIR_PRESSURE, "C.0.1"),
    method_item("water_cement_ratio", c.WATER_CEMENT_RATIO, "C.0.1"),
    method_item("sink_speed", SINK_SPEED, "C.0.1"),
    method_item("lift_speed", c.LIFT_SPEED, "C.0.1"),
    method_item("rotation_speed", ROTATION, "C.0.1"),
    c.verticality_item("C.0.1", "水泥土桩垂直度", "Soil-cement verticality"),
    item("core_verticality", "芯桩垂直度", "Core verticality", GENERAL, "C.0.1", r.at_most("0.5"), "%",
         size_of("core_verticality_pct")),
    item("core_top_level", "芯桩桩顶标高偏差", "Core top level, off design", GENERAL, "C.0.1", r.within(50), "mm",
         Measure(("core_top_level_m",), _core_top_mm)),
    item("joint_quality", "接桩质量", "Joint quality", GENERAL, "C.0.1", r.SATISFACTORY, "", "joint_quality",
         only=JOINTED),
    item("joint_offset", "接桩上下节平面偏差", "Joint offset", GENERAL, "C.0.1", r.at_most(10), "mm",
         size_of("joint_offset_mm"), only=JOINTED),
    item("weld_rest", "焊接接桩停歇时间", "Rest after welding", GENERAL, "C.0.1", r.above(5), "min",
         "weld_rest_min", only=WELDED),
    item("bottom_level", "桩底标高", "Bottom level", MAIN, "6.3.2", r.DOWN_TO_TIP, "m", "bottom_level_m",
         note=Text("6.3.2 要求检查但未给限值；桩底决定桩长，故按主控项目。",
                   "6.3.2 asks for it and gives no limit. It fixes the length, so it is main.")),
    item("core_length", "芯桩桩长", "Core length", GENERAL, "6.3.3", r.as_designed("core_length_m"), "m",
         "core_length_m"),
    item("working_level", "施工作业面标高", "Working level", GENERAL, "5.1.2", r.above_design_top("1.0"), "m",
         "collar_level_m", note=Text("以孔口标高作为作业面标高。", "The collar level stands for the working level.")),
    item("slurry_density", "水泥浆密度", "Slurry density", GENERAL, "5.3.4", r.RECORDED, "g/cm³",
         "slurry_density_g_cm3"),
    item("stop_level", "停浆面标高", "Slurry stop level", GENERAL, "5.3.5", r.above_design_top("0.5"), "m",
         "stop_level_m", optional=True),
    item("core_position", "芯桩定位偏差", "Core position error", GENERAL, "5.3.7", r.at_most(10), "mm",
         size_of("core_position_mm"), optional=True),
    *c.slurry_time_items("5.3.4", least_mixing_min=2),
    item("remixed", "复搅复喷", "Remixed and rejetted", GENERAL, "5.3.5", r.SATISFACTORY, "", "remixed",
         optional=True),
    item("mixing_count", "每米搅拌次数", "Mixings per metre", ADVICE, "5.3.5", r.above(300), "", "mixing_count"),
    item("core_delay", "植桩间隔时间", "Wait before the core", ADVICE, "条文说明 5.3.3", r.at_most(120), "min",
         Measure(("jetting_end", "core_start"), lambda design, end, start: c.minutes(end, start))),
    item("length_agrees", "桩顶、桩底标高之差减桩长", "Top less bottom, less length", CROSS_CHECK, "",
         r.within("0.05"), "m",
         Measure(("length_m", "top_level_m", "bottom_level_m"),
                 lambda design, length, top, bottom: top - bottom - length)),
    item("follower_agrees", "孔口、芯桩顶标高之差减送桩深度", "Collar less core top, less follower depth",
         CROSS_CHECK, "", r.within("0.05"), "m",
         Measure(("follower_depth_m", "collar_level_m", "core_top_level_m"),
                 lambda design, depth, collar, top: collar - top - depth)),
)  # fmt: skip

DENSITY_AGREES = item(
    "density_agrees", "水泥浆密度与水灰比推算值之差", "Slurry density less what the ratio gives", CROSS_CHECK, "",
    r.within("0.05"), "g/cm³", Measure(("slurry_density_g_cm3", "water_cement_ratio"), _density_gap, places=3),
    note=Text("推算值为 (1 + r) ÷ (1/3.1 + r)，r 为水灰比。", "A ratio r gives (1 + r) ÷ (1/3.1 + r)."),
)  # fmt: skip

SITE_ITEMS = (
    DENSITY_AGREES,
    c.below_collar_item("top_agrees", Text("水泥土桩桩顶", "Soil-cement top"), "top_level_m"),
    c.below_collar_item("stop_agrees", Text("停浆面", "Slurry stop level"), "stop_level_m"),
    c.not_doubled_item("core_agrees", Text("芯桩桩长", "Core length"), "core_length_m", "m"),
    c.pace_item(Text("水泥土桩施工时长", "Soil-cement time"),
                Measure(("jetting_start", "jetting_end", "length_m", "sink_speed_cm_min", "lift_speed_cm_min"),
                        lambda design, start, end, metres, down, up: c.pace(
                            start, end, (100 * metres, down), (100 * metres, up))),
                r.at_least("0.5")),  # remixing may take any time longer
)  # fmt: skip

CHECKS = (
    c.outcome("materials", "水泥及外掺剂质量", "Cement and admixtures", MAIN, "B.0.1"),
    c.machines("B.0.1"),
    c.setout_check("B.0.1"),
    c.outcome("core_appearance", "芯桩外观质量", "Core appearance", GENERAL, "B.0.1"),
    c.outcome("core_delivered_length", "芯桩桩长符合设计", "Core length as designed", GENERAL, "B.0.1"),
    c.offset("core_bend", "芯桩桩体弯曲", "Core bend", "B.0.1",
             r.ceiling("1 % l", "1 % l", lambda design: design["core_length_m"] * 10),
             advised=r.ceiling("l/1000", "l/1000", lambda design: design["core_length_m"]),
             note=Text("表中为 1 % l，而 DB37/T 5124 同类检查为 1/1000：超过 1 % 不合格，超过 1/1000 提醒。",
                       "The table prints 1 % where DB37/T 5124 has 1/1000 for the same check: "
                       "above 1 % fails, above 1/1000 warns.")),
    c.deviation("pipe_diameter", "管桩直径偏差", "Pipe diameter, off nominal", "B.0.1", r.within(5), only=PIPE),
    c.deviation("pipe_wall", "管桩壁厚偏差", "Pipe wall, off nominal", "B.0.1", r.within(5), only=PIPE,
                note=Text("表中“≤5”按 ±5 mm 的偏差理解。", "The table's “≤5” is read as a deviation of ±5 mm.")),
    c.offset("pipe_tip", "管桩桩尖中心线偏差", "Pipe tip, off centre", "B.0.1", r.at_most(2), only=PIPE),
    c.offset("pipe_end_tilt", "管桩端部倾斜", "Pipe end tilt", "B.0.1", _of_core_size("0.5", "d"), only=PIPE),
    c.deviation("hollow_side", "空心方桩边长偏差", "Hollow core side, off nominal", "B.0.1", r.between(-2, 4),
                only=HOLLOW,
                note=Text("所据文本第 10～14 项的分类名称残缺，按表注认定为空心方桩。",
                          "Our copy's label for rows 10 to 14 is damaged; the table's note shows "
                          "them to be hollow square cores.")),
    c.offset("hollow_diagonal", "空心方桩桩顶对角线之差", "Hollow core, difference of diagonals", "B.0.1",
             r.at_most(5), only=HOLLOW),
    c.deviation("hollow_bore", "空心方桩内径偏差", "Hollow core bore, off nominal", "B.0.1", r.between(-20, 0),
                only=HOLLOW),
    c.deviation("hollow_wall", "空心方桩最小壁厚偏差", "Hollow core least wall, off nominal", "B.0.1",
                r.between(0, 10), only=HOLLOW),
    c.offset("hollow_end_tilt", "空心方桩端部倾斜", "Hollow core end tilt", "B.0.1", _of_core_size("0.4", "b"),
             only=HOLLOW),
    c.deviation("solid_side", "实心方桩边长偏差", "Solid core side, off nominal", "B.0.1", r.between(-2, 4),
                only=SOLID),
    c.offset("solid_diagonal", "实心方桩桩顶对角线之差", "Solid core, difference of diagonals", "B.0.1",
             r.at_most(5), only=SOLID),
    c.offset("solid_end_tilt", "实心方桩端部倾斜", "Solid core end tilt", "B.0.1", _of_core_size("0.5", "b"),
             only=SOLID),
    c.outcome("joint_materials", "接桩用材料", "Jointing materials", GENERAL, "B.0.1", only=JOINTED),
    c.rating("pump_rating", "注浆泵额定压力", "Slurry pump's rated pressure", "5.2.3", "1.5", c.SLURRY_PRESSURE),
    c.rating("compressor_rating", "空压机额定排气压力", "Compressor's rated pressure", "5.2.3", "1.5",
             c.AIR_PRESSURE),
    c.check("compressor_flow", "空压机供气量与设计最大值之比", "Compressor's delivery ÷ the design's greatest",
            GENERAL, "5.2.3", r.at_least("1.5"), only=c.WITH_AIR),
    c.outcome("sieve", "水泥浆过筛后使用", "Slurry sieved before use", GENERAL, "5.3.4", optional=True),
    c.outcome("meters", "计量仪器在检定有效期内", "Meters within calibration", GENERAL, "5.3.4"),
    c.outcome("trial_piles", "成桩工艺性试验", "Trial piles", GENERAL, "3.0.4, 6.3.1",
              only=c.only("无同类经验或地质复杂，设计要求时", "where the design asks, for want of experience or in hard ground",
                          lambda design: design["trial_required"])),
    c.setout_sign_off("5.3.1"),

    c.tested("composite_load", "D.0.1"),
    c.tested("pile_load", "D.0.1"),
    c.pile_count("D.0.1"),
    c.head_diameter(MAIN, "D.0.1"),
    c.tested("strength", "D.0.1, 4.6.1",
             r.floor("设计值及 1.0 MPa", "design and 1.0 MPa", lambda design: max(design["strength_mpa"], Decimal(1)))),
    c.tested("integrity", "D.0.1"),
    c.position(GENERAL, "D.0.1",
               r.ceiling("0.4 D（满堂），0.25 D（其他）", "0.4 D under a raft, otherwise 0.25 D",
                         lambda design: design["diameter_mm"] * Decimal("0.4" if design["footing"] == "raft" else "0.25")),
               note=Text("D 为水泥土桩直径。单排桩及 1～3 桩承台表中未列，取条基的限值。",
                         "D is the soil-cement diameter. The table omits single rows and pads, "
                         "which take the strip's limit.")),
    c.head_level("D.0.1", r.within(50)),
    c.after("head_surface", "桩顶水泥土平整密实，与芯桩、桩间土齐平", "Head sound, and flush with the core and the soil",
            ADVICE, "5.3.9", r.SATISFACTORY, source=Source.READING),

    c.cushion_grain(ADVICE, "4.6.3", 20),
    c.cushion_ratio("D.0.1, 6.4.8", c.CUSHION_RATIO_CEILING),
    c.cushion_thickness("D.0.1, 6.4.8", 20),
)  # fmt: skip

AS_MADE, BY_TAPE, BY_METHOD, BY_LOG = "符合出厂及设计要求", "用钢尺量", "按施工组织设计要求", "检查施工记录"
TABLES = (
    Table(Stage.BEFORE, "表 B.0.1", (
        main_row(1, "水泥及外掺剂质量", AS_MADE, "检查产品合格证和抽样送检", "materials"),
        general_row(1, "施工机械设备及性能", AS_MADE, "检查设备标定记录", "machines"),
        general_row(2, "桩位放样(mm)", "10", "检查放线记录", "setout_error"),
        general_row(3, "芯桩外观质量", "无蜂窝、露筋、裂缝，色感均匀，桩顶处无空隙", "直观", "core_appearance"),
        general_row(4, "芯桩桩长", "按设计要求", BY_TAPE, "core_delivered_length"),
        general_row(5, "芯桩桩体弯曲(mm)", "1%l", BY_TAPE, "core_bend"),
        general_row(6, "管桩直径(mm)", "±5", BY_TAPE, "pipe_diameter"),
        general_row(7, "管桩壁厚(mm)", "≤5", BY_TAPE, "pipe_wall"),
        general_row(8, "管桩桩尖中心线(mm)", "2", BY_TAPE, "pipe_tip"),
        general_row(9, "管桩端部倾斜", "0.5%d", "用水平尺量", "pipe_end_tilt"),
        general_row(10, "空心方桩边长(mm)", "+4，-2", BY_TAPE, "hollow_side"),
        general_row(11, "空心方桩桩顶对角线之差(mm)", "≤5", BY_TAPE, "hollow_diagonal"),
        general_row(12, "空心方桩内径(mm)", "0，-20", BY_TAPE, "hollow_bore"),
        general_row(13, "空心方桩最小壁厚(mm)", "+10，0", BY_TAPE, "hollow_wall"),
        general_row(14, "空心方桩端部倾斜", "0.4%b", "用水平尺量", "hollow_end_tilt"),
        general_row(15, "实心方桩边长(mm)", "+4，-2", BY_TAPE, "solid_side"),
        general_row(16, "实心方桩桩顶对角线之差(mm)", "≤5", BY_TAPE, "solid_diagonal"),
        general_row(17, "实心方桩端部倾斜", "0.5%b", "用水平尺量", "solid_end_tilt"),
        general_row(18, "接桩用材料", AS_MADE, "检查产品合格证或抽样送检", "joint_materials"),
    ), "d：管桩直径；b：方桩边长；l：芯桩长度。"),
    Table(Stage.DURING, "表 C.0.1", (
        main_row(1, "水泥用量", "按设计要求", BY_LOG, "cement"),
        main_row(2, "桩长", "不小于设计值", "测钻杆长度", "length"),
        general_row(1, "浆液压力", BY_METHOD, BY_LOG, "slurry_pressure"),
        general_row(2, "水压", BY_METHOD, BY_LOG, "water_pressure"),
        general_row(3, "气压", BY_METHOD, BY_LOG, "air_pressure"),
        general_row(4, "水灰比", BY_METHOD, BY_LOG, "water_cement_ratio"),
        general_row(5, "钻杆下沉/提升速度", BY_METHOD, BY_LOG, "sink_speed", "lift_speed"),
        general_row(6, "钻杆旋转速度", BY_METHOD, BY_LOG, "rotation_speed"),
        general_row(7, "水泥土桩垂直度(%)", "1", "经纬仪测量或线锤测量", "verticality"),
        general_row(8, "芯桩垂直度(%)", "0.5", "经纬仪测量或线锤测量", "core_verticality"),
        general_row(9, "芯桩桩顶标高(mm)", "±50", "水准测量", "core_top_level"),
        general_row(10, "接桩质量", "满足设计或规范要求", "按设计或规范要求", "joint_quality"),
        general_row(11, "接桩上下节平面偏差(mm)", "10", BY_TAPE, "joint_offset"),
        general_row(12, "焊接接桩停歇时间(min)", ">5", "用表计量", "weld_rest"),
    )),
    Table(Stage.AFTER, "表 D.0.1", (
        main_row(1, "复合地基承载力", "不小于设计值", "静载荷试验", "composite_load"),
        main_row(2, "单桩承载力", "不小于设计值", "静载荷试验", "pile_load"),
        main_row(3, "桩数", "按设计要求", "现场清点", "pile_count"),
        main_row(4, "桩径", "不小于设计值", BY_TAPE, "head_diameter"),
        main_row(5, "水泥土强度", "按设计要求", "28d试块强度或钻芯取样送检", "strength"),
        main_row(6, "芯桩桩身完整性", "—", "低应变法", "integrity"),
        general_row(1, "桩位", "满堂布桩≤0.4D；条基布桩≤0.25D", "用全站仪及钢尺量", "position"),
        general_row(2, "桩顶标高(mm)", "±50", "水准测量", "head_level"),
        general_row(3, "褥垫层夯填度", "≤0.9", "水准测量", "cushion_ratio"),
        general_row(4, "褥垫层厚度(mm)", "±20", "水准测量", "cushion_thickness"),
    ), "D：水泥土插芯组合桩直径。"),
)  # fmt: skip

TESTING = Testing(
    quotas=(
        Quota("composite_load", Decimal("0.5"), 3, "6.4.4"),
        Quota("pile_load", Decimal("0.5"), 3, "6.4.3"),
        Quota("integrity", Decimal(10), 10, "6.4.7"),
        Quota("cores", Decimal(5), 6, "6.4.6", lambda site: site.strength_abnormal,
              Text("水泥土强度异常时", "if the strength is abnormal")),
    ),
    specimens=Specimens(
        "soil_cement_set",
        Text("每台班 2 组，每组 6 件，其中 1 组同条件养护", "2 sets of 6 per rig shift, one cured on site"),
        "5.3.6", per=("date", "rig", "shift"), sets=2, site_cured=1,
    ),
    plate_cap_m=Decimal("3.0"),
    cushion_least=3,
)  # fmt: skip

PAPERS = (
    paper("ground_report", "勘察报告、施工图、图纸会审纪要、设计变更", "Ground report, drawings, review and changes"),
    paper("method_statement", "施工组织设计、技术交底及变更单", "Method statement, briefings and changes"),
    paper("setout", "桩位测量放线图及复核签证单", "Setting-out plan and its sign-off"),
    paper("cores", "芯桩合格证及进场验收记录", "Core certificates and delivery checks"),
    paper("materials", "水泥等材料的质量证明及复验报告", "Material certificates and retests", "materials", upload=True),
    paper("records", "施工记录及自查评定", "Construction records and the contractor's checks",
          "construction_record", "inspection_records", "lot_records", "unit_summary"),
    paper("concealed_works", "隐蔽工程验收资料", "Concealed-works records", "concealed_works"),
    paper("changes", "质量事故及处理资料", "Incidents and their remedies", "nonconformities", if_any=True),
    paper("tests", "承载力、桩身完整性及水泥土强度检测报告", "Capacity, integrity and strength reports",
          "composite_load_reports", "pile_load_reports", "integrity_reports", "strength_evaluation"),
    paper("as_built", "竣工平面图", "As-built plan", "as_built_plan"),
    paper("other", "其他文件或记录", "Other papers", "settlement", if_any=True),
)  # fmt: skip

STANDARD = Standard(
    id="db37-5140",
    number="DB37/T 5140-2019",
    title=Text(
        "水泥土插芯组合桩复合地基技术规程", "Composite ground on jet-mixed soil-cement piles with a core"
    ),
    pile=Text("水泥土插芯组合桩", "Soil-cement pile with a precast core"),
    design_fields=DESIGN,
    design_rules=DESIGN_RULES,
    method_ranges=(
        c.SLURRY_PRESSURE,
        WATER_PRESSURE,
        c.AIR_PRESSURE,
        c.WATER_CEMENT_RATIO,
        SINK_SPEED,
        c.LIFT_SPEED,
        ROTATION,
    ),
    form=RecordForm(
        Text("水泥土插芯组合桩施工记录表", "Construction record: cored soil-cement piles"),
        "表 A.0.1",
        c.SIGNATURES,
    ),
    head=(
        c.PROJECT_HEAD,
        HeadField("rig", Text("桩机型号与编号", "Rig"), serves=True),
        c.CONTRACTOR_HEAD,
        HeadField("cement_type", Text("水泥品种", "Cement type"), serves=True),
    ),
    columns=COLUMNS,
    items=ITEMS,
    site_items=SITE_ITEMS,
    checks=CHECKS,
    tables=TABLES,
    testing=TESTING,
    papers=PAPERS,
    papers_clause="6.5.2",
    quantities=(("cement", "cement_kg"),),
)
