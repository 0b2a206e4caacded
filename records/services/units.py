from django.db import transaction

from qa.accounts.access import MANAGERS, lock_project
from qa.accounts.models import Project, User
from qa.errors import require_version
from records.models import Unit
from records.services.base import change, create, take


@transaction.atomic
def add_unit(*, project: Project, name: str, by: User) -> Unit:
    lock_project(project, by=by, roles=MANAGERS)
    return create(
        Unit(project=project, name=name.strip()), "unit.added", by=by, shown=["name", "sampling_seed"]
    )


@transaction.atomic
def rename_unit(*, unit: Unit, version: int, name: str, by: User) -> Unit:
    unit = take(unit, by=by, roles=MANAGERS)
    require_version(unit, version)
    change(unit, "unit.renamed", {"name": name.strip()}, by=by)
    return unit
