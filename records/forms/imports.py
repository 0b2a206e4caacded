"""The forms of an import: the file, how to read it, and the confirmation."""

from typing import Any

from django import forms
from django.utils.html import escape
from django.utils.translation import gettext_lazy as _

from qa.errors import MAX_REASON_LENGTH
from qa.sheets.grid import column_letters
from qa.sheets.header import IGNORE
from qa.sheets.headings import Vocabulary
from qa.sheets.layout import flat_heading
from qa.standards import STANDARDS
from qa.web.forms import DateField, VersionedForm
from records.imports.kind import kinds, sheet_language
from records.models import Import, Lot, PileDesign, Unit
from records.models.imports import AXES, RowState

_MAP = "map:"
_OF_DRAWINGS = ("layer", "text_layer", "drawn_in")


class _Options(forms.Form):
    """Those that the kind asks for, less those that the project leaves no choice in."""

    def __init__(self, *args: Any, upload: Import, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        kind = kinds()[upload.kind]
        for name, field in _option_fields(upload).items():
            if name in kind.asks:
                field.required = name in kind.needs
            elif name == "lot":  # only so that the import leads back to its lot
                field.widget = forms.HiddenInput()
            else:
                continue
            field.initial = getattr(upload, name) or field.initial
            self.fields[name] = field
        if "axes" in self.fields:  # asked once the file has shown that it matters
            self.fields["axes"].required = bool(upload.axes or upload.undecided)
            if not self.fields["axes"].required:
                self.fields["axes"].widget = forms.HiddenInput()
        if upload.lot and "lot" not in kind.asks:  # the lot settles it
            self.fields.pop("unit", None)
        if "report" in kind.asks:
            self.fields["report"] = forms.FileField(
                label=_("The laboratory's report"), required=False, help_text=escape(upload.report_name)
            )


class UploadForm(_Options):
    file = forms.FileField(label=_("File"), required=False, help_text=_("Up to 25 MB."))
    text = forms.CharField(
        label=_("Or paste cells, with their header"),
        required=False,
        strip=False,
        widget=forms.Textarea({"rows": 3, "wrap": "off"}),
    )


class AgainForm(_Options, VersionedForm):
    """The options once more, with a drawing's layers and the columns to map by hand."""

    def __init__(self, *args: Any, upload: Import, **kwargs: Any) -> None:
        super().__init__(*args, upload=upload, initial={"version": upload.version}, **kwargs)
        if "layers" in upload.preview:
            self.fields.pop("number_in_code")
            self.fields |= _drawing_fields(upload)
        else:
            self.fields |= _mapping_fields(upload)

    def columns(self) -> list[forms.BoundField]:
        return [field for field in self if field.name.startswith(_MAP)]

    def options(self) -> list[forms.BoundField]:
        return [field for field in self.visible_fields() if not field.name.startswith(_MAP)]

    def clean(self) -> dict[str, Any]:
        data = self.cleaned_data
        data["mapping"] = {
            name.removeprefix(_MAP): data.pop(name) for name in list(data) if name.startswith(_MAP)
        }
        return data


class ConfirmForm(VersionedForm):
    def __init__(self, *args: Any, upload: Import, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.initial = {"version": upload.version, "reason": upload.reason}
        if upload.count(RowState.CHANGED):
            self.fields["reason"] = forms.CharField(
                label=_("Reason for the changed rows"),
                max_length=MAX_REASON_LENGTH,
                widget=forms.Textarea({"rows": 2}),
            )
        if upload.flawed:
            self.fields["readable_only"] = forms.BooleanField(
                label=_("Import only the readable rows, and leave out the rest"),
                error_messages={
                    "required": _(
                        "Some of the file is refused. Mend it, or choose to import only the readable rows."
                    )
                },
            )


def _option_fields(upload: Import) -> dict[str, forms.Field]:
    project = upload.project
    units, designs = Unit.objects.filter(project=project), PileDesign.objects.filter(project=project)
    lots = Lot.objects.filter(project=project).select_related("unit")
    standards = list(dict.fromkeys(designs.values_list("standard_id", flat=True)))
    by_file = _("As the file says")
    fields: dict[str, forms.Field] = {
        "unit": forms.ModelChoiceField(units, label=_("Unit"), empty_label=by_file),
        "lot": _LotField(lots, label=_("Lot"), required=False, empty_label="—"),
    }
    if len(units) == 1:
        fields["unit"].widget = forms.HiddenInput()
    if designs.count() > 1:
        fields["design"] = forms.ModelChoiceField(designs, label=_("Pile design"), empty_label=by_file)
    if len(standards) > 1:
        choices = [("", by_file), *((key, str(STANDARDS[key].name)) for key in standards)]
        fields["standard_id"] = forms.ChoiceField(label=_("Standard"), choices=choices)
    return fields | {
        "date": DateField(
            label=_("Date measured or tested"), help_text=_("For the rows that have no date of their own.")
        ),
        "laboratory": forms.CharField(label=_("Laboratory"), max_length=200),
        "report_number": forms.CharField(label=_("Report number"), max_length=100),
        "nonconformity": forms.UUIDField(widget=forms.HiddenInput),
        "axes": forms.ChoiceField(
            label=_("Which way do the axes run?"),
            choices=AXES,
            widget=forms.RadioSelect,
            help_text=_("You see the plan before saving."),
        ),
        "number_in_code": forms.BooleanField(label=_("In a CASS file, the code is the pile number")),
    }


class _LotField(forms.ModelChoiceField):
    def label_from_instance(self, lot: Any) -> str:
        return f"{lot.unit} · {lot}"


def _drawing_fields(upload: Import) -> dict[str, forms.Field]:
    def layers(having: str) -> list[tuple[str, str]]:
        return [
            (one["name"], f"{one['name']} ({one[having]})") for one in upload.preview["layers"] if one[having]
        ]

    fields = (
        forms.ChoiceField(label=_("Layer of the piles"), choices=layers("marks"), initial=upload.layer),
        forms.ChoiceField(
            label=_("Layer of the pile numbers"),
            choices=[("", _("The nearest text")), *layers("texts")],
            initial=upload.text_layer,
            required=False,
        ),
        forms.ChoiceField(
            label=_("Drawn in"),
            choices=[("", "—"), ("mm", "mm"), ("m", "m")],
            initial=upload.drawn_in or upload.preview["drawn_in"],
        ),
    )
    return dict(zip(_OF_DRAWINGS, fields, strict=True))


def _mapping_fields(upload: Import) -> dict[str, forms.Field]:
    """One for each column that was not recognised, and for each mapping in force, so that it can be undone."""
    language = sheet_language()
    targets = Vocabulary(kinds()[upload.kind].columns(upload)).targets
    choices: list[tuple[str, Any]] = [("", _("Not mapped")), (IGNORE, _("Ignore this column"))]
    choices += [(key, flat_heading(column, language)) for key, column in targets.items()]
    headings = {key: (key.replace("|", " "), "") for key, to in upload.mapping.items() if to in dict(choices)}
    for column in upload.preview.get("unrecognised", ()):
        label = f"{column_letters(column['column_index'])} · {column['heading']}".strip(" ·")
        headings[column["key"]] = (label, " | ".join(column["examples"]))
    return {
        _MAP + key: forms.ChoiceField(
            label=label, help_text=examples, choices=choices, initial=upload.mapping.get(key), required=False
        )
        for key, (label, examples) in headings.items()
    }
