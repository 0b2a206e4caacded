from django.urls import path

from records.views import reference

urlpatterns = [
    path("standards/", reference.standards, name="standards"),
    path("standards/<str:standard_id>/", reference.standard, name="standard"),
]
