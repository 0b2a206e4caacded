"""`pileqa demo`."""

import argparse
import json

from django.db import transaction
from django.utils.translation import gettext as _

from inspections.demo.project import LEAST_PILES, build_demo, new_password
from qa.accounts.models import Membership, Project
from qa.cli.main import prepare_database
from qa.standards import STANDARDS
from records.numbering import MOST_PILES

USUAL_STANDARD, USUAL_PILES = "db37-5140", 300


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--standard", choices=list(STANDARDS), default=USUAL_STANDARD)
    parser.add_argument(
        "--piles", type=_pile_count, default=USUAL_PILES, help=_("300 unless given; at least 30")
    )
    parser.add_argument("--json", action="store_true", help=_("print JSON only"))


def run(options: argparse.Namespace) -> int:
    prepare_database()
    demo = build_demo(options.standard, options.piles)
    if options.json:
        print(json.dumps(demo.as_json()))
    else:
        print(
            _how_to_log_in(demo.project, {one["username"]: one["password"] for one in demo.logins.values()})
        )
    return 0


@transaction.atomic
def ensure_demo() -> str:
    """For `serve --demo`. Passwords are not kept, so a demo that is already there gets new ones."""
    project = Project.objects.filter(is_demo=True).first()
    if project is None:
        demo = build_demo(USUAL_STANDARD, USUAL_PILES)
        return _how_to_log_in(
            demo.project, {one["username"]: one["password"] for one in demo.logins.values()}
        )
    passwords: dict[str, str] = {}
    for member in Membership.objects.filter(project=project, user__username__startswith="demo-"):
        user = member.user
        if not user.is_superuser and not user.memberships.filter(project__is_demo=False).exists():
            user.set_password(passwords.setdefault(user.username, new_password()))
            user.save(update_fields=["password"])
    return _how_to_log_in(project, passwords)


def _how_to_log_in(project: Project, passwords: dict[str, str]) -> str:
    heading = _("%(project)s is made up. Log in with any of these usernames and passwords:") % {
        "project": project
    }
    return "\n".join([heading, *(f"  {username:<22}{password}" for username, password in passwords.items())])


def _pile_count(text: str) -> int:
    if not text.isdecimal() or not LEAST_PILES <= int(text) <= MOST_PILES:
        message = _("give a whole number from %(least)s to %(most)s") % {
            "least": LEAST_PILES,
            "most": MOST_PILES,
        }
        raise argparse.ArgumentTypeError(message)
    return int(text)
