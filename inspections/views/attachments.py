"""Photos and papers: for members only, and never as active content."""

from typing import Any
from uuid import UUID

from django.apps import apps
from django.db import transaction
from django.http import FileResponse, HttpResponse, HttpResponseBase
from django.shortcuts import redirect
from django.templatetags.static import static
from django.urls import reverse
from django.utils.http import url_has_allowed_host_and_scheme
from django.utils.translation import gettext as _

from inspections.forms.attachments import UploadForm, WithdrawForm
from inspections.models import Attachment
from inspections.services.attachments import WHO_ATTACHES, attach, withdraw_attachment
from qa import pictures
from qa.accounts.models import Project, Role
from qa.errors import Forbidden, Invalid
from qa.web.access import MemberRequest, member_view
from qa.web.forms import form_page
from qa.web.responses import download

ATTACHERS = tuple(role for role in Role if any(role in roles for roles in WHO_ATTACHES.values()))
INERT = "default-src 'none'; style-src 'unsafe-inline'; sandbox"  # a browser styles a lone picture itself


def find_subject(project: Project, subject_type: str, subject_id: UUID) -> Any:
    subject = apps.get_model(subject_type)._base_manager.filter(project=project, pk=subject_id).first()
    if subject is None:
        raise Invalid({"subject_id": [_("There is no such record in this project.")]})
    return subject


def serve(attachment: Attachment) -> FileResponse:
    shown = attachment.is_image and pictures.thumbnail(attachment.file.name) is not None
    response = download(attachment.file, attachment.name, attachment.content_type, inline=shown)
    response.headers.setdefault("Content-Security-Policy", INERT)
    return response


@member_view(Attachment)
def file(request: MemberRequest, attachment: Attachment) -> HttpResponseBase:
    return serve(attachment)


@member_view(Attachment)
def thumbnail(request: MemberRequest, attachment: Attachment) -> HttpResponseBase:
    small = pictures.thumbnail(attachment.file.name) if attachment.is_image else None
    if small is None:
        return redirect(static("inspections/paper.svg"))
    response = download(small, "thumbnail.jpg", "image/jpeg", inline=True)
    response["Content-Security-Policy"] = INERT
    response["Cache-Control"] = "private, max-age=3600"
    return response


@member_view(roles=ATTACHERS)
def upload(request: MemberRequest, project: Project) -> HttpResponse:
    @transaction.atomic
    def act(data: dict[str, Any]) -> str:
        subject = find_subject(project, data["subject_type"], data["subject_id"])
        for one in data["file"]:
            attach(subject=subject, file=one, tag=data["tag"], caption=data["caption"], by=request.user)
        return _way_back(request)

    return form_page(
        request,
        UploadForm,
        act,
        title=_("Attach photos or papers"),
        done=_("Attached."),
        initial=request.GET.dict(),
        context={"submit": _("Attach"), "cancel": _way_back(request)},
    )


@member_view(Attachment, roles=ATTACHERS)
def withdraw(request: MemberRequest, attachment: Attachment) -> HttpResponse:
    if attachment.uploaded_by_id != request.user.pk:
        raise Forbidden(_("Only the person who attached a file may withdraw it."))

    def act(data: dict[str, Any]) -> str:
        withdraw_attachment(
            attachment=attachment, version=data["version"], reason=data["reason"], by=request.user
        )
        return _way_back(request)

    return form_page(
        request,
        WithdrawForm,
        act,
        title=_("Withdraw “%(file)s”") % {"file": attachment},
        done=_("Withdrawn."),
        initial={"version": attachment.version, "next": _way_back(request)},
        context={
            "intro": _("The file is kept, but no longer counts as evidence."),
            "submit": _("Withdraw"),
            "danger": True,
            "cancel": _way_back(request),
        },
    )


def _way_back(request: MemberRequest) -> str:
    given = request.POST.get("next") or request.GET.get("next", "")
    ours = given.startswith("/") and given.isprintable() and url_has_allowed_host_and_scheme(given, None)
    return given if ours else reverse("project", args=[request.project.pk])
