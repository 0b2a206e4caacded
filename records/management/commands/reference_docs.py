from pathlib import Path
from typing import Any

from django.core.management.base import BaseCommand, CommandParser

from qa.standards import STANDARDS
from qa.standards.reference.markdown import markdown


class Command(BaseCommand):
    help = "Write each standard's reference page from its declaration."
    requires_system_checks = []

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("folder", nargs="?", type=Path, default=Path("docs/standards"))

    def handle(self, *, folder: Path, **options: Any) -> None:
        folder.mkdir(parents=True, exist_ok=True)
        for standard in STANDARDS.values():
            path = folder / f"{standard.id}.md"
            path.write_text(markdown(standard), encoding="utf-8", newline="\n")
            self.stdout.write(str(path))
