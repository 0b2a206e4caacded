"""From a form to a service and back."""

from collections.abc import Callable, Mapping
from typing import Any, TypeVar

from django import forms
from django.contrib import messages
from django.forms.renderers import TemplatesSetting
from django.http import Http404, HttpRequest, HttpResponse, HttpResponseRedirect
from django.shortcuts import render
from django.utils.translation import gettext_lazy as _

from qa.errors import MAX_REASON_LENGTH, ServiceError
from qa.problems import Refused
from qa.sheets.cells import read_value
from qa.standards.fields import Field, Kind
from qa.text import same
from qa.web.errors import explain

F = TypeVar("F", bound=forms.Field)


class Renderer(TemplatesSetting):
    form_template_name = "shared/fields.html"
    field_template_name = "shared/field.html"


class DateField(forms.DateField):
    """With the browser's own date picker. Where a browser has none, it takes what a cell may hold."""

    widget = forms.DateInput({"type": "date"}, format="%Y-%m-%d")

    def to_python(self, value: Any) -> Any:
        if not isinstance(value, str):
            return super().to_python(value)
        try:
            return read_value(Field("", same(""), kind=Kind.DATE), value)
        except Refused as refused:
            raise forms.ValidationError([str(problem.message) for problem in refused.problems]) from None


class VersionedForm(forms.Form):
    version = forms.IntegerField(widget=forms.HiddenInput)


class ReasonForm(VersionedForm):
    reason = forms.CharField(
        label=_("Reason"), max_length=MAX_REASON_LENGTH, widget=forms.Textarea({"rows": 3})
    )


def with_unit(field: F, unit: object) -> F:
    field.unit = unit  # type: ignore[attr-defined]
    return field


def form_page(
    request: HttpRequest,
    form_class: Callable[..., forms.BaseForm],
    act: Callable[[dict[str, Any]], str | HttpResponse],
    *,
    title: object,
    done: object = "",
    template: str = "shared/form.html",
    context: Mapping[str, Any] | None = None,
    **form_kwargs: Any,
) -> HttpResponse:
    """Show the form; on a POST give its cleaned data to `act`, and go to the URL that it returns.

    A refusal shows the form again as it was typed, with the refusal's status.
    """
    status, error = 200, None
    if request.method != "POST":
        form = form_class(**form_kwargs)
    elif not (form := form_class(request.POST, request.FILES, **form_kwargs)).is_valid():
        status = 400
    else:
        try:
            outcome = act(dict(form.cleaned_data))
        except Exception as exception:
            error = explain(exception)
            if error is None or isinstance(exception, Http404):
                raise
            show_error(form, error)
            status = error.status
        else:
            if done:
                messages.success(request, str(done))
            return HttpResponseRedirect(outcome) if isinstance(outcome, str) else outcome
    return render(
        request, template, {"form": form, "title": title, "error": error, **(context or {})}, status=status
    )


def show_error(form: forms.BaseForm, error: ServiceError) -> None:
    """Beside the fields that it names; on top where the form has no such field."""
    for name, said in (error.fields or {"": [error.message]}).items():
        for message in said:
            form.add_error(name if name in form.fields else None, message)
