from importlib import import_module
from typing import Any

from django.apps import apps
from django.utils.module_loading import module_has_submodule


def offered(module: str, name: str) -> list[Any]:
    """`name` from the `module` of every app that has one. This is how `qa` learns of the apps above it."""
    return [
        getattr(import_module(f"{app.name}.{module}"), name)
        for app in apps.get_app_configs()
        if module_has_submodule(app.module, module)
    ]
