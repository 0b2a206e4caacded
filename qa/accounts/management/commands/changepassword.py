from typing import Any

from django.contrib.auth.management.commands import changepassword
from django.core.management import CommandParser

from qa.accounts.models import User
from qa.accounts.services.passwords import forget_old_password


class Command(changepassword.Command):
    """Django's own would leave the account's tokens alive, and its lockouts in place."""

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("username")

    def handle(self, *args: Any, **options: Any) -> Any:
        done = super().handle(*args, database="default", **options)
        forget_old_password(User.objects.get(username=options["username"]))
        return done
