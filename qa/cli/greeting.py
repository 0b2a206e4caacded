"""What `pileqa serve` prints once it is ready."""

import socket
from contextlib import suppress

from django.conf import settings
from django.utils.translation import gettext as _

from qa.accounts.first_start import setup_code
from qa.accounts.services.users import has_administrator

EVERY_ADDRESS = ("0.0.0.0", "::")


def urls_of(host: str, port: int) -> list[str]:
    hosts = ["127.0.0.1", *_own_addresses()] if host in EVERY_ADDRESS else [host]
    return [f"http://[{one}]:{port}/" if ":" in one else f"http://{one}:{port}/" for one in hosts]


def greeting_for(urls: list[str], demo: str) -> str:
    lines = [
        _("PileQA is running at %(url)s") % {"url": "  ".join(urls)},
        _("Data folder: %(path)s") % {"path": settings.DATA_DIR},
        demo,
        _("Imports and long exports are run by: pileqa worker") if settings.REDIS_URL else "",
    ]
    if has_administrator():
        lines.append(_("Log in with your account. Forgotten password: pileqa changepassword USERNAME"))
    else:
        lines.append(_("Create the administrator at %(url)s") % {"url": f"{urls[0]}setup/"})
        lines.append(_("From another machine it asks for this code: %(code)s") % {"code": setup_code()})
    return "\n".join([*filter(None, lines), _("Ctrl+C stops the server.")])


def _own_addresses() -> list[str]:
    name = socket.gethostname()
    with suppress(OSError):
        return [one for one in socket.gethostbyname_ex(name)[2] if not one.startswith("127.")] or [name]
    return [name]
