"""`pileqa` and `manage.py`. A command's module is imported only when it is called for."""

import argparse
import gc
import io
import os
import sys
from collections.abc import Sequence
from importlib import import_module, metadata

from qa.text import Text

# Each module has `add_arguments(parser)` and `run(options) -> int`.
COMMANDS = {
    "serve": ("qa.cli.serve", Text("启动网页服务", "Serve the application")),
    "judge": ("qa.cli.judge", Text("按标准判定施工记录表", "Judge a log sheet")),
    "evaluate": ("qa.cli.evaluate", Text("评定一项试验或验算", "Evaluate a test or a calculation")),
    "demo": ("inspections.demo.command", Text("添加虚构的演示工程", "Add a made-up project")),
    "backup": ("inspections.operations.backup_command", Text("备份数据库和文件", "Back up data and files")),
    "restore": ("inspections.operations.restore_command", Text("从备份恢复", "Restore a backup")),
    "verify": (
        "inspections.operations.verify_command",
        Text("按审计链校验记录和文件", "Check the records and files against the audit trail"),
    ),
    "worker": ("qa.cli.worker", Text("运行 Celery 后台任务进程", "Run a Celery worker")),
}
WITHOUT_DJANGO = ("judge", "evaluate")
OTHER_COMMANDS = Text(
    "其他命令交由 Django 处理，如 changepassword；用 pileqa help 查看。",
    "Any other command, such as changepassword, goes to Django; pileqa help lists them.",
)
UNUSABLE = Text(
    "无法使用数据目录或数据库：{error}", "The data folder or the database cannot be used: {error}"
)


def main(argv: Sequence[str] | None = None) -> int:
    collect_seldom()
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    try:
        status = _dispatch(sys.argv[1:] if argv is None else argv)
        sys.stdout.flush()
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())  # Python flushes again at exit.
        return 141
    except KeyboardInterrupt:
        return 130
    return status


def collect_seldom() -> None:
    """At Python's own threshold of 700, the collector walks a large sheet's rows again and again."""
    gc.set_threshold(20_000)


def set_up_django() -> None:
    collect_seldom()
    import django
    from django.core.exceptions import ImproperlyConfigured

    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "qa.settings")
    try:
        django.setup()
    except (OSError, ImproperlyConfigured) as error:
        raise _unusable(error) from error
    from django.core.files.storage import storages

    try:
        storages["default"]  # Or a mistake in it would first show at someone's upload.
    except Exception as error:
        raise _unusable(f"PILEQA_STORAGE: {error!r}") from error


def prepare_database() -> None:
    """Set Django up and bring the database up to date, printing nothing on standard output."""
    set_up_django()
    from django.db import DatabaseError

    from qa.cli.migrate import migrate

    try:
        migrate()
    except (DatabaseError, OSError) as error:
        raise _unusable(error) from error


def _unusable(error: object) -> SystemExit:
    print(UNUSABLE.format(error=error), file=sys.stderr)
    return SystemExit(2)


def _dispatch(argv: Sequence[str]) -> int:
    language = argparse.ArgumentParser(prog="pileqa", add_help=False, allow_abbrev=False)
    language.add_argument("--lang", choices=["zh", "en"])
    chosen, arguments = language.parse_known_args(argv)
    if chosen.lang:
        os.environ["PILEQA_LANGUAGE"] = chosen.lang
    name = arguments[0] if arguments else "--help"
    if name in ("-h", "--help"):
        print("pileqa [--lang zh|en] COMMAND [--help]\n")
        print(*(f"  {command:<10}{summary}" for command, (_, summary) in COMMANDS.items()), sep="\n")
        print(f"\n{OTHER_COMMANDS}")
        return 0
    if name == "--version":
        print(metadata.version("pileqa"))
        return 0
    if name not in WITHOUT_DJANGO:
        set_up_django()
    if name not in COMMANDS:
        from django.core.management import execute_from_command_line

        execute_from_command_line(["pileqa", *arguments])
        return 0
    path, summary = COMMANDS[name]
    module = import_module(path)
    parser = argparse.ArgumentParser(prog=f"pileqa {name}", description=str(summary), parents=[language])
    module.add_arguments(parser)
    return module.run(parser.parse_args(arguments[1:]))
