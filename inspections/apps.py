from django.apps import AppConfig


class InspectionsConfig(AppConfig):
    name = "inspections"

    def ready(self) -> None:
        from inspections.services.reconcile import reconcile
        from records.services.review import review_with

        review_with(reconcile)
