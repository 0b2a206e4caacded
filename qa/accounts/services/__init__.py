"""Every change to accounts, projects and members. `by=None` is a command run on the server."""

from qa.accounts.services.members import (
    add_member,
    change_member,
    remove_member,
    reset_member_password,
    set_member,
)
from qa.accounts.services.passwords import change_password, reset_password
from qa.accounts.services.projects import create_project, update_project
from qa.accounts.services.tokens import issue_token, revoke_token
from qa.accounts.services.users import create_administrator, create_user, update_user

__all__ = [
    "add_member",
    "change_member",
    "change_password",
    "create_administrator",
    "create_project",
    "create_user",
    "issue_token",
    "remove_member",
    "reset_member_password",
    "reset_password",
    "revoke_token",
    "set_member",
    "update_project",
    "update_user",
]
