from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from qa.accounts.models import Project
from qa.standards import STANDARDS
from qa.web.forms import VersionedForm
from records.forms.boxes import choose_one, number_box, numbers_box
from records.models import Lot, PileDesign, Unit
from records.models.base import standard_choices

WITH_CUSHION = [standard.id for standard in STANDARDS.values() if standard.has_cushion]


def _take_box() -> forms.BooleanField:
    return forms.BooleanField(label=_("Move piles here that are in another draft lot"), required=False)


class LotForm(forms.Form):
    name = forms.CharField(label=_("Lot name or location"), max_length=100)
    area_m2 = number_box(_("Cushion area"), "m²", required=True)
    by_zone = forms.BooleanField(
        label=_("Accepted by zone: tests are counted on this lot alone"),
        required=False,
        help_text=_("Otherwise the lot waits for the tests of its whole unit."),
    )

    def __init__(self, *args: Any, cushion: bool, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        del self.fields["by_zone" if cushion else "area_m2"]


class NewLotForm(LotForm):
    def __init__(self, *args: Any, project: Project, cushion: bool, **kwargs: Any) -> None:
        super().__init__(*args, cushion=cushion, **kwargs)
        designs = PileDesign.objects.filter(project=project)
        self.fields["unit"] = choose_one(_("Unit"), Unit.objects.filter(project=project))
        if cushion:
            self.fields["design"] = choose_one(_("Pile design"), designs.filter(standard_id__in=WITH_CUSHION))
        else:
            self._ask_for_piles(project, set(designs.values_list("standard_id", flat=True)))
        self.order_fields(["unit", "name", "design", "numbers", "standard", "take"])

    def _ask_for_piles(self, project: Project, standards: set[str]) -> None:
        self.fields["numbers"] = numbers_box(
            required=False,
            help_text=_(
                "Such as A-1~A-100, B-7. Leave it blank for all the unit's piles that are in no lot."
            ),
        )
        if len(standards) > 1:
            self.fields["standard"] = forms.ChoiceField(
                label=_("Only piles under this standard"),
                choices=[("", "—"), *(choice for choice in standard_choices() if choice[0] in standards)],
                required=False,
            )
        if Lot.objects.filter(project=project).exists():
            self.fields["take"] = _take_box()


class EditLotForm(LotForm, VersionedForm):
    pass


class LotPilesForm(VersionedForm):
    add = numbers_box(label=_("Piles to add"), required=False)
    take = _take_box()
    remove = numbers_box(label=_("Piles to take out"), required=False)
