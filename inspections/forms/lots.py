from django import forms
from django.utils.translation import gettext_lazy as _

from qa.web.forms import DateField, VersionedForm


class SignOffForm(VersionedForm):
    signed_on = DateField(label=_("Date signed"))


class SiteNoteForm(forms.Form):
    watched_on = DateField(label=_("Date"))
    place = forms.CharField(label=_("Piles or place watched"), max_length=200)
    text = forms.CharField(label=_("What was seen"), max_length=4000, widget=forms.Textarea({"rows": 4}))
