"""A list's query string."""

from typing import Any

import django_filters
from django.apps import apps
from django_filters.rest_framework import DjangoFilterBackend
from django_filters.utils import get_model_field
from rest_framework.exceptions import ValidationError

from qa.api.fields import InProject
from qa.errors import Invalid


def renamed(filterset: Any, **names: str) -> type[django_filters.FilterSet]:
    """A page's filters under the API's names, given as `old="new"`."""
    moved = {new: filterset.base_filters[old] for old, new in names.items()}
    return type(filterset.__name__, (filterset,), dict.fromkeys(names) | moved)


def require_own_ids(view: Any) -> None:
    """A filter by another project's id is refused, and in the same words as one by an id that nothing has."""
    rows = view.queryset
    filterset = None if rows is None else DjangoFilterBackend().get_filterset_class(view, rows)
    for name, one in filterset.base_filters.items() if filterset else ():
        by_id = isinstance(one, django_filters.UUIDFilter | django_filters.ModelChoiceFilter)
        given = view.request.query_params.get(name)
        if by_id and given and (model := _model_at(rows.model, one.field_name)):
            reader = InProject(queryset=model._base_manager.all())
            reader._context = {"view": view}  # type: ignore[attr-defined]
            try:
                reader.run_validation(given)
            except ValidationError as error:
                raise Invalid({name: error.detail}) from error


def _model_at(listed: Any, path: str) -> Any:
    """A filter that works by a method of its own is named after its model."""
    if field := get_model_field(listed, path):
        return field.related_model
    return next((model for model in apps.get_models() if model._meta.model_name == path), None)
