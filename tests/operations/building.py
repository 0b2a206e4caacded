"""Made-up work, added to the demo project from inside an installation."""

from pathlib import Path
from types import SimpleNamespace

from django.core.files.base import ContentFile

from inspections.demo.site import Site
from inspections.services.attachments import attach
from qa.accounts.models import Project, Role, User
from qa.accounts.services import issue_token, set_member
from qa.sheets.exports import logs_csv
from records.models import Log
from records.services.logs import read_log


def _site(number, piles, standard="db37-5140"):
    users = SimpleNamespace(**{role: User.objects.get(username=f"demo-{role}") for role in Role.values})
    return Site(Project.objects.get(), users, standard, piles, name=f"{number}号楼", prefix=f"P{number}-")


def other_standards():
    for number, standard in enumerate(("cecs-jet-expanded", "db37-5124", "db13-123"), start=3):
        _site(number, 3, standard).log()


def papers(count):
    """Attach files that differ, and give each one's hash and stored name."""
    log, by = Log.objects.get(pile__number="A-30"), User.objects.get(username="demo-recorder")
    kept = [attach(subject=log, file=ContentFile(b"paper %d" % n, "paper"), by=by) for n in range(count)]
    return [(one.sha256, one.file.name) for one in kept]


def ready_lot():
    site = _site(6, 6)
    return {"lot": str(site.ready_lot().pk), "needed": site.recipe.blank}


def sheet(path, rows):
    """Schedule the piles P7-1 and on, and write their logs as a file."""
    site = _site(7, rows)
    logs = (
        (read_log(site.standard, site.typed_log(pile)) | {"pile": pile.number}, None) for pile in site.piles
    )
    Path(path).write_bytes(logs_csv(site.standard, logs))


def recorders(count, piles_each):
    """For each new recorder, a token and the logs that they are to send, of the piles P8-1 and on."""
    site = _site(8, count * piles_each)
    crew = []
    for index in range(count):
        user = User.objects.create(username=f"recorder-{index}")
        set_member(project=site.project, user=user, role=Role.RECORDER, by=None)
        logs = [{"pile": pile.number, "values": site.typed_log(pile)} for pile in site.piles[index::count]]
        crew.append({"token": issue_token(user=user, name="phone")[1], "logs": logs})
    return crew
