from django.utils.translation import gettext_lazy as _

from qa.web.menu import Entry, Group

ENTRIES = [Entry(_("Background jobs"), "jobs", 80, Group.SETUP)]
