from django.utils.translation import gettext_lazy as _

from qa.accounts.access import RECORDERS
from qa.accounts.models import Role
from qa.web.menu import Entry, Group

ENTRIES = [
    Entry(_("Log a pile"), "log-new", 10, Group.SITE, roles=RECORDERS, quick=RECORDERS),
    Entry(_("Logs"), "logs", 20, Group.SITE, quick=(Role.RECORDER, Role.VIEWER)),
    Entry(_("Pile plan"), "plan", 30, Group.SITE),
    Entry(_("Progress"), "progress", 35, Group.SITE),
    Entry(_("Import and export"), "imports", 40, Group.SITE),
    Entry(_("Units"), "units", 10, Group.SETUP),
    Entry(_("Designs"), "designs", 20, Group.SETUP),
    Entry(_("Pile schedule"), "piles", 30, Group.SETUP),
]
