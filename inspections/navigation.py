from django.utils.translation import gettext_lazy as _

from qa.accounts.access import EVERYONE
from qa.accounts.models import Role
from qa.web.menu import Entry, Group

ENTRIES = [
    Entry(_("Overview"), "project", 0, Group.SITE, quick=EVERYONE),
    Entry(_("Materials and machines"), "materials", 50, Group.SITE),
    Entry(_("Lots"), "lots", 10, Group.ACCEPTANCE, quick=EVERYONE),
    Entry(_("Tests"), "tests", 20, Group.ACCEPTANCE),
    Entry(
        _("Nonconformities"), "nonconformities", 30, Group.ACCEPTANCE, quick=(Role.SUPERVISOR, Role.DESIGNER)
    ),
    Entry(_("Settlement"), "settlement", 40, Group.ACCEPTANCE),
    Entry(_("Documents"), "documents", 50, Group.ACCEPTANCE),
]
