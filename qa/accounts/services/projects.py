from django.db import transaction

from qa.accounts.access import MANAGERS, lock_project, require_project_creator
from qa.accounts.audit import audit
from qa.accounts.models import Membership, Project, Role, User
from qa.errors import require_version, validated

PARTICULARS = (
    *("name", "code", "location", "owner", "surveyor", "designer", "supervisor"),
    *("contractor", "contractor_lead", "subcontractor", "subcontractor_lead", "timezone"),
)


@transaction.atomic
def create_project(*, by: User, is_demo: bool = False, **particulars: str) -> Project:
    """Its creator becomes its manager. A demo brings its own, who manages nothing yet."""
    if not is_demo:
        require_project_creator(by)
    project = validated(Project(is_demo=is_demo, **particulars))
    project.save()
    Membership.objects.create(project=project, user=by, role=Role.MANAGER)
    audit(project, "project.created", by=by, subject=project, after=particulars)
    return project


@transaction.atomic
def update_project(*, project: Project, version: int, by: User, **particulars: str) -> Project:
    lock_project(project, by=by, roles=MANAGERS)
    project = Project.objects.get(pk=project.pk)
    require_version(project, version)
    after = {key: value for key, value in particulars.items() if value != getattr(project, key)}
    if after:
        before = {key: getattr(project, key) for key in after}
        for key, value in after.items():
            setattr(project, key, value)
        project.version += 1
        validated(project).save()
        audit(project, "project.changed", by=by, subject=project, before=before, after=after)
    return project
