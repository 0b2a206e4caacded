"""The reasons that the application itself puts on record.

They are stored in Chinese, whoever's action caused them, because official forms print them.
"""

from qa.text import Text

DESIGN_IN_FORCE = Text("设计修改生效，重新判定：", "Judged again under the revised design ")
CHANGED_LOTS = Text("该桩调整了检验批。", "The pile changed lots.")
OTHER_LOG = Text("其他桩的记录有变动。", "Another pile's record changed.")
UNIT_CHANGED = Text("单位工程的桩或检验批有变动。", "The unit's piles or lots changed.")
JUDGED_AGAIN = Text("记录已重新判定。", "The record was judged again.")
MATERIALS_CHECKED = Text("检验批的材料已验收。", "The lot's materials were checked.")
SET_OUT = Text("桩位放样已复核签证。", "The setting-out was signed off.")
_ALL = (DESIGN_IN_FORCE, CHANGED_LOTS, OTHER_LOG, UNIT_CHANGED, JUDGED_AGAIN, MATERIALS_CHECKED, SET_OUT)


def reason_words(stored: str) -> str:
    """In the reader's language. What a person typed stays as it is."""
    own = next((one for one in _ALL if stored.startswith(one.zh)), None)
    return f"{own}{stored.removeprefix(own.zh)}" if own else stored
