from typing import Any
from uuid import UUID

from django import forms
from django.utils.translation import gettext_lazy as _

from qa.accounts.models import Project
from records.models import Lot, LotKind, LotState, Pile, PileDesign, Unit
from records.progress.scope import Scope, rigs_of
from records.selectors.lookups import piles_by_id


class DrawnLotForm(forms.Form):
    """The piles that were drawn round, and the lot that they go to. The plan's script fills the hidden fields."""

    piles = forms.CharField(widget=forms.HiddenInput, required=False)
    version = forms.IntegerField(widget=forms.HiddenInput, required=False)
    lot = forms.ModelChoiceField(
        Lot.objects.none(), label=_("Put them in"), required=False, empty_label=_("A new lot")
    )
    name = forms.CharField(label=_("Lot name or location"), max_length=100, required=False)
    by_zone = forms.BooleanField(
        label=_("Accepted by zone: tests are counted on this lot alone"), required=False
    )

    def __init__(self, *args: Any, unit: Unit, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.unit = unit
        self.fields["lot"].queryset = unit.lots.filter(kind=LotKind.PILES, state=LotState.DRAFT)  # type: ignore[attr-defined]

    def clean(self) -> dict[str, Any]:
        data = self.cleaned_data
        if "lot" in data and not data["lot"] and data.get("name") == "":
            self.add_error("name", _("This is needed."))
        data["piles"] = self._piles(data.get("piles", ""))
        return data

    def _piles(self, listed: str) -> list[Pile]:
        unknown = forms.ValidationError(
            _("Some of these piles are no longer in the schedule. Select them again.")
        )
        try:
            ids = {UUID(one) for one in listed.split()}
        except ValueError:
            raise unknown from None
        if not ids:
            raise forms.ValidationError(_("Draw round some piles first."))
        piles = piles_by_id(self.unit.project, ids)
        if len(piles) < len(ids):
            raise unknown
        return sorted(piles.values(), key=lambda pile: pile.sort_key)


class ScopeForm(forms.Form):
    design = forms.ModelChoiceField(
        PileDesign.objects.none(), label=_("Pile design"), required=False, empty_label=_("All")
    )
    rig = forms.ChoiceField(label=_("Rig"), required=False)

    def __init__(self, *args: Any, project: Project) -> None:
        super().__init__(*args)
        self.project = project
        self.fields["design"].queryset = PileDesign.objects.filter(project=project)  # type: ignore[attr-defined]
        self.fields["rig"].choices = [("", _("All")), *((rig, rig) for rig in rigs_of(project))]  # type: ignore[attr-defined]

    def scope(self) -> Scope:
        """A filter that is refused shows its message, and filters nothing."""
        self.full_clean()
        return Scope(self.project, **self.cleaned_data)
