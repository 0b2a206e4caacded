from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from inspections.services.attachments import WHO_ATTACHES
from qa.web.forms import ReasonForm


class FilesInput(forms.FileInput):
    allow_multiple_selected = True


class FilesField(forms.FileField):
    widget = FilesInput

    def clean(self, data: Any, initial: Any = None) -> list[Any]:
        one = super().clean
        return [one(file, initial) for file in data or [None]]


class UploadForm(forms.Form):
    subject_type = forms.ChoiceField(choices=[(one, one) for one in WHO_ATTACHES], widget=forms.HiddenInput)
    subject_id = forms.UUIDField(widget=forms.HiddenInput)
    tag = forms.CharField(required=False, widget=forms.HiddenInput)
    next = forms.CharField(required=False, widget=forms.HiddenInput)
    file = FilesField(label=_("Photos or papers"), help_text=_("Up to 25 MB each."))
    caption = forms.CharField(label=_("Caption"), required=False, max_length=200)


class WithdrawForm(ReasonForm):
    next = forms.CharField(required=False, widget=forms.HiddenInput)
