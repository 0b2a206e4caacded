from django.apps import AppConfig
from django.utils.translation import get_language

from qa.text import follow_language


class WebConfig(AppConfig):
    name = "qa.web"

    def ready(self) -> None:
        follow_language(get_language)
