from django.utils.translation import gettext_lazy as _

LABELS = {
    "unit.added": _("Unit added"),
    "unit.renamed": _("Unit renamed"),
    "design.added": _("Design added"),
    "design.renamed": _("Design renamed"),
    "design.revised": _("Design revision proposed"),
    "design.approved": _("Design approved"),
    "design.rejected": _("Design rejected"),
    "pile.added": _("Pile scheduled"),
    "pile.changed": _("Pile changed"),
    "pile.removed": _("Pile struck from the schedule"),
    "lot.added": _("Lot added"),
    "lot.changed": _("Lot changed"),
    "lot.piles_changed": _("Lot's piles changed"),
    "lot.removed": _("Lot struck"),
    "lot.returned": _("Lot returned to draft by a design change"),
    "log.entered": _("Log entered"),
    "log.corrected": _("Log corrected"),
    "log.rejudged": _("Log judged again"),
    "import.uploaded": _("File uploaded for import"),
    "import.confirmed": _("Import confirmed"),
}
