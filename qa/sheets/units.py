"""Units as people write them, and converting between them."""

import unicodedata
from decimal import ROUND_UP, Context, Decimal
from functools import lru_cache

from qa.standards.fields import MAX_PLACES
from qa.standards.numbers import trimmed

_EXACT = Context(prec=120)
# A quotient that does not end is cut away from zero, so that it never lands on a limit it is past.
_QUOTIENT = Context(prec=24, rounding=ROUND_UP)

# For each dimension, the spellings of each size.
_SIZES: dict[str, dict[str, str]] = {
    "length": {"mm 毫米": "1", "cm 厘米 公分": "10", "dm 分米": "100", "m 米": "1000"},
    "mass": {"g 克": "0.001", "斤": "0.5", "kg 千克 公斤": "1", "t 吨 tonne tonnes": "1000"},
    "pressure": {"pa 帕": "0.001", "kpa 千帕 kn/m2": "1", "bar": "100", "mpa 兆帕 n/mm2": "1000"},
    "speed": {
        "mm/min 毫米/分": "1",
        "cm/min cm/分 cm/分钟 厘米/分 厘米/分钟": "10",
        "m/min m/分 m/分钟 米/分 米/分钟": "1000",
        "mm/s": "60",
        "cm/s": "600",
        "m/s": "60000",
    },
    "volume": {"l 升": "1", "m3 方 立方 立方米": "1000"},
    "area": {"m2 平方米": "1"},
    "duration": {"s sec 秒": "1", "min mins minutes 分 分钟": "60", "h hr 小时": "3600", "d 天": "86400"},
    "force": {"n 牛": "1", "kn 千牛": "1000"},
    "density": {"kg/m3": "1", "g/cm3 g/ml t/m3 kg/l": "1000"},
    "rotation": {"r/min rpm 转/分 转/分钟 转/min r/分": "1"},
    "current": {"a 安 安培 a/m": "1"},
    "slope": {"‰": "1", "%": "10"},
    "bags": {"袋 包": "1"},
    "angle": {"° 度": "1"},
    "count": {"次 次/m 次/米 /m 1/m": "1"},
}
_UNITS = {
    spelling: (dimension, Decimal(size))
    for dimension, sizes in _SIZES.items()
    for spellings, size in sizes.items()
    for spelling in spellings.split()
}


def _spelling(unit: str) -> str:
    """A row is one pile, so kg/根 is kg."""
    text = unicodedata.normalize("NFKC", unit).lower().replace("^", "").replace("∕", "/")
    return "".join(text.split()).removesuffix("/根")


def is_unit(text: str) -> bool:
    return _spelling(text) in _UNITS


@lru_cache(maxsize=512)
def _sizes(written: str, wanted: str) -> tuple[Decimal, Decimal] | None:
    source, target = _spelling(written), _spelling(wanted)
    if source == target:
        return Decimal(1), Decimal(1)
    if source not in _UNITS:
        return None
    dimension, size = _UNITS[source]
    if not target:
        return (size, size) if dimension == "count" else None
    if target in _UNITS and _UNITS[target][0] == dimension:
        return size, _UNITS[target][1]
    return None


def converts(written: str, wanted: str) -> bool:
    return _sizes(written, wanted) is not None


def convert(value: Decimal, written: str, wanted: str) -> Decimal | None:
    """None where the units measure different things."""
    sizes = _sizes(written, wanted)
    if sizes is None:
        return None
    if sizes[0] == sizes[1]:
        return value
    converted = quotient(_EXACT.multiply(value, sizes[0]), sizes[1])
    return Decimal(trimmed(converted)) if sizes[0] > sizes[1] else converted  # 3.26 t is not 3260.00 kg


def quotient(dividend: Decimal, divisor: Decimal) -> Decimal:
    exact = _EXACT.divide(dividend, divisor)
    return exact if places(exact) <= 2 * MAX_PLACES else _QUOTIENT.divide(dividend, divisor)


def places(value: Decimal) -> int:
    return -int(value.as_tuple().exponent)
