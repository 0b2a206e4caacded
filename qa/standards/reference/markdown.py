"""The reference as a page of the docs."""

from collections.abc import Iterable

from qa.standards.reference import sections
from qa.standards.reference.section import Keys
from qa.standards.standard import Standard
from qa.text import Text


def markdown(standard: Standard) -> str:
    blocks = [
        f"# {standard.name.en}",
        f"{standard.title.en} ({standard.title.zh}). Its id is `{standard.id}`.",
        "`python manage.py reference_docs` writes this page from the declaration that does the judging. "
        f"The application shows it in both languages at `/standards/{standard.id}/`.",
    ]
    for section in sections(standard):
        table = [_line(section.head), "|---" * len(section.head) + "|", *map(_line, section.rows)]
        blocks += [f"## {section.title.en}", *map(_cell, section.notes), "\n".join(table)]
    return "\n\n".join(blocks) + "\n"


def _line(cells: Iterable[Text | Keys]) -> str:
    return f"| {' | '.join(map(_cell, cells))} |"


def _cell(cell: Text | Keys) -> str:
    if isinstance(cell, Keys):
        return ", ".join(f"`{key}`" for key in cell.keys)
    return cell.en.replace("|", r"\|").replace("~", r"\~")  # two tildes would strike text out
