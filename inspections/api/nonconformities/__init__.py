from django.urls import path

from inspections.api.nonconformities import register, steps

_ALL = "projects/<uuid:pk>/nonconformities/"

urlpatterns = [
    path(_ALL, register.Nonconformities.as_view(), name="api-nonconformities"),
    path(_ALL + "confirm/", steps.Confirm.as_view(), name="api-nonconformities-confirm"),
    path(_ALL + "unconfirm/", steps.Unconfirm.as_view(), name="api-nonconformities-unconfirm"),
    path(_ALL + "decide/", steps.Decide.as_view(), name="api-nonconformities-decide"),
    path(_ALL + "remedy/", steps.RecordRemedy.as_view(), name="api-nonconformities-remedy"),
    path(_ALL + "close/", steps.Close.as_view(), name="api-nonconformities-close"),
    path(_ALL + "send-back/", steps.SendBack.as_view(), name="api-nonconformities-send-back"),
    path("nonconformities/<uuid:pk>/", register.NonconformityDetail.as_view(), name="api-nonconformity"),
    path(
        "nonconformities/<uuid:pk>/withdraw/", register.Withdraw.as_view(), name="api-nonconformity-withdraw"
    ),
    path(
        "nonconformities/<uuid:pk>/replacement/",
        register.AddReplacement.as_view(),
        name="api-nonconformity-replacement",
    ),
    path("logs/<uuid:pk>/not-taken/", register.LogNotTaken.as_view(), name="api-log-not-taken"),
    path("lots/<uuid:pk>/not-taken/", register.LotNotTaken.as_view(), name="api-lot-not-taken"),
]
