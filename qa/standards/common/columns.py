"""Columns and head fields that several record forms share."""

from functools import partial

from qa.standards.fields import Column, Kind, column
from qa.standards.forms import HeadField
from qa.text import Text

LONGEST_M = 500
LARGEST_M3 = 1000
also = partial(column, on_form=False)


def serial_column(zh: str = "序号") -> Column:
    return column("serial", zh, "No.", kind=Kind.TEXT, max_length=20, synonyms=("序号", "施工序号"))


def pile_column(zh: str = "桩号") -> Column:
    synonyms = ("桩号", "桩基编号", "桩孔编号", "桩身编号", "施工桩号", "设计桩号", "工程桩号", "Pile ID")
    return column("pile", zh, "Pile", kind=Kind.PILE, max_length=50, synonyms=synonyms)


def date_column(zh: str = "施工日期", *, on_form: bool = True) -> Column:
    synonyms = ("施工日期", "日期", "成桩日期")
    return column("date", zh, "Date", kind=Kind.DATE, constant=True, synonyms=synonyms, on_form=on_form)


def period_columns(key: str, group: tuple[Text, ...], what: Text, start: str, end: str) -> tuple[Column, ...]:
    return tuple(
        column(
            f"{key}_{en}",
            zh,
            en.title(),
            group=group,
            name=Text(f"{what.zh}{verb}时间", f"{what.en} {en}"),
            kind=Kind.TIME,
        )
        for zh, en, verb in ((start, "start", "开始"), (end, "end", "结束"))
    )


def constant_column(key: str, zh: str, en: str, *synonyms: str) -> Column:
    return also(key, zh, en, kind=Kind.TEXT, constant=True, synonyms=synonyms)


COLLAR_LEVEL = column("collar_level_m", "孔口标高", "Collar level", "m", signed=True)
REMARKS = column("remarks", "备注", "Remarks", kind=Kind.TEXT, max_length=2000)
FILLING_FACTOR = column("filling_factor", "充盈系数", "Filling factor")
RIG_AND_SHIFT = (
    constant_column("rig", "桩机编号", "Rig", "桩机型号与编号", "桩机", "机号", "桩机号", "钻机编号"),
    constant_column("shift", "班次", "Shift", "台班"),
)
SLURRY_TIMES = (
    also("mix_time_min", "浆液搅拌时间", "Slurry mixing time", "min"),
    also("slurry_age_min", "浆液存放时间", "Slurry age", "min"),
)
PROJECT_HEAD = HeadField("project", Text("工程名称", "Project"))
CONTRACTOR_HEAD = HeadField("contractor", Text("施工单位", "Contractor"))
SIGNATURES = ("施工单位项目技术负责人", "质检员", "监理工程师（建设单位项目技术负责人）")
