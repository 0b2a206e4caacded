"""Words kept in Chinese and English side by side.

Pages use gettext. Standards and sheets cannot: they run without Django, and an official form
needs the Chinese whatever language its reader chose.
"""

import os
from collections.abc import Callable
from dataclasses import dataclass


def _language_from_environment() -> str | None:
    return os.environ.get("PILEQA_LANGUAGE")


_language: Callable[[], str | None] = _language_from_environment


def follow_language(source: Callable[[], str | None]) -> None:
    """Let `source` say which language `str(Text)` gives."""
    global _language
    _language = source


@dataclass(frozen=True, slots=True)
class Text:
    zh: str
    en: str

    def __str__(self) -> str:
        return self.en if (_language() or "").lower().startswith("en") else self.zh

    def format(self, **values: object) -> "Text":
        """Fill in both languages; a `Text` among the values goes in in the matching one."""
        return Text(
            self.zh.format(**{k: v.zh if isinstance(v, Text) else v for k, v in values.items()}),
            self.en.format(**{k: v.en if isinstance(v, Text) else v for k, v in values.items()}),
        )


def same(words: str) -> Text:
    """Figures and symbols, which read the same in both languages."""
    return Text(words, words)
