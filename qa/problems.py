"""Refusing input that cannot be read or cannot be true."""

from dataclasses import dataclass

from qa.text import Text


@dataclass(frozen=True, slots=True)
class Problem:
    """One cause of a refusal, and where it is."""

    message: Text
    field: str | None = None  # the key of the field or input
    sheet: str | None = None
    row: int | None = None  # as the user sees it, from 1
    column: str | None = None  # the heading
    column_index: int | None = None  # from 0


class Refused(ValueError):
    """Carries every problem found, not only the first."""

    def __init__(self, *problems: Problem) -> None:
        super().__init__(*problems)
        self.problems = problems

    def __str__(self) -> str:
        return "; ".join(f"{p.field}: {p.message}" if p.field else str(p.message) for p in self.problems)
