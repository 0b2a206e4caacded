from collections.abc import Sequence
from dataclasses import dataclass

from qa.text import Text, same


@dataclass(frozen=True, slots=True)
class Keys:
    """A cell of keys, as files and the API spell them."""

    keys: tuple[str, ...]


@dataclass(frozen=True, slots=True)
class Section:
    title: Text
    head: Sequence[Text]
    rows: Sequence[Sequence[Text | Keys]]
    notes: Sequence[Text] = ()


KEY, CLAUSE, ITEM = Text("键名", "Key"), Text("条款", "Clause"), Text("检查项目", "Item")
REMARKS, UNIT = Text("说明", "Remarks"), Text("单位", "Unit")


def named(label: Text) -> Text:
    """The English keeps the Chinese beside it, since that is what the standard prints."""
    return label if label.zh == label.en else Text(label.zh, f"{label.en} · {label.zh}")


def joined(*parts: Text | None, zh: str = "；", en: str = "; ") -> Text:
    given = [part for part in parts if part and part.zh]
    return Text(zh.join(part.zh for part in given), en.join(part.en for part in given)) if given else same("")


def listed(*parts: Text) -> Text:
    return joined(*parts, zh="、", en=", ")
