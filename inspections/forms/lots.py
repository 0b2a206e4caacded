from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from qa.web.forms import DateField, VersionedForm


class SignOffForm(VersionedForm):
    signed_on = DateField(label=_("Date signed"))

    def __init__(self, *args: Any, date_hint: str, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["signed_on"].help_text = date_hint


class SiteNoteForm(forms.Form):
    watched_on = DateField(label=_("Date"))
    place = forms.CharField(label=_("Piles or place watched"), max_length=200)
    text = forms.CharField(label=_("What was seen"), max_length=4000, widget=forms.Textarea({"rows": 4}))
