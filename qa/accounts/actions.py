from django.utils.translation import gettext_lazy as _

LABELS = {
    "project.created": _("Project created"),
    "project.changed": _("Project details changed"),
    "member.added": _("Member added"),
    "member.changed": _("Member's role changed"),
    "member.removed": _("Member removed"),
    "user.changed": _("Account changed"),
    "user.password_reset": _("Password reset"),
}
