from django.urls import path

from inspections.views import pile_test_entry, pile_tests, rates, sampling

urlpatterns = [
    path("projects/<uuid:project_id>/tests/", pile_tests.tests, name="tests"),
    path("projects/<uuid:project_id>/tests/new/", pile_test_entry.new, name="test-new"),
    path("tests/<uuid:pk>/", pile_tests.detail, name="test"),
    path("tests/<uuid:pk>/correct/", pile_tests.correct, name="test-correct"),
    path("tests/<uuid:pk>/strike/", pile_tests.strike, name="test-strike"),
    path("tests/<uuid:pk>/override/", pile_tests.propose_override, name="override-new"),
    path("overrides/<uuid:pk>/approve/", pile_tests.approve_override, name="override-approve"),
    path("overrides/<uuid:pk>/reject/", pile_tests.reject_override, name="override-reject"),
    path("units/<uuid:pk>/sampling/", sampling.sampling, name="sampling"),
    path("piles/<uuid:pk>/specimens/", sampling.specimens_made, name="specimens-made"),
    path("projects/<uuid:project_id>/rates/", rates.rates, name="rates"),
    path("projects/<uuid:project_id>/rates/new/", rates.propose, name="rates-new"),
    path("rates/<uuid:pk>/approve/", rates.approve, name="rates-approve"),
    path("rates/<uuid:pk>/reject/", rates.reject, name="rates-reject"),
]
