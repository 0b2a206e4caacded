from django.urls import path

from inspections.views import review

urlpatterns = [
    path("designs/<uuid:pk>/review/", review.review, name="design-review"),
    path("calculations/<uuid:pk>/", review.calculation, name="calculation"),
]
