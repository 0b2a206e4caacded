from typing import Any

from django.http import FileResponse
from django.urls import path, reverse
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from inspections.models import Attachment
from inspections.services.attachments import WHO_ATTACHES, attach, withdraw_attachment
from inspections.views.attachments import ATTACHERS, find_subject, serve
from qa.api.fields import UploadedFile
from qa.api.schema import FILE
from qa.api.serializers import ModelSerializer, ReasonSerializer
from qa.api.views import MemberDetail, MemberList, MemberView


class AttachmentSerializer(ModelSerializer):
    download = serializers.SerializerMethodField()

    class Meta:
        model = Attachment
        fields = (
            *("id", "version", "subject_type", "subject_id", "tag", "name", "caption"),
            *("content_type", "size", "sha256", "uploaded_by", "created_at", "withdrawn", "download"),
        )
        read_only_fields = fields

    def get_download(self, attachment: Attachment) -> str:
        return reverse("api-attachment-file", args=[attachment.pk])


class NewAttachmentSerializer(serializers.Serializer):
    id = serializers.UUIDField(required=False, help_text="Your own. The same again gives the first result.")
    subject_type = serializers.ChoiceField(list(WHO_ATTACHES))
    subject_id = serializers.UUIDField()
    file = UploadedFile()
    tag = serializers.CharField(
        default="", allow_blank=True, help_text="A lot's stage, or a unit's `<standard>/<paper>`."
    )
    caption = serializers.CharField(default="", allow_blank=True, max_length=200)


class Attachments(MemberList):
    """Photos and papers."""

    queryset = Attachment.objects.all()
    serializer_class = AttachmentSerializer
    filterset_fields = ["subject_type", "subject_id", "tag", "withdrawn"]
    roles = {"POST": ATTACHERS}

    @extend_schema(
        request={"multipart/form-data": NewAttachmentSerializer}, responses={201: AttachmentSerializer}
    )
    def post(self, request: Request, **kwargs: Any) -> Response:
        """Attach a file of up to 25 MB. Who may depends on what it is attached to."""
        data = self.body(NewAttachmentSerializer)
        subject = find_subject(self.project, data.pop("subject_type"), data.pop("subject_id"))
        attachment = attach(subject=subject, attachment_id=data.pop("id", None), by=self.user, **data)
        return self.answer(attachment, 201)


class AttachmentDetail(MemberDetail):
    """What is known of one file."""

    source, serializer_class = Attachment, AttachmentSerializer


class AttachmentFile(MemberView):
    """The file as it was sent."""

    source = Attachment

    @extend_schema(responses=FILE)
    def get(self, request: Request, **kwargs: Any) -> FileResponse:
        return serve(self.subject)


class Withdraw(MemberView):
    """Withdraw a file that you attached. It is kept, but no longer counts as evidence."""

    source, serializer_class, roles = Attachment, AttachmentSerializer, {"POST": ATTACHERS}

    @extend_schema(request=ReasonSerializer)
    def post(self, request: Request, **kwargs: Any) -> Response:
        data = self.body(ReasonSerializer)
        return self.answer(withdraw_attachment(attachment=self.subject, by=self.user, **data))


urlpatterns = [
    path("projects/<uuid:pk>/attachments/", Attachments.as_view(), name="api-attachments"),
    path("attachments/<uuid:pk>/", AttachmentDetail.as_view(), name="api-attachment"),
    path("attachments/<uuid:pk>/file/", AttachmentFile.as_view(), name="api-attachment-file"),
    path("attachments/<uuid:pk>/withdraw/", Withdraw.as_view(), name="api-attachment-withdraw"),
]
