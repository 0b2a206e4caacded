from django.utils.translation import gettext_lazy as _

from qa.web.menu import Entry, Group

ENTRIES = [
    Entry(_("Project details"), "project-details", 70, Group.SETUP),
    Entry(_("Members"), "members", 75, Group.SETUP),
    Entry(_("Audit trail"), "audit", 90, Group.SETUP),
]
