"""The pile schedule as a sheet."""

from django.utils.translation import gettext as _

from qa.accounts.models import Project
from qa.sheets.layout import Form, Line
from qa.sheets.write_csv import write_csv
from qa.sheets.write_xlsx import write_xlsx
from records.exports import Export
from records.imports.kind import sheet_language
from records.imports.matching import UNIT
from records.imports.schedule import COLUMNS, listed_values
from records.models import Lot, Pile, Unit
from records.selectors.lookups import designs_by_id

FORMATS = ("xlsx", "csv")


def export_schedule(project: Project, extension: str) -> Export:
    designs = designs_by_id(project.pk)
    units = dict(Unit.objects.filter(project=project).values_list("pk", "name"))
    lots = Lot.objects.filter(project=project).in_bulk()

    def line(pile: Pile) -> Line:
        pile.design, pile.lot = designs[pile.design_id], lots.get(pile.lot_id)
        return Line(listed_values(pile) | {UNIT.key: units[pile.unit_id]})

    piles = Pile.objects.filter(project=project).order_by("unit__created_at", "sort_key", "id")
    lines, title = map(line, piles.iterator()), _("Pile schedule")
    if extension == "csv":
        content = write_csv(COLUMNS, lines, language=sheet_language())
    else:
        form = Form(title, [(_("Project name"), project.name)])
        content = write_xlsx(COLUMNS, lines, form=form, language=sheet_language())
    return Export(f"{project.name[:30]}-{title}-{project.today()}.{extension}", content)
