"""One reading: its page, and correcting, striking and retesting it."""

import uuid
from typing import Any

from django.http import HttpResponse
from django.shortcuts import render
from django.urls import reverse
from django.utils.translation import gettext as _

from inspections.acceptance.chronology import too_soon
from inspections.forms.readings import CorrectionForm, RetestForm, as_typed
from inspections.models import Reading
from inspections.overview.corrections import CORRECTING, in_full
from inspections.services.reading_drafts import POSITION_FIELDS, Entry
from inspections.services.readings import WHO_READS, correct_reading, record_readings, strike_reading
from inspections.views.inspection import may_enter
from qa.accounts.access import SUPERVISORS
from qa.accounts.models import AuditEntry
from qa.errors import Forbidden, Invalid
from qa.web.access import MemberRequest, member_view
from qa.web.forms import ReasonForm, form_page

READINGS = Reading.objects.select_related("project", "pile__lot", "lot", "design", "entered_by", "retest_of")


@member_view(READINGS, section="lots")
def reading(request: MemberRequest, reading: Reading) -> HttpResponse:
    open_to_me = may_enter(reading.its_lot, request.role) and not reading.struck
    entries = AuditEntry.objects.filter(subject_id=str(reading.pk), action__in=CORRECTING)
    typed = as_typed(reading)
    context = {
        "reading": reading,
        "title": _title(reading),
        "parts": [(one, typed[one.key]) for one in POSITION_FIELDS if one.key in typed],
        "corrections": [in_full(entry, reading.standard) for entry in entries],
        "too_soon": None if reading.struck else too_soon([reading], [reading.taken_on])[0],
        "may_retest": open_to_me,
        "may_change": open_to_me and reading.supervisory == (request.role in SUPERVISORS),
    }
    return render(request, "inspections/lots/reading.html", context)


@member_view(READINGS, roles=WHO_READS, section="lots")
def correct(request: MemberRequest, reading: Reading) -> HttpResponse:
    _require_own(request, reading)

    def act(data: dict[str, Any]) -> str:
        return _page(correct_reading(reading=reading, by=request.user, **data))

    initial = {"version": reading.version, "taken_on": reading.taken_on, "location": reading.location}
    intro = _("For a slip of the pen. The old value is kept, and the supervisor sees it at approval.")
    return form_page(
        request,
        CorrectionForm,
        act,
        title=_("Correct the reading") + f" · {_title(reading)}",
        done=_("Saved."),
        context={"intro": intro, "cancel": _page(reading)},
        initial=initial | ({} if reading.criterion.is_outcome else as_typed(reading)),
        reading=reading,
    )


@member_view(READINGS, roles=WHO_READS, section="lots")
def strike(request: MemberRequest, reading: Reading) -> HttpResponse:
    _require_own(request, reading)

    def act(data: dict[str, Any]) -> str:
        return _page(strike_reading(reading=reading, by=request.user, **data))

    intro = _("For a reading entered by mistake. It no longer counts, but stays on record.")
    return form_page(
        request,
        ReasonForm,
        act,
        title=_("Strike out") + f" · {_title(reading)}",
        context={"intro": intro, "submit": _("Strike out"), "danger": True, "cancel": _page(reading)},
        initial={"version": reading.version},
    )


@member_view(READINGS, roles=WHO_READS, section="lots")
def retest(request: MemberRequest, reading: Reading) -> HttpResponse:
    def act(data: dict[str, Any]) -> str:
        retest_reading(reading=reading, by=request.user, **data)
        waiting = reading.nonconformities.unsettled().first()
        return reverse("nonconformity", args=[waiting.pk]) if waiting else _page(reading)

    intro = _("The first reading still counts. A retest that passes is evidence for its nonconformity.")
    return form_page(
        request,
        RetestForm,
        act,
        title=_("Retest") + f" · {_title(reading)}",
        done=_("Saved."),
        context={"intro": intro, "cancel": _page(reading)},
        initial={"batch_id": uuid.uuid4(), "taken_on": reading.project.today()},
        reading=reading,
    )


def retest_reading(*, reading: Reading, typed: dict[str, object], **given: Any) -> Reading:
    entry = Entry(reading.key, typed, reading.pile, reading.design, retest_of=reading)
    try:
        recorded = record_readings(project=reading.project, lot=reading.lot, entries=[entry], **given)
    except Invalid as invalid:
        said = {name.removeprefix("0."): messages for name, messages in invalid.fields.items()}
        raise Invalid(said or invalid.message) from invalid
    return (recorded.new or recorded.unchanged)[0]


def _require_own(request: MemberRequest, reading: Reading) -> None:
    if reading.supervisory != (request.role in SUPERVISORS):
        raise Forbidden(_("The contractor and the supervisor each change only their own readings."))


def _title(reading: Reading) -> str:
    return f"{reading.pile or reading.lot} {reading.criterion.label}"


def _page(reading: Reading) -> str:
    return reverse("reading", args=[reading.pk])
