from typing import Any

from django.db.models import QuerySet
from drf_spectacular.utils import extend_schema
from rest_framework.request import Request
from rest_framework.response import Response

from qa.accounts.access import EVERYONE, RECORDERS
from qa.api.views import MemberDetail, MemberList, MemberView
from qa.sheets.spelling import spell_values
from records.api.logs import answers, bodies
from records.entry.typed import try_log
from records.models import Log, LogRevision
from records.selectors.filters import LogFilter
from records.selectors.lookups import whole_logs
from records.services.logs import add_log, correct_log

LOGS = whole_logs(Log.objects.all())


class Logs(MemberList):
    """The project's logs, in the order of their pile numbers."""

    queryset, serializer_class, filterset_class = Log.objects.all(), answers.LogSerializer, LogFilter
    roles = {"POST": RECORDERS}

    def paginate_queryset(self, queryset: Any) -> Any:
        # The page is found by id first, so that the rows skipped are never joined to their forms.
        ids = super().paginate_queryset(queryset.values_list("pk", flat=True))
        return list(LOGS.filter(pk__in=ids or []))

    @extend_schema(request=bodies.NewLogSerializer, responses={201: answers.LogSerializer})
    def post(self, request: Request, **kwargs: Any) -> Response:
        """Enter a log. With an `id`, the same content again gives the same log, and other content 409."""
        body = self.body(bodies.NewLogSerializer)
        pile = bodies.pile_in(body, self.project)
        typed = bodies.typed_in(body, pile.design.standard)
        log, _new = add_log(pile=pile, typed=typed, by=self.user, log_id=body.get("id"))
        return self.answer(LOGS.get(pk=log.pk), 201)


class LogDetail(MemberDetail):
    source, serializer_class = LOGS, answers.LogSerializer
    roles = {"PATCH": RECORDERS}

    @extend_schema(request=bodies.LogCorrectionSerializer)
    def patch(self, request: Request, **kwargs: Any) -> Response:
        """Correct a log. 409 if the version is stale or the lot is locked."""
        body, log = self.body(bodies.LogCorrectionSerializer), self.subject
        correct_log(
            log=log,
            version=body["version"],
            typed=bodies.typed_in(body, log.standard),
            reason=body["reason"],
            pile=bodies.move_in(body, log),
            by=self.user,
        )
        return self.answer(LOGS.get(pk=log.pk))


class LogRevisions(MemberList):
    """The log's earlier versions, the latest first."""

    source, serializer_class = Log, answers.LogRevisionSerializer

    def get_queryset(self) -> QuerySet[LogRevision]:
        if getattr(self, "swagger_fake_view", False):
            return LogRevision.objects.none()
        return self.subject.revisions.all()


class JudgeLog(MemberView):
    """Judge a log without saving it. The checks across piles are made only on saving."""

    roles = {"POST": EVERYONE}

    @extend_schema(request=bodies.LogContentSerializer, responses=answers.LogTrialSerializer)
    def post(self, request: Request, **kwargs: Any) -> Response:
        body = self.body(bodies.LogContentSerializer)
        pile = bodies.pile_in(body, self.project)
        standard = pile.design.standard
        trial = try_log(pile.design, body.get("cells", body.get("values", {})), as_cells="cells" in body)
        problems: dict[str, list[str]] = {}
        for problem in trial.problems:
            problems.setdefault(problem.field or "pile", []).append(str(problem.message))
        answer = {
            "pile": pile.number,
            "log": Log.objects.filter(pile=pile).values_list("pk", flat=True).first(),
            "status": trial.status,
            "values": spell_values(standard, trial.values),
            "items": answers.items_of(standard, trial.findings),
            "problems": problems,
        }
        return Response(answers.LogTrialSerializer(answer).data)
