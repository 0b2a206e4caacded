from django.urls import path

from inspections.api.pile_tests import rates, routes, sampling

urlpatterns = [
    path("projects/<uuid:pk>/tests/", routes.PileTests.as_view(), name="api-tests"),
    path("projects/<uuid:pk>/tests/batch/", routes.Batch.as_view(), name="api-tests-batch"),
    path("tests/<uuid:pk>/", routes.OneTest.as_view(), name="api-test"),
    path("tests/<uuid:pk>/strike/", routes.Strike.as_view(), name="api-test-strike"),
    path("tests/<uuid:pk>/overrides/", routes.ProposeOverride.as_view(), name="api-test-overrides"),
    path("overrides/<uuid:pk>/", routes.OneOverride.as_view(), name="api-override"),
    path("overrides/<uuid:pk>/approve/", routes.ApproveOverride.as_view(), name="api-override-approve"),
    path("overrides/<uuid:pk>/reject/", routes.RejectOverride.as_view(), name="api-override-reject"),
    path("units/<uuid:pk>/sampling/", sampling.Sampling.as_view(), name="api-sampling"),
    path("units/<uuid:pk>/shifts/", sampling.Shifts.as_view(), name="api-shifts"),
    path("piles/<uuid:pk>/specimens/", sampling.Specimens.as_view(), name="api-specimens"),
    path("projects/<uuid:pk>/rates/", rates.Rates.as_view(), name="api-rates"),
    path("projects/<uuid:pk>/rate-proposals/", rates.Proposals.as_view(), name="api-rate-proposals"),
    path("rate-proposals/<uuid:pk>/", rates.OneProposal.as_view(), name="api-rate-proposal"),
    path("rate-proposals/<uuid:pk>/approve/", rates.Approve.as_view(), name="api-rates-approve"),
    path("rate-proposals/<uuid:pk>/reject/", rates.Reject.as_view(), name="api-rates-reject"),
]
