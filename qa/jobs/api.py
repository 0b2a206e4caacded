from typing import Any

from django.http import FileResponse
from django.urls import path, reverse
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request

from qa.api.schema import FILE
from qa.api.serializers import ModelSerializer
from qa.api.views import MemberDetail, MemberList, MemberView
from qa.jobs.models import Job
from qa.jobs.views import output_of


class JobSerializer(ModelSerializer):
    progress = serializers.IntegerField(source="percent", help_text="Per cent.")
    download = serializers.SerializerMethodField(help_text="Null if there is no file, or it has expired.")
    output_expires_at = serializers.DateTimeField(allow_null=True)

    class Meta:
        model = Job
        fields = [
            *("id", "project", "kind", "state", "progress", "result", "error"),
            *("created_by", "created_at", "finished_at", "output_name", "output_expires_at", "download"),
        ]

    def get_download(self, job: Job) -> str | None:
        return reverse("api-job-file", args=[job.pk]) if job.output else None


class Jobs(MemberList):
    queryset = Job.objects.all()
    serializer_class = JobSerializer
    filterset_fields = ["kind", "state"]


class JobDetail(MemberDetail):
    """Ask again until `state` is `done` or `failed`."""

    source = Job
    serializer_class = JobSerializer


class JobOutput(MemberView):
    source = Job

    @extend_schema(responses=FILE)
    def get(self, request: Request, **kwargs: Any) -> FileResponse:
        return output_of(self.subject)


urlpatterns = [
    path("projects/<uuid:pk>/jobs/", Jobs.as_view(), name="api-jobs"),
    path("jobs/<uuid:pk>/", JobDetail.as_view(), name="api-job"),
    path("jobs/<uuid:pk>/file/", JobOutput.as_view(), name="api-job-file"),
]
